//! A plant's coefficients converted to one arithmetic, each once and only when it is first needed.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::arithmetic::{Arithmetic, Factor, Term};
use super::plant::{Coefficients, Plant};
use crate::algebra::{Matrix, Rational, fraction_bits};
use crate::{Budget, Halted};

type Shared<A> = Rc<Factor<<A as Arithmetic>::Entry, <A as Arithmetic>::Denominator>>;

/// A coefficient of the recurrence.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    A {
        delay: usize,
        step: usize,
    },
    B {
        delay: usize,
        step: usize,
    },
    C {
        step: usize,
    },
    D {
        step: usize,
    },
    /// c_j I, for j ≥ 2
    Memory(usize),
}

/// A plant in the arithmetic `A`, with the budget that pays for the work on it.
pub(crate) struct Lifted<'a, A: Arithmetic> {
    pub plant: &'a Plant,
    pub arithmetic: A,
    pub budget: &'a Budget,
    /// By the matrix's number, and the step if the matrix varies.
    matrices: RefCell<BTreeMap<(usize, usize), Shared<A>>>,
    /// c_2 I, c_3 I, …, and the last of those c_j.
    memory: RefCell<(Vec<Shared<A>>, Rational)>,
}

impl<'a, A: Arithmetic> Lifted<'a, A> {
    pub(crate) fn new(plant: &'a Plant, arithmetic: A, budget: &'a Budget) -> Self {
        let memory = (Vec::new(), plant.order.clone().unwrap_or_default());
        Self {
            plant,
            arithmetic,
            budget,
            matrices: RefCell::default(),
            memory: RefCell::new(memory),
        }
    }

    pub(crate) fn block(&self, matrix: &Matrix) -> Result<A::Block, Halted> {
        self.budget.spend(50.0 * matrix.entries().len() as f64)?;
        self.arithmetic.block(matrix).ok_or(A::CANNOT_LIFT)
    }

    /// Σ coefficient × block, or Σ coefficientᵀ × block.
    pub(super) fn sum(
        &self,
        shape: (usize, usize),
        products: &[(Slot, &A::Block)],
        transposed: bool,
    ) -> Result<A::Block, Halted> {
        let factors =
            products.iter().map(|&(slot, _)| self.factor(slot)).collect::<Result<Vec<_>, _>>()?;
        let terms = factors.iter().zip(products).map(|(factor, &(_, block))| Term {
            factor,
            block,
            transposed,
        });
        Ok(self.arithmetic.sum(shape, &terms.collect::<Vec<_>>(), self.budget)?)
    }

    fn factor(&self, slot: Slot) -> Result<Shared<A>, Halted> {
        let plant = self.plant;
        let first_b = 2 + plant.a.len();
        match slot {
            Slot::Memory(lag) => self.memory(lag),
            Slot::C { step } => self.matrix(0, &plant.c, step),
            Slot::D { step } => self.matrix(1, &plant.d, step),
            Slot::A { delay, step } => self.matrix(2 + delay, &plant.a[delay], step),
            Slot::B { delay, step } => match (plant.b.get(delay), &plant.later_b) {
                (Some(listed), _) => self.matrix(first_b + delay, listed, step),
                (None, Some(formula)) => self.matrix(first_b + plant.b.len(), formula, delay + 1),
                (None, None) => Err(Halted::Undefined),
            },
        }
    }

    fn matrix(
        &self,
        number: usize,
        coefficients: &Coefficients,
        step: usize,
    ) -> Result<Shared<A>, Halted> {
        let key = (number, if coefficients.varying.is_empty() { 0 } else { step });
        if let Some(known) = self.matrices.borrow().get(&key) {
            return Ok(known.clone());
        }
        // Charged well above its time, because a varying matrix is stored for every step.
        let stored = if key.1 == 0 { 100 } else { 1000 };
        self.budget.spend((stored * coefficients.fixed.len()) as f64)?;
        let entries = coefficients.at(self.plant.start + step as i64, self.budget)?;
        let factor = Rc::new(self.arithmetic.factor(&entries).ok_or(A::CANNOT_LIFT)?);
        self.matrices.borrow_mut().insert(key, factor.clone());
        Ok(factor)
    }

    /// c_{j+1} = c_j (j − α)/(j + 1), from c_1 = α.
    fn memory(&self, lag: usize) -> Result<Shared<A>, Halted> {
        let order = self.plant.order.as_ref().ok_or(Halted::Undefined)?;
        let (known, last) = &mut *self.memory.borrow_mut();
        while known.len() + 2 <= lag {
            let j = Rational::from(known.len() + 1);
            self.budget.spend_products(30, fraction_bits(order), fraction_bits(last))?;
            let next = &*last * ((&j - order) / (j + Rational::ONE));
            known.push(Rc::new(self.arithmetic.multiple_of_identity(&next).ok_or(A::CANNOT_LIFT)?));
            *last = next;
        }
        Ok(known[lag - 2].clone())
    }
}
