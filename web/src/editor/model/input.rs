//! The user's own input: its usual shapes, and values that come from a plot, a paste or the optimum.

use delaylab_io::problem::{Entry, Grid};
use delaylab_io::report::{Number, Table};
use delaylab_io::{Problem, limits};
use delaylab_report::document::numerals::round;

use super::reshape::{include, remove, resize};
use super::sizes::{Dimension, Sizes, shape_of};
use super::slot::{Series, Slot};
use super::time::is_continuous;
use crate::session::Draft;

/// A longer fraction is no use in a cell, and is rounded to `DIGITS`.
const LONGEST_ENTRY: usize = 60;
const DIGITS: usize = 12;

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Step,
    Pulse,
    Doses,
}

impl Shape {
    pub const ALL: [Self; 3] = [Self::Step, Self::Pulse, Self::Doses];

    pub fn name(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Pulse => "pulse",
            Self::Doses => "doses",
        }
    }

    /// The listed values of the first input, and its formula after them.
    fn parts(self, is_continuous: bool) -> (&'static [&'static str], &'static str) {
        match (self, is_continuous) {
            (Self::Step, _) => (&[], "1"),
            (Self::Pulse, false) => (&["1"], "0"),
            (Self::Pulse, true) => (&[], "step(1-t)"),
            (Self::Doses, false) => (&[], "cycle(1,0,0,0)"),
            (Self::Doses, true) => (&[], "step(1-mod(t,4))"),
        }
    }
}

/// The first input takes the shape, and the others rest.
pub(crate) fn give_shape(problem: &mut Problem, shape: Shape) {
    let inputs = Sizes::of(problem)[Dimension::Inputs];
    let row = |first: &str| (0..inputs).map(|i| if i == 0 { first } else { "0" }.into()).collect();
    let (listed, later) = shape.parts(is_continuous(problem));
    let input = problem.input.get_or_insert_default();
    (input.first, input.then) = (listed.iter().map(|it| row(it)).collect(), Some(row(later)));
}

/// Gives the problem the formulas that it last had, or else a step.
pub(crate) fn include_input(draft: &mut Draft) {
    include(draft, Slot::LaterInputs);
    if Slot::LaterInputs.read(&draft.problem).concat().iter().all(|entry| entry.0 == "0") {
        give_shape(draft.problem_mut(), Shape::Step);
    }
}

pub(crate) fn remove_input(draft: &mut Draft) {
    list(draft, 0);
    remove(draft, Slot::LaterInputs);
    draft.problem_mut().input = None;
}

fn list(draft: &mut Draft, count: usize) {
    let mut sizes = Sizes::of(&draft.problem);
    sizes[Dimension::Listed] = count;
    resize(draft, sizes);
}

fn typed(row: &[Number]) -> Vec<Entry> {
    let entry = |number: &Number| match number {
        Number::Exact(text) if text.len() <= LONGEST_ENTRY => text.clone(),
        _ => match round(number.to_f64(), DIGITS) {
            value if value == 0.0 || (1e-6..1e12).contains(&value.abs()) => value.to_string(),
            value => format!("{value:e}"),
        },
    };
    row.iter().map(entry).map(Entry).collect()
}

/// Lists these inputs, and rests after them.
pub(crate) fn follow(problem: &mut Problem, inputs: &Table) {
    let input = problem.input.get_or_insert_default();
    (input.first, input.then) = (inputs.iter().map(|row| typed(row)).collect(), None);
}

/// Sets one value. Any that the formulas gave before it are listed, as `present` has them.
pub(crate) fn set_listed(
    problem: &mut Problem,
    present: &Table,
    [step, index]: [usize; 2],
    text: &str,
) {
    let Some(input) = &mut problem.input else { return };
    let unlisted = present.iter().take(step + 1).skip(input.first.len());
    input.first.extend(unlisted.map(|row| typed(row)));
    if let Some(entry) = input.first.get_mut(step).and_then(|row| row.get_mut(index)) {
        *entry = text.into();
    }
}

/// Lists a table from this slot on, and says how many steps are then listed. It has a row for each step, or else a row for each input.
pub(crate) fn put_inputs(draft: &mut Draft, slot: Slot, mut grid: Grid) -> Result<usize, String> {
    let sizes = Sizes::of(&draft.problem);
    let (inputs, (rows, columns)) = (sizes[Dimension::Inputs], shape_of(Some(&grid)));
    let from = if let Slot::In(_, step) = slot { step } else { sizes[Dimension::Listed] };
    if columns != inputs && rows == inputs {
        grid = (0..columns).map(|k| grid.iter().map(|row| row[k].clone()).collect()).collect();
    } else if columns != inputs {
        return Err(format!(
            "The input cannot be {rows}×{columns}: it has a row for each step, and here {inputs} in each row."
        ));
    }
    let listed = from + grid.len();
    if listed > limits::STEPS {
        return Err(format!("The input is too long: the limit is {} steps.", limits::STEPS));
    }
    list(draft, from);
    for (step, row) in (from..).zip(grid) {
        Slot::In(Series::OwnInputs, step).write(draft.problem_mut(), Some(vec![row]));
    }
    Ok(listed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::model::Kind;

    fn listed(draft: &Draft) -> Vec<String> {
        let rows = &draft.problem.input.as_ref().unwrap().first;
        rows.iter().map(|row| row.iter().map(|it| &*it.0).collect::<Vec<_>>().join(" ")).collect()
    }

    #[test]
    fn each_shape_suits_each_kind_with_inputs() {
        for kind in Kind::ALL.into_iter().filter(|&kind| kind != Kind::Interval) {
            for shape in Shape::ALL {
                let mut problem = kind.starter();
                give_shape(&mut problem, shape);
                assert!(delaylab_io::check(&problem).is_ok(), "{} {}", kind.name(), shape.name());
            }
        }
    }

    #[test]
    fn a_table_is_listed_whichever_way_it_lies_and_follows_the_sizes() {
        let mut draft = Draft::with_id(Kind::Discrete.starter(), String::new());
        let mut sizes = Sizes::of(&draft.problem);
        sizes[Dimension::Inputs] = 1;
        resize(&mut draft, sizes);
        include_input(&mut draft);
        let row = vec![["1", "2", "3"].map(Entry::from).to_vec()];
        put_inputs(&mut draft, Slot::LaterInputs, row.clone()).unwrap();
        put_inputs(&mut draft, Slot::In(Series::OwnInputs, 1), row.clone()).unwrap();
        assert_eq!(listed(&draft), ["1", "1", "2", "3"]);
        let mut sizes = Sizes::of(&draft.problem);
        (sizes[Dimension::Inputs], sizes[Dimension::Listed]) = (2, 2);
        resize(&mut draft, sizes);
        assert_eq!(listed(&draft), ["1 0", "1 0"]);
        assert!(delaylab_io::check(&draft.problem).is_ok());
        assert!(put_inputs(&mut draft, Slot::LaterInputs, row).is_err());
    }
}
