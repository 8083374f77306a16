//! Determinants and the rank of a matrix whose entries depend on the parameter.

use super::interpolation::{interpolate, nodes, values_at};
use super::parametric::{Cleared, Column, Parametric, common_factor, highest_degree};
use super::steering_map::Blocks;
use crate::algebra::{Integer, IntegerPolynomial, Polynomial, Span, longest_integer};
use crate::{Budget, OutOfBudget};

/// A node at which a rank is unlikely to drop. Nothing but speed depends on that.
const ARBITRARY_NODE: i64 = 7;
/// So many combinations of the minors go into their common divisor.
const COMBINATIONS: u64 = 2;

/// The rank for almost all values of the parameter, and where it can be lower.
#[derive(Debug, Clone, PartialEq)]
pub struct RankDrop {
    pub rank: usize,
    /// As many rows, which are independent.
    pub rows: Vec<usize>,
    /// A multiple of the greatest common divisor of the minors of that order. Away from the entries' poles the rank
    /// is lower only at its roots.
    pub divisor: Polynomial,
}

/// The first blocks, up to one more than it takes for full rank, and how many blocks those are.
pub fn columns_until_full(
    blocks: &mut dyn Blocks,
    most_blocks: usize,
    budget: &Budget,
) -> Result<(Vec<Column>, usize), OutOfBudget> {
    let (mut columns, mut span) = (Vec::new(), None::<Span>);
    for count in 1..=most_blocks {
        let was_full = span.as_ref().is_some_and(Span::is_full);
        for column in blocks.next_block(budget)? {
            let values =
                values_at(&Cleared::new(&column, budget)?.entries, ARBITRARY_NODE, budget)?;
            span.get_or_insert_with(|| Span::new(column.len())).add(&values, budget)?;
            columns.push(column);
        }
        if was_full {
            return Ok((columns, count));
        }
    }
    Ok((columns, most_blocks))
}

/// Where the rank of a matrix, given by its columns, falls below its usual value.
pub fn rank_drop(columns: &[Column], budget: &Budget) -> Result<RankDrop, OutOfBudget> {
    let used = columns.iter().filter(|column| !column.iter().all(Parametric::is_zero));
    let cleared = used.map(|column| Ok(Cleared::new(column, budget)?.entries));
    let columns: Vec<Vec<IntegerPolynomial>> = cleared.collect::<Result<_, _>>()?;
    let (rows, pivots) = largest_minor(&columns, budget)?;
    let restricted =
        |column: &Vec<IntegerPolynomial>| rows.iter().map(|&i| column[i].clone()).collect();
    let columns: Vec<Vec<_>> = columns.iter().map(restricted).collect();
    let square: Vec<_> = pivots.iter().map(|&j| columns[j].clone()).collect();
    let mut divisor = common_factor([&whole_determinant(&square, budget)?], budget)?;
    for seed in 0..COMBINATIONS {
        if divisor.order() > 0 && pivots.len() < columns.len() {
            let mixed = mixed(&columns, &pivots, seed, budget)?;
            divisor = common_factor([&divisor, &whole_determinant(&mixed, budget)?], budget)?;
        }
    }
    Ok(RankDrop { rank: rows.len(), rows, divisor })
}

/// The rows and the columns of a minor of the highest order that is not the zero polynomial.
fn largest_minor(
    columns: &[Vec<IntegerPolynomial>],
    budget: &Budget,
) -> Result<(Vec<usize>, Vec<usize>), OutOfBudget> {
    let height = columns.first().map_or(0, Vec::len);
    let is_used = |&i: &usize| columns.iter().any(|column| !column[i].0.is_empty());
    let ceiling = (0..height).filter(is_used).count().min(columns.len());
    let mut degrees: Vec<usize> = columns.iter().map(|column| highest_degree(column)).collect();
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    let (mut rows, mut pivots) = (Vec::new(), Vec::new());
    for (tried, node) in nodes().enumerate() {
        // A larger minor that vanishes at more nodes than its degree is zero.
        if pivots.len() == ceiling || tried > degrees[..=pivots.len()].iter().sum() {
            break;
        }
        let (mut span, mut found) = (Span::new(height), Vec::new());
        for (j, column) in columns.iter().enumerate() {
            if found.len() < ceiling
                && span.add(&values_at(column, node + ARBITRARY_NODE, budget)?, budget)?
            {
                found.push(j);
            }
        }
        if found.len() > pivots.len() {
            (rows, pivots) = (span.coordinates().to_vec(), found);
        }
    }
    rows.sort_unstable();
    Ok((rows, pivots))
}

