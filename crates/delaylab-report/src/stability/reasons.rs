//! A finding on stability, in words.

use delaylab::algebra::Rational;
use delaylab::stability::{Behaviour, Evidence, Finding, SumTest};

use crate::wording::{NO_ARGUMENT, brief, count};

pub(super) const TOO_CLOSE: &str = "A zero of the characteristic function is too close to the unit circle, or the entries are too large, to count the zeros in floating point.";

/// What a finding is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Discrete,
    OrderOne,
    Fractional,
    /// A fractional order above 1.
    HighOrder,
    Continuous,
    Transfer,
    ContinuousTransfer,
    /// An interval family that its upper corner decides.
    Family,
    /// One with a negative bound, by the largest moduli or by a corner.
    Moduli,
    UpperCorner,
    LowerCorner,
    /// Any other member of a family.
    Member,
}

pub(super) fn of(finding: &Finding, subject: Subject) -> String {
    let opening = match subject {
        Subject::OrderOne => "Order 1 is an ordinary system whose first matrix is A₀ + I. ",
        Subject::Family => "The upper corner decides for the whole family. ",
        Subject::UpperCorner => "The upper corner is a member that is not stable. ",
        Subject::LowerCorner => "The lower corner is a member that is not stable. ",
        Subject::Member => "Between the corners there is a member that is not stable. ",
        Subject::Discrete
        | Subject::Fractional
        | Subject::HighOrder
        | Subject::Continuous
        | Subject::ContinuousTransfer
        | Subject::Transfer
        | Subject::Moduli => "",
    };
    format!("{opening}{}{}", evidence(finding, subject), consequence(finding, subject))
}

fn evidence(finding: &Finding, subject: Subject) -> String {
    let (roots, root) = if subject == Subject::Transfer {
        ("poles", "pole")
    } else {
        ("roots of d(z)", "root of d(z)")
    };
    match &finding.evidence {
        Evidence::Sum(test) => of_sum(test, finding.stable, subject),
        Evidence::Comparison(test) => {
            let entries = if subject == Subject::Moduli {
                "the largest moduli that the bounds allow"
            } else if subject == Subject::Fractional {
                "the entries' moduli, with |A₀ + αI| − αI for A₀,"
            } else if subject == Subject::Continuous {
                "the entries' moduli, with the diagonal of A₀ as it is,"
            } else {
                "the entries' moduli"
            };
            format!("The positive system of {entries} bounds every motion, and it is stable: {}, where M is the sum of its matrices.", witness(test, "M"))
        }
        Evidence::SchurCohn(ratios) => match ratios.last() {
            None if finding.characteristic.as_ref().is_some_and(|d| d.degree() == Some(0)) => "T is constant, and has no pole.".to_owned(),
            None => format!("All {roots} are 0."),
            Some(_) if finding.stable => format!("All {roots} lie inside the unit circle: every Schur–Cohn ratio is below 1 in modulus."),
            Some(last) => format!("Not all {roots} lie inside the unit circle: Schur–Cohn ratio {} is {}, not below 1 in modulus.", ratios.len(), brief(last)),
        },
        Evidence::Sign(side) => format!(
            "Small discs that provably hold the {roots} lie inside the unit circle, but for a real one very near z = {side}. The exact sign of d({side}) puts that one {}.",
            if finding.stable { "inside too" } else { "outside" }
        ),
        Evidence::Entries if finding.stable => "Tested entry by entry, all poles lie inside the unit circle.".to_owned(),
        Evidence::Entries => "Tested entry by entry, not all poles lie inside the unit circle.".to_owned(),
        Evidence::Mirror(degree) => format!("Not all {roots} lie inside the unit circle: for {degree} of them, 1/z is one as well as z."),
        Evidence::Response(steps) if finding.stable => format!("After {} the transition matrices have shrunk so far, rounding errors included, that no {root} can lie on or outside the unit circle.", count(*steps, "step")),
        Evidence::Response(steps) => format!("The trace of Ā^{steps}, with Ā the block companion matrix, exceeds the number of its eigenvalues by more than any rounding error."),
        Evidence::RealZero(value) if value.is_zero() => "det(−Σ A_j) is 0, so z = 1 is a zero of the characteristic function.".to_owned(),
        Evidence::RealZero(value) => format!("det(−Σ A_j) is {}, which is negative, so the characteristic function has a real zero beyond z = 1.", brief(value)),
        Evidence::Winding(0) => "Counted in floating point, the characteristic function has no zero on or outside the unit circle. This verdict is approximate.".to_owned(),
        Evidence::Winding(zeros) => format!("Counted in floating point, the characteristic function has {} outside the unit circle. This verdict is approximate.", count(*zeros, "zero")),
        Evidence::Discs if finding.stable => format!("Small discs that provably hold all {roots} lie inside the unit circle."),
        Evidence::Discs => format!("A small disc that provably holds a {root} lies outside the unit circle."),
        Evidence::Count(_) | Evidence::Chain | _ => NO_ARGUMENT.to_owned(),
    }
}

