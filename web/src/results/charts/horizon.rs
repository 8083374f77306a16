//! What changes with the number of steps: the rank, and the least energy.

use delaylab_io::Stage;
use delaylab_io::report::Number;

use super::source::{ChartSource, absent};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const RANK: ChartSource =
    ChartSource { name: "rank", stage: Stage::Verdicts, build: |view| rank(view, view.steered()) };
pub const ENERGY: ChartSource =
    ChartSource { name: "energy", stage: Stage::Complete, build: energy };

/// Energies that differ by more than this factor get a logarithmic axis.
const WIDE_RANGE: f64 = 200.0;

fn against_steps(title: &str, y: Axis) -> Chart {
    Chart::new(title, Domain::Time, Axis::whole("number of steps N"), y)
}

fn rank(view: ReportView, variable: Variable) -> Chart {
    let title = if variable == Variable::State { "Rank by step" } else { "Output rank by step" };
    let mut chart = against_steps(title, Axis::whole("rank"));
    let Some(reach) = view.reach(variable).filter(|reach| !reach.ranks.is_empty()) else {
        chart.note = absent(view, "No rank is known exactly.");
        return chart;
    };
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

fn energy(view: ReportView) -> Chart {
    let mut chart = against_steps("Energy against N", Axis::real("least energy"));
    let Some(steering) = view.steering() else {
        chart.note = "Give a target to see what haste costs.".to_owned();
        return chart;
    };
    let tried = &steering.energy_by_steps;
    let found: Vec<_> = tried.iter().filter_map(|at| Some([at.steps as f64, at.energy?])).collect();
    if found.is_empty() {
        chart.note = absent(view, "No input was found for any number of steps that was tried.");
        return chart;
    }
    let (least, most) =
        found.iter().fold((f64::MAX, 0.0), |(low, high), p| (p[1].min(low), p[1].max(high)));
    chart.y.logarithmic = least > 0.0 && most > WIDE_RANGE * least;
    let gaps = found.len() < tried.len();
    chart.x.range = tried.first().zip(tried.last()).map(|(first, last)| {
        let margin = (0.02 * (last.steps - first.steps) as f64).max(0.5);
        [first.steps as f64 - margin, last.steps as f64 + margin]
    });
    // A line must not bridge a number of steps that has no input.
    let unbroken = tried.iter().skip_while(|at| at.energy.is_none()).all(|at| at.energy.is_some());
    let mark = if unbroken { Mark::Samples } else { Mark::Points };
    chart.series.push(Series::new("least energy", mark, Colour::Text, found));
    if let Some((steps, energy)) = view.report.model.steps.zip(steering.energy.as_ref()) {
        let mut chosen = Series::new("chosen N", Mark::Target, Colour::Aside, Vec::new());
        chosen.push(steps as f64, energy);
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
