//! The responses of a continuous system, as they are listed.

/// A response, with a row for each instant.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Signals {
    pub states: Vec<Vec<f64>>,
    pub outputs: Vec<Vec<f64>>,
}

/// Why responses end before their horizon.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// A value, an entry or τ is too large for floating point.
    Overflow,
    OutOfBudget,
    /// Two independent computations disagree on the later values, at every precision that the budget allows.
    Unconfirmed,
    /// The system amplifies the rounding of a given input beyond the motion itself.
    Amplified,
}

impl From<crate::OutOfBudget> for Stop {
    fn from(_: crate::OutOfBudget) -> Self {
        Self::OutOfBudget
    }
}

/// How the equation was integrated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The matrix exponential, when no state is delayed.
    #[default]
    Exponential,
    /// The method of steps, with a Taylor series on each step.
    Steps,
    /// Radau collocation with adaptive steps, for stiff systems and very short delays.
    Collocation,
    /// The method of steps with Galerkin polynomials, when the forcing is a function of time.
    Galerkin,
}

/// The step and free responses, in floating point.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Responses {
    /// Evenly spaced from 0.
    pub times: Vec<f64>,
    /// From rest, for a unit step in each input.
    pub step: Vec<Signals>,
    /// From the history, without further input.
    pub free: Signals,
    /// An estimate of the largest error of any one state or output, relative to that series' own largest modulus.
    /// It is a multiple of the difference from a second computation, with other steps and other rounding errors.
    pub error: f64,
    pub stop: Option<Stop>,
    pub method: Method,
    /// The precision of the arithmetic.
    pub bits: usize,
}
