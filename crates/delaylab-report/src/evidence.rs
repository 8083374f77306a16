//! Gains and certificates as tables. They prove something only as they are, so they are listed however long.

use dashu_base::Abs;
use delaylab::algebra::{Matrix, Rational};
use delaylab_problem::Checked;

use crate::number::{Number, Table};

pub(crate) fn exact(matrix: &Matrix) -> Table {
    scaled(matrix, &Rational::ONE)
}

/// The matrix in multiples of `unit`.
pub(crate) fn scaled(matrix: &Matrix, unit: &Rational) -> Table {
    matrix.map(|entry| Number::Exact((entry / unit).to_string())).to_rows()
}

/// The unit for whole numbers that matter only up to a factor. From rounded entries they are long, and of another size
/// under each rounding, so then it is the largest of them.
pub(crate) fn unit<'a>(
    values: impl IntoIterator<Item = &'a Rational>,
    checked: &Checked,
) -> Rational {
    const LONGEST_KEPT: u64 = 1_000_000_000_000_000;
    let largest = values.into_iter().map(|value| value.clone().abs()).max().unwrap_or_default();
    if checked.is_system_rounded() && largest > LONGEST_KEPT.into() {
        largest
    } else {
        Rational::ONE
    }
}
