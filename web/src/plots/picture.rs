//! A chart on a canvas, and as an SVG or PNG file with its title and legend.

use plotters::backend::SVGBackend;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::chart::{Chart, Series};
use super::draw;
use super::frame::{CHARACTER, Frame};
use super::heat;
use super::pen::{Align, BackendPen, FINENESS, Pen};
use super::theme::Theme;

const FILE_WIDTH: f64 = 720.0;
const FILE_PLOT_HEIGHT: f64 = 400.0;

/// The device pixels of a PNG file for each CSS pixel, enough for print.
const PNG_RATIO: f64 = 3.0;

type Drawing<'a> = &'a dyn Fn(&mut dyn Pen);

/// Clears the canvas and draws on it, with `ratio` device pixels to each CSS pixel of `size`.
pub fn paint(
    canvas: &HtmlCanvasElement,
    size: [f64; 2],
    ratio: f64,
    theme: &Theme,
    drawing: Drawing,
) -> Option<()> {
    let [width, height] = size.map(|length| (length * ratio).round());
    if [canvas.width(), canvas.height()] != [width as u32, height as u32] {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let (across, down) = (width / size[0] / FINENESS, height / size[1] / FINENESS);
    context.set_transform(across, 0.0, 0.0, down, 0.0, 0.0).ok()?;
    context.clear_rect(0.0, 0.0, size[0] * FINENESS, size[1] * FINENESS);
    context.set_line_join("round");
    let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    drawing(&mut BackendPen { backend, font_family: &theme.font_family, font_scale: 1.0 });
    Some(())
}

fn svg([width, height]: [f64; 2], theme: &Theme, drawing: Drawing) -> String {
    let mut text = String::new();
    let fine = ((width * FINENESS) as u32, (height * FINENESS) as u32);
    let backend = SVGBackend::with_string(&mut text, fine);
    drawing(&mut BackendPen { backend, font_family: &theme.font_family, font_scale: 1.24 });
    let size = format!(r#"width="{width}" height="{height}" stroke-linejoin="round""#);
    text.replacen(&format!(r#"width="{}" height="{}""#, fine.0, fine.1), &size, 1)
}

/// The sample of a series for the page's legend. It holds no text.
pub fn swatch(series: &Series, theme: &Theme) -> String {
    let size = [(1.8 * theme.font).ceil(), (1.3 * theme.font).ceil()];
    svg(size, theme, &|pen| draw::swatch(pen, series, size.map(|length| length / 2.0), theme))
}

/// A chart laid out to stand alone, under the problem's title.
pub struct StandaloneChart<'a> {
    chart: &'a Chart,
    theme: &'a Theme,
    title: Vec<String>,
    caption: Vec<String>,
    /// Each entry of the legend with its left edge and its row.
    legend: Vec<(&'a Series, f64, f64)>,
}

impl<'a> StandaloneChart<'a> {
    pub fn new(chart: &'a Chart, problem_title: &str, theme: &'a Theme) -> Self {
        let font = theme.font;
        let room = |size: f64| ((FILE_WIDTH - 2.0 * font) / (CHARACTER * size)) as usize;
        let title = match problem_title.trim() {
            "" => chart.title.clone(),
            problem => format!("{problem}: {}", chart.title),
        };
        let (mut left, mut row, mut legend) = (font, 0.0, Vec::new());
        for series in chart.legend() {
            let width = (3.6 + CHARACTER * series.legend.chars().count() as f64) * font;
            if left > font && left + width > FILE_WIDTH {
                (left, row) = (font, row + 1.0);
            }
            legend.push((series, left, row));
            left += width;
        }
        let (title, caption) =
            (wrap(&title, room(1.3 * font)), wrap(&heat::caption(chart), room(font)));
        Self { chart, theme, title, caption, legend }
    }

    fn line_height(&self) -> f64 {
        1.7 * self.theme.font
    }

    fn plot_top(&self) -> f64 {
        let legend_rows = self.legend.last().map_or(0.0, |entry| entry.2 + 1.0);
        ((self.title.len() as f64 + legend_rows + 0.7) * self.line_height()).round()
    }

    fn size(&self) -> [f64; 2] {
        let caption = (self.caption.len() as f64 + 0.4) * self.line_height();
        [FILE_WIDTH, (self.plot_top() + FILE_PLOT_HEIGHT + caption).round()]
    }

    fn draw(&self, pen: &mut dyn Pen) {
        let (theme, line, [width, height]) = (self.theme, self.line_height(), self.size());
        let font = theme.font;
        pen.fill(&[[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]], theme.paper);
        for (text, row) in self.title.iter().zip(1..) {
            pen.text(
                text,
                [font, f64::from(row) * line - 0.2 * font],
                Align::Left,
                1.3 * font,
                theme.text,
            );
        }
        for &(series, left, row) in &self.legend {
            let y = (self.title.len() as f64 + row + 1.0) * line;
            draw::swatch(pen, series, [left + font, y], theme);
            pen.text(&series.legend, [left + 2.3 * font, y], Align::Left, font, theme.text);
        }
        let rows = [self.plot_top(), self.plot_top() + FILE_PLOT_HEIGHT];
        draw::chart(pen, self.chart, &Frame::new(self.chart, width, rows, font), theme);
        for (text, row) in self.caption.iter().zip(0..) {
            let y = rows[1] + (f64::from(row) + 0.5) * line;
            pen.text(text, [font, y], Align::Left, font, theme.muted);
        }
    }

    pub fn svg(&self) -> String {
        svg(self.size(), self.theme, &|pen| self.draw(pen))
    }

    pub fn png(&self) -> Option<Vec<u8>> {
        let canvas: HtmlCanvasElement =
            leptos::prelude::document().create_element("canvas").ok()?.unchecked_into();
        paint(&canvas, self.size(), PNG_RATIO, self.theme, &|pen| self.draw(pen))?;
        let address = canvas.to_data_url().ok()?;
        let bytes = leptos::prelude::window().atob(address.split_once(',')?.1).ok()?;
        Some(bytes.chars().map(|byte| byte as u8).collect())
    }
}

/// Breaks text between words into at most four lines of about `room` characters.
fn wrap(text: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < room => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.truncate(4);
    lines
}
