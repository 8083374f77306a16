//! Line drawings for buttons, on a square of 20.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub(crate) enum Glyph {
    Back,
    Close,
    Export,
    Forward,
    Keys,
    Minus,
    Open,
    Panels,
    Pencil,
    Plus,
    Present,
    Range,
    Redo,
    Share,
    Theme,
    Undo,
}

#[component]
pub(crate) fn Icon(glyph: Glyph) -> impl IntoView {
    let path = match glyph {
        Glyph::Back => "m12.5 4-6 6 6 6",
        Glyph::Close => "m5 5 10 10M15 5 5 15",
        Glyph::Export => "M10 3v10M6 9l4 4 4-4M3 14v3h14v-3",
        Glyph::Forward => "m7.5 4 6 6-6 6",
        Glyph::Keys => "M2 5h16v11H2zM6 8.5h0m4 0h0m4 0h0M7 12.5h6",
        Glyph::Minus => "M5 10h10",
        Glyph::Open => "M2 16V4h5l2 2h7v3M2 16l3-7h14l-3 7z",
        Glyph::Panels => "M3 3h14v14H3zM9 3v14m0-7h8",
        Glyph::Pencil => "m3 17 1-4L14 3l3 3L7 16z",
        Glyph::Plus => "M5 10h10m-5-5v10",
        Glyph::Present => "M2 3h16v11H2zm8 11v3m-4 0h8",
        Glyph::Range => "M2 10h16M6 6l-4 4 4 4m8-8 4 4-4 4",
        Glyph::Redo => "m13 4 4 4-4 4m4-4H7a4 4 0 0 0 0 8h3",
        Glyph::Share => "m8 12 4-4M9 5l1-1a4.2 4.2 0 0 1 6 6l-1 1m-4 4-1 1a4.2 4.2 0 0 1-6-6l1-1",
        Glyph::Theme => "M17 12A7.5 7.5 0 1 1 8 3a6.5 6.5 0 0 0 9 9z",
        Glyph::Undo => "M7 4 3 8l4 4M3 8h10a4 4 0 0 1 0 8h-3",
    };
    view! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=path /></svg> }
}
