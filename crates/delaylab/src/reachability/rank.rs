//! The rank of R_1, R_2, …, and the fewest steps in which free inputs reach every target.

use super::range::Ranges;
use super::{Fewest, Never, Search};
use crate::algebra::{ModularSpan, Span, primitive};
use crate::dynamics::{Blocks, Plant};
use crate::system::End;
use crate::{Budget, Halted};

/// Searches for the least N with a full rank. The ranks are listed through `horizon` at least, budget allowing.
pub fn search_free(plant: &Plant, end: End, horizon: usize, budget: &Budget) -> Search {
    let ranges = Ranges::new(plant, end, budget);
    let mut search = if plant.is_time_varying() {
        let limit = if ranges.ceiling() < plant.dimension(end) {
            horizon
        } else {
            plant.search_limit(horizon)
        };
        Search::for_each_horizon(horizon, limit, plant.dimension(end), |steps| {
            Ok(ranges.at(steps)?.rank())
        })
    } else {
        nested(&ranges, horizon)
    };
    if matches!(search.fewest, Fewest::Undecided { .. })
        && let Some(normal) = ranges.enclosure().and_then(|enclosure| enclosure.normals().next())
    {
        search.fewest = Fewest::Never(Never::Confined { direction: primitive(normal) });
    }
    search
}

/// With constant matrices R_{N+1} is R_N with one more block, so one pass gives every rank.
fn nested(ranges: &Ranges, horizon: usize) -> Search {
    let (plant, end) = (ranges.exact.plant, ranges.end);
    let (dimension, settles_after) = (plant.dimension(end), plant.settles_after(end));
    let limit = settles_after.unwrap_or(plant.search_limit(horizon));
    let mut at_least = Vec::new();
    // The modular ranks only save work: if they fail, exact elimination finds every rank.
    let _ = modular_ranks(ranges, limit, &mut at_least);
    let modular_full = at_least.iter().position(|&rank| rank == dimension);
    let ceiling = if modular_full.is_some() { dimension } else { ranges.ceiling() };
    let (mut ranks, mut span) = (Vec::new(), Span::new(dimension));
    let finished = exact_ranks(ranges, limit, ceiling, &at_least, &mut ranks, &mut span).is_ok();
    let mut search = Search::from_counts(ranks, dimension);
    let last = search.counts.last().copied().unwrap_or(0);
    if last < dimension {
        if let Some(at) = modular_full {
            search.fewest = Fewest::AtMost(at + 1);
        } else if let (true, Some(steps), Some(normal)) =
            (finished && last < ceiling, settles_after, span.normals().next())
        {
            search.fewest = Fewest::Never(Never::Settled { steps, direction: primitive(normal) });
        }
    }
    if last == ceiling || (finished && settles_after.is_some()) {
        search.settled(horizon)
    } else {
        search
    }
}

/// The ranks modulo a prime, which the true ones are at least.
fn modular_ranks(ranges: &Ranges, limit: usize, ranks: &mut Vec<usize>) -> Result<(), Halted> {
    let lifted = &ranges.modular;
    let (mut span, mut blocks) =
        (ModularSpan::new(lifted.arithmetic), Blocks::new(lifted, ranges.end, limit)?);
    while ranks.len() < limit && span.rank() < lifted.plant.dimension(ranges.end) {
        let (block, known) = (blocks.next_block()?, span.rank());
        for input in 0..block.rows() {
            span.add(block.row(input), lifted.budget)?;
        }
        ranks.push(span.rank());
        if span.rank() == known && ranks.len() > 2 && known == ranges.ceiling() {
            break;
        }
    }
    Ok(())
}

/// The true ranks. Each lies between the modular rank and the one before plus the number of inputs, and exact
/// elimination runs only where those bounds differ. If the rank stays below `ceiling` it runs to the limit, which
/// gives a direction that is never reached.
fn exact_ranks(
    ranges: &Ranges,
    limit: usize,
    ceiling: usize,
    at_least: &[usize],
    ranks: &mut Vec<usize>,
    span: &mut Span,
) -> Result<(), Halted> {
    let lifted = &ranges.exact;
    let (mut blocks, mut eliminated) = (Blocks::new(lifted, ranges.end, limit)?, 0);
    let mut rank = 0;
    while ranks.len() < limit && rank < ceiling {
        let at_most = ceiling.min(rank + lifted.plant.inputs);
        let needs_direction = ranks.len() + 1 == limit && at_most < ceiling;
        rank = if at_least.get(ranks.len()) == Some(&at_most) && !needs_direction {
            at_most
        } else {
            while eliminated <= ranks.len() {
                let block = blocks.next_block()?.numerators;
                for input in 0..block.rows() {
                    span.add(block.row(input), lifted.budget)?;
                }
                eliminated += 1;
            }
            span.rank()
        };
        ranks.push(rank);
    }
    Ok(())
}
