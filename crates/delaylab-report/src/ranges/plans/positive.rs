//! Where positivity can turn: at the zeros and poles of entries.

use std::rc::Rc;

use delaylab::algebra::{Quotient, RealRoot};
use delaylab::ranges::Parametric;
use delaylab::{Budget, OutOfBudget};

use super::plan::{AtBorder, Condition, Plan, any_vanishes};
use super::signs::{Signs, below_one, is_negative};
use crate::effort::ranges::{LONGEST_PERIOD, TRIED_INSTANTS};
use crate::model::keys::Kind;
use crate::ranges::derivation::Method;
use crate::ranges::formulas::{Cell, Formulas, Found};
use crate::verdict::Verdict;

pub(super) fn plan(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let typed = formulas.typed;
    let is_transfer = typed.named("T").next().is_some();
    let moves_delay = is_transfer && formulas.moves_entry(&typed.delay);
    if !formulas.moves("") && !formulas.moves_entry(&typed.order) && !moves_delay {
        return Ok(Some(Plan::constant()));
    }
    if is_transfer { of_transfer(formulas, budget) } else { of_entries(formulas, budget) }
}

/// What the signs of a state model's or an impulse matrix's entries show.
#[derive(Default)]
struct Entries {
    /// None may be negative.
    necessary: Signs,
    /// With an order above 1 those suffice only if none of these is negative either: the diagonal of A_0.
    diagonal: Signs,
    /// 1 − α
    room: Parametric,
    /// Further borders, of formulas in k.
    landmarks: Vec<Parametric>,
    /// Whether some entry at some instant is missing from the lists.
    is_partial: bool,
    /// Whether its sign may even change between the borders.
    hides_borders: bool,
}

fn of_entries(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let typed = formulas.typed;
    let Some(order) = formulas.scalar(&typed.order, 0, budget)? else { return Ok(None) };
    let mut entries = Entries { room: below_one(&order, budget)?, ..Entries::default() };
    for cell in typed.cells("") {
        if !(cell.is_on_first_diagonal() && formulas.model.continuous) {
            entries.add(formulas, &cell, &order, budget)?;
        }
    }
    let mut conditions = entries.necessary.conditions.clone();
    if !entries.necessary.is_always_negative {
        let may_be_high = entries.room.constant().is_none_or(|room| room < 0.into());
        let diagonal =
            entries.diagonal.conditions.iter().filter(|_| may_be_high).map(|it| &it.value);
        let others = diagonal.chain([&entries.room]).chain(&entries.landmarks);
        conditions.extend(others.cloned().map(Condition::other));
    }
    let entries = Rc::new(entries);
    let same = entries.clone();
    Ok(Some(Plan {
        is_uniform: Box::new(move |value, budget| {
            Ok(same.necessary.any_is_negative(value, budget)? || same.suffice(value, budget)?)
        }),
        at_border: Box::new(move |value, budget| entries.verdict(value, budget)),
        ..Plan::exact(Method::Signs, conditions)
    }))
}

impl Entries {
    fn add(
        &mut self,
        formulas: &mut Formulas,
        cell: &Cell,
        order: &Parametric,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let is_shifted = cell.is_on_first_diagonal() && !order.is_zero();
        let moves =
            formulas.dependence.occurs_in(cell.entry) || (is_shifted && order.constant().is_none());
        let varies = formulas.dependence.varies_in_time(cell.entry) && cell.listed_time().is_none();
        let horizon = formulas.model.steps.filter(|_| formulas.model.kind() != Kind::Impulse);
        let period =
            formulas.dependence.period(cell.entry).filter(|&period| period <= LONGEST_PERIOD);
        let all = [period.map(|period| period as usize), horizon].into_iter().flatten().min();
        let count = if varies { all } else { Some(1) };
        if count.is_none() {
            self.is_partial = true;
            if moves {
                let parts =
                    formulas.dependence.separate(cell.entry, budget)?.filter(|_| !is_shifted);
                self.hides_borders |= parts.is_none();
                self.landmarks.extend(parts.into_iter().flatten().flatten());
            }
        }
        for k in (formulas.first_instant()..).take(count.unwrap_or(TRIED_INSTANTS)) {
            let Some(mut value) = formulas.cell(cell, k, budget)? else {
                (self.is_partial, self.hides_borders) = (true, self.hides_borders || moves);
                break;
            };
            if is_shifted {
                self.diagonal.add(Condition::other(value.clone()));
                value = value.plus(order, budget)?;
            }
            self.necessary.add_entry(cell, varies.then_some(k), value);
        }
        Ok(())
    }

