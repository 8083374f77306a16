//! Proofs of a nonnegative impulse response. Sums and products of such functions are such functions.

use super::chain;
use super::verdict::{Proof, Rule};
use crate::algebra::{Bivariate, Polynomial, Quotient, Rational, Spectrum, simplest_near, to_f64};
use crate::settings::positivity::{DEEPEST_PROOF, SERIES_RATES, SERIES_SHARE};
use crate::system::RationalFunction;
use crate::{Budget, OutOfBudget, ResponseSign};

/// A numerator and a denominator.
type Pair = [Bivariate; 2];
pub(super) type Found<T> = Result<Option<T>, OutOfBudget>;

pub(super) struct Prover<'a> {
    pub delay: &'a Rational,
    pub budget: &'a Budget,
}

impl Prover<'_> {
    pub(super) fn prove(&self, numerator: &Bivariate, denominator: &Bivariate) -> Found<Proof> {
        self.prove_within(numerator, denominator, DEEPEST_PROOF)
    }

    fn prove_within(
        &self,
        numerator: &Bivariate,
        denominator: &Bivariate,
        depth: usize,
    ) -> Found<Proof> {
        let reduced = Quotient::reduced(numerator, denominator, self.budget)?;
        let first = reduced.denominator().leading().coefficient(0);
        if first.is_zero() || numerator.degrees().0 > denominator.degrees().0 {
            return Ok(None);
        }
        let [top, bottom] = [reduced.numerator(), reduced.denominator()]
            .map(|p| p.scaled(&(Rational::ONE / &first)));
        if begins_negative(&top) {
            return Ok(None);
        }
        let proof = |rule, parts| {
            Some(Proof { numerator: top.clone(), denominator: bottom.clone(), rule, parts })
        };
        if let Some(rule) = chain::find(&top, &bottom, self.delay, self.budget)? {
            return Ok(proof(rule, Vec::new()));
        }
        let ways = [Self::holds, Self::factors, Self::summands];
        for way in ways.into_iter().filter(|_| depth > 0) {
            for (rule, parts) in way(self, &top, &bottom)? {
                let prove = |[top, bottom]: &Pair| self.prove_within(top, bottom, depth - 1);
                let proofs = parts.iter().map(|part| prove(part).transpose());
                if let Some(proofs) = proofs.collect::<Option<Result<Vec<_>, _>>>() {
                    return Ok(proof(rule, proofs?));
                }
            }
        }
        Ok(self.without_delays(&top, &bottom)?.and_then(|rule| proof(rule, Vec::new())))
    }

    /// The function without as many factors (1 − w)/s as it has.
    fn holds(
        &self,
        top: &Bivariate,
        bottom: &Bivariate,
    ) -> Result<Vec<(Rule, Vec<Pair>)>, OutOfBudget> {
        let hold = Polynomial::new(vec![Rational::ONE, Rational::NEG_ONE]);
        let (mut rest, mut count) = (top.clone(), 0);
        let most = integrators(bottom).min(bottom.degrees().0 - top.degrees().0);
        while count < most && rest.at_w(&Rational::ONE).is_zero() {
            rest.spend(4, 0, self.budget)?;
            rest = Bivariate::new(rest.coefficients().iter().map(|c| c.divided(&hold).0).collect());
            count += 1;
        }
        let lowered = Bivariate::new(bottom.coefficients()[count..].to_vec());
        Ok(Vec::from_iter((count > 0).then(|| (Rule::Hold(count), vec![[rest, lowered]]))))
    }

    /// Products in which one factor has the whole numerator: the denominator's part without w, or its repeated part, is split off.
    fn factors(
        &self,
        top: &Bivariate,
        bottom: &Bivariate,
    ) -> Result<Vec<(Rule, Vec<Pair>)>, OutOfBudget> {
        let degree = bottom.degrees().0;
        let mut free = bottom.at_w(&Rational::ZERO);
        for part in by_lag(bottom, self.budget)?.iter().skip(1) {
            free = free.cancel(&part.1, self.budget)?.common;
        }
        let slopes = bottom.coefficients().iter().enumerate().skip(1);
        let derivative = Bivariate::new(slopes.map(|(power, c)| c.scaled(&power.into())).collect());
        let other =
            if (1..degree).contains(&free.order()) { Bivariate::in_s(&free) } else { derivative };
        let split = other.cancel(bottom, self.budget)?;
        if !(1..degree).contains(&split.common.degrees().0) {
            return Ok(Vec::new());
        }
        // The two are a factorization, so turning the sign of both keeps it.
        let sign = Rational::ONE / split.common.leading().coefficient(0);
        let (left, right) =
            (split.common.scaled(&sign), split.right.scaled(&(Rational::ONE / sign)));
        let one = Bivariate::in_w(Polynomial::one());
        let product = |a: &Bivariate, b: &Bivariate| {
            (Rule::Product, vec![[one.clone(), a.clone()], [top.clone(), b.clone()]])
        };
        Ok(vec![product(&left, &right), product(&right, &left)])
    }

    /// The terms with each power of w in the numerator; and the partial fraction at s = 0 with the rest.
    fn summands(
        &self,
        top: &Bivariate,
        bottom: &Bivariate,
    ) -> Result<Vec<(Rule, Vec<Pair>)>, OutOfBudget> {
        let mut sums = Vec::new();
        let terms = by_lag(top, self.budget)?;
        if terms.len() > 1 {
            let term = |(lag, p): &(usize, Polynomial)| {
                let delayed =
                    p.coefficients().iter().map(|c| Polynomial::constant(c.clone()).raised(*lag));
                [Bivariate::new(delayed.collect()), bottom.clone()]
            };
            sums.push((Rule::Sum, terms.iter().map(term).collect()));
        }
        let count = integrators(bottom);
        let rest = Bivariate::new(bottom.coefficients()[count..].to_vec());
        if count > 0
            && rest.degrees().0 > 0
            && rest.coefficient(0).order() == 0
            && !rest.coefficient(0).is_zero()
        {
            // N = P·R + sᵐ Q, with P the first m terms of the series N/R.
            let scale = Rational::ONE / rest.coefficient(0).coefficient(0);
            let (mut left, mut series) = (top.clone(), Vec::new());
            for _ in 0..count {
                let term = left.coefficient(0).scaled(&scale);
                left = &left - &rest.times(&Bivariate::in_w(term.clone()), self.budget)?;
                left = Bivariate::new(left.coefficients().iter().skip(1).cloned().collect());
                series.push(term);
            }
            let power = Bivariate::in_w(Polynomial::one()).raised(count);
            sums.push((Rule::Sum, vec![[Bivariate::new(series), power], [left, rest]]));
        }
        Ok(sums)
    }

    /// Arguments for a rational function, perhaps behind a dead time, that may have complex poles.
    fn without_delays(&self, top: &Bivariate, bottom: &Bivariate) -> Found<Rule> {
        let (Some(bottom), [(_, top)]) = (bottom.without_w(), &by_lag(top, self.budget)?[..])
        else {
            return Ok(None);
        };
        // With the real root r ≥ σ and the others σ ± iω, g is e^(rt) convolved with e^(σt) sin ωt, whose lobes shrink against it.
        let mean = -bottom.coefficient(2) / Rational::from(3);
        if top.order() == 0 && bottom.order() == 3 && bottom.at(&mean) <= Rational::ZERO {
            return Ok(Some(Rule::Cubic));
        }
        let radius = to_f64(&Spectrum::new(&bottom, self.budget)?.radius());
        for rate in
            SERIES_RATES.map(|factor| factor * radius).into_iter().filter(|it| it.is_normal())
        {
            // e^(λt) g(t) = Σ h_{k+1} t^k/k!, where T(z − λ) = Σ h_k z^(−k).
            let rate = simplest_near(1.25 * rate, 0.2 * rate);
            let [top, bottom] = [top, &bottom].map(|p| p.shifted(&-&rate, self.budget));
            let shifted = RationalFunction::reduced(&top?, &bottom?, self.budget)?;
            let sign = self.budget.with_share(SERIES_SHARE, |share| shifted.response_sign(share));
            if matches!(sign, ResponseSign::Nonnegative { .. }) {
                return Ok(Some(Rule::Series(rate)));
            }
        }
        Ok(None)
    }
}

/// Whether the highest power of s among the terms with the lowest power of w has a negative coefficient.
fn begins_negative(top: &Bivariate) -> bool {
    first_term(top).is_some_and(|(.., c)| *c < Rational::ZERO)
}

/// The term of a numerator that acts first: its powers of s and of w, and its coefficient.
pub(super) fn first_term(top: &Bivariate) -> Option<(usize, usize, &Rational)> {
    top.terms().min_by_key(|&(power, lag, _)| (lag, std::cmp::Reverse(power)))
}

/// How often s divides it.
fn integrators(p: &Bivariate) -> usize {
    p.coefficients().iter().take_while(|c| c.is_zero()).count()
}

/// The polynomial in s at each power of w that occurs.
fn by_lag(p: &Bivariate, budget: &Budget) -> Result<Vec<(usize, Polynomial)>, OutOfBudget> {
    p.spend(1, 0, budget)?;
    let lags: std::collections::BTreeSet<_> = p.terms().map(|(_, lag, _)| lag).collect();
    let at = |lag| Polynomial::new(p.coefficients().iter().map(|c| c.coefficient(lag)).collect());
    Ok(lags.into_iter().map(|lag| (lag, at(lag))).collect())
}
