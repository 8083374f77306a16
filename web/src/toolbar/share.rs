//! Sharing: a link that holds the whole problem, its QR code, and a frame for course pages.

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::buttons::ToolButton;
use crate::browser::focus;
use crate::math::escape;
use crate::session::Session;
use crate::storage::link_to;
use crate::widgets::Glyph;

/// The blank border of a QR code, in modules.
const QUIET_ZONE: i32 = 4;
/// Mail programs and course sites may cut a longer link.
const LONG_LINK: usize = 8000;

#[component]
pub(super) fn ShareButton() -> impl IntoView {
    let session = Session::get();
    view! { <ToolButton glyph=Glyph::Share name="Share" on:click=move |_| session.open_dialog("Share", Sharing) /> }
}

#[component]
fn Sharing() -> impl IntoView {
    let problem = Session::get().problem.get_untracked();
    let link = link_to(&problem, false);
    let title = if problem.title.is_empty() { "Delay Lab" } else { &problem.title };
    let frame = format!(
        r#"<iframe src="{}" title="{}" width="100%" height="720" style="border:0"></iframe>"#,
        escape(&link_to(&problem, true)),
        escape(title).replace('"', "&quot;"),
    );
    let host = location().hostname().unwrap_or_default();
    let advice = if matches!(host.as_str(), "" | "localhost" | "127.0.0.1") {
        "This copy of Delay Lab is on your own computer, so its links open only here. To reach others, send the problem file."
    } else if link.len() > LONG_LINK {
        "This link is very long, and may be cut off on its way. The problem file is safer."
    } else {
        "The link holds the whole problem. Nothing is uploaded."
    };
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok();
    let is_too_large = code.is_none();
    view! {
        <div class="stack share">
            {code.map(|code| view! { <QrPicture code /> })}
            <Show when=move || is_too_large>
                <span class="muted">"This problem is too large for a QR code. Its link still works."</span>
            </Show>
            <Copyable label="Link" id="share-link" text=link />
            <span class="hint">{advice}</span>
            <Copyable label="Embed in a course page" id="share-frame" text=frame />
        </div>
    }
}

#[component]
fn QrPicture(code: QrCode) -> impl IntoView {
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    view! {
        <svg class="qr-code" role="img" aria-label="QR code of the link" viewBox=format!("0 0 {side} {side}")>
            <path d=path />
        </svg>
    }
}

#[component]
fn Copyable(label: &'static str, id: &'static str, text: String) -> impl IntoView {
    let caption = RwSignal::new("Copy");
    let shown = text.clone();
    let copy = move |_| {
        focus(id.to_owned());
        // The clipboard is missing on a site without https; the text is selected either way.
        let clipboard = window().navigator().clipboard();
        let written = clipboard.is_truthy().then(|| clipboard.write_text(&text));
        spawn_local(async move {
            let copied = match written {
                Some(promise) => JsFuture::from(promise).await.is_ok(),
                None => false,
            };
            caption.try_set(if copied { "Copied" } else { "Press Ctrl+C" });
        });
    };
    view! {
        <div class="labelled-field" role="group" aria-label=format!("{label} to copy")>
            <label class="eyebrow" for=id>{label}</label>
            <div class="row copyable" aria-live="polite">
                <input id=id type="text" readonly value=shown />
                <button type="button" class="primary" on:click=copy>{caption}</button>
            </div>
        </div>
    }
}
