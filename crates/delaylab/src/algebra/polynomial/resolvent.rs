//! det M and C adj(M) B for the polynomial matrix M of a system with delays.
//!
//! Both are evaluated on a grid modulo enough primes and interpolated. That works on n×n matrices,
//! whose minors are far shorter than those of the block companion matrix.

use dashu_int::UBig;

use super::residues::{lagrange_basis, multiple};
use super::{Bivariate, IntegerPolynomial, cleared, spend_on_fractions};
use crate::algebra::modular::{Prime, Remainders, add_multiple};
use crate::algebra::{Integer, Matrix, Rational, bits};
use crate::{Budget, OutOfBudget};

/// Which polynomial matrices the A_j and B_j make.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Time {
    /// M = z^{h+1} I − Σ A_j z^{h−j} and B = Σ B_j z^{g−j}, with z in the place of w.
    Discrete,
    /// M = sI − Σ A_j w^j and B = Σ B_j w^j.
    Continuous,
}

pub(crate) struct Resolvent {
    /// det M, which is monic.
    pub determinant: Bivariate,
    /// C adj(M) B.
    pub numerators: Matrix<Bivariate>,
}

impl Resolvent {
    /// With no B_j and no rows in C, this is the determinant alone.
    pub(crate) fn new(
        time: Time,
        a: &[Matrix],
        b: &[Matrix],
        c: &Matrix,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let pencil = Pencil::new(time, a, b, c, budget)?;
        let (in_s, in_w) = pencil.grid;
        let count = (1 + c.rows() * pencil.inputs) * in_s * in_w;
        budget.spend((pencil.bits / 30 + 1) as f64 * pencil.cost_per_prime())?;
        spend_on_fractions(budget, count, pencil.bits)?;
        let mut remainders = Remainders::new(count);
        let mut primes = Prime::descending();
        while bits(&remainders.modulus) <= pencil.bits {
            let prime = primes.next().ok_or(OutOfBudget)?;
            match pencil.coefficients_modulo(prime) {
                Some(residues) => _ = remainders.absorb(prime, &residues),
                None => budget.spend(pencil.cost_per_prime())?,
            }
        }
        let mut blocks = remainders.values.chunks(in_s * in_w);
        let mut next_over = |scale: UBig| {
            let (rows, scale) = (blocks.next().unwrap_or_default().chunks(in_w), scale.into());
            Bivariate::new(rows.map(|row| IntegerPolynomial(row.to_vec()).over(&scale)).collect())
        };
        Ok(Self {
            determinant: next_over(pencil.scale.clone()),
            numerators: Matrix::from_fn(c.rows(), pencil.inputs, |i, _| {
                next_over(&pencil.scale * &pencil.outputs[i].1)
            }),
        })
    }
}

/// [M | B] and C, each row multiplied so that its entries are integers.
struct Pencil {
    states: usize,
    inputs: usize,
    /// The powers of s and of w that go with each block: −A_0 … −A_h, I, B_0 … B_g.
    powers: Vec<(usize, usize)>,
    /// How many of the blocks belong to M.
    square_blocks: usize,
    /// For each state, its row of every block.
    rows: Vec<IntegerPolynomial>,
    /// The product of those rows' multipliers.
    scale: UBig,
    /// The rows of C with their multipliers.
    outputs: Vec<(IntegerPolynomial, UBig)>,
    /// The numbers of points in s and in w.
    grid: (usize, usize),
    /// A bound on the length of any coefficient with its sign.
    bits: usize,
}

impl Pencil {
    fn new(
        time: Time,
        a: &[Matrix],
        b: &[Matrix],
        c: &Matrix,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let (n, h, g) = (a[0].rows(), a.len() - 1, b.len().saturating_sub(1));
        let discrete = time == Time::Discrete;
        let lags =
            |count: usize| (0..count).map(move |j| (0, if discrete { count - 1 - j } else { j }));
        let (leading, depth) = if discrete { ((0, h + 1), h + 1) } else { ((1, 0), h) };
        let powers = lags(a.len()).chain([leading]).chain(lags(b.len())).collect();
        let (mut rows, mut scale, mut size) = (Vec::new(), UBig::ONE, 2.0);
        for i in 0..n {
            let mut entries: Vec<Rational> = a.iter().flat_map(|a| a.row(i)).map(|x| -x).collect();
            entries.extend((0..n).map(|j| Rational::from(u8::from(i == j))));
            entries.extend(b.iter().flat_map(|b| b.row(i)).cloned());
            let (row, multiplier) = cleared(&entries, budget)?;
            size += log_of_sum(&row);
            budget.spend_products(1, size as usize, row.bits())?;
            scale *= multiplier;
            rows.push(row);
        }
        let outputs: Vec<_> =
            (0..c.rows()).map(|i| cleared(c.row(i), budget)).collect::<Result<_, _>>()?;
        size += outputs.iter().map(|(row, _)| log_of_sum(row)).fold(0.0, f64::max);
        Ok(Self {
            states: n,
            inputs: b.first().map_or(0, Matrix::columns),
            powers,
            square_blocks: h + 2,
            rows,
            scale,
            outputs,
            grid: (n * leading.0 + 1, (n - 1) * depth + depth.max(g) + 1),
            bits: size as usize + 1,
        })
    }

