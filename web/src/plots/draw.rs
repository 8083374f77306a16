//! Draws a chart: the one routine behind the screen, the SVG file and the PNG file.

use std::f64::consts::TAU;

use delaylab::polyline::simplified;
use delaylab::projection::Point;
use plotters::style::{Color, RGBAColor};

use super::chart::{Chart, Colour, Mark, Series};
use super::frame::{Frame, distance, span};
use super::pen::{Align, Pen};
use super::theme::Theme;
use super::{area, heat};

/// How far a line may be moved, in pixels, so that it has fewer points to draw in every frame.
const UNSEEN: f64 = 0.1;

pub fn chart(pen: &mut dyn Pen, chart: &Chart, frame: &Frame, theme: &Theme) {
    axes(pen, chart, frame, theme);
    if chart.is_heat_map {
        return heat::draw(pen, chart, frame, theme);
    }
    let samples: usize = chart.data().map(|series| series.points.len()).sum();
    let planar = chart.domain.is_planar();
    let mut painter = Painter {
        pen,
        frame,
        theme,
        radius: if planar { 3.4 * theme.weight } else { radius_in_time(frame, theme.weight) },
        crowded: samples > 4000 || (!planar && per_step(frame) < 3.0),
        planar,
    };
    for (series, shift) in chart.series.iter().zip(shifts(chart, frame, theme.weight)) {
        painter.series(series, shift);
    }
}

fn per_step(frame: &Frame) -> f64 {
    span(frame.pixels[0]) / span(frame.values[0])
}

fn radius_in_time(frame: &Frame, weight: f64) -> f64 {
    (0.3 * per_step(frame)).max(1.6).min(3.4 * weight)
}

/// How many pixels each series is moved right: stems of the same step stand side by side, so that none hides another.
pub fn shifts(chart: &Chart, frame: &Frame, weight: f64) -> Vec<f64> {
    let is_staggered = |series: &Series| series.mark == Mark::Stems && !series.faint;
    let stems = chart.series.iter().filter(|series| is_staggered(series));
    let (count, stem_count) =
        stems.fold((0.0, 0), |(count, all), it| (count + 1.0, all + it.points.len()));
    let share_steps = count > 1.0 && stem_count > chart.abscissas().len();
    let gap = (1.5 * radius_in_time(frame, weight)).min(0.5 * per_step(frame) / count);
    let mut place = -(count + 1.0) / 2.0;
    let shift = |series| {
        if !share_steps || !is_staggered(series) {
            return 0.0;
        }
        place += 1.0;
        place * gap
    };
    chart.series.iter().map(shift).collect()
}

/// A series' entry in a legend, two font sizes wide around `centre`.
pub fn swatch(pen: &mut dyn Pen, series: &Series, [x, y]: Point, theme: &Theme) {
    let (colour, half) = (colour(series, theme), 0.8 * theme.font);
    let (line, tall) = ([[x - half, y], [x + half, y]], 0.45 * theme.font);
    match series.mark {
        Mark::Region => {
            let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]
                .map(|(a, b)| [x + a * half, y + b * tall]);
            pen.fill(&corners, tint(series, theme));
            pen.line(&corners, colour, theme.weight);
        }
        Mark::Area(shading) | Mark::Band(shading) => {
            area::swatch(pen, [x, y], [half, tall], shading, colour, theme);
        }
        Mark::Dashed => pen.dashes(&line, colour, 1.6 * theme.weight),
        Mark::Hollow => hollow(pen, [x, y], 0.3 * theme.font, colour, theme),
        Mark::Guide => pen.dashes(&line, colour, 1.2 * theme.weight),
        Mark::Curve => pen.line(&line, colour, 2.0 * theme.weight),
        Mark::Target => target(pen, [x, y], 0.45 * theme.font, colour, theme),
        Mark::Samples | Mark::Stems | Mark::Points => {
            if series.mark == Mark::Samples {
                pen.line(&line, colour, 1.3 * theme.weight);
            }
            marker(pen, series, [x, y], 0.3 * theme.font, theme);
        }
    }
}

