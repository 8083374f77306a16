//! The values under the pointer, or at the time cursor.

use std::fmt::Write;

use delaylab::projection::Point;
use delaylab_io::report::Number;
use delaylab_report::document::Notation;
use delaylab_report::document::numerals::{abscissa, short};

use super::chart::{Chart, Series};
use super::frame::{Frame, distance};
use crate::math::escape;

/// The most values listed at once.
const MOST_LINES: usize = 7;

#[derive(Clone, PartialEq)]
pub struct Readout {
    /// Where the cursor's line stands; in a plane, the point that is meant.
    pub pixel: Point,
    pub html: String,
}

/// The index of the value nearest to `x` among ascending values.
pub fn nearest(values: &[f64], x: f64) -> Option<usize> {
    let after = values.partition_point(|&value| value < x).min(values.len().checked_sub(1)?);
    Some(after - usize::from(after > 0 && x - values[after - 1] < values[after] - x))
}

/// Every series' value at `x`. Of too many, those nearest to the pointer's height.
pub fn at_instant(
    chart: &Chart,
    frame: &Frame,
    x: f64,
    height: Option<f64>,
    notation: &Notation,
) -> Option<Readout> {
    let mut values: Vec<(&Series, Number)> =
        chart.data().filter_map(|series| Some((series, series.number_at(x)?))).collect();
    // A pinned value stands beside the present one, where there is any.
    let mut pinned: Vec<_> = values.extract_if(.., |(series, _)| series.faint).collect();
    if values.is_empty() {
        std::mem::swap(&mut values, &mut pinned);
    }
    let left_out = values.len().saturating_sub(MOST_LINES);
    if let Some(height) = height.filter(|_| left_out > 0) {
        let rows = if chart.is_heat_map { chart.heat_rows() } else { Vec::new() };
        let gap = |(series, y): &(&Series, Number)| {
            let row = rows.iter().position(|row| row.colour == series.colour);
            let y = row.map_or(y.to_f64(), |row| (row + 1) as f64);
            frame.pixel([x, y]).map_or(f64::MAX, |pixel| (pixel[1] - height).abs())
        };
        let mut gaps: Vec<f64> = values.iter().map(gap).collect();
        gaps.sort_unstable_by(f64::total_cmp);
        values.retain(|value| gap(value) <= gaps[MOST_LINES - 1]);
    }
    let symbol = chart.x.name.rsplit(' ').next().unwrap_or_default();
    let mut html = format!("<b>{} = {}</b>", escape(symbol), abscissa(x));
    for (series, y) in values.iter().take(MOST_LINES) {
        let show = |y| notation.text_within(y, 9, 4);
        let before = pinned.iter().find(|(other, _)| other.brief == series.brief);
        let before = before.map(|(_, y)| format!(" <small>(was {})</small>", show(y)));
        html += &line(series, &(show(y) + &before.unwrap_or_default()));
    }
    if left_out > 0 {
        let _ = write!(html, "<i>and {left_out} more</i>");
    }
    (!values.is_empty()).then(|| Readout { pixel: [frame.column(x), frame.pixels[1][1]], html })
}

/// The pixel of every point in a plane that can be seen, with its series.
pub fn visible_points<'a>(chart: &'a Chart, frame: &Frame) -> Vec<(Point, &'a Series, Point)> {
    let all =
        chart.data().flat_map(|series| series.points.iter().map(move |&point| (series, point)));
    all.filter_map(|(series, point)| Some((frame.pixel(point)?, series, point)))
        .filter(|(pixel, ..)| frame.contains(*pixel))
        .collect()
}

/// The point of a plane that is nearest to the pointer, or else the pointer's own coordinates.
pub fn in_plane(chart: &Chart, frame: &Frame, pointer: Point) -> Readout {
    const REACH: f64 = 20.0;
    let pair = |[x, y]: Point, digits| format!("≈({}, {})", short(x, digits), short(y, digits));
    let near = visible_points(chart, frame)
        .into_iter()
        .rev()
        .filter(|(pixel, ..)| distance(*pixel, pointer) < REACH);
    match near.min_by(|a, b| distance(a.0, pointer).total_cmp(&distance(b.0, pointer))) {
        Some((pixel, series, point)) => Readout { pixel, html: line(series, &pair(point, 5)) },
        None => {
            Readout { pixel: pointer, html: format!("<i>{}</i>", pair(frame.point(pointer), 3)) }
        }
    }
}

fn line(series: &Series, value: &str) -> String {
    let (colour, label) = (series.colour.css(), escape(&series.brief));
    let pinned = if series.faint { ", pinned" } else { "" };
    format!(r#" <span style="color:{colour}">{label}{pinned}</span> <span>{value}</span>"#)
}
