//! A deterministic limit on work, so that every analysis ends and gives the same answer everywhere.

use std::cell::Cell;

/// An allowance of work, counted in multiplications of machine words (about a nanosecond each).
#[derive(Debug)]
pub struct Budget {
    left: Cell<f64>,
    refused: Cell<bool>,
}

/// The work would exceed its [`Budget`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the work exceeds its budget")]
pub struct OutOfBudget;

/// Why a computation on a system ended without a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halted {
    #[error("the work exceeds its budget")]
    OutOfBudget,
    /// An entry has no value at some time. Modulo a prime or among signs, it may have no counterpart.
    #[error("an entry is undefined")]
    Undefined,
    /// Floating point overflowed, underflowed or was not confirmed. A higher precision may do.
    #[error("the precision is too low")]
    Imprecise,
}

impl From<OutOfBudget> for Halted {
    fn from(_: OutOfBudget) -> Self {
        Self::OutOfBudget
    }
}

impl Budget {
    /// An allowance of `units` word multiplications.
    pub fn new(units: f64) -> Self {
        Self { left: Cell::new(units), refused: Cell::new(false) }
    }

    /// An allowance that never runs out.
    pub fn unlimited() -> Self {
        Self::new(f64::INFINITY)
    }

    /// Takes `units` for work about to be done. A refusal takes nothing, so a cheaper way can still be tried.
    #[doc(hidden)]
    pub fn spend(&self, units: f64) -> Result<(), OutOfBudget> {
        if !self.affords(units) {
            return Err(OutOfBudget);
        }
        self.left.set(self.left.get() - units);
        Ok(())
    }

    /// Takes `units` for work that has been done. If they are more than is left, it takes that and refuses.
    #[doc(hidden)]
    pub fn spend_after(&self, units: f64) -> Result<(), OutOfBudget> {
        self.spend(units).inspect_err(|_| self.left.set(0.0))
    }

    /// Takes the cost of `count` products of integers of the given sizes.
    pub(crate) fn spend_products(
        &self,
        count: usize,
        bits: usize,
        other_bits: usize,
    ) -> Result<(), OutOfBudget> {
        self.spend(count as f64 * product_cost(bits, other_bits))
    }

    pub(crate) fn affords(&self, units: f64) -> bool {
        let affordable = units <= self.left.get();
        self.refused.set(self.refused.get() || !affordable);
        affordable
    }

    /// The units that have not been spent.
    #[doc(hidden)]
    pub fn left(&self) -> f64 {
        self.left.get()
    }

    /// Whether any work was refused, so that a larger budget might have given a better answer.
    pub fn ran_out(&self) -> bool {
        self.refused.get()
    }

    /// Runs `work` on at most `fraction` of what is left, which keeps the rest for a fallback.
    #[doc(hidden)]
    pub fn with_share<T>(&self, fraction: f64, work: impl FnOnce(&Budget) -> T) -> T {
        self.with_at_most(self.left.get() * fraction, work)
    }

    /// Runs `work` on at most `units` of what is left.
    pub(crate) fn with_at_most<T>(&self, units: f64, work: impl FnOnce(&Budget) -> T) -> T {
        let granted = self.left.get().min(units);
        let share = Budget::new(granted);
        let result = work(&share);
        self.refused.set(self.ran_out() || share.ran_out());
        if granted.is_finite() {
            self.left.set(self.left.get() - (granted - share.left.get()));
        }
        result
    }
}

/// The cost of one product of big integers: an allocation, then schoolbook or Karatsuba multiplication.
pub(crate) fn product_cost(bits: usize, other_bits: usize) -> f64 {
    const KARATSUBA_FROM: f64 = 32.0;
    let words = |bits: usize| (bits / 64 + 1) as f64;
    let (short, long) = (words(bits.min(other_bits)), words(bits.max(other_bits)));
    let per_word = if short > KARATSUBA_FROM {
        KARATSUBA_FROM * libm::pow(short / KARATSUBA_FROM, 0.585)
    } else {
        short
    };
    40.0 + long * (per_word + 1.0)
}