fn axes(pen: &mut dyn Pen, chart: &Chart, frame: &Frame, theme: &Theme) {
    let [[left, right], [bottom, top]] = frame.pixels;
    let font = theme.font;
    if chart.has_history {
        let now = frame.column(chart.start - if chart.x.whole { 0.5 } else { 0.0 }).min(right);
        pen.fill(&[[left, top], [now, top], [now, bottom], [left, bottom]], theme.muted.mix(0.1));
        let (align, depth) =
            if now - left > 3.6 * font { (Align::Centre, 0.8) } else { (Align::Upward, 2.0) };
        if now - left > 1.1 * font {
            pen.text(
                "history",
                [left.midpoint(now), top + depth * font],
                align,
                0.9 * font,
                theme.muted,
            );
        }
    }
    let crisp = |pixel: f64| pixel.floor() + 0.5;
    for (y, text) in &frame.ticks[1] {
        let colour = theme.muted.mix(if text == "0" { 0.6 } else { 0.16 });
        if !chart.is_heat_map {
            pen.line(&[[left, crisp(*y)], [right, crisp(*y)]], colour, 1.0);
        }
        pen.text(text, [left - 0.5 * font, *y], Align::Right, font, theme.muted);
    }
    for (x, text) in &frame.ticks[0] {
        let colour = theme.muted.mix(if text == "0" { 0.6 } else { 0.16 });
        if chart.domain.is_planar() || chart.x.logarithmic {
            pen.line(&[[crisp(*x), top], [crisp(*x), bottom]], colour, 1.0);
        }
        pen.line(&[[crisp(*x), bottom], [crisp(*x), bottom + 4.0]], theme.muted.mix(0.6), 1.0);
        pen.text(text, [*x, bottom + font], Align::Centre, font, theme.muted);
    }
    pen.line(&[[left, crisp(bottom)], [right, crisp(bottom)]], theme.muted.mix(0.35), 1.0);
    let (across, up) = (left.midpoint(right), top.midpoint(bottom));
    pen.text(&chart.x.name, [across, bottom + 2.2 * font], Align::Centre, font, theme.muted);
    pen.text(&chart.y.name, [0.8 * font, up], Align::Upward, font, theme.muted);
}

struct Painter<'a> {
    pen: &'a mut dyn Pen,
    frame: &'a Frame,
    theme: &'a Theme,
    radius: f64,
    /// Whether markers would run together, so that lines must do.
    crowded: bool,
    planar: bool,
}

impl Painter<'_> {
    fn series(&mut self, series: &Series, shift: f64) {
        let (frame, theme) = (self.frame, self.theme);
        let colour = colour(series, theme);
        let pixels: Vec<Option<Point>> = if series.is_level() {
            let row = frame.pixel(series.points[0]);
            frame.pixels[0].iter().map(|&x| row.map(|[_, y]| [x, y])).collect()
        } else {
            series.points.iter().map(|&p| frame.pixel(p).map(|[x, y]| [x + shift, y])).collect()
        };
        let inside = || pixels.iter().flatten().copied().filter(|&pixel| frame.contains(pixel));
        match series.mark {
            Mark::Region => return self.region(series, pixels.into_iter().flatten().collect()),
            Mark::Area(shading) | Mark::Band(shading) => {
                return area::draw(self.pen, &series.points, shading, colour, frame, theme);
            }
            Mark::Dashed => return self.stroke(&pixels, colour, 1.6, true),
            Mark::Hollow => {
                return inside().for_each(|at| hollow(self.pen, at, self.radius, colour, theme));
            }
            Mark::Guide => return self.stroke(&pixels, colour, 1.2, true),
            Mark::Curve => return self.stroke(&pixels, colour, 2.0, false),
            Mark::Target => {
                return inside()
                    .for_each(|at| target(self.pen, at, 7.0 * theme.weight, colour, theme));
            }
            Mark::Samples | Mark::Stems if self.crowded => {
                return self.stroke(&pixels, colour, 1.0, false);
            }
            Mark::Samples => self.stroke(&pixels, colour.mix(0.75), 1.3, false),
            Mark::Stems => {
                let zero = frame.pixel([0.0, 0.0]).map_or(0.0, |pixel| frame.clamp(pixel)[1]);
                for [x, y] in inside() {
                    self.pen.line(&[[x, zero], [x, y]], colour, 1.5 * theme.weight);
                }
            }
            Mark::Points => {}
        }
        inside().for_each(|at| marker(self.pen, series, at, self.radius, theme));
    }

    /// A line through the pixels, broken at each gap and where it leaves the frame.
    fn stroke(&mut self, pixels: &[Option<Point>], colour: RGBAColor, width: f64, dashed: bool) {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for pair in pixels.windows(2) {
            let Some([from, to]) = pair[0].zip(pair[1]).and_then(|(a, b)| self.frame.clip(a, b))
            else {
                continue;
            };
            match runs.last_mut() {
                Some(run) if distance(run[run.len() - 1], from) < 1e-6 => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        let width = width * self.theme.weight;
        for run in runs {
            let run = simplified(&if self.planar { run } else { thinned(&run) }, UNSEEN);
            if dashed {
                self.pen.dashes(&run, colour, width)
            } else {
                self.pen.line(&run, colour, width)
            }
        }
    }

    /// The frame's own edges are not outlined, because the region goes on beyond them.
    fn region(&mut self, series: &Series, pixels: Vec<Point>) {
        let corners: Vec<Point> = pixels.into_iter().map(|pixel| self.frame.clamp(pixel)).collect();
        self.pen.fill(&corners, tint(series, self.theme));
        let edges = self.frame.pixels;
        let on_edge = |a: Point, b: Point| {
            (0..2).any(|i| edges[i].iter().any(|e| (a[i] - e).abs().max((b[i] - e).abs()) < 0.01))
        };
        let mut outline = Vec::new();
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)).filter(|_| self.planar) {
            outline.extend(if on_edge(a, b) { [None, None] } else { [Some(a), Some(b)] });
        }
        self.stroke(&outline, colour(series, self.theme), 1.5, series.faint);
    }
}

