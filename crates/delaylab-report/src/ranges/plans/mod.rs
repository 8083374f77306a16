//! For each property, what theory says of where its verdict can turn.

mod plan;
mod positive;
mod rank;
mod signs;
mod stable;
mod steering_map;

use delaylab::{Budget, OutOfBudget};

use super::formulas::Formulas;
use super::keys::Property;
pub(super) use plan::{AtBorder, Condition, Plan};

pub(super) fn plan(
    property: Property,
    formulas: &mut Formulas,
    budget: &Budget,
) -> Result<Plan, OutOfBudget> {
    let found = match property {
        Property::Positive => positive::plan(formulas, budget),
        Property::Stable => stable::plan(formulas, budget),
        Property::Reachable => rank::reachable(formulas, budget),
        Property::Controllable => rank::controllable(formulas, budget),
    };
    let mut plan = found?.unwrap_or_else(Plan::scan);
    // An entry may have a pole at an instant that the check does not look at.
    let poles = std::mem::take(&mut formulas.dependence.notes.restrictions);
    plan.conditions.extend(poles.into_iter().map(|(divisor, _)| Condition::other(divisor)));
    Ok(plan)
}
