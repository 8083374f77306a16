//! A large matrix at a glance. A frame marks the part that has fields, and a click moves it.

use std::ops::Range;

use leptos::html::Canvas;
use leptos::prelude::*;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData, MouseEvent};

use super::layout::{Layout, go_to};
use super::shades::{Evaluator, Palette, Rgb, extent, opacity, pixels};
use crate::editor::context::Editor;
use crate::editor::model::{Cell, Slot};

/// The milliseconds for which one drawing may hold up the typing to evaluate formulas.
const EVALUATION_TIME: f64 = 150.0;

#[component]
pub(super) fn HeatMap(
    of: Slot,
    layout: Memo<Layout>,
    /// The rows and the columns that have fields.
    in_view: Memo<[Range<usize>; 2]>,
) -> impl IntoView {
    let (editor, slot) = (Editor::get(), of);
    let canvas = NodeRef::<Canvas>::new();
    let shape = move || layout.with(|layout| (layout.rows.length, layout.columns.length));
    let (range, tooltip) = (RwSignal::new((0.0, 0.0)), RwSignal::new(String::new()));

    let mut evaluator = Evaluator::default();
    Effect::new(move || {
        editor.session.dark.track();
        let Some(canvas) = canvas.get() else { return };
        let deadline = js_sys::Date::now() + EVALUATION_TIME;
        let values = evaluator.values(&editor.problem(), slot, || js_sys::Date::now() > deadline);
        range.set(extent(&values));
        draw(&canvas, shape(), &values);
    });

    let cell_under = move |event: &MouseEvent| {
        let bounds = event_target::<Element>(event).get_bounding_client_rect();
        let (rows, columns) = shape();
        let index = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let row = index((f64::from(event.client_y()) - bounds.top()) / bounds.height(), rows);
        let column = index((f64::from(event.client_x()) - bounds.left()) / bounds.width(), columns);
        Cell::new(slot, row, column)
    };
    let describe = move |event: MouseEvent| {
        let cell = cell_under(&event);
        tooltip.set(format!("{}: {}", cell.name(), cell.text(&editor.problem())));
    };
    let edit = move |event: MouseEvent| {
        let (cell, layout) = (cell_under(&event), layout.get());
        editor.paging.centre(&layout.rows, cell.row);
        editor.paging.centre(&layout.columns, cell.column);
        go_to(editor, cell);
    };
    let geometry = move || {
        let ((rows, columns), [down, across]) = (shape(), in_view.get());
        format!(
            "--rows:{rows};--columns:{columns};--top:{};--height:{};--left:{};--width:{}",
            down.start,
            down.len(),
            across.start,
            across.len()
        )
    };
    let label = move || {
        let ((rows, columns), (min, max)) = (shape(), range.get());
        let (name, min, max) = (slot.name(), rounded(min), rounded(max));
        format!("Heat map of {name}, {rows} by {columns}, shaded from {min} to {max}")
    };
    let key = move |class: &'static str, value: f64| {
        (value != 0.0).then(|| view! { <span class=class>{rounded(value)}</span> })
    };
    view! {
        <div class="matrix-map" style=geometry>
            <div class="matrix-map-picture">
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=label
                    title=tooltip
                    on:mousemove=describe
                    on:click=edit
                ></canvas>
            </div>
            <div class="matrix-map-key" aria-hidden="true" style=move || key_shades(range.get())>
                {move || key("least", range.get().0)}
                {move || key("greatest", range.get().1)}
            </div>
        </div>
    }
}

/// How strong the swatch of each end is: the larger end has the full colour.
fn key_shades((min, max): (f64, f64)) -> String {
    let largest = max.max(-min);
    format!("--least:{};--greatest:{}", opacity(min, largest), opacity(max, largest))
}

/// A value to two significant digits, marked as approximate unless that is all of it.
fn rounded(value: f64) -> String {
    let short: f64 = format!("{value:.1e}").parse().unwrap_or(value);
    let is_moderate = short == 0.0 || (1e-3..1e5).contains(&short.abs());
    let digits = if is_moderate { short.to_string() } else { format!("{short:e}") };
    format!("{}{}", if short == value { "" } else { "≈" }, digits.replace('-', "−"))
}

/// Draws one pixel for each entry, which the style sheet enlarges.
fn draw(
    canvas: &HtmlCanvasElement,
    (rows, columns): (usize, usize),
    values: &[Option<f64>],
) -> Option<()> {
    let style = window().get_computed_style(canvas).ok()??;
    let colour = |name| parse_colour(&style.get_property_value(name).ok()?);
    let palette = Palette {
        positive: colour("--positive")?,
        negative: colour("--negative")?,
        valueless: colour("--valueless")?,
    };
    canvas.set_width(columns as u32);
    canvas.set_height(rows as u32);
    let pixels = pixels(values, &palette);
    let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels), columns as u32).ok()?;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.put_image_data(&image, 0.0, 0.0).ok()
}

/// Reads `#rrggbb`.
fn parse_colour(text: &str) -> Option<Rgb> {
    let digits = text.trim().strip_prefix('#')?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}
