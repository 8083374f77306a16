//! From the exact range to the verdict, the optimum and the nearest point.

use super::outcome::{Doubt, Miss, Nearest, Optimum, Steering};
use super::placement::Placement;
use super::task::{Task, Wanted};
use super::{nearest, optimum};
use crate::Budget;
use crate::algebra::field::dot;
use crate::algebra::{Matrix, Rational, Value};
use crate::continuous::model::Model;
use crate::continuous::ranks::Range;
use crate::continuous::series::difference;
use crate::settings::continuous_steering::OPTIMUM_SHARE;
use crate::system::{ContinuousSystem, End, StateSpace};

impl Task<'_> {
    /// The input of least energy, or the reason why there is none.
    pub fn steer(&self, budget: &Budget) -> Steering {
        self.solve(Wanted::Everything, budget)
    }

    pub(super) fn solve(&self, wanted: Wanted, budget: &Budget) -> Steering {
        let undecided = Steering::Undecided(Doubt::Work, None);
        let Some(range) = self.ranks.range(self.intervals()) else { return undecided };
        let Some(placement) = self.placement(&range.normals, budget) else { return undecided };
        let found = match self.plane(range, &placement) {
            Some(miss) => Steering::Missed(Box::new(miss)),
            None => self.within_range(range, wanted, budget),
        };
        match found {
            Steering::Missed(mut miss) if wanted == Wanted::Everything => {
                miss.nearest = match self.bounds.is_free() {
                    true => self.projection(range, &placement, budget),
                    false => {
                        self.with_rising_precision(&mut nearest::Search(self), budget).flatten()
                    }
                };
                Steering::Missed(miss)
            }
            Steering::Reached(optimum) if !placement.is_exact => {
                Steering::Undecided(Doubt::Subspace, optimum)
            }
            Steering::Undecided(Doubt::Border, Some(optimum))
                if self.reaches_without_idle_inputs(&optimum, budget) =>
            {
                Steering::Reached(Some(optimum))
            }
            found @ (Steering::Reached(_) | Steering::Missed(_) | Steering::Undecided(..)) => found,
        }
    }

    /// The plane across a normal of the range along which the target lies off it.
    fn plane(&self, range: &Range, placement: &Placement) -> Option<Miss> {
        let (normal, lead) =
            range.normals.iter().zip(&placement.components).find(|(_, it)| !it.is_zero())?;
        let sign = Rational::from(if *lead > Rational::ZERO { 1 } else { -1 });
        let direction: Vec<_> = normal.iter().map(|entry| &sign * entry).collect();
        let target = dot(&direction, &self.target);
        Some(Miss {
            direction: direction.iter().map(Value::from).collect(),
            reachable: listed(&(&target - sign * lead), placement.is_exact),
            target: Value::from(&target),
            is_normal: true,
            nearest: None,
        })
    }

    fn within_range(&self, range: &Range, wanted: Wanted, budget: &Budget) -> Steering {
        let is_there = self.is_there(budget);
        let is_reached =
            self.bounds.is_free() || (is_there && self.bounds.contains(&Rational::ZERO));
        let so_far = if is_reached {
            Steering::Reached(None)
        } else {
            Steering::Undecided(Doubt::Work, None)
        };
        let mut search =
            optimum::Search { task: self, rows: &range.coordinates, is_there, wanted, so_far };
        let share = if self.bounds.is_free() { 1.0 } else { OPTIMUM_SHARE };
        budget
            .with_share(share, |budget| self.with_rising_precision(&mut search, budget))
            .unwrap_or(search.so_far)
    }

    /// For free inputs the nearest point is the target's orthogonal projection.
    fn projection(&self, range: &Range, placement: &Placement, budget: &Budget) -> Option<Nearest> {
        let offset = self.offset(&range.normals, &placement.components, budget)?;
        let (point, square) = (difference(&self.target, &offset), dot(&offset, &offset));
        let motion =
            match self.aimed_at(point.clone()).within_range(range, Wanted::Everything, budget) {
                Steering::Reached(optimum) => optimum.map(|optimum| optimum.motion),
                Steering::Missed(_) | Steering::Undecided(..) => None,
            };
        Some(Nearest {
            point: point.iter().map(|entry| listed(entry, placement.is_exact)).collect(),
            distance: Value::of_log2(
                Value::log2_of(square.numerator(), square.denominator()) / 2.0,
            ),
            motion,
            inner: Vec::new(),
        })
    }

    /// A target on the border is certain too, if it is so for the system without the inputs that stay at zero.
    fn reaches_without_idle_inputs(&self, optimum: &Optimum, budget: &Budget) -> bool {
        const IDLE: f64 = 1e-9;
        let (rows, matrices) = (&optimum.motion.samples.inputs, self.system.matrices());
        let peak = rows.iter().flatten().fold(0.0, |peak, value| value.abs().max(peak));
        let is_idle = |input: usize| {
            let has_past = self.history.inputs.iter().any(|past| !past[input].is_zero())
                || self.history.input_profiles.iter().any(|(own, _)| *own == input);
            !has_past
                && self.bounds.of_input(input).contains(&Rational::ZERO)
                && rows.iter().all(|row| row[input].abs() <= IDLE * peak)
        };
        let idle: Vec<bool> = (0..matrices.sizes().inputs).map(is_idle).collect();
        let without = |matrix: &Matrix| {
            let entry = |i, j| if idle[j] { Rational::ZERO } else { matrix[(i, j)].clone() };
            Matrix::from_fn(matrix.rows(), matrix.columns(), entry)
        };
        let b = matrices.b().iter().map(without).collect();
        let fewer =
            StateSpace::new(matrices.a().to_vec(), b, matrices.c().clone(), without(matrices.d()));
        let fewer =
            fewer.and_then(|fewer| ContinuousSystem::new(fewer, self.system.delay().clone()));
        let Some(system) = fewer.ok().filter(|fewer| fewer != self.system && !rows.is_empty())
        else {
            return false;
        };
        let ranks = &system.ranks(budget)[usize::from(self.end == End::Output)];
        let task = Task {
            system: &system,
            ranks,
            model: Model::new(&system).map(Into::into),
            ..self.clone()
        };
        matches!(task.solve(Wanted::Verdict, budget), Steering::Reached(_))
    }
}

fn listed(value: &Rational, is_exact: bool) -> Value {
    if is_exact {
        Value::from(value)
    } else {
        Value::rounded(value.numerator(), value.denominator())
    }
}
