//! A negative value of an impulse response: a simulation suggests the time, and an exact series proves it.
//!
//! With T − T(∞) = Σ_j M_j(w)/s^(j+1) and M_j = Σ_k M_jk w^k, the response is g(t) = Σ_j Σ_{kτ ≤ t} M_jk (t − kτ)^j / j!.
//! If Σ_i ‖a_{n−i}‖ ρ^(−i) ≤ 1 for the denominator sⁿ + Σ a_i(w) sⁱ, the norms ‖M_j‖ = Σ_k |M_jk| grow by the
//! factor ρ at most, which bounds the rest of the series.

use std::collections::BTreeMap;

use dashu_base::{Abs, BitTest};
use dashu_int::UBig;

use super::verdict::Witness;
use crate::algebra::{
    Bivariate, Integer, Matrix, Rational, bits, cleared, from_f64, spend_on_fractions, to_f64,
};
use crate::settings::positivity as settings;
use crate::system::{DelayedFunction, DelayedTransfer, Expansion};
use crate::{Budget, OutOfBudget};

/// The rest of the series must be smaller than the value by 2 to this power.
const ACCURACY_BITS: usize = 24;
/// A sample counts as negative if it is so many times the stated error below zero.
const ERROR_MARGIN: f64 = 4.0;

/// For a T without a dead time in front.
pub(super) fn witness(t: &DelayedFunction, delay: &Rational, budget: &Budget) -> Option<Witness> {
    let alone = DelayedTransfer::new(Matrix::filled(1, 1, t.clone()), delay.clone()).ok()?;
    let natural =
        budget.with_share(settings::SIMULATION_SHARE, |share| alone.natural_horizon(share))?;
    settings::SEARCH_HORIZONS.into_iter().find_map(|factor| {
        let horizon = &natural * from_f64(factor)?;
        let (time, guess) = budget
            .with_share(settings::SIMULATION_SHARE, |share| first_dip(&alone, &horizon, share))?;
        let value = budget
            .with_share(settings::VALUE_SHARE, |share| enclosed(t, delay, &time, guess, share))
            .ok()??;
        (value < Rational::ZERO).then_some(Witness::Value { time, value })
    })
}

/// The lowest sample of the first stretch of negative ones, and its time.
fn first_dip(t: &DelayedTransfer, horizon: &Rational, budget: &Budget) -> Option<(Rational, f64)> {
    let found = t.responses(Some(horizon), settings::SEARCH_INTERVALS, budget)?.impulses;
    let values: Vec<f64> = found.signals.first()?.outputs.iter().map(|row| row[0]).collect();
    let noise = ERROR_MARGIN * found.error * values.iter().fold(0.0, |most, x| x.abs().max(most));
    // A response that grows has a large error, and still its early values are sound.
    let first = values
        .iter()
        .position(|&value| value < -noise)
        .or_else(|| values.iter().position(|&value| value < 0.0))?;
    let index =
        (first..values.len()).find(|&i| values.get(i + 1).is_none_or(|&next| next >= values[i]))?;
    Some((
        horizon * Rational::from(index) / Rational::from(settings::SEARCH_INTERVALS),
        values[index],
    ))
}

/// A polynomial in w with whole coefficients, by its powers.
type Sparse = BTreeMap<usize, Integer>;

fn norm(p: &Sparse) -> Integer {
    p.values().map(|c| c.clone().abs()).sum()
}

/// g(time), to within 2^−[`ACCURACY_BITS`] of itself. `None` if it is much smaller than the guess.
pub(super) fn enclosed(
    t: &DelayedFunction,
    delay: &Rational,
    time: &Rational,
    guess: f64,
    budget: &Budget,
) -> Result<Option<Rational>, OutOfBudget> {
    let lags = usize::try_from((time / delay).floor()).unwrap_or(usize::MAX);
    let Some(expansion) = Expansion::new(t, lags, true) else { return Ok(None) };
    let mut series = Series::new(
        &expansion.function(budget)?.numerator,
        &expansion.denominator(budget)?,
        lags,
        budget,
    )?;
    let [time, delay] = [time, delay].map(|it| it / &series.time_unit);
    let (log_time, reach) = (
        libm::log2(to_f64(&time)),
        Rational::from(series.growth.clone()) * &time * Rational::from(2),
    );
    let aim = libm::log2(guess.abs()) - (ACCURACY_BITS + 4) as f64 - series.log_unit;
    // log₂ of t^J/J!
    let mut log_factor = 0.0;
    let bound = loop {
        let count = series.advance(budget)?;
        if count < series.denominator.len() {
            log_factor += log_time - libm::log2(count as f64);
            continue;
        }
        let bound = series.bound(budget)?;
        if bound.is_zero()
            || (Rational::from(count) >= reach && bits(&bound) as f64 + log_factor <= aim)
        {
            break bound;
        }
        log_factor += log_time - libm::log2(count as f64);
    };
    let (value, rest) = series.sum(&time, &delay, bound, budget)?;
    Ok((rest * Rational::from(1_u64 << ACCURACY_BITS) <= value.clone().abs())
        .then(|| value * series.unit))
}

/// The M_j, in units of time and of g that make them whole.
struct Series {
    /// The coefficients of sⁿ⁻¹, sⁿ⁻², …
    numerator: Vec<Sparse>,
    denominator: Vec<Sparse>,
    lags: usize,
    terms: Vec<Sparse>,
    /// ρ
    growth: Integer,
    time_unit: Rational,
    unit: Rational,
    log_unit: f64,
}

