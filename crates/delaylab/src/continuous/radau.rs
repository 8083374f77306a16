//! One step of collocation at the Radau points (Radau IIA), with τ as the unit of time.
//!
//! On a step the motion is a polynomial whose slope is the right side of the equation at each of s points. That has
//! order 2s − 1 and damps stiff modes at any step. The polynomials also give the delayed states, and a delay shorter
//! than the step joins the step's linear equations.

use std::collections::VecDeque;

use super::lu::Lu;
use super::rounding::{Equation, Rounding};
use super::signals::Stop;
use crate::Budget;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, subtract_multiple};

/// How many factorised step lengths are kept.
const MOST_FACTORS: usize = 48;

/// The number s of Radau points.
#[derive(Clone, Copy)]
pub(super) enum Stages {
    Three = 3,
    Four,
    Five,
}

impl Stages {
    /// 0 and the Radau points. Collocation at any points is consistent, so their rounding costs no accuracy.
    fn nodes(self) -> &'static [f64] {
        match self {
            Self::Three => &[0.0, 0.155_051_025_721_682, 0.644_948_974_278_318, 1.0],
            Self::Four => {
                &[0.0, 0.088_587_959_512_704, 0.409_466_864_440_735, 0.787_659_461_760_847, 1.0]
            }
            Self::Five => &[
                0.0,
                0.057_104_196_114_518,
                0.276_843_013_638_124,
                0.583_590_432_368_917,
                0.860_240_135_656_219,
                1.0,
            ],
        }
    }
}

/// The motion on one step.
pub(super) struct Piece<T> {
    pub start: f64,
    pub length: f64,
    /// The states at the nodes, one after another.
    values: Vec<T>,
}

impl<T: Real> Piece<T> {
    pub(super) fn end(&self) -> f64 {
        self.start + self.length
    }

    /// The state at a point, from the values of [`Radau::basis`] there.
    pub(super) fn combined(&self, basis: &[T]) -> Vec<T> {
        let mut state = vec![T::zero(); self.values.len() / basis.len()];
        for (weight, values) in basis.iter().zip(self.values.chunks(state.len())) {
            subtract_multiple(&mut state, &T::zero().minus(weight), values);
        }
        state
    }
}

pub(super) struct Radau<T> {
    pub equation: Equation<T>,
    pub rounding: Rounding<T>,
    /// For each state, the reciprocal of its unit.
    weights: Vec<T>,
    points: &'static [f64],
    nodes: Vec<T>,
    /// For each node, 1 / ∏ (node − other node).
    normalisers: Vec<T>,
    /// In row i and column k, the slope at node i of the Lagrange polynomial of node k.
    slopes: Matrix<T>,
    /// The factorised equations of a step, by its length; `None` where they are singular.
    factors: Vec<(f64, Option<Lu<T>>)>,
}

impl<T: Real> Radau<T> {
    pub(super) fn new(
        stages: Stages,
        equation: Equation<T>,
        units: &[f64],
        rounding: Rounding<T>,
    ) -> Self {
        let (points, one) = (stages.nodes(), rounding.float(1.0));
        let nodes: Vec<T> = points.iter().map(|&point| rounding.float(point)).collect();
        let gaps = |i: usize| {
            let nodes = &nodes;
            (0..nodes.len()).filter(move |&k| k != i).map(move |k| nodes[i].minus(&nodes[k]))
        };
        let normalisers: Vec<T> = (0..nodes.len())
            .map(|i| gaps(i).fold(one.clone(), |all, gap| all.over(&gap)))
            .collect();
        let slopes = Matrix::from_fn(nodes.len(), nodes.len(), |i, k| match i == k {
            true => gaps(i).fold(T::zero(), |sum, gap| sum.plus(&one.over(&gap))),
            false => normalisers[k].over(&normalisers[i].times(&nodes[i].minus(&nodes[k]))),
        });
        let weights = units.iter().map(|unit| rounding.float(1.0 / unit)).collect();
        Self {
            equation,
            rounding,
            weights,
            points,
            nodes,
            normalisers,
            slopes,
            factors: Vec::new(),
        }
    }

    pub(super) fn stages(&self) -> usize {
        self.nodes.len() - 1
    }

    /// For each node, the value at θ of the polynomial that is 1 there and 0 at the others.
    pub(super) fn basis(&self, theta: &T) -> Vec<T> {
        let mut basis = self.normalisers.clone();
        for (k, node) in self.nodes.iter().enumerate() {
            let factor = theta.minus(node);
            let others = basis.iter_mut().enumerate().filter(|(i, _)| *i != k);
            others.for_each(|(_, value)| *value = value.times(&factor));
        }
        basis
    }

