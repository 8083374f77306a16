//! A result in floating point beside that of the same computation on perturbed data.

use crate::algebra::Double;
use crate::algebra::field::Real;
use crate::settings::precision::{
    CONFIRMED_BITS, ENTRY_BITS, FLOAT_BITS, NEGLIGIBLE_BITS, NEGLIGIBLE_IN_SERIES_BITS,
    SUBNORMAL_BITS, WIDEST_BITS,
};

/// The precision to try after `bits`: double-doubles after floats, and then twice as many bits each time.
pub(crate) fn next_precision(bits: usize) -> Option<usize> {
    let next = if bits == FLOAT_BITS { Double::BITS } else { (2 * bits).next_multiple_of(64) };
    (next <= WIDEST_BITS).then_some(next)
}

/// One number from both runs.
#[derive(Clone)]
pub(crate) struct Checked<T> {
    pub value: T,
    /// What the run on perturbed data gave.
    pub check: T,
}

impl<T: Real> Checked<T> {
    pub(crate) fn pairs(values: &[T], checks: &[T]) -> Vec<Self> {
        let pair = |(value, check): (&T, &T)| Self { value: value.clone(), check: check.clone() };
        values.iter().zip(checks).map(pair).collect()
    }

    pub(crate) fn exactly(value: T) -> Self {
        Self { check: value.clone(), value }
    }

    /// log₂ of the difference of the runs, which is well above the error of `value`. Infinite after an overflow.
    pub(crate) fn error(&self) -> f64 {
        let error = self.value.minus(&self.check).log2();
        if error.is_nan() { f64::INFINITY } else { error }
    }

    /// Whether the runs share so many leading bits.
    pub(crate) fn agrees_to(&self, bits: f64) -> bool {
        is_within::<T>(self.error(), self.value.log2(), bits)
    }

    pub(crate) fn is_confirmed(&self) -> bool {
        self.agrees_to(CONFIRMED_BITS)
    }

    /// Whether every error is small against the largest entry of the series.
    pub(crate) fn is_series_confirmed<'a>(series: impl Iterator<Item = &'a Self>) -> bool
    where
        T: 'a,
    {
        let (error, peak) = series.fold((f64::NEG_INFINITY, f64::NEG_INFINITY), |most, entry| {
            (most.0.max(entry.error()), most.1.max(entry.value.log2()))
        });
        is_within::<T>(error, peak, CONFIRMED_BITS)
    }
}

/// Whether an error lies `bits` below a size, both given as log₂. Subnormal floats agree by chance.
fn is_within<T: Real>(error: f64, size: f64, bits: f64) -> bool {
    if size == f64::NEG_INFINITY {
        return error == f64::NEG_INFINITY;
    }
    size.is_finite() && error <= size - bits && (!T::CAN_UNDERFLOW || size > -SUBNORMAL_BITS)
}

/// How many leading rows of a table are confirmed in every entry. A row is an instant, and a column is a series.
///
/// Two kinds of entry cannot be confirmed relative to themselves, and are set to zero: those for which
/// `is_zero(row, column, entry)` knows that they are, and those that have decayed to the end of the range of floats
/// in a series that was far larger.
pub(crate) fn confirmed_rows<T: Real>(
    table: &mut [Vec<Checked<T>>],
    mut is_zero: impl FnMut(usize, usize, &Checked<T>) -> bool,
) -> usize {
    let mut peaks = vec![f64::NEG_INFINITY; table.first().map_or(0, Vec::len)];
    for row in table.iter() {
        for (peak, entry) in peaks.iter_mut().zip(row) {
            let size = entry.value.log2();
            if size > *peak && entry.is_confirmed() {
                *peak = size;
            }
        }
    }
    for (k, row) in table.iter_mut().enumerate() {
        for (i, entry) in row.iter_mut().enumerate().filter(|(_, entry)| !entry.is_confirmed()) {
            let negligible = (peaks[i] - NEGLIGIBLE_IN_SERIES_BITS).min(-NEGLIGIBLE_BITS);
            if entry.agrees_to(ENTRY_BITS) && entry.error() <= peaks[i] - CONFIRMED_BITS {
                continue;
            }
            if entry.value.log2().max(entry.error()) < negligible {
                entry.value = T::zero();
            } else if is_zero(k, i, entry) {
                *entry = Checked::exactly(T::zero());
            } else {
                return k;
            }
        }
    }
    table.len()
}
