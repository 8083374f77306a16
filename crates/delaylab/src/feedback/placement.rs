//! Gains that give A + BK chosen eigenvalues: Ackermann's formula, on Luenberger's chains.
//!
//! Of the columns b_1 … b_m, A b_1 … A b_m, …, keep those that are independent of the ones before. Input i keeps κ_i of
//! them. Let the row q_i be 1 on its last and 0 on all others. Then q_i A^k B = 0 for k < κ_i − 1, and the rows
//! Γ_i = q_i A^(κ_i − 1) B are independent. So Γ_i K = −q_i p_i(A) gives the chain the roots of p_i, of degree κ_i.

use super::unreached::Unreached;
use crate::algebra::linear::{product, whole_vector};
use crate::algebra::{Integer, Matrix, Polynomial, Rational, Span};
use crate::{Budget, OutOfBudget, stability};

/// A real pole, or with an imaginary part a conjugate pair.
#[derive(Debug, Clone, PartialEq)]
pub struct Pole {
    pub re: Rational,
    pub im: Rational,
}

impl Pole {
    pub(super) fn real(re: Rational) -> Self {
        Self { re, im: Rational::ZERO }
    }

    /// How many roots it stands for.
    pub fn count(&self) -> usize {
        if self.im.is_zero() { 1 } else { 2 }
    }

    pub(super) fn factor(&self) -> Polynomial {
        if self.im.is_zero() {
            return Polynomial::linear(&self.re);
        }
        let squared_modulus = &self.re * &self.re + &self.im * &self.im;
        Polynomial::new(vec![squared_modulus, Rational::from(-2) * &self.re, Rational::ONE])
    }
}

/// The monic polynomial with these roots.
pub(super) fn polynomial(poles: &[Pole], budget: &Budget) -> Result<Polynomial, OutOfBudget> {
    poles.iter().try_fold(Polynomial::one(), |all, pole| all.times(&pole.factor(), budget))
}

/// A pair (A, B), split into its chains and the part that they leave out.
pub(super) struct Chains {
    /// κ_i, for each input.
    pub indices: Vec<usize>,
    pub unreached: Option<Unreached>,
    /// The characteristic polynomial of that part.
    pub fixed: Polynomial,
    /// For each input with a chain: q, q A, … q A^κ.
    rows: Vec<Vec<Matrix>>,
    /// Γ, with a row for each chain.
    leverage: Matrix,
}

impl Chains {
    pub(super) fn new(a: &Matrix, b: &Matrix, budget: &Budget) -> Result<Self, OutOfBudget> {
        let (span, columns) = independent_columns(a, b, budget)?;
        let unreached = Unreached::beside(&span, std::slice::from_ref(a), budget)?;
        let fixed = match &unreached {
            Some(part) => stability::characteristic(&part.matrices, budget)?,
            None => Polynomial::one(),
        };
        let indices: Vec<usize> = columns.iter().map(Vec::len).collect();
        let (mut rows, mut leverage) = (Vec::new(), Vec::new());
        let inputs = (0..indices.len()).filter(|&input| indices[input] > 0);
        for (input, first) in inputs.zip(dual_rows(&columns, a.rows(), budget)?) {
            let mut chain = vec![first];
            for k in 0..indices[input] {
                chain.push(product(&chain[k], a, budget)?);
            }
            let lever = product(&chain[indices[input] - 1], b, budget)?;
            let scaled = |row: &Matrix| row.map(|entry| entry / &lever[(0, input)]);
            rows.push(chain.iter().map(scaled).collect());
            leverage.extend(scaled(&lever).entries().iter().cloned());
        }
        let leverage = Matrix::from_entries(b.columns(), leverage);
        Ok(Self { indices, unreached, fixed, rows, leverage })
    }

    /// How many eigenvalues the gains can move.
    pub(super) fn movable(&self) -> usize {
        self.indices.iter().sum()
    }

