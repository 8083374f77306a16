//! Where reachability and controllability can turn: at the zeros of minors.

use std::rc::Rc;

use delaylab::algebra::{Rational, RealRoot};
use delaylab::ranges::{self as core, Blocks, Column, Extension, Parametric, common_factor};
use delaylab::system::{Bounds, End};
use delaylab::{Budget, OutOfBudget};

use super::plan::{AtBorder, Condition, Plan};
use super::signs::{Signs, below_one};
use super::steering_map::{Source, last_jump, sweep};
use crate::effort::ranges::{FIRST_METHOD_SHARE, MOST_MINORS, MOST_ZEROS_OF_MINORS};
use crate::model::keys::Kind;
use crate::ranges::derivation::{Method, Quantity};
use crate::ranges::formulas::{Formulas, Found};
use crate::ranges::plain::steered;
use crate::verdict::Verdict;

/// Whether the subject bears on what the goal steers.
fn moves_the_end(formulas: &Formulas) -> bool {
    let is_state = steered(formulas.checked) == End::State;
    let names: &[&str] = if is_state { &["A", "B"] } else { &[""] };
    names.iter().any(|name| formulas.moves(name)) || formulas.moves_entry(&formulas.typed.order)
}

pub(super) fn reachable(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let (typed, model) = (formulas.typed, formulas.model.clone());
    let moves_dead_time =
        typed.cells("T").any(|cell| formulas.dependence.moves_a_dead_time(cell.entry));
    // A horizon of N steps moves with τ, and holds the same delays.
    let moves_delays = match model.continuous && typed.time.is_some() {
        true => {
            formulas.moves_entry(&typed.time)
                || formulas.moves_entry(&typed.delay)
                || moves_dead_time
        }
        false => model.delay_derived && model.steps.is_some() && moves_dead_time,
    };
    if moves_delays {
        let is_all = !moves_the_end(formulas);
        return Ok(
            by_horizon(formulas, budget)?.map(|plan| if is_all { plan } else { plan.scanned() })
        );
    }
    let rows = if steered(formulas.checked) == End::State { model.states } else { model.outputs };
    let lacks_columns = !model.continuous && model.steps.is_some_and(|it| it * model.inputs < rows);
    if lacks_columns || !moves_the_end(formulas) {
        return Ok(Some(Plan::constant()));
    }
    let Some(source) = Source::new(formulas, budget)? else { return Ok(None) };
    let (is_all, count, transfer) = (source.is_all, source.count, source.transfer.clone());
    let (drop, columns) = source.rank_drop(budget)?;
    if drop.rank < rows {
        return Ok(is_all.then(|| {
            Plan::exact(
                Method::Minors,
                vec![Condition::new(Quantity::Minors, Parametric::default())],
            )
        }));
    }
    let conditions = vec![Condition::new(Quantity::Minors, drop.divisor.clone())];
    let at_border = move |root: &mut RealRoot, budget: &Budget| {
        let is_suspect = root.is_root_of(&drop.divisor, budget)?;
        let mut field = Extension { root, budget };
        let rank = match &transfer {
            Some(t) => field.rank_of_expansion(t, count)?,
            None if field.has_pole(&columns)? => None,
            None if !is_suspect => Some(rows),
            None if columns.len() == rows => {
                return Ok(AtBorder::Is(is_all.then_some(false).into()));
            }
            None => field.rank(&columns)?,
        };
        if model.continuous && transfer.is_some() && rank == Some(rows) {
            // A dead time may outlast the horizon.
            return Ok(AtBorder::AsItsSides);
        }
        let is_full = rank.map(|rank| rank == rows).filter(|&is_full| is_full || is_all);
        Ok(AtBorder::Is(is_full.into()))
    };
    Ok(Some(Plan { at_border: Box::new(at_border), ..Plan::exact(Method::Minors, conditions) }))
}

/// In continuous time the rank changes only where one more delay fits in the horizon.
fn by_horizon(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    let typed = formulas.typed;
    let (time, delay) =
        (formulas.scalar(&typed.time, 1, budget)?, formulas.scalar(&typed.delay, 1, budget)?);
    let (Some(mut rest), Some(delay), Kind::Continuous) = (time, delay, formulas.model.kind())
    else {
        return Ok(None);
    };
    let mut conditions = Vec::new();
    for _ in 0..last_jump(&formulas.model) {
        rest = rest.minus(&delay, budget)?;
        conditions.push(Condition::other(rest.clone()));
    }
    Ok(Some(Plan::exact(Method::Horizon, conditions)))
}

/// Controllable to zero ⇔ what the inputs can do without limit covers the span of the history's effects.
struct Cancelling {
    inputs: Vec<Column>,
    history: Vec<Column>,
    /// The columns, and their opposites, along which an input has no bound. `None` when the inputs are free.
    generators: Option<Vec<Column>>,
}

