//! The verdict on positivity, with its evidence.

use crate::algebra::{Integer, Rational};
use crate::formula::LeadingTerm;
use crate::system::Role;

/// An entry that must not be negative, and is. Its row and column count from 0.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct NegativeEntry {
    pub role: Role,
    pub row: usize,
    pub column: usize,
    /// On the diagonal of A_0, the entry plus the order.
    pub value: Rational,
    /// The first such time, for an entry that depends on k.
    pub time: Option<i64>,
}

/// An entry in k that is never negative. Its row and column count from 0.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct NonnegativeFormula {
    pub role: Role,
    pub row: usize,
    pub column: usize,
    /// For each remainder of k modulo the formula's period, the term that dominates; `None` where it ends as zero.
    pub leading: Vec<Option<LeadingTerm>>,
}

/// Whether nonnegative causes have only nonnegative effects, from any starting instant.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Positivity {
    /// No entry is negative at any time.
    Always,
    /// No entry is negative within the horizon, of so many steps.
    WithinHorizon(usize),
    /// Not positive, because of these entries.
    NegativeEntries(Vec<NegativeEntry>),
    /// Not positive: this entry of Φ(step), counted from 0, is negative.
    NegativeTransition { step: usize, row: usize, column: usize, value: Rational },
    /// Nothing negative was found in so many steps, and nothing proves that none comes later.
    Undecided { searched: usize },
    /// No entry is negative at any time. For these entries that took an exact search for their changes of sign.
    ByFormulas(Vec<NonnegativeFormula>),
    /// Not positive: this entry is negative at a time so late that its value is not computed.
    NegativeLater { role: Role, row: usize, column: usize, time: Integer },
    /// Positive with an order above 1, although the diagonal of A_0 is negative: the delayed terms make up for that.
    DelaysCompensate,
    /// Not positive: this entry of Σ Φ(k) w^k has a negative slope at w = 1, so one of its coefficients is negative.
    NegativeSlope { row: usize, column: usize, slope: Rational },
}

impl Positivity {
    /// `None` when undecided.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Always
            | Self::WithinHorizon(_)
            | Self::ByFormulas(_)
            | Self::DelaysCompensate => Some(true),
            Self::NegativeEntries(_)
            | Self::NegativeLater { .. }
            | Self::NegativeTransition { .. }
            | Self::NegativeSlope { .. } => Some(false),
            Self::Undecided { .. } => None,
        }
    }
}
