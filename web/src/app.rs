//! The page's frame.

use delaylab_io::Problem;
use leptos::prelude::*;

use crate::results::Results;
use crate::session::{Draft, Session};

#[component]
pub(crate) fn App() -> impl IntoView {
    let problem: Problem = serde_json::from_str(
        r#"{"version":1,"system":{"kind":"discrete","A":[[["0.5"]]],"B":[[["1"]]]},
            "goal":{"of":"state","steps":"4","target":["1"]}}"#,
    )
    .expect("a valid problem");
    Session::start(Draft::new(problem), false);
    view! {
        <main class="desk">
            <div class="desk-editor"></div>
            <div class="desk-results"><Results /></div>
        </main>
    }
}
