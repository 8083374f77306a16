//! What changes with the number of steps: the rank, and the least energy.

use delaylab_io::Stage;
use delaylab_io::report::Number;

use super::{Figure, absent};
use crate::plots::{Axis, Chart, Domain, Ink, Mark, Series};
use crate::results::sight::{Sight, Variable};

pub const RANK: Figure =
    Figure { name: "rank", stage: Stage::Verdicts, build: |sight| rank(sight, sight.steered()) };
pub const STATE_RANK: Figure = Figure {
    name: "state-rank",
    stage: Stage::Verdicts,
    build: |sight| rank(sight, Variable::State),
};
pub const OUTPUT_RANK: Figure = Figure {
    name: "output-rank",
    stage: Stage::Verdicts,
    build: |sight| rank(sight, Variable::Output),
};
pub const ENERGY: Figure = Figure { name: "energy", stage: Stage::Complete, build: energy };

/// Energies that differ by more than this factor get a logarithmic axis.
const WIDE_RANGE: f64 = 200.0;

fn against_steps(title: &str, y: Axis) -> Chart {
    Chart::new(title, Domain::Time, Axis::whole("number of steps N"), y)
}

fn rank(sight: Sight, variable: Variable) -> Chart {
    let title = if variable == Variable::State { "Rank by step" } else { "Output rank by step" };
    let mut chart = against_steps(title, Axis::whole("rank"));
    let Some(reach) = sight.reach(variable).filter(|reach| !reach.ranks.is_empty()) else {
        chart.note = absent(sight, "No rank is known exactly.");
        return chart;
    };
    let counts = |label, mark, ink, counts: &[usize]| {
        let mut series = Series::new(label, mark, ink, Vec::new());
        for (count, steps) in counts.iter().zip(1..) {
            series.push(f64::from(steps), &Number::Exact(count.to_string()));
        }
        series
    };
    if !reach.covered.is_empty() {
        let covered =
            counts("rows with a monomial column", Mark::Stems, Ink::Aside, &reach.covered);
        chart.series.push(Series { brief: "monomial".to_owned(), ..covered });
    }
    chart.series.push(counts("rank", Mark::Samples, Ink::Text, &reach.ranks));
    chart.series.push(Series::level("full", reach.dimension as f64));
    if let Some(steps) = reach.lost_at {
        chart.note = format!("The full rank is lost again at N = {steps}.");
    }
    chart
}

fn energy(sight: Sight) -> Chart {
    let mut chart = against_steps("Energy against N", Axis::real("least energy"));
    let Some(steering) = sight.steering() else {
        chart.note = "Give a target to see what haste costs.".to_owned();
        return chart;
    };
    let tried = &steering.energy_by_steps;
    let found: Vec<_> = tried.iter().filter_map(|at| Some([at.steps as f64, at.energy?])).collect();
    if found.is_empty() {
        chart.note = absent(sight, "No input was found for any number of steps that was tried.");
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
    chart.series.push(Series::new("least energy", mark, Ink::Text, found));
    if let Some((steps, energy)) = sight.report.model.steps.zip(steering.energy.as_ref()) {
        let mut chosen = Series::new("chosen N", Mark::Target, Ink::Aside, Vec::new());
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
