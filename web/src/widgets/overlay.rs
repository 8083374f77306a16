//! What lies over the page: menus, the dialog and notices.

use leptos::html;
use leptos::prelude::*;

use super::{Button, Icon, group, live, nothing, text};
use crate::browser::element;
use crate::session::Session;

/// A button and the menu that it opens. The browser closes it on Escape or a click elsewhere.
pub(crate) fn menu(id: &'static str, button: Button, items: Vec<AnyView>) -> AnyView {
    let place = move |_: web_sys::Event| {
        let Some(menu) = element(id) else { return };
        let Some(button) = menu.previous_element_sibling() else { return };
        let button = button.get_bounding_client_rect();
        let anchor = format!("--top:{}px;--left:{}px", button.bottom(), button.left());
        let _ = menu.set_attribute("style", &anchor);
    };
    view! {
        {button.toggles(id).view()}
        <div id=id class="popover menu" popover="auto" on:beforetoggle=place>{items}</div>
    }
    .into_any()
}

/// The page's one modal dialog, which shows `session.dialog`.
pub(crate) fn dialog(session: Session) -> AnyView {
    let node = NodeRef::<html::Dialog>::new();
    let close = move || session.dialog.set(None);
    Effect::new(move || match (session.dialog.read().is_some(), node.get()) {
        // After its content has been drawn, so that the browser finds something to focus.
        (true, Some(node)) => request_animation_frame(move || drop(node.show_modal())),
        (false, Some(node)) => node.close(),
        _ => {}
    });
    let content = live(move || {
        let Some(dialog) = session.dialog.get() else { return nothing() };
        let head = vec![
            view! { <h2 id="dialog-title">{dialog.title}</h2> }.into_any(),
            Button::new("quiet", "").icon(Icon::Close).label("Close").does(close),
        ];
        group("dialog-body", vec![group("dialog-head", head), untrack(&*dialog.body)])
    });
    let closed = move |_: web_sys::Event| close();
    view! { <dialog node_ref=node aria-labelledby="dialog-title" on:close=closed>{content}</dialog> }
        .into_any()
}

/// The notices, in live regions that are there before anything is said in them.
pub(crate) fn notices(session: Session) -> AnyView {
    let region = |role: &'static str, warning: bool| {
        let notices = live(move || {
            let all = session.notices.get().into_iter().filter(|notice| notice.warning == warning);
            all.map(|it| notice(session, it.message)).collect::<Vec<_>>().into_any()
        });
        view! { <div role=role>{notices}</div> }.into_any()
    };
    group("notices", vec![region("alert", true), region("status", false)])
}

fn notice(session: Session, message: String) -> AnyView {
    let words = text("", &message);
    let dismiss = Button::new("quiet", "").icon(Icon::Close).label("Dismiss");
    group("notice", vec![words, dismiss.does(move || session.dismiss(&message))])
}
