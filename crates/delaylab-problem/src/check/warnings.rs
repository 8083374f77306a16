//! The keys that are accepted, but have no effect on this kind of system.

use super::Model;
use super::shapes::Sizes;
use crate::problem::{Of, System};
use crate::{Place, Problem, Warning};

pub(super) fn of(problem: &Problem, model: &Model, sizes: &Sizes) -> Vec<Warning> {
    let kind = match model {
        Model::Interval(_) => "an interval family",
        _ if sizes.inputs == 0 => "a system without B",
        Model::Discrete(_) => "a discrete system",
        Model::Transfer(_) => "a transfer matrix",
        Model::Impulse(_) => "an impulse matrix",
        Model::Continuous(_) => "a continuous system",
        Model::ContinuousTransfer(_) => "a transfer function in s",
        Model::ContinuousTransferMatrix(_) => "a transfer matrix in s",
    };
    let mut warnings = Vec::new();
    let mut warn = |keys: &[(&str, bool)], reason: &str| {
        let given = keys.iter().filter(|(_, is_given)| *is_given);
        let cause = format!("has no effect, as {reason}");
        warnings.extend(given.map(|(key, _)| Warning::new(Place::key(*key), &cause)));
    };
    let Problem { names, initial, .. } = problem;
    let has_any = |names: &[String]| names.iter().any(|name| !name.is_empty());
    if sizes.states == 0 {
        let keys = [
            ("names.states", has_any(&names.states)),
            ("initial.x", !initial.x.is_empty()),
            ("initial.u", !initial.u.is_empty()),
        ];
        warn(&keys, &format!("{kind} has no state and starts from rest"));
    }
    let (x_of_t, u_of_t) = (initial.x_of_t.is_some(), initial.u_of_t.is_some());
    if matches!(model, Model::Continuous(_)) {
        warn(&[("initial.x", x_of_t && !initial.x.is_empty())], "initial.x_of_t is the history");
        warn(&[("initial.u", u_of_t && !initial.u.is_empty())], "initial.u_of_t is the history");
        warn(&[("initial.u_of_t", u_of_t && sizes.past_inputs == 0)], "no input is delayed");
    } else {
        let keys = [("initial.x_of_t", x_of_t), ("initial.u_of_t", u_of_t)];
        warn(&keys, "only a continuous state model has a history in t");
    }
    if sizes.inputs == 0 {
        let is_family = matches!(model, Model::Interval(_));
        let keys = [
            ("system.D", problem.system.matrices().is_some_and(|it| it.d.is_some())),
            ("input", problem.input.is_some()),
            ("names.inputs", has_any(&names.inputs)),
            ("names.outputs", is_family && has_any(&names.outputs)),
            ("initial.u", !initial.u.is_empty()),
        ];
        warn(&keys, &format!("{kind} has no inputs{}", if is_family { " or outputs" } else { "" }));
    }
    if let Some(goal) = problem.goal.as_ref().filter(|_| sizes.inputs == 0) {
        let keys = [
            ("goal.of", sizes.states > 0 && goal.of == Of::Output),
            ("goal.target", goal.target.is_some()),
            ("goal.weight", goal.weight.is_some()),
            ("goal.min", goal.min.is_some() || goal.min_each.is_some()),
            ("goal.max", goal.max.is_some() || goal.max_each.is_some()),
        ];
        warn(&keys, &format!("{kind} is not steered"));
    }
    if problem.goal.as_ref().is_some_and(|goal| goal.time.is_some() && goal.has_steps()) {
        match model.is_continuous() {
            true => warn(&[("goal.steps", true)], "goal.time is the horizon"),
            false => warn(&[("goal.time", true)], &format!("{kind} counts time in steps")),
        }
    }
    let is_realized = match model {
        Model::Discrete(system) => {
            sizes.inputs > 0 && system.order().is_none() && !system.is_time_varying()
        }
        Model::Continuous(_) => sizes.inputs > 0,
        Model::Transfer(_) | Model::ContinuousTransfer(_) | Model::ContinuousTransferMatrix(_) => {
            true
        }
        Model::Impulse(_) | Model::Interval(_) => false,
    };
    let reason = "only a transfer matrix is realized, or a constant state model with inputs and without an order";
    warn(&[("realize", problem.realize.is_some() && !is_realized)], reason);
    let has_poles = sizes.inputs > 0
        && match model {
            Model::Discrete(system) => {
                !system.is_time_varying() && system.order().is_none_or(|order| order.is_one())
            }
            _ => matches!(model, Model::Continuous(_)),
        };
    let reason = "poles are placed only in a state model with inputs, constant matrices and no fractional order";
    warn(&[("feedback", problem.feedback.is_some() && !has_poles)], reason);
    warnings
}

impl Warning {
    /// Takes the key that has no effect out of the problem. Returns whether the warning is about such a key.
    #[doc(hidden)]
    pub fn remove_key(&self, problem: &mut Problem) -> bool {
        match (self.place.key.as_str(), &mut problem.goal) {
            ("names.states", _) => problem.names.states.clear(),
            ("names.inputs", _) => problem.names.inputs.clear(),
            ("names.outputs", _) => problem.names.outputs.clear(),
            ("initial.x", _) => problem.initial.x.clear(),
            ("initial.u", _) => problem.initial.u.clear(),
            ("initial.x_of_t", _) => problem.initial.x_of_t = None,
            ("initial.u_of_t", _) => problem.initial.u_of_t = None,
            ("feedback", _) => problem.feedback = None,
            ("input", _) => problem.input = None,
            ("realize", _) => problem.realize = None,
            ("system.D", _) => match &mut problem.system {
                System::Discrete(system) => system.matrices.d = None,
                System::Continuous(system) => system.matrices.d = None,
                _ => return false,
            },
            ("system.delay", _) => match &mut problem.system {
                System::Transfer(system) => system.delay = None,
                _ => return false,
            },
            ("goal.steps", Some(goal)) => goal.steps.0.clear(),
            ("goal.time", Some(goal)) => goal.time = None,
            ("goal.of", Some(goal)) => goal.of = Of::State,
            ("goal.target", Some(goal)) => goal.target = None,
            ("goal.weight", Some(goal)) => goal.weight = None,
            ("goal.min", Some(goal)) => (goal.min, goal.min_each) = (None, None),
            ("goal.max", Some(goal)) => (goal.max, goal.max_each) = (None, None),
            _ => return false,
        }
        true
    }
}
