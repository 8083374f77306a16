//! Tries each candidate direction with each argument.

use super::recurrent::Recurrence;
use super::sequences::Responses;
use crate::algebra::{Integer, Rational};
use crate::reachability::{LateSteps, Never};
use crate::settings::steering::{DIRECTION_SHARE, LOOKAHEAD_STEPS};
use crate::steering::outcome::Steering;
use crate::steering::task::{Task, Wanted};
use crate::{Budget, Halted};

impl Task<'_> {
    /// A proof for this task's N and every larger one. The caller has ruled out every smaller one.
    pub(in crate::steering) fn separation_for_ever(&self, budget: &Budget) -> Option<Never> {
        if self.plant.is_time_varying() {
            return None;
        }
        let recurrence = Recurrence::of(self.plant, budget);
        if recurrence.is_none() && !self.stays_nonnegative() {
            return None;
        }
        let Ok(Steering::Missed(miss)) = self.solve(Wanted::Verdict, budget) else { return None };
        let lookahead =
            recurrence.as_ref().map_or(0, Recurrence::terms_needed).max(LOOKAHEAD_STEPS);
        let responses = Responses::new(self, self.steps + lookahead, budget).ok()?;
        self.candidates(&responses, self.steps, &miss.direction, budget).into_iter().find_map(
            |direction| {
                let prove =
                    |share: &Budget| self.prove(direction, &responses, recurrence.as_ref(), share);
                budget.with_share(DIRECTION_SHARE, prove).ok()?
            },
        )
    }

    fn prove(
        &self,
        direction: Vec<Integer>,
        responses: &Responses,
        recurrence: Option<&Recurrence>,
        budget: &Budget,
    ) -> Result<Option<Never>, Halted> {
        let (horizon, sequences) = (self.steps, responses.along(&direction, budget)?);
        let Some(margins) = sequences.margins(self.bounds, responses.blocks.len()) else {
            return Ok(None);
        };
        let from =
            margins.iter().rposition(|margin| *margin <= Rational::ZERO).map_or(1, |at| at + 2);
        if from > horizon {
            return Ok(None);
        }
        // With no help from the history, the margin is that from rest.
        let (margin, gap) = (&margins[horizon - 1], &sequences.gaps[horizon - 1]);
        let target = direction
            .iter()
            .zip(self.target)
            .fold(Rational::ZERO, |sum, (y, entry)| sum + entry * y);
        let is_positive_from_rest = margin - gap + target > Rational::ZERO;
        let later = if is_positive_from_rest
            && self.stays_nonnegative()
            && self.ends_nonpositive(&direction, horizon, budget)?
        {
            LateSteps::Positivity
        } else if let Some(recurrence) = recurrence
            && recurrence.keeps_margin(&sequences, self.bounds, horizon, margin, budget)?
        {
            LateSteps::Poles
        } else {
            return Ok(None);
        };
        Ok(Some(Never::Separated { from, checked: horizon, direction, later }))
    }
}
