//! The roots on and right of the imaginary axis at one τ: which count is tried when, for each factor.

use super::characteristic::{Characteristic, Factor};
use super::count::pencil::Pencil;
use super::count::{Rectangle, matrix, places, right_half};
use super::crossings::Crossings;
use super::neutral::{Chain, chain};
use super::origin;
use super::quasi_polynomial::QuasiPolynomial;
use crate::algebra::{Bivariate, Integer, Matrix, Rational};
use crate::settings::delayed::{CROSSINGS_SHARE, FEW_POINTS, MATRIX_SHARE, MOST_POINTS};
use crate::stability::finding::{Counting, RootCount};
use crate::{Budget, OutOfBudget};

/// What has been counted so far.
pub(super) struct Census {
    /// A lower bound, unless `is_complete`.
    pub right: Integer,
    pub is_complete: bool,
    /// The rightmost chain of a neutral function.
    pub chain: Chain,
    at_zero: usize,
    cancels_at_zero: bool,
    imaginary: usize,
    method: Counting,
}

impl Characteristic {
    /// The number of roots right of the axis, if it is finite and can be found.
    pub fn roots_right(&self, budget: &Budget) -> Option<Integer> {
        let census = Census::of(self, budget);
        census.is_complete.then_some(census.right)
    }
}

impl Census {
    pub(super) fn of(function: &Characteristic, budget: &Budget) -> Self {
        let mut census = Self {
            right: Integer::ZERO,
            is_complete: true,
            chain: Chain::Left,
            at_zero: function.at_zero,
            cancels_at_zero: function.cancels_at_zero,
            imaginary: 0,
            method: Counting::Needless,
        };
        for factor in &function.factors {
            census.is_complete &= census.add_factor(factor, &function.delay, budget) == Ok(true);
        }
        for block in &function.blocks {
            // A large block is not worth counting once the verdict is known.
            census.is_complete &= census.right.is_zero()
                && census.add_block(block, &function.delay, budget) == Ok(true);
        }
        census
    }

    pub(super) fn count(&self) -> RootCount {
        let Self { at_zero, cancels_at_zero, imaginary, method, .. } = *self;
        RootCount {
            right: self.is_complete.then(|| self.right.clone()),
            at_zero,
            cancels_at_zero,
            imaginary,
            method,
        }
    }

    fn add(&mut self, right: impl Into<Integer>, method: Counting) {
        self.right += right.into();
        self.method = self.method.max(method);
    }

    /// Whether all of the factor's roots were counted.
    fn add_factor(
        &mut self,
        factor: &Factor,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let Factor { polynomial, multiplicity } = factor;
        if let Some(plain) = polynomial.without_w() {
            let found = places(&plain, budget)?;
            self.add(multiplicity * found.right, Counting::RouthHurwitz);
            self.imaginary += multiplicity * found.imaginary;
            return Ok(true);
        }
        let chain = chain(polynomial, budget)?;
        self.chain = self.chain.max(chain);
        if chain >= Chain::OnAxis || polynomial.degrees().0 == 0 {
            self.add(0, Counting::SchurCohn);
            return Ok(chain == Chain::Left);
        }
        if chain == Chain::Left
            && let Some((right, method)) = right_of_axis(polynomial, delay, budget)
        {
            self.add(right * multiplicity, method);
            return Ok(true);
        }
        self.add(seen_on_right(polynomial, delay, budget)?, Counting::ArgumentPrinciple);
        Ok(false)
    }

    /// Whether all of the block's roots were counted.
    fn add_block(
        &mut self,
        block: &[Matrix],
        delay: &Rational,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let pencil = Pencil::new(block, delay);
        let has_real_root = matrix::is_negative_at_zero(&pencil, budget)?;
        let counted = (!has_real_root)
            .then(|| budget.with_share(MATRIX_SHARE, |share| matrix::right(&pencil, share)));
        match counted {
            None => self.add(1, Counting::ArgumentPrinciple),
            Some(Ok(Some(right))) => self.add(right, Counting::ArgumentPrinciple),
            Some(Ok(None) | Err(OutOfBudget)) => {
                let mut expanded = Characteristic::one(delay);
                expanded.expand(block, budget)?;
                let census = Self::of(&expanded, budget);
                self.add(census.right, census.method);
                self.at_zero += census.at_zero;
                self.imaginary += census.imaginary;
                return Ok(census.is_complete);
            }
        }
        Ok(!has_real_root)
    }
}

/// A short walk along the axis decides most. The crossings decide near a margin and for any length of delay, unless
/// the function is too large for them.
fn right_of_axis(p: &Bivariate, delay: &Rational, budget: &Budget) -> Option<(Integer, Counting)> {
    let f = QuasiPolynomial::new(p, delay, budget).ok()?;
    let at_zero = origin::orders(p, delay, budget).ok()?.now;
    let walk = |most_points| {
        let zeros = right_half(&f, at_zero, most_points, budget)?;
        Some((zeros.into(), Counting::ArgumentPrinciple))
    };
    let by_crossings = || {
        let right = budget
            .with_share(CROSSINGS_SHARE, |share| Crossings::new(p, share)?.right(delay, share));
        Some((right.ok()?, Counting::Crossings))
    };
    walk(FEW_POINTS).or_else(by_crossings).or_else(|| walk(MOST_POINTS))
}

/// How many zeros some rectangle right of the axis holds, for a function whose zeros cannot all be counted.
fn seen_on_right(p: &Bivariate, delay: &Rational, budget: &Budget) -> Result<usize, OutOfBudget> {
    // Far to the right the function is positive, so it then has a real zero.
    if p.coefficient(0).at(&Rational::ONE) < Rational::ZERO {
        return Ok(1);
    }
    let f = QuasiPolynomial::new(p, delay, budget)?;
    let scale = f.longest_delay().recip();
    for (left, top) in [(1e-7 * scale.min(1.0), 4.0 + 40.0 * scale), (0.1, 4.0), (scale, 4.0)] {
        let rectangle = Rectangle::symmetric(left, left + top, top);
        if let Some(zeros @ 1..) = rectangle.zeros(&f, FEW_POINTS, budget)? {
            return Ok(zeros);
        }
    }
    Ok(0)
}
