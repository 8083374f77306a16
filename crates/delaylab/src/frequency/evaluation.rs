//! A polynomial in σ and w at one frequency, at a precision that rises until rounding cannot matter.

use std::cell::OnceCell;
use std::f64::consts::{LN_2, PI};

use nalgebra::Complex;

use crate::algebra::field::Real;
use crate::algebra::{Bivariate, Polar, Rational, Wide};
use crate::settings::frequency::{KEPT_BITS, RIPPLE, WIDE_BITS};
use crate::settings::precision::FLOAT_BITS;
use crate::{Budget, OutOfBudget};

/// In floats, sums of moduli must stay within 2^±this.
const FLOAT_RANGE_BITS: f64 = 900.0;
/// The logarithms and exponentials of one evaluation.
const OVERHEAD_WORK: f64 = 250.0;

/// What σ and w are at the frequency ω.
#[derive(Debug, Clone, Copy)]
pub(super) enum Boundary {
    /// σ = iω and w = e^(−iωτ).
    Axis { delay: f64 },
    /// w = 1/z = e^(−iω), and σ = z (1 − w)^α.
    Circle { order: f64 },
}

impl Boundary {
    /// For polynomials in w alone.
    pub(super) const CIRCLE: Self = Self::Circle { order: 0.0 };

    /// The τ of w = e^(−iωτ).
    pub(super) fn delay(self) -> f64 {
        match self {
            Self::Axis { delay } => delay,
            Self::Circle { .. } => 1.0,
        }
    }

    pub(super) fn at(self, frequency: f64) -> Point {
        let (sigma, sigma_rate) = match self {
            Self::Axis { .. } => (Complex::new(0.0, frequency), Complex::from(frequency.recip())),
            Self::Circle { order } => {
                let half = frequency / 2.0;
                let modulus = libm::pow(2.0 * libm::sin(half), order);
                let sigma = Complex::polar(modulus, frequency + order * (PI / 2.0 - half));
                (sigma, Complex::new(order / (2.0 * libm::tan(half)), 1.0 - order / 2.0))
            }
        };
        let delay = self.delay();
        Point { frequency, sigma, sigma_rate, w: Complex::unit(-frequency * delay), delay }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub frequency: f64,
    sigma: Complex<f64>,
    /// d ln σ / dω
    sigma_rate: Complex<f64>,
    w: Complex<f64>,
    delay: f64,
}

/// A polynomial P at a point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Evaluated {
    /// ln P
    pub log: Complex<f64>,
    /// The power j of w whose terms are largest.
    pub lag: usize,
    /// d ln(P / w^j) / dω
    pub rate: Complex<f64>,
    /// Whether the other powers of w matter beside it.
    pub ripples: bool,
}

/// For each power of w that occurs, in rising order, the coefficients of 1, σ, σ², ….
type Terms<T> = Vec<(usize, Vec<T>)>;

/// A numerator or a denominator, which is not zero.
pub(super) struct Factor {
    exact: Terms<Rational>,
    /// `None` if a coefficient is beyond the range of floats.
    floats: Option<Terms<f64>>,
    wide: [OnceCell<Terms<Wide>>; WIDE_BITS.len()],
}

impl Factor {
    pub(super) fn new(polynomial: &Bivariate) -> Self {
        let mut by_lag = vec![Vec::new(); polynomial.degrees().1 + 1];
        for (power, lag, coefficient) in polynomial.terms().filter(|term| !term.2.is_zero()) {
            let in_sigma: &mut Vec<Rational> = &mut by_lag[lag];
            in_sigma.resize(in_sigma.len().max(power + 1), Rational::ZERO);
            in_sigma[power] = coefficient.clone();
        }
        let exact: Terms<_> =
            by_lag.into_iter().enumerate().filter(|it| !it.1.is_empty()).collect();
        let floats = rounded::<f64>(&exact, FLOAT_BITS);
        let pairs = exact.iter().zip(&floats).flat_map(|(a, b)| a.1.iter().zip(&b.1));
        let fits = pairs.into_iter().all(|(exact, float)| exact.is_zero() || float.is_normal());
        Self { exact, floats: fits.then_some(floats), wide: Default::default() }
    }

    /// The highest power of w less the lowest.
    pub(super) fn lag_span(&self) -> usize {
        self.exact.last().map_or(0, |last| last.0 - self.exact[0].0)
    }

