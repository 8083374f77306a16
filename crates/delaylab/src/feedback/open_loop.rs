//! The system that is fed back, its gains, and the loop that they close.

use crate::algebra::linear::{convolution, product, side_by_side, used};
use crate::algebra::{Matrix, Rational, Root, Spectrum};
use crate::stability::{self, Evidence};
use crate::system::{ContinuousSystem, DiscreteSystem, StateSpace};
use crate::{Budget, OutOfBudget};

/// The left side of the state equation.
#[derive(Debug, Clone, PartialEq)]
pub enum Evolution {
    /// x(k+1)
    Discrete,
    /// Δ^α x(k+1), with α ≠ 1.
    Fractional(Rational),
    /// x′(t), with the unit of delay τ.
    Continuous(Rational),
}

/// A verdict on stability, and whether it rests on floating point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tested {
    pub is_stable: bool,
    pub is_approximate: bool,
}

impl Evolution {
    /// The stability of the system with these A_j. `None` when that is not decided.
    pub(super) fn test(&self, a: &[Matrix], budget: &Budget) -> Option<Tested> {
        let exact = |is_stable| Tested { is_stable, is_approximate: false };
        match self {
            Self::Discrete => Some(exact(stability::discrete(a, budget).ok()?.stable)),
            Self::Fractional(order) => {
                let found = stability::fractional(a, order, budget).ok()??;
                let is_approximate = matches!(found.evidence, Evidence::Winding(_));
                Some(Tested { is_stable: found.stable, is_approximate })
            }
            Self::Continuous(delay) => {
                Some(exact(stability::delayed::states(a, delay, budget).ok()?.stable))
            }
        }
    }

    /// The roots of the system with these A_j; in continuous time the rightmost. With an order, none are found.
    pub fn roots(&self, a: &[Matrix], budget: &Budget) -> Result<Vec<Root>, OutOfBudget> {
        Ok(match self {
            Self::Discrete => {
                Spectrum::new(&stability::characteristic(a, budget)?, budget)?.roots()
            }
            Self::Fractional(_) => Vec::new(),
            Self::Continuous(delay) => {
                let found = stability::delayed::rightmost_roots(a, delay, budget)?;
                found.map(|found| found.roots).unwrap_or_default()
            }
        })
    }
}

/// u = Σ K_j x(· − j) + Σ L_j u(· − j) + v
#[derive(Debug, Clone, PartialEq)]
pub struct Gains {
    /// K_0 … K_h
    pub states: Vec<Matrix>,
    /// L_1 … L_g, for a discrete system with input delays; or none.
    pub inputs: Vec<Matrix>,
}

impl Gains {
    pub(super) fn on_states(states: Vec<Matrix>) -> Self {
        Self { states, inputs: Vec::new() }
    }
}

/// A system with constant matrices and at least one input.
#[derive(Debug, Clone)]
pub struct OpenLoop {
    /// Of order 1, A_0 + I.
    pub(super) a: Vec<Matrix>,
    /// Without the zero ones at the end.
    pub(super) b: Vec<Matrix>,
    c: Matrix,
    d: Matrix,
    pub(super) evolution: Evolution,
    is_order_one: bool,
}

impl OpenLoop {
    /// `None` when an entry varies in time, or there is no input.
    pub fn of_discrete(system: &DiscreteSystem) -> Option<Self> {
        let fractional = system.order().filter(|order| !order.is_one());
        let evolution = fractional.cloned().map_or(Evolution::Discrete, Evolution::Fractional);
        let mut open = Self::new(&system.constant()?, evolution)?;
        if system.order().is_some_and(Rational::is_one) {
            open.a[0] = &open.a[0] + &Matrix::identity(open.states());
            open.is_order_one = true;
        }
        Some(open)
    }

    /// `None` when there is no input.
    pub fn of_continuous(system: &ContinuousSystem) -> Option<Self> {
        Self::new(system.matrices(), Evolution::Continuous(system.delay().clone()))
    }

    fn new(matrices: &StateSpace, evolution: Evolution) -> Option<Self> {
        (matrices.sizes().inputs > 0).then(|| Self {
            a: matrices.a().to_vec(),
            b: used(matrices.b()).to_vec(),
            c: matrices.c().clone(),
            d: matrices.d().clone(),
            evolution,
            is_order_one: false,
        })
    }

