//! The user's own input beside the cheapest one, in words.

use delaylab_problem::problem::Of;

use super::keys::Simulation;
use crate::document::{Block, Medium, Signal, Term, Writer, numerals, outputs_are_states};
use crate::report::{Motion, Number, Steering, Verdict};
use crate::steering::motion_table;

/// An approximate end point counts as on the target within this part of each entry, or for a 0 of that entry's peak.
const LANDED: f64 = 1e-7;

pub(super) fn write(w: &mut Writer) {
    let Some(found) = &w.report.simulation else { return };
    match (&w.report.steering, &found.energy) {
        (Some(steering), Some(energy)) if !found.miss.is_empty() => {
            comparison(w, found, energy, steering)
        }
        (_, Some(energy)) => {
            w.push(Block::Text(format!("The energy of this input is {}.", shown(w, energy))))
        }
        (_, None) => {}
    }
    // A screen has the plots.
    if w.medium == Medium::Screen {
        return;
    }
    if found.times.is_empty() {
        let outputs = if outputs_are_states(&w.problem.system) { &[][..] } else { &found.outputs };
        let signals = [('u', &found.inputs[..]), ('x', &found.states), ('y', outputs)];
        w.signals("The motion under it", &signals.map(|(letter, it)| Signal::new(letter, it)));
    } else {
        motion_table(w, "The motion under it", &Motion::own(found));
    }
    if let Some(stopped) = &found.stopped {
        w.push(Block::Text(stopped.clone()));
    }
}

fn shown(w: &Writer, number: &Number) -> String {
    w.notation().text_within(number, 9, 5)
}

fn comparison(w: &mut Writer, found: &Simulation, energy: &Number, steering: &Steering) {
    let is_exact = found.miss.iter().all(Number::is_exact);
    let distance = found.miss.iter().fold(0.0, |sum: f64, entry| libm::hypot(sum, entry.to_f64()));
    let path = if steering.of == Of::State { &found.states } else { &found.outputs };
    let is_near = |(i, (miss, target)): (usize, (&Number, &Number))| {
        let peak = || path.iter().map(|row| row[i].to_f64().abs()).fold(0.0, f64::max);
        let scale = Some(target.to_f64().abs()).filter(|size| *size > 0.0).unwrap_or_else(peak);
        miss.to_f64().abs() <= LANDED * scale
    };
    let lands = match is_exact {
        true => found.miss.iter().all(|entry| *entry == Number::default()),
        false => found.miss.iter().zip(&steering.target).enumerate().all(is_near),
    };
    let least = steering.energy.as_ref().filter(|_| steering.verdict == Verdict::Yes);
    let beside = least.map(|least| format!(", against the optimum’s {}", shown(w, least)));
    let outcome = match (lands, is_exact) {
        (true, true) => "reaches the target".to_owned(),
        (true, false) => "reaches the target, approximately,".to_owned(),
        (false, _) if distance.is_normal() => {
            format!("misses the target by ≈{},", numerals::short(distance, 4))
        }
        (false, _) => "misses the target,".to_owned(),
    };
    let claim = format!(
        "Your input {outcome} with the energy {}{}",
        shown(w, energy),
        beside.unwrap_or_default()
    );
    let is_allowed = found.within_bounds != Some(false);
    let excess = least.and_then(|least| excess(energy, least));
    let mut reasons = Vec::new();
    if !(lands && is_exact) {
        reasons.push(format!(
            "Its end point less the target is {}.",
            w.notation().vector(&found.miss)
        ));
    }
    reasons.extend((!is_allowed).then(|| "It does not keep to the bounds.".to_owned()));
    reasons.extend(match excess {
        Some(excess) if lands && is_allowed && is_negligible(&excess, energy) => {
            let caveat = if excess.is_exact() { "" } else { ", as far as the digits show" };
            Some(format!("It is the optimum{caveat}."))
        }
        Some(excess) if excess.to_f64() < 0.0 => {
            Some("That is how it can cost less than the optimum.".to_owned())
        }
        Some(excess) if lands && is_allowed => Some(why_not_cheaper(w, &excess, found)),
        None if steering.verdict == Verdict::No => {
            Some("No allowed input reaches this target.".to_owned())
        }
        Some(_) | None => None,
    });
    w.finding((lands && is_allowed).into(), &claim, &reasons.join(" "), Term::OwnInput);
}

fn excess(energy: &Number, least: &Number) -> Option<Number> {
    if energy.is_exact() && least.is_exact() {
        return Some(Number::from(&(energy.to_exact()? - least.to_exact()?)));
    }
    Some(energy.to_f64() - least.to_f64())
        .filter(|excess| excess.is_finite())
        .map(Number::Approximate)
}

fn is_negligible(excess: &Number, energy: &Number) -> bool {
    match excess.is_exact() {
        true => *excess == Number::default(),
        false => excess.to_f64().abs() <= 100.0 * LANDED * energy.to_f64(),
    }
}

fn why_not_cheaper(w: &Writer, excess: &Number, found: &Simulation) -> String {
    let share = if found.within_bounds.is_some() { "at least" } else { "just" };
    format!(
        "It costs {} more. Its difference from the optimum leaves the end point where it is, and adds {share} its own energy.",
        shown(w, excess)
    )
}
