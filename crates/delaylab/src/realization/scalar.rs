//! Positive realization of one transfer function: the paper's forms, two beyond them, and then the general search.

use super::canonical::Working;
use super::form::{Fallback, Form, FormKind, FormOutcome};
use super::fraction::CommonFraction;
use super::obstacle::{self, Obstacle, continuous_obstacle};
use super::target::{Size, Target};
use super::{blocks, chain, general, shifted, sizes};
use crate::algebra::{Bivariate, Matrix, Rational, Time};
use crate::external::ResponseSign;
use crate::settings::realization as settings;
use crate::system::{DelayedFunction, RationalFunction, StateSpace};
use crate::{Budget, OutOfBudget};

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
    realize(Function::InZ(t), delays, budget)
}

/// A positive realization of T(s, w) without delayed inputs, which holds for every τ.
pub fn continuous(t: &DelayedFunction, delays: Option<usize>, budget: &Budget) -> Realization {
    realize(Function::InS(t), delays, budget)
}

fn realize(t: Function, delays: Option<usize>, budget: &Budget) -> Realization {
    let target = t.target(delays);
    let obstacle = budget.with_share(settings::OBSTACLE_SHARE, |share| t.obstacle(share));
    if let Some(obstacle) = obstacle.or_else(|| obstacle::structure(&target)) {
        return Realization {
            outcome: Outcome::Impossible(obstacle),
            ..Realization::open(&target)
        };
    }
    let mut result = Realization::constructed(&target, budget);
    if matches!(result.outcome, Outcome::Undecided)
        && let Some(obstacle) =
            budget.with_share(settings::OBSTACLE_SHARE, |share| t.hidden_obstacle(share))
    {
        return Realization { outcome: Outcome::Impossible(obstacle), ..result };
    }
    result.search_all_entries(&target, budget);
    result
}

/// A transfer function of either kind.
#[derive(Clone, Copy)]
pub(super) enum Function<'a> {
    InZ(&'a RationalFunction),
    InS(&'a DelayedFunction),
}

impl Function<'_> {
    pub(super) fn target(self, delays: Option<usize>) -> Target {
        match self {
            Self::InZ(t) => {
                let [top, bottom] = [t.numerator(), t.denominator()].map(Bivariate::in_s);
                Target::new(Time::Discrete, &top, &bottom, delays)
            }
            Self::InS(t) => Target::new(Time::Continuous, t.numerator(), t.denominator(), delays),
        }
    }

    /// A proof that no positive system of any size has it.
    pub(super) fn obstacle(self, budget: &Budget) -> Option<Obstacle> {
        let t = match self {
            Self::InZ(t) => t,
            Self::InS(t) => return continuous_obstacle(t, budget).ok()?,
        };
        match t.response_sign(budget) {
            ResponseSign::Negative { step: 0, value } => Some(Obstacle::NegativeFeedthrough(value)),
            ResponseSign::Negative { step, value } => Some(Obstacle::NegativeTerm { step, value }),
            ResponseSign::Oscillates(pole) => Some(Obstacle::DominantPole(pole)),
            ResponseSign::EndsNegative(pole) => Some(Obstacle::NegativeResidue(pole)),
            ResponseSign::Nonnegative { .. } | ResponseSign::Undecided { .. } => None,
        }
    }

    /// A slower proof of the same.
    pub(super) fn hidden_obstacle(self, budget: &Budget) -> Option<Obstacle> {
        let Self::InS(t) = self else { return None };
        obstacle::negative_moment(t, budget).ok()?
    }
}

impl Realization {
    /// Before anything has been tried.
    pub(super) fn open(target: &Target) -> Self {
        Self {
            outcome: Outcome::Undecided,
            feedthrough: target.feedthrough.clone(),
            strictly_proper: [target.numerator.clone(), target.denominator.clone()],
            working: None,
            attempts: Vec::new(),
        }
    }

    /// By the forms whose A_j follow from the denominator.
    pub(super) fn constructed(target: &Target, budget: &Budget) -> Self {
        let mut result = Self::open(target);
        budget.with_share(settings::SEARCH_SHARE, |share| result.search(target, share));
        let mut forms = result.working.iter().flat_map(|working| &working.forms);
        result.outcome =
            forms.find_map(|form| confirmed(form, target, budget)).unwrap_or(Outcome::Undecided);
        result
    }

    /// The realization, if one was found.
    pub(super) fn system(&self) -> Option<&StateSpace> {
        let Outcome::Found { system, .. } = &self.outcome else { return None };
        Some(system)
    }

    /// Runs the general search, unless the realization at hand is minimal.
    pub(super) fn search_all_entries(&mut self, target: &Target, budget: &Budget) {
        let best = self.system().map(blocks::shape);
        if best.is_some_and(|best| best.states == target.least_states(best.delays)) {
            return;
        }
        let t = CommonFraction {
            time: target.time,
            denominator: target.denominator.clone(),
            numerators: Matrix::filled(1, 1, target.numerator.clone()),
        };
        let effort = match best.map(|best| best.states - target.least_states(best.delays)) {
            None => settings::general::FOR_ANY,
            Some(1) => settings::general::FOR_ONE_STATE_LESS,
            Some(_) => settings::general::FOR_FEWER_STATES,
        };
        let found = budget.with_share(settings::general::SHARE, |share| {
            let mut sizes = sizes::to_search(&t, target.delays, best, share);
            sizes.retain(|size| best.is_none_or(|best| size.states < best.states));
            general::search(&t, &sizes, effort, share).system
        });
        let Some(form) = found.map(Form::of_search) else { return };
        if let Some(outcome) = confirmed(&form, target, budget) {
            self.outcome = outcome;
            self.working.get_or_insert_with(|| Working::without_forms(target)).forms.push(form);
        }
    }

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

/// The form's system, if it has one and its transfer function is T.
fn confirmed(form: &Form, target: &Target, budget: &Budget) -> Option<Outcome> {
    let system = form.system(&target.feedthrough)?;
    has_function(&system, target, budget).ok()?.then(|| {
        let system = target.padded(system);
        let least_states = target.least_states(system.sizes().state_delays);
        Outcome::Found { system, form: form.kind, least_states }
    })
}

/// Whether a system with one input and one output has this transfer function, exactly.
pub(super) fn has_function(
    system: &StateSpace,
    target: &Target,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    let found = CommonFraction::of_system(target.time, &system.a, &system.b, &system.c, budget)?;
    let left = found.numerators[(0, 0)].times(&target.denominator, budget)?;
    Ok(system.d[(0, 0)] == target.feedthrough
        && left == target.numerator.times(&found.denominator, budget)?)
}
