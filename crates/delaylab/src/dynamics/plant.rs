//! State models, transfer matrices and impulse matrices, all written as the same sparse recurrence.

use std::rc::Rc;

use crate::algebra::{Matrix, Polynomial, Rational};
use crate::formula::ClosedForm;
use crate::system::{DiscreteSystem, End, ImpulseMatrix, Sequence, TransferMatrix, VaryingMatrix};
use crate::{Budget, Halted};

/// The entries of a matrix that are not always zero, each with its row and column.
#[derive(Debug, Clone, Default)]
pub(crate) struct Coefficients {
    pub fixed: Vec<(usize, usize, Rational)>,
    pub varying: Vec<(usize, usize, Rc<dyn Sequence>)>,
}

impl Coefficients {
    fn from_entries(entries: impl Iterator<Item = (usize, usize, Rational)>) -> Self {
        Self {
            fixed: entries.filter(|(_, _, entry)| !entry.is_zero()).collect(),
            varying: Vec::new(),
        }
    }

    /// The nonzero entries at time `k`.
    pub(crate) fn at(
        &self,
        k: i64,
        budget: &Budget,
    ) -> Result<Vec<(usize, usize, Rational)>, Halted> {
        let mut entries = self.fixed.clone();
        for (row, column, sequence) in &self.varying {
            let value = sequence.at(k).ok_or(Halted::Undefined)?;
            let size = crate::algebra::fraction_bits(&value);
            budget.spend(1000.0)?;
            budget.spend_products(4, size, size)?;
            if !value.is_zero() {
                entries.push((*row, *column, value));
            }
        }
        Ok(entries)
    }

    /// Adds α to the first `size` entries of the diagonal.
    fn plus_diagonal(mut matrix: VaryingMatrix, order: &Rational) -> Self {
        for i in 0..matrix.shape().0 {
            match matrix.varying.iter_mut().find(|(row, column, _)| (*row, *column) == (i, i)) {
                Some((_, _, entry)) => *entry = Rc::new(Shifted(entry.clone(), order.clone())),
                None => matrix.fixed[(i, i)] += order,
            }
        }
        Self::from(&matrix)
    }
}

/// A sequence plus a positive constant.
#[derive(Debug)]
struct Shifted(Rc<dyn Sequence>, Rational);

impl Sequence for Shifted {
    fn at(&self, k: i64) -> Option<Rational> {
        Some(self.0.at(k)? + &self.1)
    }

    fn is_nonnegative_from(&self, k: i64) -> bool {
        self.0.is_nonnegative_from(k)
    }

    fn closed_form(&self, k: i64, budget: &Budget) -> Option<ClosedForm> {
        self.0.closed_form(k, budget)?.plus(&self.1, budget).ok()
    }

    fn named_terms(&self) -> Option<Vec<(Rational, String)>> {
        Some([self.0.named_terms()?, vec![(self.1.clone(), String::new())]].concat())
    }
}

impl From<&Matrix> for Coefficients {
    fn from(matrix: &Matrix) -> Self {
        Self::from_entries(matrix.indexed().map(|(i, j, entry)| (i, j, entry.clone())))
    }
}

impl From<&VaryingMatrix> for Coefficients {
    fn from(matrix: &VaryingMatrix) -> Self {
        Self { varying: matrix.varying.clone(), ..Self::from(&matrix.fixed) }
    }
}

/// A discrete system of any kind, ready to be simulated and steered.
#[derive(Debug, Clone)]
pub struct Plant {
    /// A_0 + αI, A_1, …
    pub(crate) a: Vec<Coefficients>,
    pub(crate) b: Vec<Coefficients>,
    /// An impulse matrix's formula: B_j for every later j is its value at k = j + 1.
    pub(crate) later_b: Option<Coefficients>,
    pub(crate) c: Coefficients,
    pub(crate) d: Coefficients,
    /// α, unless it is 1, whose memory is all in A_0 + I.
    pub(crate) order: Option<Rational>,
    pub(crate) start: i64,
    pub(crate) states: usize,
    pub(crate) inputs: usize,
    pub(crate) outputs: usize,
    /// False when the states are only a means to compute the outputs.
    pub(crate) has_state: bool,
    /// The number of steps after which the rank of the state's R_N cannot grow, where one is known.
    settles_after: Option<usize>,
}

impl Plant {
    pub fn from_system(system: &DiscreteSystem) -> Self {
        let (matrices, sizes) =
            (system.matrices().map(|matrix| Coefficients::from(matrix)), system.sizes());
        let mut a = matrices.a;
        if let Some(order) = system.order() {
            a[0] = Coefficients::plus_diagonal(system.matrices().a()[0].clone(), order);
        }
        let order = system.order().filter(|order| !order.is_one()).cloned();
        let is_unused = |delayed: &Coefficients| delayed.fixed.is_empty();
        let settles_after = match order {
            _ if system.is_time_varying() => None,
            // Cayley–Hamilton, for the system stacked with its past states and inputs.
            None => {
                Some(sizes.states * (sizes.state_delays + 1) + sizes.inputs * sizes.input_delays)
            }
            // Φ(k) is a monic polynomial of degree k in A_0.
            Some(_) => a[1..].iter().chain(&matrices.b[1..]).all(is_unused).then_some(sizes.states),
        };
        Self {
            a,
            b: matrices.b,
            later_b: None,
            c: matrices.c,
            d: matrices.d,
            order,
            start: system.start(),
            states: sizes.states,
            inputs: sizes.inputs,
            outputs: sizes.outputs,
            has_state: true,
            settles_after,
        }
    }

