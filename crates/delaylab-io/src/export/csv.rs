//! The trajectory as a table with a row for each instant, and likewise the frequency response.

use crate::characters::is_unprintable;
use crate::expression::shortest_decimal;
use crate::report::{Cause, Dirac, Motion, Number, Responses, Signals, Table};
use crate::{Code, InputError, Problem, Report};

/// A heading, and the cells below it.
type Column = (String, Vec<String>);

/// The report's trajectory in decimals: time, then inputs, states and outputs.
///
/// For a continuous system it holds the free, step and impulse responses, the steered motion and that under the own input,
/// and for an interval family the envelope.
pub fn trajectory_csv(problem: &Problem, report: &Report) -> Result<String, InputError> {
    let (x, u, y) = (&*problem.names.states, &*problem.names.inputs, &*problem.names.outputs);
    let with_steps = |columns: Vec<Column>| {
        let count = columns.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let steps = (0..count).map(|i| (report.model.start + i as i64).to_string()).collect();
        Ok(table(&[vec![("k".to_owned(), steps)], columns].concat()))
    };
    if let Some(responses) = &report.responses {
        let own = report.motion().filter(|motion| motion.cause == Cause::Own);
        return in_continuous_time(problem, responses, [report.steered_motion(), own]);
    }
    if let Some(envelope) =
        report.stability.as_ref().and_then(|stability| stability.envelope.as_ref())
    {
        let bounds =
            [signal("x", x, " lower", &envelope.lower), signal("x", x, " upper", &envelope.upper)];
        return with_steps(bounds.concat());
    }
    let Some(motion) =
        report.motion().filter(|m| m.inputs.len() + m.states.len() + m.outputs.len() > 0)
    else {
        return Err(Code::NothingToExport
            .at_key("goal", "there is no trajectory to export; give a number of steps"));
    };
    let role = if motion.cause == Cause::Nearest { " nearest" } else { "" };
    let signals = [("u", u, motion.inputs), ("x", x, motion.states), ("y", y, motion.outputs)];
    with_steps(signals.map(|(symbol, names, values)| signal(symbol, names, role, values)).concat())
}

/// The report's frequency response: for each input its frequencies, then each output's gain in dB and phase in degrees.
pub fn frequency_csv(problem: &Problem, report: &Report) -> Result<String, InputError> {
    let sweeps = report.frequency.iter().flat_map(|frequency| &frequency.inputs);
    let mut columns = Vec::new();
    for (sweep, j) in sweeps.zip(1..).filter(|(sweep, _)| !sweep.frequencies.is_empty()) {
        let name = problem.names.inputs.get(j - 1);
        columns.push(floats(heading(&format!("omega u{j}"), name), &sweep.frequencies));
        for (curve, i) in sweep.outputs.iter().zip(1..) {
            let name = problem.names.outputs.get(i - 1);
            columns.push(floats(heading(&format!("y{i} gain dB u{j}"), name), &curve.gain));
            columns.push(floats(heading(&format!("y{i} phase deg u{j}"), name), &curve.phase));
        }
    }
    if columns.is_empty() {
        return Err(
            Code::NothingToExport.at_key("system", "there is no frequency response to export")
        );
    }
    Ok(table(&columns))
}

/// The responses, and beside them the lists that have times of their own.
fn in_continuous_time(
    problem: &Problem,
    responses: &Responses,
    motions: [Option<Motion>; 2],
) -> Result<String, InputError> {
    let (x, y) = (&*problem.names.states, &*problem.names.outputs);
    if responses.times.is_empty() {
        return Err(Code::NothingToExport.at_key("system", "there is no response to export"));
    }
    let mut columns = vec![floats("t".to_owned(), &responses.times)];
    let mut add = |role: &str, response: &Signals| {
        columns.extend(signal("x", x, role, &response.states));
        columns.extend(signal("y", y, role, &response.outputs));
    };
    add(" free", &responses.free);
    for (name, list) in [("step", &responses.step), ("impulse", &responses.impulse)] {
        list.iter().zip(1..).for_each(|(response, j)| add(&format!(" {name} u{j}"), response));
    }
    for train in responses.diracs.chunk_by(|a, b| (a.output, a.input) == (b.output, b.input)) {
        let Dirac { output, input, .. } = train[0];
        let list = |part: &str, of: fn(&Dirac) -> &Number| {
            let symbol = format!("y{output} Dirac {part} u{input}");
            (heading(&symbol, y.get(output - 1)), train.iter().map(of).map(cell).collect())
        };
        columns.extend([list("time", |dirac| &dirac.time), list("weight", |dirac| &dirac.weight)]);
    }
    for motion in motions.into_iter().flatten().filter(Motion::is_driven_in_time) {
        let role = match motion.cause {
            Cause::Nearest => " nearest",
            Cause::Own => " own",
            Cause::Optimum | Cause::Unproved | Cause::History => " steered",
        };
        columns.push(floats(format!("t{role}"), motion.times));
        columns.extend(signal("u", &problem.names.inputs, role, motion.inputs));
        columns.extend(signal("x", x, role, motion.states));
        columns.extend(signal("y", y, role, motion.outputs));
    }
    Ok(table(&columns))
}

/// A column for each entry of a signal. `role` follows its symbol.
fn signal(symbol: &str, names: &[String], role: &str, values: &Table) -> Vec<Column> {
    let column = |j: usize| {
        let cells = values.iter().map(|row| row.get(j).map(cell).unwrap_or_default());
        (heading(&format!("{symbol}{}{role}", j + 1), names.get(j)), cells.collect())
    };
    (0..values.first().map_or(0, Vec::len)).map(column).collect()
}

fn floats(heading: String, values: &[f64]) -> Column {
    (heading, values.iter().copied().map(shortest_decimal).collect())
}

fn table(columns: &[Column]) -> String {
    let headings: Vec<&str> = columns.iter().map(|(heading, _)| heading.as_str()).collect();
    let mut text = headings.join(",");
    if !text.is_ascii() {
        // Without the mark, Excel takes UTF-8 for a code page.
        text.insert(0, '\u{feff}');
    }
    for i in 0..columns.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0) {
        let row: Vec<&str> =
            columns.iter().map(|(_, cells)| cells.get(i).map_or("", String::as_str)).collect();
        text += &format!("\r\n{}", row.join(","));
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
