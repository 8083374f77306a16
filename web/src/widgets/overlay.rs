//! What lies over the page: the dialog and the notices.

use leptos::html;
use leptos::prelude::*;

use super::button::IconButton;
use super::icon::Glyph;
use crate::session::{Dialog, Session};

/// The page's one modal dialog, which shows `session.dialog`.
#[component]
pub(crate) fn ModalDialog() -> impl IntoView {
    let session = Session::get();
    let node = NodeRef::<html::Dialog>::new();
    let close = move || session.dialog.set(None);
    Effect::new(move || match (session.dialog.read().is_some(), node.get()) {
        // After its content has been drawn, so that the browser finds something to focus.
        (true, Some(node)) => request_animation_frame(move || drop(node.show_modal())),
        (false, Some(node)) => node.close(),
        (_, None) => {}
    });
    let content = move |Dialog { title, body }| {
        view! {
            <div class="dialog-body">
                <div class="dialog-head">
                    <h2 id="dialog-title">{title}</h2>
                    <IconButton glyph=Glyph::Close label="Close" on_press=close />
                </div>
                {untrack(|| body.run())}
            </div>
        }
    };
    view! {
        <dialog node_ref=node aria-labelledby="dialog-title" on:close=move |_: web_sys::Event| close()>
            {move || session.dialog.get().map(content)}
        </dialog>
    }
}

/// The notices, in live regions. A screen reader announces only what is added to a region that was
/// already there, so both regions are always there.
#[component]
pub(crate) fn NoticeList() -> impl IntoView {
    let session = Session::get();
    let notices = move |alerts: bool| {
        let all = session.notices.list().into_iter();
        all.filter(|notice| notice.is_alert() == alerts)
            .map(|notice| view! { <Notice message=notice.message /> })
            .collect_view()
    };
    view! {
        <div class="notices">
            <div role="alert">{move || notices(true)}</div>
            <div role="status">{move || notices(false)}</div>
        </div>
    }
}

#[component]
fn Notice(message: String) -> impl IntoView {
    let (notices, words) = (Session::get().notices, message.clone());
    view! {
        <div class="notice">
            <span>{words}</span>
            <IconButton glyph=Glyph::Close label="Dismiss" on_press=move || notices.dismiss(&message) />
        </div>
    }
}
