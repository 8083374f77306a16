//! The least energy in plain floats, for many numbers of steps.

use std::cell::OnceCell;

use super::confirmation::CheckedProgram;
use super::program::{FloatProgram, columns};
use crate::algebra::Matrix;
use crate::algebra::field::dot;
use crate::dynamics::{Checked, Floats, Lifted};
use crate::settings::precision::{FLOAT_BITS, SIGN_BITS, SKETCH_BITS};
use crate::steering::task::Task;
use crate::{Budget, Halted};

/// One task in any number of steps up to a last one, with plain data and with perturbed data.
pub(in crate::steering) struct Sketch<'a> {
    plain: Source<'a>,
    perturbed: Source<'a>,
}

impl<'a> Sketch<'a> {
    pub(in crate::steering) fn new(longest: Task<'a>, budget: &'a Budget) -> Self {
        let source = |floats| Source {
            longest,
            lifted: Lifted::new(longest.plant, floats, budget),
            columns: OnceCell::new(),
        };
        Self {
            plain: source(Floats::new(FLOAT_BITS)),
            perturbed: source(Floats::perturbed(FLOAT_BITS)),
        }
    }

    /// The least energy to about four digits, confirmed on perturbed data; `None` when both runs miss the target.
    pub(in crate::steering) fn energy(&self, task: &Task) -> Result<Option<f64>, Halted> {
        let plain = self.plain.program(task)?;
        let perturbed = || self.perturbed.program(task);
        if !task.bounds.is_free() {
            let (active, fit) = plain.nearest()?;
            if fit.misses_clearly() {
                let (_, check) = perturbed()?.refit(&active)?;
                let square = Checked {
                    value: dot(&fit.residual, &fit.residual),
                    check: dot(&check, &check),
                };
                return square.agrees_to(SKETCH_BITS).then_some(None).ok_or(Halted::Imprecise);
            }
        }
        let rows: Vec<usize> = (0..task.target.len()).collect();
        let (solution, check) = (plain.optimum(&rows)?, perturbed()?);
        let both = CheckedProgram { plain: &plain, check: &check };
        let other = both.second_solution(&solution, &rows)?;
        let inputs = Checked::pairs(&solution.inputs, &other.inputs);
        if !task.bounds.is_free() {
            // Noise that is cheap to cancel does not show in the energy, yet its sign may decide whether bounded inputs
            // can. Nor can floats tell a target on the edge of the reachable set from one just beyond it.
            let multiplier = Checked::pairs(&solution.multiplier, &other.multiplier);
            let is_inside = plain.basis(&solution.inputs, &rows)?.0.len() == rows.len();
            if !(is_inside && multiplier.iter().all(|entry| entry.agrees_to(SIGN_BITS))) {
                return Err(Halted::Imprecise);
            }
        }
        let energy = both.energy(&inputs)?;
        let is_sound =
            energy.agrees_to(SKETCH_BITS) && both.close_their_gaps(&inputs, &rows, SKETCH_BITS)?;
        is_sound.then_some(Some(energy.value)).ok_or(Halted::Imprecise)
    }
}

/// With constant matrices, each R_N is the end of the longest, which is computed once.
struct Source<'a> {
    longest: Task<'a>,
    lifted: Lifted<'a, Floats<f64>>,
    columns: OnceCell<Option<Matrix<f64>>>,
}

impl Source<'_> {
    fn program(&self, task: &Task) -> Result<FloatProgram<'_, f64>, Halted> {
        let Lifted { plant, budget, .. } = self.lifted;
        let longest = self.columns.get_or_init(|| {
            (!plant.is_time_varying()).then(|| columns(&self.longest, &self.lifted).ok())?
        });
        let columns = match longest {
            Some(longest) => {
                let first = (longest.rows() - task.steps * plant.inputs) * longest.columns();
                budget.spend((longest.entries().len() - first) as f64)?;
                Matrix::from_entries(longest.columns(), longest.entries()[first..].to_vec())
            }
            None => columns(task, &self.lifted)?,
        };
        FloatProgram::with_columns(task, &self.lifted, columns, Vec::new(), budget)
    }
}
