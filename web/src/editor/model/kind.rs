//! The kinds of system.

use delaylab_io::Problem;
use delaylab_io::problem::System;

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
        match self {
            Self::Discrete => "discrete",
            Self::Interval => "interval",
            Self::Transfer => "transfer",
            Self::Impulse => "impulse",
            Self::Continuous => "continuous",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Discrete => "Discrete time",
            Self::Interval => "Interval family",
            Self::Transfer => "Transfer matrix",
            Self::Impulse => "Impulse matrix",
            Self::Continuous => "Continuous time",
        }
    }

    /// A small problem of this kind to start from.
    pub fn starter(self) -> Problem {
        let text = match self {
            Self::Discrete => include_str!("starters/discrete.json"),
            Self::Interval => include_str!("starters/interval.json"),
            Self::Transfer => include_str!("starters/transfer.json"),
            Self::Impulse => include_str!("starters/impulse.json"),
            Self::Continuous => include_str!("starters/continuous.json"),
        };
        Problem::from_json(text).expect("the starters are tested")
    }
}

#[cfg(test)]
mod tests {
    use super::Kind;

    #[test]
    fn each_starter_is_a_valid_problem_of_its_kind() {
        for kind in Kind::ALL {
            assert!(Kind::of(&kind.starter()) == kind);
            assert!(delaylab_io::check(&kind.starter()).is_ok(), "{}", kind.name());
        }
    }
}
