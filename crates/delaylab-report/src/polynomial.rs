//! Polynomials and their quotients in a report.

use delaylab::algebra::Bivariate;
use delaylab::system::{DelayedFunction, RationalFunction};
use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};

/// A quotient of polynomials in z, or for a continuous system in s and w = e^(−τs).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Fraction {
    pub numerator: Coefficients,
    pub denominator: Coefficients,
}

/// The coefficients of a polynomial, highest power first.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum Coefficients {
    /// In z, or in s where w does not occur.
    Plain(Numbers),
    /// In s, each coefficient a polynomial in w.
    Delayed(Table),
}

impl Coefficients {
    /// The terms that are not zero, highest first: the coefficient, the power of z or s, and the power of w.
    pub fn terms(&self) -> Vec<(&Number, usize, usize)> {
        let rows: Vec<&[Number]> = match self {
            Self::Plain(list) => list.chunks(1).collect(),
            Self::Delayed(table) => table.iter().map(Vec::as_slice).collect(),
        };
        let (zero, mut terms) = (Number::default(), Vec::new());
        for (row, power) in rows.iter().zip((0..rows.len()).rev()) {
            let with_powers = row.iter().zip((0..row.len()).rev());
            terms.extend(with_powers.filter(|(c, _)| **c != zero).map(|(c, lag)| (c, power, lag)));
        }
        terms
    }
}

impl Default for Coefficients {
    fn default() -> Self {
        Self::Plain(vec![Number::default()])
    }
}

impl From<&Bivariate> for Coefficients {
    fn from(polynomial: &Bivariate) -> Self {
        match polynomial.without_w() {
            Some(plain) => Self::Plain(Number::coefficients(&plain)),
            None => Self::Delayed(
                polynomial.coefficients().iter().rev().map(Number::coefficients).collect(),
            ),
        }
    }
}

impl From<&RationalFunction> for Fraction {
    fn from(function: &RationalFunction) -> Self {
        Self {
            numerator: Coefficients::Plain(Number::coefficients(function.numerator())),
            denominator: Coefficients::Plain(Number::coefficients(function.denominator())),
        }
    }
}

impl From<&DelayedFunction> for Fraction {
    fn from(function: &DelayedFunction) -> Self {
        Self { numerator: function.numerator().into(), denominator: function.denominator().into() }
    }
}
