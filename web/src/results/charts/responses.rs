//! The impulse response, and the step and free responses of a continuous system.

use delaylab_io::Stage;
use delaylab_io::report::{Number, Table};

use super::{Figure, absent, in_steps, signals, timed};
use crate::plots::{Axis, Chart, Domain, Mark};
use crate::results::sight::{Sight, Variable};

pub const IMPULSE: Figure = Figure { name: "impulse", stage: Stage::Complete, build: impulse };

pub const CONTINUOUS: [Figure; 4] = [
    figure("step-states", |sight| continuous(sight, true, Variable::State)),
    figure("free-states", |sight| continuous(sight, false, Variable::State)),
    figure("step-outputs", |sight| continuous(sight, true, Variable::Output)),
    figure("free-outputs", |sight| continuous(sight, false, Variable::Output)),
];

const fn figure(name: &'static str, build: fn(Sight) -> Chart) -> Figure {
    Figure { name, stage: Stage::Complete, build }
}

fn impulse(sight: Sight) -> Chart {
    let title = format!("Impulse response to {}", Variable::Input.symbol(sight.input));
    let mut chart = in_steps(&title, Variable::Output);
    let column =
        |term: &Table| term.iter().filter_map(|row| row.get(sight.input).cloned()).collect();
    let terms: Table = sight.report.impulse.iter().map(column).collect();
    chart.series = signals(sight, Variable::Output, Mark::Stems, &timed(0.0, &[], &terms));
    chart.note = match sight.report.model.steps {
        _ if sight.defers("impulse") => "The full listing waits until it is asked for.".to_owned(),
        _ if !terms.is_empty() => String::new(),
        _ if sight.report.model.time_varying => {
            "A system that varies with time has no single impulse response.".to_owned()
        }
        None => "Give a number of steps to see the impulse response.".to_owned(),
        Some(_) => absent(sight, "No impulse response is listed for this system."),
    };
    chart
}

fn continuous(sight: Sight, step: bool, variable: Variable) -> Chart {
    let title = match step {
        true => format!("Step in {}: {}s", Variable::Input.symbol(sight.input), variable.noun()),
        false => format!("Free response: {}s", variable.noun()),
    };
    let name = format!("{} {}(t)", variable.noun(), variable.letter());
    let mut chart = Chart::new(&title, Domain::Time, Axis::real("time t"), Axis::real(&name));
    let Some(responses) = &sight.report.responses else {
        chart.note = absent(sight, "The responses could not be computed.");
        return chart;
    };
    if let Some(response) =
        if step { responses.step.get(sight.input) } else { Some(&responses.free) }
    {
        let table = if variable == Variable::State { &response.states } else { &response.outputs };
        let rows: Vec<(f64, &[Number])> =
            responses.times.iter().zip(table).map(|(t, row)| (*t, &row[..])).collect();
        chart.series = signals(sight, variable, Mark::Curve, &rows);
    }
    chart
}
