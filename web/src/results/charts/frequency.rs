//! The Bode plots and the Nyquist curve.

use delaylab::projection::Point;
use delaylab_io::Stage;
use delaylab_io::report::{FrequencyCurve, Sweep};
use delaylab_report::document::numerals;

use super::source::{ChartSource, absent, complex_plane};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const GAIN: ChartSource = ChartSource { name: "gain", stage: Stage::Complete, build: gain };
pub const PHASE: ChartSource = ChartSource { name: "phase", stage: Stage::Complete, build: phase };
pub const NYQUIST: ChartSource =
    ChartSource { name: "nyquist", stage: Stage::Complete, build: nyquist };

/// A dead time takes the phase down without end, which would flatten its start. So many degrees are shown.
const PHASE_SPAN: f64 = 900.0;
/// The Nyquist curve is not joined across a larger turn, in degrees.
const LARGEST_TURN: f64 = 30.0;
/// A curve that runs off to infinity is shown this far.
const FARTHEST: f64 = 3.0;
/// A line is broken at such a point.
const GAP: Point = [f64::NAN; 2];

fn sweep<'a>(view: ReportView<'a>) -> Option<&'a Sweep> {
    view.report.frequency.as_ref()?.inputs.get(view.input)
}

/// Adds a series for each output that the input moves, or else the reason why there is none.
fn add_curves(
    chart: &mut Chart,
    view: ReportView,
    points: impl Fn(&Sweep, &FrequencyCurve) -> Vec<Point>,
) {
    let Some(sweep) = sweep(view) else {
        chart.note = match &view.report.frequency {
            Some(found) => found.reason.clone(),
            None if view.report.defers("frequency") => {
                "This waits until it is asked for, below.".to_owned()
            }
            None => absent(view, "The system is too large for its frequency response."),
        };
        return;
    };
    for (index, curve) in sweep.outputs.iter().enumerate().filter(|(_, it)| !it.gain.is_empty()) {
        let variable = if view.outputs_are_states() { Variable::State } else { Variable::Output };
        let (label, colour) = (view.label(variable, index), view.colour(variable, index));
        let series = Series::new(&label, Mark::Curve, colour, points(sweep, curve));
        chart.series.push(Series { brief: variable.symbol(index), ..series });
    }
    if chart.series.is_empty() {
        chart.note = "This input moves no output.".to_owned();
    }
}

fn titled(name: &str, view: ReportView) -> String {
    match view.report.model.inputs {
        1 => name.to_owned(),
        _ => format!("{name} from {}", Variable::Input.symbol(view.input)),
    }
}

fn bode(view: ReportView, name: &str, y: Axis, values: fn(&FrequencyCurve) -> &[f64]) -> Chart {
    let x = Axis { logarithmic: true, ..Axis::real("frequency ω") };
    let mut chart = Chart::new(&titled(name, view), Domain::Time, x, y);
    add_curves(&mut chart, view, |sweep, curve| {
        let listed = sweep.frequencies.iter().zip(values(curve));
        listed.map(|(&frequency, &value)| [numerals::round(frequency, 10), value]).collect()
    });
    chart
}

fn gain(view: ReportView) -> Chart {
    let mut chart = bode(view, "Gain", Axis::real("gain in dB"), |curve| &curve.gain);
    let jumps = sweep(view).into_iter().flat_map(|sweep| &sweep.outputs).flat_map(|it| &it.jumps);
    if let Some(first) = jumps.copied().reduce(f64::min) {
        chart.note = format!(
            "The gain runs off at each zero or pole on the boundary, first at ω ≈ {}.",
            numerals::short(first, 4)
        );
    }
    chart
}

fn phase(view: ReportView) -> Chart {
    let y = Axis { degrees: true, ..Axis::real("phase in degrees") };
    let mut chart = bode(view, "Phase", y, |curve| &curve.phase);
    let phases = || chart.series.iter().flat_map(|series| &series.points).map(|point| point[1]);
    let (lowest, highest) = (phases().fold(0.0, f64::min), phases().fold(0.0, f64::max));
    if view.report.model.continuous && lowest < -PHASE_SPAN {
        chart.y.range = Some([-PHASE_SPAN, highest + 0.06 * PHASE_SPAN]);
        chart.note = format!("It falls on to {}°.", numerals::short(lowest, 4));
    }
    chart
}

/// The modulus is capped, so that the way to a point far outside can still be drawn.
fn in_plane(gain: f64, phase: f64) -> Point {
    let (modulus, (sin, cos)) =
        (10_f64.powf(gain.min(2000.0) / 20.0), phase.to_radians().sin_cos());
    [modulus * cos, modulus * sin]
}

fn nyquist(view: ReportView) -> Chart {
    let mut chart = complex_plane(&titled("Nyquist curve", view));
    add_curves(&mut chart, view, |sweep, curve| {
        let mut points = Vec::new();
        for (i, (&gain, &phase)) in curve.gain.iter().zip(&curve.phase).enumerate() {
            let is_broken = i.checked_sub(1).is_some_and(|before| {
                let step = sweep.frequencies[before]..sweep.frequencies[i];
                (phase - curve.phase[before]).abs() > LARGEST_TURN
                    || curve.jumps.iter().any(|jump| step.contains(jump))
            });
            points.extend(is_broken.then_some(GAP));
            points.push(in_plane(gain, phase));
        }
        points
    });
    let Some(sweep) = sweep(view).filter(|_| !chart.series.is_empty()) else { return chart };
    let mirror = |series: &Series| {
        let points = series.points.iter().map(|&[re, im]| [re, -im]).collect();
        Series::new("ω < 0", Mark::Guide, series.colour, points)
    };
    let mirrors: Vec<_> = chart.series.iter().map(mirror).collect();
    chart.series.splice(0..0, mirrors);
    chart.series.push(Series::new("−1", Mark::Target, Colour::Text, vec![[-1.0, 0.0]]));
    if sweep.outputs.iter().any(|curve| runs_off(sweep, curve)) {
        let reach = nearby_reach(view);
        (chart.x.range, chart.y.range) =
            (Some([-reach, 0.6 * reach]), Some([-0.8 * reach, 0.8 * reach]));
        chart.note = "The curve runs off to infinity, at a pole on the boundary.".to_owned();
    }
    chart
}

/// Whether the gain has no bound: it still climbs towards ω = 0, or peaks beside a jump or short of ω = π.
fn runs_off(sweep: &Sweep, curve: &FrequencyCurve) -> bool {
    let ([first, second, ..], [low, next, ..]) = (&curve.gain[..], &sweep.frequencies[..]) else {
        return false;
    };
    let slope = (second - first) / (next / low).log10();
    let is_pole = |jump: &f64| {
        let before = sweep.frequencies.partition_point(|frequency| frequency < jump);
        before >= 2 && curve.gain[before - 1] > curve.gain[before - 2]
    };
    slope < -10.0 || curve.jumps.iter().any(is_pole)
}

/// Far enough to show −1, and where the curve crosses the negative axis nearest to it.
fn nearby_reach(view: ReportView) -> f64 {
    let margin = view.report.frequency.as_ref().and_then(|found| found.gain_margin.as_ref());
    let crossing = margin.map_or(0.0, |found| 10_f64.powf(-found.margin / 20.0));
    (1.5 * crossing).clamp(FARTHEST, 1e100)
}