/// Keeps the lowest and highest point in each column of pixels, which is all that can be seen of it.
fn thinned(run: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for column in run.chunk_by(|a, b| a[0].floor() == b[0].floor()) {
        let by_height = |a: &&Point, b: &&Point| a[1].total_cmp(&b[1]);
        let ends = column.iter().min_by(by_height).zip(column.iter().max_by(by_height));
        match ends {
            Some((a, b)) if column.len() > 2 => {
                kept.extend(if a[0] < b[0] { [a, b] } else { [b, a] })
            }
            _ => kept.extend(column),
        }
    }
    kept
}

fn colour(series: &Series, theme: &Theme) -> RGBAColor {
    theme.colour(series.colour).mix(if series.faint { 0.45 } else { 1.0 })
}

fn tint(series: &Series, theme: &Theme) -> RGBAColor {
    theme.colour(series.colour).mix(if series.faint { 0.05 } else { 0.16 })
}

fn target(pen: &mut dyn Pen, at: Point, radius: f64, colour: RGBAColor, theme: &Theme) {
    pen.circle(at, radius, colour, Some(1.5 * theme.weight));
    pen.circle(at, 0.22 * radius, colour, None);
}

fn hollow(pen: &mut dyn Pen, at: Point, radius: f64, colour: RGBAColor, theme: &Theme) {
    pen.circle(at, radius, theme.paper, None);
    pen.circle(at, radius, colour, Some(1.3 * theme.weight));
}

/// Corners, turn and the radius of every other corner: square, triangle, diamond, the other triangle,
/// and three stars.
const SHAPES: [(u32, f64, f64); 7] = [
    (4, 0.125, 1.0),
    (3, 0.0, 1.0),
    (4, 0.0, 1.0),
    (3, 0.5, 1.0),
    (8, 0.0, 0.4),
    (10, 0.0, 0.5),
    (8, 0.125, 0.4),
];

/// No two of 64 variables share both shape and colour. A faint marker is hollow.
fn marker(pen: &mut dyn Pen, series: &Series, at: Point, radius: f64, theme: &Theme) {
    let shape = match series.colour {
        Colour::Variable(index) => (index + index / theme.series.len()) % (SHAPES.len() + 1),
        Colour::Text | Colour::Muted => 0,
        Colour::Aside => 3,
    };
    let colour = colour(series, theme);
    let Some(&(count, turn, inner)) = shape.checked_sub(1).map(|index| &SHAPES[index]) else {
        return pen.circle(at, radius, colour, series.faint.then_some(theme.weight));
    };
    let corner = |i: u32| {
        let (sin, cos) = (TAU * (turn + f64::from(i) / f64::from(count))).sin_cos();
        let reach =
            radius * if count == 4 { 1.3 } else { 1.5 } * if i % 2 == 1 { inner } else { 1.0 };
        [at[0] + reach * sin, at[1] - reach * cos]
    };
    let corners: Vec<Point> = (0..=count).map(corner).collect();
    if series.faint { pen.line(&corners, colour, theme.weight) } else { pen.fill(&corners, colour) }
}
