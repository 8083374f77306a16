//! The row of tabs, and the place that shows.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::panel::PlacePanel;
use super::place::{Place, Tab};
use super::state::ResultsState;
use crate::browser::focus_first;
use crate::session::Panel;
use crate::widgets::Choice;

#[component]
pub fn Tabs(state: ResultsState) -> impl IntoView {
    let tabs = Memo::new(move |_| Tab::all(&state.places.read()));
    let present = Memo::new(move |_| {
        let place = state.place.get()?;
        tabs.get().into_iter().find(|tab| tab.0.contains(&place))
    });
    let walk = move |event: KeyboardEvent| {
        let (tabs, present) = (tabs.get_untracked(), present.get_untracked());
        let Some(index) = tabs.iter().position(|tab| Some(tab) == present.as_ref()) else { return };
        let next = match event.key().as_str() {
            "ArrowRight" => index + 1,
            "ArrowLeft" => index + tabs.len() - 1,
            "Home" => 0,
            "End" => tabs.len() - 1,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let tab = &tabs[next % tabs.len()];
        state.wanted.set(Some(tab.0[0]));
        focus_first(&format!("#{}", tab.id()));
    };
    let button = move |tab: Tab| {
        let first = tab.0[0];
        let selected = move || present.read().as_ref().is_some_and(|tab| tab.0[0] == first);
        view! {
            <button
                type="button"
                role="tab"
                id=tab.id()
                aria-controls="results-panel"
                aria-selected=move || selected().to_string()
                tabindex=move || if selected() { "0" } else { "-1" }
                on:click=move |_| state.wanted.set(Some(first))
            >
                {tab.name()}
            </button>
        }
    };
    let has_tabs = move || state.session.shows(Panel::Details);
    view! {
        <div class="results-tabs" hidden=move || state.place.get().is_none()>
            <div role="tablist" aria-label="Views" hidden=move || !has_tabs() on:keydown=walk>
                {move || tabs.get().into_iter().map(button).collect_view()}
            </div>
            <div id="results-panel" role="tabpanel" aria-labelledby=move || present.read().as_ref().map(Tab::id)>
                {move || present.get().filter(|tab| tab.0.len() > 1 && has_tabs()).map(|tab| view! { <PlacesOfTab state tab /> })}
                {move || state.place.get().map(|place| view! { <PlacePanel state place /> })}
            </div>
        </div>
    }
}

#[component]
fn PlacesOfTab(state: ResultsState, tab: Tab) -> impl IntoView {
    let choice = |&place: &Place| {
        let chosen = move || state.place.get() == Some(place);
        view! { <Choice chosen on_press=move || state.wanted.set(Some(place))>{place.name_in_tab()}</Choice> }
    };
    view! {
        <div class="segmented places-of-tab" role="group" aria-label=tab.name()>
            {tab.0.iter().map(choice).collect_view()}
        </div>
    }
}
