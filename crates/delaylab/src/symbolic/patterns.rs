//! Reachability with nonnegative inputs, as a condition on the letters of a positive system.
//!
//! It depends only on which entries are zero, and an entry is zero when one of its factors is. So the fewest steps are
//! found for each pattern of zero factors, and the patterns that share a number are then described briefly.

use std::collections::{BTreeMap, BTreeSet};

use super::cover::{Cube, cover};
use super::factors::{coprime_factors, gcd};
use super::feasibility::Demands;
use super::formula::Formula;
use super::model::{Matrices, Model};
use super::multivariate::Multivariate;
use crate::algebra::{Matrix, Rational};
use crate::reachability::{Fewest, search_nonnegative};
use crate::settings::symbolic::{MOST_FACTORS, PATTERN_ENTRY_WORK};
use crate::system::{DiscreteSystem, End, StateSpace};
use crate::{Budget, OutOfBudget, Plant};

/// A factor of some entries.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Factor {
    pub polynomial: Multivariate,
    /// Whether it cannot be negative while no entry is.
    pub is_nonnegative: bool,
}

/// The values of the letters for which the fewest steps are `steps`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Case {
    pub steps: usize,
    /// All demands of some list hold. Each names a factor by its index, and is true if that must be zero.
    pub any_of: Vec<Vec<(usize, bool)>>,
}

/// The fewest steps for all values of the letters that leave no entry negative.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Conditions {
    /// The distinct entries that depend on a letter, with the order added to the diagonal of A_0.
    pub entries: Vec<Formula>,
    pub factors: Vec<Factor>,
    /// By rising steps.
    pub cases: Vec<Case>,
    /// Whether some pattern is left, for which no number of steps is enough.
    pub has_never: bool,
}

/// For a constant discrete model whose order, if it has one, is 1 or lies in (0, 1). The polynomials in `positive` are
/// known to be so. `None` if no values of the letters make the system positive.
pub fn nonnegative_reachability(
    model: &Model,
    end: End,
    positive: &[Multivariate],
    budget: &Budget,
) -> Result<Option<Conditions>, OutOfBudget> {
    let Matrices { mut a, b, c, d } = model.steps[0].clone();
    if let Some(order) = &model.order {
        for i in 0..a[0].rows() {
            a[0][(i, i)] = a[0][(i, i)].plus(order, budget)?;
        }
    }
    let delays = a.len();
    let matrices: Vec<_> = a
        .into_iter()
        .chain(b)
        .chain((end == End::Output).then_some([c, d]).into_iter().flatten())
        .collect();
    let mut entries = Vec::new();
    for entry in matrices.iter().flat_map(Matrix::entries) {
        match entry.as_constant() {
            Some(value) if value < Rational::ZERO => return Ok(None),
            None if !entries.contains(entry) => entries.push(entry.clone()),
            Some(_) | None => {}
        }
    }
    let polynomials =
        coprime_factors(entries.iter().map(|it| it.numerator().clone()).collect(), budget)?;
    if polynomials.len() > MOST_FACTORS {
        return Err(OutOfBudget);
    }
    let nonnegative = entries.iter().filter_map(Formula::as_polynomial).cloned().collect();
    let assumed = Demands { nonnegative, positive: positive.to_vec(), ..Demands::default() };
    let is_possible = possible_patterns(&polynomials, &assumed, budget)?;
    if !is_possible.contains(&true) {
        return Ok(None);
    }
    let patterns = Patterns {
        needs: matrices
            .iter()
            .map(|it| needed_factors(it, &polynomials, budget))
            .collect::<Result<_, _>>()?,
        delays,
        end,
        has_memory: model.order.as_ref().is_some_and(|it| it.as_constant() != Some(Rational::ONE)),
    };
    let fewest = (0..is_possible.len())
        .map(|pattern| {
            is_possible[pattern].then(|| patterns.fewest_steps(pattern, budget)).transpose()
        })
        .collect::<Result<Vec<_>, _>>()?;
    let numbers: BTreeSet<usize> = fewest.iter().flatten().flatten().copied().collect();
    let case = |steps: usize| {
        let table: Vec<_> = fewest.iter().map(|found| found.map(|it| it == Some(steps))).collect();
        let demands = |Cube { fixed, values }| {
            let named = (0..polynomials.len()).filter(|index| fixed >> index & 1 == 1);
            named.map(|index| (index, values >> index & 1 == 0)).collect()
        };
        Ok(Case { steps, any_of: cover(&table, budget)?.into_iter().map(demands).collect() })
    };
    Ok(Some(Conditions {
        cases: numbers.into_iter().map(case).collect::<Result<_, OutOfBudget>>()?,
        factors: polynomials
            .iter()
            .map(|it| signed(it, &assumed, budget))
            .collect::<Result<_, _>>()?,
        has_never: fewest.contains(&Some(None)),
        entries,
    }))
}

