//! The exact responses of a plant up to some horizon, and what they amount to along a direction.

use crate::algebra::{Integer, Matrix, Rational, Scaled, longest_integer};
use crate::dynamics::{Exact, Lifted};
use crate::steering::task::Task;
use crate::system::{Bounds, End};
use crate::{Budget, Halted};

pub(super) struct Responses {
    /// G_0ᵀ, G_1ᵀ, …
    pub blocks: Vec<Scaled>,
    /// target − S_N for N = 1, 2, …, as many as the blocks.
    pub gaps: Vec<Scaled>,
}

/// The responses along one direction y.
pub(super) struct Sequences {
    /// s_i(k), with a row for each input i.
    pub effects: Matrix,
    /// yᵀ(target − S_N) for N = 1, 2, ….
    pub gaps: Vec<Rational>,
}

impl Responses {
    pub(super) fn new(task: &Task, count: usize, budget: &Budget) -> Result<Self, Halted> {
        let lifted = Lifted::new(task.plant, Exact, budget);
        let mut blocks = lifted.blocks(task.end, count)?;
        blocks.reverse();
        let (run, target) =
            (lifted.run(task.history, Vec::new(), count)?, Scaled::from(task.target));
        let free_ends = &run.signal(task.end)[usize::from(task.end == End::State)..];
        Ok(Self { blocks, gaps: free_ends.iter().map(|free_end| &target - free_end).collect() })
    }

    pub(super) fn along(
        &self,
        direction: &[Integer],
        budget: &Budget,
    ) -> Result<Sequences, Halted> {
        let column = Scaled::over(Matrix::from_column(direction.to_vec()), Integer::ONE);
        let along = |rows: &Scaled| {
            budget.spend_products(
                rows.numerators.entries().len(),
                rows.bits(),
                longest_integer(direction),
            )?;
            let products = rows * &column;
            budget.spend(products.reduction_cost() / 2.0)?;
            Ok::<_, Halted>(products.to_exact().transposed())
        };
        let effects = self.blocks.iter().map(along).collect::<Result<Vec<_>, _>>()?;
        let gaps =
            self.gaps.iter().map(|gap| along(&gap.transposed())).collect::<Result<Vec<_>, _>>()?;
        Ok(Sequences {
            effects: Matrix::stacked(effects).transposed(),
            gaps: Matrix::stacked(gaps).entries().to_vec(),
        })
    }
}

impl Sequences {
    /// margin(1) … margin(`horizon`); `None` when the inputs can go along y without limit.
    pub(super) fn margins(&self, bounds: &Bounds, horizon: usize) -> Option<Vec<Rational>> {
        let mut furthest = Rational::ZERO;
        let margin = |k: usize| {
            for (input, effect) in
                self.effects.column(k).enumerate().filter(|(_, effect)| !effect.is_zero())
            {
                let bounds = bounds.of_input(input);
                furthest +=
                    effect * if *effect > Rational::ZERO { bounds.max()? } else { bounds.min()? };
            }
            Some(&self.gaps[k] - &furthest)
        };
        (0..horizon).map(margin).collect()
    }
}
