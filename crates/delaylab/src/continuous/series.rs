//! Vectors of polynomials on −1 ≤ θ ≤ 1 in Legendre's basis, at any precision.
//!
//! A series of `width` entries is stored as its vectors of coefficients, one after another from the constant one.

use super::rounding::{Rounding, approximate};
use crate::algebra::field::{Field, Real};
use crate::algebra::{Integer, Rational};
use crate::settings::continuous::galerkin_degree;
use crate::{Budget, OutOfBudget};

/// The constants of Legendre's polynomials up to the degree that suits a precision.
pub(super) struct Basis<T> {
    pub rounding: Rounding<T>,
    pub degree: usize,
    /// 1/(2k + 1), which is the mean of P_k².
    pub means: Vec<T>,
    /// θ P_k = `up` P_{k+1} + `down` P_{k−1}
    up: Vec<T>,
    down: Vec<T>,
    /// P_{k+1} = `rise` θ P_k − `fall` P_{k−1}
    rise: Vec<T>,
    fall: Vec<T>,
}

impl<T: Real> Basis<T> {
    pub(super) fn new(rounding: Rounding<T>, budget: &Budget) -> Result<Self, OutOfBudget> {
        let degree = galerkin_degree(rounding.bits, rounding.is_check());
        rounding.spend_on_conversions(2 * degree, budget)?;
        let (one, terms) = (rounding.float(1.0), 0..degree + 2);
        let reciprocal = |k: usize| one.over(&rounding.float(k as f64));
        let means: Vec<T> = terms.clone().map(|k| reciprocal(2 * k + 1)).collect();
        let fall: Vec<T> = terms.map(|k| one.minus(&reciprocal(k + 1))).collect();
        let half = reciprocal(2);
        Ok(Self {
            up: means.iter().map(|mean| one.plus(mean).times(&half)).collect(),
            down: means.iter().map(|mean| one.minus(mean).times(&half)).collect(),
            rise: fall.iter().map(|fall| one.plus(fall)).collect(),
            rounding,
            degree,
            means,
            fall,
        })
    }

    pub(super) fn value(&self, series: &[T], width: usize, theta: &T) -> Vec<T> {
        let mut value = vec![T::zero(); width];
        let (mut previous, mut current) = (T::zero(), self.means[0].clone());
        for (k, term) in series.chunks(width).enumerate() {
            add_multiple(&mut value, &current, term);
            let next =
                self.rise[k].times(theta).times(&current).minus(&self.fall[k].times(&previous));
            previous = std::mem::replace(&mut current, next);
        }
        value
    }

