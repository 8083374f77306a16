//! A large matrix at a glance. A frame marks the part that has fields, and a click moves it.

use std::ops::Range;

use leptos::html::Canvas;
use leptos::prelude::*;
use plotters::style::RGBAColor;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData, MouseEvent};

use super::layout::{Layout, go_to};
use super::values::Evaluator;
use crate::editor::context::Editor;
use crate::editor::model::{Cell, Slot};
use crate::editor::numeral::rounded;
use crate::plots::{HeatScale, Theme};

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
    let key = move || {
        let ends = <[f64; 2]>::from(range.get());
        let scale = HeatScale::fitting(ends.into_iter());
        let swatch = |value: f64| {
            let (colour, opacity) = HeatScale::shade(Some(scale.level(value)));
            let style = format!("--colour:{};--opacity:{opacity}", colour.css());
            view! { <span style=style>{rounded(value)}</span> }
        };
        ends.into_iter().filter(|&end| end != 0.0).map(swatch).collect_view()
    };
    view! {
        <div class="overview" style=geometry>
            <div class="overview-picture">
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=label
                    title=tooltip
                    on:mousemove=describe
                    on:click=edit
                ></canvas>
            </div>
            <div class="overview-key" aria-hidden="true">
                {key}
            </div>
        </div>
    }
}

/// The least and the greatest of the values and zero.
fn extent(values: &[Option<f64>]) -> (f64, f64) {
    values.iter().flatten().fold((0.0, 0.0), |(min, max), &value| (value.min(min), value.max(max)))
}

/// Draws one pixel for each entry, which the style sheet enlarges. Zero is left clear.
fn draw(
    canvas: &HtmlCanvasElement,
    (rows, columns): (usize, usize),
    values: &[Option<f64>],
) -> Option<()> {
    let theme = Theme::of_page(false);
    let scale = HeatScale::fitting(values.iter().flatten().copied());
    let pixel = |value: &Option<f64>| match value.map(|value| scale.level(value)) {
        Some(0) => [0; 4],
        level => {
            let (colour, opacity) = HeatScale::shade(level);
            let RGBAColor(red, green, blue, _) = theme.colour(colour);
            [red, green, blue, (255.0 * opacity).round() as u8]
        }
    };
    let pixels: Vec<u8> = values.iter().flat_map(pixel).collect();
    canvas.set_width(columns as u32);
    canvas.set_height(rows as u32);
    let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels), columns as u32).ok()?;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.put_image_data(&image, 0.0, 0.0).ok()
}
