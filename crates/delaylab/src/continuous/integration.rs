//! Collocation at the three Radau points, with steps that adapt.
//!
//! The method has order 5 and damps stiff modes at any step. The motion is a cubic on each step, which also
//! gives the delayed states; a delay shorter than the step joins its linear equations. A step is a power of
//! two and starts at a multiple of itself, so steps up to τ end on the kinks at the multiples of τ.

use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::Stop;
use super::model::{LARGEST, Model};
use crate::Budget;

/// 0 and the Radau points (4 ∓ √6)/10 and 1.
const NODES: [f64; 4] = [0.0, 0.155_051_025_721_682_2, 0.644_948_974_278_317_8, 1.0];
/// The shortest step as a part of the time so far, below which floats could not tell the nodes apart.
const FINEST: f64 = 1.0 / (1u64 << 42) as f64;
const MOST_FACTORS: usize = 48;

/// What sets a motion going. What is missing is zero.
#[derive(Default)]
pub(super) struct Cause {
    /// x(0), x(−1), …
    pub states: Vec<Vec<f64>>,
    /// u(−1), u(−2), …
    pub inputs: Vec<Vec<f64>>,
    /// The input from time 0 on.
    pub level: Vec<f64>,
}

/// One step: the states at the four nodes, one after another.
struct Piece {
    start: f64,
    length: f64,
    values: Vec<f64>,
}

impl Piece {
    fn at(&self, time: f64) -> Vec<f64> {
        let mut state = vec![0.0; self.values.len() / NODES.len()];
        let weights = basis((time - self.start) / self.length);
        for (weight, values) in weights.iter().zip(self.values.chunks(state.len())) {
            state.iter_mut().zip(values).for_each(|(sum, x)| *sum += weight * x);
        }
        state
    }
}

/// For each node, the value of the cubic that is 1 there and 0 at the others.
fn basis(x: f64) -> [f64; 4] {
    NODES.map(|node| NODES.iter().filter(|&&o| o != node).map(|o| (x - o) / (node - o)).product())
}

/// The slopes of those cubics at a node.
fn slopes(at: f64) -> [f64; 4] {
    let weight =
        |node: f64| NODES.iter().filter(|&&o| o != node).map(|o| node - o).product::<f64>();
    let own = NODES.iter().filter(|&&o| o != at).map(|o| 1.0 / (at - o)).sum();
    NODES.map(|node| if node == at { own } else { weight(at) / weight(node) / (at - node) })
}

/// A motion, integrated as far as it has been asked for.
pub(super) struct Motion<'a> {
    model: &'a Model,
    cause: &'a Cause,
    tolerance: f64,
    pieces: Vec<Piece>,
    next_length: f64,
    /// The factorised equations of a step, by its length.
    factors: Vec<(f64, LU<f64, Dyn, Dyn>)>,
    peak: f64,
    errors: f64,
}

impl<'a> Motion<'a> {
    pub fn new(model: &'a Model, cause: &'a Cause, tolerance: f64) -> Self {
        let quickest =
            if model.rate > 0.0 { (0.05 / model.rate).log2().floor().exp2() } else { 1.0 };
        // A delay that is long enough to matter starts with steps that resolve it.
        let resolves = model.longest_delay > 0 && quickest < 1.0 / tolerance;
        let next_length = if resolves { quickest.min(1.0) } else { quickest };
        let peak = largest(cause.states.first().map_or(&[], Vec::as_slice));
        Self {
            model,
            cause,
            tolerance,
            pieces: Vec::new(),
            next_length,
            factors: Vec::new(),
            peak,
            errors: 0.0,
        }
    }

    /// The largest modulus of a state so far.
    pub fn peak(&self) -> f64 {
        self.peak.max(f64::MIN_POSITIVE)
    }

    /// The sum of the steps' relative errors.
    pub fn error(&self) -> f64 {
        self.errors
    }

    pub fn steps(&self) -> usize {
        self.pieces.len() / 2
    }

    /// The state and the output at a time from 0 on.
    pub fn sample(&mut self, time: f64, budget: &Budget) -> Result<(Vec<f64>, Vec<f64>), Stop> {
        if !time.is_finite() {
            return Err(Stop::Overflow);
        }
        while self.end() < time {
            self.advance(budget)?;
        }
        let state = if time > 0.0 { self.past(time) } else { self.start() };
        let mut output = vec![0.0; self.model.outputs];
        self.model.c.add_product(&mut output, &state);
        self.model.d.add_product(&mut output, &self.cause.level);
        if largest(&state) < LARGEST { Ok((state, output)) } else { Err(Stop::Overflow) }
    }

    fn end(&self) -> f64 {
        self.pieces.last().map_or(0.0, |piece| piece.start + piece.length)
    }

    fn start(&self) -> Vec<f64> {
        self.cause.states.first().cloned().unwrap_or_else(|| vec![0.0; self.model.states])
    }

