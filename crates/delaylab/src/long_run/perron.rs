//! The Perron vectors of a positive system, and the elasticities of its growth.
//!
//! At the growth rate, the matrix G = I − Σ A_j λ^(−j−1), or σI − Σ A_j e^(−jτσ), is a singular M-matrix.
//! If the root is simple, elimination on the largest diagonal entry has positive pivots but for a last one of zero.

use crate::algebra::field::Field;
use crate::algebra::{
    Matrix, Rational, Value, fraction_bits, longest, simplest_near, spend_on_fractions, to_f64,
};
use crate::settings::long_run::{CONFIRMED, EXACT_BITS, EXACT_SHARE, LEAST_PIVOT, RATE_ERROR};
use crate::{Budget, OutOfBudget};

/// The root that outlasts the others, to about twelve digits.
#[derive(Debug, Clone, Copy)]
pub enum Growth<'a> {
    /// The factor λ > 0 of each step.
    PerStep(f64),
    /// The σ of e^(σt), with the unit of delay.
    Continuous { rate: f64, delay: &'a Rational },
}

/// The motion that is left in the long run. Its numbers are exact if the growth is a short fraction.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DominantMode {
    /// λ or σ.
    pub growth: Value,
    /// The right vector v, which sums to 1.
    pub shares: Vec<Value>,
    /// The left vector ℓ, with ℓᵀv = 1.
    pub worth: Vec<Value>,
    /// In discrete time, (a/λ) ∂λ/∂a for each entry a of each A_j.
    pub elasticities: Vec<Matrix<Value>>,
}

/// `None` if the root is not simple, or too near another for the vectors to be confirmed.
pub fn dominant_mode(
    a: &[Matrix],
    growth: Growth,
    budget: &Budget,
) -> Result<Option<DominantMode>, OutOfBudget> {
    if let Ok(Some(mode)) = budget.with_share(EXACT_SHARE, |share| exact_mode(a, growth, share)) {
        return Ok(Some(mode));
    }
    let n = a[0].rows();
    budget.spend((2 * n * n * (n + 40 * a.len())) as f64)?;
    let floats: Vec<Matrix<f64>> = a.iter().map(|a| a.map(to_f64)).collect();
    let mut entries =
        a.iter().zip(&floats).flat_map(|(a, floats)| a.entries().iter().zip(floats.entries()));
    if !entries.all(|(exact, float)| exact.is_zero() || float.is_normal()) {
        return Ok(None);
    }
    let [Some(found), Some(moved)] =
        [0.0, RATE_ERROR].map(|error| float_mode(&floats, growth, error))
    else {
        return Ok(None);
    };
    let agree = |(a, b): (&f64, &f64)| a.is_finite() && (a - b).abs() <= CONFIRMED * a.abs();
    let is_confirmed = found.numbers().zip(moved.numbers()).all(agree);
    let value = |value: &f64| {
        if *value == 0.0 { Value::from(&Rational::ZERO) } else { Value::Float(*value) }
    };
    Ok(is_confirmed.then(|| found.listed(value)))
}

fn exact_mode(
    a: &[Matrix],
    growth: Growth,
    budget: &Budget,
) -> Result<Option<DominantMode>, OutOfBudget> {
    let (Growth::PerStep(rate) | Growth::Continuous { rate, .. }) = growth;
    let root = simplest_near(rate, 100.0 * RATE_ERROR * rate.abs());
    if fraction_bits(&root) > EXACT_BITS {
        return Ok(None);
    }
    let n = a[0].rows();
    let bits =
        a.iter().map(|a| longest(a.entries())).max().unwrap_or(0) + a.len() * fraction_bits(&root);
    spend_on_fractions(budget, n * n * (n + 4 * a.len()), n * bits)?;
    let (diagonal, weights) = match growth {
        Growth::PerStep(_) if !root.is_zero() => {
            (Rational::ONE, (1..=a.len()).map(|j| root.pow(-(j as isize))).collect())
        }
        // e^(−τσ) is rational only for σ = 0.
        Growth::Continuous { .. } if root.is_zero() || a[1..].iter().all(Matrix::is_zero) => {
            (root.clone(), vec![Rational::ONE; a.len()])
        }
        Growth::PerStep(_) | Growth::Continuous { .. } => return Ok(None),
    };
    let pencil = Pencil { growth: root, diagonal, weights, one: Rational::ONE };
    let mode = pencil.mode(a, growth, &Rational::ZERO);
    Ok(mode.map(|mode| mode.listed(|value| value.into())))
}

/// The mode at a growth that is off by the relative `error`.
fn float_mode(a: &[Matrix<f64>], growth: Growth, error: f64) -> Option<Mode<f64>> {
    let lags = 0..a.len() as i32;
    let (pencil, scale) = match growth {
        Growth::PerStep(factor) => {
            let weights = lags.map(|j| (factor * (1.0 + error)).powi(-j - 1)).collect();
            (Pencil { growth: factor, diagonal: 1.0, weights, one: 1.0 }, 1.0)
        }
        Growth::Continuous { rate, delay } => {
            let scale = a[0]
                .indexed()
                .filter(|it| it.0 == it.1)
                .fold(rate.abs(), |most, it| most.max(it.2.abs()));
            let moved = rate + error * scale;
            let weights = lags.map(|j| libm::exp(-f64::from(j) * to_f64(delay) * moved)).collect();
            (Pencil { growth: rate, diagonal: moved, weights, one: 1.0 }, scale)
        }
    };
    let fits = pencil.weights.iter().all(|weight: &f64| weight.is_normal());
    pencil.mode(a, growth, &(LEAST_PIVOT * scale)).filter(|_| fits)
}