impl Series {
    fn new(
        top: &Bivariate,
        monic: &Bivariate,
        lags: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let degree = monic.degrees().0;
        let common = |p: &Bivariate| {
            let all: Vec<_> = p.terms().map(|(.., c)| c.clone()).collect();
            cleared(&all, budget).map(|(_, denominator)| denominator)
        };
        let (stretch, scale) = (common(monic)?, common(top)?);
        let whole = |p: &Bivariate, first: UBig| {
            let (mut factor, mut rows) = (Rational::from(first), Vec::new());
            for c in (0..degree).rev().map(|power| p.coefficient(power)) {
                let terms = c.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
                spend_on_fractions(budget, terms.clone().count() + 1, bits(factor.numerator()))?;
                rows.push(terms.map(|(lag, c)| (lag, (c * &factor).numerator().clone())).collect());
                factor = factor * &stretch;
            }
            Ok::<Vec<Sparse>, OutOfBudget>(rows)
        };
        let (numerator, denominator) = (whole(top, scale.clone())?, whole(monic, stretch.clone())?);
        let growth = growth(&denominator.iter().map(norm).collect::<Vec<_>>(), budget)?;
        let log_unit = 1.0 - scale.bit_len() as f64;
        let (time_unit, unit) = (stretch.into(), Rational::ONE / Rational::from(scale));
        Ok(Self {
            numerator,
            denominator,
            lags,
            terms: Vec::new(),
            growth,
            time_unit,
            unit,
            log_unit,
        })
    }

    /// Adds M_j = b_{n−1−j} − Σ a_{n−i} M_{j−i}, and gives the number of terms.
    fn advance(&mut self, budget: &Budget) -> Result<usize, OutOfBudget> {
        budget.spend(200.0)?;
        let mut next = self.numerator.get(self.terms.len()).cloned().unwrap_or_default();
        for (a, earlier) in self.denominator.iter().zip(self.terms.iter().rev()) {
            let longest = earlier.values().map(bits).max().unwrap_or(0);
            for (lag, c) in a {
                budget.spend_products(4 * earlier.len(), longest, bits(c))?;
                for (k, m) in earlier.range(..=self.lags - lag) {
                    *next.entry(k + lag).or_default() -= c * m;
                }
            }
        }
        next.retain(|_, m| !m.is_zero());
        self.terms.push(next);
        Ok(self.terms.len())
    }

    /// A B with ‖M_j‖ ≤ B ρ^(j−J) from the last n terms on, of which M_J is the last.
    fn bound(&self, budget: &Budget) -> Result<Integer, OutOfBudget> {
        let (mut power, mut bound) = (Integer::ONE, Integer::ZERO);
        for term in self.terms.iter().rev().take(self.denominator.len()) {
            let size = norm(term);
            budget.spend_products(2, bits(&size), bits(&power))?;
            budget.spend_products(term.len(), bits(&size), 0)?;
            bound = bound.max(size * &power);
            power *= &self.growth;
        }
        Ok(bound)
    }

    /// The sum of the terms so far, and B t^J/J!. That bounds the rest if B = 0 or J + 1 ≥ 2ρt.
    fn sum(
        &self,
        time: &Rational,
        delay: &Rational,
        bound: Integer,
        budget: &Budget,
    ) -> Result<(Rational, Rational), OutOfBudget> {
        let (whole, unit) = cleared(&[time.clone(), delay.clone()], budget)?;
        let (time, delay) = (&whole.0[0], &whole.0[1]);
        // Horner's scheme for each lag, over the common denominator unit^J · J!.
        let (mut sums, mut rest, mut divisor) = (Sparse::new(), bound, UBig::ONE);
        for (j, term) in self.terms.iter().enumerate().rev() {
            for (&lag, m) in term {
                budget.spend_products(2, bits(m), divisor.bit_len())?;
                *sums.entry(lag).or_default() += m * &divisor;
            }
            if j > 0 {
                let longest = sums.values().map(bits).max().unwrap_or(0);
                budget.spend_products(2 * sums.len() + 2, longest, bits(time) + unit.bit_len())?;
                sums.iter_mut().for_each(|(&lag, sum)| *sum *= time - delay * lag);
                (rest, divisor) = (rest * time, divisor * &unit * j);
            }
        }
        spend_on_fractions(budget, 4, divisor.bit_len())?;
        let total = sums.into_values().sum();
        Ok((Rational::from_parts(total, divisor.clone()), Rational::from_parts(rest, divisor)))
    }
}

/// A whole ρ with Σ norms[i] ρ^(−i−1) ≤ 1, near the least.
fn growth(norms: &[Integer], budget: &Budget) -> Result<Integer, OutOfBudget> {
    const BISECTIONS: usize = 12;
    let length =
        norms.iter().zip(1..).map(|(norm, i)| bits(norm).div_ceil(i)).max().unwrap_or(0) + 1;
    let (mut low, mut high) = (Integer::ZERO, Integer::ONE << length);
    for _ in 0..BISECTIONS {
        budget.spend_products(norms.len(), norms.len() * length, length)?;
        let middle: Integer = (&low + &high + 1) / 2;
        let excess = norms.iter().fold(Integer::ONE, |power, norm| power * &middle - norm);
        *(if excess >= Integer::ZERO { &mut high } else { &mut low }) = middle;
    }
    Ok(high)
}
