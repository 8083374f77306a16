//! The symbol over each matrix.

use delaylab_io::Problem;

use super::access::{discrete, steers_output};
use super::kind::Kind;
use super::sizes::{Dimension, Sizes};
use super::slot::{Series, Slot};
use super::time::is_continuous;

/// The TeX of a matrix's symbol.
pub(crate) fn symbol(problem: &Problem, slot: Slot) -> String {
    let origin = if starts_at_zero(problem) { "" } else { "k_0+" };
    match slot {
        Slot::In(Series::A, j) => format!("A_{{{j}}}"),
        Slot::In(Series::B, j) => format!("B_{{{j}}}"),
        Slot::In(Series::Lower, j) => format!("A_{{{j}}}^{{-}}"),
        Slot::In(Series::Upper, j) => format!("A_{{{j}}}^{{+}}"),
        Slot::In(Series::PastStates, j) => format!("x({})", instant(problem, j)),
        Slot::In(Series::PastInputs, j) => format!("u({})", instant(problem, j + 1)),
        Slot::In(Series::OwnInputs, k) if is_continuous(problem) => {
            format!(r"u[{}, {})", in_delays(k), in_delays(k + 1))
        }
        Slot::In(Series::OwnInputs, k) => format!("u({origin}{k})"),
        Slot::LaterInputs => {
            let variable = if is_continuous(problem) { 't' } else { 'k' };
            match Sizes::of(problem)[Dimension::Listed] {
                0 => format!("u({variable})"),
                k if variable == 't' => format!(r"u(t \ge {})", in_delays(k)),
                k => format!(r"u(k \ge {origin}{k})"),
            }
        }
        Slot::StateHistory if Sizes::of(problem)[Dimension::Delays] == 0 => "x(0)".to_owned(),
        Slot::StateHistory => r"x(t \le 0)".to_owned(),
        Slot::InputHistory => "u(t < 0)".to_owned(),
        Slot::Target if is_continuous(problem) => {
            format!("{}(T)", if steers_output(problem) { 'y' } else { 'x' })
        }
        Slot::Target if steers_output(problem) => format!("y({origin}N-1)"),
        Slot::Target => format!("x({origin}N)"),
        Slot::Min => r"u_{\min}".to_owned(),
        Slot::Max => r"u_{\max}".to_owned(),
        Slot::In(Series::Terms, _) | Slot::C | Slot::D | Slot::T | Slot::Then | Slot::Weight => {
            slot.name()
        }
    }
}

fn in_delays(count: usize) -> String {
    match count {
        0 => "0".to_owned(),
        1 => r"\tau".to_owned(),
        _ => format!(r"{count}\tau"),
    }
}

/// The instant that lies `lag` delays before the start.
fn instant(problem: &Problem, lag: usize) -> String {
    let is_continuous = Kind::of(problem) == Kind::Continuous;
    match (lag, is_continuous, starts_at_zero(problem)) {
        (0, _, true) => "0".to_owned(),
        (0, _, false) => "k_0".to_owned(),
        (_, true, _) => format!("-{}", in_delays(lag)),
        (_, false, true) => format!("-{lag}"),
        (_, false, false) => format!("k_0-{lag}"),
    }
}

fn starts_at_zero(problem: &Problem) -> bool {
    discrete(problem).and_then(|system| system.start.as_ref()).is_none_or(|start| start.0 == "0")
}
