//! Where a chart's values fall on the screen: ranges, ticks and margins.
//!
//! plotters' own chart layout is not used, as it measures every label through the DOM, bends lines at
//! the edge of the range, and hangs or panics on ranges near the limits of a float.

use delaylab::projection::{Point, Window};
use delaylab_report::document::numerals;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::chart::{Axis, Chart, Domain, Mark, is_drawable};

/// The width of a digit, in font sizes.
pub const CHARACTER: f64 = 0.58;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Frame {
    /// The left and right edge, and the bottom and top edge, in pixels.
    pub pixels: Window,
    /// The values at those edges; exponents of ten on a logarithmic axis.
    pub values: Window,
    pub logarithmic: [bool; 2],
    /// For each axis, the pixel and text of its ticks.
    pub ticks: [Vec<(f64, String)>; 2],
}

impl Frame {
    /// Fits `chart` with its labels between the heights `top` and `bottom` of a picture.
    pub fn new(chart: &Chart, width: f64, [top, bottom]: [f64; 2], font: f64) -> Self {
        let logarithmic = [chart.x.logarithmic, chart.y.logarithmic];
        let rows = [(bottom - 2.9 * font).max(top + font), top + 0.6 * font];
        let height = rows[0] - rows[1];
        let mut values = [range(chart, 0), range(chart, 1)];
        let y_ticks = |range| ticks(&chart.y, range, height / (1.9 * font));
        let longest = y_ticks(values[1]).iter().map(|(_, text)| text.chars().count()).max();
        let left = (2.2 + CHARACTER * longest.unwrap_or(0).max(3) as f64) * font;
        let columns = [left, (width - font).max(left + font)];
        let across = columns[1] - columns[0];
        if chart.domain == Domain::Complex {
            let per_pixel = (span(values[0]) / across).max(span(values[1]) / height);
            values = [(values[0], across), (values[1], height)].map(|([low, high], length)| {
                [-0.5, 0.5].map(|side| low.midpoint(high) + side * per_pixel * length)
            });
        }
        let mut frame = Self { pixels: [columns, rows], values, logarithmic, ..Self::default() };
        let x_ticks = |room: f64| ticks(&chart.x, values[0], across / (room * font));
        let longest = x_ticks(3.0).iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
        let both = [x_ticks(1.5 + CHARACTER * longest as f64), y_ticks(values[1])];
        for (axis, ticks) in both.into_iter().enumerate() {
            frame.ticks[axis] =
                ticks.into_iter().map(|(value, text)| (frame.along(axis, value), text)).collect();
        }
        frame
    }

    fn along(&self, axis: usize, value: f64) -> f64 {
        rescale(value, self.values[axis], self.pixels[axis])
    }

    /// A value as it is measured along an axis.
    fn measured(&self, axis: usize, value: f64) -> f64 {
        if self.logarithmic[axis] { value.log10() } else { value }
    }

    /// The pixel of a point, which may lie outside the frame. `None` for what cannot be drawn.
    pub fn pixel(&self, point: Point) -> Option<Point> {
        let pixel = [0, 1].map(|axis| self.along(axis, self.measured(axis, point[axis])));
        (is_drawable(&point) && is_drawable(&pixel)).then_some(pixel)
    }

    pub fn column(&self, x: f64) -> f64 {
        self.along(0, self.measured(0, x))
    }

    /// The point at a pixel.
    pub fn point(&self, pixel: Point) -> Point {
        [0, 1].map(|axis| {
            let measured = rescale(pixel[axis], self.pixels[axis], self.values[axis]);
            if self.logarithmic[axis] { 10_f64.powf(measured) } else { measured }
        })
    }

    /// The nearest pixel inside the frame.
    pub fn clamp(&self, [x, y]: Point) -> Point {
        let [[left, right], [bottom, top]] = self.pixels;
        [x.max(left).min(right), y.max(top).min(bottom)]
    }

    pub fn contains(&self, pixel: Point) -> bool {
        distance(self.clamp(pixel), pixel) < 0.5
    }

