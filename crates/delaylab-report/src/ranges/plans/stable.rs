//! Where stability can turn: where a root can reach the border of the stable region.

use delaylab::algebra::{Bivariate, Matrix, Quotient, Rational, RealRoot};
use delaylab::ranges::{self as core, Column, Extension, Parametric};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::Place;

use super::plan::{AtBorder, Condition, Plan, any_vanishes};
use super::signs::{Signs, below_one, is_negative};
use crate::effort::ranges::{FIRST_METHOD_SHARE, LONGEST_PERIOD};
use crate::model::keys::Kind;
use crate::ranges::derivation::{Method, Quantity};
use crate::ranges::formulas::{Formulas, Found};

pub(super) fn plan(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let typed = formulas.typed;
    let moves = ["A", "lower", "upper", "T", "then"].iter().any(|name| formulas.moves(name));
    if !moves && !formulas.moves_entry(&typed.order) && !formulas.moves_entry(&typed.delay) {
        return Ok(Some(Plan::constant()));
    }
    match formulas.model.kind() {
        Kind::Discrete if formulas.varies_in_time("A") => periodic(formulas, budget),
        Kind::Discrete | Kind::Continuous => constant(formulas, budget),
        Kind::Interval => family(formulas, budget),
        Kind::Transfer | Kind::ContinuousTransfer => transfer(formulas, budget),
        Kind::Impulse => impulse(formulas, budget),
    }
}

fn constant(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let (typed, is_continuous) = (formulas.typed, formulas.model.continuous);
    let (a, order) =
        (formulas.matrices("A", 0, budget)?, formulas.scalar(&typed.order, 0, budget)?);
    let (Some(a), Some(order)) = (a, order) else { return Ok(None) };
    let has_delays = a[1..].iter().any(|a| !a.entries().iter().all(Parametric::is_zero));
    let recurrence = match is_continuous {
        true => (!has_delays).then(|| a[..1].to_vec()),
        false => without_order(&a, &order, budget)?,
    };
    let by_polynomial = |a: Vec<_>| {
        budget.with_share(FIRST_METHOD_SHARE, |share| by_roots(&a, is_continuous, share)).ok()
    };
    if let Some(plan) = recurrence.and_then(by_polynomial) {
        return Ok(Some(plan));
    }
    let Some(mut signs) = Signs::of(formulas, "A", budget)? else { return Ok(None) };
    signs.add(Condition::other(below_one(&order, budget)?));
    by_sum(&a, signs, u8::from(!is_continuous && order.is_zero()), budget).map(Some)
}

/// The A_j of a recurrence without a memory: as they are, or for the order 1 with A_0 + I.
fn without_order(
    a: &[Matrix<Parametric>],
    order: &Parametric,
    budget: &Budget,
) -> Found<Vec<Matrix<Parametric>>> {
    if !order.constant().is_some_and(|order| order.is_zero() || order.is_one()) {
        return Ok(None);
    }
    let mut a = a.to_vec();
    for i in 0..a[0].rows() {
        a[0][(i, i)] = a[0][(i, i)].plus(order, budget)?;
    }
    Ok(Some(a))
}

fn crossings(
    d: &Bivariate,
    is_continuous: bool,
    budget: &Budget,
) -> Result<Vec<Condition>, OutOfBudget> {
    let found = core::stability_borders(d, is_continuous, budget)?;
    let names: &[_] =
        if is_continuous { &[Quantity::AtZero] } else { &[Quantity::AtOne, Quantity::AtMinusOne] };
    let real = names.iter().zip(found.real_roots).map(|(name, value)| Condition::new(*name, value));
    let pairs = (d.degrees().0 > 1).then(|| Condition::new(Quantity::Pairs, found.pairs));
    Ok(real.chain(pairs).collect())
}

fn values(conditions: &[Condition]) -> Vec<Parametric> {
    conditions.iter().map(|condition| condition.value.clone()).collect()
}

fn by_roots(
    a: &[Matrix<Parametric>],
    is_continuous: bool,
    budget: &Budget,
) -> Result<Plan, OutOfBudget> {
    let d = core::characteristic(a, is_continuous, budget)?;
    let conditions = crossings(&d, is_continuous, budget)?;
    let fatal = values(&conditions);
    Ok(Plan {
        characteristic: Some(d),
        at_border: Box::new(move |value, budget| {
            any_vanishes(&fatal, value, budget).map(AtBorder::no_if)
        }),
        ..Plan::exact(Method::Roots, conditions)
    })
}

