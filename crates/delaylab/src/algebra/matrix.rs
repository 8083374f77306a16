//! A dense matrix of any kind of entry.

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use super::Rational;

/// A dense matrix, stored by rows. Its entries are exact fractions unless said otherwise.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Matrix<T = Rational> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// The matrix whose entry in row i and column j is `entry(i, j)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    /// `None` when the rows differ in length.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Option<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        rows.iter().all(|row| row.len() == columns).then(|| Self {
            rows: rows.len(),
            columns,
            entries: rows.into_iter().flatten().collect(),
        })
    }

    /// A matrix of one column.
    pub fn from_column(entries: Vec<T>) -> Self {
        Self { rows: entries.len(), columns: 1, entries }
    }

    /// From entries row after row, a whole number of rows.
    pub(crate) fn from_entries(columns: usize, entries: Vec<T>) -> Self {
        Self { rows: entries.len() / columns, columns, entries }
    }

    /// The rows of all the blocks, which have the same number of columns.
    pub(crate) fn stacked(blocks: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self { rows: 0, columns: 0, entries: Vec::new() };
        for block in blocks {
            (all.rows, all.columns) = (all.rows + block.rows, block.columns);
            all.entries.extend(block.entries);
        }
        all
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..(i + 1) * self.columns]
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.columns..(i + 1) * self.columns]
    }

    pub fn column(&self, j: usize) -> impl Iterator<Item = &T> + Clone {
        self.entries.iter().skip(j).step_by(self.columns)
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// All entries, each with its row and column.
    pub fn indexed(&self) -> impl Iterator<Item = (usize, usize, &T)> {
        self.entries
            .iter()
            .enumerate()
            .map(|(at, entry)| (at / self.columns, at % self.columns, entry))
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(convert).collect(),
        }
    }

    /// `None` when any entry converts to `None`.
    pub(crate) fn try_map<U>(&self, convert: impl FnMut(&T) -> Option<U>) -> Option<Matrix<U>> {
        let entries = self.entries.iter().map(convert).collect::<Option<_>>()?;
        Some(Matrix { rows: self.rows, columns: self.columns, entries })
    }

    pub(crate) fn swap_rows(&mut self, a: usize, b: usize) {
        for j in 0..self.columns {
            self.entries.swap(a * self.columns + j, b * self.columns + j);
        }
    }
}

impl<T: Clone> Matrix<T> {
    pub fn filled(rows: usize, columns: usize, entry: T) -> Self {
        Self { rows, columns, entries: vec![entry; rows * columns] }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    pub fn to_rows(&self) -> Vec<Vec<T>> {
        (0..self.rows).map(|i| self.row(i).to_vec()).collect()
    }
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self::filled(rows, columns, Rational::ZERO)
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| Rational::from(u8::from(i == j)))
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Rational::is_zero)
    }

    pub fn is_nonnegative(&self) -> bool {
        self.entries.iter().all(|entry| *entry >= Rational::ZERO)
    }

    fn zip_with(&self, other: &Self, combine: impl Fn(&Rational, &Rational) -> Rational) -> Self {
        assert_eq!(self.shape(), other.shape(), "matrices of different shapes");
        Self::from_fn(self.rows, self.columns, |i, j| combine(&self[(i, j)], &other[(i, j)]))
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}

impl Add for &Matrix {
    type Output = Matrix;

    fn add(self, other: Self) -> Matrix {
        self.zip_with(other, |a, b| a + b)
    }
}

impl Sub for &Matrix {
    type Output = Matrix;

    fn sub(self, other: Self) -> Matrix {
        self.zip_with(other, |a, b| a - b)
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        assert_eq!(self.columns, other.rows, "matrices that cannot be multiplied");
        Matrix::from_fn(self.rows, other.columns, |i, j| {
            let pairs = self.row(i).iter().zip(other.column(j));
            pairs
                .filter(|(a, b)| !a.is_zero() && !b.is_zero())
                .fold(Rational::ZERO, |sum, (a, b)| sum + a * b)
        })
    }
}
