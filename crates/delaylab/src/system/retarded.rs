//! T(s, w) up to some power of w, as pure delays plus a strictly proper part with a monic denominator.
//!
//! Up to the time (K + 1)τ the powers of w above K do not act. So the leading coefficient a(w) of a neutral
//! denominator can be divided out as a series in w, and what is left is an ordinary delay equation.

use dashu_base::{BitTest, PowerOfTwo};
use dashu_int::UBig;

use super::DelayedFunction;
use crate::algebra::{Bivariate, Polynomial, Rational, bits, fraction_bits, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// What a long fraction is cut to, far beyond the digits of a float.
const KEPT_BITS: usize = 256;

/// A function as direct(w) + numerator / denominator, where the denominator is that of its [`Expansion`].
pub(crate) struct Split {
    pub direct: Polynomial,
    pub numerator: Bivariate,
}

/// T as a series in w.
pub(crate) struct Expansion<'a> {
    t: &'a DelayedFunction,
    leading: Polynomial,
    /// The highest power of w that is kept.
    lags: usize,
    is_exact: bool,
}

impl<'a> Expansion<'a> {
    /// `None` for a T of advanced type, with a(0) = 0. Unless `is_exact`, long coefficients are [`shortened`].
    pub(crate) fn new(t: &'a DelayedFunction, lags: usize, is_exact: bool) -> Option<Self> {
        let leading = t.denominator().leading();
        (leading.roots_at_zero() == 0).then_some(Self { t, leading, lags, is_exact })
    }

    /// T's denominator over a(w).
    pub(crate) fn denominator(&self, budget: &Budget) -> Result<Bivariate, OutOfBudget> {
        let degree = self.t.denominator().degrees().0;
        let lower = &self.t.denominator().coefficients()[..degree];
        let lower = lower.iter().map(|c| self.series(c, 1, budget));
        Ok(Bivariate::new(lower.chain([Ok(Polynomial::one())]).collect::<Result<_, _>>()?))
    }

    /// T itself, split.
    pub(crate) fn function(&self, budget: &Budget) -> Result<Split, OutOfBudget> {
        self.split(self.t.numerator(), 0, budget)
    }

    /// s·(T − T(∞)), split. Its step response is T's impulse response without the Dirac impulses.
    pub(crate) fn derivative(&self, budget: &Budget) -> Result<Split, OutOfBudget> {
        self.split(&self.remainder(self.t.numerator(), budget)?.raised(1), 1, budget)
    }

    /// N/(aᵖD) = N_n/aᵖ⁺¹ + ((aN − N_n D)/aᵖ⁺²) / (D/a).
    fn split(&self, top: &Bivariate, power: usize, budget: &Budget) -> Result<Split, OutOfBudget> {
        let highest = top.coefficient(self.t.denominator().degrees().0);
        let remainder = self.remainder(top, budget)?;
        let lower = remainder.coefficients().iter().map(|c| self.series(c, power + 2, budget));
        Ok(Split {
            direct: self.series(&highest, power + 1, budget)?,
            numerator: Bivariate::new(lower.collect::<Result<_, _>>()?),
        })
    }

    /// aN − N_n D, which has a lower degree in s than D.
    fn remainder(&self, top: &Bivariate, budget: &Budget) -> Result<Bivariate, OutOfBudget> {
        let bottom = self.t.denominator();
        let highest = Bivariate::in_w(top.coefficient(bottom.degrees().0));
        let scaled = Bivariate::in_w(self.leading.clone()).times(top, budget)?;
        Ok(&scaled - &highest.times(bottom, budget)?)
    }

    /// p(w)/a(w)^power.
    fn series(
        &self,
        p: &Polynomial,
        power: usize,
        budget: &Budget,
    ) -> Result<Polynomial, OutOfBudget> {
        let mut terms: Vec<_> =
            p.coefficients().iter().take(self.lags.saturating_add(1)).cloned().collect();
        // A leading coefficient without w is 1.
        if self.leading.order() == 0 || p.is_zero() {
            return Ok(Polynomial::new(terms));
        }
        let first = self.leading.coefficient(0);
        let all = self.leading.coefficients().iter().enumerate();
        let later: Vec<_> = all.skip(1).filter(|(_, c)| !c.is_zero()).collect();
        budget.spend((power * later.len()) as f64 * 10.0 * self.lags as f64)?;
        terms.resize(self.lags + 1, Rational::ZERO);
        for _ in 0..power {
            for lag in 0..terms.len() {
                let mut term = std::mem::take(&mut terms[lag]);
                for &(back, c) in later.iter().take_while(|(back, _)| *back <= lag) {
                    let earlier = &terms[lag - back];
                    if !earlier.is_zero() {
                        spend_on_fractions(budget, 2, fraction_bits(earlier) + fraction_bits(c))?;
                        term -= c * earlier;
                    }
                }
                terms[lag] = if self.is_exact { term / &first } else { shortened(term / &first) };
            }
        }
        Ok(Polynomial::new(terms))
    }
}

/// A fraction whose numerator is long, cut to a binary one of [`KEPT_BITS`] bits. Others stay as they are.
pub(crate) fn shortened(value: Rational) -> Rational {
    let (top, bottom) = (bits(value.numerator()), value.denominator().bit_len());
    if top <= 2 * KEPT_BITS && (bottom <= 2 * KEPT_BITS || value.denominator().is_power_of_two()) {
        return value;
    }
    let (up, down) =
        ((KEPT_BITS + bottom).saturating_sub(top), top.saturating_sub(KEPT_BITS + bottom));
    let digits = (value.numerator() << up) / (value.denominator() << down);
    Rational::from_parts(digits << down, UBig::ONE << up)
}
