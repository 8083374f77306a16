//! The right half of the page.

use leptos::prelude::*;

#[component]
pub(crate) fn Results() -> impl IntoView {
    view! { <section aria-label="Results"></section> }
}
