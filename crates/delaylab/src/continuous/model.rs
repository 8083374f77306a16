//! A continuous system in floating point, with τ as the unit of time.

use crate::algebra::{Matrix, to_f64};
use crate::system::ContinuousSystem;

/// No entry, value or time may pass this, so that no product of them overflows.
pub(super) const LARGEST: f64 = 1e100;

/// The entries of a matrix that are not zero, with their rows and columns.
pub(super) struct Sparse(pub Vec<(usize, usize, f64)>);

impl Sparse {
    fn new(matrix: &Matrix, factor: f64) -> Self {
        let nonzero = matrix.indexed().filter(|(_, _, entry)| !entry.is_zero());
        Self(nonzero.map(|(i, j, entry)| (i, j, to_f64(entry) * factor)).collect())
    }

    /// Adds the product with a vector, whose missing entries are zero.
    pub fn add_product(&self, sum: &mut [f64], vector: &[f64]) {
        if !vector.is_empty() {
            self.0.iter().for_each(|&(i, j, entry)| sum[i] += entry * vector[j]);
        }
    }
}

pub(super) struct Model {
    pub states: usize,
    pub outputs: usize,
    /// τ A_j and τ B_j with their j, for those that are not zero.
    pub a: Vec<(usize, Sparse)>,
    pub b: Vec<(usize, Sparse)>,
    pub c: Sparse,
    pub d: Sparse,
    /// τ, or 1 for a system without delays.
    pub unit: f64,
    pub longest_delay: usize,
    /// ‖τ Σ |A_j|‖: no motion is quicker than this.
    pub rate: f64,
}

impl Model {
    /// `None` when a number is too large for floating point.
    pub fn new(system: &ContinuousSystem) -> Option<Self> {
        let matrices = system.matrices();
        let used = |list: &[Matrix]| list.iter().rposition(|matrix| !matrix.is_zero()).unwrap_or(0);
        let longest_delay = used(matrices.a()).max(used(matrices.b()));
        // A shorter delay than this makes no difference that floats could show.
        let unit = if longest_delay == 0 { 1.0 } else { to_f64(system.delay()).max(1.0 / LARGEST) };
        let scaled = |list: &[Matrix]| -> Vec<_> {
            let all = list.iter().map(|matrix| Sparse::new(matrix, unit)).enumerate();
            all.filter(|(_, matrix)| !matrix.0.is_empty()).collect()
        };
        let (a, b) = (scaled(matrices.a()), scaled(matrices.b()));
        let (c, d) = (Sparse::new(matrices.c(), 1.0), Sparse::new(matrices.d(), 1.0));
        let mut sums = vec![0.0; matrices.sizes().states];
        a.iter().flat_map(|(_, a)| &a.0).for_each(|&(i, _, entry)| sums[i] += entry.abs());
        let rate = sums.iter().copied().fold(0.0, f64::max);
        let is_small = |matrix: &Sparse| matrix.0.iter().all(|entry| entry.2.abs() < LARGEST);
        let fits = unit < LARGEST
            && a.iter().chain(&b).map(|(_, matrix)| matrix).chain([&c, &d]).all(is_small);
        let (states, outputs) = (sums.len(), matrices.sizes().outputs);
        let rate = if rate / unit < 1.0 / LARGEST { 0.0 } else { rate };
        fits.then_some(Self { states, outputs, a, b, c, d, unit, longest_delay, rate })
    }
}
