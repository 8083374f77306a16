//! Monomial columns: those with a single nonzero entry, which is positive.

use super::{Column, Fewest, Never, Search};
use crate::algebra::{Integer, Matrix, Rational, Scaled};
use crate::dynamics::{Arithmetic, Blocks, Exact, Lifted, Plant, Signs};
use crate::formula::common_period;
use crate::settings::reachability::PATTERN_SHARE;
use crate::system::End;
use crate::{Budget, Halted, LONGEST_SEARCH};

/// An arithmetic in which monomial columns can be told.
trait Monomials: Arithmetic {
    /// The row of R_N in which the block's column for `input` is monomial.
    fn monomial_row(block: &Self::Block, input: usize) -> Option<usize>;
}

fn only(mut rows: impl Iterator<Item = usize>) -> Option<usize> {
    rows.next().filter(|_| rows.next().is_none())
}

impl Monomials for Signs {
    fn monomial_row(block: &Matrix<bool>, input: usize) -> Option<usize> {
        only((0..block.columns()).filter(|&row| block[(input, row)]))
    }
}

impl Monomials for Exact {
    fn monomial_row(block: &Scaled, input: usize) -> Option<usize> {
        let column = block.numerators.row(input);
        only((0..column.len()).filter(|&row| !column[row].is_zero()))
            .filter(|&row| column[row] > Integer::ZERO)
    }
}

/// For each row, the lag and the input of the first monomial column found, and how many rows have one.
struct Cover {
    columns: Vec<Option<(usize, usize)>>,
    count: usize,
    lags: usize,
}

impl Cover {
    fn new(dimension: usize) -> Self {
        Self { columns: vec![None; dimension], count: 0, lags: 0 }
    }

    fn is_full(&self) -> bool {
        self.count == self.columns.len()
    }

    fn add<A: Monomials>(&mut self, block: &A::Block, inputs: usize) {
        for input in 0..inputs {
            if let Some(row) =
                A::monomial_row(block, input).filter(|&row| self.columns[row].is_none())
            {
                self.columns[row] = Some((self.lags, input));
                self.count += 1;
            }
        }
        self.lags += 1;
    }

    fn of<'a, A: Monomials>(
        lifted: &'a Lifted<'a, A>,
        end: End,
        steps: usize,
    ) -> Result<Self, Halted> {
        let (mut cover, mut blocks) =
            (Self::new(lifted.plant.dimension(end)), Blocks::new(lifted, end, steps)?);
        while cover.lags < steps && !cover.is_full() {
            cover.add::<A>(&blocks.next_block()?, lifted.plant.inputs);
        }
        Ok(cover)
    }
}

/// Whether all coefficients are positive, so that no sum cancels and the pattern of zeros follows from the patterns
/// alone. A transfer matrix's recurrence may subtract although its response is nonnegative.
fn only_adds(plant: &Plant) -> bool {
    let mut entries = plant.matrices().flat_map(|matrix| &matrix.fixed);
    plant.order.as_ref().is_none_or(|order| *order < Rational::ONE)
        && entries.all(|(_, _, entry)| *entry > Rational::ZERO)
}

/// For an order above 1 and a constant, nonnegative diagonal of A_0: a plant with the same pattern of zeros.
///
/// The memory is negative, but undoing the difference makes x(k) a sum of all earlier right sides with positive
/// weights. So a state that is positive stays so, just as with an order below 1.
fn with_positive_memory(plant: &Plant) -> Option<Plant> {
    let order = plant.order.as_ref().filter(|order| **order > Rational::ONE)?;
    let diagonal = plant.a[0].fixed.iter().filter(|(i, j, entry)| i == j && entry >= order);
    (diagonal.count() == plant.states).then(|| {
        let mut alike = plant.clone();
        alike.order = Some(order - Rational::ONE);
        alike
    })
}

/// For each row of R_N, the monomial column of the latest input that has one there.
pub fn monomial_columns(
    plant: &Plant,
    end: End,
    steps: usize,
    budget: &Budget,
) -> Result<Vec<Option<Column>>, Halted> {
    let steps = steps.max(1);
    let alike = with_positive_memory(plant);
    let signs = Lifted::new(alike.as_ref().unwrap_or(plant), Signs, budget);
    let cover = match Cover::of(&signs, end, steps) {
        Err(Halted::Undefined) => Cover::of(&Lifted::new(plant, Exact, budget), end, steps),
        cover => cover,
    };
    Ok(cover?
        .columns
        .into_iter()
        .map(|found| found.map(|(lag, input)| Column { step: steps - 1 - lag, input }))
        .collect())
}

