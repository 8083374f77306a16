//! det(vI − E) and c adj(vI − E) b in floating point, with their derivatives by the entries of E = Σ A_j w^j.
//!
//! By Faddeev and LeVerrier, det = Σ d_k v^{n−k} and adj = Σ F_k v^{n−1−k}, with F_0 = I, d_k = −trace(E F_{k−1})/k
//! and F_k = E F_{k−1} + d_k I.

use super::vectors::add_multiple;
use crate::algebra::Matrix;

/// The coefficients of 1, w, w², ….
pub(super) type Series = Vec<f64>;

pub(super) struct Expansion {
    e: Matrix<Series>,
    /// d_1 … d_n.
    pub determinant: Vec<Series>,
    /// F_0 … F_{n−1}. The derivative of d_k by E_ij is −(F_{k−1})_ji.
    pub adjugate: Vec<Matrix<Series>>,
}

/// A row c, with the rows c E^k and c F_k.
pub(super) struct Output {
    powers: Vec<Vec<Series>>,
    pub responses: Vec<Vec<Series>>,
}

/// A column b, with the columns F_k b.
pub(super) struct Input {
    pub responses: Vec<Vec<Series>>,
}

impl Expansion {
    pub(super) fn new(e: Matrix<Series>) -> Self {
        let n = e.rows();
        let identity = Matrix::from_fn(n, n, |i, j| if i == j { vec![1.0] } else { Vec::new() });
        let (mut determinant, mut adjugate) = (Vec::new(), vec![identity]);
        for k in 1..=n {
            let mut next = Matrix::from_fn(n, n, |i, j| match k < n || i == j {
                true => inner(e.row(i), adjugate[k - 1].column(j)),
                false => Series::new(),
            });
            let mut coefficient = Series::new();
            (0..n).for_each(|i| {
                add_product(&mut coefficient, -1.0 / k as f64, &[1.0], &next[(i, i)])
            });
            if k < n {
                (0..n).for_each(|i| add_product(&mut next[(i, i)], 1.0, &[1.0], &coefficient));
                adjugate.push(next);
            }
            determinant.push(coefficient);
        }
        Self { e, determinant, adjugate }
    }

    pub(super) fn output(&self, c: Vec<Series>) -> Output {
        let times = |row: &[Series], matrix: &Matrix<Series>| -> Vec<Series> {
            (0..row.len()).map(|j| inner(row, matrix.column(j))).collect()
        };
        let responses = self.adjugate.iter().map(|f| times(&c, f)).collect();
        let mut powers = vec![c];
        for k in 1..self.e.rows() - 1 {
            powers.push(times(&powers[k - 1], &self.e));
        }
        Output { powers, responses }
    }

    pub(super) fn input(&self, b: &[Series]) -> Input {
        let times = |f: &Matrix<Series>| (0..b.len()).map(|i| inner(f.row(i), b)).collect();
        Input { responses: self.adjugate.iter().map(times).collect() }
    }

    /// The derivatives of the numerator's coefficients N_1 … N_n by E. With R = (vI − E)⁻¹, that of the
    /// numerator by E_ij is (cR)_i (adj b)_j − (cRb) adj_ji.
    pub(super) fn numerator_slopes(&self, output: &Output, input: &Input) -> Vec<Matrix<Series>> {
        let n = self.e.rows();
        let markov: Vec<_> =
            output.powers.iter().map(|row| inner(row, &input.responses[0])).collect();
        let slope = |k: usize, i: usize, j: usize| {
            let mut sum = Series::new();
            for (early, late) in (0..k).zip((0..k).rev()) {
                add_product(&mut sum, 1.0, &output.powers[early][i], &input.responses[late][j]);
                add_product(&mut sum, -1.0, &markov[early], &self.adjugate[late][(j, i)]);
            }
            sum
        };
        (0..n).map(|k| Matrix::from_fn(n, n, |i, j| slope(k, i, j))).collect()
    }
}

/// The numerator's coefficients N_k = c F_{k−1} b, for k = 1 … n.
pub(super) fn numerator(output: &Output, input: &Input) -> Vec<Series> {
    input.responses.iter().map(|column| inner(&output.powers[0], column)).collect()
}

fn inner<'a>(row: &[Series], column: impl IntoIterator<Item = &'a Series>) -> Series {
    let mut sum = Series::new();
    for (i, entry) in column.into_iter().enumerate() {
        add_product(&mut sum, 1.0, &row[i], entry);
    }
    sum
}

/// `sum += factor × a × b`
fn add_product(sum: &mut Series, factor: f64, a: &[f64], b: &[f64]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    if sum.len() < a.len() + b.len() - 1 {
        sum.resize(a.len() + b.len() - 1, 0.0);
    }
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let (sum, mut lag) = (sum.as_mut_slice(), 0);
    while lag < short.len() {
        add_multiple(&mut sum[lag..], factor * short[lag], long);
        lag += 1;
    }
}