    /// Whether nothing but signs decides along the stretch about a value.
    fn suffice(&self, value: &mut RealRoot, budget: &Budget) -> Result<bool, OutOfBudget> {
        Ok(!self.hides_borders
            && (!is_negative(&self.room, value, budget)?
                || (!self.is_partial && !self.diagonal.any_is_negative(value, budget)?)))
    }

    fn verdict(&self, value: &mut RealRoot, budget: &Budget) -> Result<AtBorder, OutOfBudget> {
        if self.necessary.any_is_negative(value, budget)? {
            return Ok(AtBorder::Is(Verdict::No));
        }
        if !self.is_partial && self.suffice(value, budget)? {
            return Ok(AtBorder::Is(Verdict::Yes));
        }
        let listed = self.necessary.conditions.iter().map(|it| &it.value).chain(&self.landmarks);
        // A limit of positive systems is positive.
        any_vanishes(listed, value, budget).map(AtBorder::inherits_yes_if)
    }
}

/// The sign of a response is no algebraic matter, but some forms of T settle it.
fn of_transfer(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let Some((t, _)) = formulas.transfer(budget)? else { return Ok(None) };
    let (mut first_terms, mut sufficient, mut gains) = (Signs::default(), Vec::new(), Vec::new());
    for entry in t.entries().iter().filter(|entry| !entry.numerator().is_zero()) {
        let (numerator, feedback) = coefficients(entry, budget)?;
        let first = &numerator[numerator.len() - 1];
        first_terms.add(Condition::other(first.clone()));
        gains.push(first.clone());
        // gain · T_0(z) has the sign of the gain or none at all, and so has gain/(s − p).
        let is_first_order = formulas.model.continuous && numerator.len() + feedback.len() == 2;
        if !is_first_order && !is_fixed_but_for_gain(&numerator, &feedback, budget)? {
            // Without a negative one among these, long division only ever adds.
            sufficient.extend(numerator.into_iter().chain(feedback));
        }
    }
    let borders = gains.iter().chain(&sufficient).filter(|_| !first_terms.is_always_negative);
    let conditions = borders.cloned().map(Condition::other).collect();
    let same = first_terms.clone();
    let leading = t.entries().iter().flat_map(|entry| entry.denominator().coefficients().last());
    let leading: Vec<Parametric> = leading.cloned().map(Parametric::from).collect();
    Ok(Some(Plan {
        is_uniform: Box::new(move |value, budget| {
            let mut all = sufficient.iter();
            Ok(same.any_is_negative(value, budget)?
                || all.try_fold(true, |all, it| Ok(all && !is_negative(it, value, budget)?))?)
        }),
        at_border: Box::new(move |value, budget| {
            if first_terms.any_is_negative(value, budget)? {
                return Ok(AtBorder::Is(Verdict::No));
            }
            // Where T loses its degree, its response is no limit of those beside it.
            if any_vanishes(&leading, value, budget)? {
                return Ok(AtBorder::Is(Verdict::Undecided));
            }
            any_vanishes(&gains, value, budget).map(AtBorder::inherits_yes_if)
        }),
        ..Plan::exact(Method::Signs, conditions)
    }))
}

/// The b_i and the c_i of T = Σ b_i z^i / (z^n − Σ c_i z^i), lowest first.
fn coefficients(
    t: &Quotient,
    budget: &Budget,
) -> Result<(Vec<Parametric>, Vec<Parametric>), OutOfBudget> {
    let (leading, lower) = t.denominator().coefficients().split_last().ok_or(OutOfBudget)?;
    let monic = |c| Parametric::quotient(c, leading, budget);
    let numerator = t.numerator().coefficients().iter().map(monic).collect::<Result<_, _>>()?;
    Ok((numerator, lower.iter().map(|c| Ok(monic(c)?.negated())).collect::<Result<_, _>>()?))
}

fn is_fixed_but_for_gain(
    numerator: &[Parametric],
    feedback: &[Parametric],
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    let gain = &numerator[numerator.len() - 1];
    let inverse = Parametric::quotient(&gain.denominator(), gain.numerator(), budget)?;
    let are_fixed = feedback.iter().all(|c| c.constant().is_some());
    numerator
        .iter()
        .try_fold(are_fixed, |all, b| Ok(all && b.times(&inverse, budget)?.constant().is_some()))
}