pub(super) fn controllable(formulas: &mut Formulas, budget: &Budget) -> Found<Plan> {
    if !moves_the_end(formulas) {
        return Ok(Some(Plan::constant()));
    }
    let Some(goal) = formulas.checked.goal.as_ref().filter(|_| !formulas.model.continuous) else {
        return Ok(None);
    };
    if goal.bounds.is_free() {
        let Some(full) = reachable(formulas, budget)? else { return Ok(None) };
        if let Some(plan) = of_full_rank(full, budget)? {
            return Ok(Some(plan));
        }
    }
    let Some(mut sweep) = sweep(formulas, goal.steps, budget)? else { return Ok(None) };
    let mut inputs = Vec::new();
    for _ in 0..goal.steps {
        inputs.extend(sweep.next_block(budget)?);
    }
    let generators =
        (!goal.bounds.is_free()).then(|| generators(&inputs, &goal.bounds, formulas.model.inputs));
    let map = Rc::new(Cancelling { inputs, history: sweep.history(budget)?, generators });
    let plan = match &map.generators {
        None => map.by_ranks(budget)?,
        Some(generators) => map.by_cone(generators, formulas, budget)?,
    };
    // Inputs that cannot be zero must cancel each other too.
    if !goal.bounds.contains(&Rational::ZERO) {
        return Ok(Some(plan.scanned()));
    }
    let at_border =
        move |root: &mut RealRoot, budget: &Budget| map.holds(root, budget).map(AtBorder::Is);
    Ok(Some(Plan { at_border: Box::new(at_border), ..plan }))
}

/// Full rank is enough, and needs no history, if it is lost only at fractions.
fn of_full_rank(full: Plan, budget: &Budget) -> Found<Plan> {
    let Some(divisor) = full.conditions.first().map(|it| it.value.numerator()) else {
        return Ok(None);
    };
    let roots = delaylab::algebra::real_roots(divisor, budget)?;
    Ok((!divisor.is_zero() && roots.iter().all(|root| root.rational().is_some())).then_some(full))
}

fn negated(column: &Column) -> Column {
    column.iter().map(Parametric::negated).collect()
}

fn generators(columns: &[Column], bounds: &Bounds, inputs: usize) -> Vec<Column> {
    let directions = |(column, input): (&Column, usize)| {
        let own = bounds.of_input(input);
        [own.max().is_none().then(|| column.clone()), own.min().is_none().then(|| negated(column))]
    };
    columns.iter().zip((0..inputs).cycle()).flat_map(directions).flatten().collect()
}

impl Cancelling {
    /// With free inputs, the history's effects must not raise the rank.
    fn by_ranks(&self, budget: &Budget) -> Result<Plan, OutOfBudget> {
        let own = core::rank_drop(&self.inputs, budget)?;
        let joint = core::rank_drop(&[&self.inputs[..], &self.history].concat(), budget)?;
        let condition = match joint.rank > own.rank {
            true => Condition::new(Quantity::MinorsWithHistory, joint.divisor),
            false => Condition::new(Quantity::Minors, own.divisor),
        };
        Ok(Plan::exact(Method::Minors, vec![condition]))
    }

    /// The signs of the minors fix which vectors a cone holds. In a positive system the history must fade by itself.
    fn by_cone(
        &self,
        generators: &[Column],
        formulas: &mut Formulas,
        budget: &Budget,
    ) -> Result<Plan, OutOfBudget> {
        let fading =
            common_factor(self.history.iter().flatten().map(Parametric::numerator), budget)?;
        let mut plan =
            Plan::exact(Method::Minors, vec![Condition::new(Quantity::History, fading.clone())]);
        if fading.is_zero() || generators.is_empty() {
            return Ok(plan);
        }
        let by_minors = budget.with_share(FIRST_METHOD_SHARE, |share| {
            let joint = core::rank_drop(&[generators, &self.history].concat(), share)?;
            if joint.rank > core::rank_drop(generators, share)?.rank {
                return Ok(Some(vec![joint.divisor.into()]));
            }
            core::minors((generators, &self.history), &joint.rows, MOST_MINORS, share)
        });
        let degree = |minor: &Parametric| minor.numerator().degree().unwrap_or(0);
        if let Ok(Some(minors)) = by_minors
            && (minors.len() == 1
                || minors.iter().map(degree).sum::<usize>() <= MOST_ZEROS_OF_MINORS)
        {
            plan.conditions.extend(minors.into_iter().map(Condition::other));
            return Ok(plan);
        }
        let typed = formulas.typed;
        let has_floor =
            formulas.checked.goal.as_ref().is_some_and(|goal| goal.bounds.min().is_some());
        let found =
            Signs::of(formulas, "", budget)?.zip(formulas.scalar(&typed.order, 0, budget)?);
        let Some((mut signs, order)) = found.filter(|_| has_floor && !formulas.model.time_varying)
        else {
            return Ok(plan.scanned());
        };
        signs.add(Condition::other(below_one(&order, budget)?));
        plan.conditions
            .extend(signs.conditions.iter().map(|it| Condition::other(it.value.clone())));
        plan.is_uniform = Box::new(move |value, budget| Ok(!signs.any_is_negative(value, budget)?));
        Ok(Plan { method: Method::Signs, ..plan })
    }

    fn holds(&self, root: &mut RealRoot, budget: &Budget) -> Result<Verdict, OutOfBudget> {
        let mut field = Extension { root, budget };
        let Some(generators) = &self.generators else {
            let joint = field.rank(&[&self.inputs[..], &self.history].concat())?;
            return Ok(field
                .rank(&self.inputs)?
                .zip(joint)
                .map(|(own, joint)| own == joint)
                .into());
        };
        for effect in self.history.iter().flat_map(|effect| [negated(effect), effect.clone()]) {
            let is_held = field.cone_holds(generators, &effect)?;
            if is_held != Some(true) {
                return Ok(is_held.into());
            }
        }
        Ok(Verdict::Yes)
    }
}
