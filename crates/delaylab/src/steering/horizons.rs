//! The same target in other numbers of steps: the fewest that reach it, and what each costs.

use super::float::Sketch;
use super::outcome::Steering;
use super::task::Task;
use crate::algebra::{Rational, primitive};
use crate::reachability::{Fewest, Never, range};
use crate::settings::steering::{
    ENERGY_FALLBACK_WORK, ENERGY_SAMPLING_WORK, FURTHER_SEARCH_WORK, PROOF_SHARE, PROOF_STEPS,
    WAITING_STEPS,
};
use crate::{Budget, Halted, LONGEST_SEARCH};

impl Task<'_> {
    fn in_steps(&self, steps: usize) -> Self {
        Self { steps, ..*self }
    }

    /// From rest, with constant matrices, an input can be put off by waiting at zero.
    fn can_wait(&self) -> bool {
        self.history.is_rest()
            && !self.plant.is_time_varying()
            && self.bounds.contains(&Rational::ZERO)
    }

    /// Whether a much shorter input, put off until the end, is proved to reach the target.
    pub(super) fn is_possible_after_waiting(&self, budget: &Budget) -> bool {
        let mut shorter = WAITING_STEPS.into_iter().filter(|steps| 2 * steps <= self.steps);
        self.can_wait() && shorter.any(|steps| self.in_steps(steps).is_possible(budget) == Ok(true))
    }

    /// The fewest steps in which the target can be reached, or the proof that no number does.
    pub fn fewest_steps(&self, budget: &Budget) -> Fewest {
        if self.can_wait()
            && let Ok(Some(never)) = self.outside_every_range(budget)
        {
            return Fewest::Never(never);
        }
        let limit = self.plant.search_limit((2 * self.steps).min(LONGEST_SEARCH));
        if self.plant.is_time_varying() {
            return self
                .fewest_between(0, limit, budget)
                .unwrap_or(Fewest::Undecided { searched: limit });
        }
        let mut searched = 0;
        for horizon in PROOF_STEPS {
            let usual = horizon.min(limit).max(searched);
            let further = |share: &Budget| self.fewest_between(usual, horizon, share);
            let found = self
                .fewest_between(searched, usual, budget)
                .or_else(|| budget.with_at_most(FURTHER_SEARCH_WORK, further));
            if let Some(fewest) = found {
                return fewest;
            }
            searched = horizon;
            let prove = |share: &Budget| self.in_steps(horizon).separation_for_ever(share);
            if let Some(never) = budget.with_share(PROOF_SHARE, prove) {
                return Fewest::Never(never);
            }
        }
        self.fewest_between(searched, limit, budget)
            .unwrap_or(Fewest::Undecided { searched: searched.max(limit) })
    }

    /// Searches the numbers of steps above `too_few` and up to `last`; `None` when none of them reaches the target.
    fn fewest_between(&self, mut too_few: usize, last: usize, budget: &Budget) -> Option<Fewest> {
        // Where an input can be put off, doubling finds a number that is enough, and halving then finds the least.
        let mut enough = None;
        loop {
            let steps = match enough {
                Some(enough) if enough == too_few + 1 => return Some(Fewest::Steps(enough)),
                Some(enough) => usize::midpoint(too_few, enough),
                None if too_few >= last => return None,
                None if self.can_wait() => (2 * too_few).max(PROOF_STEPS[0]).min(last),
                None => too_few + 1,
            };
            match self.in_steps(steps).is_possible(budget) {
                Ok(true) => enough = Some(steps),
                Ok(false) => too_few = steps,
                Err(_) => {
                    return Some(
                        enough.map_or(Fewest::Undecided { searched: too_few }, Fewest::AtMost),
                    );
                }
            }
        }
    }

    /// The proof that not even free inputs ever reach the target from rest.
    fn outside_every_range(&self, budget: &Budget) -> Result<Option<Never>, Halted> {
        let Some(steps) = self.plant.settles_after(self.end) else { return Ok(None) };
        let offset = self
            .in_steps(steps.max(1))
            .offset_from(&range(self.plant, self.end, steps, budget)?, budget)?;
        Ok(offset.map(|offset| Never::Settled {
            steps,
            direction: primitive(offset.numerators.entries()),
        }))
    }

    /// The least energy, approximately, for numbers of steps up to and beyond N; `None` where the target looks
    /// out of reach. A large system gets fewer samples, and a number of steps gets none
    /// if its energy is not confirmed or is beyond the range of floats.
    pub fn energy_by_steps(&self, budget: &Budget) -> Vec<(usize, Option<f64>)> {
        let last = (self.steps + (self.steps / 2).max(10)).min(LONGEST_SEARCH.max(self.steps));
        let work = (last * self.plant.inputs)
            .saturating_mul(self.plant.step_size() + 3 * self.target.len().pow(2));
        let samples = (ENERGY_SAMPLING_WORK / work.max(1)).clamp(8, 40).min(last);
        // Closest together at the start, where the energy changes most.
        let spread = |sample: usize| sample + (last - samples) * sample.pow(3) / samples.pow(3);
        let mut horizons: Vec<usize> = (1..=samples).map(spread).chain([self.steps]).collect();
        horizons.sort_unstable();
        horizons.dedup();
        let sketch = Sketch::new(self.in_steps(last), budget);
        horizons
            .into_iter()
            .filter_map(|steps| {
                Some((steps, self.in_steps(steps).rough_energy(&sketch, budget).ok()?))
            })
            .collect()
    }

    fn rough_energy(&self, sketch: &Sketch, budget: &Budget) -> Result<Option<f64>, Halted> {
        if let Ok(energy) = sketch.energy(self) {
            return Ok(energy);
        }
        budget.with_at_most(ENERGY_FALLBACK_WORK, |share| {
            if !self.is_possible(share)? {
                return Ok(None);
            }
            let Steering::Reached(Some(optimum)) = self.steer(share) else {
                return Err(Halted::OutOfBudget);
            };
            optimum.motion.energy.to_float().map(Some).ok_or(Halted::Imprecise)
        })
    }
}
