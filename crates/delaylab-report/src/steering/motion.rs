//! The one motion that plots, tables and exports show, and what it is called.

use super::keys::{Steering, Trajectory};
use crate::number::Table;
use crate::simulation::keys::Simulation;
use crate::verdict::Verdict;

/// Inputs u(0) … u(N−1), with the states and outputs that they cause.
pub struct Motion<'a> {
    pub cause: Cause,
    /// In continuous time, the instant of each row. Empty in discrete time.
    pub times: &'a [f64],
    pub inputs: &'a Table,
    pub states: &'a Table,
    pub outputs: &'a Table,
    /// Why it ends before N, if it does.
    pub stopped: Option<&'a str>,
}

/// What drives a motion.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The cheapest input that reaches the target.
    Optimum,
    /// An input that seems to reach the target, without proof.
    Unproved,
    /// An input that reaches the point nearest to a target that is out of reach.
    Nearest,
    /// The history alone.
    History,
    /// The user's own input.
    Own,
}

impl Cause {
    /// The name of the input.
    pub fn caption(self) -> &'static str {
        match self {
            Self::Optimum => "The input of least energy",
            Self::Unproved => "The best input found, without proof",
            Self::Nearest => "The input to the nearest reachable point",
            Self::History => "No input",
            Self::Own => "Your own input",
        }
    }

    /// What a reader of the motion must know, unless it simply leads to the target.
    pub fn caveat(self) -> Option<&'static str> {
        match self {
            Self::Optimum | Self::Own => None,
            Self::Unproved => Some("It is not proved that this reaches the target exactly."),
            Self::Nearest => Some("This ends at the nearest reachable point, not at the target."),
            Self::History => Some("The motion without any input."),
        }
    }
}

impl<'a> Motion<'a> {
    /// Whether it is in continuous time, and an input drives it.
    pub fn is_driven_in_time(&self) -> bool {
        self.times.len() > 1 && self.cause != Cause::History
    }

    pub(crate) fn own(
        Simulation { times, inputs, states, outputs, stopped, .. }: &'a Simulation,
    ) -> Self {
        Self { cause: Cause::Own, times, inputs, states, outputs, stopped: stopped.as_deref() }
    }

    /// The way to the target, or else to the nearest point, or else the free response.
    pub(crate) fn of(steering: Option<&'a Steering>, free: Option<&'a Trajectory>) -> Option<Self> {
        if let Some(found) = steering.filter(|steering| !steering.inputs.is_empty()) {
            let Steering { times, inputs, states, outputs, .. } = found;
            let is_proved = found.verdict == Verdict::Yes;
            let cause = if is_proved { Cause::Optimum } else { Cause::Unproved };
            return Some(Self { cause, times, inputs, states, outputs, stopped: None });
        }
        let nearest = steering.and_then(|steering| steering.nearest.as_ref());
        let nearest = nearest.map(|it| &it.trajectory).filter(|it| !it.inputs.is_empty());
        let (cause, Trajectory { times, inputs, states, outputs, stopped, .. }) = match nearest {
            Some(trajectory) => (Cause::Nearest, trajectory),
            None => (Cause::History, free?),
        };
        Some(Self { cause, times, inputs, states, outputs, stopped: stopped.as_deref() })
    }
}
