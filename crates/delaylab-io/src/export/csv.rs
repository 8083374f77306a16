//! The trajectory as a table with a row for each instant.

use super::syntax::is_unprintable;
use crate::expression::shortest_decimal;
use crate::report::{Cause, Number, Table};
use crate::{Code, InputError, Problem, Report};

/// A signal's symbol, the names of its entries, a word for its role, and its values in time.
type Signal<'a> = (&'a str, &'a [String], String, &'a Table);

/// The report's trajectory in decimals: time, then inputs, states and outputs.
///
/// For a continuous system it holds the free and step responses, and for an interval family the envelope.
pub fn trajectory_csv(problem: &Problem, report: &Report) -> Result<String, InputError> {
    let (x, u, y) = (&*problem.names.states, &*problem.names.inputs, &*problem.names.outputs);
    let step = |i: usize| (report.model.start + i as i64).to_string();
    if let Some(responses) = &report.responses {
        let steps = responses.step.iter().zip(1..).map(|(step, j)| (format!(" step u{j}"), step));
        let all = [(" free".to_owned(), &responses.free)].into_iter().chain(steps);
        let signals = all
            .flat_map(|(role, r)| [("x", x, role.clone(), &r.states), ("y", y, role, &r.outputs)]);
        let time = |i| responses.times.get(i).copied().map(shortest_decimal).unwrap_or_default();
        return Ok(table("t", &time, &signals.collect::<Vec<_>>()));
    }
    if let Some(envelope) =
        report.stability.as_ref().and_then(|stability| stability.envelope.as_ref())
    {
        let bound = |role: &str, values| ("x", x, role.to_owned(), values);
        return Ok(table(
            "k",
            &step,
            &[bound(" lower", &envelope.lower), bound(" upper", &envelope.upper)],
        ));
    }
    let Some(motion) =
        report.motion().filter(|m| m.inputs.len() + m.states.len() + m.outputs.len() > 0)
    else {
        return Err(Code::NothingToExport
            .at_key("goal", "there is no trajectory to export; give a number of steps"));
    };
    let role = || if motion.cause == Cause::Nearest { " nearest" } else { "" }.to_owned();
    let signals = [
        ("u", u, role(), motion.inputs),
        ("x", x, role(), motion.states),
        ("y", y, role(), motion.outputs),
    ];
    Ok(table("k", &step, &signals))
}

fn table(clock: &str, time: &dyn Fn(usize) -> String, signals: &[Signal]) -> String {
    let width = |values: &Table| values.first().map_or(0, Vec::len);
    let mut text = clock.to_owned();
    for (symbol, names, role, values) in signals {
        for j in 0..width(values) {
            text += &format!(",{}", heading(&format!("{symbol}{}{role}", j + 1), names.get(j)));
        }
    }
    if !text.is_ascii() {
        // Without the mark, Excel takes UTF-8 for a code page.
        text.insert(0, '\u{feff}');
    }
    for i in 0..signals.iter().map(|(.., values)| values.len()).max().unwrap_or(0) {
        text += &format!("\r\n{}", time(i));
        for (.., values) in signals {
            for j in 0..width(values) {
                text.push(',');
                text.extend(values.get(i).and_then(|row| row.get(j)).map(cell));
            }
        }
    }
    text + "\r\n"
}

/// A heading begins with its symbol, and holds no separator of any locale, so no name can start a formula.
fn heading(symbol: &str, name: Option<&String>) -> String {
    let Some(name) = name.map(|name| name.trim()).filter(|name| !name.is_empty()) else {
        return symbol.to_owned();
    };
    let name = name.replace(is_unprintable, " ").replace(';', ",").replace('"', "\"\"");
    format!("\"{symbol} ({name})\"")
}

fn cell(number: &Number) -> String {
    match number.to_f64() {
        float if float.is_finite() => shortest_decimal(float),
        _ => {
            let rounded =
                number.to_exact().map_or_else(|| number.clone(), |exact| Number::rounded(&exact));
            rounded.to_string().replace('≈', "")
        }
    }
}
