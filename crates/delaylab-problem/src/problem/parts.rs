//! A problem and its parts, with every entry as it was typed.

use std::collections::BTreeMap;

use delaylab::system::End;
use serde::{Deserialize, Serialize};

/// The format version that this release writes.
pub const VERSION: u32 = 1;

/// A number or an expression, as typed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Entry(pub String);

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

/// A matrix as a list of rows.
pub type Grid = Vec<Vec<Entry>>;

/// A system, where it starts and where it should go. Nothing in it has been checked: see [`crate::check`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    pub version: u32,
    pub title: String,
    pub notes: String,
    /// A citation.
    pub source: String,
    pub names: Names,
    pub parameters: BTreeMap<String, Parameter>,
    pub system: System,
    pub initial: Initial,
    pub goal: Option<Goal>,
    pub input: Option<Input>,
    pub realize: Option<Realize>,
    pub feedback: Option<Feedback>,
}

impl Problem {
    pub fn new(system: System) -> Self {
        Self {
            version: VERSION,
            title: String::new(),
            notes: String::new(),
            source: String::new(),
            names: Names::default(),
            parameters: BTreeMap::new(),
            system,
            initial: Initial::default(),
            goal: None,
            input: None,
            realize: None,
            feedback: None,
        }
    }
}

/// What the variables stand for. A missing or empty name leaves just the symbol.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Names {
    pub states: Vec<String>,
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
}

impl Names {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// A named value, with the range of its slider if it has one.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    pub value: Entry,
    pub min: Option<Entry>,
    pub max: Option<Entry>,
}

/// The system, by its `kind`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum System {
    Discrete(Discrete),
    Interval(Interval),
    Transfer(Transfer),
    Impulse(Impulse),
    Continuous(Continuous),
}

impl System {
    /// The `kind` as the problem file spells it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Discrete(_) => "discrete",
            Self::Interval(_) => "interval",
            Self::Transfer(_) => "transfer",
            Self::Impulse(_) => "impulse",
            Self::Continuous(_) => "continuous",
        }
    }

    /// The matrices of a discrete or a continuous state model.
    pub fn matrices(&self) -> Option<&Matrices> {
        match self {
            Self::Discrete(system) => Some(&system.matrices),
            Self::Continuous(system) => Some(&system.matrices),
            Self::Interval(_) | Self::Transfer(_) | Self::Impulse(_) => None,
        }
    }

    /// Whether it has a state, which a transfer or impulse matrix has not.
    pub fn has_state(&self) -> bool {
        !matches!(self, Self::Transfer(_) | Self::Impulse(_))
    }
}

/// The matrices of a state model.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Matrices {
    pub a: Vec<Grid>,
    /// Empty for a system without inputs.
    pub b: Vec<Grid>,
    /// The identity when left out.
    pub c: Option<Grid>,
    /// Zero when left out.
    pub d: Option<Grid>,
}

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Discrete {
    pub matrices: Matrices,
    pub order: Option<Entry>,
    /// The first k; 0 when left out.
    pub start: Option<Entry>,
}

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Continuous {
    pub matrices: Matrices,
    /// The unit τ; 1 when left out.
    pub delay: Option<Entry>,
}

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    pub lower: Vec<Grid>,
    pub upper: Vec<Grid>,
}

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Transfer {
    /// Rational functions in `z`, or in `s` with dead times written as `exp(-2s)` or with `w`.
    pub t: Grid,
    /// The τ of w = e^(−τs); 1 when left out.
    pub delay: Option<Entry>,
}

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Impulse {
    pub first: Vec<Grid>,
    /// g(k) after the listed terms; zero when left out.
    pub then: Option<Grid>,
}

/// The history. What is missing is zero.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Initial {
    /// x(0), x(−1), …
    pub x: Grid,
    /// u(−1), u(−2), …
    pub u: Grid,
    /// In continuous time, each state as a function of t on [−hτ, 0], in place of `x`.
    pub x_of_t: Option<Vec<Entry>>,
    /// Each input on [−gτ, 0), in place of `u`.
    pub u_of_t: Option<Vec<Entry>>,
}

impl Initial {
    pub fn is_empty(&self) -> bool {
        self.x.is_empty() && self.u.is_empty() && self.x_of_t.is_none() && self.u_of_t.is_none()
    }
}

/// The user's own input.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Input {
    /// u(0), u(1), …. In continuous time each holds for one τ.
    pub first: Grid,
    /// From there on, a formula in k or t for each input; zero when left out.
    pub then: Option<Vec<Entry>>,
}

/// What is steered.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Of {
    /// x(N)
    #[default]
    State,
    /// y(N−1)
    Output,
}

#[doc(hidden)]
impl From<End> for Of {
    fn from(end: End) -> Self {
        match end {
            End::State => Self::State,
            End::Output => Self::Output,
        }
    }
}

#[doc(hidden)]
impl From<Of> for End {
    fn from(of: Of) -> Self {
        match of {
            Of::State => Self::State,
            Of::Output => Self::Output,
        }
    }
}

/// Where to steer, in how many steps, at what cost and with which inputs.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    pub of: Of,
    /// N. It may be empty where `time` is given.
    pub steps: Entry,
    /// The horizon in continuous time, in place of N·τ.
    pub time: Option<Entry>,
    pub target: Option<Vec<Entry>>,
    /// Q; the identity when left out.
    pub weight: Option<Grid>,
    /// The lower bound on every input.
    pub min: Option<Entry>,
    /// The upper bound on every input.
    pub max: Option<Entry>,
    /// A lower bound for each input, in place of `min`: the file's `min` as a list. An empty entry is no bound.
    pub min_each: Option<Vec<Entry>>,
    /// Likewise in place of `max`.
    pub max_each: Option<Vec<Entry>>,
}

impl Goal {
    /// Whether `steps` counts as given, which an empty one beside a `time` does not.
    pub fn has_steps(&self) -> bool {
        self.time.is_none() || !self.steps.0.trim().is_empty()
    }
}

/// What is asked of a positive realization.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Realize {
    /// The number of delays; searched when left out.
    pub delays: Option<Entry>,
}

/// What is asked of the feedback.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Feedback {
    /// Poles of the closed loop, such as `0.5` or `-1 ± 2i`.
    pub poles: Vec<Entry>,
}
