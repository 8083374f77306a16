//! The verdict on stability, with its polynomial, its tests and their witness.

use delaylab_io::report::{Criterion, Stability, StabilityTest, SumTest, Verdict};

use super::listings;
use crate::help::Term;
use crate::plots::numerals::counted;
use crate::results::blocks::Block;
use crate::results::sight::Sight;
use crate::results::{summary, tex};

pub fn verdict(sight: Sight) -> Vec<Block> {
    let Some((found, words)) = sight.report.stability.as_ref().zip(summary::stability(sight))
    else {
        return Vec::new();
    };
    let (term, of) = match sight.report.model.kind == "interval" {
        true => (Term::RobustStability, " of the upper corner"),
        false => (Term::Stability, ""),
    };
    let claim = format!("{}: {}", words.headline, words.detail);
    let mut notes = vec![Block::finding(found.verdict, &claim, term, &found.reason)];
    if let Some(margin) = &found.margin {
        let title = match &margin.factor {
            Some(factor) => format!("Margin {}", sight.number(factor)),
            None => "Unlimited margin".to_owned(),
        };
        notes.extend([Block::heading(&title, Term::Margin), Block::text(&margin.reason)]);
    }
    if let Some(radius) = &found.spectral_radius {
        notes.push(Block::heading(
            &format!("Spectral radius{of} {}", sight.number(radius)),
            Term::SpectralRadius,
        ));
    }
    if let Some(count) = found.zeros_outside {
        notes.push(Block::text(&format!(
            "{} outside the unit circle, counted numerically.",
            counted(count, "zero")
        )));
    }
    notes.extend(polynomial(sight, found, of));
    notes.extend(found.sum_test.iter().flat_map(|test| witness(sight, found, test)));
    notes
}

/// `of` says whose it is.
fn polynomial(sight: Sight, found: &Stability, of: &str) -> Vec<Block> {
    let mut notes =
        listings(sight, &["stability", "characteristic"], "the characteristic polynomial");
    if !found.characteristic.is_empty() {
        let formula = Block::formula(&tex::characteristic(&found.characteristic, sight.decimals));
        notes.push(Block::heading(&format!("Characteristic polynomial{of}"), Term::Characteristic));
        let long = found.characteristic.len() > 16;
        notes.push(if long {
            Block::Fold(format!("Of degree {}", found.characteristic.len() - 1), vec![formula])
        } else {
            formula
        });
    }
    notes
}

fn witness(sight: Sight, found: &Stability, test: &SumTest) -> Vec<Block> {
    if test.witness.is_empty() {
        return Vec::new();
    }
    let sum = if found.criterion == Some(Criterion::Comparison) {
        "the sum of the matrices’ moduli"
    } else {
        "the sum of the matrices"
    };
    let level = if test.level == 0 { "0" } else { "v" };
    let relation = if found.verdict == Verdict::Yes { "below" } else { "at least" };
    let (v, image) = (sight.vector(&test.witness), sight.vector(&test.image));
    vec![
        Block::heading("Witness", None),
        Block::text(&format!(
            "With S {sum}, v = {v} gives Sv = {image}, which is {relation} {level} in every entry."
        )),
    ]
}

/// Kaczorek's tests, to be set side by side.
pub fn tests(sight: Sight) -> Vec<Block> {
    let tests = sight.report.stability.as_ref().map_or(&[][..], |found| &found.tests);
    let title = (!tests.is_empty())
        .then(|| Block::heading("The tests for positive systems, side by side", None));
    title.into_iter().chain(tests.iter().map(|it| test(sight, it))).collect()
}

fn test(sight: Sight, test: &StabilityTest) -> Block {
    let name = match test.criterion {
        Criterion::Sum => "Minors of the n×n sum",
        Criterion::ShiftedCoefficients => "Coefficients of d(z+1)",
        Criterion::CompanionMinors => "Minors of the companion form",
        Criterion::FirstMatrix => "A₀ alone",
        Criterion::Diagonal => "Diagonal of A₀",
        _ => "Test",
    };
    let mut reason = test.reason.clone();
    if !test.values.is_empty() {
        reason += &format!("\n{}", sight.vector(&test.values));
    }
    if let Some((place, value)) =
        test.failing.and_then(|place| Some((place, test.values.get(place.checked_sub(1)?)?)))
    {
        reason += &format!("\nValue {place} fails: {}.", sight.number(value));
    }
    let outcome = summary::worded(test.verdict, ["stable", "not stable", "says nothing"]);
    Block::finding(test.verdict, &format!("{name}: {outcome}"), None, &reason)
}
