//! Stability for every kind of system, as a report.

mod interval;
mod reasons;
mod side_by_side;

use delaylab::algebra::{Matrix, Polynomial, Rational, Spectrum};
use delaylab::stability::{self, Evidence, Finding};
use delaylab::system::{DiscreteSystem, ImpulseMatrix};
use delaylab::{Budget, OutOfBudget};

use super::Effort;
use crate::report::{Behaviour, Criterion, Number, Root, Stability, SumTest};
use crate::{Checked, Model, Report};
use reasons::Subject;

/// The highest degree of d(z) whose listings come with the verdict, and that without the full report.
const AT_ONCE_DEGREE: usize = 24;
const USUAL_DEGREE: usize = 100;

pub(super) fn verdict(checked: &Checked, report: &mut Report, effort: &Effort) {
    let recurrence = recurrence(&checked.model);
    let mut stability = effort.within(2.0, |budget| {
        decide(&checked.model, recurrence.as_deref(), effort, budget).unwrap_or_else(|OutOfBudget| {
            undecided("Undecided: the numbers are too long for the exact tests to end in time, and no quicker proof was found.")
        })
    });
    if let Some(a) = recurrence.filter(|a| degree(a) <= AT_ONCE_DEGREE) {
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
    if effort.full { &mut report.omitted } else { &mut report.deferred }.extend(keys);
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
        _ => None,
    }
}

fn constant_a(system: &DiscreteSystem) -> Option<Vec<Matrix>> {
    system.matrices().a().iter().map(|a| a.constant().cloned()).collect()
}

fn degree(a: &[Matrix]) -> usize {
    a[0].rows() * a.len()
}

fn undecided(reason: &str) -> Stability {
    Stability { reason: reason.to_owned(), ..Stability::default() }
}

fn decide(
    model: &Model,
    recurrence: Option<&[Matrix]>,
    effort: &Effort,
    budget: &Budget,
) -> Result<Stability, OutOfBudget> {
    let (finding, subject, otherwise) = match (model, recurrence) {
        (Model::Interval(family), _) => return interval::decide(family, effort, budget),
        (Model::Impulse(impulse), _) => return Ok(of_impulse(impulse)),
        (Model::Discrete(system), Some(a)) => {
            let subject =
                if system.order().is_some() { Subject::OrderOne } else { Subject::Discrete };
            (Some(stability::discrete(a, budget)?), subject, "")
        }
        (Model::Discrete(system), None) => match (constant_a(system), system.order()) {
            (Some(a), Some(order)) => {
                (stability::fractional(&a, order, budget)?, Subject::Fractional, reasons::TOO_CLOSE)
            }
            _ => return Ok(undecided(reasons::TIME_VARYING)),
        },
        (Model::Continuous(system), _) => (
            stability::continuous(system.matrices().a(), budget)?,
            Subject::Continuous,
            reasons::NOT_METZLER,
        ),
        (Model::Transfer(t), _) => (Some(stability::transfer(t, budget)?), Subject::Transfer, ""),
        (Model::ContinuousTransfer(t), _) => {
            let subject = Subject::ContinuousTransfer { may_cancel: t.numerator().degrees().1 > 0 };
            (stability::continuous_transfer(t, budget)?, subject, reasons::DEPENDS_ON_DELAY)
        }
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
            "Undecided: the form of g(k) does not show whether it is defined for every k and tends to zero."
        }
    };
    let verdict = behaviour.map(|found| found == Behaviour::Decays).into();
    Stability { verdict, behaviour, ..undecided(reason) }
}

fn listed(behaviour: stability::Behaviour) -> Behaviour {
    match behaviour {
        stability::Behaviour::Decays => Behaviour::Decays,
        stability::Behaviour::Bounded => Behaviour::Bounded,
        stability::Behaviour::GrowsPolynomially => Behaviour::GrowsPolynomially,
        stability::Behaviour::Grows => Behaviour::Grows,
        _ => Behaviour::Marginal,
    }
}

