//! The sizes that named matrices give a state model, and whether they agree.

use std::collections::BTreeMap;

use super::places::{Place, shown};
use crate::paste::role::Symbol;
use crate::paste::rows::Read;
use crate::paste::variable::Variable;
use crate::problem::{Grid, Matrices};
use crate::{Code, InputError, limits};

/// The sizes of a state model. Those that are None stay as they are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    pub states: usize,
    pub inputs: Option<usize>,
    /// The rows of C, which the model then has.
    pub outputs: Option<usize>,
    pub delays: Option<usize>,
    pub input_delays: Option<usize>,
}

fn shape(grid: &Grid) -> (usize, usize) {
    (grid.len(), grid.first().map_or(0, Vec::len))
}

pub(super) fn is_zero(grid: &Grid) -> bool {
    grid.iter().flatten().all(|entry| entry.0.parse() == Ok(0.0) && !entry.0.contains(['e', 'E']))
}

fn zeros((rows, columns): (usize, usize)) -> Grid {
    vec![vec!["0".into(); columns]; rows]
}

/// Finds the sizes, turns flat vectors the right way, and puts zeros between the delays that are given.
///
/// A single number or a starting state that does not fit is moved to `faults`. Any other misfit is refused.
pub(super) fn fit(
    matrices: &mut BTreeMap<Place, Grid>,
    faults: &mut BTreeMap<Place, InputError>,
    chosen: &BTreeMap<Place, &Variable>,
    present: &Matrices,
) -> Read<Sizes> {
    let states = states(matrices, present);
    let (mut inputs, mut outputs) = (None, None);
    for (place, grid) in std::mem::take(matrices) {
        let (rows, columns) = shape(&grid);
        let length = (rows.min(columns) == 1).then_some(rows.max(columns));
        let wanted = match place.symbol {
            Symbol::A => (states, states),
            Symbol::B => {
                (states, inputs.unwrap_or(if length == Some(states) { 1 } else { columns }))
            }
            Symbol::C => (if length == Some(states) { 1 } else { rows }, states),
            // `D = 0` stands for a zero matrix of any size.
            Symbol::D if length == Some(1) && is_zero(&grid) => {
                matrices.insert(place, grid);
                continue;
            }
            Symbol::D => {
                let unless_given = if present.c.is_some() { rows } else { states };
                (outputs.unwrap_or(unless_given), inputs.unwrap_or(columns))
            }
            Symbol::Start => (states, 1),
        };
        let is_flat_fit = wanted.0.min(wanted.1) == 1 && length == Some(wanted.0.max(wanted.1));
        if (rows, columns) != wanted && !is_flat_fit {
            let name = shown(&chosen[&place].name);
            let fault = Code::WrongShape.whole(format!(
                "{name}: it is {rows}×{columns}, where {}×{} would fit",
                wanted.0, wanted.1
            ));
            if length != Some(1) && place.symbol != Symbol::Start {
                return Err(fault);
            }
            faults.insert(place, fault);
            continue;
        }
        if matches!(place.symbol, Symbol::B | Symbol::D) {
            inputs = Some(wanted.1);
        }
        if place.symbol == Symbol::C || (place.symbol == Symbol::D && present.c.is_some()) {
            outputs = outputs.or(Some(wanted.0));
        }
        matrices.insert(place, grid.concat().chunks(wanted.1).map(<[_]>::to_vec).collect());
    }
    let delays = last_delay(matrices, Symbol::A, present.a.len())?;
    let input_delays = last_delay(matrices, Symbol::B, present.b.len())?;
    if states * delays.map_or(present.a.len(), |delays| delays + 1) > limits::STACKED_STATES {
        let cause = format!(
            "{states} states with this many delays pass the limit n(h+1) ≤ {}",
            limits::STACKED_STATES
        );
        return Err(Code::TooLarge.whole(cause));
    }
    fill_gaps(matrices, Symbol::A, present.a.len(), delays, (states, states));
    fill_gaps(matrices, Symbol::B, present.b.len(), input_delays, (states, inputs.unwrap_or(0)));
    Ok(Sizes { states, inputs, outputs, delays, input_delays })
}

/// The number of states, from the first matrix that tells it. A flat vector tells it by its length.
fn states(matrices: &BTreeMap<Place, Grid>, present: &Matrices) -> usize {
    let told = |(place, grid): (&Place, &Grid)| match (place.symbol, shape(grid)) {
        (Symbol::D, _) => None,
        (Symbol::A, (rows, _)) => Some(rows),
        (_, (1, length) | (length, 1)) => Some(length),
        (Symbol::B | Symbol::Start, (rows, _)) => Some(rows),
        (Symbol::C, (_, columns)) => Some(columns),
    };
    matrices.iter().find_map(told).unwrap_or_else(|| present.a.first().map_or(1, Vec::len))
}

/// The last delay of a series that is given. With its first matrix it replaces the `present` ones, and
/// otherwise it adds to them.
fn last_delay(
    matrices: &BTreeMap<Place, Grid>,
    symbol: Symbol,
    present: usize,
) -> Read<Option<usize>> {
    let Some(last) = matrices.keys().rfind(|place| place.symbol == symbol) else { return Ok(None) };
    if last.delay > limits::DELAYS {
        return Err(
            Code::TooLarge.whole(format!("{last} passes the limit of {} delays", limits::DELAYS))
        );
    }
    let replaces = matrices.contains_key(&Place::of(symbol));
    Ok(Some(if replaces { last.delay } else { last.delay.max(present.saturating_sub(1)) }))
}

fn fill_gaps(
    matrices: &mut BTreeMap<Place, Grid>,
    symbol: Symbol,
    present: usize,
    last: Option<usize>,
    shape: (usize, usize),
) {
    let first = if matrices.contains_key(&Place::of(symbol)) { 0 } else { present };
    for delay in first..last.unwrap_or(0) {
        matrices.entry(Place { symbol, delay }).or_insert_with(|| zeros(shape));
    }
}
