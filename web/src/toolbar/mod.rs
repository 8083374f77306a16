//! The bar across the top of the page, and what its buttons do.

mod export;
mod keys;
mod lecture;
mod open;
mod saved;
mod share;

use leptos::prelude::*;

use crate::gallery::GalleryMenu;
use crate::session::Session;
use crate::storage::link_to;
use crate::widgets::{Button, Icon, group, when};

pub(crate) fn toolbar(session: Session) -> AnyView {
    keys::listen_for_keys(session);
    let mut parts = vec![view! { <h1>"Delay Lab"</h1> }.into_any()];
    if session.embedded {
        parts.push(group("tools", vec![history(session), full_page(session)]));
    } else {
        let presenting = move || session.presenting.get();
        parts.extend([
            view! { <GalleryMenu /> }.into_any(),
            when(move || !presenting(), move || desk_tools(session)),
            when(presenting, move || lecture::tools(session)),
            open::file_input(session),
        ]);
    }
    view! { <header class="toolbar">{parts}</header> }.into_any()
}

/// A button of the bar. On a narrow screen only its icon shows.
fn tool(icon: Icon, name: &str) -> Button {
    Button::new("quiet tool", name).icon(icon)
}

/// A button of the bar that is always just its icon.
fn small_tool(icon: Icon, name: &str) -> Button {
    Button::new("quiet", "").icon(icon).label(name)
}

fn history(session: Session) -> AnyView {
    let undo = small_tool(Icon::Undo, "Undo").enabled(move || session.can_undo());
    let redo = small_tool(Icon::Redo, "Redo").enabled(move || session.can_redo());
    group("tool-group", vec![undo.does(move || session.undo()), redo.does(move || session.redo())])
}

fn theme(session: Session) -> AnyView {
    let button = small_tool(Icon::Theme, "Dark theme").pressed(move || session.dark.get());
    button.does(move || session.switch_theme())
}

fn desk_tools(session: Session) -> AnyView {
    let work = vec![
        open::open_menu(session),
        export::export_menu(session),
        share::share_button(session),
        Button::new("quiet tool present", "Present")
            .icon(Icon::Present)
            .does(move || lecture::present(session, true)),
    ];
    let page = vec![
        theme(session),
        small_tool(Icon::Keys, "Keys and tips").does(move || keys::explain(session)),
    ];
    group("tools", vec![history(session), group("tool-group", work), group("tool-group", page)])
}

/// Leads from the embedded view to the whole explorer, with the problem as it now is.
fn full_page(session: Session) -> AnyView {
    Button::new("quiet", "Open in Delay Lab").icon(Icon::Share).does(move || {
        let link = link_to(&session.problem.get_untracked(), false);
        let _ = window().open_with_url_and_target_and_features(&link, "_blank", "noopener");
    })
}
