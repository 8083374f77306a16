//! How far to follow the responses when no horizon is given.

use super::collocation::Collocation;
use super::integrator::Integrator;
use super::model::{LARGEST, Model};
use super::radau::Stages;
use super::rounding::Rounding;
use super::signals::Stop;
use crate::Budget;
use crate::algebra::{Rational, from_f64, to_f64};
use crate::settings::continuous::TRIAL_TOLERANCE;
use crate::settings::precision::FLOAT_BITS;
use crate::system::History;

/// How often the horizon may double, which is through the whole range of floats.
const MOST_DOUBLINGS: usize = 2000;
/// The number of intervals in which the later half of the motion is looked at.
const PROBES: usize = 8;
/// So many steps in one doubling of the time mean a few periods of an oscillation.
const ENOUGH_STEPS: usize = 16;

/// A round time by which a trial motion has settled, grown or shown enough oscillations.
pub(super) fn natural_horizon(model: &Model, budget: &Budget) -> f64 {
    let shortest = 4.0 * model.longest_delay() as f64 * to_f64(&model.delay);
    let mut end =
        if model.speed.norm > 1.0 / LARGEST { 1.0 / model.speed.norm } else { shortest.max(5.0) };
    if lengthen(&mut end, shortest, model, budget).is_err() {
        end /= 2.0;
    }
    rounded(end)
}

/// Doubles `end` until the trial motion shows enough, which takes the time `shortest` at least.
fn lengthen(end: &mut f64, shortest: f64, model: &Model, budget: &Budget) -> Result<(), Stop> {
    // Unequal entries, so that the trial is no equilibrium by symmetry.
    let entry = |i: usize| Rational::from(1000 + i * 618 % 1000) / Rational::from(1000);
    let start = (0..model.states).map(entry).collect();
    let history = History::new(vec![start; model.state_delay() + 1], Vec::new());
    let excitation = [model.excitation(&history, None, budget)?];
    let rounding = Rounding::<f64>::new(FLOAT_BITS, false);
    let mut trial =
        Collocation::new(model, &excitation, Stages::Three, TRIAL_TOLERANCE, rounding, budget)?;
    for _ in 0..MOST_DOUBLINGS {
        let (earlier_steps, _) = trial.progress();
        // The range of each state over the later half.
        let mut ranges = vec![(f64::MAX, f64::MIN); model.states];
        for probe in 0..=PROBES {
            let time = from_f64(*end * (0.5 + 0.5 * probe as f64 / PROBES as f64));
            let states = trial.advance(&time.ok_or(Stop::Overflow)?, &mut |_, _| Ok(()), budget)?;
            for ((low, high), x) in ranges.iter_mut().zip(&states[0]) {
                (*low, *high) = (low.min(*x), high.max(*x));
            }
        }
        let (steps, peak) = trial.progress();
        if peak >= LARGEST {
            return Err(Stop::Overflow);
        }
        let change = ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max) / peak;
        let size = ranges.iter().map(|(low, high)| high.max(-low)).fold(0.0, f64::max) / peak;
        // Short of zero it must be still, for a slow mode changes little too.
        let has_settled = size < 0.05 || change < 1e-6;
        let shows_enough = has_settled || steps - earlier_steps > ENOUGH_STEPS;
        let enough_growth = if 2.0 * *end >= shortest { 30.0 } else { 1e6 };
        if (*end >= shortest && shows_enough) || peak > enough_growth {
            break;
        }
        *end *= 2.0;
    }
    Ok(())
}

/// The next number whose digits are 1, 2, 3, 5 or 8 and zeros.
pub(super) fn rounded(time: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(time).floor());
    let round = [1.0, 2.0, 3.0, 5.0, 8.0].map(|digit| digit * power);
    round.into_iter().find(|x| *x >= time * 0.999).unwrap_or(10.0 * power)
}
