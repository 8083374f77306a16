//! A last guess at stabilizing gains: a random walk in floating point that pushes the rightmost root to the left.
//!
//! A loop with its roots moved left by σ is again a system of the same kind. So one quick test of stability tells
//! whether a step has beaten the best level σ so far. The draws are seeded, and no verdict rests on the result.

use super::open_loop::{Evolution, OpenLoop};
use crate::algebra::{Matrix, from_f64, to_f64};
use crate::settings::feedback::{WALK_MARGIN, WALK_STEPS};
use crate::{Budget, float_stability};

/// A step that succeeds lengthens the next, and one that fails shortens it, so that about a fifth succeed.
const LENGTHEN: f64 = 1.5;
const SHORTEN: f64 = 0.9;
/// Steps that have shrunk below this share of the first begin anew.
const SHORTEST: f64 = 1e-3;
const HALVINGS: usize = 5;
const DOUBLINGS: usize = 24;

/// K_0 … K_h that look stabilizing.
pub(super) fn guess(open: &OpenLoop, budget: &Budget) -> Option<Vec<Matrix>> {
    let floats = |list: &[Matrix]| list.iter().map(|it| it.map(to_f64)).collect::<Vec<_>>();
    let walk = Walk { a: floats(&open.a), b: floats(&open.b), evolution: &open.evolution, budget };
    let largest = |list: &[Matrix<f64>]| {
        list.iter().flat_map(Matrix::entries).fold(0.0, |all: f64, entry| all.max(entry.abs()))
    };
    let rate = 1.0 / (walk.unit_of_time() * open.a.len().max(open.b.len()) as f64);
    let first_step =
        Some(largest(&walk.a).max(rate) / largest(&walk.b)).filter(|it| it.is_normal())?;
    let mut gains = vec![Matrix::filled(open.inputs(), open.states(), 0.0); open.a.len()];
    let mut levels = std::iter::successors(Some(rate), |level| Some(2.0 * level)).take(DOUBLINGS);
    let mut level = levels.find(|&level| walk.is_left_of(&gains, level))?;
    let (mut step, mut seed) = (first_step, 1u64);
    for _ in 0..WALK_STEPS {
        let mut draw = || {
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (seed >> 40) as f64 / f64::from(1 << 23) - 1.0
        };
        let trial: Vec<_> = gains.iter().map(|it| it.map(|gain| gain + step * draw())).collect();
        if walk.is_left_of(&trial, level) {
            level = walk.tightened(&trial, level, rate * step / first_step);
            (gains, step) = (trial, step * LENGTHEN);
        } else {
            step = if step < SHORTEST * first_step { first_step } else { step * SHORTEN };
        }
        if level < -WALK_MARGIN * rate || budget.ran_out() {
            break;
        }
    }
    (level < 0.0).then(|| gains.iter().map(|it| it.try_map(|&gain| from_f64(gain))).collect())?
}

struct Walk<'a> {
    a: Vec<Matrix<f64>>,
    b: Vec<Matrix<f64>>,
    evolution: &'a Evolution,
    budget: &'a Budget,
}

impl Walk<'_> {
    fn unit_of_time(&self) -> f64 {
        match self.evolution {
            Evolution::Continuous(delay) => to_f64(delay),
            Evolution::Discrete | Evolution::Fractional(_) => 1.0,
        }
    }

    /// The coefficient of w^lag in A(w) + B(w) K(w).
    fn closed(&self, gains: &[Matrix<f64>], lag: usize) -> Matrix<f64> {
        let n = self.a[0].rows();
        Matrix::from_fn(n, n, |i, j| {
            let pairs = self
                .b
                .iter()
                .enumerate()
                .filter_map(|(delay, b)| Some((b, gains.get(lag.checked_sub(delay)?)?)));
            let products = pairs.flat_map(|(b, gain)| b.row(i).iter().zip(gain.column(j)));
            self.a.get(lag).map_or(0.0, |a| a[(i, j)])
                + products.map(|(b, gain)| b * gain).sum::<f64>()
        })
    }

    /// Whether the loop looks stable with its motions damped by e^(−level·t). A memory is left as it is.
    fn is_left_of(&self, gains: &[Matrix<f64>], level: f64) -> bool {
        let (n, unit) = (self.a[0].rows(), self.unit_of_time());
        let lags = self.a.len() + self.b.len() - 1;
        if self.budget.spend((20 * lags * n * n * self.b.len() * gains[0].rows()) as f64).is_err() {
            return false;
        }
        let damping = |lag: usize| libm::exp(-level * unit * lag as f64);
        let damped = |extra: usize, diagonal: f64| {
            let at = |lag| self.closed(gains, lag).map(|entry| entry * damping(lag + extra));
            let mut all: Vec<_> = (0..lags).map(at).collect();
            (0..n).for_each(|i| all[0][(i, i)] += diagonal);
            all
        };
        let verdict = match self.evolution {
            Evolution::Continuous(_) => {
                float_stability::continuous(&damped(0, -level), unit, self.budget)
            }
            Evolution::Fractional(order) => {
                let order = to_f64(order);
                float_stability::fractional(
                    &damped(1, order * (damping(1) - 1.0)),
                    order,
                    self.budget,
                )
            }
            Evolution::Discrete => float_stability::discrete(&damped(1, 0.0), self.budget),
        };
        verdict == Some(true)
    }

    /// A lower level that these gains still keep, sought in strides that first double and then halve.
    fn tightened(&self, gains: &[Matrix<f64>], mut level: f64, mut stride: f64) -> f64 {
        for _ in 0..DOUBLINGS {
            if !self.is_left_of(gains, level - stride) {
                break;
            }
            (level, stride) = (level - stride, 2.0 * stride);
        }
        for _ in 0..HALVINGS {
            stride /= 2.0;
            if self.is_left_of(gains, level - stride) {
                level -= stride;
            }
        }
        level
    }
}
