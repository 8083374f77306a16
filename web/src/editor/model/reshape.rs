//! Changes of size and kind. What no longer fits is stashed, and comes back when there is room again.

use std::sync::Arc;

use delaylab_io::paste::{Filling, Variables};
use delaylab_io::problem::{Grid, Initial, Of};
use delaylab_io::{InputError, Problem, limits};

use super::access::number;
use super::history::{is_history_a_function, write_implied_ones};
use super::kind::Kind;
use super::sizes::{Dimension, Sizes, shape_of};
use super::slot::{Series, Slot, grid_from};
use super::time::is_continuous;
use crate::session::{Draft, Stash, StashedProblem};

impl Stash {
    /// Notes a matrix's entries, and keeps any earlier ones that lie beyond its edges.
    fn keep(&mut self, problem: &Problem, slot: Slot) {
        let key = slot.stash_key(problem);
        let mut grid = slot.read(problem);
        for (index, old) in self.grids.remove(&key).into_iter().flatten().enumerate() {
            match grid.get_mut(index) {
                Some(row) => row.extend(old.into_iter().skip(row.len())),
                None => grid.push(old),
            }
        }
        self.grids.insert(key, grid);
    }

    fn find(&self, problem: &Problem, slot: Slot) -> Option<&Grid> {
        self.grids.get(&slot.stash_key(problem))
    }

    /// A matrix for these sizes, of the entries that it last had.
    fn recall(&self, problem: &Problem, slot: Slot, sizes: Sizes) -> Grid {
        let kept = self.find(problem, slot);
        grid_from(slot.shape(problem, sizes), |row, column| {
            let entry = kept.and_then(|grid| grid.get(row)?.get(column));
            entry.cloned().unwrap_or_else(|| slot.default_entry(problem, row, column).into())
        })
    }
}

/// Gives every matrix and vector the shape that these sizes ask for.
pub(crate) fn resize(draft: &mut Draft, mut sizes: Sizes) {
    let has_inputs = sizes[Dimension::Inputs] > 0;
    if !has_inputs {
        (sizes[Dimension::InputDelays], sizes[Dimension::Listed]) = (0, 0);
    }
    let before = draft.problem.clone();
    let (kind, old_sizes) = (Kind::of(&before), Sizes::of(&before));
    let stash = Arc::make_mut(&mut draft.stash);
    let problem = Arc::make_mut(&mut draft.problem);
    let mut slots = Slot::all(&before);
    slots.retain(|slot| slot.is_given(&before));
    slots.iter().for_each(|&slot| stash.keep(&before, slot));
    if has_inputs && old_sizes[Dimension::Inputs] == 0 {
        let returning = [Slot::D, Slot::Target, Slot::Weight];
        slots.extend(returning.into_iter().filter(|&slot| stash.find(&before, slot).is_some()));
    } else if !has_inputs && old_sizes[Dimension::Inputs] > 0 {
        slots.extract_if(.., |slot| slot.needs_inputs()).for_each(|slot| slot.write(problem, None));
        if let Some(goal) = &mut problem.goal {
            (goal.of, goal.min, goal.max) = (Of::State, None, None);
        }
        problem.input = None;
    }
    for series in Series::ALL {
        let added = series.length(kind, old_sizes)..series.length(kind, sizes);
        let added = added.map(|index| Slot::In(series, index));
        let is_recalled =
            |slot| !is_history_a_function(&before) && stash.find(&before, slot).is_some();
        slots.extend(added.filter(|&slot| !slot.is_history() || is_recalled(slot)));
        Slot::In(series, 0).write(problem, None);
    }
    for slot in slots {
        if !matches!(slot, Slot::In(series, index) if index >= series.length(kind, sizes)) {
            slot.write(problem, Some(stash.recall(&before, slot, sizes)));
        }
    }
    // Past inputs have an effect only while some input is delayed.
    let past_inputs = Slot::InputHistory;
    if sizes[Dimension::InputDelays] == 0 {
        past_inputs.write(problem, None);
    } else if old_sizes[Dimension::InputDelays] == 0
        && is_history_a_function(&before)
        && stash.find(&before, past_inputs).is_some()
    {
        past_inputs.write(problem, Some(stash.recall(&before, past_inputs, sizes)));
    }
}

/// Leaves out an optional matrix, and stashes its entries.
pub(crate) fn remove(draft: &mut Draft, slot: Slot) {
    if slot.is_given(&draft.problem) {
        if slot == Slot::C {
            // The outputs become the states, and the target must follow them.
            let mut sizes = Sizes::of(&draft.problem);
            sizes[Dimension::Outputs] = sizes[Dimension::States];
            resize(draft, sizes);
        } else {
            Arc::make_mut(&mut draft.stash).keep(&draft.problem, slot);
        }
        slot.write(draft.problem_mut(), None);
    }
}