    /// The same polynomials on `centre` ± `radius`, as a series of their own.
    pub(super) fn restricted(
        &self,
        series: &[T],
        width: usize,
        (centre, radius): (&T, &T),
        budget: &Budget,
    ) -> Result<Vec<T>, OutOfBudget> {
        let terms = series.len() / width;
        self.rounding.spend(terms * (terms + 1) * (width + 5) / 2, 4, budget)?;
        let mut result = vec![T::zero(); series.len()];
        // P_{k−1} and P_k of centre + radius θ, in the basis of θ.
        let [mut previous, mut current] = [(); 2].map(|()| vec![T::zero(); terms + 2]);
        current[0] = self.means[0].clone();
        for (k, term) in series.chunks(width).enumerate() {
            for (sum, factor) in result.chunks_mut(width).zip(&current[..=k]) {
                add_multiple(sum, factor, term);
            }
            let (shift, stretch) = (self.rise[k].times(centre), self.rise[k].times(radius));
            for j in (0..=k + 1).filter(|_| k + 1 < terms) {
                let below = if j > 0 { self.up[j - 1].times(&current[j - 1]) } else { T::zero() };
                let times_theta = below.plus(&self.down[j + 1].times(&current[j + 1]));
                let product = shift.times(&current[j]).plus(&stretch.times(&times_theta));
                previous[j] = product.minus(&self.fall[k].times(&previous[j]));
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Ok(result)
    }

    pub(super) fn centre_and_radius(&self, range: [f64; 2]) -> (T, T) {
        let [from, to] = range.map(|theta| self.rounding.float(theta / 2.0));
        (to.plus(&from), to.minus(&from))
    }

    /// The same polynomials on a range of θ.
    pub(super) fn within(
        &self,
        series: &[T],
        width: usize,
        range: [f64; 2],
        budget: &Budget,
    ) -> Result<Vec<T>, OutOfBudget> {
        if range == [-1.0, 1.0] || series.len() <= width {
            return Ok(series.to_vec());
        }
        let (centre, radius) = self.centre_and_radius(range);
        self.restricted(series, width, (&centre, &radius), budget)
    }

    /// Their means on a range of θ that is not empty; nothing for an empty series.
    pub(super) fn mean_within(
        &self,
        series: &[T],
        width: usize,
        range: [f64; 2],
        budget: &Budget,
    ) -> Result<Vec<T>, OutOfBudget> {
        if range == [-1.0, 1.0] || series.len() <= width {
            return Ok(series.iter().take(width).cloned().collect());
        }
        self.rounding.spend(4 * series.len() + 8 * series.len() / width, 8, budget)?;
        let (integral, ends) =
            (self.integral(series, width), range.map(|it| self.rounding.float(it)));
        let [from, to] = ends.each_ref().map(|theta| self.value(&integral, width, theta));
        Ok(difference(&to, &from).iter().map(|area| area.over(&ends[1].minus(&ends[0]))).collect())
    }

    /// The integral from −1, which has one more term: ∫ P_k = (P_{k+1} − P_{k−1})/(2k + 1), and ∫ P_0 = P_1 + P_0.
    pub(super) fn integral(&self, series: &[T], width: usize) -> Vec<T> {
        let mut integral = vec![T::zero(); series.len() + width];
        for (at, entry) in series.iter().enumerate() {
            let part = entry.times(&self.means[at / width]);
            integral[at + width] = integral[at + width].plus(&part);
            match at.checked_sub(width) {
                Some(below) => integral[below] = integral[below].minus(&part),
                None => integral[at] = integral[at].plus(&part),
            }
        }
        integral
    }

    /// About 2^`exponent`. An exponent of +∞, which comes from the logarithm of zero, gives 1.
    pub(super) fn power_of_two(&self, exponent: f64) -> T {
        const FLOAT_RANGE: f64 = 1000.0;
        if exponent.abs() < FLOAT_RANGE {
            return self.rounding.float(2f64.powi(exponent as i32));
        }
        if !exponent.is_finite() {
            return if exponent < 0.0 { T::zero() } else { self.means[0].clone() };
        }
        let power = Rational::from(Integer::ONE << exponent.abs().min(1e6) as usize);
        self.rounding.fraction(&if exponent < 0.0 { Rational::ONE / power } else { power })
    }
}

/// `sum += factor × vector`
pub(super) fn add_multiple<T: Field>(sum: &mut [T], factor: &T, vector: &[T]) {
    sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum = sum.plus(&factor.times(entry)));
}

pub(super) fn difference<T: Field>(a: &[T], b: &[T]) -> Vec<T> {
    a.iter().zip(b).map(|(a, b)| a.minus(b)).collect()
}

/// The largest modulus.
pub(super) fn largest<'a, T: Field + 'a>(values: impl IntoIterator<Item = &'a T>) -> T {
    values.into_iter().map(T::magnitude).fold(T::zero(), |a, b| if b > a { b } else { a })
}

/// The value at θ = 1, or at θ = −1.
pub(super) fn end_value<T: Field>(series: &[T], width: usize, is_right: bool) -> Vec<T> {
    let mut value = vec![T::zero(); width];
    for (k, term) in series.chunks(width).enumerate().rev() {
        for (sum, entry) in value.iter_mut().zip(term) {
            *sum = if is_right || k % 2 == 0 { sum.plus(entry) } else { sum.minus(entry) };
        }
    }
    value
}

/// The series of one entry.
pub(super) fn entry_series<T: Clone>(series: &[T], width: usize, entry: usize) -> Vec<T> {
    series.iter().skip(entry).step_by(width).cloned().collect()
}

/// Floats in the same proportions, whatever the range of the values.
pub(super) fn in_proportion<T: Real>(values: &[T]) -> Vec<f64> {
    if T::CAN_UNDERFLOW {
        return values.iter().map(approximate).collect();
    }
    let parts: Vec<_> = values.iter().map(T::split).collect();
    let top = parts.iter().filter(|(digits, _)| *digits != 0.0).map(|part| part.1).max();
    let shift = |exponent: i64| (exponent - top.unwrap_or(0)).clamp(-2000, 0) as i32;
    parts.iter().map(|(digits, exponent)| digits * 2f64.powi(shift(*exponent))).collect()
}