/// G = diagonal·I − Σ weights[j] A_j.
struct Pencil<T> {
    growth: T,
    diagonal: T,
    weights: Vec<T>,
    one: T,
}

struct Mode<T> {
    growth: T,
    shares: Vec<T>,
    worth: Vec<T>,
    elasticities: Vec<Matrix<T>>,
}

impl<T> Mode<T> {
    fn numbers(&self) -> impl Iterator<Item = &T> {
        self.shares
            .iter()
            .chain(&self.worth)
            .chain(self.elasticities.iter().flat_map(Matrix::entries))
    }

    fn listed(&self, value: impl Fn(&T) -> Value + Copy) -> DominantMode {
        DominantMode {
            growth: value(&self.growth),
            shares: self.shares.iter().map(value).collect(),
            worth: self.worth.iter().map(value).collect(),
            elasticities: self.elasticities.iter().map(|matrix| matrix.map(value)).collect(),
        }
    }
}

fn sum<T: Field>(terms: impl Iterator<Item = T>) -> T {
    terms.fold(T::zero(), |sum, term| sum.plus(&term))
}

impl<T: Field> Pencil<T> {
    /// A pivot counts as zero up to `least_pivot`.
    fn mode(self, a: &[Matrix<T>], growth: Growth, least_pivot: &T) -> Option<Mode<T>> {
        let n = a[0].rows();
        let gap = Matrix::from_fn(n, n, |i, j| {
            let terms = sum(a.iter().zip(&self.weights).map(|(a, weight)| a[(i, j)].times(weight)));
            if i == j { self.diagonal.minus(&terms) } else { T::zero().minus(&terms) }
        });
        let [right, left] = null_vectors(gap, least_pivot, &self.one)?;
        let total = sum(right.iter().cloned());
        let shares: Vec<T> = right.iter().map(|entry| entry.over(&total)).collect();
        let overlap = sum(left.iter().zip(&shares).map(|(a, b)| a.times(b)));
        let worth: Vec<T> = left.iter().map(|entry| entry.over(&overlap)).collect();
        let elasticities = match growth {
            Growth::PerStep(_) => self.elasticities(a, &shares, &worth),
            Growth::Continuous { .. } => Vec::new(),
        };
        Some(Mode { growth: self.growth, shares, worth, elasticities })
    }

    /// a λ^(−j−1) ℓ_r v_c, over the sum of all those with j + 1 as their weights.
    fn elasticities(&self, a: &[Matrix<T>], shares: &[T], worth: &[T]) -> Vec<Matrix<T>> {
        let n = shares.len();
        let flow = |(a, weight): (&Matrix<T>, &T)| {
            Matrix::from_fn(n, n, |r, c| a[(r, c)].times(weight).times(&worth[r]).times(&shares[c]))
        };
        let flows: Vec<_> = a.iter().zip(&self.weights).map(flow).collect();
        let (mut length, mut total) = (T::zero(), T::zero());
        for flow in &flows {
            length = length.plus(&self.one);
            total = total.plus(&length.times(&sum(flow.entries().iter().cloned())));
        }
        flows.iter().map(|flow| flow.map(|entry| entry.over(&total))).collect()
    }
}

/// The right and the left null vector. `None` unless exactly one pivot is zero, and the others are positive.
fn null_vectors<T: Field>(mut gap: Matrix<T>, least_pivot: &T, one: &T) -> Option<[Vec<T>; 2]> {
    let n = gap.rows();
    let (mut remaining, mut eliminated): (Vec<_>, Vec<_>) = ((0..n).collect(), Vec::new());
    while remaining.len() > 1 {
        let diagonal = |place: usize| &gap[(remaining[place], remaining[place])];
        let best = (0..remaining.len())
            .fold(0, |best, it| if diagonal(it) > diagonal(best) { it } else { best });
        let k = remaining.swap_remove(best);
        let pivots = gap.row(k).to_vec();
        (pivots[k] > *least_pivot).then_some(())?;
        for &i in &remaining {
            let factor = gap[(i, k)].over(&pivots[k]);
            for &j in remaining.iter().filter(|_| factor != T::zero()) {
                gap[(i, j)] = gap[(i, j)].minus(&factor.times(&pivots[j]));
            }
        }
        eliminated.push(k);
    }
    let last = remaining[0];
    (gap[(last, last)].magnitude() <= *least_pivot).then_some(())?;
    let substituted = |entry: &dyn Fn(usize, usize) -> T| {
        let mut vector = vec![T::zero(); n];
        vector[last] = one.clone();
        for &k in eliminated.iter().rev() {
            let others = sum(vector.iter().enumerate().map(|(j, known)| entry(k, j).times(known)));
            vector[k] = T::zero().minus(&others).over(&gap[(k, k)]);
        }
        vector
    };
    Some([substituted(&|k, j| gap[(k, j)].clone()), substituted(&|k, i| gap[(i, k)].clone())])
}