    /// The part of a segment inside the frame (Liang and Barsky).
    pub fn clip(&self, from: Point, to: Point) -> Option<[Point; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (axis, [a, b]) in self.pixels.into_iter().enumerate() {
            let (low, high, run) = (a.min(b) - 0.5, a.max(b) + 0.5, to[axis] - from[axis]);
            if run == 0.0 && !(low..=high).contains(&from[axis]) {
                return None;
            } else if run != 0.0 {
                let (a, b) = ((low - from[axis]) / run, (high - from[axis]) / run);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let at = |t: f64| self.clamp([0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis])));
        (enter <= leave).then(|| [at(enter), at(leave)])
    }
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn span([low, high]: [f64; 2]) -> f64 {
    high - low
}

fn rescale(value: f64, from: [f64; 2], to: [f64; 2]) -> f64 {
    to[0] + (value - from[0]) / span(from) * span(to)
}

/// A finite range of positive length around the data. A linear vertical axis includes zero.
fn range(chart: &Chart, index: usize) -> [f64; 2] {
    let axis = [&chart.x, &chart.y][index];
    if let Some(range) = axis.range {
        return range;
    }
    let from_zero = chart.domain.is_planar() || (index == 1 && !axis.logarithmic);
    let [mut low, mut high] = if from_zero { [0.0; 2] } else { [f64::MAX, f64::MIN] };
    for series in chart.series.iter().filter(|series| index == 1 || !series.is_level()) {
        // The time runs on where the values have become too large.
        let points = series.points.iter().filter(|point| {
            is_drawable(point)
                || (index == 0 && !chart.domain.is_planar() && series.mark != Mark::Region)
        });
        let values = points.map(|p| if axis.logarithmic { p[index].log10() } else { p[index] });
        for value in values.filter(|value| value.is_finite()) {
            (low, high) = (low.min(value), high.max(value));
        }
    }
    if low > high {
        (low, high) = (0.0, 1.0);
    } else if high - low < 1e-300 {
        (low, high) = (low - f64::from(!from_zero), high + 1.0);
    }
    let margin = match (index, axis.whole) {
        (0, true) => (0.02 * (high - low)).max(0.45),
        (0, false) if !chart.domain.is_planar() => 0.0,
        _ => 0.08 * (high - low),
    };
    [low - margin, high + margin]
}

/// At most about `count` round values in a range, with their texts.
fn ticks(axis: &Axis, [low, high]: [f64; 2], count: f64) -> Vec<(f64, String)> {
    // plotters chooses them for a range that is scaled to a length between 1 and 10.
    let unit = 10_f64.powf((high - low).log10().floor());
    if axis.name.is_empty() || !(low.abs().max(high.abs()) / unit < 1e13 && unit.is_finite()) {
        return Vec::new();
    }
    if axis.degrees && high - low > 100.0 {
        let doubled = std::iter::successors(Some(45.0), |step| Some(step * 2.0));
        let step = doubled.take(1000).find(|step| (high - low) / step <= count.clamp(3.0, 12.0));
        let step = step.unwrap_or(unit);
        let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
        return multiples.map(|it| it as f64 * step).map(|v| (v, numerals::short(v, 12))).collect();
    }
    let scaled =
        RangedCoordf64::from(low / unit..high / unit).key_points(count.clamp(3.0, 12.0) as usize);
    let values = scaled.into_iter().map(|value| (value * 100.0).round() / 100.0 * unit);
    let whole = axis.whole || axis.logarithmic;
    let text = |value: f64| match (axis.logarithmic, axis.whole) {
        (true, _) => numerals::short(10_f64.powf(value.round()), 1),
        (_, true) => numerals::abscissa(value.round()),
        _ => numerals::short(value, 12),
    };
    values.filter(|v| !whole || (v - v.round()).abs() < 1e-6).map(|v| (v, text(v))).collect()
}

#[cfg(test)]
mod tests {
    use super::super::chart::{Colour, Series};
    use super::*;

    fn frame_of(values: &[f64]) -> Frame {
        let mut chart = Chart::new("", Domain::Time, Axis::whole("k"), Axis::real("x"));
        let points = values.iter().zip(0..).map(|(&y, k)| [f64::from(k), y]).collect();
        chart.series.push(Series::new("x", Mark::Samples, Colour::Text, points));
        Frame::new(&chart, 400.0, [0.0, 240.0], 12.0)
    }

    #[test]
    fn any_data_gives_a_finite_frame_with_ticks() {
        let extremes = [0.0, 5e-324, 1e-280, -1.0, 1e300, -1e300, f64::MAX, f64::INFINITY];
        for (a, b) in extremes.iter().flat_map(|&a| extremes.map(|b| (a, b))) {
            let frame = frame_of(&[a, b]);
            assert!(frame.values.iter().all(|&range| span(range).is_normal()), "{a} {b}");
            assert!(frame.ticks.iter().all(|ticks| !ticks.is_empty()), "{a} {b}");
            assert!(frame.pixel([0.0, a]).is_none_or(|pixel| frame.contains(pixel)), "{a} {b}");
        }
    }

    #[test]
    fn steps_are_ticked_at_whole_numbers() {
        let [steps, _] = frame_of(&[1.0, 2.0, 3.0]).ticks;
        assert_eq!(steps.iter().map(|(_, text)| text).collect::<Vec<_>>(), ["0", "1", "2"]);
    }

    #[test]
    fn a_clipped_segment_keeps_its_direction() {
        let frame = Frame { pixels: [[0.0, 100.0], [100.0, 0.0]], ..Frame::default() };
        let [from, to] = frame.clip([50.0, 50.0], [1050.0, 550.0]).unwrap();
        assert!(distance(from, [50.0, 50.0]) < 0.5 && distance(to, [100.0, 75.0]) < 0.5);
        assert_eq!(frame.clip([-5.0, 0.0], [-5.0, 90.0]), None);
    }
}