    /// Long division as a recurrence: one state for the strictly proper part of each entry.
    pub fn from_transfer(transfer: &TransferMatrix, budget: &Budget) -> Self {
        let (outputs, inputs) = transfer.shape();
        let degree = |polynomial: &Polynomial| polynomial.degree().unwrap_or(0);
        let coefficient = |of: &Polynomial, power: usize| {
            of.coefficients().get(power).cloned().unwrap_or_default()
        };
        let delays = transfer
            .entries()
            .iter()
            .map(|entry| degree(entry.denominator()))
            .max()
            .unwrap_or(0)
            .max(1);
        let direct =
            transfer.map(|entry| coefficient(entry.numerator(), degree(entry.denominator())));
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for delay in 0..delays {
            let terms = transfer.indexed().filter_map(|(i, j, entry)| {
                let power = degree(entry.denominator()).checked_sub(delay + 1)?;
                let feedback = -coefficient(entry.denominator(), power);
                let gain = coefficient(entry.numerator(), power) + &direct[(i, j)] * &feedback;
                let state = i * inputs + j;
                Some(((state, state, feedback), (state, j, gain)))
            });
            let (feedback, gain): (Vec<_>, Vec<_>) = terms.unzip();
            a.push(Coefficients::from_entries(feedback.into_iter()));
            b.push(Coefficients::from_entries(gain.into_iter()));
        }
        Self {
            a,
            b,
            later_b: None,
            c: Coefficients::from_entries(
                (0..outputs * inputs).map(|state| (state / inputs, state, Rational::ONE)),
            ),
            d: Coefficients::from(&direct),
            order: None,
            start: 0,
            states: outputs * inputs,
            inputs,
            outputs,
            has_state: false,
            settles_after: crate::system::common_denominator_degree(transfer, budget).ok(),
        }
    }

    /// A convolution as a recurrence: A = 0, B_j = g(j+1), C = I and D = g(0).
    pub fn from_impulse(impulse: &ImpulseMatrix) -> Self {
        let (outputs, inputs) = impulse.shape();
        let then = Coefficients::from(impulse.then());
        let mut listed = impulse.first().iter().map(Coefficients::from);
        let first_of_then = || then.at(0, &Budget::unlimited()).unwrap_or_default().into_iter();
        Self {
            d: listed.next().unwrap_or_else(|| Coefficients::from_entries(first_of_then())),
            a: Vec::new(),
            b: listed.collect(),
            c: Coefficients::from(&Matrix::identity(outputs)),
            order: None,
            start: 0,
            states: outputs,
            inputs,
            outputs,
            has_state: false,
            settles_after: impulse.last_independent_term(),
            later_b: (then.fixed.len() + then.varying.len() > 0).then_some(then),
        }
    }

    /// Whether the system has states, as opposed to outputs alone.
    pub fn has_state(&self) -> bool {
        self.has_state
    }

    pub fn is_time_varying(&self) -> bool {
        self.matrices().any(|matrix| !matrix.varying.is_empty())
    }

    /// Whether y(k) = x(k), as it is when C and D are left out.
    pub(crate) fn outputs_its_state(&self) -> bool {
        let is_diagonal_one = |(i, j, entry): &(usize, usize, Rational)| i == j && entry.is_one();
        self.has_state
            && [self.outputs, self.c.fixed.len()] == [self.states; 2]
            && self.c.fixed.iter().all(is_diagonal_one)
            && self.c.varying.len() + self.d.fixed.len() + self.d.varying.len() == 0
    }

    /// The number of rows of R_N.
    pub fn dimension(&self, end: End) -> usize {
        match end {
            End::State => self.states,
            End::Output => self.outputs,
        }
    }

    /// The number of steps after which the rank of R_N cannot grow, where a theorem gives one.
    pub fn settles_after(&self, end: End) -> Option<usize> {
        self.settles_after.map(|steps| steps + usize::from(end == End::Output))
    }

    /// How far to search where no theorem ends the search: past the horizon and past every delay.
    pub(crate) fn search_limit(&self, horizon: usize) -> usize {
        let stacked = if self.has_state {
            self.states * self.a.len() + self.inputs * self.b.len()
        } else {
            self.b.len()
        };
        horizon.max((stacked + 30).min(crate::LONGEST_SEARCH))
    }

    /// The number of products in one step of one trajectory, without the memory.
    pub(crate) fn step_size(&self) -> usize {
        self.matrices().map(|matrix| matrix.fixed.len() + matrix.varying.len()).sum()
    }

    /// The number of products that a memory or a convolution adds to a step, on average over `steps` steps.
    pub(crate) fn memory_size(&self, steps: usize) -> usize {
        let convolution = self.later_b.as_ref().map_or(0, |b| b.fixed.len() + b.varying.len());
        (usize::from(self.order.is_some()) * self.states + convolution) * steps / 2
    }

    pub(crate) fn matrices(&self) -> impl Iterator<Item = &Coefficients> {
        self.a.iter().chain(&self.b).chain([&self.c, &self.d])
    }
}
