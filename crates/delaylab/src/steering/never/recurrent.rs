//! The argument for systems of finite order: s_i(k) and the margin obey a known linear recurrence. Each is then the
//! impulse response of a transfer function, whose sign for all time its poles decide.

use super::sequences::Sequences;
use crate::algebra::{
    Matrix, Polynomial, Rational, Spectrum, from_f64, longest, spend_on_fractions, to_f64,
};
use crate::dynamics::{Coefficients, Plant};
use crate::settings::steering::LARGEST_RECURRENCE;
use crate::stability::characteristic;
use crate::system::{Bounds, RationalFunction};
use crate::{Budget, OutOfBudget, ResponseSign};

/// A monic polynomial p with Σ p_j x(k+j) = 0 for every sequence x in question.
pub(super) struct Recurrence {
    polynomial: Polynomial,
}

/// A bound on what one input adds along y at the lags from K on: Σ `value` × s_i(k), plus `excess`.
struct LateInput {
    value: Rational,
    excess: Rational,
}

impl Recurrence {
    /// For the responses and their partial sums. `None` for a plant with a memory, a formula in k or a high order.
    pub(super) fn of(plant: &Plant, budget: &Budget) -> Option<Self> {
        let has_formula = plant.later_b.as_ref().is_some_and(|later| !later.varying.is_empty());
        if plant.order.is_some()
            || has_formula
            || plant.states * plant.a.len() + plant.b.len() > LARGEST_RECURRENCE
        {
            return None;
        }
        let dense = |sparse: &Coefficients| {
            let mut matrix = Matrix::zeros(plant.states, plant.states);
            sparse.fixed.iter().for_each(|(i, j, entry)| matrix[(*i, *j)] = entry.clone());
            matrix
        };
        let summation = Polynomial::linear(&Rational::ONE);
        let modes = match (plant.a.is_empty(), &plant.later_b) {
            (true, None) => Polynomial::one(),
            (true, Some(_)) => summation.clone(),
            (false, _) => {
                characteristic(&plant.a.iter().map(dense).collect::<Vec<_>>(), budget).ok()?
            }
        };
        // The factors z wait for the delayed inputs to pass.
        let polynomial = modes.times(&summation, budget).ok()?.raised(plant.b.len() + 1);
        Some(Self { polynomial })
    }

    /// How many terms past the horizon the argument reads.
    pub(super) fn terms_needed(&self) -> usize {
        self.polynomial.order() + 1
    }

    /// Whether margin(N) > 0 for every N ≥ `horizon`, given `margin` at the horizon.
    pub(super) fn keeps_margin(
        &self,
        sequences: &Sequences,
        bounds: &Bounds,
        horizon: usize,
        margin: &Rational,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let count = self.terms_needed();
        let gaps = &sequences.gaps[horizon - 1..][..count];
        let mut margins: Vec<Rational> = gaps.iter().map(|gap| margin + gap - &gaps[0]).collect();
        for input in 0..sequences.effects.rows() {
            let effects = &sequences.effects.row(input)[horizon..][..count];
            let Some(late) = self.late_input(effects, bounds.of_input(input), budget)? else {
                return Ok(false);
            };
            spend_on_fractions(budget, 3 * count, longest(effects))?;
            let mut added = late.excess;
            for (margin, effect) in margins.iter_mut().zip(effects) {
                *margin -= &added;
                added += &late.value * effect;
            }
        }
        self.is_positive(&margins, budget)
    }

    /// An effect of one sign is largest at one bound. One that oscillates needs both bounds, and must die out.
    fn late_input(
        &self,
        effects: &[Rational],
        bounds: &Bounds,
        budget: &Budget,
    ) -> Result<Option<LateInput>, OutOfBudget> {
        let at =
            |value: &Rational| Ok(Some(LateInput { value: value.clone(), excess: Rational::ZERO }));
        if effects.iter().all(Rational::is_zero) {
            return at(&Rational::ZERO);
        }
        let negated: Vec<Rational> = effects.iter().map(|effect| -effect).collect();
        for (bound, terms) in [(bounds.min(), negated.as_slice()), (bounds.max(), effects)] {
            if let Some(bound) = bound
                && (bounds.min() == bounds.max() || self.is_nonnegative(terms, budget)?)
            {
                return at(bound);
            }
        }
        let Some((min, max)) = bounds.min().zip(bounds.max()) else { return Ok(None) };
        let half = Rational::ONE / Rational::from(2);
        Ok(self
            .absolute_sum(effects, budget)?
            .map(|sum| LateInput { value: (min + max) * &half, excess: (max - min) * half * sum }))
    }

