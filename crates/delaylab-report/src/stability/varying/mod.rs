//! Stability when the A_j depend on k: the monodromy matrix, limits and bounds.

pub(crate) mod keys;
mod reasons;
pub(super) mod working;

use delaylab::algebra::Spectrum;
use delaylab::stability::{self, Argument, Monodromy, VaryingFinding};
use delaylab::system::DiscreteSystem;
use delaylab::{Budget, OutOfBudget};

use super::evidence::{USUAL_DEGREE, listed, listed_sum_test, set_radius};
use super::keys::{Root, Stability};
use crate::effort::{Effort, share};
use crate::number::Number;
use keys::{Variation, VariationKind};

/// The most entries of the seasons, and of the monodromy matrix, that are listed.
const MOST_ENTRIES: usize = 2500;

pub(super) fn decide(
    system: &DiscreteSystem,
    is_rounded: bool,
    effort: &Effort,
    budget: &Budget,
) -> Stability {
    let base = Stability { variation: Some(Variation::default()), ..Stability::default() };
    let finding = match stability::time_varying(system, is_rounded, budget) {
        Ok(finding) => finding,
        Err(OutOfBudget) => return Stability { reason: reasons::TOO_LONG.to_owned(), ..base },
    };
    let mut variation = Variation { kind: kind(&finding, system.start()), ..Variation::default() };
    let mut stability = Stability {
        verdict: finding.stable.into(),
        reason: reasons::of(&finding, system),
        approximate: finding.argument == Argument::FractionalLimit { is_counted: true },
        sum_test: finding.bound.as_ref().map(listed_sum_test),
        ..base
    };
    if let Some(monodromy) = &finding.monodromy {
        list(&mut stability, &mut variation, monodromy, effort);
    }
    Stability { behaviour: finding.behaviour.map(listed), variation: Some(variation), ..stability }
}

fn kind(finding: &VaryingFinding, start: i64) -> VariationKind {
    match (finding.argument, &finding.monodromy) {
        (Argument::UpperBound | Argument::PeriodicBound, _) => VariationKind::BoundedAbove,
        (Argument::FractionalLimit { .. }, _) => VariationKind::Settling,
        (_, Some(monodromy)) if monodromy.is_limit => VariationKind::Settling,
        (_, Some(monodromy)) if monodromy.from == start => VariationKind::Periodic,
        (_, Some(_)) => VariationKind::EventuallyPeriodic,
        (Argument::LowerBound, None) => VariationKind::BoundedBelow,
        (_, None) => VariationKind::Other,
    }
}

fn list(
    stability: &mut Stability,
    variation: &mut Variation,
    monodromy: &Monodromy,
    effort: &Effort,
) {
    let Monodromy { seasons, product, finding, .. } = monodromy;
    (stability.period, variation.from) = (Some(seasons.len()), Some(monodromy.from));
    if seasons.len() * seasons[0][0].rows() * product.rows() <= MOST_ENTRIES {
        variation.seasons = seasons.iter().map(|a| a.iter().map(Number::table).collect()).collect();
    }
    if product.entries().len() <= MOST_ENTRIES {
        variation.monodromy = Number::table(product);
    }
    let is_long = product.rows() > USUAL_DEGREE && !effort.full && finding.characteristic.is_none();
    if is_long || effort.is_brief {
        return;
    }
    let characteristic = finding.characteristic.clone().or_else(|| {
        let matrices = std::slice::from_ref(product);
        effort
            .within(share::CHARACTERISTIC, |budget| stability::characteristic(matrices, budget))
            .ok()
    });
    let Some(characteristic) = characteristic else { return };
    variation.characteristic = Number::coefficients(&characteristic);
    let spectrum = finding.spectrum.clone().or_else(|| {
        effort.within(share::ROOTS, |budget| Spectrum::new(&characteristic, budget)).ok()
    });
    if let Some(spectrum) = spectrum {
        stability.multipliers = spectrum.roots().iter().map(Root::from).collect();
        // The radius is kept on the side of 1 that was proved of this matrix, whatever the system does.
        stability.behaviour = finding.behaviour.map(listed);
        set_radius(stability, &spectrum.radius());
    }
}
