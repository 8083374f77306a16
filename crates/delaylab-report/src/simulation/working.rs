//! The user's own input beside the cheapest one, in words.

use super::keys::Simulation;
use crate::document::{Block, Medium, Signal, Term, Writer, numerals, outputs_are_states};
use crate::report::{Number, Steering, Verdict};

/// An approximate end point this near the target, relative to the motion's size, counts as on it.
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
    let outputs = if outputs_are_states(&w.problem.system) { &[][..] } else { &found.outputs };
    let signals = [('u', &found.inputs[..]), ('x', &found.states), ('y', outputs)]
        .map(|(letter, it)| Signal::new(letter, it));
    if found.times.is_empty() {
        w.signals("The motion under it", &signals);
    } else {
        w.signals_at("The motion under it", &found.times, &signals);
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
    let distance = found.miss.iter().fold(0.0, |sum: f64, entry| sum.hypot(entry.to_f64()));
    let size = found
        .states
        .iter()
        .chain(&found.outputs)
        .flatten()
        .map(|it| it.to_f64().abs())
        .fold(0.0, f64::max);
    let lands = match is_exact {
        true => found.miss.iter().all(|entry| *entry == Number::default()),
        false => distance <= LANDED * size,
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
    if !lands {
        reasons.push(format!(
            "Its end point less the target is {}.",
            w.notation().vector(&found.miss)
        ));
    }
    reasons.extend((!is_allowed).then(|| "It does not keep to the bounds.".to_owned()));
    reasons.extend(match excess {
        Some(excess) if lands && is_allowed => Some(why_not_cheaper(w, &excess, energy, found)),
        Some(excess) if excess.to_f64() < 0.0 => {
            Some("That is how it can cost less than the optimum.".to_owned())
        }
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

fn why_not_cheaper(w: &Writer, excess: &Number, energy: &Number, found: &Simulation) -> String {
    if *excess == Number::default() {
        return "It is the optimum.".to_owned();
    }
    if !excess.is_exact() && excess.to_f64() <= 100.0 * LANDED * energy.to_f64() {
        return "It is the optimum, as far as the digits show.".to_owned();
    }
    let share = if found.within_bounds.is_some() { "at least" } else { "just" };
    format!(
        "It costs {} more. Its difference from the optimum leaves the end point where it is, and adds {share} its own energy.",
        shown(w, excess)
    )
}
