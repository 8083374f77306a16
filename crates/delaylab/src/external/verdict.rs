//! The verdict on the sign of an impulse response, with its evidence.

use crate::algebra::{Rational, Root};

/// Why no term is negative from some point on.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Argument {
    /// All later terms are zero.
    Finite,
    /// Each term is a nonnegative combination of earlier ones.
    Recurrence,
    /// The share of this simple positive pole outweighs a bound on the shares of all others.
    DominantPole(f64),
    /// Each term is a nonnegative combination of earlier ones, plus a term of a simpler nonnegative response.
    RepeatedPole,
    /// The response is so many interleaved ones, and each has an argument of its own.
    Interleaved(usize),
}

/// The sign of an impulse response.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum ResponseSign {
    /// No term is negative: the first `checked` as computed, the others by the argument.
    Nonnegative { checked: usize, argument: Argument },
    /// T_step is the first negative term.
    Negative { step: usize, value: Rational },
    /// No pole of largest modulus is real and positive, so negative terms recur (Pringsheim). This is one of them.
    Oscillates(Root),
    /// This simple pole dominates with a negative residue, so all late terms are negative.
    EndsNegative(Root),
    /// None of so many terms is negative, and no argument covers the others.
    Undecided { searched: usize },
}