fn of_sum(test: &SumTest, stable: bool, subject: Subject) -> String {
    // In the matrices as typed, which with order 1 lack an I.
    let (matrix, sum) = match (subject == Subject::OrderOne, test.level) {
        (true, _) => ("−Σ A_j", "(I + Σ A_j)"),
        (false, 1) => ("I − Σ A_j", "(Σ A_j)"),
        (false, _) => ("−Σ A_j", "(Σ A_j)"),
    };
    let whose = if subject == Subject::OrderOne { "Its matrices" } else { "The A_j" };
    match test.minors.last() {
        Some(last) if !stable => format!(
            "{whose} are those of a positive system, and the leading minor of order {} of {matrix} is {}, not positive.",
            test.minors.len(),
            brief(last)
        ),
        _ => format!(
            "{whose} are those of a positive system, and every leading minor of {matrix} is positive: {}. The lengths of the delays do not matter.",
            witness(test, sum)
        ),
    }
}

fn witness(test: &SumTest, sum: &str) -> String {
    const LONGEST_SHOWN: usize = 6;
    let entries: Vec<String> = test.witness.iter().take(LONGEST_SHOWN + 1).map(brief).collect();
    let vector = match entries.len() {
        1 => format!("v = {}", entries[0]),
        ..=LONGEST_SHOWN => format!("v = ({})", entries.join(", ")),
        _ if test.witness.iter().all(Rational::is_one) => "v = (1, …, 1)".to_owned(),
        _ => "a vector v > 0".to_owned(),
    };
    format!("{vector} has {sum} v < {}", if test.level == 1 { "v" } else { "0" })
}

fn consequence(finding: &Finding, subject: Subject) -> &'static str {
    use Behaviour::{Bounded, Grows, GrowsPolynomially, Marginal};
    match (finding.behaviour, subject) {
        _ if matches!(finding.evidence, Evidence::Winding(_)) => "",
        (Some(Grows), Subject::Fractional | Subject::HighOrder | Subject::Continuous) => {
            " Some motion grows exponentially."
        }
        (Some(Marginal), Subject::Fractional) => {
            " The characteristic function has a zero at z = 1 and none outside the unit circle: this is the boundary of stability, where nothing grows exponentially, and a motion may still die out slowly."
        }
        (None, Subject::Fractional) => {
            " That zero is on the boundary of stability, where a motion may still die out slowly. Whether another lies outside the unit circle was not decided."
        }
        // A left null vector v of Σ A_j gives vᵀ = O(1 − w) Σ Φ(k) wᵏ, so Φ(k) cannot tend to 0.
        (None, Subject::HighOrder) => {
            " With an order above 1, some motion then does not die out. Whether another zero lies outside the unit circle was not decided."
        }
        (Some(Bounded), Subject::Continuous) => {
            " A root lies at s = 0 and none to its right, so motions stay bounded but not all die out."
        }
        (Some(GrowsPolynomially), Subject::Continuous) => {
            " No root lies right of s = 0, but a repeated one there makes some motion grow like a power of t."
        }
        (Some(Grows), Subject::Transfer) => {
            " A pole lies outside the circle, so the impulse response grows exponentially."
        }
        (Some(Bounded), Subject::Transfer) => {
            " Simple poles lie on the circle and none outside, so the impulse response stays bounded but does not die out."
        }
        (Some(GrowsPolynomially), Subject::Transfer) => {
            " No pole lies outside the circle, but a repeated one on it makes the impulse response grow like a power of k."
        }
        (Some(Grows), _) => {
            " A root lies outside the unit circle, so some motion grows exponentially."
        }
        (Some(Bounded), _) => {
            " A root lies exactly on the unit circle and none outside, so motions stay bounded but not all die out."
        }
        (Some(GrowsPolynomially), _) => {
            " No root lies outside the unit circle, but a repeated one on it makes some motion grow like a power of k."
        }
        (Some(Marginal), _) => {
            " A repeated root lies exactly on the unit circle and none outside, so nothing grows exponentially; whether motions stay bounded is undecided."
        }
        _ => "",
    }
}