    fn cost_per_prime(&self) -> f64 {
        let (n, m, p) = (self.states as f64, self.inputs as f64, self.outputs.len() as f64);
        let (in_s, in_w) = (self.grid.0 as f64, self.grid.1 as f64);
        let entries = n * self.rows[0].0.len() as f64;
        let elimination = n * n * (n / 3.0 + m + 30.0) + n * (300.0 + p * (m + 15.0));
        let interpolation = (1.0 + p * m) * (in_s + in_w + 80.0 + self.bits as f64 / 16.0);
        let reduction = entries * (20.0 + self.bits as f64 / n / 8.0);
        5e3 + reduction + in_s * in_w * (entries + elimination + interpolation) + 20.0 * in_w * in_w
    }

    /// The coefficients of the determinant, then of each numerator. `None` if M is singular on the grid.
    fn coefficients_modulo(&self, prime: Prime) -> Option<Vec<u32>> {
        let rows: Vec<_> = self.rows.iter().map(|row| row.modulo(prime)).collect();
        let outputs: Vec<_> = self.outputs.iter().map(|(row, _)| row.modulo(prime)).collect();
        // The points differ from prime to prime, so that no root of the determinant is met every time.
        let points = |seed: u32, count: usize| -> Vec<u32> {
            let first = prime.power(seed, 1_000_003);
            (0..count as u32).map(|i| prime.add(first, i)).collect()
        };
        let (s_points, w_points) = (points(3, self.grid.0), points(5, self.grid.1));
        let (s_basis, w_basis) =
            (lagrange_basis(prime, &s_points), lagrange_basis(prime, &w_points));
        let (count, (in_s, in_w)) = (1 + outputs.len() * self.inputs, self.grid);
        let mut coefficients = vec![0; count * in_s * in_w];
        for (&s, s_weights) in s_points.iter().zip(&s_basis) {
            let mut slices = vec![0; count * in_w];
            for (&w, w_weights) in w_points.iter().zip(&w_basis) {
                let values = solve(prime, self.at(prime, &rows, s, w), &outputs)?;
                for (slice, value) in slices.chunks_mut(in_w).zip(values) {
                    add_multiple(prime, slice, value, w_weights);
                }
            }
            for (block, slice) in coefficients.chunks_mut(in_s * in_w).zip(slices.chunks(in_w)) {
                for (row, &weight) in block.chunks_mut(in_w).zip(s_weights) {
                    add_multiple(prime, row, weight, slice);
                }
            }
        }
        Some(coefficients)
    }

    /// The rows of [M | B] at one point.
    fn at(&self, prime: Prime, rows: &[Vec<u32>], s: u32, w: u32) -> Vec<Vec<u32>> {
        let monomial = |&(i, j): &(usize, usize)| {
            prime.mul(prime.power(s, i as u32), prime.power(w, j as u32))
        };
        let weights: Vec<u32> = self.powers.iter().map(monomial).collect();
        let (n, (square, wide)) = (self.states, weights.split_at(self.square_blocks));
        let evaluate = |row: &Vec<u32>| {
            let mut value = vec![0; n + self.inputs];
            let (of_m, of_b) = row.split_at(n * square.len());
            for (&weight, block) in square.iter().zip(of_m.chunks(n)) {
                add_multiple(prime, &mut value, weight, block);
            }
            for (&weight, block) in wide.iter().zip(of_b.chunks(self.inputs.max(1))) {
                add_multiple(prime, &mut value[n..], weight, block);
            }
            value
        };
        rows.iter().map(evaluate).collect()
    }
}

/// log₂ of 1 + the sum of the moduli. The product of these sums over the rows bounds every coefficient.
fn log_of_sum(row: &IntegerPolynomial) -> f64 {
    let sum = row
        .0
        .iter()
        .fold(Integer::ONE, |sum, c| if *c < Integer::ZERO { sum - c } else { sum + c });
    bits(&sum) as f64
}

/// det M, then the entries of C adj(M) B, from the rows of [M | B]. `None` if M is singular.
fn solve(prime: Prime, mut rows: Vec<Vec<u32>>, c: &[Vec<u32>]) -> Option<Vec<u32>> {
    let n = rows.len();
    let mut determinant = 1;
    for k in 0..n {
        let found = (k..n).find(|&i| rows[i][k] != 0)?;
        if found != k {
            rows.swap(k, found);
            determinant = prime.sub(0, determinant);
        }
        determinant = prime.mul(determinant, rows[k][k]);
        let pivot = multiple(prime, prime.inverse(rows[k][k]), &rows[k][k..]);
        for row in &mut rows[k + 1..] {
            let factor = prime.sub(0, row[k]);
            add_multiple(prime, &mut row[k..], factor, &pivot);
        }
        rows[k][k..].copy_from_slice(&pivot);
    }
    let mut values = vec![determinant];
    if c.is_empty() {
        return Some(values);
    }
    for k in (1..n).rev() {
        let (above, solved) = rows.split_at_mut(k);
        for row in above {
            let factor = prime.sub(0, row[k]);
            add_multiple(prime, &mut row[n..], factor, &solved[0][n..]);
        }
    }
    for output in c {
        let mut sum = vec![0; rows[0].len() - n];
        for (&weight, row) in output.iter().zip(&rows) {
            add_multiple(prime, &mut sum, weight, &row[n..]);
        }
        values.extend(multiple(prime, determinant, &sum));
    }
    Some(values)
}
