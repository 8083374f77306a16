//! The columns of R_N, and the effects of the history, as functions of the parameter.

use std::collections::VecDeque;

use super::parametric::{Column, Parametric, add_multiple};
use crate::algebra::{Bivariate, Matrix, Quotient, Rational};
use crate::system::End;
use crate::{Budget, OutOfBudget};

/// The matrices of a state model at one instant.
#[derive(Debug, Clone)]
pub struct Matrices {
    pub a: Vec<Matrix<Parametric>>,
    pub b: Vec<Matrix<Parametric>>,
    pub c: Matrix<Parametric>,
    pub d: Matrix<Parametric>,
}

/// A source of the blocks of R_N, from that of the latest input back.
pub trait Blocks {
    fn next_block(&mut self, budget: &Budget) -> Result<Vec<Column>, OutOfBudget>;
}

/// The blocks as listed.
impl Blocks for VecDeque<Vec<Column>> {
    fn next_block(&mut self, _: &Budget) -> Result<Vec<Column>, OutOfBudget> {
        Ok(self.pop_front().unwrap_or_default())
    }
}

fn columns(matrix: &Matrix<Parametric>) -> Vec<Column> {
    matrix.transposed().to_rows()
}

fn zeros(height: usize, width: usize, budget: &Budget) -> Result<Vec<Column>, OutOfBudget> {
    budget.spend(50.0 * (height * width) as f64)?;
    Ok(vec![vec![Parametric::default(); height]; width])
}

/// Adds the product of a matrix, given by its columns, with another.
fn add_product(
    sum: &mut [Column],
    left: &[Column],
    right: &Matrix<Parametric>,
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    right
        .indexed()
        .try_for_each(|(i, j, factor)| add_multiple(&mut sum[j], factor, &left[i], budget))
}

/// A discrete state model backwards in time. With Ψ(k) the effect of x(k) on the end point,
/// Ψ(k) = Σ Ψ(k+j+1) A_j(k+j) + Σ c_j Ψ(k+j), and that of u(k) is Σ Ψ(k+j+1) B_j(k+j).
pub struct Sweep {
    /// One for each step, or one for all.
    instants: Vec<Matrices>,
    order: Option<Parametric>,
    /// c_1 = α, c_2, …
    memory: Vec<Parametric>,
    /// The earliest k whose Ψ(k) is known.
    step: usize,
    /// Ψ(k), Ψ(k+1), …
    effects: VecDeque<Vec<Column>>,
    /// The effect of u(N−1) through D, until it has been handed out.
    direct: Option<Vec<Column>>,
}

impl Sweep {
    /// For N = `steps` ≥ 1. There are N blocks.
    pub fn new(instants: Vec<Matrices>, order: Option<Parametric>, end: End, steps: usize) -> Self {
        let last = &instants[instants.len().min(steps) - 1];
        let (step, effect, direct) = match end {
            End::State => {
                let identity = Matrix::identity(last.c.columns()).map(|one| one.clone().into());
                (steps, identity.to_rows(), None)
            }
            End::Output => (steps - 1, columns(&last.c), Some(columns(&last.d))),
        };
        Self { instants, order, memory: Vec::new(), step, effects: [effect].into(), direct }
    }

    /// The effect of each entry of x(0), x(−1), … and u(−1), u(−2), ….
    pub fn history(&mut self, budget: &Budget) -> Result<Vec<Column>, OutOfBudget> {
        while self.step > 0 {
            self.next_block(budget)?;
        }
        let Some(mut history) = self.effects.front().cloned() else { return Ok(Vec::new()) };
        for of in [(|it| &it.a) as fn(&Matrices) -> &Vec<_>, |it| &it.b] {
            for back in 1..of(&self.instants[0]).len() {
                history.extend(self.through(of, back, 1, budget)?);
            }
        }
        Ok(history)
    }

    /// The effect of a state or an input `back` steps before the current one. Ψ(step + 1) is at `first` in the list.
    fn through(
        &self,
        of: fn(&Matrices) -> &Vec<Matrix<Parametric>>,
        back: usize,
        first: usize,
        budget: &Budget,
    ) -> Result<Vec<Column>, OutOfBudget> {
        let matrices = of(&self.instants[0]);
        let mut sum = zeros(self.effects[0][0].len(), matrices[0].columns(), budget)?;
        for (delay, later) in (back..matrices.len()).zip(self.effects.iter().skip(first)) {
            let instant = &self.instants[(self.step + delay - back).min(self.instants.len() - 1)];
            add_product(&mut sum, later, &of(instant)[delay], budget)?;
        }
        Ok(sum)
    }
}

