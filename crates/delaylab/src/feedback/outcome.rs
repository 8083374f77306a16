//! What the search for gains of any kind finds.

use super::open_loop::Gains;
use super::unreached::Unreached;
use crate::algebra::{Polynomial, Rational};

/// Gains, and how they were found.
#[derive(Debug, Clone)]
pub struct Design {
    pub gains: Gains,
    pub method: Method,
    /// Whether the stability of the closed loop rests on floating point.
    pub is_approximate: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Method {
    /// By placing the eigenvalues of a pair: the stack, or A_0 and B once the delayed terms are cancelled.
    Placed {
        /// For each input, how many independent directions it adds.
        indices: Vec<usize>,
        /// The polynomials of the eigenvalues that were placed, and of those that no gain moves.
        placed: Polynomial,
        fixed: Polynomial,
    },
    /// As a guess, which the test of stability then confirmed.
    Confirmed,
    /// They are those that keep the system positive.
    Positive,
    /// They are zero, as the system is stable already.
    Zero,
}

/// Whether some gains make the system stable.
#[derive(Debug, Clone)]
pub enum Stabilization {
    By(Design),
    /// Yes, as the stack is reachable. The gains are too long to compute.
    Reachable,
    /// No: this part is not stable. The flag says that floating point found that.
    UnstablePart(Unreached, bool),
    /// No: this row annihilates Σ A_j and Σ B_j, so every closed loop has a constant motion.
    ConstantMotion(Vec<Rational>),
    /// None of the gains that were tried is stable, and nothing rules out others.
    NoneFound,
    /// The stability of the part that the inputs do not reach is not decided.
    UndecidedPart,
}

/// Whether some gains give the closed loop the chosen poles.
#[derive(Debug, Clone)]
pub enum Assignment {
    /// With the number of poles that were not chosen and took the usual place, and whether the loop is stable.
    By { design: Design, filled: usize, is_stable: Option<bool> },
    /// More poles were chosen than the `movable` ones, even without those that are roots of `fixed`.
    TooMany { movable: usize, fixed: Polynomial },
    /// A delay or the memory stays in the loop, whose roots are then not those of a polynomial.
    NoPolynomial,
}
