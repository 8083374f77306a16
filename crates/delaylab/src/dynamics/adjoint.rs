//! The recurrence backwards in time: how yᵀ·end depends on each input and on the history, for several y at once.
//!
//! With Ψ(k) the gradient with respect to x(k), and sums over the steps that lie within the horizon:
//!
//! ```text
//! Ψ(k) = Σ_j A_j(k+j)ᵀ Ψ(k+j+1) + Σ_j c_j Ψ(k+j)      gradient for u(k) = Σ_j B_j(k+j)ᵀ Ψ(k+j+1)
//! ```

use std::collections::VecDeque;

use super::arithmetic::Arithmetic;
use super::lifted::{Lifted, Slot};
use crate::Halted;
use crate::algebra::Matrix;
use crate::system::End;

/// The state of a sweep from the last step to the first.
pub(crate) struct Adjoint<'a, A: Arithmetic> {
    lifted: &'a Lifted<'a, A>,
    width: usize,
    /// The earliest k whose Ψ(k) is known.
    step: usize,
    /// Ψ(k), Ψ(k+1), …, as far as the recurrence looks.
    gradients: VecDeque<A::Block>,
    /// The gradient for u(N−1) through D, until it has been handed out.
    direct: Option<A::Block>,
}

impl<'a, A: Arithmetic> Adjoint<'a, A> {
    /// Each column of `directions` is one y. `steps` is at least 1.
    pub(crate) fn new(
        lifted: &'a Lifted<'a, A>,
        end: End,
        steps: usize,
        directions: &Matrix,
    ) -> Result<Self, Halted> {
        let (plant, width, seed) = (lifted.plant, directions.columns(), lifted.block(directions)?);
        let (step, last, direct) = match end {
            End::State => (steps, seed, None),
            End::Output => {
                let step = steps - 1;
                let through = |slot, rows| lifted.sum((rows, width), &[(slot, &seed)], true);
                (
                    step,
                    through(Slot::C { step }, plant.states)?,
                    Some(through(Slot::D { step }, plant.inputs)?),
                )
            }
        };
        Ok(Self { lifted, width, step, gradients: VecDeque::from([last]), direct })
    }

    /// The gradient for the next input, going from u(N−1) back to u(0). It has a row for each input.
    pub(crate) fn next_input(&mut self) -> Result<A::Block, Halted> {
        if let Some(direct) = self.direct.take() {
            return Ok(direct);
        }
        let plant = self.lifted.plant;
        self.step -= 1;
        let input = self.through_b(0)?;
        let mut products = self.products(0, plant.a.len(), |delay, step| Slot::A { delay, step });
        if plant.order.is_some() {
            products.extend(
                self.gradients
                    .iter()
                    .zip(1..)
                    .skip(1)
                    .map(|(later, lag)| (Slot::Memory(lag), later)),
            );
        }
        let state = self.lifted.sum((plant.states, self.width), &products, true)?;
        self.gradients.push_front(state);
        if plant.order.is_none() && plant.later_b.is_none() {
            self.gradients.truncate(plant.a.len().max(plant.b.len()) + 1);
        }
        Ok(input)
    }

    /// Ψ(k), Ψ(k+1), … from the earliest k that the sweep has come to. With a memory all of them are kept.
    pub(crate) fn gradients(&self) -> impl Iterator<Item = &A::Block> {
        self.gradients.iter()
    }

    /// The gradients for x(0), x(−1), … and u(−1), u(−2), ….
    pub(crate) fn into_history(mut self) -> Result<Vec<A::Block>, Halted> {
        while self.step > 0 {
            self.next_input()?;
        }
        let plant = self.lifted.plant;
        let mut history: Vec<_> = self.gradients.pop_front().into_iter().collect();
        for back in 1..plant.a.len() {
            let products =
                self.products(back, plant.a.len(), |delay, step| Slot::A { delay, step });
            history.push(self.lifted.sum((plant.states, self.width), &products, true)?);
        }
        for back in 1..plant.b.len() {
            history.push(self.through_b(back)?);
        }
        Ok(history)
    }

    fn through_b(&self, back: usize) -> Result<A::Block, Halted> {
        let plant = self.lifted.plant;
        let delays = if plant.later_b.is_some() { usize::MAX } else { plant.b.len() };
        let products = self.products(back, delays, |delay, step| Slot::B { delay, step });
        self.lifted.sum((plant.inputs, self.width), &products, true)
    }

    /// The terms for a value `back` steps before the current one, while the gradients begin with Ψ(step + 1).
    fn products(
        &self,
        back: usize,
        delays: usize,
        slot: fn(usize, usize) -> Slot,
    ) -> Vec<(Slot, &A::Block)> {
        let later = (back..delays).zip(&self.gradients);
        later.map(|(delay, gradient)| (slot(delay, self.step + delay - back), gradient)).collect()
    }
}
