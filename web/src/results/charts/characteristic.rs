//! Stability with a fractional order, where there are no roots to list.

use delaylab::Budget;
use delaylab::projection::Point;
use delaylab::stability::fractional_curve;
use delaylab_io::{Model, Stage};

use super::source::{ChartSource, complex_plane};
use crate::plots::{Chart, Colour, Mark, Series};
use crate::results::view::ReportView;

pub const CHARACTERISTIC: ChartSource =
    ChartSource { name: "characteristic", stage: Stage::Verdicts, build };

/// The work that a picture may take on the page's own thread: some hundredths of a second.
const PICTURE_WORK: f64 = 2e7;

fn build(view: ReportView) -> Chart {
    let mut chart = complex_plane("Characteristic curve");
    let Some(points) = curve(view) else {
        chart.note = "The characteristic function of this system cannot be drawn.".to_owned();
        return chart;
    };
    chart.series = vec![
        Series::new("characteristic function", Mark::Curve, Colour::Aside, points),
        Series::new("origin", Mark::Target, Colour::Text, vec![[0.0; 2]]),
    ];
    chart.note = "The function along the unit circle, scaled, in floating point. The curve turns round the origin once for each zero outside that circle.".to_owned();
    chart
}

fn curve(view: ReportView) -> Option<Vec<Point>> {
    let Model::Discrete(system) = delaylab_io::check(view.problem).ok()?.model else { return None };
    let a = system.matrices().a().iter().map(|a| a.constant().cloned());
    let a = a.collect::<Option<Vec<_>>>()?;
    fractional_curve(&a, system.order()?, &Budget::new(PICTURE_WORK)).ok()
}
