//! The number of zeros in a rectangle, by the argument principle and with a bound on every rounding error.
//!
//! Each step along a side is so short that f stays within a disc that does not hold 0.

use std::f64::consts::PI;

use nalgebra::Complex;

use crate::algebra::Polar;
use crate::stability::delayed::quasi_polynomial::{QuasiPolynomial, Sample};
use crate::{Budget, OutOfBudget};

/// The radius of that disc, as a part of |f|.
const REACH: f64 = 0.9;

/// With `bottom` = 0, the rectangle is joined to its mirror image below the real axis.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rectangle {
    pub left: f64,
    pub right: f64,
    pub bottom: f64,
    pub top: f64,
}

impl Rectangle {
    pub(crate) fn symmetric(left: f64, right: f64, top: f64) -> Self {
        Self { left, right, bottom: 0.0, top }
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.bottom == 0.0
    }

    /// `None` when a zero is too close to the border, or a side takes more than `most_points`.
    pub(crate) fn zeros(
        &self,
        f: &QuasiPolynomial,
        most_points: usize,
        budget: &Budget,
    ) -> Result<Option<usize>, OutOfBudget> {
        let Self { left, right, bottom, top } = *self;
        let corners = [(right, bottom), (right, top), (left, top), (left, bottom), (right, bottom)];
        let (sides, half_turns) = if self.is_symmetric() { (3, 1.0) } else { (4, 2.0) };
        let mut total = 0.0;
        for ends in corners.windows(2).take(sides) {
            let [from, to] = [ends[0], ends[1]].map(|(re, im)| Complex::new(re, im));
            let Some(turn) = turn(f, from, to, most_points, budget)? else { return Ok(None) };
            total += turn;
        }
        Ok(Some((total / (half_turns * PI)).round() as usize))
    }
}

/// The zeros right of the axis, for a function with a zero of the order `at_zero` at 0 and no other on the axis.
pub(crate) fn right_half(
    f: &QuasiPolynomial,
    at_zero: usize,
    most_points: usize,
    budget: &Budget,
) -> Option<usize> {
    const CLEARANCES: [f64; 3] = [1e-1, 1e-3, 1e-6];
    let radius = f.radius(0.0)?;
    let zeros = |rectangle: Rectangle| rectangle.zeros(f, most_points, budget).ok()?;
    if at_zero == 0 {
        return zeros(Rectangle::symmetric(0.0, radius, radius));
    }
    // A square about 0 that holds no other zero is left out.
    let scale = f.longest_delay().recip().min(radius);
    let mut sizes = CLEARANCES.into_iter().map(|part| part * scale);
    let size = sizes.find(|&size| {
        size > 0.0 && zeros(Rectangle::symmetric(-size, size, size)) == Some(at_zero)
    })?;
    let above = zeros(Rectangle { left: 0.0, right: radius, bottom: size, top: radius })?;
    Some(2 * above + zeros(Rectangle::symmetric(size, radius, size))?)
}

/// The change of arg f along a horizontal or vertical segment.
fn turn(
    f: &QuasiPolynomial,
    from: Complex<f64>,
    to: Complex<f64>,
    most_points: usize,
    budget: &Budget,
) -> Result<Option<f64>, OutOfBudget> {
    let (cost, length) = (f.cost(), (to - from).l1_norm());
    let direction = (to - from) / length;
    let (mut point, mut here) = (from, f.at(from));
    let (mut trial, mut total) = (length, 0.0);
    for _ in 0..most_points {
        budget.spend(cost)?;
        // False for NaN too.
        let is_clear = here.value.modulus() > 8.0 * here.error;
        if !is_clear {
            return Ok(None);
        }
        let remaining = (to - point).l1_norm();
        if remaining == 0.0 {
            return Ok(Some(total));
        }
        trial = trial.min(remaining);
        let step = safe_step(f, &here, [point, point + direction * trial]);
        if step < trial / 8.0 {
            trial /= 8.0;
            continue;
        }
        let next = if step >= remaining { to } else { point + direction * step };
        if next == point {
            return Ok(None);
        }
        let there = f.at(next);
        total += (there.value / there.value.l1_norm() * here.value.conj()).argument();
        (point, here, trial) = (next, there, 3.0 * step);
    }
    Ok(None)
}

/// How far f may be followed along a segment, from a sample at its start.
fn safe_step(f: &QuasiPolynomial, here: &Sample, [from, to]: [Complex<f64>; 2]) -> f64 {
    let bounds = f.variation(from.modulus().max(to.modulus()), from.re.min(to.re));
    let room = REACH * (here.value.modulus() - here.error);
    // The δ with slope·δ + bend·δ²/2 = room.
    let solve = |slope: Complex<f64>, bend: f64, room: f64| {
        let rate = (slope.modulus() + here.slope_error) / room;
        if room > 0.0 { 2.0 / (rate + (rate * rate + 2.0 * bend / room).sqrt()) } else { 0.0 }
    };
    let by_series = solve(here.slope, bounds.bend, room);
    // Where the delayed terms are small, it does not matter how fast they turn.
    let by_size = solve(here.plain_slope, bounds.plain_bend, room - 2.0 * bounds.delayed);
    // The end of a step is rounded too.
    let step = by_series.max(by_size) - 2.0 * f64::EPSILON * from.l1_norm();
    step.max(0.0).min((to - from).l1_norm())
}
