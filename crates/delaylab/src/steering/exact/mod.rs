//! The steering problem in exact arithmetic.

mod fitting;
mod pivoting;
mod stationary;

use self::fitting::ExactFitting;
use self::stationary::Stationary;
use super::solve::Wanted;
use super::{Limits, Optimum, Side, Steering, Task};
use crate::algebra::{Matrix, Rational, Scaled, Value};
use crate::budget::product_cost;
use crate::dynamics::{Blocks, Exact, Lifted, Plant, ReachabilityMatrix};
use crate::reachability::Range;
use crate::system::{End, Weight};
use crate::{Budget, Halted};

/// How long an exact solution may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Patience {
    /// A fraction of a second. Longer ones give numbers too long to list, and floating point is tried first.
    Short,
    /// As long as the budget allows.
    Long,
}

/// Minimise Σ u(k)ᵀ Q u(k) subject to R_N u = `gap`, within the limits.
pub(super) struct Program<'a> {
    task: Task<'a>,
    /// R_Nᵀ: a row for each entry of each input.
    columns: Scaled,
    /// target − S
    gap: Scaled,
    limits: Limits<Rational>,
}

impl<'a> Program<'a> {
    pub fn new(task: &Task<'a>, patience: Patience, budget: &Budget) -> Result<Self, Halted> {
        let columns = columns(task.plant, task.end, task.steps, patience, budget)?;
        Ok(Self {
            task: *task,
            columns,
            gap: task.gap(budget)?,
            limits: Limits::new(task.bounds, Rational::clone),
        })
    }

    fn entries(&self) -> usize {
        self.columns.shape().0
    }

    /// u = Q̄ Rᵀ λ with W λ = `gap`, whatever the bounds; `None` when the gap is outside the range.
    pub fn closed_formula(
        &self,
        gap: &Scaled,
        budget: &Budget,
    ) -> Result<Option<Stationary>, Halted> {
        Ok(self.stationary(&vec![Side::Free; self.entries()], gap, budget)?.1)
    }

    /// The closed formula's input for this task's own target.
    pub fn free_point(&self, budget: &Budget) -> Result<Option<Stationary>, Halted> {
        self.closed_formula(&self.gap, budget)
    }

    pub fn free_optimum(&self, budget: &Budget) -> Result<Optimum, Halted> {
        self.optimum(&self.free_point(budget)?.ok_or(Halted::Undefined)?, budget)
    }

