//! How quickly a system can move, from the moduli M = Σ |A_j|. This chooses steps and pivots, and proves nothing.

use super::sparse::Sparse;
use crate::algebra::{Rational, to_f64};

/// The power of M whose norm stands for its spectral radius.
const POWER: usize = 128;
/// The cap on a state's unit, which a long chain of large gains would otherwise overflow.
const LARGEST_UNIT: f64 = 1e200;

pub(super) struct Speed {
    /// ‖M‖∞
    pub norm: f64,
    /// ‖M^p‖∞^(1/p). No mode is quicker, and unlike the norm it hardly depends on the units of the states.
    pub rate: f64,
    /// Units for the states, and about the norm of M in them, which is near the rate.
    pub units: Vec<f64>,
    pub balanced_norm: f64,
}

impl Speed {
    pub(super) fn new(a: &[Sparse<Rational>], states: usize) -> Self {
        let moduli: Vec<_> = a.iter().map(|a| a.map(|entry| to_f64(entry).abs())).collect();
        let times_moduli = |vector: &[f64]| {
            let mut product = vec![0.0; states];
            moduli.iter().for_each(|matrix| matrix.add_product(&mut product, vector));
            product
        };
        let largest = |vector: &[f64]| vector.iter().copied().fold(0.0, f64::max);
        let mut vector = vec![1.0; states];
        let (norm, mut rate) = (largest(&times_moduli(&vector)), 1.0);
        for _ in 0..POWER {
            let next = times_moduli(&vector);
            let growth = largest(&next);
            // Repeated square roots, because they round alike on every platform.
            rate *= (0..POWER.ilog2()).fold(growth, |root, _| root.sqrt());
            vector = next.iter().map(|x| x / growth.max(f64::MIN_POSITIVE)).collect();
        }
        // v = 1 + M v / r has M v < r v, so r bounds the norm in the units v.
        let balanced_norm = if rate > 0.0 { norm.min(2.0 * rate) } else { norm };
        let mut units = vec![1.0; states];
        for _ in (0..states).filter(|_| balanced_norm < norm) {
            let unit = |x: &f64| (1.0 + x / balanced_norm).min(LARGEST_UNIT);
            units = times_moduli(&units).iter().map(unit).collect();
        }
        Self { norm, rate, units, balanced_norm }
    }
}
