//! Each range in one line, and how it is found.

use delaylab_problem::problem::Of;

use super::argument;
use super::derivation::{Derivation, Method, Piece};
use super::keys::{Property, Ranges};
use super::words::{inequality, symbol};
use crate::document::{Block, Column, Layout, Notation, Style, Term, Writer, count, parameter_tex};
use crate::report::{AllowedInputs, Verdict};

pub(super) fn write(w: &mut Writer) {
    let all = &w.report.ranges;
    let names = |is_meant: fn(&Ranges) -> bool| {
        let meant = all.iter().filter(|(_, ranges)| is_meant(ranges));
        meant.map(|(name, _)| symbol(name)).collect::<Vec<_>>()
    };
    let (unused, missing) = (names(|it| it.unused), names(is_missing));
    if all.len() > 1 {
        w.say("One parameter moves at a time. The others keep their values, unless they are defined by it.");
    }
    for (name, ranges) in all.iter().filter(|(_, it)| !it.unused && !is_missing(it)) {
        w.heading_on(&format!("For which ${}$?", parameter_tex(symbol(name))), Term::Range);
        for property in Property::ALL {
            range(w, ranges, property, symbol(name));
        }
    }
    if !unused.is_empty() {
        w.push(Block::Text(format!("The system does not depend on {}.", some_of(&unused))));
    }
    if !missing.is_empty() {
        let claim = format!("The ranges of {} are left out", some_of(&missing));
        w.finding(Verdict::Undecided, &claim, "They would take too much work.", None);
    }
}

fn is_missing(ranges: &Ranges) -> bool {
    !ranges.unused && ranges.derivations.is_empty() && !ranges.left_out.is_empty()
}

fn some_of(names: &[&str]) -> String {
    const MOST: usize = 8;
    let (shown, others) = names.split_at(names.len().min(MOST));
    let more =
        if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    shown.join(", ") + &more
}

/// What holds, such as "Output reachable in 4 steps".
fn claim(w: &Writer, property: Property) -> String {
    let model = &w.report.model;
    let is_output = w.report.steered_end(w.problem) == Of::Output;
    let horizon = match (model.steps, &model.time) {
        (_, Some(_)) => " within the horizon".to_owned(),
        (Some(steps), None) => format!(" in {}", count(steps, "step")),
        (None, None) => String::new(),
    };
    let allowed = w.report.reachability.as_ref().map(|found| found.allowed);
    let inputs =
        if allowed.is_some_and(|it| it != AllowedInputs::AnySign) { " by free inputs" } else { "" };
    match property {
        Property::Positive => "Positive".to_owned(),
        Property::Stable => "Stable".to_owned(),
        Property::Reachable if is_output => format!("Output reachable{horizon}{inputs}"),
        Property::Reachable => format!("Reachable{horizon}{inputs}"),
        Property::Controllable if is_output => format!("Output controllable to zero{horizon}"),
        Property::Controllable => format!("Controllable to zero{horizon}"),
    }
}

fn range(w: &mut Writer, ranges: &Ranges, property: Property, symbol: &str) {
    let claim = claim(w, property);
    // A terminal has fractions elsewhere, but an end is to be typed into the problem.
    let notation = match w.shows_working() {
        true => w.notation().clone(),
        false => Notation::of(w.problem, Style::AsTyped),
    };
    let Some(words) = ranges.words(property, symbol, &notation) else {
        let reason = match ranges.undecided.contains_key(&property) {
            true => "The verdict is undecided at every value that was tried.",
            false if ranges.left_out.contains(&property) => "That range would take too much work.",
            false => return,
        };
        return w.finding(
            Verdict::Undecided,
            &format!("{claim}: no range of {symbol} was found"),
            reason,
            None,
        );
    };
    let holds = ranges.of(property).is_some_and(|intervals| !intervals.is_empty());
    let verdict = if holds || !ranges.undecided.contains_key(&property) {
        holds.into()
    } else {
        Verdict::Undecided
    };
    let remarks = ranges.remarks(property, symbol, &notation);
    w.finding(
        verdict,
        &format!("{claim} for {words}").replace(" for only ", " only for "),
        &remarks,
        None,
    );
    let Some(derivation) = ranges.derivations.get(&property) else { return };
    let letter = parameter_tex(symbol);
    if derivation.method != Method::Constant {
        w.fold(&format!("Where it is {}: the working", property.as_str()), |w| {
            argument::write(w, property, derivation, &letter);
            table(w, property, derivation, &letter);
        });
    }
}

fn table(w: &mut Writer, property: Property, derivation: &Derivation, letter: &str) {
    let is_allowed = |piece: &Piece| piece.verdict.is_some();
    let all = &derivation.pieces;
    let pieces = match (all.iter().position(is_allowed), all.iter().rposition(is_allowed)) {
        (Some(first), Some(last)) if first < last || all[first].scanned => &all[first..=last],
        _ => return one_value(w, all, letter),
    };
    let has_tests = pieces.iter().any(|piece| piece.test.is_some());
    if pieces.iter().any(|piece| piece.scanned) {
        w.say(
            "Where no such argument applies, values were tried one by one, and each change of the verdict was \
             narrowed down by bisection. A scan can miss a narrow piece or a single value, and says nothing \
             beyond its ends.",
        );
    } else if has_tests {
        w.say("One value decides for each piece between the borders, and each border is decided by itself.");
    }
    let values = |piece: &Piece| match (&piece.values.from, &piece.values.to) {
        (None, None) => format!(r"\text{{every }} {letter}"),
        _ => inequality(&piece.values, letter, &|end| w.number(end))
            .replace('≤', r"\le")
            .replace('≥', r"\ge")
            .replace("= ≈", r"\approx ≈"),
    };
    let labels: Vec<_> = pieces.iter().map(values).collect();
    let verdict = |piece: &Piece| {
        let said = piece.verdict.map_or("not defined", Verdict::as_str);
        format!(r"\text{{{said}{}}}", if piece.scanned { ", by a scan" } else { "" })
    };
    let heads = [property.as_str(), "tested at"].map(|head| format!(r"\text{{{head}}}"));
    w.sheet(&Layout {
        name: "The pieces",
        shape: (pieces.len(), 1 + usize::from(has_tests)),
        corner: r"\text{values}",
        is_matrix: false,
        label: &|row| labels[row].clone(),
        column: &|index| Column::headed(heads[index].clone()),
        cell: &|w, row, column| match column {
            0 => verdict(&pieces[row]),
            _ => pieces[row].test.as_ref().map(|test| w.number(test)).unwrap_or_default(),
        },
    });
}

/// In place of a table of one row.
fn one_value(w: &mut Writer, pieces: &[Piece], letter: &str) {
    for Piece { test, verdict, .. } in pieces {
        if let (Some(test), Some(verdict)) = (test, verdict) {
            let (value, verdict) = (w.number(test), verdict.as_str());
            w.say(&format!("With no border in the way, one value decides for all: at ${letter} = {value}$ the verdict is {verdict}."));
        }
    }
}
