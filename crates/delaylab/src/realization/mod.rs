//! Positive realization with delays, for one input and one output.
//!
//! Given T, find A_0 … A_q, b, c and d with T = c (zI − Σ A_j z^{−j})⁻¹ b + d and no negative entry, or with
//! T = c (sI − Σ A_j w^j)⁻¹ b + d and none but on the diagonal of A_0. The canonical forms are those of
//! T. Kaczorek, *Układy dodatnie z opóźnieniami*.

mod canonical;
mod chain;
mod equations;
mod feasibility;
mod form;
mod obstacle;
mod products;
mod search;
mod shifted;
mod target;
#[cfg(test)]
mod tests;

pub use canonical::Working;
pub use equations::Equations;
pub use form::{Form, FormKind, FormOutcome};
pub use obstacle::{Obstacle, continuous_obstacle};

use crate::algebra::{Bivariate, Matrix, Rational, Time};
use crate::external::ResponseSign;
use crate::settings::realization as settings;
use crate::system::{ContinuousSystem, DelayedFunction, RationalFunction, StateSpace};
use crate::{Budget, OutOfBudget};
use form::Fallback;
use target::{Size, Target};

/// The search for a positive realization, and its result. In discrete time z stands in the place of s.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Realization {
    pub outcome: Outcome,
    /// d = T(∞), if that is a number.
    pub feedthrough: Rational,
    /// The numerator and the denominator of T − d.
    pub strictly_proper: [Bivariate; 2],
    /// The procedure at the size that succeeded, or else at the first size tried.
    pub working: Option<Working>,
    /// The sizes that failed, in order.
    pub attempts: Vec<Attempt>,
}

/// Whether there is a positive realization.
#[derive(Debug, Clone)]
pub enum Outcome {
    /// Its transfer function has been recomputed exactly. None with as many delays has fewer than `least_states`.
    Found {
        system: StateSpace,
        form: FormKind,
        least_states: usize,
    },
    Impossible(Obstacle),
    Undecided,
}

/// A size at which the canonical forms gave nothing.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Attempt {
    pub states: usize,
    pub delays: usize,
    /// How each form failed.
    pub outcomes: Vec<FormOutcome>,
}

/// A positive realization of T(z) with the given number of delays, or else with as few states as can be found.
pub fn discrete(t: &RationalFunction, delays: Option<usize>, budget: &Budget) -> Realization {
    let parts = [t.numerator(), t.denominator()].map(Bivariate::in_s);
    let obstacle = match budget.with_share(settings::OBSTACLE_SHARE, |share| t.response_sign(share))
    {
        ResponseSign::Negative { step: 0, value } => Some(Obstacle::NegativeFeedthrough(value)),
        ResponseSign::Negative { step, value } => Some(Obstacle::NegativeTerm { step, value }),
        ResponseSign::Oscillates(pole) => Some(Obstacle::DominantPole(pole)),
        ResponseSign::EndsNegative(pole) => Some(Obstacle::NegativeResidue(pole)),
        ResponseSign::Nonnegative { .. } | ResponseSign::Undecided { .. } => None,
    };
    let confirm =
        |system: &StateSpace, budget: &Budget| Ok(system.transfer_matrix(budget)?[(0, 0)] == *t);
    realize(&Target::new(Time::Discrete, &parts[0], &parts[1], delays), obstacle, &confirm, budget)
}

/// A positive realization of T(s, w), which holds for every τ.
pub fn continuous(t: &DelayedFunction, delays: Option<usize>, budget: &Budget) -> Realization {
    let target = Target::new(Time::Continuous, t.numerator(), t.denominator(), delays);
    let obstacle = budget
        .with_share(settings::OBSTACLE_SHARE, |share| continuous_obstacle(t, share).ok().flatten())
        .or_else(|| obstacle::structure(&target));
    let confirm = |system: &StateSpace, budget: &Budget| {
        let Ok(system) = ContinuousSystem::new(system.clone(), Rational::ONE) else {
            return Ok(false);
        };
        Ok(system.transfer_matrix(budget)?[(0, 0)] == *t)
    };
    let mut result = budget.with_share(settings::CONTINUOUS_SHARE, |share| {
        realize(&target, obstacle, &confirm, share)
    });
    if matches!(result.outcome, Outcome::Undecided)
        && let Ok(Some(found)) = obstacle::negative_moment(t, budget)
    {
        result.outcome = Outcome::Impossible(found);
    }
    result
}

