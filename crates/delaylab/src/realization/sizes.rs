//! The sizes at which the general search is run.

use super::blocks::Shape;
use super::fraction::CommonFraction;
use crate::Budget;
use crate::algebra::Time;
use crate::settings::realization::general::{
    EXTRA_DELAYS, EXTRA_STATES, MOST_DELAYS, MOST_UNKNOWNS,
};

/// The sizes that the degrees of T allow, the likeliest first. With a realization at hand, only smaller ones.
pub(super) fn to_search(
    t: &CommonFraction,
    delays: Option<usize>,
    best: Option<Shape>,
    budget: &Budget,
) -> Vec<Shape> {
    if t.degree() > MOST_UNKNOWNS {
        return Vec::new();
    }
    let mut sizes = Vec::new();
    for (rank, (q, input_delays)) in lags(t, delays).into_iter().enumerate() {
        let least = t.least_states(q, budget);
        for extra in 0..=EXTRA_STATES {
            let shape = Shape { states: least + extra, delays: q, input_delays };
            // In discrete time states and delays trade against each other, and a state costs a little more.
            let order = match t.time {
                Time::Discrete => (shape.states * (q + 2) + extra, q),
                Time::Continuous => (extra, rank),
            };
            sizes.push((order, shape));
        }
    }
    sizes.sort_unstable();
    let is_smaller = |shape: &Shape| match (best, delays) {
        (None, _) => true,
        (Some(best), Some(_)) => shape.states < best.states,
        (Some(best), None) => (shape.states, shape.delays) < (best.states, best.delays),
    };
    sizes.into_iter().map(|(_, shape)| shape).filter(is_smaller).collect()
}

/// The numbers of delays in the state and in the input. The input has delays only where it must.
fn lags(t: &CommonFraction, fixed: Option<usize>) -> Vec<(usize, usize)> {
    if t.time == Time::Discrete {
        let range = fixed.map_or(0..=t.degree().saturating_sub(1).min(MOST_DELAYS), |q| q..=q);
        return range.map(|q| (q, 0)).collect();
    }
    // Each lost power of s brings w^q at most, but the first in a numerator brings the input's w^g.
    let above = || t.numerators.entries().iter().flat_map(|numerator| t.terms(numerator));
    let least_input_delays =
        |q: usize| above().map(|(depth, lag, _)| lag.saturating_sub((depth - 1) * q)).max();
    let below = t
        .terms(&t.denominator)
        .map(|(depth, lag, _)| lag.div_ceil(depth.max(1)))
        .max()
        .unwrap_or(0);
    let in_numerators = above().map(|term| term.1).max().unwrap_or(0);
    let highest = in_numerators.max(t.denominator.degrees().1).min(fixed.unwrap_or(usize::MAX));
    let undelayed = (below..=highest.min(MOST_DELAYS)).find(|&q| least_input_delays(q) == Some(0));
    let first = undelayed.unwrap_or(below);
    // Where the delays are fixed, their number is likely to be the one that is needed.
    let mut counts: Vec<usize> = fixed.map(|_| highest).into_iter().collect();
    counts.extend(
        (first..=highest.min(first + EXTRA_DELAYS)).filter(|&q| fixed.is_none() || q < highest),
    );
    let mut lags: Vec<_> =
        counts.into_iter().map(|q| (q, least_input_delays(q).unwrap_or(0))).collect();
    if undelayed.is_none() && !lags.contains(&(first, in_numerators)) && first <= highest {
        lags.insert(1.min(lags.len()), (first, in_numerators));
    }
    lags
}
