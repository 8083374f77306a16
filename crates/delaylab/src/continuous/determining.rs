//! The determining equation of Gabasov and Kirillova:
//!
//! ```text
//! Q_0(j) = B_j,   Q_{k+1}(j) = Σ_i A_i Q_k(j − i)
//! ```
//!
//! Q_k(j) is the coefficient of w^j in A(w)^k B(w), and the jump at jτ in the k-th derivative of the impulse response.
//! By Cayley–Hamilton those with k ≥ n are combinations of earlier ones, so only k < n is computed.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use dashu_int::UBig;

use super::sparse::Sparse;
use crate::algebra::field::{Field, Real};
use crate::algebra::linear::used;
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, Rational, Wide, bits, integer_dot, lcm, longest_integer};
use crate::budget::product_cost;
use crate::{Budget, OutOfBudget};

/// The cost of holding one entry, which also bounds the memory.
const ENTRY_WORK: f64 = 60.0;

/// A kind of number in which the equation can run.
pub(crate) trait Entry: Clone + Default + PartialEq {
    fn add_product(&mut self, a: &Self, b: &Self);
    /// The cost of one such product.
    fn cost(a: &Self, b: &Self) -> f64;
}

impl Entry for Integer {
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    fn cost(a: &Self, b: &Self) -> f64 {
        product_cost(bits(a), bits(b))
    }
}

/// A residue modulo [`Prime::ARBITRARY`].
impl Entry for u32 {
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = Prime::ARBITRARY.add(*self, Prime::ARBITRARY.mul(*a, *b));
    }

    fn cost(_: &Self, _: &Self) -> f64 {
        4.0
    }
}

impl Entry for Wide {
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = self.plus(&a.times(b));
    }

    fn cost(_: &Self, _: &Self) -> f64 {
        <Wide as Real>::cost(1024)
    }
}

/// `sum += matrix × vector`
pub(super) fn add_product<V: Entry>(
    sum: &mut [V],
    matrix: &Sparse<V>,
    vector: &[V],
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let zero = V::default();
    let mut work = matrix.0.len() as f64;
    for (i, j, entry) in matrix.0.iter().filter(|(_, j, _)| vector[*j] != zero) {
        work += V::cost(entry, &vector[*j]);
        sum[*i].add_product(entry, &vector[*j]);
    }
    budget.spend(work)
}

/// The matrices times their common denominator, and that denominator.
pub(super) fn whole(
    matrices: &[Matrix],
    budget: &Budget,
) -> Result<(Vec<Sparse<Integer>>, UBig), OutOfBudget> {
    let sparse: Vec<_> = used(matrices).iter().map(Sparse::new).collect();
    let mut common = UBig::ONE;
    for (_, _, entry) in sparse.iter().flat_map(|matrix| &matrix.0) {
        let size = dashu_base::BitTest::bit_len(&common);
        budget.spend_products(3, size, crate::algebra::fraction_bits(entry))?;
        common = lcm(&common, entry.denominator());
    }
    let cleared = |entry: &Rational| entry.numerator() * (&common / entry.denominator());
    Ok((sparse.iter().map(|matrix| matrix.map(cleared)).collect(), common))
}

/// A column of Q_k(j) that is not zero.
pub(crate) struct Column<'a, V> {
    pub k: usize,
    pub input: usize,
    pub entries: &'a [V],
}

/// Sees each column, and may end the sweep.
pub(crate) type Visitor<'a, V> =
    &'a mut dyn FnMut(Column<V>) -> Result<ControlFlow<()>, OutOfBudget>;

/// The equation, solved for one j after another.
pub(crate) struct Determining<V> {
    pub(super) a: Vec<Sparse<V>>,
    pub(super) b: Vec<Sparse<V>>,
    states: usize,
    inputs: usize,
    /// The next j.
    level: usize,
    /// For j − 1, j − 2, …: column c of Q_k at k × inputs + c, and empty where it is zero.
    earlier: VecDeque<Vec<Vec<V>>>,
}

impl<V: Entry> Determining<V> {
    pub(super) fn new(
        a: Vec<Sparse<V>>,
        b: Vec<Sparse<V>>,
        (states, inputs): (usize, usize),
    ) -> Self {
        Self { a, b, states, inputs, level: 0, earlier: VecDeque::new() }
    }