    /// `None` at a zero, or so near one that no precision separates them.
    pub(super) fn at(
        &self,
        point: &Point,
        budget: &Budget,
    ) -> Result<Option<Evaluated>, OutOfBudget> {
        if let Some(floats) = &self.floats
            && let Some(found) = evaluate(floats, point, FLOAT_BITS, budget)?
        {
            return Ok(Some(found));
        }
        for (terms, bits) in self.wide.iter().zip(WIDE_BITS) {
            let terms = terms.get_or_init(|| rounded(&self.exact, bits));
            if let Some(found) = evaluate(terms, point, bits, budget)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

fn rounded<T: Real>(terms: &Terms<Rational>, bits: usize) -> Terms<T> {
    let round = |value: &Rational| T::quotient(value.numerator(), value.denominator(), bits);
    terms.iter().map(|(lag, in_sigma)| (*lag, in_sigma.iter().map(round).collect())).collect()
}

/// A complex number of any precision.
#[derive(Clone)]
struct Pair<T>(T, T);

impl<T: Real> Pair<T> {
    fn zero() -> Self {
        Self(T::zero(), T::zero())
    }

    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn times(&self, other: &Self) -> Self {
        let real = self.0.times(&other.0).minus(&self.1.times(&other.1));
        Self(real, self.0.times(&other.1).plus(&self.1.times(&other.0)))
    }

    fn scaled(&self, factor: &T) -> Self {
        Self(self.0.times(factor), self.1.times(factor))
    }

    /// The modulus, to within a factor √2.
    fn size(&self) -> T {
        self.0.magnitude().plus(&self.1.magnitude())
    }

    /// The quotient by a positive number of about its size, as floats.
    fn over(&self, size: &T) -> Complex<f64> {
        Complex::new(float(&self.0.over(size)), float(&self.1.over(size)))
    }
}

fn float<T: Real>(value: &T) -> f64 {
    let (digits, exponent) = value.split();
    if exponent == 0 || digits == 0.0 { digits } else { digits * libm::exp2(exponent as f64) }
}

/// Horner's rule, with the usual bound on its error. `None` if that leaves too few bits.
fn evaluate<T: Real>(
    terms: &Terms<T>,
    point: &Point,
    bits: usize,
    budget: &Budget,
) -> Result<Option<Evaluated>, OutOfBudget> {
    let count: usize = terms.iter().map(|(_, in_sigma)| in_sigma.len() + 2).sum();
    let operations = count + terms.last().map_or(0, |last| last.0) / 2;
    budget.spend(OVERHEAD_WORK + 10.0 * operations as f64 * T::cost(bits))?;
    let real = |value: f64| T::of_f64(value, bits);
    let [sigma, w] = [point.sigma, point.w].map(|z| Pair(real(z.re), real(z.im)));
    let modulus = real(point.sigma.modulus());

    // P, σ ∂P/∂σ and w ∂P/∂w, and the sum of the terms' moduli.
    let (mut value, mut by_sigma, mut by_w) = (Pair::zero(), Pair::zero(), Pair::zero());
    let (mut bound, mut total, mut largest) = (T::zero(), T::zero(), (T::zero(), 0));
    let (mut power, mut exponent) = (Pair(real(1.0), T::zero()), 0);
    for (lag, in_sigma) in terms {
        (exponent..*lag).for_each(|_| power = power.times(&w));
        exponent = *lag;
        let (mut part, mut derivative, mut moduli) = (Pair::zero(), Pair::zero(), T::zero());
        for coefficient in in_sigma.iter().rev() {
            derivative = derivative.times(&sigma).plus(&part);
            part = part.times(&sigma);
            part.0 = part.0.plus(coefficient);
            moduli = moduli.times(&modulus).plus(&coefficient.magnitude());
        }
        let size = part.size();
        (bound, total) = (bound.plus(&moduli), total.plus(&size));
        if size > largest.0 {
            largest = (size, *lag);
        }
        let part = part.times(&power);
        by_sigma = by_sigma.plus(&derivative.times(&sigma).times(&power));
        by_w = by_w.plus(&part.scaled(&real(*lag as f64)));
        value = value.plus(&part);
    }

    let size = value.size();
    let (log_size, log_bound) = (size.log2(), bound.log2());
    let lost_bits = log_bound - log_size + libm::log2(8.0 * operations as f64);
    let is_in_range = !T::CAN_UNDERFLOW || log_bound.abs() < FLOAT_RANGE_BITS;
    if !(size.is_positive() && is_in_range && bits as f64 - lost_bits >= KEPT_BITS) {
        return Ok(None);
    }
    let (direction, lag) = (value.over(&size), largest.1);
    let w_rate = Complex::new(0.0, -point.delay);
    let change = by_sigma.over(&size) * point.sigma_rate + by_w.over(&size) * w_rate;
    Ok(Some(Evaluated {
        log: direction.logarithm() + log_size * LN_2,
        lag,
        rate: change / direction - w_rate * lag as f64,
        ripples: float(&total.over(&largest.0)) > 1.0 + RIPPLE,
    }))
}
