//! Why there are gains, or are none.

use delaylab::feedback::{Assignment, Design, Method, Stabilization};

use crate::report::Summary;
use crate::wording::count;

pub(super) const TOO_LARGE: &str = "The exact computation did not end within the limit on work.";
pub(super) const NOT_EVEN_FREE: &str = "No gains at all make it stable.";
pub(super) const HIGH_ORDER: &str = "With an order above 1, positivity is no condition on each entry, so no linear programme decides this.";

pub(super) fn free(found: &Stabilization, model: &Summary) -> String {
    match found {
        Stabilization::By(design) => return designed(design, model),
        Stabilization::Reachable => "The inputs reach every state of the stacked system, so gains can put its roots anywhere. They are too long to compute.",
        Stabilization::UnstablePart(_, false) => "A part of the system that no input reaches is not stable, and no gain can change it.",
        Stabilization::UnstablePart(_, true) => "A part of the system that no input reaches is not stable, by a count of its zeros in floating point, and no gain can change it.",
        Stabilization::ConstantMotion(_) if model.continuous => "Whatever the gains, the closed loop has the root s = 0.",
        Stabilization::ConstantMotion(_) => "Whatever the gains, the closed loop has a zero at z = 1.",
        Stabilization::NoneFound => "No gains cancel the delays, none of those that were tried gives a stable loop, and nothing rules out others.",
        Stabilization::UndecidedPart => "That depends on the part of the system that no input reaches, whose stability could not be decided.",
    }
    .to_owned()
}

fn designed(design: &Design, model: &Summary) -> String {
    let (indices, fixed) = match &design.method {
        Method::Placed { indices, fixed, .. } => (indices, fixed),
        Method::Confirmed if design.is_approximate => return "These gains were guessed, and give a stable loop by a count of its zeros in floating point.".to_owned(),
        Method::Confirmed => return "These gains were guessed, and the exact test proves that their loop is stable.".to_owned(),
        Method::Positive => return "The gains that keep it positive do so.".to_owned(),
        Method::Zero => return "It is stable already, so zero gains do.".to_owned(),
    };
    let longest = indices.iter().copied().max().unwrap_or(0);
    let stays = fixed.degree().unwrap_or(0);
    let rest = match stays {
        0 => String::new(),
        _ if design.is_approximate => {
            " The part that no input reaches is stable, by a count of its zeros in floating point."
                .to_owned()
        }
        _ => " The part that no input reaches is stable.".to_owned(),
    };
    let cancel = if model.state_delays > 0 { "cancel the delayed terms and " } else { "" };
    if longest == 0 {
        "No input acts on it, but it is stable already.".to_owned()
    } else if model.continuous {
        format!("Gains {cancel}put every root that can move at −1.{rest}")
    } else if model.is_fractional() {
        format!(
            "Gains {cancel}put every eigenvalue of A₀ that can move at −α, which is stable for every order.{rest}"
        )
    } else if stays == 0 {
        format!("Deadbeat gains bring every motion to zero within {}.", count(longest, "step"))
    } else if fixed.coefficients()[..stays].iter().all(|coefficient| coefficient.is_zero()) {
        format!(
            "Deadbeat gains bring every motion to zero within {}.",
            count(longest + stays, "step")
        )
    } else {
        format!("Deadbeat gains put every root that can move at 0.{rest}")
    }
}

pub(super) fn positive(model: &Summary) -> String {
    let signs = match (model.continuous, model.is_fractional() || model.order.is_some()) {
        (true, _) => "no negative entry outside the diagonal of A₀",
        (false, true) => "no negative entry in A₀ + αI or any other A matrix",
        (false, false) => "no negative entry in any A matrix",
    };
    format!("A linear programme gives gains whose closed loop is stable and has {signs}.")
}

pub(super) fn not_positive(model: &Summary) -> &'static str {
    if model.input_delays > 0 {
        "The linear programme for gains on the states has no solution: a weighted sum of its inequalities reads 0 > 0."
    } else {
        "The linear programme for such gains has no solution: a weighted sum of its inequalities reads 0 > 0."
    }
}

pub(super) fn placed(found: &Assignment, model: &Summary) -> String {
    match found {
        Assignment::By { design, filled, is_stable } => {
            let usual = if model.continuous { "−1" } else { "0" };
            let mut reason = match filled {
                0 => "Every root that can move is at a chosen pole.".to_owned(),
                1 => format!("One more root can move, and is put at {usual}."),
                _ => format!("{filled} more roots can move, and are put at {usual}."),
            };
            if let Method::Placed { fixed, .. } = &design.method
                && let Some(stays @ 1..) = fixed.degree()
            {
                reason += &format!(" No gain moves the other {}.", if stays == 1 { "root".to_owned() } else { count(stays, "root") });
            }
            reason + match is_stable {
                Some(true) => " The closed loop is stable.",
                Some(false) => " The closed loop is not stable.",
                None => "",
            }
        }
        Assignment::TooMany { movable: 0, .. } => "Gains can move no root of this system.".to_owned(),
        Assignment::TooMany { movable, .. } => {
            format!("Gains can move only {}, so choose no more. A complex pole counts twice.", count(*movable, "root"))
        }
        Assignment::NoPolynomial => "No gains cancel the delays, so the closed loop may have infinitely many roots. Poles are placed only where it has a polynomial.".to_owned(),
    }
}
