//! One equation at a point.

use super::unknowns::Point;
use super::vectors::add_multiple;

/// The residual of an equation, and its derivatives by the unknowns if they were asked for.
#[derive(Clone)]
pub(super) struct Row {
    pub value: f64,
    pub slopes: Vec<f64>,
}

impl Row {
    pub(super) fn weighted(&self, weight: f64, point: &Point, moving: &[usize]) -> Self {
        let (mut slopes, all, units) =
            (vec![0.0; moving.len()], &self.slopes[..], &point.units[..]);
        let (target, mut i) = (&mut slopes[..], 0);
        while i < moving.len() {
            target[i] = weight * all[moving[i]] * units[moving[i]];
            i += 1;
        }
        Self { value: weight * self.value, slopes }
    }
}

pub(super) fn combination(form: &[f64], rows: &[Row]) -> Row {
    let mut sum = Row { value: 0.0, slopes: vec![0.0; rows[0].slopes.len()] };
    for (&factor, row) in form.iter().zip(rows) {
        sum.value += factor * row.value;
        add_multiple(&mut sum.slopes, factor, &row.slopes);
    }
    sum
}

/// The sum of the squared residuals.
pub(super) fn misfit(rows: &[Row]) -> f64 {
    rows.iter().map(|row| row.value * row.value).sum()
}
