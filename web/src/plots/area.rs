//! Areas with holes, tinted or hatched so that they can lie over one another and be told apart in grey.

use std::f64::consts::FRAC_1_SQRT_2;

use delaylab::projection::Point;
use plotters::style::{Color, RGBAColor};

use super::chart::Shading;
use super::frame::Frame;
use super::pen::Pen;
use super::theme::Theme;

/// The distance between the lines of a hatching, in font sizes.
const SPACING: f64 = 0.7;

/// `points` holds closed loops, one after another. The frame's own edges are not outlined.
pub(super) fn draw(
    pen: &mut dyn Pen,
    points: &[Point],
    shading: Shading,
    colour: RGBAColor,
    frame: &Frame,
    theme: &Theme,
) {
    let pixel = |point: &Point| Some(frame.clamp(frame.pixel(*point)?));
    let loops: Vec<Vec<Point>> =
        loops(points).map(|points| points.iter().filter_map(pixel).collect()).collect();
    shade(pen, &loops, shading, colour, SPACING * theme.font, theme);
    let is_on_edge = |a: &Point, b: &Point| {
        let is_along = |k: usize, edge: &f64| (a[k] - edge).abs().max((b[k] - edge).abs()) < 0.01;
        (0..2).any(|k| frame.pixels[k].iter().any(|edge| is_along(k, edge)))
    };
    for corners in &loops {
        for run in corners.chunk_by(|a, b| !is_on_edge(a, b)).filter(|run| run.len() > 1) {
            pen.line(run, colour, border_width(shading) * theme.weight);
        }
    }
}

/// A rectangle for a legend, which reaches `half` from its centre.
pub(super) fn swatch(
    pen: &mut dyn Pen,
    [x, y]: Point,
    half: Point,
    shading: Shading,
    colour: RGBAColor,
    theme: &Theme,
) {
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]
        .map(|(a, b)| [x + a * half[0], y + b * half[1]]);
    shade(pen, &[corners.to_vec()], shading, colour, SPACING * theme.font / 2.0, theme);
    pen.line(&corners, colour, theme.weight);
}

fn loops(mut points: &[Point]) -> impl Iterator<Item = &[Point]> {
    std::iter::from_fn(move || {
        let (first, rest) = points.split_first()?;
        points.split_off(..rest.iter().position(|point| point == first)? + 2)
    })
}

fn border_width(shading: Shading) -> f64 {
    match shading {
        Shading::Tint => 2.0,
        Shading::Rising | Shading::Falling | Shading::Upright => 1.2,
        Shading::Dashes | Shading::Crossed => 0.6,
    }
}

fn shade(
    pen: &mut dyn Pen,
    loops: &[Vec<Point>],
    shading: Shading,
    colour: RGBAColor,
    spacing: f64,
    theme: &Theme,
) {
    const RISING: Point = [FRAC_1_SQRT_2, -FRAC_1_SQRT_2];
    const FALLING: Point = [FRAC_1_SQRT_2, FRAC_1_SQRT_2];
    let directions: &[Point] = match shading {
        Shading::Tint => return pen.fill(&joined(loops), colour.mix(0.2)),
        Shading::Rising => &[RISING],
        Shading::Falling => &[FALLING],
        Shading::Upright => &[[0.0, 1.0]],
        Shading::Dashes => &[[1.0, 0.0]],
        Shading::Crossed => &[RISING, FALLING],
    };
    let (colour, width) = (colour.mix(0.45), 0.8 * theme.weight);
    for stroke in directions.iter().flat_map(|&direction| hatching(loops, direction, spacing)) {
        match shading == Shading::Dashes {
            true => pen.dashes(&stroke, colour, width),
            false => pen.line(&stroke, colour, width),
        }
    }
}

/// One polygon for all the loops, by cuts of no width to each and back.
fn joined(loops: &[Vec<Point>]) -> Vec<Point> {
    let start = loops.first().and_then(|corners| corners.first());
    loops.iter().flat_map(|corners| corners.iter().chain(start)).copied().collect()
}

/// The parts inside the loops of parallel lines in the direction of a unit vector.
fn hatching(loops: &[Vec<Point>], [dx, dy]: Point, spacing: f64) -> Vec<[Point; 2]> {
    let turned = |[x, y]: Point| (x * dx + y * dy, (y * dx - x * dy) / spacing);
    let mut crossings: Vec<(i32, f64)> = Vec::new();
    for edge in loops.iter().flat_map(|corners| corners.windows(2)) {
        let ((from, from_line), (to, to_line)) = (turned(edge[0]), turned(edge[1]));
        for line in from_line.min(to_line).ceil() as i32..from_line.max(to_line).ceil() as i32 {
            let part = (f64::from(line) - from_line) / (to_line - from_line);
            crossings.push((line, from + part * (to - from)));
        }
    }
    crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let point = |(line, along): (i32, f64)| {
        let across = f64::from(line) * spacing;
        [along * dx - across * dy, along * dy + across * dx]
    };
    crossings.as_chunks().0.iter().map(|pair: &[_; 2]| pair.map(point)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hatching_leaves_out_a_hole() {
        let square = |a: f64, b: f64| [[a, a], [b, a], [b, b], [a, b], [a, a]];
        let points = [square(1.0, 19.0), square(8.0, 12.0)].concat();
        let loops: Vec<_> = loops(&points).map(<[_]>::to_vec).collect();
        let strokes = hatching(&loops, [1.0, 0.0], 10.0);
        assert_eq!(strokes, [[[1.0, 10.0], [8.0, 10.0]], [[12.0, 10.0], [19.0, 10.0]]]);
    }
}
