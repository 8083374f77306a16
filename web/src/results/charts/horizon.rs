//! What changes with the horizon: the rank, and the least energy.

use delaylab_io::Stage;
use delaylab_io::report::{EnergyAt, Number};

use super::source::{ChartSource, absent};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const RANK: ChartSource =
    ChartSource { name: "rank", stage: Stage::Verdicts, build: |view| rank(view, view.steered()) };
pub const ENERGY: ChartSource =
    ChartSource { name: "energy", stage: Stage::Complete, build: energy };

/// Energies that differ by more than this factor get a logarithmic axis.
const WIDE_RANGE: f64 = 200.0;

fn against_horizon(view: ReportView, title: &str, y: Axis) -> Chart {
    let x = match view.report.model.continuous {
        true => Axis::real("final time T"),
        false => Axis::whole("number of steps N"),
    };
    Chart::new(title, Domain::Time, x, y)
}

fn rank(view: ReportView, variable: Variable) -> Chart {
    let subject = if variable == Variable::State { "Rank" } else { "Output rank" };
    let title =
        format!("{subject} by {}", if view.report.model.continuous { "time" } else { "step" });
    let mut chart = against_horizon(view, &title, Axis::whole("rank"));
    let Some(reach) = view.reach(variable).filter(|reach| !reach.ranks.is_empty()) else {
        chart.note = absent(view, "No rank is known exactly.");
        return chart;
    };
    if let Some(delay) = &view.report.model.delay {
        chart.series.push(staircase(&reach.ranks, delay.to_f64()));
        chart.note = "At a step, the lower rank holds.".to_owned();
        chart.series.push(Series::level("full", reach.dimension as f64));
        return chart;
    }
    let counts = |label, mark, colour, counts: &[usize]| {
        let mut series = Series::new(label, mark, colour, Vec::new());
        for (count, steps) in counts.iter().zip(1..) {
            series.push(f64::from(steps), &Number::Exact(count.to_string()));
        }
        series
    };
    if !reach.covered.is_empty() {
        let covered =
            counts("rows with a monomial column", Mark::Stems, Colour::Aside, &reach.covered);
        chart.series.push(Series { brief: "monomial".to_owned(), ..covered });
    }
    chart.series.push(counts("rank", Mark::Samples, Colour::Text, &reach.ranks));
    chart.series.push(Series::level("full", reach.dimension as f64));
    if let Some(steps) = reach.lost_at {
        chart.note = format!("The full rank is lost again at N = {steps}.");
    }
    chart
}

/// The j-th rank holds from (j − 1)τ to jτ.
fn staircase(ranks: &[usize], delay: f64) -> Series {
    let mut series = Series::new("rank", Mark::Curve, Colour::Text, Vec::new());
    for (rank, interval) in ranks.iter().zip(0..) {
        for edge in [interval, interval + 1] {
            series.push(f64::from(edge) * delay, &Number::Exact(rank.to_string()));
        }
    }
    series
}

fn energy(view: ReportView) -> Chart {
    let model = &view.report.model;
    let name = if model.continuous { "time" } else { "N" };
    let mut chart =
        against_horizon(view, &format!("Energy against {name}"), Axis::real("least energy"));
    let Some(steering) = view.steering() else {
        chart.note = "Give a target to see what haste costs.".to_owned();
        return chart;
    };
    let tried = &steering.energy_by_steps;
    let horizon = |at: &EnergyAt| at.time.unwrap_or(at.steps as f64);
    let found: Vec<_> = tried.iter().filter_map(|at| Some([horizon(at), at.energy?])).collect();
    if found.is_empty() {
        chart.note = absent(view, "No input was found for any horizon that was tried.");
        return chart;
    }
    let (least, most) =
        found.iter().fold((f64::MAX, 0.0), |(low, high), p| (p[1].min(low), p[1].max(high)));
    chart.y.logarithmic = least > 0.0 && most > WIDE_RANGE * least;
    let gaps = found.len() < tried.len();
    chart.x.range = tried.first().zip(tried.last()).map(|(first, last)| {
        let [first, last] = [first, last].map(horizon);
        let margin = (0.02 * (last - first)).max(if model.continuous { 0.01 * last } else { 0.5 });
        [first - margin, last + margin]
    });
    // A line must not bridge a horizon that has no input.
    let unbroken = tried.iter().skip_while(|at| at.energy.is_none()).all(|at| at.energy.is_some());
    let mark = if unbroken { Mark::Samples } else { Mark::Points };
    chart.series.push(Series::new("least energy", mark, Colour::Text, found));
    let present = model.time.as_ref().map(Number::to_f64).or(model.steps.map(|steps| steps as f64));
    if let Some((present, energy)) = present.zip(steering.energy.as_ref()) {
        let mut chosen =
            Series::new(&format!("chosen {name}"), Mark::Target, Colour::Aside, Vec::new());
        chosen.push(present, energy);
        chart.series.push(chosen);
    }
    let notes = [
        (chart.y.logarithmic, "The scale is logarithmic."),
        (gaps, "Without a marker, no input was found."),
    ];
    chart.note =
        notes.iter().filter(|note| note.0).map(|note| note.1).collect::<Vec<_>>().join(" ");
    chart
}
