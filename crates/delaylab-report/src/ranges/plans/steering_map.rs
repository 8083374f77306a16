//! R_N of each kind of system, with the subject as a letter.

use std::collections::VecDeque;

use delaylab::algebra::{Matrix, Quotient, Rational, real_roots};
use delaylab::ranges::{
    self as core, Blocks, Column, DeterminingEquation, Expansion, RankDrop, Sweep,
};
use delaylab::system::End;
use delaylab::{Budget, OutOfBudget};

use crate::model::keys::{Kind, Summary};
use crate::ranges::formulas::{Formulas, Found};
use crate::ranges::plain::steered;

/// The blocks that can add to the rank.
pub(super) struct Source {
    blocks: Box<dyn Blocks>,
    pub count: usize,
    /// The T whose expansion they are.
    pub transfer: Option<Matrix<Quotient>>,
    /// False without a goal, if no theorem says how many steps are enough.
    pub is_all: bool,
}

impl Source {
    pub fn new(formulas: &mut Formulas, budget: &Budget) -> Found<Self> {
        let (end, model) = (steered(formulas.checked), formulas.model.clone());
        Ok(match model.kind() {
            Kind::Discrete => {
                let (stacked, enough) = (stacked_states(&model, end), enough_steps(formulas, end));
                let sweep = sweep(formulas, model.steps.unwrap_or(stacked), budget)?;
                sweep.map(|sweep| Self::limited(Box::new(sweep), model.steps, enough, stacked))
            }
            Kind::Continuous => formulas.state_model(0, budget)?.map(|matrices| {
                let equation = Box::new(DeterminingEquation::new(matrices, end));
                Self::limited(equation, whole_delays(formulas), Some(last_jump(&model) + 1), 0)
            }),
            Kind::Transfer | Kind::ContinuousTransfer => {
                // Dead times part the responses of several entries.
                let found = formulas.transfer(budget)?;
                found.filter(|(t, has_dead_time)| !has_dead_time || t.entries().len() == 1).map(
                    |(t, _)| {
                        let degree: usize =
                            t.entries().iter().map(|it| it.denominator().degrees().0).sum();
                        let horizon = model.steps.filter(|_| !model.continuous);
                        let source = Self::limited(
                            Box::new(Expansion::new(&t)),
                            horizon,
                            Some(degree + 1),
                            0,
                        );
                        Self { transfer: Some(t), ..source }
                    },
                )
            }
            Kind::Impulse => {
                let listed = formulas.typed.named("first").count();
                let enough = (!formulas.varies_in_time("then")).then_some(listed + 1);
                let source = Self::limited(
                    Box::new(VecDeque::new()),
                    model.steps,
                    enough,
                    listed + model.outputs,
                );
                terms(formulas, source.count, budget)?
                    .map(|terms| Self { blocks: Box::new(terms), ..source })
            }
            Kind::Interval => None,
        })
    }

    /// With as many blocks as the horizon holds, or as are enough, or else as `otherwise`.
    fn limited(
        blocks: Box<dyn Blocks>,
        horizon: Option<usize>,
        enough: Option<usize>,
        otherwise: usize,
    ) -> Self {
        let count = [horizon, enough].into_iter().flatten().min();
        Self { blocks, count: count.unwrap_or(otherwise), is_all: count.is_some(), transfer: None }
    }

    /// Where the rank drops, with the columns that show it. Later columns are left out if the first few can lose
    /// their rank only at fractions, where the plain verdict takes over.
    pub fn rank_drop(mut self, budget: &Budget) -> Result<(RankDrop, Vec<Column>), OutOfBudget> {
        let (mut columns, taken) = core::columns_until_full(&mut *self.blocks, self.count, budget)?;
        let early = core::rank_drop(&columns, budget)?;
        let roots =
            if taken < self.count { real_roots(&early.divisor, budget)? } else { Vec::new() };
        if roots.iter().all(|root| root.rational().is_some()) {
            return Ok((early, columns));
        }
        for _ in taken..self.count {
            columns.extend(self.blocks.next_block(budget)?);
        }
        Ok((core::rank_drop(&columns, budget)?, columns))
    }
}

/// Of the system with its past states and inputs; one more for the output, which comes a step later.
fn stacked_states(model: &Summary, end: End) -> usize {
    model.states * (model.state_delays + 1)
        + model.inputs * model.input_delays
        + usize::from(end == End::Output)
}

/// The steps after which the rank cannot grow, by Cayley–Hamilton.
fn enough_steps(formulas: &Formulas, end: End) -> Option<usize> {
    let model = &formulas.model;
    let has_memory = model.is_fractional() || formulas.moves_entry(&formulas.typed.order);
    let has_delays = model.state_delays + model.input_delays > 0;
    let is_endless = model.time_varying || (has_memory && has_delays);
    (!is_endless).then(|| stacked_states(model, end))
}

/// In continuous time, the last j with a Q_k(j) that can add to the rank.
pub(super) fn last_jump(model: &Summary) -> usize {
    model.states.saturating_sub(1) * model.state_delays + model.input_delays
}

/// How many j have jτ below the horizon.
fn whole_delays(formulas: &Formulas) -> Option<usize> {
    let ratio: Rational = formulas.checked.horizon()? / formulas.checked.delay()?;
    Some(u32::try_from(ratio.ceil()).unwrap_or(u32::MAX) as usize)
}

pub(super) fn sweep(formulas: &mut Formulas, steps: usize, budget: &Budget) -> Found<Sweep> {
    let (typed, mut instants) = (formulas.typed, Vec::new());
    let count = if formulas.model.time_varying { steps } else { 1 };
    for k in (formulas.first_instant()..).take(count) {
        let Some(matrices) = formulas.state_model(k, budget)? else { return Ok(None) };
        instants.push(matrices);
    }
    let Some(order) = formulas.scalar(&typed.order, 0, budget)? else { return Ok(None) };
    let order = (!order.is_zero()).then_some(order);
    Ok(Some(Sweep::new(instants, order, steered(formulas.checked), steps)))
}

/// The columns of g(0) … g(count − 1).
fn terms(formulas: &mut Formulas, count: usize, budget: &Budget) -> Found<VecDeque<Vec<Column>>> {
    let Some(mut terms) = formulas.matrices("first", 0, budget)? else { return Ok(None) };
    for k in terms.len()..count {
        let Some(then) = formulas.matrices("then", k as i64, budget)? else { return Ok(None) };
        terms.extend(then);
    }
    Ok(Some(terms.iter().map(|term| term.transposed().to_rows()).collect()))
}
