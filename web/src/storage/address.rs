//! The page's address: a problem in its fragment, and `?embed` for the view on course pages.

use delaylab_io::{Problem, link};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::sizes::within_size_limits;
use crate::browser::listen;
use crate::gallery;
use crate::session::{Draft, Session};

pub(crate) fn is_embedded() -> bool {
    let query = location().search().unwrap_or_default();
    query.split(['?', '&']).any(|part| part.split('=').next() == Some("embed"))
}

/// The address at which this page opens a problem.
pub(crate) fn link_to(problem: &Problem, embedded: bool) -> String {
    let address = location().href().unwrap_or_default();
    let page = address.split(['?', '#']).next().unwrap_or_default();
    format!("{page}{}#{}", if embedded { "?embed" } else { "" }, link::encode(problem))
}

/// The problem in the fragment, or why it cannot be opened; `None` without a fragment.
pub(super) fn linked() -> Option<Result<Draft, String>> {
    let fragment = location().hash().ok().filter(|fragment| fragment.len() > 1)?;
    let problem = link::decode(&fragment).and_then(within_size_limits);
    Some(problem.map(gallery::draft).map_err(|error| format!("The link was not opened: {error}.")))
}

/// Opens links that arrive while the page is open, and takes the fragment away once the work differs
/// from it. The signal holds the id of the draft that the fragment stands for.
pub(super) fn follow(session: Session, is_linked: bool) -> RwSignal<Option<String>> {
    let link = RwSignal::new(is_linked.then(|| session.draft.read_untracked().id.clone()));
    listen(&window(), "hashchange", move |_| match linked() {
        Some(Ok(draft)) => {
            link.set(Some(draft.id.clone()));
            session.open(draft);
        }
        Some(Err(why)) => session.warn(why),
        None => {}
    });
    Effect::new(move |started: Option<()>| {
        let draft = session.draft.read();
        let is_link = !draft.edited && link.read_untracked().as_ref() == Some(&draft.id);
        let has_fragment = location().hash().is_ok_and(|fragment| !fragment.is_empty());
        if started.is_some() && has_fragment && !is_link && !session.embedded {
            link.set(None);
            let address = location().href().unwrap_or_default();
            let page = address.split('#').next();
            let _ = window()
                .history()
                .and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", page));
        }
    });
    link
}
