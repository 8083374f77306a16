//! The fewest steps for controllability: to zero, and from any start to any target.
//!
//! With constant matrices, no memory, and u = 0 allowed, what holds at N holds at N + 1: the history's effects only
//! shrink, and the inputs' only grow. Otherwise it can be lost again, so each N is tested by itself.

use super::controllability::{Criterion, Question};
use super::lasting::{Probe, is_on_a_cycle, positive_steps, settling};
use super::range::Ranges;
use super::search::Fewest;
use crate::algebra::{Integer, Rational};
use crate::dynamics::Plant;
use crate::settings::reachability::LOOKAHEAD_STEPS;
use crate::steering::Task;
use crate::system::{Goal, History};
use crate::{Budget, Halted};

/// From this N on, the memory of a positive system has given x(N − 1) a share of x(0).
const MEMORY_STEPS: usize = 3;

/// The outcome of a search for the fewest steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FewestControl {
    /// It holds at `steps` and at no fewer. `lost_at` is a later N at which it was found to fail.
    Steps { steps: usize, criterion: Criterion, lost_at: Option<usize> },
    /// It fails at every N.
    Never(Obstacle),
    /// It fails up to so many steps, and is unknown beyond.
    Undecided { searched: usize },
}

/// Why no number of steps is enough.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// It fails through these steps, last by `criterion`, and by Cayley–Hamilton later steps only repeat that.
    Settled { steps: usize, criterion: Criterion },
    /// The system is positive, and a loop or the memory keeps a history's effect alive.
    Loop,
    /// In some direction that is needed, the inputs cannot push the end however many steps they have.
    Direction,
    /// Bounds on both sides leave a bounded set of end points.
    Bounded,
    /// Not every target is reached even from rest.
    Unreachable,
    /// Not every start is brought even to zero.
    NotToZero,
}

/// What is known of reachability from rest.
#[derive(Debug, Clone, Copy)]
pub struct FromRest<'a> {
    /// The ranks of R_1, R_2, …, as far as they are known.
    pub ranks: &'a [usize],
    /// Whether it is proved that no N reaches every target with inputs of any sign.
    pub is_never_full: bool,
    /// Whether the system is positive over the goal's steps.
    pub is_positive: bool,
}

/// The fewest steps to zero and to any target, for the goal's end and bounds. Its own N is searched at least.
pub fn fewest_control(
    plant: &Plant,
    goal: &Goal,
    rest: FromRest,
    budget: &Budget,
) -> [FewestControl; 2] {
    let positive_steps = match goal.bounds.min() {
        Some(_) => positive_steps(plant, goal.steps, rest.is_positive, budget),
        None => 0,
    };
    let search = ControlSearch {
        plant,
        goal,
        ranks: rest.ranks,
        ranges: Ranges::new(plant, goal.end, budget),
        settling: settling(plant, budget),
        positive_steps,
        budget,
    };
    let to_zero = search.to_zero();
    let from_any_start = match to_zero {
        _ if rest.is_never_full => FewestControl::Never(Obstacle::Unreachable),
        _ if search.question(goal, &[]).is_two_sided() => FewestControl::Never(Obstacle::Bounded),
        FewestControl::Never(_) => FewestControl::Never(Obstacle::NotToZero),
        FewestControl::Undecided { searched } if !goal.bounds.is_free() => {
            search.scan(searched, Aim::AnyTarget, None)
        }
        FewestControl::Steps { steps, .. } => search.scan(steps - 1, Aim::AnyTarget, None),
        FewestControl::Undecided { .. } => search.scan(0, Aim::AnyTarget, None),
    };
    [to_zero, from_any_start]
}

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Zero,
    AnyTarget,
}

/// The answer at one N.
struct Outcome {
    criterion: Criterion,
    /// Whether it rests on subspaces that settle, and not on a cone that may widen for ever.
    is_linear: bool,
}

struct ControlSearch<'a> {
    plant: &'a Plant,
    goal: &'a Goal,
    ranks: &'a [usize],
    ranges: Ranges<'a>,
    /// An N from which the subspaces only repeat, and their period.
    settling: Option<(usize, usize)>,
    /// The most steps over which starts and targets are nonnegative.
    positive_steps: usize,
    budget: &'a Budget,
}