    /// From the A_j and B_j, entry by entry.
    pub(crate) fn lifted(a: &[Matrix], b: &[Matrix], lift: impl Fn(&Rational) -> V) -> Self {
        let lifted = |list: &[Matrix]| list.iter().map(|it| Sparse::new(it).map(&lift)).collect();
        Self::new(lifted(used(a)), lifted(used(b)), b[0].shape())
    }

    /// The number of values of j that can have a column: the degree of A(w)^(n−1) B(w), and one.
    pub(crate) fn levels(&self) -> usize {
        (self.states - 1) * (self.a.len() - 1) + self.b.len()
    }

    /// Shows the columns of the next j. After a break, no further level may be asked for.
    pub(crate) fn next_level(
        &mut self,
        visit: Visitor<V>,
        budget: &Budget,
    ) -> Result<ControlFlow<()>, OutOfBudget> {
        budget.spend((self.states * self.inputs * (self.a.len() + 4)) as f64)?;
        let mut columns: Vec<Vec<V>> = Vec::new();
        for at in 0..self.states * self.inputs {
            let column = self.column(at, &columns, budget)?;
            let (k, input) = (at / self.inputs, at % self.inputs);
            if !column.is_empty() && visit(Column { k, input, entries: &column })?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            columns.push(column);
        }
        self.earlier.push_front(columns);
        self.earlier.truncate(self.a.len() - 1);
        self.level += 1;
        Ok(ControlFlow::Continue(()))
    }

    fn column(&self, at: usize, so_far: &[Vec<V>], budget: &Budget) -> Result<Vec<V>, OutOfBudget> {
        let mut sum = Vec::new();
        if let Some(before) = at.checked_sub(self.inputs) {
            let sources =
                [&so_far[before]].into_iter().chain(self.earlier.iter().map(|it| &it[before]));
            for (a, source) in self.a.iter().zip(sources).filter(|(_, it)| !it.is_empty()) {
                sum.resize(self.states, V::default());
                add_product(&mut sum, a, source, budget)?;
            }
        } else if let Some(b) = self.b.get(self.level) {
            sum.resize(self.states, V::default());
            b.0.iter().filter(|(_, j, _)| *j == at).for_each(|(i, _, it)| sum[*i] = it.clone());
        }
        budget.spend(sum.len() as f64 * ENTRY_WORK)?;
        Ok(if sum.iter().all(|entry| *entry == V::default()) { Vec::new() } else { sum })
    }
}

/// The first term that an impulse response has along a direction: `coefficient` × (t − jτ)^k / k!.
pub(super) struct Onset {
    pub j: usize,
    pub k: usize,
    pub coefficient: Rational,
}

/// The first Q_k(j) with j < `levels` that is not orthogonal to every row of `directions`.
pub(super) fn onset(
    (a, b): (&[Matrix], &[Matrix]),
    directions: &Matrix,
    levels: usize,
    budget: &Budget,
) -> Result<Option<Onset>, OutOfBudget> {
    let shape = b[0].shape();
    let ((a, of_a), (b, of_b)) = (whole(a, budget)?, whole(b, budget)?);
    let directions = crate::algebra::Scaled::from(directions);
    let rows = &directions.numerators;
    let mut equation = Determining::new(a, b, shape);
    let mut found = None;
    for j in 0..levels.min(equation.levels()) {
        let mut visit = |column: Column<Integer>| {
            let size = longest_integer(column.entries);
            budget.spend_products(rows.entries().len(), directions.bits(), size)?;
            let mut products = (0..rows.rows()).map(|i| integer_dot(rows.row(i), column.entries));
            let Some(product) = products.find(|product| !product.is_zero()) else {
                return Ok(ControlFlow::Continue(()));
            };
            let denominator = of_a.pow(column.k) * &of_b * &directions.denominator;
            let coefficient = Rational::from_parts(product, denominator);
            found = Some(Onset { j, k: column.k, coefficient });
            Ok(ControlFlow::Break(()))
        };
        if equation.next_level(&mut visit, budget)?.is_break() {
            break;
        }
    }
    Ok(found)
}