/// Gives the problem an optional matrix, with the entries that it last had.
pub(crate) fn include(draft: &mut Draft, slot: Slot) {
    if !slot.is_given(&draft.problem) {
        let mut sizes = Sizes::of(&draft.problem);
        let grid = draft.stash.recall(&draft.problem, slot, sizes);
        slot.write(draft.problem_mut(), Some(grid));
        if slot == Slot::C {
            let rows =
                draft.stash.find(&draft.problem, slot).map_or(sizes[Dimension::States], Vec::len);
            sizes[Dimension::Outputs] = rows.min(limits::OUTPUTS);
            resize(draft, sizes);
        }
    }
}

/// Changes a continuous history between functions of t and a vector for each delay.
///
/// Each form comes back as it was last typed. The first time, it takes the other's constants.
pub(crate) fn switch_history(draft: &mut Draft) {
    let before = draft.problem.clone();
    let to_vectors = is_history_a_function(&before);
    let stash = Arc::make_mut(&mut draft.stash);
    let problem = Arc::make_mut(&mut draft.problem);
    let histories = Slot::all(&before).into_iter().filter(|slot| slot.is_history());
    let (new, old): (Vec<_>, Vec<_>) =
        histories.partition(|slot| slot.is_function_of_time() != to_vectors);
    for slot in old.into_iter().filter(|slot| slot.is_given(&before)) {
        stash.keep(&before, slot);
    }
    problem.initial = Initial::default();
    let sizes = Sizes::of(&before);
    for slot in new
        .into_iter()
        .filter(|&slot| slot != Slot::InputHistory || sizes[Dimension::InputDelays] > 0)
    {
        let counterpart = match slot {
            Slot::StateHistory => Slot::In(Series::PastStates, 0),
            Slot::InputHistory => Slot::In(Series::PastInputs, 0),
            Slot::In(Series::PastStates, _) => Slot::StateHistory,
            _ => Slot::InputHistory,
        };
        let constant = |row, _| {
            let text = counterpart.entry(&before, row, 0);
            if number(&before, text).is_some() { text } else { "0" }.into()
        };
        let grid = match stash.find(&before, slot) {
            Some(_) => stash.recall(&before, slot, sizes),
            None => grid_from(slot.shape(&before, sizes), constant),
        };
        slot.write(problem, Some(grid));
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
    if slot.is_history() {
        write_implied_ones(draft.problem_mut());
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

/// Replaces several matrices and resizes the rest to fit them. Any other kind gives way to a state model.
pub(crate) fn put_variables(
    draft: &mut Draft,
    variables: &Variables,
) -> Result<Filling, InputError> {
    if !matches!(Kind::of(&draft.problem), Kind::Discrete | Kind::Continuous) {
        switch_kind(
            draft,
            if is_continuous(&draft.problem) { Kind::Continuous } else { Kind::Discrete },
        );
    }
    let filling = variables.fill(&draft.problem)?;
    let wanted = filling.sizes;
    if wanted.outputs.is_some() {
        include(draft, Slot::C);
    }
    let mut sizes = Sizes::of(&draft.problem);
    for (dimension, size) in [
        (Dimension::States, Some(wanted.states)),
        (Dimension::Inputs, wanted.inputs),
        (Dimension::Outputs, wanted.outputs),
        (Dimension::Delays, wanted.delays),
        (Dimension::InputDelays, wanted.input_delays),
    ] {
        sizes[dimension] = size.unwrap_or(sizes[dimension]);
    }
    resize(draft, sizes);
    filling.apply(draft.problem_mut());
    if !is_history_a_function(&draft.problem) {
        remove(draft, Slot::StateHistory);
        remove(draft, Slot::InputHistory);
    }
    Ok(filling)
}

/// Stashes the problem, and takes up the last one of another kind or else that kind's starter.
pub(crate) fn switch_kind(draft: &mut Draft, kind: Kind) {
    let present = Problem::clone(&draft.problem);
    let stashed = &mut Arc::make_mut(&mut draft.stash).problems;
    let mut next = match stashed.iter().position(|it| Kind::of(&it.problem) == kind) {
        Some(index) => stashed.remove(index),
        None => {
            let mut problem = kind.starter();
            // What the user has written about their work goes with them; an example's own text does not.
            if draft.described {
                problem.title.clone_from(&present.title);
                problem.notes.clone_from(&present.notes);
                problem.source.clone_from(&present.source);
            }
            StashedProblem { problem, automatic_bounds: true }
        }
    };
    next.problem.parameters.extend(present.parameters.clone());
    stashed.push(StashedProblem { problem: present, automatic_bounds: draft.automatic_bounds });
    draft.problem = Arc::new(next.problem);
    draft.automatic_bounds = next.automatic_bounds;
}