    /// Floating point guesses which entries stand at a bound. Exact arithmetic confirms that, or goes on from there.
    pub fn bounded(
        mut self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Steering, Halted> {
        let guess = self.task.guess(range, wanted, budget);
        let unpinned = vec![false; self.entries()];
        if let Some(sides) = guess.optimal_sides
            && let Ok(Some(point)) =
                budget.with_share(0.5, |share| self.pivot(sides, &unpinned, range.rank(), share))
        {
            return Ok(Steering::Reached(Some(self.optimum(&point, budget)?)));
        }
        let mut nearest = guess.nearest;
        let mut fitting = ExactFitting::new(&self, budget);
        let pulls = nearest.descend(&mut fitting, &self.limits, usize::MAX)?;
        let offset = fitting.into_residual();
        if wanted == Wanted::Verdict {
            return Ok(if offset.is_zero() {
                Steering::Reached(None)
            } else {
                self.task.missed_by(&offset, None)
            });
        }
        // An entry whose column is not orthogonal to the offset stands at its bound in every input that comes nearest.
        let pinned: Vec<bool> = pulls.iter().map(|&pull| pull != 0.0).collect();
        let (task, point) = (self.task, self.task.short_of_target(&offset, budget)?);
        self.gap = &self.gap - &offset;
        self.gap.cancel(&self.gap.denominator.clone());
        let program = Program { task: Task { target: &point, ..task }, ..self };
        let least = program
            .pivot(nearest.sides, &pinned, range.rank(), budget)?
            .ok_or(Halted::Undefined)?;
        let optimum = program.optimum(&least, budget)?;
        Ok(if offset.is_zero() {
            Steering::Reached(Some(optimum))
        } else {
            task.missed_by(&offset, Some(optimum.motion))
        })
    }

    pub fn optimum(&self, point: &Stationary, budget: &Budget) -> Result<Optimum, Halted> {
        let miss = |inputs: &Scaled| {
            budget.spend_products(
                self.columns.numerators.entries().len(),
                self.columns.bits(),
                inputs.bits(),
            )?;
            Ok(&(&inputs.transposed() * &self.columns).transposed() - &self.gap)
        };
        let motion = self.task.exact_motion(
            &point.inputs,
            Value::from(&self.energy(point)),
            &miss,
            budget,
        )?;
        Ok(Optimum { motion, multiplier: point.multiplier.to_values().entries().to_vec() })
    }
}

/// R_Nᵀ, unless its entries grow so long that solving with it would take more than `patience` allows.
fn columns(
    plant: &Plant,
    end: End,
    steps: usize,
    patience: Patience,
    budget: &Budget,
) -> Result<Scaled, Halted> {
    const SHORT_WORK: f64 = 6e8;
    // Past this many steps and bits, entries are taken to keep growing at the same rate.
    const STEADY: (usize, usize) = (16, 100);
    let lifted = Lifted::new(plant, Exact, budget);
    let mut source = Blocks::new(&lifted, end, steps)?;
    let (mut blocks, mut size) = (Vec::new(), 0);
    while blocks.len() < steps {
        let block = source.next_block()?;
        size = size.max(block.bits());
        blocks.push(block);
        let is_steady = blocks.len() >= STEADY.0 && size >= STEADY.1;
        let work = solving_cost(
            plant,
            end,
            steps,
            if is_steady { size.saturating_mul(steps) / blocks.len() } else { size },
        );
        if (patience == Patience::Short && work > SHORT_WORK) || !budget.affords(work / 2.0) {
            return Err(Halted::OutOfBudget);
        }
    }
    blocks.reverse();
    Ok(Scaled::stacked(&blocks, budget)?)
}

/// The work of forming W, solving, multiplying back and simulating, for entries of R_N of `size` bits.
fn solving_cost(plant: &Plant, end: End, steps: usize, size: usize) -> f64 {
    let entries = (steps * plant.inputs) as f64;
    let rows = (plant.dimension(end) as f64).min(entries);
    let answer = size.saturating_mul(2 * rows as usize);
    let gramian = rows * rows * entries / 2.0 * product_cost(size, size);
    let elimination = rows.powi(3) * product_cost(answer / 3, answer / 3);
    let inputs = entries * (rows * product_cost(size, answer) + 3.0 * product_cost(answer, answer));
    let step = plant.step_size() as f64 * product_cost(64, answer)
        + plant.memory_size(steps) as f64 * product_cost(size, answer);
    gramian + elimination + inputs + steps as f64 * step
}

/// W = R_N Q̄ R_Nᵀ, with Q̄ = diag(Q⁻¹ … Q⁻¹).
pub fn gramian(
    matrix: &ReachabilityMatrix,
    weight: &Weight,
    budget: &Budget,
) -> Result<Matrix<Value>, Halted> {
    if weight.matrix().rows() != matrix.transposed_blocks[0].shape().0 {
        return Err(Halted::Undefined);
    }
    let columns = Scaled::stacked(&matrix.transposed_blocks, budget)?;
    let limits = Limits { min: None, max: None };
    let responses = stationary::Responses::new(
        weight.matrix(),
        &limits,
        &vec![Side::Free; columns.shape().0],
        budget,
    )?;
    let numerators = responses.gramian(&columns.numerators, budget)?.0;
    let gramian =
        Scaled { numerators, denominator: columns.denominator.sqr() * responses.denominator() };
    budget.spend(gramian.reduction_cost())?;
    Ok(gramian.to_values())
}
