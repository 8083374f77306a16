//! What the formulas of the A_j show about all instants from the start on.

use dashu_base::Gcd;

use super::finding::{Argument, Cell};
use crate::algebra::{Matrix, Rational, fraction_bits, spend_on_fractions};
use crate::formula::ClosedForm;
use crate::settings::formula::EVALUATION_WORK;
use crate::settings::varying::{ENTRY_SHARE, LONGEST_PERIOD, MOST_EARLY_STEPS, ROOM_WORK};
use crate::system::{DiscreteSystem, Sequence};
use crate::{Budget, OutOfBudget};

/// An entry that depends on k, and is defined from the start on.
#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub cell: Cell,
    sequence: &'a dyn Sequence,
    /// The order α on the diagonal of A_0, and else zero. All that is known of the entry includes it.
    shift: Rational,
    pub form: Option<ClosedForm>,
    /// For each remainder of k modulo its length, an interval that the values approach.
    late: Option<Vec<[Rational; 2]>>,
}

/// A_0 + αI, A_1, … A_h.
pub(super) struct Coefficients<'a> {
    pub start: i64,
    /// Zero where an entry varies.
    pub fixed: Vec<Matrix>,
    pub varying: Vec<Entry<'a>>,
    /// α, if the system has a memory.
    fractional_order: Rational,
}

impl<'a> Coefficients<'a> {
    /// The inner error names an entry that is not provably defined at every instant.
    pub(super) fn of(
        system: &'a DiscreteSystem,
        budget: &Budget,
    ) -> Result<Result<Self, Argument>, OutOfBudget> {
        let (start, a) = (system.start(), system.matrices().a());
        let order = system.order().cloned().unwrap_or_default();
        let mut fixed: Vec<Matrix> = a.iter().map(|a| a.fixed.clone()).collect();
        (0..fixed[0].rows()).for_each(|i| fixed[0][(i, i)] += &order);
        let mut varying = Vec::new();
        for (delay, matrix) in a.iter().enumerate() {
            for &(row, column, ref sequence) in &matrix.varying {
                budget.spend(EVALUATION_WORK)?;
                let (cell, sequence) = (Cell { delay, row, column }, sequence.as_ref());
                let shift = std::mem::take(&mut fixed[delay][(row, column)]);
                let form =
                    budget.with_share(ENTRY_SHARE, |share| sequence.closed_form(start, share));
                if let Some(gap) = first_gap(cell, sequence, form.as_ref(), start, budget)? {
                    return Ok(Err(gap));
                }
                let late = match &form {
                    Some(form) => form.late_bounds(),
                    None => {
                        budget.with_share(ENTRY_SHARE, |share| sequence.late_bounds(start, share))
                    }
                };
                let shifted = |range: [Rational; 2]| range.map(|end| end + &shift);
                let late = late.map(|ranges| ranges.into_iter().map(shifted).collect());
                let form = form.map(|form| form.plus(&shift, budget)).transpose()?;
                varying.push(Entry { cell, sequence, shift, form, late });
            }
        }
        let fractional_order = if order.is_one() { Rational::ZERO } else { order };
        Ok(Ok(Self { start, fixed, varying, fractional_order }))
    }

    pub(super) fn states(&self) -> usize {
        self.fixed[0].rows()
    }

    pub(super) fn stacked_size(&self) -> usize {
        self.states() * self.fixed.len()
    }