/// The pivot columns, each plus a combination of the others. By the Cauchy–Binet formula their determinant is a
/// combination of all the minors, so it is a multiple of every common divisor.
fn mixed(
    columns: &[Vec<IntegerPolynomial>],
    pivots: &[usize],
    seed: u64,
    budget: &Budget,
) -> Result<Vec<Vec<IntegerPolynomial>>, OutOfBudget> {
    let mut state = seed;
    let mut square: Vec<_> = pivots.iter().map(|&j| columns[j].clone()).collect();
    for sum in &mut square {
        for (_, column) in columns.iter().enumerate().filter(|(j, _)| !pivots.contains(j)) {
            // Knuth's linear congruential generator.
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            let weight = (state >> 56) + 1;
            for (sum, entry) in sum.iter_mut().zip(column) {
                budget.spend_products(2 * entry.0.len(), entry.bits(), 0)?;
                sum.0.resize(sum.0.len().max(entry.0.len()), Integer::ZERO);
                sum.0.iter_mut().zip(&entry.0).for_each(|(sum, c)| *sum += c * weight);
            }
        }
    }
    Ok(square)
}

/// The determinant of a square matrix, given by its columns or by its rows.
pub fn determinant(columns: &[Column], budget: &Budget) -> Result<Parametric, OutOfBudget> {
    let (mut square, mut multiplier) = (Vec::new(), Polynomial::one());
    for column in columns {
        let cleared = Cleared::new(column, budget)?;
        multiplier = multiplier.times(&cleared.multiplier.over(&Integer::ONE), budget)?;
        square.push(cleared.entries);
    }
    Parametric::quotient(&whole_determinant(&square, budget)?, &multiplier, budget)
}

/// Every minor on the given rows that takes at most one of the `further` columns. `None` if there are more than `most`.
pub fn minors(
    (columns, further): (&[Column], &[Column]),
    rows: &[usize],
    most: usize,
    budget: &Budget,
) -> Result<Option<Vec<Parametric>>, OutOfBudget> {
    let restricted = |columns: &[Column]| {
        let all = columns.iter().map(|column| rows.iter().map(|&i| column[i].clone()).collect());
        all.filter(|column: &Column| !column.iter().all(Parametric::is_zero)).collect::<Vec<_>>()
    };
    let (columns, further) = (restricted(columns), restricted(further));
    // Rising lists of indices, of which only the last may be among the further columns.
    let mut choices = vec![Vec::<usize>::new()];
    for later in (0..rows.len()).rev() {
        let end = match later {
            0 => columns.len() + further.len(),
            _ => (columns.len() + 1).saturating_sub(later),
        };
        let extend = |chosen: Vec<usize>| {
            let first = chosen.last().map_or(0, |last| last + 1);
            (first..end).map(move |next| [&chosen[..], &[next]].concat())
        };
        choices = choices.into_iter().flat_map(extend).take(most + 1).collect();
        if choices.len() > most {
            return Ok(None);
        }
    }
    let all = [columns, further].concat();
    let minor = |chosen: &Vec<usize>| {
        determinant(&Vec::from_iter(chosen.iter().map(|&j| all[j].clone())), budget)
    };
    choices.iter().map(minor).collect::<Result<_, _>>().map(Some)
}

fn whole_determinant(
    columns: &[Vec<IntegerPolynomial>],
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let degree = columns.iter().map(|column| highest_degree(column)).sum();
    let evaluate = |node| {
        let values = columns.iter().map(|column| values_at(column, node, budget));
        Ok(Some(vec![by_bareiss(values.collect::<Result<_, _>>()?, budget)?]))
    };
    Ok(interpolate(degree, evaluate, budget)?.remove(0).over(&Integer::ONE))
}

fn by_bareiss(mut rows: Vec<Vec<Integer>>, budget: &Budget) -> Result<Integer, OutOfBudget> {
    let (mut previous, mut sign) = (Integer::ONE, 1);
    for k in 0..rows.len() {
        let Some(found) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Ok(Integer::ZERO);
        };
        if found != k {
            rows.swap(k, found);
            sign = -sign;
        }
        let pivots = std::mem::take(&mut rows[k]);
        let size = longest_integer(&pivots[k..]);
        budget.spend_products(4 * (rows.len() - k).pow(2), size, size)?;
        for row in &mut rows[k + 1..] {
            for j in k + 1..row.len() {
                row[j] = (&row[j] * &pivots[k] - &row[k] * &pivots[j]) / &previous;
            }
        }
        previous = pivots[k].clone();
    }
    Ok(previous * sign)
}
