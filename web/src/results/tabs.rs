//! The row of places, and the one that shows.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::panel::PlacePanel;
use super::place::Place;
use super::state::ResultsState;
use crate::browser::focus_first;
use crate::session::Panel;

#[component]
pub fn Tabs(state: ResultsState) -> impl IntoView {
    let walk = move |event: KeyboardEvent| {
        let places = state.places.get_untracked();
        let Some(present) =
            places.iter().position(|&place| Some(place) == state.place.get_untracked())
        else {
            return;
        };
        let next = match event.key().as_str() {
            "ArrowRight" => present + 1,
            "ArrowLeft" => present + places.len() - 1,
            "Home" => 0,
            "End" => places.len() - 1,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let place = places[next % places.len()];
        state.wanted.set(Some(place));
        focus_first(&format!("#{}", place.id()));
    };
    let button = move |place: Place| {
        let selected = move || state.place.get() == Some(place);
        view! {
            <button
                type="button"
                role="tab"
                id=place.id()
                aria-controls="results-panel"
                aria-selected=move || selected().to_string()
                tabindex=move || if selected() { "0" } else { "-1" }
                on:click=move |_| state.wanted.set(Some(place))
            >
                {place.name()}
            </button>
        }
    };
    view! {
        <div class="results-tabs" hidden=move || state.place.get().is_none()>
            <div role="tablist" aria-label="Views" hidden=move || !state.session.shows(Panel::Details) on:keydown=walk>
                {move || state.places.get().into_iter().map(button).collect_view()}
            </div>
            <div id="results-panel" role="tabpanel" aria-labelledby=move || state.place.get().map(Place::id)>
                {move || state.place.get().map(|place| view! { <PlacePanel state place /> })}
            </div>
        </div>
    }
}