    /// The classes of states that influence one another.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let n = self.states();
        let mut arcs =
            Matrix::from_fn(n, n, |i, j| self.fixed.iter().any(|a| !a[(i, j)].is_zero()));
        self.varying.iter().for_each(|entry| arcs[(entry.cell.row, entry.cell.column)] = true);
        arcs.closure().classes()
    }

    /// The system of these states alone.
    pub(super) fn restricted(&self, states: &[usize]) -> Self {
        let block = |a: &Matrix| {
            Matrix::from_fn(states.len(), states.len(), |i, j| a[(states[i], states[j])].clone())
        };
        let place = |state: usize| states.iter().position(|&it| it == state);
        let inside = |entry: &Entry<'a>| {
            let (row, column) = (place(entry.cell.row)?, place(entry.cell.column)?);
            Some(Entry { cell: Cell { row, column, ..entry.cell }, ..entry.clone() })
        };
        Self {
            start: self.start,
            fixed: self.fixed.iter().map(block).collect(),
            varying: self.varying.iter().filter_map(inside).collect(),
            fractional_order: self.fractional_order.clone(),
        }
    }

    /// The matrices with this value for each entry that varies.
    fn filled(&self, mut value: impl FnMut(&Entry) -> Option<Rational>) -> Option<Vec<Matrix>> {
        let mut a = self.fixed.clone();
        for entry in &self.varying {
            let Cell { delay, row, column } = entry.cell;
            a[delay][(row, column)] = value(entry)?;
        }
        Some(a)
    }

    /// Takes the αI of a fractional order off the first matrix again.
    pub(super) fn without_order(&self, mut a: Vec<Matrix>) -> Vec<Matrix> {
        (0..self.states()).for_each(|i| a[0][(i, i)] -= &self.fractional_order);
        a
    }

    /// The matrices at one instant. They are defined, so only their length can be in the way.
    pub(super) fn at(&self, k: i64, budget: &Budget) -> Result<Vec<Matrix>, OutOfBudget> {
        budget.spend(20.0 * (self.states() * self.stacked_size()) as f64)?;
        let value = |entry: &Entry| Some(value_at(entry.sequence, k, budget).ok()?? + &entry.shift);
        self.filled(value).ok_or(OutOfBudget)
    }

    /// The instant from which every entry has its closed form, if all have one.
    pub(super) fn closed_from(&self) -> Option<i64> {
        self.varying
            .iter()
            .try_fold(self.start, |from, entry| Some(entry.form.as_ref()?.from.max(from)))
    }

    /// The instant from which every entry is periodic.
    pub(super) fn periodic_from(&self) -> Option<i64> {
        let periodic_from = |entry: &Entry| Some(entry.form.as_ref()?.period()?.1);
        self.varying
            .iter()
            .try_fold(self.start, |from, entry| Some(periodic_from(entry)?.max(from)))
    }

    /// The seasons of the periodic system that this one tends to, beginning with that of `from`.
    pub(super) fn limits(
        &self,
        from: i64,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Matrix>>>, OutOfBudget> {
        let mut ranges = self.varying.iter().flat_map(|entry| entry.late.iter().flatten());
        if ranges.any(|[low, high]| low != high) {
            return Ok(None);
        }
        self.seasons(from, |[limit, _]| limit.clone(), budget)
    }

    /// The matrices over one least period, with `pick` of the interval that each entry approaches.
    pub(super) fn seasons(
        &self,
        from: i64,
        pick: impl Fn(&[Rational; 2]) -> Rational,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Matrix>>>, OutOfBudget> {
        let (mut period, mut cycles) = (1_usize, Vec::new());
        for entry in &self.varying {
            let Some(late) = &entry.late else { return Ok(None) };
            let values = least_period(late.iter().map(&pick).collect());
            period *= values.len() / period.gcd(values.len());
            if period > LONGEST_PERIOD {
                return Err(OutOfBudget);
            }
            cycles.push(values);
        }
        budget.spend(ROOM_WORK * period as f64 * (self.states() * self.stacked_size()) as f64)?;
        let season = |k: i64| {
            let mut a: Vec<Matrix> =
                self.fixed.iter().map(|a| a.map(|it| pick(&point(it)))).collect();
            for (entry, values) in self.varying.iter().zip(&cycles) {
                let Cell { delay, row, column } = entry.cell;
                a[delay][(row, column)] =
                    values[k.rem_euclid(values.len() as i64) as usize].clone();
            }
            a
        };
        Ok(Some((from..from + period as i64).map(season).collect()))
    }

    /// The largest modulus that each entry keeps coming near.
    pub(super) fn late_moduli(&self) -> Option<Vec<Matrix>> {
        let largest = self.filled(|entry| entry.late.as_ref()?.iter().map(modulus).max())?;
        Some(crate::stability::state::moduli(&largest))
    }

    /// A lower bound on each entry at all instants, if none of them is negative.
    pub(super) fn nonnegative_minima(&self) -> Option<Vec<Matrix>> {
        let least = |entry: &Entry| {
            let [low, _] = entry.sequence.bounds_from(self.start)?;
            Some(low? + &entry.shift)
        };
        self.filled(least).filter(|a| a.iter().all(Matrix::is_nonnegative))
    }
}

fn point(value: &Rational) -> [Rational; 2] {
    [value.clone(), value.clone()]
}

/// The largest modulus in an interval.
pub(super) fn modulus([low, high]: &[Rational; 2]) -> Rational {
    (-low).max(high.clone())
}

/// The shortest list that repeats to this one.
fn least_period(mut values: Vec<Rational>) -> Vec<Rational> {
    let count = values.len();
    let repeats = |period: &usize| {
        count.is_multiple_of(*period) && values[*period..] == values[..count - period]
    };
    let least = (1..count).find(repeats).unwrap_or(count);
    values.truncate(least);
    values
}

fn value_at(
    sequence: &dyn Sequence,
    k: i64,
    budget: &Budget,
) -> Result<Option<Rational>, OutOfBudget> {
    budget.spend(EVALUATION_WORK)?;
    let value = sequence.at(k);
    spend_on_fractions(budget, 4, value.as_ref().map_or(0, fraction_bits))?;
    Ok(value)
}

/// Why an entry may lack a value at some instant. A closed form or a bound covers all instants from some one on, and
/// those before it are computed.
fn first_gap(
    cell: Cell,
    sequence: &dyn Sequence,
    form: Option<&ClosedForm>,
    start: i64,
    budget: &Budget,
) -> Result<Option<Argument>, OutOfBudget> {
    const BOUND_DELAYS: [i64; 3] = [0, 12, 200];
    if form.is_some_and(|form| form.from == start) {
        return Ok(None);
    }
    let mut starts = BOUND_DELAYS.into_iter().map(|delay| start + delay);
    let bounded_from = starts.find(|&k| sequence.bounds_from(k).is_some());
    let defined_from = bounded_from.into_iter().chain(form.map(|form| form.from)).min();
    let until = defined_from.unwrap_or(start + BOUND_DELAYS[2]);
    // A closed form that begins late does so just after its last pole, if it has one.
    let first = start.max(until - MOST_EARLY_STEPS);
    for k in first..until {
        if value_at(sequence, k, budget)?.is_none() {
            return Ok(Some(Argument::Undefined(cell, k)));
        }
    }
    Ok((defined_from.is_none() || first > start).then_some(Argument::MaybeUndefined(cell)))
}