impl<'a> ControlSearch<'a> {
    fn question<'q>(&'q self, goal: &'q Goal, normals: &'q [Vec<Integer>]) -> Question<'q> {
        Question {
            plant: self.plant,
            goal,
            normals,
            is_positive: goal.steps <= self.positive_steps,
            budget: self.budget,
        }
    }

    /// Whether no input can cancel anything, so that the history must fade by itself.
    fn needs_fading(&self, steps: usize) -> bool {
        steps <= self.positive_steps || self.question(self.goal, &[]).is_two_sided()
    }

    fn is_monotone(&self) -> bool {
        !self.plant.is_time_varying()
            && self.plant.order.is_none()
            && self.goal.bounds.contains(&Rational::ZERO)
    }

    fn to_zero(&self) -> FewestControl {
        if self.positive_steps > 0 && is_on_a_cycle(self.plant, self.goal.end) {
            let early = if self.plant.order.is_some() { MEMORY_STEPS } else { 0 };
            let fails = |steps| self.at(steps, Aim::Zero).is_ok_and(|it| !it.criterion.holds());
            if (1..=early).all(fails) {
                return FewestControl::Never(Obstacle::Loop);
            }
        }
        self.scan(0, Aim::Zero, Probe::new(&self.ranges.modular, self.goal.end))
    }

    /// Tests each N above `failed`.
    fn scan(&self, failed: usize, aim: Aim, mut probe: Option<Probe>) -> FewestControl {
        let settled = self.settling.map(|(from, period)| (from + period - 1).max(failed + period));
        let mut limit = self.plant.search_limit(self.goal.steps).max(settled.unwrap_or(0));
        let (mut steps, mut linear_failures) = (failed, 0);
        while steps < limit {
            steps += 1;
            let outcome = match probe.as_mut().is_some_and(|probe| self.refutes(probe, steps)) {
                true => Ok(Outcome { criterion: Criterion::HistoryRemains, is_linear: true }),
                false => self.at(steps, aim),
            };
            let Ok(Outcome { criterion, is_linear }) = outcome else {
                return FewestControl::Undecided { searched: steps - 1 };
            };
            if criterion.holds() {
                return FewestControl::Steps {
                    steps,
                    criterion,
                    lost_at: self.lost_at(steps, aim),
                };
            }
            linear_failures = if is_linear { linear_failures + 1 } else { 0 };
            if Some(steps) == settled {
                if self.settling.is_some_and(|(_, period)| linear_failures >= period) {
                    return FewestControl::Never(Obstacle::Settled { steps, criterion });
                }
                match self.steps_for_the_cone(steps, aim) {
                    Ok(None) => return FewestControl::Never(Obstacle::Direction),
                    Ok(Some(enough)) => limit = limit.max(enough),
                    Err(_) => {}
                }
            }
        }
        FewestControl::Undecided { searched: steps }
    }

    /// The quick proof, modulo a prime, that a history remains at the next N.
    fn refutes(&self, probe: &mut Probe, steps: usize) -> bool {
        let rank = || self.known_rank(steps).unwrap_or_else(|| self.ranges.ceiling());
        probe.history_remains((!self.needs_fading(steps)).then(rank))
    }

    fn known_rank(&self, steps: usize) -> Option<usize> {
        let full = self.plant.dimension(self.goal.end);
        let stays_full = !self.plant.is_time_varying() && self.ranks.last() == Some(&full);
        self.ranks.get(steps - 1).copied().or(stays_full.then_some(full))
    }

    fn at(&self, steps: usize, aim: Aim) -> Result<Outcome, Halted> {
        let goal = Goal { steps, ..self.goal.clone() };
        let is_full = self.known_rank(steps).map(|rank| rank == self.plant.dimension(goal.end));
        if aim == Aim::AnyTarget && is_full == Some(false) {
            return Ok(Outcome { criterion: Criterion::RankShort, is_linear: true });
        }
        let needs_range =
            is_full != Some(true) && (aim == Aim::AnyTarget || !self.needs_fading(steps));
        let normals = if needs_range { self.ranges.at(steps)?.normals } else { Vec::new() };
        let question = self.question(&goal, &normals);
        if !goal.bounds.is_free()
            && !self.needs_fading(steps)
            && question.history_leaves_the_range()?
        {
            return Ok(Outcome { criterion: Criterion::HistoryRemains, is_linear: true });
        }
        let to_zero = question.zero();
        let criterion = if aim == Aim::Zero { to_zero } else { question.any_target(to_zero) }?;
        // Once the history has faded, so have the early inputs, and the cone widens no more.
        let is_linear = goal.bounds.is_free()
            || self.needs_fading(steps)
            || criterion == Criterion::RankShort
            || to_zero == Ok(Criterion::HistoryFades);
        Ok(Outcome { criterion, is_linear })
    }

    fn lost_at(&self, first: usize, aim: Aim) -> Option<usize> {
        let last =
            if self.is_monotone() { first } else { self.goal.steps.max(first + LOOKAHEAD_STEPS) };
        let mut later =
            (first + 1..=last).map_while(|steps| Some((steps, self.at(steps, aim).ok()?)));
        later.find(|(_, outcome)| !outcome.criterion.holds()).map(|(steps, _)| steps)
    }

    /// For constant matrices past the N at which they settle: the steps in which the inputs can push the end along all
    /// the directions that are needed. `None` if for one of them no number does.
    fn steps_for_the_cone(&self, steps: usize, aim: Aim) -> Result<Option<usize>, Halted> {
        if self.plant.is_time_varying() {
            return Err(Halted::Undefined);
        }
        let goal = Goal { steps, ..self.goal.clone() };
        let question = self.question(&goal, &[]);
        let basis = if aim == Aim::Zero { question.history_effects()? } else { question.units() };
        let (rest, mut enough) = (History::default(), steps);
        for vector in question.positive_basis(basis) {
            let target = Some(vector.into_iter().map(Rational::from).collect());
            let push = Goal { target, bounds: goal.bounds.recession_cone(), ..goal.clone() };
            match Task::new(self.plant, &rest, &push)
                .ok_or(Halted::Undefined)?
                .fewest_steps(self.budget)
            {
                Fewest::Never(_) => return Ok(None),
                Fewest::Steps(steps) | Fewest::AtMost(steps) => enough = enough.max(steps),
                Fewest::Undecided { .. } => {}
            }
        }
        Ok(Some(enough))
    }
}
