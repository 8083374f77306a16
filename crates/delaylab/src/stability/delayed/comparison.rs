//! The positive system that bounds every motion, whatever the delays.

use crate::Budget;
use crate::algebra::{Matrix, Rational, from_f64, to_f64};
use crate::stability::finding::{Evidence, Finding, SumTest};
use crate::stability::state::moduli;
use crate::stability::sum;

/// Up to so many states the test comes with its minors.
const FEW_STATES: usize = 24;
/// The smallest entry of a guessed witness.
const WITNESS_SCALE: f64 = 1e9;

/// The verdict yes, if the system of the moduli is stable. The diagonal of A_0 keeps its signs.
pub(super) fn certify(a: &[Matrix], budget: &Budget) -> Option<Finding> {
    let n = a[0].rows();
    if (0..n).any(|i| a[0][(i, i)] >= Rational::ZERO) {
        return None;
    }
    let mut bounds = moduli(a);
    for i in 0..n {
        bounds[0][(i, i)] = a[0][(i, i)].clone();
    }
    if n <= FEW_STATES {
        return sum::comparison(&bounds, 0, budget);
    }
    let sum = sum::total(&bounds, budget).ok()?;
    budget.spend((n * n * n) as f64).ok()?;
    let witness = guess_witness(sum.map(|entry| -to_f64(entry)))?;
    let image = sum::product(&sum, &witness, budget).ok()?;
    let holds = image.iter().all(|entry| *entry < Rational::ZERO);
    let test = SumTest { sum, level: 0, minors: Vec::new(), witness, image };
    holds.then(|| Finding::strict(true, Evidence::Comparison(test)))
}

/// Whole numbers in proportion to the solution of gap·v = 1 in floating point, if that is positive.
fn guess_witness(mut gap: Matrix<f64>) -> Option<Vec<Rational>> {
    let n = gap.rows();
    let mut v = vec![1.0; n];
    for k in 0..n {
        let pivots = gap.row(k).to_vec();
        for i in (0..n).filter(|&i| i != k) {
            let factor = gap[(i, k)] / pivots[k];
            gap.row_mut(i)
                .iter_mut()
                .zip(&pivots)
                .for_each(|(entry, pivot)| *entry -= factor * pivot);
            v[i] -= factor * v[k];
        }
    }
    v.iter_mut().enumerate().for_each(|(i, entry)| *entry /= gap[(i, i)]);
    let least = v.iter().copied().fold(f64::INFINITY, f64::min);
    let whole = |entry: &f64| from_f64((entry / least * WITNESS_SCALE).round());
    v.iter().map(|entry| whole(entry).filter(|_| *entry > 0.0)).collect()
}
