//! The frequencies that are worth showing: whole decades around every corner of T.

use std::f64::consts::{LOG10_2, PI};

use super::evaluation::{Boundary, Factor};
use super::plant::FrequencyModel;
use crate::algebra::{Bivariate, Polar, Rational, Value};
use crate::settings::frequency::{MOST_DECADES, MOST_LOWER_DECADES};
use crate::{Budget, OutOfBudget};

/// Floats must hold the frequencies and their squares.
const FARTHEST_DECADE: f64 = 140.0;

impl FrequencyModel {
    /// The lowest and the highest frequency.
    pub(super) fn band(
        &self,
        factors: &[Factor],
        budget: &Budget,
    ) -> Result<[f64; 2], OutOfBudget> {
        let (mut low, high) = match self.boundary {
            Boundary::Circle { .. } => (-2.0, PI),
            Boundary::Axis { delay } => {
                let [lowest, highest] = self.corner_decades(delay);
                let low = (lowest - 0.99).floor().clamp(-FARTHEST_DECADE, FARTHEST_DECADE - 2.0);
                let high = (highest + 0.6).ceil().clamp(low + 2.0, low + MOST_DECADES);
                (low, decade(high.min(FARTHEST_DECADE)))
            }
        };
        // Terms that cancel at ω = 0 can hide a slow root from the corners.
        for _ in 0..MOST_LOWER_DECADES {
            if self.is_asymptotic(factors, decade(low), budget)? {
                break;
            }
            low -= 1.0;
        }
        Ok([decade(low), high])
    }

    /// Whether every factor already follows a power of ω, as it does far below.
    fn is_asymptotic(
        &self,
        factors: &[Factor],
        frequency: f64,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        for factor in factors {
            let slope = |frequency: f64| {
                let found = factor.at(&self.boundary.at(frequency), budget)?;
                Ok(found.map(|it| it.rate * frequency))
            };
            if let (Some(here), Some(below)) = (slope(frequency)?, slope(frequency / 1e4)?)
                && (here - below).modulus() > 0.3
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// log₁₀ of the lowest and the highest frequency at which two terms of an entry balance, or a delay is a radian.
    fn corner_decades(&self, delay: f64) -> [f64; 2] {
        let mut corners = Vec::new();
        for [numerator, denominator] in self.entries.entries().iter().filter(|it| !it[0].is_zero())
        {
            // Both together give the frequency at which an integrator's gain is 1.
            for parts in [&[numerator][..], &[denominator], &[numerator, denominator]] {
                corners.extend(balances(parts));
            }
            let longest = numerator.degrees().1.max(denominator.degrees().1);
            corners.extend((longest > 0).then(|| -libm::log10(delay * longest as f64)));
        }
        let finite = || corners.iter().copied().filter(|corner| corner.is_finite());
        [finite().reduce(f64::min), finite().reduce(f64::max)].map(Option::unwrap_or_default)
    }
}

fn decade(exponent: f64) -> f64 {
    format!("1e{exponent}").parse().unwrap_or(1.0)
}

/// The first and the last corner of the Newton polygon, as log₁₀ ω. They bound the roots' moduli up to a factor 2.
fn balances(parts: &[&Bivariate]) -> Vec<f64> {
    let log = |value: &Rational| Value::log2_of(value.numerator(), value.denominator()) * LOG10_2;
    let terms = parts.iter().flat_map(|part| part.terms()).filter(|term| !term.2.is_zero());
    let mut sizes: Vec<(usize, f64)> = terms.map(|(power, _, value)| (power, log(value))).collect();
    sizes.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    sizes.dedup_by_key(|size| size.0);
    let balance = |a: &(usize, f64), b: &(usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    let ([first, later @ ..], [earlier @ .., last]) = (&sizes[..], &sizes[..]) else {
        return Vec::new();
    };
    let lowest = later.iter().map(|other| balance(first, other)).reduce(f64::min);
    let highest = earlier.iter().map(|other| balance(other, last)).reduce(f64::max);
    lowest.into_iter().chain(highest).collect()
}
