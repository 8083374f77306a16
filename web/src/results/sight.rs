//! One result as the views look at it, and the names and colours of its variables.

use delaylab::algebra::to_f64;
use delaylab_io::problem::{Of, System};
use delaylab_io::report::{Number, Reach, Search, Steering, Table, Verdict};
use delaylab_io::{Problem, Report, Stage};

use crate::plots::{Ink, numerals};

/// The most characters of a variable's name that a legend or a heading takes.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub problem: &'a Problem,
    pub report: &'a Report,
    pub stage: Stage,
    pub decimals: bool,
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
        self.letter().to_owned() + &numerals::subscript(index + 1)
    }
}

/// The motion that the plots show.
pub struct Motion<'a> {
    pub cause: Cause,
    pub inputs: &'a Table,
    pub states: &'a Table,
    pub outputs: &'a Table,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The cheapest input that reaches the target.
    Optimum,
    /// The cheapest input that reaches the point nearest to it.
    Nearest,
    /// An input that seems to reach the target, without proof.
    Unconfirmed,
    /// The history alone.
    History,
}

impl<'a> Sight<'a> {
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

    pub fn ink(self, variable: Variable, index: usize) -> Ink {
        let model = &self.report.model;
        let before = match variable {
            Variable::Input => model.states,
            Variable::Output if !self.outputs_are_states() => model.states + model.inputs,
            Variable::State | Variable::Output => 0,
        };
        Ink::Variable(before + index)
    }

    pub fn outputs_are_states(self) -> bool {
        let matrices = match &self.problem.system {
            System::Discrete(system) => &system.matrices,
            System::Continuous(system) => &system.matrices,
            _ => return false,
        };
        matrices.c.is_none() && matrices.d.is_none()
    }

    /// Whether a realization is sought, as it is for a single transfer function.
    pub fn seeks_realization(self) -> bool {
        let model = &self.report.model;
        model.kind == "transfer" && model.inputs == 1 && model.outputs == 1
    }

    pub fn number(self, number: &Number) -> String {
        numerals::show(number, self.decimals)
    }

    pub fn vector(self, numbers: &[Number]) -> String {
        numerals::vector(numbers, self.decimals)
    }

    pub fn steering(self) -> Option<&'a Steering> {
        self.report.steering.as_ref()
    }

    /// What the goal steers; without a goal, the state if there is one.
    pub fn steered(self) -> Variable {
        let of_output = self.problem.goal.as_ref().is_some_and(|goal| goal.of == Of::Output);
        if of_output || self.report.model.states == 0 { Variable::Output } else { Variable::State }
    }

    pub fn reach(self, variable: Variable) -> Option<&'a Reach> {
        let both = self.report.reachability.as_ref()?;
        if variable == Variable::State { both.state.as_ref() } else { both.output.as_ref() }
    }

    /// The search that answers for the goal's inputs, and whether it is the nonnegative one.
    pub fn search(self) -> Option<(&'a Search, bool)> {
        let reach = self.reach(self.steered())?;
        let nonnegative =
            reach.nonnegative.as_ref().filter(|_| self.bounds()[0].is_some_and(|min| min >= 0.0));
        Some((nonnegative.unwrap_or(&reach.free), nonnegative.is_some()))
    }

    /// The lower and upper bound on the inputs.
    pub fn bounds(self) -> [Option<f64>; 2] {
        if let Some(steering) = self.steering() {
            return [&steering.min, &steering.max].map(|bound| bound.as_ref().map(Number::to_f64));
        }
        // Only a report with a target repeats the bounds.
        let bounded =
            self.problem.goal.as_ref().is_some_and(|goal| goal.min.is_some() || goal.max.is_some());
        let goal = bounded.then(|| delaylab_io::check(self.problem).ok()?.goal).flatten();
        goal.map_or([None; 2], |goal| [goal.bounds.min(), goal.bounds.max()].map(|b| b.map(to_f64)))
    }

    pub fn motion(self) -> Option<Motion<'a>> {
        if let Some(best) = self.steering().filter(|steering| !steering.inputs.is_empty()) {
            let (inputs, states, outputs) = (&best.inputs, &best.states, &best.outputs);
            let cause =
                if best.verdict == Verdict::Yes { Cause::Optimum } else { Cause::Unconfirmed };
            return Some(Motion { cause, inputs, states, outputs });
        }
        let (cause, path) = match self.steering().and_then(|steering| steering.nearest.as_ref()) {
            Some(nearest) => (Cause::Nearest, &nearest.trajectory),
            None => (Cause::History, self.report.free_response.as_ref()?),
        };
        Some(Motion { cause, inputs: &path.inputs, states: &path.states, outputs: &path.outputs })
    }

    /// Whether a listing whose key holds `word` waits to be asked for.
    pub fn defers(self, word: &str) -> bool {
        self.report.deferred.iter().any(|key| key.contains(word))
    }
}

pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
