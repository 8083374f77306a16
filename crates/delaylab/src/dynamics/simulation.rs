//! The recurrence forwards in time, on several trajectories at once: one in each column of a block.

use std::collections::VecDeque;

use super::arithmetic::Arithmetic;
use super::lifted::{Lifted, Slot};
use crate::Halted;
use crate::algebra::{Matrix, Rational};
use crate::system::{End, History};

/// The state of a running simulation.
pub(crate) struct Simulation<'a, A: Arithmetic> {
    lifted: &'a Lifted<'a, A>,
    width: usize,
    step: usize,
    /// x(k), x(k−1), …, as far back as the recurrence looks.
    states: VecDeque<A::Block>,
    /// The inputs that may be nonzero and can still act, newest first, each with its step.
    inputs: VecDeque<(isize, A::Block)>,
}

impl<'a, A: Arithmetic> Simulation<'a, A> {
    /// From x(0) = `start` and no earlier history.
    pub(crate) fn from_state(lifted: &'a Lifted<'a, A>, start: &Matrix) -> Result<Self, Halted> {
        let states = VecDeque::from([lifted.block(start)?]);
        Ok(Self { lifted, width: start.columns(), step: 0, states, inputs: VecDeque::new() })
    }

    /// From x(0), x(−1), … and no earlier input.
    pub(crate) fn from_states(lifted: &'a Lifted<'a, A>, past: &[Matrix]) -> Result<Self, Halted> {
        let states = past.iter().map(|state| lifted.block(state)).collect::<Result<_, _>>()?;
        Ok(Self { lifted, width: past[0].columns(), step: 0, states, inputs: VecDeque::new() })
    }

    pub(crate) fn from_history(
        lifted: &'a Lifted<'a, A>,
        history: &History,
    ) -> Result<Self, Halted> {
        let plant = lifted.plant;
        let column = |values: Option<&Vec<Rational>>, size| {
            Matrix::from_fn(size, 1, |i, _| {
                values.and_then(|values| values.get(i)).cloned().unwrap_or_default()
            })
        };
        let mut simulation =
            Self::from_state(lifted, &column(history.states.first(), plant.states))?;
        for past in history.states.iter().take(plant.a.len()).skip(1) {
            simulation.states.push_back(lifted.block(&column(Some(past), plant.states))?);
        }
        for (past, step) in history.inputs.iter().zip(1..plant.b.len() as isize) {
            simulation.inputs.push_back((-step, lifted.block(&column(Some(past), plant.inputs))?));
        }
        Ok(simulation)
    }

    /// x(k)
    pub(crate) fn state(&self) -> &A::Block {
        &self.states[0]
    }

    /// x(k), x(k−1), …: at least three, once there are as many.
    pub(crate) fn recent_states(&self) -> impl Iterator<Item = &A::Block> {
        self.states.iter().take(self.window())
    }

    fn window(&self) -> usize {
        self.lifted.plant.a.len().max(3)
    }

    /// y(k), with u(k) = `input` or zero.
    pub(crate) fn output(&self, input: Option<&A::Block>) -> Result<A::Block, Halted> {
        let step = self.step;
        let mut products = vec![(Slot::C { step }, self.state())];
        products.extend(input.map(|input| (Slot::D { step }, input)));
        self.lifted.sum((self.lifted.plant.outputs, self.width), &products, false)
    }

    /// Goes from k to k + 1, with u(k) = `input` or zero.
    pub(crate) fn advance(&mut self, input: Option<A::Block>) -> Result<(), Halted> {
        let (plant, step) = (self.lifted.plant, self.step);
        if let Some(input) = input {
            self.inputs.push_front((step as isize, input));
        }
        let delay_of = |given: isize| step.wrapping_add_signed(-given);
        if plant.later_b.is_none() {
            self.inputs.retain(|(given, _)| delay_of(*given) < plant.b.len());
        }
        let delayed = self.states.iter().take(plant.a.len()).enumerate();
        let mut products: Vec<_> =
            delayed.map(|(delay, state)| (Slot::A { delay, step }, state)).collect();
        products.extend(
            self.inputs
                .iter()
                .map(|(given, input)| (Slot::B { delay: delay_of(*given), step }, input)),
        );
        if plant.order.is_some() {
            // The memory reaches back to x(0), not into the history before it.
            products.extend((1..=step).map(|back| (Slot::Memory(back + 1), &self.states[back])));
        }
        let next = self.lifted.sum((plant.states, self.width), &products, false)?;
        self.states.push_front(next);
        if plant.order.is_none() {
            self.states.truncate(self.window());
        }
        self.step += 1;
        Ok(())
    }
}

/// One trajectory over N steps.
pub(crate) struct Run<B> {
    /// x(0) … x(N)
    pub states: Vec<B>,
    /// y(0) … y(N−1)
    pub outputs: Vec<B>,
}

impl<B> Run<B> {
    /// The states or the outputs.
    pub(crate) fn signal(&self, end: End) -> &[B] {
        if end == End::State { &self.states } else { &self.outputs }
    }
}

impl<A: Arithmetic> Lifted<'_, A> {
    /// Simulates `steps` ≥ 1 steps. Inputs that `inputs` does not give are zero.
    pub(crate) fn run(
        &self,
        history: &History,
        inputs: Vec<A::Block>,
        steps: usize,
    ) -> Result<Run<A::Block>, Halted> {
        let mut simulation = Simulation::from_history(self, history)?;
        let mut run = Run { states: vec![simulation.state().clone()], outputs: Vec::new() };
        let (mut inputs, outputs_its_state) = (inputs.into_iter(), self.plant.outputs_its_state());
        for _ in 0..steps {
            let input = inputs.next();
            run.outputs.push(match outputs_its_state {
                true => simulation.state().clone(),
                false => simulation.output(input.as_ref())?,
            });
            simulation.advance(input)?;
            run.states.push(simulation.state().clone());
        }
        Ok(run)
    }

    /// The rows of `inputs`, each as a block of one column.
    pub(crate) fn input_blocks(&self, inputs: &Matrix) -> Result<Vec<A::Block>, Halted> {
        (0..inputs.rows())
            .map(|step| self.block(&Matrix::from_column(inputs.row(step).to_vec())))
            .collect()
    }

    /// x(N) or y(N−1) alone. Inputs that `inputs` does not give are zero.
    pub(crate) fn end(
        &self,
        history: &History,
        inputs: Vec<A::Block>,
        end: End,
        steps: usize,
    ) -> Result<A::Block, Halted> {
        if inputs.is_empty() && history.is_rest() {
            return self.block(&Matrix::zeros(self.plant.dimension(end), 1));
        }
        let mut simulation = Simulation::from_history(self, history)?;
        let mut inputs = inputs.into_iter();
        for _ in usize::from(end == End::Output)..steps {
            simulation.advance(inputs.next())?;
        }
        match end {
            End::State => Ok(simulation.state().clone()),
            End::Output => simulation.output(inputs.next().as_ref()),
        }
    }
}
