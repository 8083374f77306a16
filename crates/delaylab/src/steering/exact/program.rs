//! The quadratic programme with exact data, and a prediction of the work of solving it.

use crate::algebra::{Rational, Scaled};
use crate::budget::product_cost;
use crate::dynamics::{Blocks, Exact, Lifted, Plant};
use crate::settings::steering::QUICK_EXACT_WORK;
use crate::steering::limits::Limits;
use crate::steering::task::Task;
use crate::system::End;
use crate::{Budget, Halted};

/// How long an exact solution may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::steering) enum Patience {
    /// A fraction of a second. Longer ones give numbers too long to list, and floating point is tried first.
    Short,
    /// As long as the budget allows.
    Long,
}

/// Minimise Σ u(k)ᵀ Q u(k) subject to R_N u = `gap`, within the limits.
pub(in crate::steering) struct Program<'a> {
    pub task: Task<'a>,
    /// R_Nᵀ: a row for each entry of each input.
    pub columns: Scaled,
    /// target − S
    pub gap: Scaled,
    pub limits: Limits<Rational>,
}

impl<'a> Program<'a> {
    pub(crate) fn new(
        task: &Task<'a>,
        patience: Patience,
        budget: &Budget,
    ) -> Result<Self, Halted> {
        let columns = columns(task.plant, task.end, task.steps, patience, budget)?;
        Ok(Self {
            task: *task,
            columns,
            gap: task.gap(budget)?,
            limits: Limits::new(task.bounds, Rational::clone),
        })
    }

    pub(crate) fn entries(&self) -> usize {
        self.columns.shape().0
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
    // Past this many steps and bits, entries are taken to keep growing at the same rate.
    const STEADY_STEPS: usize = 16;
    const STEADY_BITS: usize = 100;
    let lifted = Lifted::new(plant, Exact, budget);
    let mut source = Blocks::new(&lifted, end, steps)?;
    let (mut blocks, mut size) = (Vec::new(), 0);
    while blocks.len() < steps {
        let block = source.next_block()?;
        size = size.max(block.bits());
        blocks.push(block);
        let is_steady = blocks.len() >= STEADY_STEPS && size >= STEADY_BITS;
        let work = solving_cost(
            plant,
            end,
            steps,
            if is_steady { size.saturating_mul(steps) / blocks.len() } else { size },
        );
        if (patience == Patience::Short && work > QUICK_EXACT_WORK) || !budget.affords(work / 2.0) {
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
