//! A target out of reach: the separating direction, the nearest point and the least energy that leads there.
//!
//! The nearest point lies on the face of the reachable set that the residual is normal to. An entry whose column is
//! not orthogonal to the residual stands at its bound in every input that comes nearest. The least energy is sought
//! among the other entries.

use super::confirmation::{CheckedProgram, ConfirmedInput, set_zeros};
use super::least_squares::{QrLeastSquares, log_length};
use super::modular::{ModularFit, ModularProgram, difference, residue};
use super::program::{FloatProgram, fractions};
use crate::Halted;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational, Value};
use crate::dynamics::{Checked, Floats, Ring};
use crate::settings::precision::{CONFIRMED_BITS, SIGN_BITS, tilt_bits};
use crate::steering::limits::{Interval, Limits, Side};
use crate::steering::nearest::ActiveSet;
use crate::steering::outcome::{Miss, Nearest};
use crate::steering::task::{Task, Wanted};

/// The fit on one active set, with plain and with perturbed data.
struct CheckedFit<'a, T> {
    active: &'a ActiveSet<T>,
    inputs: Vec<Checked<T>>,
    residual: &'a [T],
    check_residual: Vec<T>,
}

impl<T: Real> FloatProgram<'_, T> {
    /// The proof and the nearest point; `None` when the target looks reachable. `known` is from a lower precision.
    pub(super) fn miss(
        &self,
        task: &Task,
        known: Option<&Miss>,
        wanted: Wanted,
    ) -> Result<Option<Miss>, Halted> {
        let (active, fit) = self.nearest()?;
        if !fit.misses_clearly() {
            return if known.is_some() { Err(Halted::Imprecise) } else { Ok(None) };
        }
        let (mut miss, least_distance) = match known {
            Some(known) if known.nearest.is_some() => (known.clone(), f64::NEG_INFINITY),
            Some(_) | None => self.separate(task, &fit)?,
        };
        if wanted == Wanted::Everything {
            let found = self.nearest_point(task, &active, &fit.residual, least_distance);
            miss.nearest = found.ok().or(miss.nearest);
        }
        Ok(Some(miss))
    }

    /// The exact proof, and log₂ of the lower bound on the distance that it gives.
    fn separate(&self, task: &Task, fit: &QrLeastSquares<T>) -> Result<(Miss, f64), Halted> {
        for tilt in tilt_bits(self.floats.bits) {
            let tilted = fit.tilted_residual(tilt);
            let direction =
                task.orthogonal_to_unbounded_inputs(fractions(&tilted)?, self.budget)?;
            if let Some((miss, margin)) = task.separation(&direction, self.budget)? {
                return Ok((miss, margin - log_length(&tilted)));
            }
        }
        Err(Halted::Imprecise)
    }

    /// If the face is not confirmed, the point still counts as the nearest when its distance meets the lower bound.
    fn nearest_point(
        &self,
        task: &Task,
        active: &ActiveSet<T>,
        residual: &[T],
        least_distance: f64,
    ) -> Result<Nearest, Halted> {
        let check = self.perturbed(task)?;
        let both = CheckedProgram { plain: self, check: &check };
        let (check_inputs, check_residual) = check.refit(active)?;
        let inputs = Checked::pairs(&active.inputs(&self.limits), &check_inputs);
        let mut fit = CheckedFit { active, inputs, residual, check_residual };
        let modular = ModularProgram::new(task, self.budget)?;
        let exact = modular.fit(&active.free, &active.sides)?;
        set_zeros(&mut fit.inputs, &exact.inputs);
        let point = self.confirmed_point(task, &fit, &exact)?;

        let distance = log_length(residual);
        let (input, has_least_energy) = match both.least_energy_on_face(&fit, modular, &exact, task)
        {
            Ok(least) => (least, true),
            Err(_) if distance - least_distance < libm::exp2(-CONFIRMED_BITS) => {
                (both.confirmed_input(&fit.inputs, active.sides.clone())?, false)
            }
            Err(halted) => return Err(halted),
        };
        Ok(Nearest {
            motion: self.motion(task, &input, &fractions(&point)?)?,
            point: point.iter().map(Value::of_real).collect(),
            distance: Value::of_log2(distance),
            has_least_energy,
        })
    }

    /// target − residual, if each coordinate and the distance are confirmed.
    fn confirmed_point(
        &self,
        task: &Task,
        fit: &CheckedFit<T>,
        exact: &ModularFit,
    ) -> Result<Vec<T>, Halted> {
        let short_of_target = |floats: Floats<T>, residual: &[T]| {
            let coordinates = task.target.iter().zip(residual);
            let point = coordinates.map(|(target, rest)| Some(floats.lift(target)?.minus(rest)));
            point.collect::<Option<Vec<T>>>().ok_or(Halted::Imprecise)
        };
        let mut point = Checked::pairs(
            &short_of_target(Floats::new(self.floats.bits), fit.residual)?,
            &short_of_target(Floats::perturbed(self.floats.bits), &fit.check_residual)?,
        );
        let target = task.target.iter().map(residue).collect::<Result<Vec<_>, _>>()?;
        set_zeros(&mut point, &difference(&target, &exact.residual));
        let square = Checked {
            value: dot(fit.residual, fit.residual),
            check: dot(&fit.check_residual, &fit.check_residual),
        };
        if !point.iter().chain([&square]).all(Checked::is_confirmed) {
            return Err(Halted::Imprecise);
        }
        Ok(point.into_iter().map(|coordinate| coordinate.value).collect())
    }

    /// The programme of reaching what `inputs` reach while only the `movable` entries change.
    fn on_face(&self, movable: &[bool], inputs: &[T]) -> Self {
        let (entries, dimension) = self.columns.shape();
        let columns = Matrix::from_fn(entries, dimension, |entry, row| {
            if movable[entry] { self.columns[(entry, row)].clone() } else { T::zero() }
        });
        let rows = columns.transposed();
        let interval = |entry: usize| {
            let fixed = || Some(inputs[entry].clone());
            if movable[entry] {
                self.limits[entry].clone()
            } else {
                Interval { min: fixed(), max: fixed() }
            }
        };
        Self {
            zeros: Vec::new(),
            floats: Floats::new(self.floats.bits),
            gap: (0..dimension).map(|row| dot(rows.row(row), inputs)).collect(),
            columns,
            weight: self.weight.clone(),
            limits: Limits((0..entries).map(interval).collect()),
            budget: self.budget,
        }
    }
}