/// The verdict, its reason and its evidence.
fn described(finding: Finding, subject: Subject, effort: &Effort) -> Stability {
    let mut stability = Stability {
        verdict: finding.stable.into(),
        reason: reasons::of(&finding, subject),
        behaviour: finding.behaviour.map(listed),
        ..Stability::default()
    };
    stability.criterion = Some(match &finding.evidence {
        Evidence::Sum(_) => Criterion::Sum,
        Evidence::Comparison(_) => Criterion::Comparison,
        Evidence::SchurCohn(_) | Evidence::Entries => Criterion::SchurCohn,
        Evidence::Mirror(_) => Criterion::Mirror,
        Evidence::Response(_) => Criterion::Response,
        Evidence::RealZero(_) => Criterion::RealZero,
        Evidence::Winding(_) => Criterion::Winding,
        _ => Criterion::RootDiscs,
    });
    // Their evidence is about another polynomial than the one that the report lists.
    match subject {
        Subject::ContinuousTransfer { .. } => return stability,
        Subject::LowerCorner => return Stability { behaviour: None, ..stability },
        _ => {}
    }
    match &finding.evidence {
        Evidence::Sum(test) | Evidence::Comparison(test) => {
            stability.sum_test = Some(SumTest {
                sum: Number::table(&test.sum),
                level: test.level,
                minors: Number::list(&test.minors),
                witness: Number::list(&test.witness),
                image: Number::list(&test.image),
            });
        }
        Evidence::SchurCohn(ratios) => stability.reflections = Number::list(ratios),
        Evidence::Winding(zeros) => {
            (stability.approximate, stability.zeros_outside) = (true, Some(*zeros))
        }
        _ => {}
    }
    stability.circle_factor =
        finding.circle_factor.as_ref().map(Number::coefficients).unwrap_or_default();
    if let Some(characteristic) = &finding.characteristic {
        list_polynomial(&mut stability, characteristic, finding.spectrum, effort);
    }
    stability
}

/// Adds whichever listings about a recurrence the verdict did not need.
fn complete(stability: &mut Stability, a: &[Matrix], checked: &Checked, effort: &Effort) {
    let is_listed = effort.full || degree(a) <= USUAL_DEGREE;
    let is_positive = a.iter().all(Matrix::is_nonnegative);
    let (mut shifted, share) = (None, if effort.full { 5.0 } else { 1.5 });
    if stability.roots.is_empty()
        && (is_listed || !is_positive)
        && let Ok(characteristic) =
            effort.within(share, |budget| stability::characteristic(a, budget))
    {
        shifted = list_polynomial(stability, &characteristic, None, effort);
    }
    if is_positive
        && stability.spectral_radius.is_none()
        && let Ok(radius) = effort.within(1.0, |budget| stability::positive_radius(a, budget))
    {
        set_radius(stability, &radius);
    }
    if stability.criterion == Some(Criterion::Sum) && stability.sum_test.is_some() {
        stability.tests = side_by_side::tests(stability, a, shifted.as_ref(), is_listed, effort);
    }
    if let Model::Interval(family) = &checked.model {
        interval::complete(stability, family, checked, effort);
    }
}

/// Lists the roots of d(z), and unless they are long d(z) and d(z+1), which is returned.
fn list_polynomial(
    stability: &mut Stability,
    characteristic: &Polynomial,
    spectrum: Option<Spectrum>,
    effort: &Effort,
) -> Option<Polynomial> {
    if let Some(spectrum) =
        spectrum.or_else(|| effort.within(1.0, |budget| Spectrum::new(characteristic, budget)).ok())
    {
        stability.roots = spectrum.roots().iter().map(Root::from).collect();
        set_radius(stability, &spectrum.radius());
    }
    if !effort.full && characteristic.degree() > Some(USUAL_DEGREE) {
        return None;
    }
    stability.characteristic = Number::coefficients(characteristic);
    let shifted =
        effort.within(0.5, |budget| characteristic.shifted(&Rational::ONE, budget)).ok()?;
    stability.shifted = Number::coefficients(&shifted);
    Some(shifted)
}

/// Keeps the rounded radius on the side of 1 that was proved.
fn set_radius(stability: &mut Stability, radius: &Rational) {
    stability.spectral_radius = Some(match (significant(radius), stability.behaviour) {
        (Number::Approximate(radius), Some(behaviour)) => Number::Approximate(match behaviour {
            Behaviour::Decays => radius.min(1.0),
            Behaviour::Grows => radius.max(1.0),
            _ => 1.0,
        }),
        (radius, _) => radius,
    });
}

/// Rounded to twelve digits, which hides the noise in a value such as 0.5.
fn significant(value: &Rational) -> Number {
    match Number::rounded(value) {
        Number::Approximate(float) => {
            Number::Approximate(format!("{float:.11e}").parse().unwrap_or(float))
        }
        huge => huge,
    }
}