impl Blocks for Sweep {
    fn next_block(&mut self, budget: &Budget) -> Result<Vec<Column>, OutOfBudget> {
        if let Some(direct) = self.direct.take() {
            return Ok(direct);
        }
        if self.step == 0 {
            return Ok(Vec::new());
        }
        self.step -= 1;
        let of_input = self.through(|it| &it.b, 0, 0, budget)?;
        let mut of_state = self.through(|it| &it.a, 0, 0, budget)?;
        if let Some(order) = &self.order {
            // c_{j+1} = c_j (j − α)/(j + 1)
            let j = Rational::from(self.memory.len());
            let share = Parametric::from(Rational::ONE / (&j + Rational::ONE));
            let ratio = share.times(&Parametric::from(j).minus(order, budget)?, budget)?;
            let next = self.memory.last().map_or(Ok(order.clone()), |c| c.times(&ratio, budget))?;
            self.memory.push(next);
            for (weight, later) in self.memory.iter().zip(&self.effects) {
                for (sum, column) in of_state.iter_mut().zip(later) {
                    add_multiple(sum, weight, column, budget)?;
                }
            }
        }
        self.effects.push_front(of_state);
        Ok(of_input)
    }
}

/// T_0, T_1, … of a proper transfer matrix in z, by long division. The w of its quotients is the parameter.
pub struct Expansion {
    /// The numerator and the denominator of each entry.
    t: Matrix<(Bivariate, Bivariate)>,
    /// The terms so far of each entry.
    terms: Matrix<Vec<Parametric>>,
}

impl Expansion {
    pub fn new(t: &Matrix<Quotient>) -> Self {
        Self::of_parts(t.map(|entry| (entry.numerator().clone(), entry.denominator().clone())))
    }

    pub(super) fn of_parts(t: Matrix<(Bivariate, Bivariate)>) -> Self {
        Self { terms: t.map(|_| Vec::new()), t }
    }
}

impl Blocks for Expansion {
    fn next_block(&mut self, budget: &Budget) -> Result<Vec<Column>, OutOfBudget> {
        for ((numerator, denominator), terms) in
            self.t.entries().iter().zip(self.terms.entries_mut())
        {
            let power = denominator.degrees().0.checked_sub(terms.len());
            let mut rest =
                Parametric::from(power.map(|it| numerator.coefficient(it)).unwrap_or_default());
            let lower = denominator.coefficients().iter().rev().skip(1);
            for (c, earlier) in lower.zip(terms.iter().rev()) {
                rest = rest.minus(&Parametric::from(c.clone()).times(earlier, budget)?, budget)?;
            }
            let divisor = rest.denominator().times(&denominator.leading(), budget)?;
            terms.push(Parametric::quotient(rest.numerator(), &divisor, budget)?);
        }
        Ok(columns(&self.terms.map(|terms| terms.last().cloned().unwrap_or_default())))
    }
}

/// In continuous time, block j holds Q_0(j) … Q_{n−1}(j), where Q_k(j) is the coefficient of w^j in A(w)^k B(w).
/// For the output they are multiplied by C, and D comes first.
pub struct DeterminingEquation {
    matrices: Matrices,
    end: End,
    /// Q_k(j) by j and then k.
    solved: Vec<Vec<Matrix<Parametric>>>,
}

impl DeterminingEquation {
    pub fn new(matrices: Matrices, end: End) -> Self {
        Self { matrices, end, solved: Vec::new() }
    }
}

impl Blocks for DeterminingEquation {
    fn next_block(&mut self, budget: &Budget) -> Result<Vec<Column>, OutOfBudget> {
        let Matrices { a, b, c, d } = &self.matrices;
        let ((states, inputs), j) = (b[0].shape(), self.solved.len());
        let has_direct = self.end == End::Output && j == 0;
        let mut block = if has_direct { columns(d) } else { Vec::new() };
        self.solved.push(Vec::new());
        for k in 0..states {
            let mut q = zeros(states, inputs, budget)?;
            if k == 0 {
                q = b.get(j).map_or(q, columns);
            }
            for (a, earlier) in a.iter().zip(self.solved.iter().rev()).filter(|_| k > 0) {
                budget.spend(50.0 * (states * states) as f64)?;
                add_product(&mut q, &columns(a), &earlier[k - 1], budget)?;
            }
            let q = Matrix::from_fn(states, inputs, |i, j| q[j][i].clone());
            if self.end == End::Output {
                let mut seen = zeros(c.rows(), inputs, budget)?;
                add_product(&mut seen, &columns(c), &q, budget)?;
                block.extend(seen);
            } else {
                block.extend(columns(&q));
            }
            self.solved[j].push(q);
        }
        Ok(block)
    }
}
