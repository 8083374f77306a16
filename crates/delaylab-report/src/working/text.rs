//! The report as plain text, for a terminal.

use super::system::{named_matrices, state_model};
use crate::analysis::wording::count;
use crate::problem::{Of, System};
use crate::report::{Number, Numbers, Reach, Realization, Stability, Steering, Table, Verdict};
use crate::{Problem, Report};

/// The verdicts with their reasons, and the input and the motion in aligned tables.
pub fn plain_text(problem: &Problem, report: &Report) -> String {
    let mut page = Page { text: String::new(), problem, report };
    page.line(&problem.title);
    page.line(&summary(report));
    page.text.push('\n');
    if let Some(positivity) = &report.positivity {
        page.finding("Positive", positivity.verdict, &positivity.reason);
    }
    if let Some(stability) = &report.stability {
        page.stability(stability);
    }
    if let Some(reachability) = &report.reachability {
        let outputs_differ = state_model(&problem.system)
            .is_none_or(|it| it.c.is_some() || it.d.is_some())
            || problem.goal.as_ref().is_some_and(|goal| goal.of == Of::Output);
        page.reach("State", reachability.state.as_ref());
        page.reach("Output", reachability.output.as_ref().filter(|_| outputs_differ));
    }
    if let Some(realization) = &report.realization {
        page.realization(realization);
    }
    if let Some(steering) = &report.steering {
        page.steering(steering);
    } else if let Some(free) = &report.free_response {
        page.motion("The motion without input:", [&Table::new(), &free.states, &free.outputs]);
    }
    page.text
}

fn summary(report: &Report) -> String {
    let model = &report.model;
    let counts = [
        (model.states, "state"),
        (model.inputs, "input"),
        (model.outputs, "output"),
        (model.state_delays, "state delay"),
        (model.input_delays, "input delay"),
        (model.steps.unwrap_or(0), "step"),
    ];
    let mut parts: Vec<_> = counts
        .iter()
        .filter(|(number, _)| *number > 0)
        .map(|&(number, noun)| count(number, noun))
        .collect();
    parts.extend(model.order.iter().map(|order| format!("order {order}")));
    parts.extend(model.time_varying.then(|| "time-varying".to_owned()));
    format!("System ({}): {}", model.kind, parts.join(", "))
}

/// Without the characters that would move a terminal's cursor, colour it or turn its text round.
fn printable(text: &str) -> String {
    let hidden =
        |c: &char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).filter(|c| !hidden(c)).collect()
}

fn tuple(values: &Numbers) -> String {
    format!("({})", values.iter().map(Number::to_string).collect::<Vec<_>>().join(", "))
}

struct Page<'a> {
    text: String,
    problem: &'a Problem,
    report: &'a Report,
}