/// The factor or its negative, whichever cannot be negative.
fn signed(
    polynomial: &Multivariate,
    assumed: &Demands,
    budget: &Budget,
) -> Result<Factor, OutOfBudget> {
    for polynomial in [polynomial.clone(), polynomial.negated()] {
        let mut demands = assumed.clone();
        demands.positive.push(polynomial.negated());
        if !demands.may_hold(budget)? {
            return Ok(Factor { polynomial, is_nonnegative: true });
        }
    }
    Ok(Factor { polynomial: polynomial.clone(), is_nonnegative: false })
}

/// For each pattern, whose bit i tells that factor i is not zero: whether it may occur.
/// Groups of factors that no letter connects are tested apart.
fn possible_patterns(
    factors: &[Multivariate],
    assumed: &Demands,
    budget: &Budget,
) -> Result<Vec<bool>, OutOfBudget> {
    let all: Vec<_> = factors.iter().chain(&assumed.nonnegative).chain(&assumed.positive).collect();
    let letters: Vec<_> = all.iter().map(|it| it.letters()).collect();
    budget.spend(100.0 * (all.len() as f64).powi(2))?;
    let share = Matrix::from_fn(all.len(), all.len(), |i, j| !letters[i].is_disjoint(&letters[j]));
    let mut is_possible = vec![true; 1 << factors.len()];
    for group in share.classes() {
        let own: Vec<usize> =
            group.iter().copied().filter(|&index| index < factors.len()).collect();
        let mask: usize = own.iter().map(|index| 1 << index).sum();
        let inside = |list: &[Multivariate]| {
            list.iter().filter(|it| group.iter().any(|&index| all[index] == *it)).cloned().collect()
        };
        let mut known = BTreeMap::new();
        for pattern in (0..=mask).filter(|pattern| pattern & !mask == 0) {
            let with_bit = |bit| {
                own.iter()
                    .filter(|&index| pattern >> index & 1 == bit)
                    .map(|&it| factors[it].clone())
                    .collect()
            };
            let (nonnegative, positive) = (inside(&assumed.nonnegative), inside(&assumed.positive));
            let demands =
                Demands { zero: with_bit(0), nonzero: with_bit(1), nonnegative, positive };
            known.insert(pattern, demands.may_hold(budget)?);
        }
        is_possible
            .iter_mut()
            .enumerate()
            .for_each(|(pattern, may)| *may &= known[&(pattern & mask)]);
    }
    Ok(is_possible)
}

/// For each entry, the bits of the factors that it has. `None` for an entry that is always zero.
fn needed_factors(
    matrix: &Matrix<Formula>,
    factors: &[Multivariate],
    budget: &Budget,
) -> Result<Matrix<Option<usize>>, OutOfBudget> {
    let mut needs = matrix.map(|_| None);
    for (i, j, entry) in matrix.indexed().filter(|it| !it.2.numerator().is_zero()) {
        let mut bits = 0;
        for (index, factor) in factors.iter().enumerate() {
            bits |= usize::from(gcd(entry.numerator(), factor, budget)? == *factor) << index;
        }
        needs[(i, j)] = Some(bits);
    }
    Ok(needs)
}

struct Patterns {
    /// Of the A_j and the B_j, and for the output of C and D.
    needs: Vec<Matrix<Option<usize>>>,
    /// How many of those are A_j.
    delays: usize,
    end: End,
    has_memory: bool,
}

impl Patterns {
    /// `None` for never. The system of ones and zeros stands for all with this pattern, and the order 1/2 for all below 1.
    fn fewest_steps(&self, pattern: usize, budget: &Budget) -> Result<Option<usize>, OutOfBudget> {
        let count: usize = self.needs.iter().map(|it| it.entries().len()).sum();
        budget.spend(PATTERN_ENTRY_WORK * count as f64)?;
        let one_or_zero = |needs: &Option<usize>| {
            Rational::from(u8::from(needs.is_some_and(|bits| bits & !pattern == 0)))
        };
        let mut a: Vec<Matrix> = self.needs.iter().map(|it| it.map(one_or_zero)).collect();
        let mut b = a.split_off(self.delays);
        let (n, half) = (a[0].rows(), Rational::ONE / Rational::from(2));
        if self.end == End::State {
            b.extend([Matrix::zeros(1, n), Matrix::zeros(1, b[0].columns())]);
        }
        let (d, c) = (b.pop().unwrap_or_default(), b.pop().unwrap_or_default());
        if self.has_memory {
            (0..n).for_each(|i| a[0][(i, i)] -= &half);
        }
        let system = StateSpace::new(a, b, c, d).map(DiscreteSystem::from);
        let system =
            if self.has_memory { system.and_then(|it| it.with_order(half)) } else { system };
        let plant = Plant::from_system(&system.map_err(|_| OutOfBudget)?);
        match search_nonnegative(&plant, self.end, 0, budget).fewest {
            Fewest::Steps(steps) => Ok(Some(steps)),
            Fewest::Never(_) => Ok(None),
            Fewest::AtMost(_) | Fewest::Undecided { .. } => Err(OutOfBudget),
        }
    }
}
