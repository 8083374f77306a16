//! What a question of observability finds.

use super::unknowns::Unknowns;
use crate::algebra::Rational;

#[derive(Debug, Clone, PartialEq)]
pub struct Observation {
    pub outcome: Outcome,
    pub unknowns: Unknowns,
    /// The ranks of O_1, O_2, …, as far as they are known exactly.
    pub ranks: Vec<usize>,
}

/// In continuous time a step is one τ.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome {
    /// Determined by so many steps, and by no fewer.
    Steps(usize),
    /// Determined by so many steps; fewer could not be ruled out.
    AtMost(usize),
    /// Continuous time: determined by the outputs over all t ≥ 0.
    InTheEnd,
    /// This history x(0), x(−1), … gives zero outputs for ever, and a motion that is not zero.
    Hidden(Vec<Vec<Rational>>, Proof),
    /// Continuous time: some motion e^(st) v gives zero outputs, as [C; C A(w); …] has a short rank for every w.
    HiddenMode,
    /// Not determined by so many steps, and unknown beyond.
    Undecided { searched: usize },
}

/// Why the outputs stay zero for ever.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    /// They are zero for so many steps, after which the rank cannot grow.
    Settled(usize),
    /// From some step on the motion lies in a subspace that every A_j preserves and that C does not see.
    Confined,
    /// Every coefficient of C A(w)^k, for k < n, annihilates it.
    Determining,
}