    pub fn evolution(&self) -> &Evolution {
        &self.evolution
    }

    pub(super) fn states(&self) -> usize {
        self.a[0].rows()
    }

    pub(super) fn inputs(&self) -> usize {
        self.b[0].columns()
    }

    /// n(h+1) + mg
    pub fn stacked_size(&self) -> usize {
        self.states() * self.a.len() + self.inputs() * (self.b.len() - 1)
    }

    /// K_0, with zero for the other K_j.
    pub(super) fn undelayed_gains(&self, first: Matrix) -> Gains {
        let mut states = vec![Matrix::zeros(self.inputs(), self.states()); self.a.len()];
        states[0] = first;
        Gains::on_states(states)
    }

    /// Ā and B̄, for the stack of x(k) … x(k−h) and u(k−1) … u(k−g).
    pub(super) fn stacked(&self, budget: &Budget) -> Result<(Matrix, Matrix), OutOfBudget> {
        let (n, m, size) = (self.states(), self.inputs(), self.stacked_size());
        budget.spend(60.0 * size as f64 * (size + m) as f64)?;
        let (top, first_input) =
            (side_by_side(self.a.iter().chain(&self.b[1..])), n * self.a.len());
        let one_if = |holds: bool| Rational::from(u8::from(holds));
        let a = Matrix::from_fn(size, size, |i, j| match i {
            _ if i < n => top[(i, j)].clone(),
            _ if i < first_input => one_if(j + n == i),
            _ => one_if(j >= first_input && j + m == i),
        });
        let b = Matrix::from_fn(size, m, |i, j| match i < n {
            true => self.b[0][(i, j)].clone(),
            false => one_if(i == first_input + j),
        });
        Ok((a, b))
    }

    /// Splits a gain on the stack.
    pub(super) fn unstacked(&self, gain: &Matrix) -> Gains {
        let (n, m) = (self.states(), self.inputs());
        let block = |first, width| Matrix::from_fn(m, width, |i, j| gain[(i, first + j)].clone());
        Gains {
            states: (0..self.a.len()).map(|j| block(j * n, n)).collect(),
            inputs: (1..self.b.len()).map(|j| block(self.a.len() * n + (j - 1) * m, m)).collect(),
        }
    }

    /// The coefficients of A(w) + B(w) K(w).
    pub fn closed_a(&self, gains: &[Matrix], budget: &Budget) -> Result<Vec<Matrix>, OutOfBudget> {
        let mut closed = convolution(&self.b, gains, budget)?;
        closed.iter_mut().zip(&self.a).for_each(|(closed, a)| *closed = &*closed + a);
        while closed.len() > self.a.len() && closed.last().is_some_and(Matrix::is_zero) {
            closed.pop();
        }
        Ok(closed)
    }

    /// The system from v to y, with the same left side. With gains on past inputs its state is the stack.
    ///
    /// Through D, a delayed gain would make y depend on past states, which no C can say. Then y = C x, and the
    /// flag is true.
    pub fn closed(
        &self,
        gains: &Gains,
        budget: &Budget,
    ) -> Result<(StateSpace, bool), OutOfBudget> {
        let (mut a, b, c, delayed_outputs) = if gains.inputs.is_empty() {
            let mut through = convolution(std::slice::from_ref(&self.d), &gains.states, budget)?;
            let c = &self.c + &through.remove(0);
            (self.closed_a(&gains.states, budget)?, self.b.clone(), c, through)
        } else {
            let (a, b) = self.stacked(budget)?;
            let gain = side_by_side(gains.states.iter().chain(&gains.inputs));
            let rest = Matrix::zeros(self.c.rows(), a.rows() - self.states());
            let c = &side_by_side([&self.c, &rest]) + &product(&self.d, &gain, budget)?;
            (vec![&a + &product(&b, &gain, budget)?], vec![b], c, Vec::new())
        };
        if self.is_order_one {
            a[0] = &a[0] - &Matrix::identity(a[0].rows());
        }
        let drops_d = !delayed_outputs.iter().all(Matrix::is_zero);
        let (c, d) = match drops_d {
            true => (self.c.clone(), self.d.map(|_| Rational::ZERO)),
            false => (c, self.d.clone()),
        };
        Ok((StateSpace::new(a, b, c, d).expect("the sizes are the open loop's"), drops_d))
    }
}
