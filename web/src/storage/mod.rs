//! Where work comes from when the page starts, and how it is kept.
//!
//! Each piece of work that has been edited has its own record in the browser's local storage, and
//! only the tab that made a record writes to it. So no link, example or second tab overwrites work.

mod address;
mod autosave;
mod persistence;
mod record;
mod sizes;

pub(crate) use address::{is_embedded, link_to};
pub(crate) use persistence::{Persistence, request_persistence};
pub(crate) use record::{Saved, saved_work};
pub(crate) use sizes::within_size_limits;

use crate::gallery;
use crate::session::Session;

/// Starts the session on the link's problem, or else this tab's work, or else the latest work, or
/// else the opening example.
pub(crate) fn start_session() -> Session {
    let embedded = is_embedded();
    let mut warnings = Vec::new();
    let linked = address::linked().and_then(|link| link.map_err(|why| warnings.push(why)).ok());
    let is_linked = linked.is_some();
    let draft = linked.or_else(|| if embedded { None } else { autosave::resume(&mut warnings) });
    let session = Session::start(draft.unwrap_or_else(gallery::opening), embedded);
    warnings.into_iter().for_each(|warning| session.warn(warning));
    let link = address::follow(session, is_linked);
    if !embedded {
        autosave::keep_saving(session, link);
        if is_linked && record::any_saved() {
            session.notify("Opened from a link. Your own work is kept under Open, Saved work.");
        }
    }
    session
}
