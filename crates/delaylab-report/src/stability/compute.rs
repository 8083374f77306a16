//! Chooses the test of stability for each kind of system, and adds the listings.

use delaylab::algebra::{Matrix, Rational};
use delaylab::stability;
use delaylab::system::{DiscreteSystem, ImpulseMatrix};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Checked, Model};

use super::evidence::{USUAL_DEGREE, described, list_polynomial, listed, set_radius, undecided};
use super::keys::{Behaviour, Criterion, Stability};
use super::reasons::{self, Subject};
use super::{continuous, interval, side_by_side};
use crate::effort::{Effort, share};
use crate::report::Report;

/// The highest degree of d(z) whose listings come with the verdict.
const AT_ONCE_DEGREE: usize = 24;

pub(super) fn verdict(checked: &Checked, report: &mut Report, effort: &Effort) {
    let recurrence = recurrence(&checked.model);
    let mut stability = effort.within(share::STABILITY, |budget| {
        decide(checked, recurrence.as_deref(), effort, budget).unwrap_or_else(|OutOfBudget| {
            undecided("The numbers are too long for the exact tests to end in time, and no quicker proof was found.")
        })
    });
    if let Some(a) = recurrence.filter(|a| degree(a) <= AT_ONCE_DEGREE && !effort.is_brief) {
        complete(&mut stability, &a, checked, effort);
    }
    report.stability = Some(stability);
}

pub(super) fn details(checked: &Checked, report: &mut Report, effort: &Effort) {
    let Some(stability) = &mut report.stability else { return };
    match recurrence(&checked.model) {
        Some(a) if degree(&a) > AT_ONCE_DEGREE => complete(stability, &a, checked, effort),
        None if !matches!(checked.model, Model::Transfer(_)) => return,
        _ => {}
    }
    let is_positive = !stability.tests.is_empty();
    let has_no_pole = stability.characteristic.len() == 1;
    let missing = [
        ("characteristic", stability.characteristic.is_empty()),
        ("shifted", stability.shifted.is_empty()),
        ("roots", stability.roots.is_empty() && !has_no_pole),
        ("spectral_radius", stability.spectral_radius.is_none()),
        ("tests", is_positive && stability.tests.len() < side_by_side::COUNT),
    ];
    let keys = missing.iter().filter(|part| part.1).map(|(key, _)| format!("stability.{key}"));
    report.leave_out(effort, keys);
}

/// The A_j of x(k+1) = Σ A_j x(k−j), for the systems that are of this form; of a family, its upper corner.
fn recurrence(model: &Model) -> Option<Vec<Matrix>> {
    match model {
        Model::Interval(family) => Some(family.upper().to_vec()),
        Model::Discrete(system) if system.order().is_none_or(Rational::is_one) => {
            let mut a = constant_a(system)?;
            if system.order().is_some() {
                a[0] = &a[0] + &Matrix::identity(a[0].rows());
            }
            Some(a)
        }
        Model::Discrete(_)
        | Model::Transfer(_)
        | Model::Impulse(_)
        | Model::Continuous(_)
        | Model::ContinuousTransfer(_)
        | _ => None,
    }
}

fn constant_a(system: &DiscreteSystem) -> Option<Vec<Matrix>> {
    system.matrices().a().iter().map(|a| a.constant().cloned()).collect()
}

fn has_rounded_a(checked: &Checked) -> bool {
    checked.rounded.iter().any(|place| place.key.starts_with("system.A"))
}

fn degree(a: &[Matrix]) -> usize {
    a[0].rows() * a.len()
}

fn decide(
    checked: &Checked,
    recurrence: Option<&[Matrix]>,
    effort: &Effort,
    budget: &Budget,
) -> Result<Stability, OutOfBudget> {
    if let Some(stability) = continuous::compute::decide(checked, effort, budget) {
        return Ok(stability);
    }
    let (finding, subject, otherwise) = match (&checked.model, recurrence) {
        (Model::Interval(family), _) => return interval::decide(family, effort, budget),
        (Model::Impulse(impulse), _) => return Ok(of_impulse(impulse)),
        (Model::Discrete(system), Some(a)) => {
            let subject =
                if system.order().is_some() { Subject::OrderOne } else { Subject::Discrete };
            (Some(stability::discrete(a, budget)?), subject, "")
        }
        (Model::Discrete(system), None) => match (constant_a(system), system.order()) {
            (Some(a), Some(order)) => {
                let subject =
                    if *order > Rational::ONE { Subject::HighOrder } else { Subject::Fractional };
                (stability::fractional(&a, order, budget)?, subject, reasons::TOO_CLOSE)
            }
            _ => return Ok(super::varying::decide(system, has_rounded_a(checked), effort, budget)),
        },
        (Model::Transfer(t), _) => (Some(stability::transfer(t, budget)?), Subject::Transfer, ""),
        _ => return Ok(undecided("No test of stability is known for this kind of system.")),
    };
    Ok(finding.map_or_else(|| undecided(otherwise), |finding| described(finding, subject, effort)))
}

fn of_impulse(impulse: &ImpulseMatrix) -> Stability {
    let behaviour = stability::impulse(impulse).map(listed);
    let reason = match behaviour {
        _ if impulse.then().constant().is_some_and(Matrix::is_zero) => {
            "The impulse response is zero after its listed terms."
        }
        Some(Behaviour::Decays) => {
            "The impulse response dies out: each formula for g(k) tends to zero."
        }
        Some(Behaviour::Bounded) => {
            "The impulse response stays bounded, but an entry of g(k) does not tend to zero."
        }
        Some(Behaviour::Grows) => "An entry of g(k) grows exponentially.",
        Some(_) => "An entry of g(k) grows like a power of k.",
        None => {
            "The form of g(k) does not show whether it is defined for every k and tends to zero."
        }
    };
    let verdict = behaviour.map(|found| found == Behaviour::Decays).into();
    Stability { verdict, behaviour, ..undecided(reason) }
}

/// Adds whichever listings about a recurrence the verdict did not need.
fn complete(stability: &mut Stability, a: &[Matrix], checked: &Checked, effort: &Effort) {
    let is_listed = effort.full || degree(a) <= USUAL_DEGREE;
    let is_positive = a.iter().all(Matrix::is_nonnegative);
    let share = if effort.full { share::CHARACTERISTIC_IN_FULL } else { share::CHARACTERISTIC };
    let mut shifted = None;
    if stability.roots.is_empty()
        && (is_listed || !is_positive)
        && let Ok(characteristic) =
            effort.within(share, |budget| stability::characteristic(a, budget))
    {
        shifted = list_polynomial(stability, &characteristic, None, effort);
    }
    if is_positive
        && stability.spectral_radius.is_none()
        && let Ok(radius) =
            effort.within(share::ROOTS, |budget| stability::positive_radius(a, budget))
    {
        set_radius(stability, &radius);
    }
    if stability.criterion == Some(Criterion::Sum) && stability.sum_test.is_some() {
        let is_order_one = matches!(&checked.model, Model::Discrete(it) if it.order().is_some());
        let names = if is_order_one { side_by_side::ORDER_ONE } else { side_by_side::NO_ORDER };
        stability.tests =
            side_by_side::tests(stability, (a, names), shifted.as_ref(), is_listed, effort);
    }
    if let Model::Interval(family) = &checked.model {
        interval::complete(stability, family, checked, effort);
    }
}
