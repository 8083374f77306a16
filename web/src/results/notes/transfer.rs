//! The transfer matrix, and how a continuous system's responses were found.

use delaylab_io::Stage;
use delaylab_io::working::Topic;

use super::listings;
use crate::help::Term;
use crate::plots::numerals;
use crate::results::blocks::Block;
use crate::results::sight::{Sight, Variable};
use crate::results::tex;

pub fn matrix(sight: Sight) -> Vec<Block> {
    let (report, model) = (sight.report, &sight.report.model);
    let mut notes =
        listings(sight, &["transfer", "impulse"], "the transfer matrix or the impulse response");
    if model.kind == "impulse" {
        return notes;
    }
    notes.insert(0, Block::heading("Transfer matrix", Term::Transfer));
    let continuous = model.kind == "continuous";
    let single = model.inputs == 1 && model.outputs == 1;
    for (row, entries) in report.transfer.iter().enumerate() {
        notes.extend(entries.get(sight.input).map(|entry| {
            let place = if single {
                String::new()
            } else {
                format!("_{{{},{}}}", row + 1, sight.input + 1)
            };
            let argument = if continuous { "s, w" } else { "z" };
            Block::formula(&tex::fraction(
                &format!("T{place}({argument})"),
                entry,
                continuous,
                sight.decimals,
            ))
        }));
    }
    if !report.transfer.is_empty() {
        if model.inputs > 1 {
            let input = sight.label(Variable::Input, sight.input);
            notes.push(Block::aside(&format!(
                "This is the column of the input {input}. Choose another above."
            )));
        }
        notes.push(Block::Fold("The working".to_owned(), vec![Block::Working(Topic::Transfer)]));
    } else if notes.len() == 1 {
        notes.push(Block::aside(match &model.order {
            _ if model.time_varying => "A system that varies with time has no transfer matrix.",
            Some(_) => "The transfer matrix of a fractional system is not a rational function.",
            None if sight.stage < Stage::Complete => "Working…",
            None => "The transfer matrix could not be computed.",
        }));
    }
    notes
}

pub fn integration(sight: Sight) -> Vec<Block> {
    let note = |it: &delaylab_io::report::Responses| {
        Block::aside(&format!(
            "{} The relative error is about {}.",
            it.reason,
            numerals::short(it.error, 1)
        ))
    };
    sight.report.responses.iter().map(note).collect()
}
