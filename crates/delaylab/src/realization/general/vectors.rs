//! The few operations on vectors of floats in which the search spends its time.
//!
//! They are plain loops, because the tests and the development page run them without optimisation.

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (length, mut sum, mut i) = (a.len(), 0.0, 0);
    let b = &b[..length];
    while i < length {
        sum += a[i] * b[i];
        i += 1;
    }
    sum
}

pub(super) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// `target += factor × source`, as far as the source reaches.
pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    let (length, mut i) = (source.len(), 0);
    let target = &mut target[..length];
    while factor != 0.0 && i < length {
        target[i] += factor * source[i];
        i += 1;
    }
}

/// Solves a positive definite system by Cholesky's method, given the rows of its lower triangle.
pub(super) fn solve_definite(mut rows: Vec<Vec<f64>>, mut side: Vec<f64>) -> Option<Vec<f64>> {
    for i in 0..rows.len() {
        let (above, rest) = rows.split_at_mut(i);
        let row = &mut rest[0];
        for (j, other) in above.iter().enumerate() {
            row[j] = (row[j] - dot(&row[..j], other)) / other[j];
        }
        let pivot = row[i] - dot(&row[..i], row);
        row[i] = (pivot > 0.0).then(|| pivot.sqrt())?;
        side[i] = (side[i] - dot(&row[..i], &side)) / row[i];
    }
    for (i, row) in rows.iter().enumerate().rev() {
        side[i] /= row[i];
        let solved = side[i];
        add_multiple(&mut side, -solved, &row[..i]);
    }
    Some(side)
}

/// An orthonormal basis that grows by Gram–Schmidt.
#[derive(Default)]
pub(super) struct Basis(pub Vec<Vec<f64>>);

impl Basis {
    /// The part of a vector that is orthogonal to the basis.
    pub(super) fn outside(&self, mut vector: Vec<f64>) -> Vec<f64> {
        // The second pass removes what rounding left in the first.
        for known in self.0.iter().chain(&self.0) {
            let along = dot(known, &vector);
            add_multiple(&mut vector, -along, known);
        }
        vector
    }

    /// Adds a vector whose part outside the basis is longer than `threshold`, and tells whether it is.
    pub(super) fn add(&mut self, vector: Vec<f64>, threshold: f64) -> bool {
        let rest = self.outside(vector);
        let length = norm(&rest);
        let is_new = length > threshold && length.is_finite();
        if is_new {
            self.0.push(rest.iter().map(|entry| entry / length).collect());
        }
        is_new
    }
}