impl Page<'_> {
    fn line(&mut self, line: &str) {
        if !line.trim().is_empty() {
            self.text += printable(line).trim_end();
            self.text.push('\n');
        }
    }

    fn finding(&mut self, question: &str, verdict: Verdict, reason: &str) {
        self.line(&format!("{question}: {}. {reason}", verdict.as_str()));
    }

    fn value(&mut self, name: &str, value: Option<&Number>) {
        if let Some(value) = value {
            self.line(&format!("  {name}: {value}"));
        }
    }

    fn stability(&mut self, stability: &Stability) {
        let question = if stability.approximate { "Stable (approximately)" } else { "Stable" };
        self.finding(question, stability.verdict, &stability.reason);
        let of = if self.report.model.kind == "interval" { " of the upper corner" } else { "" };
        self.value(&format!("Spectral radius{of}"), stability.spectral_radius.as_ref());
        self.value("Margin", stability.margin.as_ref().and_then(|margin| margin.factor.as_ref()));
    }

    fn reach(&mut self, of: &str, reach: Option<&Reach>) {
        let Some(reach) = reach else { return };
        self.finding(&format!("{of} reachable"), reach.free.verdict, &reach.free.reason);
        if let Some(search) = &reach.nonnegative {
            self.finding("  With nonnegative inputs", search.verdict, &search.reason);
        }
        if let (Some(rank), Some(steps)) = (reach.rank, self.report.model.steps) {
            self.line(&format!("  Rank at N = {steps}: {rank} of {}", reach.dimension));
        }
        let starts = [("To zero", reach.to_zero), ("From any start", reach.from_any_start)];
        for (question, verdict) in starts {
            if let Some(verdict) = verdict {
                self.line(&format!("  {question}: {}", verdict.as_str()));
            }
        }
    }

    fn realization(&mut self, realization: &Realization) {
        self.finding("Positive realization", realization.verdict, &realization.reason);
        if let Some(minimal) = &realization.minimal {
            self.finding("  Minimal", minimal.verdict, &minimal.reason);
        }
        let system: Option<&System> = realization.system.as_ref();
        for matrix in system.map(named_matrices).unwrap_or_default() {
            let row = |row: &Vec<crate::problem::Entry>| {
                row.iter().map(|entry| entry.0.as_str()).collect::<Vec<_>>().join(" ")
            };
            let rows: Vec<_> = matrix.grid.iter().map(row).collect();
            let name = matrix.symbol.replace(['_', '{', '}'], "");
            self.line(&format!("  {name} = [{}]", rows.join("; ")));
        }
    }

    fn steering(&mut self, steering: &Steering) {
        let question = format!("Target {} reached", tuple(&steering.target));
        self.finding(&question, steering.verdict, &steering.reason);
        self.value("Energy", steering.energy.as_ref());
        if let Some(accuracy) = &steering.accuracy {
            self.value(
                "The inputs are approximate, and miss by",
                Some(&Number::Approximate(accuracy.residual)),
            );
        }
        if let Some(formula) = &steering.closed_formula {
            self.finding("  The closed formula suffices", formula.suffices, &formula.reason);
        }
        self.value(
            "Energy on monomial columns alone",
            steering.monomial_input.as_ref().map(|it| &it.energy),
        );
        if let Some(separation) = &steering.separation {
            self.line(&format!("  Separating direction: {}", tuple(&separation.direction)));
        }
        if let Some(search) = &steering.fewest_steps {
            self.finding("  In another number of steps", search.verdict, &search.reason);
        }
        self.motion(
            "The input of least energy:",
            [&steering.inputs, &steering.states, &steering.outputs],
        );
        if let Some(nearest) = &steering.nearest {
            self.line(&format!("  Nearest reachable point: {}", tuple(&nearest.point)));
            self.value("Its distance", Some(&nearest.distance));
            let path = &nearest.trajectory;
            self.motion(
                "The way to the nearest point:",
                [&path.inputs, &path.states, &path.outputs],
            );
        }
    }

    /// A table with a row for each time. Outputs that only repeat the states are left out.
    fn motion(&mut self, caption: &str, [inputs, states, outputs]: [&Table; 3]) {
        let steps = states.len().max(outputs.len());
        if steps == 0 {
            return;
        }
        let names = &self.problem.names;
        let outputs = if states.starts_with(outputs) { &Table::new() } else { outputs };
        let times = (0..steps).map(|step| (self.report.model.start + step as i64).to_string());
        let mut columns = vec![["k".to_owned()].into_iter().chain(times).collect::<Vec<_>>()];
        let signals = [
            ('u', inputs, &names.inputs),
            ('x', states, &names.states),
            ('y', outputs, &names.outputs),
        ];
        for (letter, signal, names) in signals {
            for entry in 0..signal.first().map_or(0, Vec::len) {
                let name = printable(names.get(entry).map_or("", String::as_str));
                let head =
                    format!("{letter}{} {name}", entry + 1).trim_end().chars().take(32).collect();
                let cell = |step| signal.get(step).map(|row: &Numbers| row[entry].to_string());
                let cells = (0..steps).map(|step| cell(step).unwrap_or_default());
                columns.push([head].into_iter().chain(cells).collect());
            }
        }
        let widest = |column: &Vec<String>| column.iter().map(|cell| cell.chars().count()).max();
        let widths: Vec<_> = columns.iter().filter_map(widest).collect();
        self.text.push('\n');
        self.line(caption);
        for row in 0..=steps {
            let cell =
                |(column, width): (&Vec<String>, &usize)| format!("  {:>width$}", column[row]);
            self.line(&columns.iter().zip(&widths).map(cell).collect::<String>());
        }
    }
}
