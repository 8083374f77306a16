//! One result as the views see it, and the names and colours of its variables.

use delaylab::algebra::to_f64;
use delaylab_io::problem::Of;
use delaylab_io::report::{Number, Reach, Steering};
use delaylab_io::{Problem, Report, Stage};
use delaylab_report::document::{outputs_are_states, subscript};

use crate::plots::Colour;
use crate::session::Solved;

/// The most characters of a variable's name that a legend or a heading takes.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Copy)]
pub struct ReportView<'a> {
    pub problem: &'a Problem,
    pub report: &'a Report,
    pub stage: Stage,
    /// The input whose step or impulse response is wanted, from 0.
    pub input: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Input,
    State,
    Output,
}

impl Variable {
    pub fn letter(self) -> &'static str {
        match self {
            Self::State => "x",
            Self::Input => "u",
            Self::Output => "y",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::State => "state",
            Self::Input => "input",
            Self::Output => "output",
        }
    }

    /// Such as `x₂`, for the index 1.
    pub fn symbol(self, index: usize) -> String {
        self.letter().to_owned() + &subscript(index + 1)
    }
}

impl<'a> ReportView<'a> {
    pub fn new(solved: &'a Solved, input: usize) -> Self {
        let input = input.min(solved.report.model.inputs.saturating_sub(1));
        Self { problem: &solved.problem, report: &solved.report, stage: solved.stage, input }
    }

    pub fn count(self, variable: Variable) -> usize {
        let model = &self.report.model;
        match variable {
            Variable::State => model.states,
            Variable::Input => model.inputs,
            Variable::Output => model.outputs,
        }
    }

    /// What the problem calls a variable; empty if nothing.
    pub fn name(self, variable: Variable, index: usize) -> String {
        let names = &self.problem.names;
        let list = match variable {
            Variable::Output if !names.outputs.is_empty() || !self.outputs_are_states() => {
                &names.outputs
            }
            Variable::State | Variable::Output => &names.states,
            Variable::Input => &names.inputs,
        };
        shortened(list.get(index).map_or("", |name| name.trim()), LONGEST_NAME)
    }

    /// The symbol, and the name if there is one.
    pub fn label(self, variable: Variable, index: usize) -> String {
        format!("{} {}", variable.symbol(index), self.name(variable, index)).trim_end().to_owned()
    }

    pub fn colour(self, variable: Variable, index: usize) -> Colour {
        let model = &self.report.model;
        let before = match variable {
            Variable::Input => model.states,
            Variable::Output if !self.outputs_are_states() => model.states + model.inputs,
            Variable::State | Variable::Output => 0,
        };
        Colour::Variable(before + index)
    }

    pub fn outputs_are_states(self) -> bool {
        outputs_are_states(&self.problem.system)
    }

    /// Whether the problem says how far to look: a number of steps, or a time.
    pub fn has_horizon(self) -> bool {
        self.report.model.steps.is_some() || self.report.model.time.is_some()
    }

    pub fn steering(self) -> Option<&'a Steering> {
        self.report.steering.as_ref()
    }

    /// What the goal steers; without a goal, the state if there is one.
    pub fn steered(self) -> Variable {
        match self.report.steered_end(self.problem) {
            Of::State => Variable::State,
            Of::Output => Variable::Output,
        }
    }

    pub fn reach(self, variable: Variable) -> Option<&'a Reach> {
        self.report.reach(if variable == Variable::State { Of::State } else { Of::Output })
    }

    /// The lower and the upper bound of each input.
    pub fn bounds(self) -> Vec<[Option<f64>; 2]> {
        let inputs = 0..self.report.model.inputs;
        if let Some(steering) = self.steering() {
            let of_input = |input| steering.bounds_of(input).map(|bound| bound.map(Number::to_f64));
            return inputs.map(of_input).collect();
        }
        // Only a report with a target repeats the bounds.
        let goal = delaylab_io::check(self.problem).ok().and_then(|checked| checked.goal);
        let bounds = goal.map(|goal| goal.bounds).unwrap_or_default();
        let pair = |it: &delaylab::system::Bounds| [it.min(), it.max()].map(|b| b.map(to_f64));
        inputs.map(|input| pair(bounds.of_input(input))).collect()
    }
}

pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
