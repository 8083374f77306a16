//! The roots of det M(s) right of the axis, from M itself and with a bound on every rounding error.
//!
//! With X ≈ M(iω₀)⁻¹, M(iω) X = I + E near ω₀. While the Frobenius norm of E is at most r < 1, no root lies on the
//! axis, and log det(I + E) is within −ln(1 − r) − r of the trace of E. That fixes the whole turns of det M between
//! neighbouring points.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use nalgebra::Complex;

use super::pencil::{ComplexMatrix, Factored, Pencil, norm, product, subtract};
use crate::algebra::Matrix;
use crate::{Budget, OutOfBudget};

/// r, for which the trace is within 1.05 of the logarithm. Two such errors and the roundings stay below π.
const REACH: f64 = 0.85;
/// The most that rounding may add to r, and to a phase.
const ROUNDING: f64 = 0.02;

/// What is known of det M near one point of the axis.
struct Probe {
    frequency: f64,
    phase: f64,
    /// How far from the point the bounds hold.
    reach: f64,
    /// The traces of X, and of each A_j X.
    inverse_trace: Complex<f64>,
    traces: Vec<Complex<f64>>,
}

fn trace(matrix: &ComplexMatrix) -> Complex<f64> {
    (0..matrix.rows()).map(|i| matrix[(i, i)]).sum()
}

impl Probe {
    /// `None` when M is too near a singular matrix.
    fn new(pencil: &Pencil, frequency: f64, budget: &Budget) -> Result<Option<Self>, OutOfBudget> {
        let (n, z) = (pencil.states(), Complex::new(0.0, frequency));
        let nonzero =
            pencil.a.iter().flat_map(Matrix::entries).filter(|entry| **entry != 0.0).count();
        budget.spend(n as f64 * (2 * n * n + nonzero + 12 * n * pencil.a.len() + 300) as f64)?;
        let identity = Matrix::from_fn(n, n, |i, j| Complex::from(f64::from(u8::from(i == j))));
        let factored = Factored::new(pencil.at(z));
        let inverse = factored.solve(identity.clone());
        let (mut residual, mut traces) = (identity, Vec::new());
        subtract(residual.entries_mut(), z, inverse.entries());
        let (mut speed, mut swing) = (0.0, 0.0);
        for (lag, a) in pencil.a.iter().enumerate() {
            let image = product(a, &inverse);
            subtract(residual.entries_mut(), -pencil.weight(lag, z), image.entries());
            traces.push(trace(&image));
            speed += lag as f64 * pencil.delay * norm(&image);
            swing += if lag == 0 { 0.0 } else { 2.0 * norm(&image) };
        }
        let (size, entries) = (norm(&inverse), pencil.sizes().iter().sum::<f64>());
        let lags = pencil.a.len() as f64;
        let unit = 8.0 * f64::EPSILON * (n as f64 + lags * (2.0 + pencil.delay * frequency));
        // No multiplier exceeds √2, so ‖L‖ ≤ n + 1.
        let elimination = (n + 1) as f64 * norm(&factored.triangles);
        let rounding = norm(&residual) + unit * size * (frequency + entries + elimination);
        let slack = unit * size * entries * lags * pencil.delay;
        let room = REACH - ROUNDING;
        let reach = (room / (size + speed + slack)).max((room - swing) / size);
        let is_sound = rounding * (n as f64).sqrt() < ROUNDING && reach > 1e-12 * frequency;
        let probe = Self {
            frequency,
            phase: factored.phase(),
            reach,
            inverse_trace: trace(&inverse),
            traces,
        };
        Ok(is_sound.then_some(probe))
    }

    /// The imaginary part of the trace of E, which is about the change of phase up to another frequency.
    fn drift(&self, pencil: &Pencil, frequency: f64) -> f64 {
        let [here, there] = [self.frequency, frequency].map(|omega| Complex::new(0.0, omega));
        let change = |(lag, trace): (usize, &Complex<f64>)| {
            (pencil.weight(lag, there) - pencil.weight(lag, here)) * trace
        };
        ((there - here) * self.inverse_trace
            - self.traces.iter().enumerate().map(change).sum::<Complex<f64>>())
        .im
    }
}

/// Whether det M(0) is provably negative, so that a real root is positive.
pub(crate) fn is_negative_at_zero(pencil: &Pencil, budget: &Budget) -> Result<bool, OutOfBudget> {
    Ok(Probe::new(pencil, 0.0, budget)?.is_some_and(|probe| libm::cos(probe.phase) < 0.0))
}

/// `None` when a root is on the axis or too close to it.
pub(crate) fn right(pencil: &Pencil, budget: &Budget) -> Result<Option<usize>, OutOfBudget> {
    // From here on M/s = I + E, on the axis and right of it.
    let far = pencil.sizes().iter().sum::<f64>() / (REACH - ROUNDING);
    let Some(mut probe) = Probe::new(pencil, 0.0, budget)? else { return Ok(None) };
    let (mut turned, mut stride) = (0.0, probe.reach);
    while probe.frequency < far {
        let edge = probe.frequency + probe.reach;
        let Some(next) = Probe::new(pencil, edge + 0.9 * stride, budget)? else { return Ok(None) };
        if next.frequency - next.reach > edge {
            stride = next.reach.min(stride / 2.0);
            continue;
        }
        let estimate = probe.drift(pencil, edge) - next.drift(pencil, edge);
        let change = next.phase - probe.phase;
        turned += change + TAU * ((estimate - change) / TAU).round();
        stride = next.reach;
        probe = next;
    }
    let (n, z) = (pencil.states() as f64, Complex::new(0.0, probe.frequency));
    let at_end = n * FRAC_PI_2 + (trace(&pencil.at(z)) / z).im;
    Ok(Some(((at_end - turned) / PI).round() as usize))
}