impl<T: Real> CheckedProgram<'_, T> {
    fn least_energy_on_face(
        &self,
        fit: &CheckedFit<T>,
        mut modular: ModularProgram,
        exact: &ModularFit,
        task: &Task,
    ) -> Result<ConfirmedInput<T>, Halted> {
        let movable = modular.orthogonal_to(&exact.residual);
        self.plain.floats.spend(4 * self.plain.columns.entries().len(), self.plain.budget)?;
        let limits = Limits::new(task.bounds, Rational::clone);
        let is_optimal = |entry: usize| match fit.active.sides[entry] {
            Side::Free => self.keeps_bounds(fit, entry, &limits[entry], exact.inputs[entry]),
            Side::Min | Side::Max | Side::Zero => movable[entry] || self.stays_at_bound(fit, entry),
        };
        if !(0..movable.len()).all(is_optimal) {
            return Err(Halted::Imprecise);
        }
        // Independent columns reach the point in one way only.
        let rows = modular.independent_rows(&movable)?;
        if rows.len() == movable.iter().filter(|movable| **movable).count() {
            return self.confirmed_input(&fit.inputs, fit.active.sides.clone());
        }
        let (values, checks): (Vec<T>, Vec<T>) =
            fit.inputs.iter().map(|input| (input.value.clone(), input.check.clone())).unzip();
        let (plain, check) =
            (self.plain.on_face(&movable, &values), self.check.on_face(&movable, &checks));
        let mut solution = plain.optimum(&rows)?;
        for entry in (0..movable.len()).filter(|&entry| !movable[entry]) {
            solution.sides[entry] = fit.active.sides[entry];
        }
        modular.gap = difference(&modular.gap, &exact.residual);
        let face = CheckedProgram { plain: &plain, check: &check };
        Ok(face.confirmed_optimum(solution, &rows, |sides| modular.optimum(&rows, sides))?.0)
    }

    /// Whether a free entry is confirmed to lie inside each of its bounds, or is exactly on it.
    fn keeps_bounds(
        &self,
        fit: &CheckedFit<T>,
        entry: usize,
        bounds: &Interval<Rational>,
        exact: u32,
    ) -> bool {
        let Checked { value, check } = &fit.inputs[entry];
        bounds.min.iter().chain(&bounds.max).all(|bound| {
            let rounded = self.plain.floats.number(bound);
            let slack = Checked { value: value.minus(&rounded), check: check.minus(&rounded) };
            residue(bound) == Ok(exact) || (slack.value != T::zero() && slack.agrees_to(SIGN_BITS))
        })
    }

    /// Whether moving an entry off its bound is confirmed to lead away from the target.
    fn stays_at_bound(&self, fit: &CheckedFit<T>, entry: usize) -> bool {
        let product = Checked {
            value: dot(self.plain.columns.row(entry), fit.residual),
            check: dot(self.check.columns.row(entry), &fit.check_residual),
        };
        let leads_away = match fit.active.sides[entry] {
            Side::Min => product.value < T::zero(),
            Side::Max => product.value > T::zero(),
            Side::Free | Side::Zero => false,
        };
        leads_away && product.agrees_to(SIGN_BITS)
    }
}
