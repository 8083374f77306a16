//! Values as shades of two colours, for more variables than lines or numbers can show.

use delaylab_report::document::numerals;
use plotters::style::Color;

use super::chart::{Chart, Colour, is_drawable};
use super::frame::{Frame, span};
use super::pen::Pen;
use super::theme::Theme;

/// The shades of each sign.
const LEVELS: f64 = 12.0;
/// No cell is narrower than this many pixels. It shows the largest of the values that it covers.
const NARROWEST_CELL: f64 = 3.0;

/// A scale from zero to the largest modulus.
#[derive(Clone, Copy)]
pub struct HeatScale {
    largest: f64,
}

impl HeatScale {
    pub fn fitting(values: impl Iterator<Item = f64>) -> Self {
        Self { largest: values.map(f64::abs).filter(|size| size.is_finite()).fold(0.0, f64::max) }
    }

    pub(super) fn of_chart(chart: &Chart) -> Self {
        let points = chart.heat_rows().into_iter().flat_map(|row| &row.points);
        Self::fitting(points.filter(|point| is_drawable(point)).map(|point| point[1]))
    }

    /// The shade with the value's sign. Only zero has none.
    pub fn level(self, value: f64) -> i8 {
        if value == 0.0 {
            return 0;
        }
        ((value.abs() / self.largest * LEVELS).ceil().clamp(1.0, LEVELS).copysign(value)) as i8
    }

    /// The colour and the opacity of a level; grey for a value that is not known.
    pub fn shade(level: Option<i8>) -> (Colour, f64) {
        let Some(level) = level else { return (Colour::Muted, 0.4) };
        let opacity = 0.06 + 0.94 * f64::from(level.abs()) / LEVELS;
        (Colour::Variable(usize::from(level < 0)), opacity)
    }

    /// How to read the colours.
    pub fn key(self) -> String {
        if self.largest == 0.0 {
            return "All values are zero.".to_owned();
        }
        let largest = numerals::short(self.largest, 3);
        format!("Blue is positive and orange negative, in full colour at about {largest}.")
    }
}

/// A row for each variable, in which neighbouring cells of one shade are drawn as one.
pub(super) fn draw(pen: &mut dyn Pen, chart: &Chart, frame: &Frame, theme: &Theme) {
    let scale = HeatScale::of_chart(chart);
    for (series, row) in chart.heat_rows().into_iter().zip(1..) {
        let points = &series.points;
        let interval = points.get(1).map_or(1.0, |second| second[0] - points[0][0]);
        let cell_width = span(frame.pixels[0]) / span(frame.values[0]) * interval;
        let cell = |merged: &[[f64; 2]]| {
            let values = merged.iter().map(|point| point[1]);
            let largest = values.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
            (scale.level(largest), merged[0][0], merged[merged.len() - 1][0])
        };
        let per_cell = (NARROWEST_CELL / cell_width).ceil().clamp(1.0, 1e6) as usize;
        let cells: Vec<_> = points.chunks(per_cell).map(cell).collect();
        for run in cells.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 != 0) {
            let corner = |x: f64, side: f64| {
                let pixel = frame.pixel([x + side * interval, f64::from(row) + side])?;
                Some(frame.clamp(pixel).map(f64::round))
            };
            let corners = corner(run[0].1, -0.5).zip(corner(run[run.len() - 1].2, 0.5));
            let Some(([left, bottom], [right, top])) = corners else { continue };
            let (colour, opacity) = HeatScale::shade(Some(run[0].0));
            let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
            pen.fill(&corners, theme.colour(colour).mix(opacity));
        }
    }
}

/// The chart's note, with the key to a heat map and a warning when values are left out.
pub(super) fn caption(chart: &Chart) -> String {
    let key = if chart.is_heat_map { HeatScale::of_chart(chart).key() } else { String::new() };
    let is_whole = chart.data().all(|series| series.points.iter().all(is_drawable));
    let warning = if is_whole { "" } else { "Values too large to draw are in the table only." };
    let parts = [chart.note.as_str(), &key, warning];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}
