//! A positive realization with its canonical forms, or the proof that there is none.

use delaylab_io::problem::System;
use delaylab_io::report::{Form, FormName, Obstacle, ObstacleKind, Realization, Verdict};
use delaylab_io::working::Topic;

use crate::help::Term;
use crate::plots::numerals::{counted, short};
use crate::results::blocks::Block;
use crate::results::sight::Sight;
use crate::results::summary::{self, worded};
use crate::results::tex;

pub fn notes(sight: Sight) -> Vec<Block> {
    let Some((found, words)) = sight.report.realization.as_ref().zip(summary::realization(sight))
    else {
        return vec![Block::aside("Working…")];
    };
    let claim = format!("{}: {}", words.headline, words.detail);
    let mut notes = vec![Block::finding(found.verdict, &claim, Term::Realization, &found.reason)];
    if let Some(system) = &found.system {
        notes.extend(realized(sight, system, "Open in the explorer"));
        let reason = "Its transfer function was computed again in exact arithmetic, and is T.";
        notes.push(Block::finding(Verdict::Yes, "Confirmed", None, reason));
    }
    if let Some(minimal) = &found.minimal {
        let claim =
            worded(minimal.verdict, ["Provably minimal", "Not minimal", "Not known to be minimal"]);
        notes.push(Block::finding(minimal.verdict, claim, None, &minimal.reason));
    }
    if let Some(obstacle) = &found.witness {
        notes.extend([Block::heading("The witness", None), Block::text(&witness(sight, obstacle))]);
    }
    notes.push(Block::Fold(
        "The procedure, step by step".to_owned(),
        vec![Block::Working(Topic::Realization)],
    ));
    notes.extend(found.forms.iter().map(|it| form(sight, found, it)));
    if !found.attempts.is_empty() {
        let lines = found.attempts.iter().map(|it| {
            Block::text(&format!(
                "{}, {}: {}",
                counted(it.states, "state"),
                counted(it.delays, "delay"),
                it.reason
            ))
        });
        notes.push(Block::Fold("Sizes tried without success".to_owned(), lines.collect()));
    }
    notes
}

fn realized(sight: Sight, system: &System, button: &str) -> [Block; 2] {
    let title = match sight.problem.title.trim() {
        "" => "A positive realization".to_owned(),
        title => format!("{title}, realized"),
    };
    [Block::formula(&tex::system(system, sight.decimals)), Block::open(button, system, title)]
}

fn form(sight: Sight, found: &Realization, form: &Form) -> Block {
    let name = match form.name {
        FormName::Companion => "The companion form",
        FormName::Cyclic => "The cyclic form",
        FormName::Split => "The split cyclic form",
        _ => "A chain of stages",
    };
    let outcome = worded(form.verdict, ["realizes T", "has no b, c ≥ 0", "no b, c ≥ 0 found"]);
    let mut notes = vec![Block::aside(&form.reason)];
    if form.views.is_empty() {
        notes.push(Block::formula(&tex::numbered("A", &form.matrices, sight.decimals)));
    }
    for view in &form.views {
        let shown = realized(sight, &view.system, "Open this one in the explorer").to_vec();
        match (view.transposed, view.reversed) {
            (false, false) => notes.extend(shown),
            (true, false) => notes.push(Block::Fold("Transposed".to_owned(), shown)),
            (false, true) => notes.push(Block::Fold("With the states reversed".to_owned(), shown)),
            (true, true) => notes.push(Block::Fold("Transposed and reversed".to_owned(), shown)),
        }
    }
    let chosen = if found.form == Some(form.name) { ", shown above" } else { "" };
    Block::Fold(format!("{name}: {outcome}{chosen}"), notes)
}

fn witness(sight: Sight, obstacle: &Obstacle) -> String {
    let value = obstacle.value.as_ref().map_or("negative".to_owned(), |value| sight.number(value));
    let continuous = sight.report.realization.as_ref().is_some_and(|it| it.continuous);
    match (obstacle.kind, obstacle.step, &obstacle.pole) {
        (ObstacleKind::NegativeFeedthrough, ..) => {
            format!("T(∞) is {value}, and would have to be d ≥ 0.")
        }
        (ObstacleKind::NegativeResponse, Some(step), _) if !continuous => {
            format!("The impulse response at step {step} is {value}.")
        }
        (ObstacleKind::NegativeResponse, step, _) => {
            format!(
                "The impulse response turns negative after {}, with the coefficient {value}.",
                counted(step.unwrap_or(0), "delay")
            )
        }
        (ObstacleKind::DominantPole, _, Some(pole)) if pole.im == 0.0 => {
            format!("The dominant pole is at about {}.", short(pole.re, 5))
        }
        (ObstacleKind::DominantPole, _, Some(pole)) => {
            format!(
                "The dominant poles are at about {} ± {}i.",
                short(pole.re, 5),
                short(pole.im.abs(), 5)
            )
        }
        (ObstacleKind::DominantPole, ..) => {
            "No dominant pole lies where a positive system has one.".to_owned()
        }
        _ => "The delays in T do not fit the form of the system.".to_owned(),
    }
}
