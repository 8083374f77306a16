//! Stability when the A_j depend on k: does the motion from every history at the starting instant die out?
//!
//! With Ā(k) the block companion matrix, that asks whether Ā(k) ⋯ Ā(start) tends to zero. Every argument rests on
//! the form of the entries, never on their first values alone.

mod coefficients;
mod companion;
mod finding;
mod positive;
mod subspace;
mod volume;

use super::finding::{Evidence, Finding};
use super::fractional::fractional;
use super::sum;
use crate::algebra::{Matrix, Rational};
use crate::behaviour::Behaviour;
use crate::settings::varying as settings;
use crate::system::DiscreteSystem;
use crate::{Budget, OutOfBudget};
use coefficients::{Coefficients, modulus};
pub use finding::{Argument, Cell, Monodromy, VaryingFinding};
use subspace::Subspace;

/// The stability of a system whose A_j depend on k, from its starting instant.
///
/// With `is_rounded` the entries are only near the true ones, so no argument is used that needs a value not to be zero.
pub fn time_varying(
    system: &DiscreteSystem,
    is_rounded: bool,
    budget: &Budget,
) -> Result<VaryingFinding, OutOfBudget> {
    let coefficients = match Coefficients::of(system, budget)? {
        Ok(coefficients) => coefficients,
        Err(argument) => return Ok(VaryingFinding::undecided(argument)),
    };
    match system.order().filter(|order| !order.is_one()) {
        Some(order) => with_memory(&coefficients, order, budget),
        None => Tests { coefficients: &coefficients, is_rounded, budget }.run(),
    }
}

struct Tests<'a> {
    coefficients: &'a Coefficients<'a>,
    is_rounded: bool,
    budget: &'a Budget,
}

impl Tests<'_> {
    fn run(&self) -> Result<VaryingFinding, OutOfBudget> {
        let limit = self.budget.with_share(settings::MONODROMY_SHARE, |share| self.limit(share));
        let monodromy = limit.clone().unwrap_or_default();
        let decided = monodromy
            .as_ref()
            .and_then(|monodromy| self.by_monodromy(monodromy))
            .or_else(|| monodromy.is_none().then(|| self.by_upper_bound()).flatten())
            .or_else(|| self.by_signs_and_zeros(monodromy.as_ref()))
            .or_else(|| by_lower_bound(self.coefficients, 1, self.budget))
            .or_else(|| self.by_classes());
        let finding = match decided {
            Some(finding) => finding,
            None => VaryingFinding::undecided(match limit? {
                Some(limit) if limit.grows() => Argument::UnstableLimit,
                Some(_) => Argument::MarginalLimit,
                None => Argument::NoLimit,
            }),
        };
        Ok(VaryingFinding { monodromy: finding.monodromy.or(monodromy), ..finding })
    }

    /// The periodic system that the entries are, become, or tend to.
    fn limit(&self, budget: &Budget) -> Result<Option<Monodromy>, OutOfBudget> {
        let periodic_from = self.coefficients.periodic_from();
        let from = periodic_from.unwrap_or(self.coefficients.start);
        let Some(seasons) = self.coefficients.limits(from, budget)? else { return Ok(None) };
        Ok(Some(Monodromy {
            is_limit: periodic_from.is_none(),
            ..companion::monodromy(seasons, from, budget)?
        }))
    }

    fn by_monodromy(&self, monodromy: &Monodromy) -> Option<VaryingFinding> {
        let Finding { stable, behaviour, .. } = monodromy.finding;
        if !monodromy.is_limit && monodromy.from == self.coefficients.start {
            return Some(VaryingFinding::decided(stable, behaviour, Argument::Periodic));
        }
        if stable {
            return Some(VaryingFinding::stable(Argument::StableLimit));
        }
        if monodromy.is_limit || self.is_rounded {
            return None;
        }
        let restricted = self.budget.with_share(settings::FURTHER_SHARE, |share| {
            let (_, survivors) = self.survivors(monodromy.from, share).ok()?;
            survivors.stability_under(&monodromy.product, share).ok()
        });
        let (stable, behaviour) = restricted?;
        Some(VaryingFinding::decided(stable, behaviour, Argument::Survivors))
    }

    /// The stacked states that some history leads to at the instant `until`, or the earlier one at which none is left.
    fn survivors(&self, until: i64, budget: &Budget) -> Result<(i64, Subspace), OutOfBudget> {
        let (mut k, size) = (self.coefficients.start, self.coefficients.stacked_size());
        if until - k > settings::MOST_EARLY_STEPS {
            return Err(OutOfBudget);
        }
        let mut space = Subspace::of_coordinates(size, 0..size, budget)?;
        while k < until && !space.is_zero() {
            let step = self.coefficients.at(k, budget)?;
            space =
                Subspace::of_columns(&companion::advance(&step, &space.basis(), budget)?, budget)?;
            k += 1;
        }
        Ok((k, space))
    }

    fn by_upper_bound(&self) -> Option<VaryingFinding> {
        let bounds = self.coefficients.late_moduli()?;
        let constant = self.attempt(|share| sum::comparison(&bounds, 1, share));
        if let Some(finding) = constant {
            return Some(VaryingFinding::bounded(Argument::UpperBound, finding));
        }
        let start = self.coefficients.start;
        let monodromy = self.attempt(|share| {
            let seasons = self.coefficients.seasons(start, modulus, share).ok()??;
            companion::monodromy(seasons, start, share).ok().filter(|it| it.finding.stable)
        })?;
        let monodromy = Some(Monodromy { is_limit: true, ..monodromy });
        Some(VaryingFinding { monodromy, ..VaryingFinding::stable(Argument::PeriodicBound) })
    }

    /// The arguments that must know at which instants something is exactly zero.
    fn by_signs_and_zeros(&self, limit: Option<&Monodromy>) -> Option<VaryingFinding> {
        if self.is_rounded {
            return None;
        }
        let coefficients = self.coefficients;
        let growing = limit.filter(|limit| limit.grows());
        self.attempt(|share| volume::decide(coefficients, growing.is_some(), share).ok()?)
            .or_else(|| self.attempt(|share| positive::growth(coefficients, growing?, share)))
            .or_else(|| self.attempt(|share| self.extinction(share)))
    }

    /// From a history that is zero outside a class, the states that feed it stay zero, so it moves as if it were alone.
    fn by_classes(&self) -> Option<VaryingFinding> {
        let mut classes = self.coefficients.classes();
        classes.retain(|class| class.len() < self.coefficients.states());
        classes.into_iter().find_map(|class| {
            let coefficients = &self.coefficients.restricted(&class);
            let alone =
                self.attempt(|budget| Tests { coefficients, budget, ..*self }.run().ok())?;
            let behaviour = alone.behaviour.filter(|&it| it == Behaviour::Grows);
            (alone.stable == Some(false)).then(|| VaryingFinding {
                class,
                ..VaryingFinding::decided(false, behaviour, Argument::Class)
            })
        })
    }

    fn extinction(&self, budget: &Budget) -> Option<VaryingFinding> {
        let coefficients = self.coefficients;
        let steps = settings::EXTINCTION_STEPS + coefficients.stacked_size() as i64;
        let (at, left) = self.survivors(coefficients.start + steps, budget).ok()?;
        left.is_zero().then(|| VaryingFinding::stable(Argument::Extinct(at)))
    }

    fn attempt<T>(&self, work: impl FnOnce(&Budget) -> Option<T>) -> Option<T> {
        self.budget.with_share(settings::FURTHER_SHARE, |share| {
            share.with_at_most(settings::FURTHER_WORK, work)
        })
    }
}