    /// A bound c / (1 − ρ) on Σ |x(k)|. Floats propose c and ρ, and c ρ^k ± x(k) ≥ 0 is then proved.
    fn absolute_sum(
        &self,
        terms: &[Rational],
        budget: &Budget,
    ) -> Result<Option<Rational>, OutOfBudget> {
        let function = self.generating_function(terms, budget)?;
        let radius = to_f64(&Spectrum::new(function.denominator(), budget)?.radius());
        if radius >= 1.0 {
            return Ok(None);
        }
        // 1 − ρ is the power of 2 that is at most half of 1 − radius.
        let decay = libm::exp2(libm::log2(1.0 - radius).floor() - 1.0);
        let first = function.first_terms(4 * terms.len(), budget)?;
        let sizes =
            first.iter().zip(0..).map(|(term, k)| to_f64(term).abs() / (1.0 - decay).powi(k));
        let size = libm::exp2(libm::log2(sizes.fold(f64::MIN_POSITIVE, f64::max)).ceil() + 1.0);
        let Some((size, decay)) = from_f64(size).zip(from_f64(decay)) else { return Ok(None) };
        let rate = Rational::ONE - &decay;
        let polynomial =
            function.denominator().times(&Polynomial::linear(&rate), budget)?.raised(1);
        let widened = Self { polynomial };
        for sign in [Rational::ONE, Rational::NEG_ONE] {
            let envelope = std::iter::successors(Some(size.clone()), |bound| Some(bound * &rate));
            let slack = envelope.zip(&first).map(|(bound, term)| bound + term * &sign);
            if !widened
                .is_nonnegative(&slack.take(widened.terms_needed()).collect::<Vec<_>>(), budget)?
            {
                return Ok(None);
            }
        }
        Ok(Some(size / decay))
    }

    /// x(0) > 0 and x(k+1) ≥ ρ x(k) for some ρ > 0 keep every term positive, even if they tend to zero.
    fn is_positive(&self, terms: &[Rational], budget: &Budget) -> Result<bool, OutOfBudget> {
        if terms.iter().any(|term| *term <= Rational::ZERO) {
            return Ok(false);
        }
        spend_on_fractions(budget, 3 * terms.len(), longest(terms))?;
        let ratios = terms.windows(2).map(|pair| to_f64(&(&pair[1] / &pair[0])));
        let rate = libm::exp2(libm::log2(ratios.fold(1.0, f64::min)).floor() - 2.0);
        let Some(rate) = from_f64(rate).filter(|rate| !rate.is_zero()) else { return Ok(false) };
        self.is_nonnegative(
            &terms.windows(2).map(|pair| &pair[1] - &rate * &pair[0]).collect::<Vec<_>>(),
            budget,
        )
    }

    fn is_nonnegative(&self, terms: &[Rational], budget: &Budget) -> Result<bool, OutOfBudget> {
        if terms.iter().any(|term| *term < Rational::ZERO) {
            return Ok(false);
        }
        let sign = self.generating_function(terms, budget)?.response_sign(budget);
        Ok(matches!(sign, ResponseSign::Nonnegative { .. }))
    }

    /// Σ x(k) z^−k, from at least as many terms as the recurrence's order.
    fn generating_function(
        &self,
        terms: &[Rational],
        budget: &Budget,
    ) -> Result<RationalFunction, OutOfBudget> {
        let order = self.polynomial.order();
        let series = Polynomial::new(terms[..order].iter().rev().cloned().collect());
        let numerator = self.polynomial.times(&series, budget)?.lowered(order).raised(1);
        RationalFunction::reduced(&numerator, &self.polynomial, budget)
    }
}