/// Searches a positive system for the least N at which every row of R_N has a monomial column.
pub fn search_nonnegative(plant: &Plant, end: End, horizon: usize, budget: &Budget) -> Search {
    let (dimension, limit) = (plant.dimension(end), plant.search_limit(horizon));
    let alike = with_positive_memory(plant);
    let signs = Lifted::new(alike.as_ref().unwrap_or(plant), Signs, budget);
    let exact = Lifted::new(plant, Exact, budget);
    if plant.is_time_varying() {
        let has_negative_memory =
            signs.plant.order.as_ref().is_some_and(|order| *order > Rational::ONE);
        return Search::for_each_horizon(horizon, limit, dimension, |steps| {
            let cover = match has_negative_memory {
                true => Cover::of(&exact, end, steps),
                false => Cover::of(&signs, end, steps),
            };
            Ok(cover?.count)
        });
    }
    let (mut cover, mut counts) = (Cover::new(dimension), Vec::new());
    let has_formula = plant.later_b.as_ref().is_some_and(|formula| !formula.varying.is_empty());
    let repeats = if only_adds(signs.plant) && !has_formula {
        until_repetition(&signs, end, &mut cover, &mut counts).is_ok()
    } else {
        let repeats_after =
            budget.with_share(PATTERN_SHARE, |share| formula_pattern_steps(plant, share));
        let settles_after = plant.settles_after(end).unwrap_or(0).min(LONGEST_SEARCH);
        let limit = repeats_after.unwrap_or(limit.max(settles_after));
        // A search that is cut short is undecided.
        until_limit(&exact, end, limit, &mut cover, &mut counts).is_ok() && repeats_after.is_some()
    };
    match cover.columns.iter().position(Option::is_none) {
        None => Search { fewest: Fewest::Steps(cover.lags), counts }.settled(horizon),
        Some(row) if repeats => {
            Search { fewest: Fewest::Never(Never::Repeats { steps: cover.lags, row }), counts }
                .settled(horizon)
        }
        Some(_) => Search { fewest: Fewest::Undecided { searched: cover.lags }, counts },
    }
}

/// For an impulse matrix with formulas: the steps after which the signs of g(k) only repeat, if that is known.
fn formula_pattern_steps(plant: &Plant, budget: &Budget) -> Option<usize> {
    // g(0) is the plant's D, and the other listed terms are its B_j.
    let start = plant.b.len() + 1;
    let formulas = plant.later_b.as_ref()?.varying.iter();
    let forms: Vec<_> = formulas
        .map(|(_, _, entry)| entry.closed_form(start as i64, budget))
        .collect::<Option<_>>()?;
    let mut last_change = start;
    for form in &forms {
        last_change = last_change.max(form.last_sign_change(budget).ok()?.try_into().ok()?);
    }
    last_change.checked_add(common_period(&forms).ok()?).filter(|&steps| steps <= LONGEST_SEARCH)
}

fn until_limit<'a>(
    lifted: &'a Lifted<'a, Exact>,
    end: End,
    limit: usize,
    cover: &mut Cover,
    counts: &mut Vec<usize>,
) -> Result<(), Halted> {
    let mut blocks = Blocks::new(lifted, end, limit)?;
    while cover.lags < limit && !cover.is_full() {
        cover.add::<Exact>(&blocks.next_block()?, lifted.plant.inputs);
        counts.push(cover.count);
    }
    Ok(())
}

/// Runs until the cover is full or the recent states' signs repeat (Brent's cycle detection).
///
/// Once the impulse has passed, those signs determine all later ones. That holds with a memory too: it makes
/// x(k−1) cover every state before x(k−2), so the last three states stand for the whole past.
fn until_repetition<'a>(
    lifted: &'a Lifted<'a, Signs>,
    end: End,
    cover: &mut Cover,
    counts: &mut Vec<usize>,
) -> Result<(), Halted> {
    let mut blocks = Blocks::new(lifted, end, 1)?;
    let mut remembered: Vec<Matrix<bool>> = Vec::new();
    let mut remember_at = lifted.plant.a.len().max(lifted.plant.b.len()) + 3;
    while !cover.is_full() {
        lifted.budget.spend(500.0)?;
        cover.add::<Signs>(&blocks.next_block()?, lifted.plant.inputs);
        if counts.len() < LONGEST_SEARCH {
            counts.push(cover.count);
        }
        let recent =
            || blocks.simulation().into_iter().flat_map(|simulation| simulation.recent_states());
        if recent().eq(&remembered) {
            break;
        }
        if cover.lags == remember_at {
            remembered = recent().cloned().collect();
            remember_at *= 2;
        }
    }
    Ok(())
}
