//! The colours and sizes of a chart, taken from the page's style sheet.

use leptos::prelude::*;
use plotters::style::RGBAColor;

use super::chart::Colour;

/// The number of `--series-N` colours in the style sheet.
const COLOURS: usize = 8;

#[derive(Clone, PartialEq)]
pub struct Theme {
    pub paper: RGBAColor,
    pub text: RGBAColor,
    pub accent: RGBAColor,
    pub muted: RGBAColor,
    pub series: [RGBAColor; COLOURS],
    pub font_family: String,
    /// In pixels.
    pub font: f64,
    /// The factor on every line width and marker.
    pub weight: f64,
}

impl Theme {
    /// The page's present theme and type size, with heavier lines for a projector.
    pub fn of_page(presenting: bool) -> Self {
        let style = document()
            .document_element()
            .and_then(|root| window().get_computed_style(&root).ok()?);
        let property = |name: &str| {
            let value = style.as_ref().and_then(|style| style.get_property_value(name).ok());
            value.unwrap_or_default().trim().to_owned()
        };
        let colour =
            |name: &str| parse_colour(&property(name)).unwrap_or(RGBAColor(128, 128, 128, 1.0));
        Self {
            paper: colour("--surface"),
            text: colour("--ink"),
            accent: colour("--accent"),
            muted: colour("--muted"),
            series: std::array::from_fn(|index| colour(&format!("--series-{index}"))),
            font_family: property("--font-text"),
            font: 0.8125 * property("font-size").trim_end_matches("px").parse().unwrap_or(16.0),
            weight: if presenting { 1.9 } else { 1.0 },
        }
    }

    pub fn colour(&self, colour: Colour) -> RGBAColor {
        match colour {
            Colour::Variable(index) => self.series[index % COLOURS],
            Colour::Text => self.text,
            Colour::Aside => self.accent,
            Colour::Muted => self.muted,
        }
    }
}

impl Colour {
    /// The colour as a CSS value.
    pub fn css(self) -> String {
        match self {
            Self::Variable(index) => format!("var(--series-{})", index % COLOURS),
            Self::Text => "var(--ink)".to_owned(),
            Self::Aside => "var(--accent)".to_owned(),
            Self::Muted => "var(--muted)".to_owned(),
        }
    }
}

/// `#rrggbb`, or the `#rgb` that a minifier may make of it.
fn parse_colour(text: &str) -> Option<RGBAColor> {
    let digits = text.strip_prefix('#')?;
    let width = digits.len() / 3;
    let channel = |index: usize| {
        let value = u8::from_str_radix(digits.get(index * width..(index + 1) * width)?, 16).ok()?;
        Some(if width == 1 { 17 * value } else { value })
    };
    Some(RGBAColor(channel(0)?, channel(1)?, channel(2)?, 1.0))
}
