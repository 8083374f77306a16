//! The gain and phase margins of a transfer function that is taken as an open loop.

use std::f64::consts::LN_10;

use super::evaluation::{Boundary, Factor};
use super::plant::FrequencyModel;
use super::sweep::Sweep;
use crate::{Budget, OutOfBudget};

const BISECTIONS: usize = 40;

/// Of several crossovers, each is the one with the smallest margin in modulus.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Margins {
    /// Where |T| = 1, with the phase less −180°, in degrees from −180 to 180.
    pub phase: Option<Crossover>,
    /// Where T is real and negative, with −20 log₁₀ |T|.
    pub gain: Option<Crossover>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Crossover {
    pub frequency: f64,
    pub margin: f64,
}

/// A gain in dB and a phase in degrees.
type Response = [f64; 2];

/// An angle in degrees, moved by whole turns to lie between −180 and 180.
fn wrapped(angle: f64) -> f64 {
    angle - 360.0 * (angle / 360.0).round()
}

impl FrequencyModel {
    /// The margins of the first entry, within the frequencies of its sweep.
    pub fn margins(&self, sweep: &Sweep, budget: &Budget) -> Result<Margins, OutOfBudget> {
        let Some(Some(curve)) = sweep.curves.first() else { return Ok(Margins::default()) };
        let [top, bottom] = self.entries[(0, 0)].each_ref().map(Factor::new);
        let response = |frequency: f64| {
            let point = self.boundary.at(frequency);
            let parts = top.at(&point, budget)?.zip(bottom.at(&point, budget)?);
            let log = parts.map(|(top, bottom)| top.log - bottom.log).ok_or(OutOfBudget)?;
            Ok([20.0 / LN_10 * log.re, log.im.to_degrees()])
        };
        let listed = |i: usize| [curve.gain[i], curve.phase[i]];
        // Both functions are 0 at a crossover: `offset` there, and `margin` at the point −1.
        let nearest = |offset: fn(Response) -> f64, margin: fn(Response) -> f64| {
            let mut best: Option<Crossover> = None;
            for (i, ends) in sweep.frequencies.windows(2).enumerate() {
                let (before, after) = (offset(listed(i)), offset(listed(i + 1)));
                let is_smooth = (curve.phase[i + 1] - curve.phase[i]).abs() < 90.0
                    && (after - before).abs() < 90.0
                    && !curve.jumps.iter().any(|jump| (ends[0]..ends[1]).contains(jump));
                // A curve that runs along the level, as an all-pass does, has no crossover.
                let crosses = (before < 0.0) != (after < 0.0) && (after - before).abs() > 1e-6;
                let least = margin(listed(i)).abs().min(margin(listed(i + 1)).abs());
                let may_win = best.is_none_or(|best| least < best.margin.abs() + 1.0);
                if is_smooth && crosses && may_win {
                    let is_past =
                        |frequency| Ok((offset(response(frequency)?) < 0.0) != (before < 0.0));
                    let frequency = bisect([ends[0], ends[1]], is_past)?;
                    let found = Crossover { frequency, margin: margin(response(frequency)?) };
                    if best.is_none_or(|best| found.margin.abs() < best.margin.abs() - 1e-6) {
                        best = Some(found);
                    }
                }
            }
            Ok(best)
        };
        let phase = nearest(|[gain, _]| gain, |[_, phase]| wrapped(phase + 180.0))?;
        let mut gain = nearest(|[_, phase]| wrapped(phase + 180.0), |[gain, _]| -gain)?;
        // In discrete time the curve may end on the negative axis, at z = −1, without crossing it.
        if let (Boundary::Circle { .. }, Some(&frequency)) =
            (self.boundary, sweep.frequencies.last())
            && frequency >= std::f64::consts::PI
            && let [last_gain, last_phase] = listed(sweep.frequencies.len() - 1)
            && wrapped(last_phase + 180.0).abs() < 1e-6
            && gain.is_none_or(|best| last_gain.abs() < best.margin.abs() - 1e-6)
        {
            gain = Some(Crossover { frequency, margin: -last_gain });
        }
        Ok(Margins { phase, gain })
    }
}

fn bisect(
    [mut low, mut high]: [f64; 2],
    is_past: impl Fn(f64) -> Result<bool, OutOfBudget>,
) -> Result<f64, OutOfBudget> {
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        *(if is_past(middle)? { &mut high } else { &mut low }) = middle;
    }
    Ok(low.midpoint(high))
}
