//! The kinds of system, and changing between them.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::{Goal, Of, System};

use super::{Dimension, Sizes};
use crate::session::Draft;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Discrete,
    Interval,
    Transfer,
    Impulse,
    Continuous,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Discrete, Self::Interval, Self::Transfer, Self::Impulse, Self::Continuous];

    pub fn of(problem: &Problem) -> Self {
        match problem.system {
            System::Interval(_) => Self::Interval,
            System::Transfer(_) => Self::Transfer,
            System::Impulse(_) => Self::Impulse,
            System::Continuous(_) => Self::Continuous,
            _ => Self::Discrete,
        }
    }

    /// As the problem file spells it.
    pub fn name(self) -> &'static str {
        ["discrete", "interval", "transfer", "impulse", "continuous"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Discrete time", "Interval family", "Transfer matrix", "Impulse matrix", "Continuous time"]
            [self as usize]
    }

    /// The sizes that the user sets.
    pub(in crate::editor) fn dimensions(self) -> &'static [Dimension] {
        use Dimension::{Delays, InputDelays, Inputs, Outputs, States, Terms};
        match self {
            Self::Discrete | Self::Continuous => &[States, Delays, Inputs, InputDelays],
            Self::Interval => &[States, Delays],
            Self::Transfer => &[Outputs, Inputs],
            Self::Impulse => &[Outputs, Inputs, Terms],
        }
    }

    /// A small problem of this kind to start from.
    pub fn starter(self) -> Option<Problem> {
        let text = match self {
            Self::Discrete => include_str!("starters/discrete.json"),
            Self::Interval => include_str!("starters/interval.json"),
            Self::Transfer => include_str!("starters/transfer.json"),
            Self::Impulse => include_str!("starters/impulse.json"),
            Self::Continuous => include_str!("starters/continuous.json"),
        };
        Problem::from_json(text).ok()
    }
}

/// The goal, which the problem is given if it has none.
pub(crate) fn goal_mut(problem: &mut Problem) -> &mut Goal {
    let has_state = Sizes::of(problem)[Dimension::States] > 0;
    problem.goal.get_or_insert_with(|| {
        let mut goal = Goal::default();
        goal.of = if has_state { Of::State } else { Of::Output };
        goal.steps = "10".into();
        goal
    })
}

/// Puts the problem aside, and takes up the last one of another kind or else a new one.
pub(crate) fn switch_kind(draft: &mut Draft, kind: Kind) {
    let spare = Arc::make_mut(&mut draft.spare);
    let known = spare.kinds.iter().position(|(problem, _)| Kind::of(problem) == kind);
    let next = known.map(|index| spare.kinds.remove(index));
    let Some((mut next, automatic_bounds)) = next.or_else(|| Some((kind.starter()?, true))) else {
        return;
    };
    let present = Problem::clone(&draft.problem);
    for (name, parameter) in &present.parameters {
        next.parameters.insert(name.clone(), parameter.clone());
    }
    // What the user has written about their work goes with them; an example's own text does not.
    if known.is_none() && draft.described {
        next.title.clone_from(&present.title);
        next.notes.clone_from(&present.notes);
        next.source.clone_from(&present.source);
    }
    spare.kinds.push((present, draft.automatic_bounds));
    draft.problem = Arc::new(next);
    draft.automatic_bounds = automatic_bounds;
}
