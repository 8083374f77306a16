//! The impulse response, and the step and free responses of a continuous system.

use delaylab_io::report::{Dirac, Responses, Table};
use delaylab_report::document::numerals;

use super::source::{
    ChartSource, absent, add_curves, in_steps, in_time, signals, timed, when_complete,
};
use crate::plots::{Chart, Colour, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const IMPULSE: ChartSource = when_complete("impulse", impulse);
pub const IMPULSE_SIGNS: ChartSource = when_complete("impulse-signs", impulse_signs);
pub const STEP_STATES: ChartSource =
    when_complete("step-states", |view| continuous(view, Excitation::Step, Variable::State));
pub const FREE_STATES: ChartSource =
    when_complete("free-states", |view| continuous(view, Excitation::History, Variable::State));
pub const STEP_OUTPUTS: ChartSource =
    when_complete("step-outputs", |view| continuous(view, Excitation::Step, Variable::Output));
pub const FREE_OUTPUTS: ChartSource =
    when_complete("free-outputs", |view| continuous(view, Excitation::History, Variable::Output));
pub const IMPULSE_OUTPUTS: ChartSource = when_complete("impulse-outputs", |view| {
    continuous(view, Excitation::Impulse, Variable::Output)
});

/// So many Dirac impulses are named under a plot.
const MOST_DIRACS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Excitation {
    Step,
    Impulse,
    History,
}

/// The impulse response against the line that it must not cross, with a ring where it does.
fn impulse_signs(view: ReportView) -> Chart {
    let is_continuous = view.report.model.continuous;
    let mut chart = if is_continuous { (IMPULSE_OUTPUTS.build)(view) } else { impulse(view) };
    chart.title =
        format!("Sign of the response to a pulse in {}", Variable::Input.symbol(view.input));
    if chart.series.is_empty() {
        return chart;
    }
    let mut rings = Series::new("negative", Mark::Target, Colour::Text, Vec::new());
    for series in chart.series.iter().filter(|_| !is_continuous) {
        rings.points.extend(series.points.iter().filter(|point| point[1] < 0.0));
    }
    rings.points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    chart.series.push(Series::level("y ≥ 0", 0.0));
    chart.series.extend((!rings.points.is_empty()).then_some(rings));
    chart
}

pub(super) fn impulse(view: ReportView) -> Chart {
    let title = format!("Impulse response to {}", Variable::Input.symbol(view.input));
    let mut chart = in_steps(&title, Variable::Output);
    let column =
        |term: &Table| term.iter().filter_map(|row| row.get(view.input).cloned()).collect();
    let terms: Table = view.report.impulse.iter().map(column).collect();
    chart.series = signals(view, Variable::Output, Mark::Stems, &timed(0.0, &[], &terms));
    if view.report.defers("impulse") {
        chart.note = "The full listing waits until it is asked for.".to_owned();
    } else if terms.is_empty() {
        chart.note = absent(view, "No impulse response is listed for this system.");
    }
    chart
}

fn continuous(view: ReportView, excitation: Excitation, variable: Variable) -> Chart {
    let input = Variable::Input.symbol(view.input);
    let shown = if view.outputs_are_states() { Variable::State } else { variable };
    let title = match excitation {
        Excitation::Step => format!("Step in {input}: {}s", shown.noun()),
        Excitation::Impulse => format!("Impulse in {input}: {}s", shown.noun()),
        Excitation::History => format!("Free response: {}s", shown.noun()),
    };
    let mut chart = in_time(&title, shown);
    let Some(responses) = &view.report.responses else {
        chart.note = absent(view, "The system is too large for its responses.");
        return chart;
    };
    let response = match excitation {
        Excitation::Step => responses.step.get(view.input),
        Excitation::Impulse => responses.impulse.get(view.input),
        Excitation::History => Some(&responses.free),
    };
    if let Some(response) = response {
        let table = if variable == Variable::State { &response.states } else { &response.outputs };
        add_curves(
            &mut chart,
            view,
            shown,
            excitation == Excitation::History,
            (&responses.times, table),
        );
    }
    if chart.series.is_empty() {
        chart.note = absent(view, "This response could not be computed.");
    } else if excitation == Excitation::Impulse {
        chart.note = diracs(view, responses);
    }
    chart
}

/// The Dirac impulses in the response to the chosen input, which no curve can show.
fn diracs(view: ReportView, responses: &Responses) -> String {
    let mut own = responses.diracs.iter().filter(|dirac| dirac.input == view.input + 1);
    let describe = |dirac: &Dirac| {
        let [weight, time] = [&dirac.weight, &dirac.time].map(|it| numerals::show_within(it, 7, 4));
        format!("{weight} in {} at t = {time}", Variable::Output.symbol(dirac.output - 1))
    };
    let named: Vec<_> = own.by_ref().take(MOST_DIRACS).map(describe).collect();
    match (named.is_empty(), own.next()) {
        (true, _) => String::new(),
        (false, None) => format!("Besides, Dirac impulses of weight {}.", named.join(", ")),
        (false, Some(_)) => {
            format!("Besides, Dirac impulses of weight {}, and more.", named.join(", "))
        }
    }
}
