//! Φ(k), R_N, the characteristic polynomial and the transfer matrix of a state model in letters.

use super::formula::Formula;
use super::multivariate::Multivariate;
use crate::algebra::{Commutative, Matrix, Rational, determinant};
use crate::system::End;
use crate::{Budget, OutOfBudget};

type Block = Matrix<Formula>;

/// The matrices at one instant, of sizes that fit together.
#[derive(Debug, Clone)]
pub struct Matrices {
    pub a: Vec<Block>,
    pub b: Vec<Block>,
    pub c: Block,
    pub d: Block,
}

/// A state model in letters.
#[derive(Debug, Clone)]
pub struct Model {
    /// The matrices at each step from the start. The last ones, of at least one, hold for all later steps.
    pub steps: Vec<Matrices>,
    pub order: Option<Formula>,
    pub is_continuous: bool,
}

fn diagonal(size: usize, entry: &Formula) -> Block {
    Matrix::from_fn(size, size, |i, j| if i == j { entry.clone() } else { Formula::zero() })
}

/// `sum` += `left`·`right`
fn add_product(
    sum: &mut Block,
    left: &Block,
    right: &Block,
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    for (i, inner, factor) in left.indexed().filter(|it| !it.2.is_zero()) {
        for (j, other) in right.row(inner).iter().enumerate().filter(|it| !it.1.is_zero()) {
            sum[(i, j)] = sum[(i, j)].plus(&factor.times(other, budget)?, budget)?;
        }
    }
    Ok(())
}

impl Model {
    fn at(&self, step: usize) -> &Matrices {
        &self.steps[step.min(self.steps.len() - 1)]
    }

    fn states(&self) -> usize {
        self.steps[0].a[0].rows()
    }

    /// What the states so far, x(0) … x(k), add to x(k+1).
    fn free_step(&self, states: &[Block], budget: &Budget) -> Result<Block, OutOfBudget> {
        let mut next = Matrix::filled(self.states(), states[0].columns(), Formula::zero());
        for (a, state) in self.at(states.len() - 1).a.iter().zip(states.iter().rev()) {
            add_product(&mut next, a, state, budget)?;
        }
        let Some(order) = &self.order else { return Ok(next) };
        // c_1 = α and c_{j+1} = c_j (j − α)/(j + 1).
        let mut weight = order.clone();
        for (j, state) in (1_usize..).zip(states.iter().rev()) {
            add_product(&mut next, &diagonal(self.states(), &weight), state, budget)?;
            let difference = order.negated().plus(&Rational::from(j).into(), budget)?;
            weight =
                weight.times(&difference, budget)?.over(&Rational::from(j + 1).into(), budget)?;
        }
        Ok(next)
    }

    /// Φ(0) … Φ(`last`), or as many of them as the budget allows.
    pub fn transition(&self, last: usize, budget: &Budget) -> Vec<Block> {
        let mut states = vec![diagonal(self.states(), &Formula::one())];
        while states.len() <= last {
            let Ok(next) = self.free_step(&states, budget) else { break };
            states.push(next);
        }
        states
    }

    /// R_N, whose columns belong to u(0) … u(N−1) in that order.
    pub fn reachability_matrix(
        &self,
        end: End,
        steps: usize,
        budget: &Budget,
    ) -> Result<Block, OutOfBudget> {
        let inputs = self.steps[0].d.columns();
        // Column j follows a unit pulse in the stacked input's entry j.
        let pulse = |step: usize| {
            let entry = |i, j| Rational::from(u8::from(j == step * inputs + i)).into();
            Matrix::from_fn(inputs, steps * inputs, entry)
        };
        let mut states = vec![Matrix::filled(self.states(), steps * inputs, Formula::zero())];
        for step in 0..steps - usize::from(end == End::Output) {
            let mut next = self.free_step(&states, budget)?;
            for (delay, b) in self.at(step).b.iter().enumerate().take(step + 1) {
                add_product(&mut next, b, &pulse(step - delay), budget)?;
            }
            states.push(next);
        }
        let state = states.swap_remove(states.len() - 1);
        if end == End::State {
            return Ok(state);
        }
        let Matrices { c, d, .. } = self.at(steps - 1);
        let mut output = Matrix::filled(c.rows(), steps * inputs, Formula::zero());
        add_product(&mut output, c, &state, budget)?;
        add_product(&mut output, d, &pulse(steps - 1), budget)?;
        Ok(output)
    }

    /// Σ M_j z^(`longest` − j), or Σ M_j w^j.
    fn delayed_sum(
        &self,
        matrices: &[Block],
        longest: usize,
        budget: &Budget,
    ) -> Result<Block, OutOfBudget> {
        let (rows, columns) = matrices[0].shape();
        let mut sum = Matrix::filled(rows, columns, Formula::zero());
        for (delay, matrix) in matrices.iter().enumerate() {
            let (letter, power) =
                if self.is_continuous { (1, delay) } else { (0, longest - delay) };
            let factor = diagonal(columns, &Multivariate::letter(letter, power as u16).into());
            add_product(&mut sum, matrix, &factor, budget)?;
        }
        Ok(sum)
    }

    /// z^(`longest` + 1) I − Σ A_j z^(`longest` − j), or sI − Σ A_j w^j. An order must be 1, which adds I to A_0.
    fn pencil(&self, longest: usize, budget: &Budget) -> Result<Block, OutOfBudget> {
        let power = |power: usize| Formula::from(Multivariate::letter(0, power as u16));
        let mut top = power(if self.is_continuous { 1 } else { longest + 1 });
        if self.order.is_some() {
            top = top.plus(&power(longest).negated(), budget)?;
        }
        let mut pencil = self.delayed_sum(&self.steps[0].a, longest, budget)?.map(Formula::negated);
        for i in 0..self.states() {
            pencil[(i, i)] = pencil[(i, i)].plus(&top, budget)?;
        }
        Ok(pencil)
    }

    /// d(z), or the characteristic function in s and w, for constant A_j without a memory.
    pub fn characteristic(&self, budget: &Budget) -> Result<Formula, OutOfBudget> {
        determinant(&self.pencil(self.steps[0].a.len() - 1, budget)?, budget)
    }

    /// For constant matrices without a memory. With the pencil M and the input's sum N, the entry in row i and column j
    /// is det [M N_j; −C_i D_ij] / det M.
    pub fn transfer(&self, budget: &Budget) -> Result<Block, OutOfBudget> {
        let (Matrices { a, b, c, d }, n) = (&self.steps[0], self.states());
        let longest = a.len().max(b.len()) - 1;
        let (pencil, input) =
            (self.pencil(longest, budget)?, self.delayed_sum(b, longest, budget)?);
        let denominator = determinant(&pencil, budget)?;
        let entries = d.indexed().map(|(row, column, direct)| {
            let bordered = Matrix::from_fn(n + 1, n + 1, |i, j| match (i < n, j < n) {
                (true, true) => pencil[(i, j)].clone(),
                (true, false) => input[(i, column)].clone(),
                (false, true) => c[(row, j)].negated(),
                (false, false) => direct.clone(),
            });
            determinant(&bordered, budget)?.over(&denominator, budget)
        });
        Ok(Matrix::from_entries(d.columns(), entries.collect::<Result<_, _>>()?))
    }
}
