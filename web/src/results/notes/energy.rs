//! The cheapest input with its rivals, or what can be done when there is none.

use std::sync::Arc;

use delaylab_io::report::{Accuracy, Steering, Table, Verdict};

use crate::help::Term;
use crate::plots::Sheet;
use crate::plots::numerals::{self, counted};
use crate::results::blocks::{Action, Block};
use crate::results::sight::{Sight, Variable};
use crate::results::summary::worded;

/// The verdict and its input.
pub fn optimum(sight: Sight) -> Vec<Block> {
    let Some(steering) = sight.steering() else {
        return vec![Block::aside(
            "Give a target, and the cheapest input that reaches it shows here.",
        )];
    };
    let claim = match (&steering.energy, steering.verdict) {
        (Some(energy), Verdict::Yes) => format!("The least energy is {}", sight.number(energy)),
        (_, verdict) => worded(
            verdict,
            ["The target can be reached", "The target is out of reach", "Undecided"],
        )
        .to_owned(),
    };
    let term = if steering.verdict == Verdict::Yes { Term::Energy } else { Term::Steering };
    let mut notes = vec![Block::finding(steering.verdict, &claim, term, &steering.reason)];
    if !steering.inputs.is_empty() {
        let title = if steering.verdict == Verdict::Yes {
            "The optimal input"
        } else {
            "The best input found"
        };
        notes.push(inputs(sight, title, &[("", &steering.inputs)]));
        notes.extend(steering.accuracy.iter().flat_map(accuracy));
    }
    if let Some(plane) = &steering.separation {
        notes.push(Block::heading("The proof", None));
        notes.push(Block::text(&format!(
            "Along the direction {}, no allowed input gets beyond {}, and the target lies at {}.",
            sight.vector(&plane.direction),
            sight.number(&plane.reachable),
            sight.number(&plane.target),
        )));
    }
    if let Some(nearest) = &steering.nearest {
        notes.push(Block::heading("The nearest reachable point", Term::Nearest));
        notes.push(Block::text(&format!(
            "It is {}, at a distance of {} from the target, and costs the energy {}. The plots show the way there.",
            sight.vector(&nearest.point),
            sight.number(&nearest.distance),
            sight.number(&nearest.trajectory.energy),
        )));
        notes.extend(adopt_nearest(steering));
        notes.push(inputs(
            sight,
            "The input to the nearest point",
            &[("", &nearest.trajectory.inputs)],
        ));
        notes.extend(nearest.trajectory.accuracy.iter().flat_map(accuracy));
    }
    notes
}

/// Other inputs and other numbers of steps.
pub fn alternatives(sight: Sight) -> Vec<Block> {
    let Some(steering) = sight.steering() else { return Vec::new() };
    let mut notes = Vec::new();
    if let Some(search) = &steering.fewest_steps {
        let answer = match (search.steps, search.at_most) {
            (Some(steps), _) => steps.to_string(),
            (_, Some(steps)) => format!("at most {steps}"),
            _ => worded(search.verdict, ["some", "none are enough", "undecided"]).to_owned(),
        };
        let claim = format!("Steps that this target needs: {answer}");
        notes.push(Block::finding(search.verdict, &claim, Term::Steps, &search.reason));
        notes.extend(adopt_steps(steering));
    }
    if let Some(formula) = &steering.closed_formula {
        let claim = worded(
            formula.suffices,
            [
                "The closed formula is enough",
                "The closed formula is not enough",
                "The closed formula: undecided",
            ],
        );
        notes.push(Block::finding(formula.suffices, claim, Term::ClosedFormula, &formula.reason));
        if let Some(energy) = formula.energy.as_ref().filter(|_| !formula.inputs.is_empty()) {
            let rivals = [("optimal", &steering.inputs), ("formula", &formula.inputs)];
            let summary = format!("Its input, of energy {}", sight.number(energy));
            notes.push(Block::Fold(
                summary,
                vec![inputs(sight, "The closed formula’s input", &rivals)],
            ));
        }
    }
    if let Some((monomial, least)) = steering.monomial_input.as_ref().zip(steering.energy.as_ref())
    {
        notes.push(Block::heading("The input on monomial columns", Term::Monomial));
        notes.push(Block::text(&format!(
            "It reaches the target too, with the energy {} against the optimum’s {}.",
            sight.number(&monomial.energy),
            sight.number(least),
        )));
        let rivals = [("optimal", &steering.inputs), ("monomial", &monomial.inputs)];
        notes.push(inputs(sight, "The input on monomial columns", &rivals));
    }
    notes
}

/// One line under the trajectories, when the target is out of reach.
pub fn remedies(sight: Sight) -> Vec<Block> {
    let Some(steering) = sight.steering().filter(|it| it.verdict == Verdict::No) else {
        return Vec::new();
    };
    let text = match &steering.nearest {
        Some(nearest) => {
            let short =
                |number| numerals::show_within(number, if sight.decimals { 0 } else { 7 }, 3);
            let point: Vec<_> = nearest.point.iter().map(short).collect();
            let point = if point.len() > 4 {
                "plotted".to_owned()
            } else {
                format!("({})", point.join(", "))
            };
            format!("The nearest reachable point is {point}.")
        }
        None => "The target is out of reach.".to_owned(),
    };
    [Block::text(&text)]
        .into_iter()
        .chain(adopt_nearest(steering))
        .chain(adopt_steps(steering))
        .collect()
}

fn adopt_nearest(steering: &Steering) -> Option<Block> {
    let target = &steering.nearest.as_ref()?.adopt;
    (!target.is_empty())
        .then(|| Block::button("Steer to the nearest point", Action::SetTarget(target.clone())))
}

fn adopt_steps(steering: &Steering) -> Option<Block> {
    let search = steering.fewest_steps.as_ref()?;
    let steps = search.steps.or(search.at_most)?;
    Some(Block::button(&format!("Take {}", counted(steps, "step")), Action::SetSteps(steps)))
}

fn accuracy(accuracy: &Accuracy) -> [Block; 2] {
    let origin = match accuracy.rounded_from_exact {
        true => format!("They are the exact optimum, rounded to {} digits.", accuracy.digits),
        false => format!(
            "They were computed in floating point, and are listed with {} digits.",
            accuracy.digits
        ),
    };
    let miss = numerals::short(accuracy.residual, 2);
    [
        Block::heading("These inputs are approximate", Term::Approximate),
        Block::aside(&format!(
            "{origin} As listed, they miss their aim by at most {miss} in any coordinate."
        )),
    ]
}

/// Named inputs side by side, with a row for each step.
fn inputs(sight: Sight, title: &str, rivals: &[(&str, &Table)]) -> Block {
    let rivals: Vec<_> = rivals.iter().filter(|(_, table)| !table.is_empty()).collect();
    let mut sheet =
        Sheet { title: title.to_owned(), headings: vec!["step k".to_owned()], rows: Vec::new() };
    for (name, table) in &rivals {
        let heading = |index| match *name {
            "" => sight.label(Variable::Input, index),
            name => format!("{name} {}", Variable::Input.symbol(index)),
        };
        sheet.headings.extend((0..sight.count(Variable::Input)).map(heading));
        for (step, values) in table.iter().enumerate() {
            if sheet.rows.len() == step {
                sheet.rows.push((
                    numerals::abscissa((sight.report.model.start + step as i64) as f64),
                    Vec::new(),
                ));
            }
            sheet.rows[step].1.extend(values.iter().cloned().map(Some));
        }
    }
    Block::Table(Arc::new(sheet))
}
