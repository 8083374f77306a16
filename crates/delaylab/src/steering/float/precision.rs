//! Raises the precision until the answer is confirmed: floats, double-doubles, then ever wider ones.

use super::confirmation::CheckedProgram;
use super::modular::ModularProgram;
use super::program::FloatProgram;
use crate::algebra::field::Real;
use crate::algebra::{Double, Wide};
use crate::dynamics::next_precision;
use crate::reachability::Range;
use crate::settings::precision::{FLOAT_BITS, GROWTH_MARGIN_BITS, KEPT_BITS, WIDEST_BITS};
use crate::settings::steering::{NEAREST_REFINEMENT_WORK, UNPROVED_TRIES};
use crate::steering::outcome::{Miss, Optimum, Steering};
use crate::steering::task::{Task, Wanted};
use crate::{Budget, Halted};

/// One question, asked at one precision after another.
struct Attempts<'a> {
    task: &'a Task<'a>,
    range: &'a Range,
    wanted: Wanted,
    /// The precision of the next attempt.
    bits: Option<usize>,
}

impl Task<'_> {
    /// The optimum in floating point, with the verdict where that can be proved from it.
    /// With free inputs the target must lie within the range.
    pub(in crate::steering) fn approximately(
        &self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Steering {
        let mut attempts = Attempts { task: self, range, wanted, bits: Some(FLOAT_BITS) };
        let mut unproved = Vec::new();
        while unproved.len() < UNPROVED_TRIES {
            match attempts.next_result(None, budget) {
                Some(Steering::Undecided(optimum)) => unproved.push(optimum),
                Some(Steering::Missed(miss)) if wanted == Wanted::Everything => {
                    let refine = |share: &Budget| attempts.with_least_energy(miss, share);
                    return Steering::Missed(budget.with_at_most(NEAREST_REFINEMENT_WORK, refine));
                }
                Some(proved @ (Steering::Reached(_) | Steering::Missed(_))) => return proved,
                None => break,
            }
        }
        Steering::Undecided(unproved.into_iter().flatten().last())
    }
}

impl Attempts<'_> {
    /// The verdict is proved. More precision may yet confirm the nearest point, or the least energy to it.
    fn with_least_energy(&mut self, mut miss: Box<Miss>, budget: &Budget) -> Box<Miss> {
        while !miss.nearest.as_ref().is_some_and(|nearest| nearest.has_least_energy) {
            let Some(Steering::Missed(better)) = self.next_result(Some(&miss), budget) else {
                break;
            };
            miss = better;
        }
        miss
    }

    /// The result at the next precision that gives one.
    fn next_result(&mut self, known: Option<&Miss>, budget: &Budget) -> Option<Steering> {
        loop {
            let (bits, mut growth) = (self.bits?, 0);
            let attempt = match bits {
                FLOAT_BITS => self.attempt::<f64>(bits, known, &mut growth, budget),
                Double::BITS => self.attempt::<Double>(bits, known, &mut growth, budget),
                _ => self.attempt::<Wide>(bits, known, &mut growth, budget),
            };
            // An unstable mode drowns the others by about as many bits as it grows.
            let for_growth = (growth + GROWTH_MARGIN_BITS).next_multiple_of(64).min(WIDEST_BITS);
            self.bits =
                next_precision(bits).map(|next| if growth < next { next } else { for_growth });
            match attempt {
                Ok(result) => return Some(result),
                Err(Halted::Imprecise) => {}
                Err(Halted::OutOfBudget | Halted::Undefined) => return None,
            }
        }
    }

    /// Also sets `growth` to log₂ of the largest entry of R_N, once that is known.
    fn attempt<T: Real>(
        &self,
        bits: usize,
        known: Option<&Miss>,
        growth: &mut usize,
        budget: &Budget,
    ) -> Result<Steering, Halted> {
        let Self { task, range, wanted, .. } = *self;
        let (steps, inputs) = (task.steps as f64, task.plant.inputs as f64);
        let step = task.plant.step_size() + task.plant.memory_size(task.steps);
        let least_work =
            steps * ((inputs + 1.0) * step as f64 + inputs * 1.5 * range.rank().pow(2) as f64);
        if !budget.affords(least_work * T::cost(bits)) {
            return Err(Halted::OutOfBudget);
        }
        let program = FloatProgram::<T>::new(task, bits, budget)?;
        *growth = program.columns.entries().iter().map(T::log2).fold(0.0, f64::max) as usize;
        if !task.bounds.is_free()
            && let Some(miss) = program.miss(task, known, wanted)?
        {
            return Ok(Steering::Missed(Box::new(miss)));
        }
        self.reach(&program)
    }

    /// The optimum for a target that looks reachable, and the proof that it is.
    fn reach<T: Real>(&self, program: &FloatProgram<T>) -> Result<Steering, Halted> {
        let Self { task, range, wanted, .. } = *self;
        let (bits, budget) = (program.floats.bits, program.budget);
        let solution = program.optimum(&range.rows)?;
        if solution.lost_bits + KEPT_BITS > bits as f64 {
            return Err(Halted::Imprecise);
        }
        let (inputs, optimum) = match wanted {
            Wanted::Verdict => (solution.inputs, None),
            Wanted::Everything => {
                let check = program.perturbed(task)?;
                let residues =
                    |sides: &[_]| ModularProgram::new(task, budget)?.optimum(&range.rows, sides);
                let (input, multiplier) = CheckedProgram { plain: program, check: &check }
                    .confirmed_optimum(solution, &range.rows, residues)?;
                let motion = program.motion(task, &input, task.target)?;
                (input.inputs, Some(Optimum { motion, multiplier }))
            }
        };
        let is_proved = task.bounds.is_free()
            || task.monomial_inputs(budget).is_ok_and(|inputs| inputs.is_some())
            || (matches!(task.offset_from(range, budget), Ok(None))
                && program.proves_reachable(task, &inputs, &range.rows) == Ok(true));
        Ok(if is_proved { Steering::Reached(optimum) } else { Steering::Undecided(optimum) })
    }
}