    /// The state just before a time that has been reached; empty for zero.
    fn past(&self, time: f64) -> Vec<f64> {
        match self.pieces.partition_point(|piece| piece.start < time).checked_sub(1) {
            Some(index) => self.pieces[index].at(time),
            None => self.cause.states.get(-time as usize + 1).cloned().unwrap_or_default(),
        }
    }

    /// Takes two half steps, if one whole step agrees with them.
    fn advance(&mut self, budget: &Budget) -> Result<(), Stop> {
        let (start, length) = (self.end(), self.next_length);
        let whole = self.solve(length, budget)?;
        let mut difference: f64 = 0.0;
        let mut peak = self.peak;
        for _ in 0..2 {
            let half = self.solve(length / 2.0, budget)?;
            for time in [0.5, 1.0].map(|part| half.start + part * half.length) {
                let gaps: Vec<f64> =
                    half.at(time).iter().zip(whole.at(time)).map(|(x, y)| x - y).collect();
                difference = difference.max(largest(&gaps));
            }
            peak = peak.max(largest(&half.values));
            self.pieces.push(half);
        }
        // The cubics err by the fourth power of the step, so the halves are 15 times nearer than this.
        let error = difference / 15.0 / peak.max(f64::MIN_POSITIVE);
        let is_good = error <= self.tolerance;
        if !is_good && length > (start * FINEST).max(FINEST / self.model.rate.max(1.0)) {
            self.pieces.truncate(self.pieces.len() - 2);
            self.next_length = length / 2.0;
            return Ok(());
        }
        if peak > LARGEST * LARGEST || !self.end().is_finite() {
            return Err(Stop::Overflow);
        }
        self.peak = peak;
        self.errors += error.min(self.tolerance);
        if error < self.tolerance / 20.0 && self.end() % (2.0 * length) == 0.0 {
            self.next_length = 2.0 * length;
        }
        Ok(())
    }

    /// The next step: at each Radau point, the cubic's slope is the right side of the equation.
    fn solve(&mut self, length: f64, budget: &Budget) -> Result<Piece, Stop> {
        let (model, n, start) = (self.model, self.model.states, self.end());
        let terms: usize =
            model.a.iter().chain(&model.b).map(|(_, matrix)| matrix.0.len() + 8 * n + 60).sum();
        budget.spend((600 + 4 * terms + 5 * n * n) as f64).map_err(|_| Stop::OutOfBudget)?;
        let mut values =
            self.pieces.last().map_or_else(|| self.start(), |last| last.values[3 * n..].to_vec());
        let mut side = DVector::zeros(3 * n);
        for (&node, side) in NODES[1..].iter().zip(side.as_mut_slice().chunks_mut(n)) {
            for (delay, a) in &model.a {
                let offset = node * length - *delay as f64;
                let known = match offset > 0.0 {
                    true => values.iter().map(|x| x * basis(offset / length)[0]).collect(),
                    false => self.past(start + offset),
                };
                a.add_product(side, &known);
            }
            for (delay, b) in &model.b {
                let time = start + node * length - *delay as f64;
                let earlier = self.cause.inputs.get(-time as usize).map_or(&[][..], Vec::as_slice);
                b.add_product(side, if time > 0.0 { &self.cause.level } else { earlier });
            }
            let slope = slopes(node)[0];
            side.iter_mut().zip(&values).for_each(|(sum, x)| *sum = *sum * length - slope * x);
        }
        if !self.factored(length, budget)?.solve_mut(&mut side) {
            side.fill(f64::INFINITY);
        }
        values.extend_from_slice(side.as_slice());
        Ok(Piece { start, length, values })
    }

    fn factored(&mut self, length: f64, budget: &Budget) -> Result<&LU<f64, Dyn, Dyn>, Stop> {
        if let Some(index) = self.factors.iter().position(|(known, _)| *known == length) {
            return Ok(&self.factors[index].1);
        }
        let n = self.model.states;
        budget.spend((1000 + 5 * n * n * (n + 10)) as f64).map_err(|_| Stop::OutOfBudget)?;
        let mut matrix = DMatrix::zeros(3 * n, 3 * n);
        for (stage, other) in (0..9).map(|k| (k / 3, k % 3)) {
            let (node, top, left) = (NODES[stage + 1], stage * n, other * n);
            (0..n).for_each(|i| matrix[(top + i, left + i)] = slopes(node)[other + 1]);
            for (delay, a) in self.model.a.iter().filter(|(delay, _)| node * length > *delay as f64)
            {
                let weight = length * basis(node - *delay as f64 / length)[other + 1];
                a.0.iter().for_each(|&(i, j, entry)| matrix[(top + i, left + j)] -= weight * entry);
            }
        }
        self.factors.truncate(MOST_FACTORS);
        self.factors.insert(0, (length, matrix.lu()));
        Ok(&self.factors[0].1)
    }
}

/// The largest modulus; infinite if a value is not a number.
fn largest(values: &[f64]) -> f64 {
    values.iter().map(|x| if x.is_nan() { f64::INFINITY } else { x.abs() }).fold(0.0, f64::max)
}