    /// K, for as many poles as are movable.
    pub(super) fn gain(&self, poles: &[Pole], budget: &Budget) -> Result<Matrix, OutOfBudget> {
        let Some(size) = self.rows.first().map(|chain| chain[0].columns()) else {
            return Ok(Matrix::zeros(self.indices.len(), self.fixed.order()));
        };
        let mut sides = Vec::new();
        if let Some(shares) = self.shared_out(poles) {
            for (chain, share) in self.rows.iter().zip(shares) {
                sides.push(combination(&polynomial(&share, budget)?, chain.iter(), budget)?);
            }
        } else {
            // Each chain is made to feed the next, and the one long chain gets all the poles.
            for pair in self.rows.windows(2) {
                sides.push(&pair[0][pair[0].len() - 1] - &pair[1][0]);
            }
            let inner = self.rows.iter().flat_map(|chain| &chain[..chain.len() - 1]);
            let end = self.rows.iter().flatten().last();
            sides.push(combination(&polynomial(poles, budget)?, inner.chain(end), budget)?);
        }
        let sides = Matrix::stacked(sides).map(|entry| -entry);
        let gain = self.leverage.solve(&sides, budget)?;
        Ok(gain.unwrap_or_else(|| Matrix::zeros(self.indices.len(), size)))
    }

    /// As many poles for each chain as it is long. `None` when that would part a conjugate pair.
    fn shared_out(&self, poles: &[Pole]) -> Option<Vec<Vec<Pole>>> {
        let mut room: Vec<usize> = self.rows.iter().map(|chain| chain.len() - 1).collect();
        let mut shares = vec![Vec::new(); room.len()];
        let of_count = |count| poles.iter().filter(move |pole| pole.count() == count);
        for pole in of_count(2).chain(of_count(1)) {
            let roomiest = (0..room.len()).max_by_key(|&chain| room[chain])?;
            room[roomiest] = room[roomiest].checked_sub(pole.count())?;
            shares[roomiest].push(pole.clone());
        }
        Some(shares)
    }
}

/// For each input, a list of whole vectors.
type Columns = Vec<Vec<Vec<Integer>>>;

/// The reachable subspace, and for each input multiples of its columns b, A b, … that are kept.
fn independent_columns(
    a: &Matrix,
    b: &Matrix,
    budget: &Budget,
) -> Result<(Span, Columns), OutOfBudget> {
    let (mut span, mut kept) = (Span::new(a.rows()), vec![Vec::new(); b.columns()]);
    let mut next: Vec<_> = b.transposed().to_rows().into_iter().enumerate().collect();
    while !next.is_empty() {
        for (input, column) in std::mem::take(&mut next) {
            let whole = whole_vector(&column, budget)?;
            if span.add(&whole, budget)? {
                let exact = Matrix::from_column(whole.iter().cloned().map(Into::into).collect());
                next.push((input, product(a, &exact, budget)?.entries().to_vec()));
                kept[input].push(whole);
            }
        }
    }
    Ok((span, kept))
}

/// For each input with a chain, a row that is zero on every kept column but its last.
fn dual_rows(columns: &Columns, size: usize, budget: &Budget) -> Result<Vec<Matrix>, OutOfBudget> {
    let all = columns.iter().flatten().flatten().cloned().map(Rational::from);
    let kept = Matrix::from_entries(size, all.collect());
    let mut ends: Vec<usize> = Vec::new();
    for chain in columns.iter().filter(|chain| !chain.is_empty()) {
        ends.push(ends.last().unwrap_or(&0) + chain.len());
    }
    let units = Matrix::from_fn(kept.rows(), ends.len(), |i, j| u8::from(i + 1 == ends[j]).into());
    let solved = kept.solve(&units, budget)?.unwrap_or_default().transposed();
    let whole = |i| {
        let entries = whole_vector(solved.row(i), budget)?.into_iter().map(Rational::from);
        Ok(Matrix::from_entries(size, entries.collect()))
    };
    (0..solved.rows()).map(whole).collect()
}

/// Σ c_k × row k, for the coefficients c_k of a polynomial.
fn combination<'a>(
    polynomial: &Polynomial,
    rows: impl Iterator<Item = &'a Matrix>,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let weights = Matrix::from_column(polynomial.coefficients().to_vec()).transposed();
    product(&weights, &Matrix::stacked(rows.cloned()), budget)
}
