//! Reachability and controllability, of the state and of the output.

use delaylab_io::report::{Reach, Verdict};

use crate::help::Term;
use crate::plots::numerals::counted;
use crate::results::blocks::Block;
use crate::results::sight::{Sight, Variable};
use crate::results::summary::{search_headline, worded};

pub fn of_state(sight: Sight) -> Vec<Block> {
    notes(sight, Variable::State, "The state")
}

pub fn of_output(sight: Sight) -> Vec<Block> {
    notes(sight, Variable::Output, "The output")
}

fn notes(sight: Sight, variable: Variable, title: &str) -> Vec<Block> {
    let Some(reach) = sight.reach(variable) else { return Vec::new() };
    let mut notes = vec![Block::heading(title, None)];
    let searches = [
        (Some(&reach.free), "inputs of any sign", Term::Reachability),
        (reach.nonnegative.as_ref(), "nonnegative inputs", Term::NonnegativeReachability),
    ];
    for (search, inputs, term) in searches {
        notes.extend(search.map(|search| {
            let claim = format!("{} with {inputs}", search_headline(search));
            Block::finding(search.verdict, &claim, term, &search.reason)
        }));
    }
    if let Some(steps) = reach.lost_at {
        let claim = format!("Lost again at {}", counted(steps, "step"));
        let reason = "The matrices vary with time, so a full rank need not last.";
        notes.push(Block::finding(Verdict::No, &claim, Term::TimeVarying, reason));
    }
    if let Some(steps) = sight.report.model.steps {
        notes.extend(at_horizon(sight, reach, &counted(steps, "step")));
    }
    if !reach.conditions.is_empty() {
        let conditions = reach
            .conditions
            .iter()
            .map(|it| Block::finding(it.holds.into(), &it.statement, None, &it.source));
        notes.push(Block::Fold("Necessary conditions".to_owned(), conditions.collect()));
    }
    notes
}

fn at_horizon(sight: Sight, reach: &Reach, steps: &str) -> Vec<Block> {
    let rank = reach.rank.map(|rank| {
        let claim = format!("Rank {rank} of {} in {steps}", reach.dimension);
        let reason = match &reach.unreachable_direction[..] {
            [] => String::new(),
            direction => format!("No input moves the end along {}.", sight.vector(direction)),
        };
        Block::finding((rank == reach.dimension).into(), &claim, Term::Rank, &reason)
    });
    let controls = [
        (reach.to_zero, &reach.to_zero_reason, "to zero", Term::ToZero),
        (reach.from_any_start, &reach.from_any_start_reason, "from any start", Term::FromAnyStart),
    ];
    let controls = controls.into_iter().filter_map(|(verdict, reason, way, term)| {
        let start =
            worded(verdict?, ["Controllable", "Not controllable", "Undecided: controllable"]);
        let claim = format!("{start} {way} in {steps}");
        Some(Block::finding(verdict?, &claim, term, reason.as_deref().unwrap_or_default()))
    });
    rank.into_iter().chain(controls).collect()
}
