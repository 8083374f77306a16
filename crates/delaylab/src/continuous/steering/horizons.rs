//! The same task at other horizons, and at a target that is sure to be within reach.

use std::cmp::Reverse;

use super::outcome::{Horizon, Nearest, Steering};
use super::task::{Task, Wanted};
use crate::Budget;
use crate::algebra::{Integer, Rational, Value, from_f64};
use crate::settings::continuous_steering::{
    ENERGY_SAMPLES, HORIZON_SHARE, LONGER_HORIZONS_HALVES, SUBSTITUTE_DIGITS,
};

/// How far a substitute for the nearest point lies towards the inside of the reachable set.
const INWARD: f64 = 0.01;

impl Task<'_> {
    /// The least energy for evenly spaced horizons up to twice this one; `None` where the target is out of reach.
    /// A horizon without a confirmed answer is left out.
    pub fn energy_by_time(&self, budget: &Budget) -> Vec<(Rational, Option<f64>)> {
        // Coarse to fine, so that they are evenly spread wherever the budget ends.
        let mut order: Vec<usize> = (1..=ENERGY_SAMPLES).collect();
        order.sort_by_key(|i| Reverse(i.trailing_zeros()));
        let mut samples = Vec::new();
        for i in order {
            let horizon = &self.horizon * Rational::from(2 * i) / Rational::from(ENERGY_SAMPLES);
            let task = self.until(horizon.clone());
            let energy = match budget
                .with_share(HORIZON_SHARE, |share| task.solve(Wanted::Verdict, share))
            {
                Steering::Reached(optimum) | Steering::Undecided(_, optimum) => {
                    optimum.and_then(|it| it.motion.energy.to_float()).map(Some)
                }
                Steering::Missed(_) => Some(None),
            };
            samples.extend(energy.map(|energy| (horizon, energy)));
        }
        samples.sort_by(|a, b| a.0.cmp(&b.0));
        samples
    }

    /// How long a target takes that is out of reach at this horizon.
    pub fn longer_horizon(&self, budget: &Budget) -> Horizon {
        let after = |intervals: usize| self.system.delay() * Rational::from(intervals);
        // The intervals within which the rank alone rules the target out.
        let (ranges, mut excluded) = (&self.ranks.ranges, 0);
        for (at, (first, range)) in ranges.iter().enumerate() {
            let last = ranges.get(at + 1).map(|(next, _)| next - 1);
            let is_known = self.ranks.range(last.unwrap_or(usize::MAX)).is_some();
            let components =
                self.exact_components(&range.normals, last.unwrap_or(usize::MAX), budget);
            let (true, Ok(Some(components))) = (is_known, components) else { break };
            match (components.iter().position(|component| !component.is_zero()), last) {
                (Some(normal), None) => return Horizon::Never(range.normals[normal].clone()),
                (Some(_), Some(last)) => excluded = last,
                (None, _) if self.bounds.is_free() => {
                    return Horizon::Beyond(first - 1, rounded_up(&after(*first)));
                }
                (None, _) => break,
            }
        }
        let mut horizons: Vec<_> = ranges.iter().skip(1).map(|(first, _)| after(*first)).collect();
        let shortest = if excluded > 0 {
            after(excluded).max(self.horizon.clone())
        } else {
            self.horizon.clone()
        };
        horizons.extend(
            LONGER_HORIZONS_HALVES
                .map(|halves| &shortest * Rational::from(halves) / Rational::from(2u8)),
        );
        horizons.iter_mut().for_each(|horizon| *horizon = rounded_up(horizon));
        horizons.sort();
        horizons.dedup();
        let mut tried = self.horizon.clone();
        for horizon in horizons.into_iter().filter(|horizon| *horizon > shortest) {
            match budget.with_share(HORIZON_SHARE, |it| {
                self.until(horizon.clone()).solve(Wanted::Verdict, it)
            }) {
                Steering::Reached(_) => return Horizon::Enough(horizon),
                Steering::Missed(_) => tried = horizon,
                Steering::Undecided(..) => {}
            }
        }
        Horizon::Unknown(tried)
    }

    /// The nearest point if that is exact, and else a short one beside it that has been found to be reached.
    pub fn reachable_substitute(
        &self,
        nearest: &Nearest,
        budget: &Budget,
    ) -> Option<Vec<Rational>> {
        if nearest.point.iter().all(Value::is_exact) {
            return nearest.point.iter().map(Value::to_rational).collect();
        }
        let point: Vec<f64> = nearest.point.iter().map(Value::to_f64).collect();
        let size = point.iter().fold(nearest.distance.to_f64(), |size, it| size.max(it.abs()));
        let inward: Vec<f64> =
            nearest.inner.iter().zip(&point).map(|(inner, it)| inner - it).collect();
        let depth = inward.iter().fold(0.0, |depth, it| it.abs().max(depth));
        let is_full = self.ranks.rank(self.intervals()) == Some(point.len());
        let candidate = |digits: isize| {
            let exponent =
                Some(libm::log10(size.min(depth))).filter(|it| it.is_finite())?.floor() as isize;
            let unit = Rational::from(Integer::from(10)).pow(exponent - digits);
            let entry = |(it, inward): (&f64, &f64)| {
                let moved = from_f64(it + INWARD * (size / depth).min(1.0) * inward)?;
                Some(Rational::from((moved / &unit).round()) * &unit)
            };
            point.iter().zip(&inward).map(entry).collect::<Option<Vec<_>>>()
        };
        let is_reached = |target: &Vec<Rational>| {
            let task = self.aimed_at(target.clone());
            matches!(
                budget.with_share(HORIZON_SHARE, |it| task.solve(Wanted::Verdict, it)),
                Steering::Reached(_)
            )
        };
        let is_origin = point.iter().all(|entry| *entry == 0.0);
        let origin = is_origin.then(|| vec![Rational::ZERO; point.len()]);
        let beside = SUBSTITUTE_DIGITS.into_iter().filter(|_| is_full).filter_map(candidate);
        origin.into_iter().chain(beside).find(is_reached)
    }
}

/// The next decimal of three digits, which can be typed and does not depend on how τ was rounded.
fn rounded_up(time: &Rational) -> Rational {
    let decades = Value::log2_of(time.numerator(), time.denominator()) * std::f64::consts::LOG10_2;
    let unit = Rational::from(10u8).pow(decades.floor() as isize - 2);
    Rational::from((time / &unit).ceil()) * unit
}