    /// The state just before the time `whole` + `part`, or `None` up to time 0. The two parts are added at the
    /// full precision, or a short delay would be lost beside a long time.
    pub(super) fn state_before(
        &self,
        pieces: &VecDeque<Piece<T>>,
        whole: f64,
        part: f64,
    ) -> Option<Vec<T>> {
        let index = pieces.partition_point(|piece| piece.start - whole < part).checked_sub(1)?;
        let piece = &pieces[index];
        let [whole, part] =
            [whole - piece.start, part].map(|time| self.rounding.float(time / piece.length));
        Some(piece.combined(&self.basis(&whole.plus(&part))))
    }

    /// The basis at the point that lies `delay` before a node of a step, if that is within the step.
    fn basis_within(&self, node: usize, delay: usize, length: f64) -> Option<Vec<T>> {
        let lag = delay as f64 / length;
        (self.points[node] > lag)
            .then(|| self.basis(&self.nodes[node].minus(&self.rounding.float(lag))))
    }

    /// The step of the given length after `pieces`, or `None` if its equations are singular.
    pub(super) fn step(
        &mut self,
        excitation: usize,
        pieces: &VecDeque<Piece<T>>,
        length: f64,
        budget: &Budget,
    ) -> Result<Option<Piece<T>>, Stop> {
        let factored = self.factored(length, budget)?;
        let Some(factors) = &self.factors[factored].1 else { return Ok(None) };
        let (n, s) = (self.equation.starts[0].len(), self.stages());
        let (start, first) = match pieces.back() {
            Some(last) => (last.end(), &last.values[s * n..]),
            None => (0.0, &self.equation.starts[excitation][..]),
        };
        let delayed = || {
            let all = self.equation.a.iter().enumerate().skip(1);
            all.filter(|(_, a)| !a.0.is_empty())
        };
        let per_node: usize = delayed().map(|(_, a)| a.0.len() + (s + 1) * (n + s) + 20).sum();
        let vectors = s * (5 * delayed().count() + 1) + 4;
        self.rounding.spend(s * (per_node + n * (s * n + 4)), vectors, budget)?;
        let (scale, mut side) = (self.rounding.float(length), Vec::with_capacity(s * n));
        for node in 1..=s {
            let mut sum = self.equation.forcing(excitation, start as usize).to_vec();
            for (delay, a) in delayed() {
                let known = match self.basis_within(node, delay, length) {
                    Some(basis) => Some(first.iter().map(|x| x.times(&basis[0])).collect()),
                    None => {
                        self.state_before(pieces, start - delay as f64, self.points[node] * length)
                    }
                };
                known.inspect(|state: &Vec<T>| a.add_product(&mut sum, state));
            }
            let slope = &self.slopes[(node, 0)];
            side.extend(sum.iter().zip(first).map(|(f, x)| f.times(&scale).minus(&slope.times(x))));
        }
        Ok(Some(Piece { start, length, values: [first, &factors.solve(&side)].concat() }))
    }

    /// Where the factors for this length are kept.
    fn factored(&mut self, length: f64, budget: &Budget) -> Result<usize, Stop> {
        if let Some(index) = self.factors.iter().position(|(known, _)| *known == length) {
            return Ok(index);
        }
        let (n, s) = (self.equation.starts[0].len(), self.stages());
        let entries: usize = self.equation.a.iter().map(|a| a.0.len() + s).sum();
        self.rounding.spend(s * s * (entries + n * n), 4 * s, budget)?;
        let (mut matrix, scale) =
            (Matrix::filled(s * n, s * n, T::zero()), self.rounding.float(length));
        for node in 1..=s {
            let corner = |other: usize| ((node - 1) * n, (other - 1) * n);
            for (other, i) in (1..=s).flat_map(|other| (0..n).map(move |i| (other, i))) {
                let (top, left) = corner(other);
                matrix[(top + i, left + i)] = self.slopes[(node, other)].clone();
            }
            for (delay, a) in self.equation.a.iter().enumerate() {
                let basis = self.basis_within(node, delay, length).unwrap_or_default();
                for (other, weight) in basis.iter().enumerate().skip(1) {
                    let ((top, left), weight) = (corner(other), weight.times(&scale));
                    for (i, j, entry) in &a.0 {
                        let cell = &mut matrix[(top + i, left + j)];
                        *cell = cell.minus(&weight.times(entry));
                    }
                }
            }
        }
        self.factors.truncate(MOST_FACTORS);
        self.factors.insert(0, (length, Lu::new(matrix, &self.weights, &self.rounding, budget)?));
        Ok(0)
    }
}
