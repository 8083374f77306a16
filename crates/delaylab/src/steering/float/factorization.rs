//! Triangular factorisations without square roots, for any precision. nalgebra's need a fixed one.

use crate::algebra::Matrix;
use crate::algebra::field::{Field, dot, subtract_multiple};

/// A QR factorisation without normalisation: vectors v_i = b_i + Σ_{j<i} l_ij b_j with the b_i orthogonal, by
/// modified Gram–Schmidt.
pub(super) struct Qr<T> {
    pub basis: Vec<Vec<T>>,
    /// |b_i|²
    pub squares: Vec<T>,
    lower: Vec<Vec<T>>,
    passes: usize,
}

impl<T: Field> Qr<T> {
    /// One pass leaves the b_i nearly orthogonal, and a second makes them so to within rounding.
    pub(super) fn new(passes: usize) -> Self {
        Self { basis: Vec::new(), squares: Vec::new(), lower: Vec::new(), passes }
    }

    /// Takes from `vector` its components along the b_i, and returns them.
    pub(super) fn project_out(&self, vector: &mut [T]) -> Vec<T> {
        let mut components = vec![T::zero(); self.basis.len()];
        for _ in 0..self.passes {
            for ((known, square), component) in
                self.basis.iter().zip(&self.squares).zip(&mut components)
            {
                let part = dot(known, vector).over(square);
                subtract_multiple(vector, &part, known);
                *component = component.plus(&part);
            }
        }
        components
    }

    /// Adds a vector, unless the square of what is new in it is at most `least`.
    pub(super) fn push(&mut self, mut vector: Vec<T>, least: &T) -> bool {
        let components = self.project_out(&mut vector);
        let square = dot(&vector, &vector);
        let is_new = square > *least && square.is_positive();
        if is_new {
            self.basis.push(vector);
            self.squares.push(square);
            self.lower.push(components);
        }
        is_new
    }

    pub(super) fn truncate(&mut self, count: usize) {
        self.basis.truncate(count);
        self.squares.truncate(count);
        self.lower.truncate(count);
    }

    /// From the products of some y with the v_i, those with the b_i.
    pub(super) fn to_basis(&self, products: Vec<T>) -> Vec<T> {
        forward(&self.lower, products)
    }

    /// From the coefficients of a combination of the b_i, those of the v_i.
    pub(super) fn to_vectors(&self, coefficients: Vec<T>) -> Vec<T> {
        backward(&self.lower, coefficients)
    }

    /// Σ coefficient_i b_i
    pub(super) fn combination(&self, coefficients: &[T], length: usize) -> Vec<T> {
        let mut sum = vec![T::zero(); length];
        for (vector, coefficient) in self.basis.iter().zip(coefficients) {
            subtract_multiple(&mut sum, &T::zero().minus(coefficient), vector);
        }
        sum
    }

    /// The shortest y whose products with the v_i are these.
    pub(super) fn with_products(&self, products: Vec<T>, length: usize) -> Vec<T> {
        let coefficients: Vec<T> = self
            .to_basis(products)
            .iter()
            .zip(&self.squares)
            .map(|(product, square)| product.over(square))
            .collect();
        self.combination(&coefficients, length)
    }
}

/// L D Lᵀ of a symmetric matrix that is positive semidefinite.
pub(super) struct Ldl<T> {
    lower: Vec<Vec<T>>,
    pivots: Vec<T>,
}

impl<T: Field> Ldl<T> {
    /// Reads the lower triangle. Pivot i is raised to `floor(i)` if it is not above that; `None` unless it is then
    /// positive.
    pub(super) fn new(matrix: &Matrix<T>, floor: impl Fn(usize) -> T) -> Option<Self> {
        let (mut lower, mut pivots) = (Vec::new(), Vec::<T>::new());
        for i in 0..matrix.rows() {
            let scaled = forward(&lower, matrix.row(i)[..i].to_vec());
            let row: Vec<T> =
                scaled.iter().zip(&pivots).map(|(entry, pivot)| entry.over(pivot)).collect();
            let (pivot, floor) = (matrix[(i, i)].minus(&dot(&row, &scaled)), floor(i));
            pivots.push(Some(if pivot > floor { pivot } else { floor }).filter(T::is_positive)?);
            lower.push(row);
        }
        Some(Self { lower, pivots })
    }

    pub(super) fn solve(&self, side: Vec<T>) -> Vec<T> {
        let scaled = forward(&self.lower, side)
            .iter()
            .zip(&self.pivots)
            .map(|(entry, pivot)| entry.over(pivot))
            .collect();
        backward(&self.lower, scaled)
    }
}

/// Solves L x = `side`. Row i of `lower` holds the i entries left of L's unit diagonal.
fn forward<T: Field>(lower: &[Vec<T>], mut side: Vec<T>) -> Vec<T> {
    for (i, row) in lower.iter().enumerate() {
        side[i] = side[i].minus(&dot(row, &side[..i]));
    }
    side
}

/// Solves Lᵀ x = `side`.
fn backward<T: Field>(lower: &[Vec<T>], mut side: Vec<T>) -> Vec<T> {
    for (i, row) in lower.iter().enumerate().rev() {
        let known = side[i].clone();
        subtract_multiple(&mut side[..i], &known, row);
    }
    side
}
