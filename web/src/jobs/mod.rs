//! Analyses away from the page's thread.
//!
//! The page and its worker run the same module. [`Scheduler`] is the page's end, and
//! [`serve_requests`] the worker's. The analysis, a chart and the ranges of an entry each have their own
//! scheduler, so that none waits for another.

mod connection;
mod message;
mod scheduler;
mod worker;

use delaylab_io::{Checked, Report, analyze_instantly};
use delaylab_report::analyze_for_plots;

pub(crate) use message::Task;
pub(crate) use scheduler::{Scheduler, Update};
pub(crate) use worker::serve_requests;

/// The report of a small problem, at once.
///
/// Once the page has trapped in this tab, everything is left to the worker: otherwise a saved
/// problem that crashes the analysis would stop the page again at every reload.
pub(crate) fn analyze_on_page(checked: &Checked, in_detail: bool) -> Option<Report> {
    let storage = web_sys::window()?.session_storage().ok().flatten();
    let trapped = storage.and_then(|it| it.get_item("delaylab.trapped").ok()?).is_some();
    match (trapped, in_detail) {
        (true, _) => None,
        (false, true) => analyze_instantly(checked, true),
        (false, false) => analyze_for_plots(checked),
    }
}
