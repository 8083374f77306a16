//! Confirms an optimum by solving the programme a second time, with perturbed data.

use super::modular::ModularOptimum;
use super::newton::Solution;
use super::program::FloatProgram;
use crate::Halted;
use crate::algebra::Value;
use crate::algebra::field::{Real, dot};
use crate::dynamics::Checked;
use crate::settings::precision::{CONFIRMED_BITS, SIGN_BITS};
use crate::steering::limits::Side;

/// One programme with plain data and with perturbed data, at the same precision.
pub(super) struct CheckedProgram<'a, T> {
    pub plain: &'a FloatProgram<'a, T>,
    pub check: &'a FloatProgram<'a, T>,
}

/// An input that both programmes agree on.
pub(super) struct ConfirmedInput<T> {
    pub inputs: Vec<T>,
    pub sides: Vec<Side>,
    pub energy: Value,
}

impl<T: Real> CheckedProgram<'_, T> {
    /// Confirms the plain programme's `solution` under the constraints of `rows`, and gives its multiplier. That is
    /// empty if it is not unique and the one found is not confirmed. `residues` solves for given sides modulo a prime.
    pub(super) fn confirmed_optimum(
        &self,
        solution: Solution<T>,
        rows: &[usize],
        residues: impl FnOnce(&[Side]) -> Result<ModularOptimum, Halted>,
    ) -> Result<(ConfirmedInput<T>, Vec<Value>), Halted> {
        let check = self.second_solution(&solution, rows)?;
        let mut inputs = Checked::pairs(&solution.inputs, &check.inputs);
        let mut multiplier = Checked::pairs(&solution.multiplier, &check.multiplier);
        let is_sound = |inputs: &[Checked<T>]| -> Result<bool, Halted> {
            Ok(self.agree_on(inputs) && self.close_their_gaps(inputs, rows, CONFIRMED_BITS)?)
        };
        if !(multiplier.iter().all(Checked::is_confirmed) && is_sound(&inputs)?) {
            let exact = residues(&solution.sides)?;
            set_zeros(&mut inputs, &exact.inputs);
            if !is_sound(&inputs)? {
                return Err(Halted::Imprecise);
            }
            if let Some(residues) = exact.multiplier {
                let zeros = rows.iter().zip(residues).filter(|(_, residue)| *residue == 0);
                zeros.for_each(|(&row, _)| multiplier[row] = Checked::exactly(T::zero()));
                if !multiplier.iter().all(Checked::is_confirmed) {
                    return Err(Halted::Imprecise);
                }
            } else if !self.gives_inputs(&solution, &inputs)? {
                multiplier.clear();
            }
        }
        let multiplier = multiplier.iter().map(|entry| Value::of_real(&entry.value)).collect();
        Ok((self.confirmed_input(&inputs, solution.sides)?, multiplier))
    }

    /// The perturbed programme's solution, if its constraints are those of the plain one. Rounding noise along an
    /// unstable mode can pass for a cheap way to steer, and both runs would then agree on an input that uses it.
    pub(super) fn second_solution(
        &self,
        first: &Solution<T>,
        rows: &[usize],
    ) -> Result<Solution<T>, Halted> {
        let second = self.check.optimum(rows)?;
        let squares = Checked::pairs(&first.row_squares, &second.row_squares);
        squares
            .iter()
            .all(|square| square.agrees_to(SIGN_BITS))
            .then_some(second)
            .ok_or(Halted::Imprecise)
    }

    /// The input with its energy, if both runs agree on them.
    pub(super) fn confirmed_input(
        &self,
        inputs: &[Checked<T>],
        sides: Vec<Side>,
    ) -> Result<ConfirmedInput<T>, Halted> {
        let energy = self.energy(inputs)?;
        if !(self.agree_on(inputs) && energy.is_confirmed()) {
            return Err(Halted::Imprecise);
        }
        Ok(ConfirmedInput {
            inputs: unzipped(inputs).0,
            sides,
            energy: Value::of_real(&energy.value),
        })
    }

    /// `Halted::Imprecise` when it underflows.
    pub(super) fn energy(&self, inputs: &[Checked<T>]) -> Result<Checked<T>, Halted> {
        let (values, checks) = unzipped(inputs);
        let energy =
            Checked { value: self.plain.energy(&values), check: self.check.energy(&checks) };
        let is_zero = values.iter().all(|input| *input == T::zero());
        if is_zero || energy.value.is_positive() { Ok(energy) } else { Err(Halted::Imprecise) }
    }

    /// Whether each input is confirmed on its own scale.
    fn agree_on(&self, inputs: &[Checked<T>]) -> bool {
        let width = self.plain.weight.rows();
        (0..width)
            .all(|input| Checked::is_series_confirmed(inputs.iter().skip(input).step_by(width)))
    }

    /// Whether |gap − R u| ≤ 2^−`bits` (|gap| + |R| |u|) in each row, in both runs. Newton's method stops by the norm
    /// of the whole input, so both runs could overlook a row of a much smaller scale.
    pub(super) fn close_their_gaps(
        &self,
        inputs: &[Checked<T>],
        rows: &[usize],
        bits: f64,
    ) -> Result<bool, Halted> {
        let (values, checks) = unzipped(inputs);
        self.plain.floats.spend(4 * rows.len() * inputs.len(), self.plain.budget)?;
        let closes = |program: &FloatProgram<T>, inputs: &[T], row: usize| {
            let (mut rest, mut size) = (program.gap[row].clone(), program.gap[row].magnitude());
            for (entry, input) in program.columns.column(row).zip(inputs) {
                let term = entry.times(input);
                (rest, size) = (rest.minus(&term), size.plus(&term.magnitude()));
            }
            rest.log2() <= size.log2() - bits
        };
        Ok(rows
            .iter()
            .all(|&row| closes(self.plain, &values, row) && closes(self.check, &checks, row)))
    }

    /// Whether the solution's multiplier gives these inputs with the perturbed data too.
    fn gives_inputs(&self, solution: &Solution<T>, inputs: &[Checked<T>]) -> Result<bool, Halted> {
        let columns = &self.check.columns;
        let switching: Vec<T> = (0..columns.rows())
            .map(|entry| dot(columns.row(entry), &solution.multiplier))
            .collect();
        let response = self.check.respond(&switching, &mut solution.sides.clone())?;
        Ok(self.agree_on(&Checked::pairs(&unzipped(inputs).0, &response)))
    }
}

/// Makes the entries zero whose residues are.
pub(super) fn set_zeros<T: Real>(entries: &mut [Checked<T>], residues: &[u32]) {
    for (entry, _) in entries.iter_mut().zip(residues).filter(|(_, residue)| **residue == 0) {
        *entry = Checked::exactly(T::zero());
    }
}

fn unzipped<T: Clone>(entries: &[Checked<T>]) -> (Vec<T>, Vec<T>) {
    entries.iter().map(|entry| (entry.value.clone(), entry.check.clone())).unzip()
}
