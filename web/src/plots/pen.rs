//! The few strokes that a chart is made of, on any plotters backend.

use delaylab::projection::Point;
use plotters::backend::DrawingBackend;
use plotters::element::{Circle, DashedPathElement, Drawable, PathElement, Polygon};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontTransform, IntoFont, RGBAColor, TextStyle};

/// plotters takes whole coordinates, so it draws this many times larger and the result is scaled down.
pub const FINENESS: f64 = 16.0;

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and read from the bottom up.
    Upward,
}

/// Draws in CSS pixels. As a trait object it lets one copy of the drawing code serve canvas and SVG.
pub trait Pen {
    fn line(&mut self, points: &[Point], colour: RGBAColor, width: f64);
    fn dashes(&mut self, points: &[Point], colour: RGBAColor, width: f64);
    fn fill(&mut self, corners: &[Point], colour: RGBAColor);
    /// A ring of that width, or a disc without one.
    fn circle(&mut self, centre: Point, radius: f64, colour: RGBAColor, width: Option<f64>);
    fn text(&mut self, text: &str, at: Point, align: Align, size: f64, colour: RGBAColor);
}

pub struct BackendPen<'a, Backend> {
    pub backend: Backend,
    pub font_family: &'a str,
    /// Makes up for a backend that shrinks its text.
    pub font_scale: f64,
}

fn fine(length: f64) -> u32 {
    (length * FINENESS).round() as u32
}

fn fine_point(point: &Point) -> (i32, i32) {
    ((point[0] * FINENESS).round() as i32, (point[1] * FINENESS).round() as i32)
}

impl<Backend: DrawingBackend> BackendPen<'_, Backend> {
    /// Neither backend fails on finite coordinates, and a missing stroke could not be made good.
    fn draw(&mut self, element: &impl Drawable<Backend>, points: &[Point]) {
        let _ = element.draw(points.iter().map(fine_point), &mut self.backend, (0, 0));
    }
}

/// An element's own points are not used: [`BackendPen::draw`] hands it the ones to draw.
const UNPLACED: [(); 0] = [];

impl<Backend: DrawingBackend> Pen for BackendPen<'_, Backend> {
    fn line(&mut self, points: &[Point], colour: RGBAColor, width: f64) {
        self.draw(&PathElement::new(UNPLACED, colour.stroke_width(fine(width))), points);
    }

    fn dashes(&mut self, points: &[Point], colour: RGBAColor, width: f64) {
        let style = colour.stroke_width(fine(width));
        let (dash, gap) = (fine(3.0 * width + 2.0), fine(2.0 * width + 2.0));
        self.draw(&DashedPathElement::new(UNPLACED.iter(), dash, gap, style), points);
    }

    fn fill(&mut self, corners: &[Point], colour: RGBAColor) {
        self.draw(&Polygon::new(UNPLACED, colour.filled()), corners);
    }

    fn circle(&mut self, centre: Point, radius: f64, colour: RGBAColor, width: Option<f64>) {
        let style = width.map_or(colour.filled(), |width| colour.stroke_width(fine(width)));
        self.draw(&Circle::new((), fine(radius), style), &[centre]);
    }

    fn text(&mut self, text: &str, at: Point, align: Align, size: f64, colour: RGBAColor) {
        let (anchor, turn) = match align {
            Align::Left => (HPos::Left, FontTransform::None),
            Align::Centre => (HPos::Center, FontTransform::None),
            Align::Right => (HPos::Right, FontTransform::None),
            Align::Upward => (HPos::Center, FontTransform::Rotate270),
        };
        let font =
            (self.font_family, size * FINENESS * self.font_scale).into_font().transform(turn);
        let style = TextStyle::from(font).color(&colour).pos(Pos::new(anchor, VPos::Center));
        // XML has no way to write a control character.
        let text =
            text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        let _ = self.backend.draw_text(&text, &style, fine_point(&at));
    }
}