/// No, if the entries never fall below those of a positive system that is not stable. `level` is that of the n×n test.
fn by_lower_bound(
    coefficients: &Coefficients,
    level: u8,
    budget: &Budget,
) -> Option<VaryingFinding> {
    let bounds = coefficients.nonnegative_minima()?;
    let finding = sum::positive(&coefficients.without_order(bounds), level, budget).ok()?;
    let grows = finding.behaviour == Some(Behaviour::Grows);
    // With a memory, the motions of a system on the boundary may still die out.
    (grows || (level == 1 && !finding.stable)).then(|| VaryingFinding {
        behaviour: grows.then_some(Behaviour::Grows),
        ..VaryingFinding::bounded(Argument::LowerBound, finding)
    })
}

/// The transition matrices of a stable fractional system are summable, so a perturbation that dies out leaves it stable.
/// Below order 1 the memory's weights are positive and sum to 1, so positive systems bound it from both sides.
fn with_memory(
    coefficients: &Coefficients,
    order: &Rational,
    budget: &Budget,
) -> Result<VaryingFinding, OutOfBudget> {
    if *order < Rational::ONE {
        let upper = coefficients
            .late_moduli()
            .and_then(|bounds| sum::comparison(&coefficients.without_order(bounds), 0, budget));
        let bounded = upper.map(|finding| VaryingFinding::bounded(Argument::UpperBound, finding));
        if let Some(finding) = bounded.or_else(|| by_lower_bound(coefficients, 0, budget)) {
            return Ok(finding);
        }
    }
    let limits = coefficients.limits(coefficients.start, budget)?;
    let Some(Ok([limit])) = limits.map(<[Vec<Matrix>; 1]>::try_from) else {
        return Ok(VaryingFinding::undecided(Argument::Memory));
    };
    Ok(match fractional(&coefficients.without_order(limit), order, budget)? {
        Some(Finding { stable: true, evidence, .. }) => {
            let is_counted = matches!(evidence, Evidence::Winding(_));
            VaryingFinding::stable(Argument::FractionalLimit { is_counted })
        }
        Some(_) | None => VaryingFinding::undecided(Argument::Memory),
    })
}
