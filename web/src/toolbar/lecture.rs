//! Lecture mode's controls.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::{history, share, small_tool, theme, tool};
use crate::browser::set_root_attribute;
use crate::gallery::examples;
use crate::session::{Panel, Session};
use crate::widgets::{Button, Icon, group, live, menu};

pub(super) fn present(session: Session, on: bool) {
    set_root_attribute("data-presenting", if on { "true" } else { "false" });
    session.revealed.set(false);
    session.presenting.set(on);
    // The button that was pressed is gone, so the focus goes to the one that takes its place.
    request_animation_frame(|| {
        if let Ok(Some(button)) = document().query_selector(".toolbar :is(.primary, .present)") {
            let _ = button.unchecked_into::<web_sys::HtmlElement>().focus();
        }
    });
    if on {
        session.notify("R reveals the verdicts. ← and → change the example. Esc ends the lecture.");
    }
}

pub(super) fn toggle_verdicts(session: Session) {
    session.revealed.update(|revealed| *revealed = !*revealed);
}

/// Opens the gallery's next example or its previous one; from other work, its first or its last.
pub(super) fn turn(session: Session, forward: bool) {
    let mut examples = examples();
    if !forward {
        examples.reverse();
    }
    let title = session.problem.get_untracked().title.clone();
    let next =
        examples.iter().position(|example| example.title == title).map_or(0, |index| index + 1);
    session.load(examples.swap_remove(next % examples.len()));
}

pub(super) fn tools(session: Session) -> AnyView {
    let reveal = live(move || {
        let words = if session.revealed.get() { "Hide verdicts" } else { "Reveal verdicts" };
        Button::new("primary", words).does(move || toggle_verdicts(session))
    });
    let examples = vec![
        small_tool(Icon::Back, "Previous example").does(move || turn(session, false)),
        small_tool(Icon::Forward, "Next example").does(move || turn(session, true)),
        reveal,
    ];
    let panels = Panel::NAMED.map(|(panel, name)| checkbox(session, panel, name));
    let page = vec![
        menu("panel-menu", tool(Icon::Panels, "Panels"), panels.into()),
        share::share_button(session),
        theme(session),
        small_tool(Icon::Close, "End the lecture").does(move || present(session, false)),
    ];
    group("tools", vec![history(session), group("tool-group", examples), group("tool-group", page)])
}

fn checkbox(session: Session, panel: Panel, name: &'static str) -> AnyView {
    let toggle = move |event| {
        let mut panels = session.panels.write();
        panels.retain(|other| *other != panel);
        panels.extend(event_target_checked(&event).then_some(panel));
    };
    let chosen = move || session.panels.read().contains(&panel);
    view! { <label><input type="checkbox" prop:checked=chosen on:change=toggle /> {name}</label> }
        .into_any()
}
