//! The ranges of one parameter as bands over a number line.

use delaylab::projection::Point;
use delaylab_io::Problem;
use delaylab_io::report::{Interval, Property, Ranges};
use delaylab_report::chart::label;

use super::look::{axis, look, present_point};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series, Shading};
use crate::ranges::ends;

/// The bands lie at the heights 1, 2, …, and the present point beneath them.
pub const POINT_HEIGHT: f64 = 0.0;
const HALF_HEIGHT: f64 = 0.28;

pub fn chart(
    name: &str,
    span: [f64; 2],
    point: Point,
    shown: Option<(&Ranges, &Problem)>,
) -> Chart {
    let x = axis(name, span);
    let mut chart = Chart::new(&format!("Ranges of {}", x.name), Domain::Plane, x, Axis::default());
    let mut top = 1.0;
    if let Some((ranges, problem)) = shown {
        let properties: Vec<_> =
            Property::ALL.into_iter().filter(|&it| ranges.of(it).is_some()).collect();
        top += properties.len() as f64;
        for (&property, row) in properties.iter().zip(1..) {
            let (label, height) = (label(property, problem), top - f64::from(row));
            chart.series.extend(band(ranges, property, name, label, span, height));
        }
        chart.note = "A full dot belongs to its range, and a hollow one does not.".to_owned();
        if !ranges.approximate.is_empty() {
            let labels: Vec<_> = ranges.approximate.iter().map(|&it| label(it, problem)).collect();
            chart.note += &format!(" Approximate: {}.", labels.join(", "));
        }
    }
    chart.y.range = Some([-0.6, top - 0.4]);
    chart.series.push(Series::new("", Mark::Guide, Colour::Text, vec![point, [point[0], top]]));
    chart.series.push(present_point(point));
    chart
}

/// Where a property holds, where that is undecided, and its ends.
fn band(
    ranges: &Ranges,
    property: Property,
    name: &str,
    label: &str,
    [low, high]: [f64; 2],
    height: f64,
) -> Vec<Series> {
    let (colour, shading) = look(property);
    let rectangles = |intervals: &[Interval]| -> Vec<Point> {
        let (bottom, top) = (height - HALF_HEIGHT, height + HALF_HEIGHT);
        let clipped =
            intervals.iter().map(Interval::bounds).map(|(a, b)| (a.max(low), b.min(high)));
        let corners = |(a, b)| [[a, bottom], [b, bottom], [b, top], [a, top], [a, bottom]];
        clipped.filter(|(a, b)| a < b).flat_map(corners).collect()
    };
    let holds = rectangles(ranges.of(property).unwrap_or_default());
    let legend = if ranges.of(property) == Some(&[]) && !ranges.undecided.contains_key(&property) {
        format!("{label}: never")
    } else {
        label.to_owned()
    };
    let mut series = vec![Series::new(&legend, Mark::Band(shading), colour, holds)];
    if let Some(undecided) = ranges.undecided.get(&property).map(|it| rectangles(it)) {
        let (name, mark) = (format!("{label}: undecided"), Mark::Band(Shading::Dashes));
        series.extend((!undecided.is_empty()).then(|| Series::new(&name, mark, colour, undecided)));
    }
    for (is_closed, mark, kind) in [(true, Mark::Points, "closed"), (false, Mark::Hollow, "open")] {
        let ends =
            ends(ranges, property, name).into_iter().filter(|end| end.is_closed == is_closed);
        let points = ends.map(|end| [end.value, height]).collect();
        let dots = Series::new(&format!("{label}: {kind} end"), mark, Colour::Text, points);
        series.push(Series { legend: String::new(), ..dots });
    }
    series
}