/// No system is stable unless det(level·I − Σ A_j) > 0, and in a positive one only that sign can change the verdict.
fn by_sum(
    a: &[Matrix<Parametric>],
    signs: Signs,
    level: u8,
    budget: &Budget,
) -> Result<Plan, OutOfBudget> {
    let n = a[0].rows();
    let entry = |i, j| {
        let diagonal = Parametric::from(Rational::from(level * u8::from(i == j)));
        a.iter().try_fold(diagonal, |gap, a| gap.minus(&a[(i, j)], budget))
    };
    let rows = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect::<Result<Column, _>>());
    let determinant = core::determinant(&rows.collect::<Result<Vec<_>, _>>()?, budget)?;
    let mut conditions = vec![Condition::new(Quantity::Sum, determinant.clone())];
    conditions.extend(values(&signs.conditions).into_iter().map(Condition::other));
    let same = determinant.clone();
    Ok(Plan {
        is_uniform: Box::new(move |value, budget| {
            Ok(same.is_zero()
                || is_negative(&same, value, budget)?
                || !signs.any_is_negative(value, budget)?)
        }),
        at_border: Box::new(move |value, budget| {
            Ok(AtBorder::no_if(!is_negative(&determinant.negated(), value, budget)?))
        }),
        ..Plan::exact(Method::Sum, conditions)
    })
}

fn periodic(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let typed = formulas.typed;
    let period = formulas.dependence.common_period(1, typed.cells("A").map(|cell| cell.entry));
    let order = formulas.scalar(&typed.order, 0, budget)?;
    let (Some(period @ ..=LONGEST_PERIOD), Some(order)) = (period, order) else { return Ok(None) };
    let mut instants = Vec::new();
    for k in (formulas.first_instant()..).take(period as usize) {
        let Some(a) = formulas.matrices("A", k, budget)? else { return Ok(None) };
        let Some(a) = without_order(&a, &order, budget)? else { return Ok(None) };
        instants.push(a);
    }
    let found = budget.with_share(FIRST_METHOD_SHARE, |share| {
        by_roots(&[core::monodromy(&instants, share)?], false, share)
    });
    Ok(found.ok().map(|plan| Plan { method: Method::Monodromy, ..plan }))
}

/// With nonnegative bounds the upper corner decides.
fn family(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let (upper, signs) =
        (formulas.matrices("upper", 0, budget)?, Signs::of(formulas, "lower", budget)?);
    let (Some(upper), Some(signs)) = (upper, signs) else { return Ok(None) };
    by_sum(&upper, signs, 1, budget).map(Some)
}

fn transfer(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let Some((t, _)) = formulas.transfer(budget)? else { return Ok(None) };
    let is_continuous = formulas.model.continuous;
    Ok(budget.with_share(FIRST_METHOD_SHARE, |share| by_poles(t, is_continuous, share)).ok())
}

fn by_poles(
    t: Matrix<Quotient>,
    is_continuous: bool,
    budget: &Budget,
) -> Result<Plan, OutOfBudget> {
    let is_single = t.entries().len() == 1;
    let (mut conditions, mut fatal, mut special) = (Vec::new(), Vec::new(), Vec::new());
    for (i, j, entry) in t.indexed().filter(|(_, _, entry)| !entry.numerator().is_zero()) {
        let d = entry.denominator();
        let mut own = crossings(d, is_continuous, budget)?;
        fatal.extend(values(&own));
        let cancellation = core::cancellation(entry.numerator(), d, budget)?;
        special.extend([cancellation.clone().into(), d.coefficient(d.degrees().0).into()]);
        own.push(Condition::new(Quantity::Cancellation, cancellation));
        let place = (!is_single).then(|| Place::cell("system.T", i, j));
        conditions.extend(own.into_iter().map(|it| Condition { place: place.clone(), ..it }));
    }
    Ok(Plan {
        characteristic: is_single.then(|| t[(0, 0)].denominator().clone()),
        at_border: Box::new(move |root, budget| {
            if !any_vanishes(&special, root, budget)? {
                return any_vanishes(&fatal, root, budget).map(AtBorder::no_if);
            }
            let (mut field, mut entries) = (Extension { root, budget }, t.entries().iter());
            let is_stable = entries
                .try_fold(true, |all, it| Ok(all && field.has_stable_poles(it, is_continuous)?));
            is_stable.map(|is_stable| AtBorder::Is(is_stable.into()))
        }),
        ..Plan::exact(Method::Roots, conditions)
    })
}

fn impulse(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let mut terms = Vec::new();
    for cell in formulas.typed.cells("then") {
        if formulas.dependence.occurs_in(cell.entry) {
            let Some(parts) = formulas.dependence.separate(cell.entry, budget)? else {
                return Ok(None);
            };
            terms.push(parts);
        }
    }
    let borders = terms.iter().flatten().flatten();
    let conditions = borders.cloned().map(Condition::other).collect();
    let at_border = move |value: &mut RealRoot, budget: &Budget| {
        let mut is_any_zero = false;
        for [gains, bases] in &terms {
            let is_zero = any_vanishes(gains, value, budget)?;
            let on_circle = bases.first().into_iter().chain(bases.last());
            if !is_zero && any_vanishes(on_circle, value, budget)? {
                return Ok(AtBorder::Is(false.into()));
            }
            is_any_zero |= is_zero;
        }
        Ok(AtBorder::inherits_yes_if(is_any_zero))
    };
    Ok(Some(Plan { at_border: Box::new(at_border), ..Plan::exact(Method::Terms, conditions) }))
}