type Confirmation<'a> = &'a dyn Fn(&StateSpace, &Budget) -> Result<bool, OutOfBudget>;

fn realize(
    target: &Target,
    obstacle: Option<Obstacle>,
    confirm: Confirmation,
    budget: &Budget,
) -> Realization {
    let mut result = Realization {
        outcome: Outcome::Undecided,
        feedthrough: target.feedthrough.clone(),
        strictly_proper: [target.numerator.clone(), target.denominator.clone()],
        working: None,
        attempts: Vec::new(),
    };
    if let Some(obstacle) = obstacle {
        return Realization { outcome: Outcome::Impossible(obstacle), ..result };
    }
    budget.with_share(settings::SEARCH_SHARE, |share| result.search(target, share));
    let forms = result.working.iter().flat_map(|working| &working.forms);
    for (form, system) in
        forms.filter_map(|form| Some((form.kind, form.system(&target.feedthrough)?)))
    {
        if confirm(&system, budget) == Ok(true) {
            let system = target.padded(system);
            let least_states = target.least_states(system.sizes().state_delays);
            result.outcome = Outcome::Found { system, form, least_states };
            break;
        }
    }
    result
}

impl Realization {
    /// The paper's forms from the smallest size up, while they need no more states than the fallback.
    fn search(&mut self, target: &Target, budget: &Budget) {
        let fallback = budget
            .with_share(settings::CHAIN_SHARE, |share| chain::form(target, share))
            .ok()
            .flatten();
        let fallback =
            fallback.map(|form| (form.matrices[0].rows(), Fallback::Form(Box::new(form))));
        let fallback = fallback.or_else(|| {
            budget
                .with_share(settings::SHIFTED_SHARE, |share| shifted::fallback(target, share))
                .ok()?
        });
        let enough = fallback.as_ref().map_or(usize::MAX, |(states, _)| *states);
        for size in target.sizes().into_iter().take_while(|size| size.states <= enough) {
            let working = budget
                .with_share(settings::SIZE_SHARE, |share| Working::new(target, size, None, share));
            if working.is_ok_and(|working| self.adopt(working)) {
                return;
            }
            if size.states == enough {
                break;
            }
        }
        match fallback {
            Some((states, Fallback::Factor(factor))) => {
                let size = Size { states, delays: 0 };
                if let Ok(working) = Working::new(target, size, Some(factor), budget) {
                    self.adopt(working);
                }
            }
            Some((_, Fallback::Form(form))) => {
                self.working
                    .get_or_insert_with(|| Working::without_forms(target))
                    .forms
                    .push(*form);
            }
            None => {}
        }
    }

    /// Records the procedure at one size, and tells whether it succeeded.
    fn adopt(&mut self, working: Working) -> bool {
        let outcomes: Vec<_> = working.forms.iter().map(|form| form.outcome).collect();
        let solved = working.forms.iter().any(|form| form.vectors.is_some());
        if !solved {
            self.attempts.push(Attempt {
                states: working.states,
                delays: working.delays,
                outcomes,
            });
        }
        if solved || self.working.is_none() {
            self.working = Some(working);
        }
        solved
    }
}

impl StateSpace {
    /// Each A_j transposed, and B and C exchanged. With one input and one output, T stays the same.
    pub fn dual(&self) -> Option<Self> {
        let [b] = &self.b[..] else { return None };
        let a = self.a.iter().map(Matrix::transposed).collect();
        Self::new(a, vec![self.c.transposed()], b.transposed(), self.d.transposed()).ok()
    }

    /// The same system with its states numbered backwards.
    pub fn reversed(&self) -> Self {
        let flipped = |matrix: &Matrix, rows: bool, columns: bool| {
            let at = |index, flip, size: usize| if flip { size - 1 - index } else { index };
            let (height, width) = matrix.shape();
            Matrix::from_fn(height, width, |i, j| {
                matrix[(at(i, rows, height), at(j, columns, width))].clone()
            })
        };
        Self {
            a: self.a.iter().map(|a| flipped(a, true, true)).collect(),
            b: self.b.iter().map(|b| flipped(b, true, false)).collect(),
            c: flipped(&self.c, false, true),
            ..self.clone()
        }
    }
}
