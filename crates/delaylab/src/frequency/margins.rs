//! The gain and phase margins of a transfer function that is taken as an open loop.

use std::f64::consts::{LN_10, PI};

use super::evaluation::{Boundary, Factor};
use super::plant::FrequencyModel;
use super::sweep::Sweep;
use crate::{Budget, OutOfBudget};

const BISECTIONS: usize = 40;
/// An integrator's crossover is sought so far below the sweep.
const MOST_LOWER_DECADES: usize = 100;
/// In dB or degrees: less than this is rounding.
const NOISE: f64 = 1e-6;

/// Of several crossovers, each is the one with the least margin.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Margins {
    /// Where |T| = 1, with the unwrapped phase less −180°, in degrees.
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

/// T at one frequency: its gain in dB, and its phase in degrees above −180°.
#[derive(Clone, Copy)]
struct Sample {
    frequency: f64,
    gain: f64,
    lead: f64,
}

/// An angle in degrees, moved by whole turns to lie between −180 and 180.
fn wrapped(angle: f64) -> f64 {
    angle - 360.0 * (angle / 360.0).round()
}

impl FrequencyModel {
    /// The margins of the first entry, up to the highest frequency of its sweep.
    pub fn margins(&self, sweep: &Sweep, budget: &Budget) -> Result<Margins, OutOfBudget> {
        let Some(Some(curve)) = sweep.curves.first() else { return Ok(Margins::default()) };
        let [top, bottom] = self.entries[(0, 0)].each_ref().map(Factor::new);
        // Its phase is moved by whole turns to lie near the expected one. `None` at a zero or a pole.
        let sample = |frequency: f64, expected: f64| {
            let point = self.boundary.at(frequency);
            let parts = top.at(&point, budget)?.zip(bottom.at(&point, budget)?);
            let log = parts.map(|(top, bottom)| top.log - bottom.log).filter(|log| log.is_finite());
            Ok(log.map(|log| {
                let lead = expected + wrapped(log.im.to_degrees() + 180.0 - expected);
                Sample { frequency, gain: 20.0 / LN_10 * log.re, lead }
            }))
        };
        let listed = sweep.frequencies.iter().zip(curve.gain.iter().zip(&curve.phase));
        let mut samples: Vec<_> = listed
            .map(|(&frequency, (&gain, phase))| Sample { frequency, gain, lead: phase + 180.0 })
            .collect();
        for _ in 0..MOST_LOWER_DECADES {
            let Some(&first) = samples.first().filter(|first| first.gain < 0.0) else { break };
            let lower = sample(first.frequency / 10.0, first.lead)?;
            let Some(lower) = lower.filter(|lower| lower.gain > first.gain + 1.0) else { break };
            samples.insert(0, lower);
        }
        let mut margins = Margins::default();
        for pair in samples.windows(2) {
            let ends = [pair[0], pair[1]];
            if !curve.jumps.iter().any(|jump| (ends[0].frequency..ends[1].frequency).contains(jump))
            {
                margins.search(ends, &|frequency, expected| {
                    sample(frequency, expected)?.ok_or(OutOfBudget)
                })?;
            }
        }
        // The curve may start or end on the negative axis without crossing it: at ω = 0, and at z = −1.
        let is_circle = matches!(self.boundary, Boundary::Circle { .. });
        let last = samples.last().copied().filter(|last| is_circle && last.frequency >= PI);
        for end in sample(0.0, 0.0)?.into_iter().chain(last) {
            if wrapped(end.lead).abs() < NOISE {
                keep_least(&mut margins.gain, end.frequency, -end.gain);
            }
        }
        Ok(margins)
    }
}

type Evaluate<'a> = &'a dyn Fn(f64, f64) -> Result<Sample, OutOfBudget>;

impl Margins {
    /// Takes in the crossovers between two neighbouring samples.
    fn search(&mut self, [from, to]: [Sample; 2], evaluate: Evaluate) -> Result<(), OutOfBudget> {
        // A curve that runs along the level, as an all-pass does, has no crossover.
        if (from.gain < 0.0) != (to.gain < 0.0) && (to.gain - from.gain).abs() > NOISE {
            let found = bisect([from, to], |it| it.gain < 0.0, evaluate)?;
            keep_least(&mut self.phase, found.frequency, found.lead);
        }
        let may_be_least = self.gain.is_none_or(|best| -from.gain.max(to.gain) < best.margin + 1.0);
        if !may_be_least || (to.lead - from.lead).abs() <= NOISE {
            return Ok(());
        }
        // A dead time may turn the curve many times in one step. The gain is then largest at the first or the last.
        let turns = [from.lead.min(to.lead), from.lead.max(to.lead)].map(|lead| lead / 360.0);
        let mut levels = vec![360.0 * turns[0].ceil(), 360.0 * turns[1].floor()];
        levels.dedup();
        for level in levels.into_iter().filter(|&it| (from.lead < it) != (to.lead < it)) {
            let found = bisect([from, to], |it| it.lead < level, evaluate)?;
            keep_least(&mut self.gain, found.frequency, -found.gain);
        }
        Ok(())
    }
}

fn keep_least(best: &mut Option<Crossover>, frequency: f64, margin: f64) {
    if best.is_none_or(|best| margin < best.margin - NOISE) {
        *best = Some(Crossover { frequency, margin });
    }
}

/// The sample at which `side` changes. Within a step of the sweep the phase is nearly linear.
fn bisect(
    [mut low, mut high]: [Sample; 2],
    side: impl Fn(&Sample) -> bool,
    evaluate: Evaluate,
) -> Result<Sample, OutOfBudget> {
    for _ in 0..BISECTIONS {
        let middle =
            evaluate(low.frequency.midpoint(high.frequency), low.lead.midpoint(high.lead))?;
        if side(&middle) == side(&low) { low = middle } else { high = middle }
    }
    Ok(low)
}
