//! Every kind of constant system as quotients of polynomials in σ and w.

use super::evaluation::Boundary;
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, to_f64};
use crate::system::{
    ContinuousSystem, DelayedFunction, DiscreteSystem, ImpulseMatrix, RationalFunction, StateSpace,
    TransferMatrix,
};
use crate::{Budget, OutOfBudget};

/// A transfer matrix, ready to be evaluated along the boundary of stability.
#[derive(Debug, Clone)]
pub struct FrequencyModel {
    pub(super) boundary: Boundary,
    /// The numerator and the denominator of each entry.
    pub(super) entries: Matrix<[Bivariate; 2]>,
}

impl FrequencyModel {
    /// T(s, w) with w = e^(−τs).
    pub fn of_transfer_in_s(entries: &Matrix<DelayedFunction>, delay: &Rational) -> Self {
        Self::of_quotients(entries, Boundary::Axis { delay: to_f64(delay) })
    }

    /// T(z).
    pub fn of_transfer(transfer: &TransferMatrix) -> Self {
        let in_w = |entry: &RationalFunction| {
            let degree = entry.denominator().order();
            [entry.numerator(), entry.denominator()]
                .map(|part| Bivariate::in_w(part.reversed(degree)))
        };
        Self { boundary: Boundary::CIRCLE, entries: transfer.map(in_w) }
    }

    /// The first `most` inputs and outputs of a continuous system.
    pub fn of_continuous(
        system: &ContinuousSystem,
        most: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let entries = with_delay_as_w(first_channels(system.matrices(), most), budget)?;
        Ok(Self::of_transfer_in_s(&entries, system.delay()))
    }

    /// The first `most` inputs and outputs of a discrete system. `None` if it varies in time.
    pub fn of_discrete(
        system: &DiscreteSystem,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        let Some(matrices) = system.constant() else { return Ok(None) };
        let matrices = first_channels(&matrices, most);
        Ok(Some(match system.order() {
            None => Self::of_transfer(&matrices.transfer_matrix(budget)?),
            Some(order) => {
                let boundary = Boundary::Circle { order: to_f64(order) };
                Self::of_quotients(&with_delay_as_w(matrices, budget)?, boundary)
            }
        }))
    }

    /// Σ g(k) z^(−k). `None` unless the formulas show that this is a rational function.
    pub fn of_impulse(
        impulse: &ImpulseMatrix,
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        let (outputs, inputs) = impulse.shape();
        let mut entries = Vec::new();
        for (output, input) in (0..outputs).flat_map(|i| (0..inputs).map(move |j| (i, j))) {
            let Some(parts) = generating_function(impulse, (output, input), budget)? else {
                return Ok(None);
            };
            entries.push(parts.map(Bivariate::in_w));
        }
        Ok(Some(Self {
            boundary: Boundary::CIRCLE,
            entries: Matrix::from_entries(inputs, entries),
        }))
    }

    /// Keeps the first `most` inputs and outputs.
    pub fn truncate(&mut self, most: usize) {
        self.entries = corner(&self.entries, most, most);
    }

    /// Outputs and inputs.
    pub fn shape(&self) -> (usize, usize) {
        self.entries.shape()
    }

    fn of_quotients(entries: &Matrix<DelayedFunction>, boundary: Boundary) -> Self {
        let parts =
            |entry: &DelayedFunction| [entry.numerator().clone(), entry.denominator().clone()];
        Self { boundary, entries: entries.map(parts) }
    }
}

fn corner<T: Clone>(matrix: &Matrix<T>, rows: usize, columns: usize) -> Matrix<T> {
    Matrix::from_fn(matrix.rows().min(rows), matrix.columns().min(columns), |i, j| {
        matrix[(i, j)].clone()
    })
}

fn first_channels(matrices: &StateSpace, most: usize) -> StateSpace {
    let b = matrices.b().iter().map(|b| corner(b, usize::MAX, most)).collect();
    let (c, d) = (corner(matrices.c(), most, usize::MAX), corner(matrices.d(), most, most));
    StateSpace::new(matrices.a().to_vec(), b, c, d).unwrap_or_else(|_| matrices.clone())
}

/// C (σI − Σ A_j w^j)⁻¹ Σ B_j w^j + D.
fn with_delay_as_w(
    matrices: StateSpace,
    budget: &Budget,
) -> Result<Matrix<DelayedFunction>, OutOfBudget> {
    let system = ContinuousSystem::new(matrices, Rational::ONE).map_err(|_| OutOfBudget)?;
    system.transfer_matrix(budget)
}

/// Σ g(k) w^k for one entry, as a numerator and a denominator.
fn generating_function(
    impulse: &ImpulseMatrix,
    place: (usize, usize),
    budget: &Budget,
) -> Result<Option<[Polynomial; 2]>, OutOfBudget> {
    let (listed, then) = (impulse.first().len(), impulse.then());
    let formula = then.varying.iter().find(|(i, j, _)| (*i, *j) == place).map(|entry| &entry.2);
    let (from, denominator) = match formula {
        None if then.fixed[place].is_zero() => (listed, Polynomial::one()),
        None => (listed, Polynomial::new(vec![Rational::ONE, -Rational::ONE])),
        Some(formula) => {
            let Some(form) = formula.closed_form(listed as i64, budget) else { return Ok(None) };
            let Some(annihilator) = form.annihilator(budget)? else { return Ok(None) };
            (usize::try_from(form.from).map_err(|_| OutOfBudget)?, annihilator)
        }
    };
    // The denominator times the series has no term from this power on.
    let length = from.checked_add(denominator.order()).filter(|&it| it <= crate::LONGEST_SEARCH);
    let length = length.ok_or(OutOfBudget)?;
    let term = |k: usize| match (impulse.first().get(k), formula) {
        (Some(matrix), _) => Some(matrix[place].clone()),
        (None, Some(formula)) => formula.at(k as i64),
        (None, None) => Some(then.fixed[place].clone()),
    };
    let Some(terms) = (0..length).map(term).collect() else { return Ok(None) };
    let product = Polynomial::new(terms).times(&denominator, budget)?;
    let numerator = product.coefficients().iter().take(length).cloned().collect();
    let reduced = Polynomial::new(numerator).cancel(&denominator, budget)?;
    Ok(Some([reduced.left, reduced.right]))
}
