//! Interval families: the robust verdict, the margin and the envelope.

use delaylab::algebra::{Matrix, Rational};
use delaylab::stability::{self, Corner};
use delaylab::system::IntervalFamily;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::Checked;

use super::evidence::{described, list_polynomial, significant, undecided};
use super::keys::{Behaviour, Envelope, Margin, Member, Stability};
use super::reasons::Subject;
use crate::effort::{Effort, share};
use crate::number::Number;
use crate::wording::{count, unconfirmed_after};

/// The steps of the envelope when there is no goal, for each matrix A_j and in all.
const STEPS_PER_DELAY: usize = 10;
const FEWEST_STEPS: usize = 30;

fn is_nonnegative(family: &IntervalFamily) -> bool {
    family.lower().iter().all(Matrix::is_nonnegative)
}

pub(super) fn decide(
    family: &IntervalFamily,
    effort: &Effort,
    budget: &Budget,
) -> Result<Stability, OutOfBudget> {
    let Some((finding, corner)) = stability::family(family, budget)? else {
        return Ok(undecided(
            "A lower bound is negative, which is outside Kaczorek's theorem. Both corners are stable, and a search found no member that is not, but nothing proves that there is none.",
        ));
    };
    if let Some(member) = finding.member.clone() {
        return Ok(refuted_by(&member, described(finding, Subject::Member, effort), effort));
    }
    let subject = match corner {
        None => Subject::Moduli,
        Some(Corner::Lower) => {
            let found = described(finding, Subject::LowerCorner, effort);
            return Ok(refuted_by(family.lower(), found, effort));
        }
        Some(Corner::Upper) if finding.stable || is_nonnegative(family) => Subject::Family,
        Some(Corner::Upper) => Subject::UpperCorner,
    };
    Ok(described(finding, subject, effort))
}

/// The verdict of a member that is not stable. Its evidence stays with it, apart from the upper corner's listings.
fn refuted_by(member: &[Matrix], mut found: Stability, effort: &Effort) -> Stability {
    if found.roots.is_empty()
        && let Ok(characteristic) =
            effort.within(share::CHARACTERISTIC, |budget| stability::characteristic(member, budget))
    {
        list_polynomial(&mut found, &characteristic, None, effort);
    }
    Stability {
        verdict: found.verdict,
        reason: found.reason.clone(),
        criterion: found.criterion,
        member: Some(Member {
            matrices: member.iter().map(Number::table).collect(),
            stability: Box::new(found),
        }),
        ..Stability::default()
    }
}

pub(super) fn complete(
    stability: &mut Stability,
    family: &IntervalFamily,
    checked: &Checked,
    effort: &Effort,
) {
    if is_nonnegative(family) {
        let radius = effort.within(share::ROOTS, |budget| family.upper_sum_radius(budget));
        stability.margin = radius.ok().map(|radius| margin(&radius, stability.behaviour));
    }
    let (n, depth) = (family.lower()[0].rows(), family.lower().len());
    let (mut history, rest) = match checked.history.is_rest() {
        true => (Vec::new(), Rational::ONE),
        false => (checked.history.states.clone(), Rational::ZERO),
    };
    history.resize(depth, vec![rest; n]);
    let steps =
        checked.goal.as_ref().map_or(FEWEST_STEPS.max(STEPS_PER_DELAY * depth), |goal| goal.steps);
    let envelope = effort
        .within(share::ENVELOPE, |budget| stability::envelope(family, &history, steps, budget));
    stability.envelope = envelope.ok().map(|envelope| Envelope {
        history: history.iter().map(Number::list).collect(),
        lower: Number::float_table(&envelope.lower),
        upper: Number::float_table(&envelope.upper),
        stopped: (envelope.upper.len() <= steps).then(|| {
            let listed = envelope.upper.len().saturating_sub(1);
            if envelope.overflows {
                format!(
                    "The listing stops after {}: later values are too large to draw.",
                    count(listed, "step")
                )
            } else {
                unconfirmed_after(listed)
            }
        }),
    });
}

fn margin(radius: &Rational, behaviour: Option<Behaviour>) -> Margin {
    if radius.is_zero() {
        let reason = "ρ(Σ A_j⁺) is 0: no state feeds back on itself, so the upper bounds may be scaled by any factor.";
        return Margin { reason: reason.to_owned(), radius: Number::default(), factor: None };
    }
    if behaviour.is_some_and(|found| !matches!(found, Behaviour::Decays | Behaviour::Grows)) {
        let reason = "ρ(Σ A_j⁺) is exactly 1: there is no margin, and scaling the upper bounds by anything below 1 makes the family stable.";
        let one = Number::from(&Rational::ONE);
        return Margin { reason: reason.to_owned(), radius: one.clone(), factor: Some(one) };
    }
    let (radius, factor) = (significant(radius), significant(&(Rational::ONE / radius)));
    let reason = match behaviour {
        Some(Behaviour::Decays) => format!(
            "The family stays stable when its upper bounds are scaled by anything below 1/ρ(Σ A_j⁺) {factor}."
        ),
        _ => format!(
            "The family is stable once its upper bounds are scaled by less than 1/ρ(Σ A_j⁺) {factor}."
        ),
    };
    Margin { reason, radius, factor: Some(factor) }
}
