//! Systems given by their impulse matrix.

use super::state_space::require_shape;
use super::{ModelError, Role, VaryingMatrix};
use crate::algebra::{Matrix, Rational};
use crate::formula::{ClosedForm, recurrence_order};
use crate::settings::formula::{WORK, WORK_PER_ENTRY};
use crate::{Budget, LONGEST_SEARCH};

/// y(k) = Σ g(k − i) u(i), with g(0), g(1), … listed at first and given by a formula afterwards.
#[derive(Debug, Clone)]
pub struct ImpulseMatrix {
    first: Vec<Matrix>,
    then: VaryingMatrix,
}

impl ImpulseMatrix {
    pub fn new(first: Vec<Matrix>, then: VaryingMatrix) -> Result<Self, ModelError> {
        let shape = first.first().map_or(then.shape(), Matrix::shape);
        if shape.0 * shape.1 == 0 {
            return Err(ModelError::Missing(Role::First(0)));
        }
        for (k, term) in first.iter().enumerate() {
            require_shape(Role::First(k), term.shape(), shape)?;
        }
        require_shape(Role::Then, then.shape(), shape)?;
        Ok(Self { first, then })
    }

    pub fn first(&self) -> &[Matrix] {
        &self.first
    }

    pub fn then(&self) -> &VaryingMatrix {
        &self.then
    }

    /// Outputs and inputs.
    pub fn shape(&self) -> (usize, usize) {
        self.then.shape()
    }

    /// A k after which no column of any g(k) is independent of the columns so far, if the formulas show one.
    pub(crate) fn last_independent_term(&self) -> Option<usize> {
        let (listed, varying) = (self.first.len(), &self.then.varying);
        let budget = &Budget::new(WORK + WORK_PER_ENTRY * varying.len() as f64);
        let mut columns = vec![Vec::new(); self.shape().1];
        for (_, column, entry) in varying {
            columns[*column].push(entry.closed_form(listed as i64, budget)?);
        }
        let mut last = listed;
        for (column, mut forms) in
            columns.into_iter().enumerate().filter(|(_, forms)| !forms.is_empty())
        {
            if self.then.fixed.column(column).any(|entry| !entry.is_zero()) {
                forms.push(ClosedForm::new(0, vec![Rational::ONE.into()])?);
            }
            let from = usize::try_from(forms.iter().map(|form| form.from).max()?).ok()?;
            let end = from.checked_add(recurrence_order(&forms, budget).ok()?)?;
            last = last.max(Some(end).filter(|&end| end <= LONGEST_SEARCH)?.saturating_sub(1));
        }
        Some(last)
    }
}
