//! A finding on a continuous system or a T in s, in words.

use delaylab::algebra::{Integer, Rational};
use delaylab::stability::delayed::Undecided;
use delaylab::stability::{Behaviour, Counting, Evidence, Finding, RootCount};

use crate::stability::reasons::Subject;
use crate::wording::{NO_ARGUMENT, brief};

pub(super) fn of_undecided(cause: Undecided) -> &'static str {
    match cause {
        Undecided::Neutral => {
            "The highest power of s in a denominator comes with a polynomial in w that has a root on the unit circle. So infinitely many poles tend to the imaginary axis, and their place does not show whether the response dies out."
        }
        Undecided::Predicts => {
            "No pole lies on or right of the imaginary axis, but w divides a denominator. The response would come before its cause, and stability has no meaning then."
        }
        Undecided::TooLarge | _ => {
            "No quick proof applies, and the roots could not be counted within the limit on work. For a system of this size, the delay is too long or a root is too close to the imaginary axis."
        }
    }
}

/// `None` for the n×n tests, which are worded as in discrete time.
pub(crate) fn of(finding: &Finding, subject: Subject) -> Option<String> {
    Some(match &finding.evidence {
        Evidence::Sum(_) | Evidence::Comparison(_) => return None,
        Evidence::Count(count) if count.cancels_at_zero => {
 let rest = of_count(count, finding.behaviour, subject);
 format!("At s = 0 a zero of the numerator cancels one of the denominator. {rest}")
 }
Evidence::Count(count) => of_count(count, finding.behaviour, subject),
        Evidence::RealZero(value) if value.is_zero() => {
            "det(−Σ A_j) is 0, so s = 0 is a root for every τ, and some constant motion never dies out.".to_owned()
        }
        Evidence::RealZero(value) => format!(
            "det(−Σ A_j) is {}, which is negative, so for every τ the characteristic function has a real root s > 0. Some motion grows exponentially.",
            brief(value)
        ),
        Evidence::Chain if finding.behaviour == Some(Behaviour::Grows) => {
            "The highest power of s in a denominator comes with a polynomial in w that has a root inside the unit circle. So for every τ infinitely many poles lie right of the imaginary axis, and the impulse response grows.".to_owned()
        }
        Evidence::Chain => {
            "A denominator has a factor in w alone with a root on the unit circle. So for every τ infinitely many poles lie on the imaginary axis, and the impulse response does not die out.".to_owned()
        }
        Evidence::Entries => format!(
            "Tested entry by entry, {} poles lie left of the imaginary axis.",
            if finding.stable { "all" } else { "not all" }
        ),
        Evidence::SchurCohn(_)
        | Evidence::Discs
        | Evidence::Sign(_)
        | Evidence::Mirror(_)
        | Evidence::Response(_)
        | Evidence::Winding(_)
        | _ => NO_ARGUMENT.to_owned(),
    })
}

fn of_count(count: &RootCount, behaviour: Option<Behaviour>, subject: Subject) -> String {
    let (root, whose, motion, all_motions) = match subject == Subject::Continuous {
        true => (
            "root",
            " of the characteristic function",
            "some motion",
            "motions stay bounded but not all die out",
        ),
        false => (
            "pole",
            "",
            "the impulse response",
            "the impulse response stays bounded but does not die out",
        ),
    };
    // Which of the other methods decides can depend on the last digit, and the reason must not.
    let how = match count.method <= Counting::RouthHurwitz {
        true => "By the Routh–Hurwitz test",
        false => "By a count that rounding cannot alter",
    };
    let on_axis = match (count.at_zero, count.imaginary) {
        (_, 0) => format!("a {root}{whose} lies at s = 0"),
        (0, _) => format!("{root}s{whose} lie on the imaginary axis"),
        _ => format!("{root}s{whose} lie at s = 0 and elsewhere on the imaginary axis"),
    };
    match behaviour {
        Some(Behaviour::Decays) if count.method == Counting::Needless => {
            "T has no pole.".to_owned()
        }
        Some(Behaviour::Decays) => {
            format!("{how}, no {root}{whose} lies on or right of the imaginary axis.")
        }
        Some(Behaviour::Grows) => {
            let lie = match &count.right {
                None => format!("at least one {root}{whose} lies"),
                Some(right) if *right == Integer::ONE => format!("one {root}{whose} lies"),
                Some(right) => {
                    format!("{} {root}s{whose} lie", brief(&Rational::from(right.clone())))
                }
            };
            format!("{how}, {lie} right of the imaginary axis, so {motion} grows exponentially.")
        }
        Some(Behaviour::Bounded) => {
            format!("{how}, {on_axis} and none further right, so {all_motions}.")
        }
        Some(Behaviour::GrowsPolynomially) => {
            format!(
                "{how}, {on_axis} and none further right. A repeated one makes {motion} grow like a power of t."
            )
        }
        Some(Behaviour::Marginal | _) => {
            format!(
                "{how}, {on_axis} and none further right. Nothing grows exponentially, but {motion} does not die out."
            )
        }
        None => format!("For this τ, {on_axis}, so {motion} does not die out."),
    }
}
