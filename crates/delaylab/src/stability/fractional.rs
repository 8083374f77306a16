//! Fractional systems: stable ⇔ f(w) = det((1 − w)^α I − Σ A_j w^{j+1}) has no zero with |w| ≤ 1, where w = 1/z.

use std::f64::consts::PI;

use dashu_base::Abs;
use nalgebra::Complex;

use super::curve::{log_determinant, pencil};
use super::finding::{Evidence, Finding};
use super::state::{characteristic, moduli};
use super::sum;
use crate::algebra::{Matrix, Polar, Rational, to_f64};
use crate::behaviour::Behaviour;
use crate::dynamics::Floats;
use crate::settings::precision::FLOAT_BITS;
use crate::settings::stability::{FRACTIONAL_COMPARISON_SHARE, REAL_ZERO_SHARE};
use crate::{Budget, OutOfBudget};

/// How often an arc may be halved. A zero nearer to the circle than that resolves is too close to call.
const MOST_HALVINGS: usize = 30;
/// The largest change of log f between neighbouring points that is trusted.
const SMALL_CHANGE: f64 = 0.6;
/// The largest change of log f that perturbing the entries may make.
const LARGEST_DISAGREEMENT: f64 = 0.05;

/// The stability of Δ^α x(k+1) = Σ A_j x(k−j). `None` when a zero is too close to the circle to call.
///
/// The verdict is exact unless its evidence is [`Evidence::Winding`]. That count is made twice, on other arcs and
/// with perturbed entries, and stands only if both agree.
pub fn fractional(
    a: &[Matrix],
    order: &Rational,
    budget: &Budget,
) -> Result<Option<Finding>, OutOfBudget> {
    if *order <= Rational::ONE {
        // The memory's weights are nonnegative and sum to 1, so the system of the moduli is positive.
        let mut bounds = moduli(a);
        for i in 0..a[0].rows() {
            bounds[0][(i, i)] = (&a[0][(i, i)] + order).abs() - order;
        }
        if bounds == a {
            let finding = sum::positive(a, 0, budget)?;
            let decisive = matches!(finding.behaviour, Some(Behaviour::Decays | Behaviour::Grows));
            let behaviour = if decisive { finding.behaviour } else { Some(Behaviour::Marginal) };
            return Ok(Some(Finding { behaviour, ..finding }));
        }
        if let Some(finding) = budget
            .with_share(FRACTIONAL_COMPARISON_SHARE, |share| sum::comparison(&bounds, 0, share))
        {
            return Ok(Some(finding));
        }
    }
    let at_one =
        budget.with_share(REAL_ZERO_SHARE, |share| characteristic(&[sum::total(a, share)?], share));
    if let Some(value) = at_one.ok().map(|d| d.coefficient(0)).filter(|f| *f <= Rational::ZERO) {
        return Ok(Some(Finding::real_zero(value)));
    }
    let curve = |floats: Floats<f64>, more_arcs: usize| Curve {
        a: a.iter().map(|a| a.map(|entry| floats.perturb(to_f64(entry)))).collect(),
        order: floats.perturb(to_f64(order)),
        arcs: a[0].rows() * (2 * a.len() + 1) + 16 + more_arcs,
        budget,
    };
    let (plain, perturbed) = (Floats::new(FLOAT_BITS), || Floats::perturbed(FLOAT_BITS));
    let Some(zeros) = curve(plain, 0).zeros(Some(&curve(perturbed(), 0)))? else { return Ok(None) };
    let is_confirmed = curve(perturbed(), 1).zeros(None)? == Some(zeros);
    Ok(is_confirmed.then(|| Finding::strict(zeros == 0, Evidence::Winding(zeros))))
}

/// f along the upper half of the unit circle, which is divided into equal arcs.
struct Curve<'a> {
    a: Vec<Matrix<f64>>,
    order: f64,
    arcs: usize,
    budget: &'a Budget,
}

/// A position along the curve, counted in arcs, and log f there.
type Point = (f64, Complex<f64>);

/// The change of log f, with the least change of the argument.
fn change(from: Point, to: Point) -> Complex<f64> {
    let change = to.1 - from.1;
    Complex::new(change.re, (change.im + PI).rem_euclid(2.0 * PI) - PI)
}

impl Curve<'_> {
    /// f is real at both ends and f(0) = 1, so its argument turns by π for each zero inside.
    /// `None` also if f differs from its `twin` with perturbed entries, for then rounding has changed it.
    fn zeros(&self, twin: Option<&Self>) -> Result<Option<usize>, OutOfBudget> {
        let (mut from, mut turn) = (self.point(0.0)?, 0.0);
        for arc in 1..=self.arcs {
            if let Some(twin) = twin
                && change(from, twin.point(from.0)?).modulus() > LARGEST_DISAGREEMENT
            {
                return Ok(None);
            }
            let to = self.point(arc as f64)?;
            let Some(more) = self.turn(from, to, 0)? else { return Ok(None) };
            (from, turn) = (to, turn + more);
        }
        let zeros = (turn / PI).round();
        Ok((zeros >= 0.0).then_some(zeros as usize))
    }

    fn turn(&self, from: Point, to: Point, halvings: usize) -> Result<Option<f64>, OutOfBudget> {
        let middle = self.point((from.0 + to.0) / 2.0)?;
        let (first, second) = (change(from, middle), change(middle, to));
        if first.modulus().max(second.modulus()) < SMALL_CHANGE && (first + second).is_finite() {
            return Ok(Some(first.im + second.im));
        }
        if halvings == MOST_HALVINGS {
            return Ok(None);
        }
        let Some(first) = self.turn(from, middle, halvings + 1)? else { return Ok(None) };
        Ok(self.turn(middle, to, halvings + 1)?.map(|second| first + second))
    }

    fn point(&self, position: f64) -> Result<Point, OutOfBudget> {
        let n = self.a[0].rows();
        self.budget
            .spend((n * n * (n / 2 + self.a.len() + 8) + 100 * (n + self.a.len())) as f64)?;
        // |1 − w|^α has an infinite slope at w = 1, so on the first arc the position is proportional to that power
        // and not to the angle.
        let arc = PI / self.arcs as f64;
        let (angle, power) = if position < 1.0 {
            (arc * libm::pow(position, 1.0 / self.order), position * libm::pow(arc, self.order))
        } else {
            (arc * position, libm::pow(arc * position, self.order))
        };
        let chord = if angle > 1e-8 { libm::sin(angle / 2.0) / (angle / 2.0) } else { 1.0 };
        let difference =
            Complex::polar(power * libm::pow(chord, self.order), self.order * (angle - PI) / 2.0);
        let matrix = pencil(&self.a, difference, |j| Complex::unit(angle * (j + 1) as f64));
        Ok((position, log_determinant(matrix)))
    }
}
