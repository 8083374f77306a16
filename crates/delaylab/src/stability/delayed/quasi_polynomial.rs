//! f(s) = Σ P_j(s) e^(−jτs) in floating point, with bounds on its error and on its variation.

use nalgebra::Complex;

use crate::algebra::ball::magnitude;
use crate::algebra::{Bivariate, Integer, Polar, Rational, to_f64};
use crate::{Budget, OutOfBudget};

/// Covers what underflow takes from a coefficient or from a sum.
const UNDERFLOW: f64 = 1e-280;

/// f(unit · z) up to a constant factor. The unit is a power of 2 near the size of the rightmost roots.
#[derive(Debug, Clone)]
pub(super) struct QuasiPolynomial {
    terms: Vec<Term>,
    degree: usize,
    pub unit: Rational,
}

/// P(z) e^(−delay · z).
#[derive(Debug, Clone)]
struct Term {
    delay: f64,
    /// Of 1, z, z², ….
    coefficients: Vec<f64>,
}

/// f and f′ at a point.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub value: Complex<f64>,
    pub slope: Complex<f64>,
    /// The slope of the term without delay.
    pub plain_slope: Complex<f64>,
    /// Bounds on the errors of the value and of either slope.
    pub error: f64,
    pub slope_error: f64,
}

/// Bounds that hold throughout a region.
#[derive(Default)]
pub(super) struct Variation {
    /// On |f″|, and on the part of it without delay.
    pub bend: f64,
    pub plain_bend: f64,
    /// On the modulus of the delayed terms.
    pub delayed: f64,
}

pub(super) fn two_to(exponent: isize) -> Rational {
    let power = Rational::from(Integer::ONE << exponent.unsigned_abs());
    if exponent < 0 { Rational::ONE / power } else { power }
}

impl QuasiPolynomial {
    /// For a polynomial other than zero.
    pub(super) fn new(
        p: &Bivariate,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let degree = p.degrees().0;
        let leading = p
            .leading()
            .coefficients()
            .iter()
            .filter(|c| !c.is_zero())
            .map(magnitude)
            .max()
            .unwrap_or(0);
        let lower = p.terms().filter(|&(power, _, _)| power < degree);
        let sizes = lower
            .map(|(power, _, c)| (magnitude(c) - leading).div_euclid((degree - power) as isize));
        let exponent = sizes.max().unwrap_or(-magnitude(delay));
        p.spend(2, degree * exponent.unsigned_abs(), budget)?;
        let (unit, mut terms) = (two_to(exponent), Vec::new());
        let step = to_f64(&(delay * &unit));
        for (lag, plain) in
            p.swapped().coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero())
        {
            let scaled = |(power, c): (usize, &Rational)| {
                to_f64(&(c * two_to(-leading - exponent * (degree - power) as isize)))
            };
            let coefficients = plain.coefficients().iter().enumerate().map(scaled).collect();
            terms
                .push(Term { delay: if lag == 0 { 0.0 } else { step * lag as f64 }, coefficients });
        }
        Ok(Self { terms, degree, unit })
    }

    pub(super) fn derivative(&self) -> Self {
        let derived = |Term { delay, coefficients }: &Term| {
            let higher = |k: usize| coefficients.get(k + 1).map_or(0.0, |c| c * (k + 1) as f64);
            let coefficients =
                coefficients.iter().enumerate().map(|(k, c)| higher(k) - delay * c).collect();
            Term { delay: *delay, coefficients }
        };
        Self { terms: self.terms.iter().map(derived).collect(), ..self.clone() }
    }

    pub(super) fn longest_delay(&self) -> f64 {
        self.terms.last().map_or(0.0, |term| term.delay)
    }

    /// The work of one sample and one bound on the variation.
    pub(super) fn cost(&self) -> f64 {
        self.terms.iter().map(|term| 50.0 + 9.0 * term.coefficients.len() as f64).sum::<f64>()
            + 80.0
    }

    pub(super) fn at(&self, z: Complex<f64>) -> Sample {
        let zero = Complex::from(0.0);
        let mut sum = Sample {
            value: zero,
            slope: zero,
            plain_slope: zero,
            error: UNDERFLOW,
            slope_error: UNDERFLOW,
        };
        let reach = z.modulus();
        for term in &self.terms {
            let (mut value, mut slope) = (zero, zero);
            for c in term.coefficients.iter().rev() {
                slope = slope * z + value;
                value = value * z + c;
            }
            let weight = libm::exp(-term.delay * z.re);
            let shift = Complex::polar(weight, -term.delay * z.im);
            sum.value += value * shift;
            sum.slope += (slope - value * term.delay) * shift;
            if term.delay == 0.0 {
                sum.plain_slope += slope;
            }
            // Horner's rule, the sum over the terms, and the argument of the exponential.
            let roundings =
                (4 * self.degree + self.terms.len() + 12) as f64 + 8.0 * term.delay * reach;
            let [size, steepness, _] = term.moduli(reach);
            sum.error += roundings * f64::EPSILON * weight * size;
            sum.slope_error += roundings * f64::EPSILON * weight * (steepness + term.delay * size);
        }
        sum
    }

    /// For |z| ≤ `reach` and Re z ≥ `left`.
    pub(super) fn variation(&self, reach: f64, left: f64) -> Variation {
        let mut sum = Variation::default();
        for term in &self.terms {
            let [size, slope, bend] = term.moduli(reach);
            let weight = libm::exp(-term.delay * left);
            sum.bend += weight * (bend + term.delay * (2.0 * slope + term.delay * size));
            if term.delay == 0.0 { sum.plain_bend += bend } else { sum.delayed += weight * size }
        }
        sum
    }

    /// A bound on the modulus of the zeros with Re z ≥ `left`. `None` unless the undelayed highest power outweighs the
    /// delayed ones there.
    pub(super) fn radius(&self, left: f64) -> Option<f64> {
        const HALVINGS: usize = 4;
        let mut sizes = vec![0.0; self.degree + 1];
        for term in &self.terms {
            let weight = libm::exp(-term.delay * left);
            sizes
                .iter_mut()
                .zip(&term.coefficients)
                .for_each(|(size, c)| *size += weight * (c.abs() + UNDERFLOW));
        }
        let plain = self
            .terms
            .first()
            .filter(|term| term.delay == 0.0)?
            .coefficients
            .get(self.degree)?
            .abs();
        let highest = sizes.pop()?;
        let margin = 0.95 * (2.0 * plain - highest) - 1e-9 * highest;
        let suffices =
            |radius: f64| sizes.iter().fold(0.0, |sum, size| (sum + size) / radius) < margin;
        let mut radius =
            (-8..200).map(|exponent| 2f64.powi(exponent)).find(|&radius| suffices(radius))?;
        let mut step = radius / 2.0;
        for _ in 0..HALVINGS {
            step /= 2.0;
            radius -= if suffices(radius - step) { step } else { 0.0 };
        }
        Some(radius)
    }
}

impl Term {
    /// Bounds on |P|, |P′| and |P″| for |z| ≤ `reach`.
    fn moduli(&self, reach: f64) -> [f64; 3] {
        self.coefficients.iter().rev().fold([0.0; 3], |[size, slope, bend], c| {
            [size * reach + (c.abs() + UNDERFLOW), slope * reach + size, bend * reach + 2.0 * slope]
        })
    }
}
