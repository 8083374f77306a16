//! The verdict on the sign of the impulse response of T(s, w), with its evidence.

use crate::algebra::{Bivariate, Rational, Root};

/// The sign of the impulse response g of T(s, e^(−τs)), at one τ.
#[derive(Debug, Clone, PartialEq)]
pub enum ImpulseSign {
    Nonnegative(Proof),
    Negative(Witness),
    /// No proof was found, and no negative value.
    Undecided,
}

/// Why a function has a nonnegative impulse response.
#[derive(Debug, Clone, PartialEq)]
pub struct Proof {
    pub numerator: Bivariate,
    pub denominator: Bivariate,
    pub rule: Rule,
    /// The simpler functions that the rule rests on.
    pub parts: Vec<Proof>,
}

/// One step of a [`Proof`].
#[derive(Debug, Clone, PartialEq)]
pub enum Rule {
    /// It is free of s, and no coefficient of its series in w is negative.
    Delays,
    /// It is a chain of stages 1/(s − λ) with these λ, joined by nonnegative gains, delays and feedback.
    Chain { rates: Vec<Rational>, feedback: Feedback },
    /// It is the hold (1 − w)/s to this power, times its part.
    Hold(usize),
    /// It is the product of its parts.
    Product,
    /// It is the sum of its parts.
    Sum,
    /// It is a constant over a cubic with a real root that is not left of the other two.
    Cubic,
    /// For this λ, e^(λt) g(t) has no negative Taylor coefficient.
    Series(Rational),
    /// It has a positive realization, after its dead time.
    Realization,
}

/// The strongest kind of feedback in a chain.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feedback {
    /// The λ are the poles, or a hair to the left of irrational ones.
    None,
    Positive,
    /// Negative feedback through a delay, too weak for an overshoot.
    Delayed,
}

/// Why an impulse response is negative somewhere.
#[derive(Debug, Clone, PartialEq)]
pub enum Witness {
    /// g holds weight · δ(t − time).
    Dirac { time: Rational, weight: Rational },
    /// The weights of late Dirac impulses change sign, or end up negative.
    LateDiracs,
    /// g holds a derivative of a Dirac impulse, because T is of advanced type.
    Doublet,
    /// g is zero before this time, and then begins like value · (t − time)^power / power!.
    Onset { time: Rational, power: usize, value: Rational },
    /// g(time) is within a millionth of this negative value.
    Value { time: Rational, value: Rational },
    /// No real pole is as far right as this one.
    Oscillation(Root),
    /// T is negative just right of this pole, the rightmost real one.
    NegativeResidue(f64),
    /// The denominator s + a + b e^(−Ls) has no real root, because b L e^(aL + 1) > 1.
    Overshoot { a: Rational, b: Rational, dead_time: Rational },
}
