//! The problem file, version 1: a problem with every entry as it was typed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The format version that this release writes.
pub const VERSION: u32 = 1;

/// A number or an expression, as typed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Entry(pub String);

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

/// A matrix as a list of rows.
pub type Grid = Vec<Vec<Entry>>;

/// A system, where it starts and where it should go. Nothing in it has been checked: see [`crate::check`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    pub version: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
    /// A citation.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub source: String,
    #[serde(default, skip_serializing_if = "Names::is_empty")]
    pub names: Names,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, Parameter>,
    pub system: System,
    #[serde(default, skip_serializing_if = "Initial::is_empty")]
    pub initial: Initial,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub realize: Option<Realize>,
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
            realize: None,
        }
    }
}

/// What the variables stand for. A missing or empty name leaves just the symbol.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Names {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub states: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inputs: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub outputs: Vec<String>,
}

impl Names {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// A named value, with the range of its slider if it has one.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameter {
    pub value: Entry,
    pub min: Option<Entry>,
    pub max: Option<Entry>,
}

/// The system, by its `kind`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum System {
    Discrete(Discrete),
    Interval(Interval),
    Transfer(Transfer),
    Impulse(Impulse),
    Continuous(Continuous),
}

/// The matrices of a state model.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
#[non_exhaustive]
pub struct Matrices {
    pub a: Vec<Grid>,
    pub b: Vec<Grid>,
    /// The identity when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub c: Option<Grid>,
    /// Zero when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub d: Option<Grid>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Discrete {
    #[serde(flatten)]
    pub matrices: Matrices,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Entry>,
    /// The first k; 0 when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Entry>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Continuous {
    #[serde(flatten)]
    pub matrices: Matrices,
    /// The unit τ; 1 when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub delay: Option<Entry>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Interval {
    pub lower: Vec<Grid>,
    pub upper: Vec<Grid>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transfer {
    /// Rational functions in `z`, or a single one in `s` and `w`.
    #[serde(rename = "T")]
    pub t: Grid,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Impulse {
    pub first: Vec<Grid>,
    /// g(k) after the listed terms; zero when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub then: Option<Grid>,
}

/// The history. What is missing is zero.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Initial {
    /// x(0), x(−1), …
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub x: Grid,
    /// u(−1), u(−2), …
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub u: Grid,
}

impl Initial {
    pub fn is_empty(&self) -> bool {
        self.x.is_empty() && self.u.is_empty()
    }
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

/// Where to steer, in how many steps, at what cost and with which inputs.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Goal {
    pub of: Of,
    /// N
    pub steps: Entry,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<Vec<Entry>>,
    /// Q; the identity when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<Grid>,
    /// The lower bound on every input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min: Option<Entry>,
    /// The upper bound on every input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<Entry>,
}

/// Wishes for a positive realization.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Realize {
    /// The number of delays; searched when left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub delays: Option<Entry>,
}
