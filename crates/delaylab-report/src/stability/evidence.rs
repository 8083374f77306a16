//! The core's evidence on stability, as keys of the report.

use delaylab::algebra::{Polynomial, Rational, Spectrum};
use delaylab::stability::{self, Counting, Evidence, Finding};

use super::continuous;
use super::keys::{Behaviour, Criterion, Root, Stability, SumTest};
use super::reasons::{self, Subject};
use crate::effort::{Effort, share};
use crate::number::Number;

/// The highest degree of d(z) that is listed without the full report.
pub(super) const USUAL_DEGREE: usize = 100;

pub(super) fn undecided(reason: &str) -> Stability {
    Stability { reason: reason.to_owned(), ..Stability::default() }
}

pub(super) fn listed(behaviour: stability::Behaviour) -> Behaviour {
    match behaviour {
        stability::Behaviour::Decays => Behaviour::Decays,
        stability::Behaviour::Bounded => Behaviour::Bounded,
        stability::Behaviour::GrowsPolynomially => Behaviour::GrowsPolynomially,
        stability::Behaviour::Grows => Behaviour::Grows,
        stability::Behaviour::Marginal | _ => Behaviour::Marginal,
    }
}

pub(super) fn listed_sum_test(test: &stability::SumTest) -> SumTest {
    SumTest {
        sum: Number::table(&test.sum),
        level: test.level,
        minors: Number::list(&test.minors),
        witness: Number::list(&test.witness),
        image: Number::list(&test.image),
    }
}

/// The verdict, its reason and its evidence.
pub(super) fn described(finding: Finding, subject: Subject, effort: &Effort) -> Stability {
    let is_continuous = matches!(subject, Subject::Continuous | Subject::ContinuousTransfer);
    let own_reason = is_continuous.then(|| continuous::reasons::of(&finding, subject)).flatten();
    let mut stability = Stability {
        verdict: finding.stable.into(),
        reason: own_reason.unwrap_or_else(|| reasons::of(&finding, subject)),
        behaviour: finding.behaviour.map(listed),
        ..Stability::default()
    };
    stability.criterion = Some(match &finding.evidence {
        Evidence::Sum(_) => Criterion::Sum,
        Evidence::Comparison(_) => Criterion::Comparison,
        Evidence::Count(count) => match count.method {
            Counting::Needless | Counting::RouthHurwitz => Criterion::RouthHurwitz,
            Counting::SchurCohn => Criterion::SchurCohn,
            Counting::Crossings => Criterion::Crossings,
            Counting::ArgumentPrinciple | _ => Criterion::ArgumentPrinciple,
        },
        Evidence::Chain => Criterion::Chain,
        Evidence::Entries if is_continuous => Criterion::ArgumentPrinciple,
        Evidence::SchurCohn(_) | Evidence::Entries => Criterion::SchurCohn,
        Evidence::Mirror(_) => Criterion::Mirror,
        Evidence::Response(_) => Criterion::Response,
        Evidence::RealZero(_) => Criterion::RealZero,
        Evidence::Winding(_) => Criterion::Winding,
        Evidence::Discs | Evidence::Sign(_) | _ => Criterion::RootDiscs,
    });
    match &finding.evidence {
        Evidence::Sum(test) | Evidence::Comparison(test) => {
            stability.sum_test = Some(listed_sum_test(test));
        }
        Evidence::SchurCohn(ratios) => stability.reflections = Number::list(ratios),
        Evidence::Winding(zeros) => {
            (stability.approximate, stability.zeros_outside) = (true, Some(*zeros))
        }
        Evidence::Count(count) => {
            stability.roots_right =
                count.right.clone().map(|right| Number::from(&Rational::from(right)));
        }
        Evidence::Chain
        | Evidence::Discs
        | Evidence::Sign(_)
        | Evidence::Entries
        | Evidence::Mirror(_)
        | Evidence::Response(_)
        | Evidence::RealZero(_)
        | _ => {}
    }
    stability.circle_factor =
        finding.circle_factor.as_ref().map(Number::coefficients).unwrap_or_default();
    if let Some(characteristic) = finding.characteristic.as_ref().filter(|_| !effort.is_brief) {
        list_polynomial(&mut stability, characteristic, finding.spectrum, effort);
    }
    stability
}

/// Lists the roots of d(z), and unless they are long d(z) and d(z+1), which is returned.
pub(super) fn list_polynomial(
    stability: &mut Stability,
    characteristic: &Polynomial,
    spectrum: Option<Spectrum>,
    effort: &Effort,
) -> Option<Polynomial> {
    if let Some(spectrum) = spectrum.or_else(|| {
        effort.within(share::ROOTS, |budget| Spectrum::new(characteristic, budget)).ok()
    }) {
        stability.roots = spectrum.roots().iter().map(Root::from).collect();
        set_radius(stability, &spectrum.radius());
    }
    if !effort.full && characteristic.degree() > Some(USUAL_DEGREE) {
        return None;
    }
    stability.characteristic = Number::coefficients(characteristic);
    let shifted = effort
        .within(share::FURTHER_STABILITY_TEST, |budget| {
            characteristic.shifted(&Rational::ONE, budget)
        })
        .ok()?;
    stability.shifted = Number::coefficients(&shifted);
    Some(shifted)
}

/// Keeps the rounded radius on the side of 1 that was proved.
pub(super) fn set_radius(stability: &mut Stability, radius: &Rational) {
    stability.spectral_radius = Some(match (significant(radius), stability.behaviour) {
        (Number::Approximate(radius), Some(behaviour)) => Number::Approximate(match behaviour {
            Behaviour::Decays => radius.min(1.0),
            Behaviour::Grows => radius.max(1.0),
            Behaviour::Bounded | Behaviour::Marginal | Behaviour::GrowsPolynomially => 1.0,
        }),
        (radius, _) => radius,
    });
}

/// Rounded to twelve digits, which hides the noise in a value such as 0.5.
pub(super) fn significant(value: &Rational) -> Number {
    match Number::rounded(value) {
        Number::Approximate(float) => {
            Number::Approximate(format!("{float:.11e}").parse().unwrap_or(float))
        }
        other @ (Number::Exact(_) | Number::Huge(_)) => other,
    }
}
