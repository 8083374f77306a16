//! Changes of size. What no longer fits is put aside, and comes back when there is room again.

use std::sync::Arc;

use delaylab_io::problem::Grid;
use delaylab_io::{Problem, limits};

use super::sizes::shape_of;
use super::{Dimension, Kind, Series, Sizes, Slot};
use crate::session::{Draft, Spare};

impl Spare {
    /// Notes a matrix's entries, and keeps any earlier ones that lie beyond its edges.
    fn keep(&mut self, problem: &Problem, slot: Slot) {
        let key = slot.spare_key(problem);
        let mut grid = slot.read(problem);
        if let Some(index) = self.grids.iter().position(|(known, _)| *known == key) {
            for (index, old) in self.grids.swap_remove(index).1.into_iter().enumerate() {
                match grid.get_mut(index) {
                    Some(row) => row.extend(old.into_iter().skip(row.len())),
                    None => grid.push(old),
                }
            }
        }
        self.grids.push((key, grid));
    }

    fn find(&self, problem: &Problem, slot: Slot) -> Option<&Grid> {
        let key = slot.spare_key(problem);
        self.grids.iter().find(|(known, _)| *known == key).map(|(_, grid)| grid)
    }

    /// A matrix for these sizes, of the entries that it last had.
    fn recall(&self, problem: &Problem, slot: Slot, sizes: Sizes) -> Grid {
        let kept = self.find(problem, slot);
        slot.filled(slot.shape(problem, sizes), &|cell| {
            let entry = kept.and_then(|grid| grid.get(cell.row)?.get(cell.column));
            entry.cloned().unwrap_or_else(|| cell.default_text().into())
        })
    }
}

/// Gives every matrix and vector the shape that these sizes ask for.
pub(crate) fn resize(draft: &mut Draft, sizes: Sizes) {
    let before = draft.problem.clone();
    let (kind, old_sizes) = (Kind::of(&before), Sizes::of(&before));
    let spare = Arc::make_mut(&mut draft.spare);
    let problem = Arc::make_mut(&mut draft.problem);
    let mut slots = Slot::all(&before);
    slots.retain(|slot| slot.is_given(&before));
    slots.iter().for_each(|&slot| spare.keep(&before, slot));
    for series in Series::ALL {
        let is_history = matches!(series, Series::PastStates | Series::PastInputs);
        let added = series.length(kind, old_sizes)..series.length(kind, sizes);
        let added = added.map(|index| Slot::In(series, index));
        slots.extend(added.filter(|&slot| !is_history || spare.find(&before, slot).is_some()));
        Slot::In(series, 0).write(problem, None);
    }
    for slot in slots {
        if !matches!(slot, Slot::In(series, index) if index >= series.length(kind, sizes)) {
            slot.write(problem, Some(spare.recall(&before, slot, sizes)));
        }
    }
}

/// Leaves out an optional matrix.
pub(crate) fn put_aside(draft: &mut Draft, slot: Slot) {
    if slot.is_given(&draft.problem) {
        if slot == Slot::C {
            // The outputs become the states, and the target must follow them.
            let mut sizes = Sizes::of(&draft.problem);
            sizes[Dimension::Outputs] = sizes[Dimension::States];
            resize(draft, sizes);
        } else {
            Arc::make_mut(&mut draft.spare).keep(&draft.problem, slot);
        }
        slot.write(draft.problem_mut(), None);
    }
}

/// Gives the problem an optional matrix, with the entries that it last had.
pub(crate) fn include(draft: &mut Draft, slot: Slot) {
    if !slot.is_given(&draft.problem) {
        let mut sizes = Sizes::of(&draft.problem);
        let grid = draft.spare.recall(&draft.problem, slot, sizes);
        slot.write(draft.problem_mut(), Some(grid));
        if slot == Slot::C {
            let rows =
                draft.spare.find(&draft.problem, slot).map_or(sizes[Dimension::States], Vec::len);
            sizes[Dimension::Outputs] = rows.min(limits::OUTPUTS);
            resize(draft, sizes);
        }
    }
}

/// Replaces a whole matrix and resizes the rest to fit it, or says why that cannot be done.
pub(crate) fn put_matrix(draft: &mut Draft, slot: Slot, mut grid: Grid) -> Result<(), String> {
    let (rows, columns) = shape_of(Some(&grid));
    let refusal = |why: &str| Err(format!("{} cannot be {rows}×{columns}: {why}.", slot.name()));
    let has_other_rows = rows != Sizes::of(&draft.problem)[Dimension::Outputs];
    if slot == Slot::C || (slot == Slot::D && has_other_rows) {
        include(draft, Slot::C);
    }
    include(draft, slot);
    let states = Sizes::of(&draft.problem)[Dimension::States];
    let wanted = match slot.dimensions(&draft.problem) {
        (down, Some(across)) if down == across && rows != columns => {
            return refusal("it is square");
        }
        // A flat vector with an entry for each state is meant for this system, whichever way it lies.
        (down, Some(across))
            if states > 1
                && ((down, rows, columns) == (Dimension::States, 1, states)
                    || (across, rows, columns) == (Dimension::States, states, 1)) =>
        {
            grid = grid.concat().chunks(rows).map(<[_]>::to_vec).collect();
            vec![(down, columns), (across, rows)]
        }
        (down, Some(across)) => vec![(down, rows), (across, columns)],
        (_, None) if rows > 1 && columns > 1 => return refusal("it is one row or one column"),
        (down, None) => {
            grid = grid.concat().into_iter().map(|entry| vec![entry]).collect();
            vec![(down, grid.len())]
        }
    };
    let mut sizes = Sizes::of(&draft.problem);
    for (dimension, size) in wanted {
        let allowed = sizes.allowed(dimension);
        if !allowed.contains(&size) {
            let limit = format!("the limit is {} {}", allowed.end(), dimension.name());
            let by_delays = dimension == Dimension::States && *allowed.end() < limits::STATES;
            return refusal(&(limit + if by_delays { " with this many delays" } else { "" }));
        }
        sizes[dimension] = size;
    }
    resize(draft, sizes);
    slot.write(draft.problem_mut(), Some(grid));
    Ok(())
}
