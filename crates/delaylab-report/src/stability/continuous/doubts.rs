//! What rounded entries leave in doubt although all three roundings agree on the verdict.

use delaylab::stability::delayed::nearly_cancels;

use crate::effort::share;
use crate::question::Analysis;
use crate::report::{Number, Stability, Verdict};

/// A number is no rounding error if a probe's is within this share of it.
const AGREEMENT: f64 = 1e-3;

const ABOUT_ROOTS: [&str; 2] = ["abscissa", "rightmost_roots"];
const ABOUT_DELAYS: [&str; 5] = [
    "stable_delays",
    "more_stable_delays",
    "crossings",
    "crossing_polynomial",
    "roots_right_at_start",
];

/// The keys of `stability` that must be withdrawn.
pub(crate) fn keys(main: &Analysis, probes: &[Analysis]) -> Vec<&'static str> {
    let is_concerned = main.report.model.continuous && main.checked.is_system_rounded();
    let Some(found) = main.report.stability.as_ref().filter(|_| is_concerned) else {
        return Vec::new();
    };
    if found.verdict == Verdict::No && may_cancel(main, found) {
        return [&["verdict"][..], &ABOUT_ROOTS, &ABOUT_DELAYS].concat();
    }
    let mut doubts = Vec::new();
    for other in probes.iter().filter_map(|probe| probe.report.stability.as_ref()) {
        // A root that only touches the axis, or a repeated one on it, falls on the same side under every rounding.
        let is_on_axis = match (&found.abscissa, &other.abscissa) {
            (Some(abscissa), Some(other)) => !agree(abscissa, other),
            (None, _) => found.rightmost_roots.first().is_some_and(|root| root.re == 0.0),
            (Some(_), None) => false,
        };
        doubts.extend(is_on_axis.then_some("verdict"));
        if !have_same_windows(found, other) {
            doubts.extend(ABOUT_DELAYS);
        }
    }
    doubts
}

/// Whether each pole on or right of the axis may be a zero of the true numerator too, as in (1 − w)/(s² + 1) at τ = 2π.
fn may_cancel(main: &Analysis, found: &Stability) -> bool {
    let Some(t) = main.checked.transfer_in_s() else { return false };
    let mut poles = found.rightmost_roots.iter().filter(|root| root.re >= 0.0).peekable();
    poles.peek().is_some()
        && main.effort.within(share::IDENTITY, |budget| {
            poles.all(|pole| nearly_cancels(&t, pole.re, pole.im, budget).unwrap_or(true))
        })
}

fn have_same_windows(found: &Stability, other: &Stability) -> bool {
    let ends = |of: &Stability| -> Option<Vec<Number>> {
        let windows = of.stable_delays.clone()?.into_iter();
        Some(windows.flat_map(|(from, to)| [Some(from), to]).flatten().collect())
    };
    match (ends(found), ends(other)) {
        (Some(own), Some(others)) => {
            own.len() == others.len() && own.iter().zip(&others).all(|(a, b)| agree(a, b))
        }
        (own, _) => own.is_none(),
    }
}

fn agree(a: &Number, b: &Number) -> bool {
    a == b || (a.to_f64() - b.to_f64()).abs() < AGREEMENT * a.to_f64().abs()
}
