//! The worker's end: it answers one request at a time, stage by stage.

use delaylab_io::{InputError, Options, Problem, Stage, analyze_in_stages};
use delaylab_report::chart::{self, Map};
use delaylab_report::ranges;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::message::{Content, Reply, Request, Task, decode, encode};
use crate::panic;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue);

    #[wasm_bindgen(js_name = addEventListener)]
    fn add_event_listener(event: &str, listener: &JsValue);
}

/// Answers the page's requests from now on. To be called in a worker.
pub(crate) fn serve_requests() {
    panic::report_to(|description| post(&Reply::Panicked { description }));
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        if let Err(error) = answer(&decode(event.data())) {
            post(&Reply::Refused { cause: error.to_string() });
        }
    });
    add_event_listener("message", &listener.into_js_value());
}

fn post(reply: &Reply) {
    post_message(&encode(reply));
}

fn answer(request: &Request) -> Result<(), InputError> {
    let problem = Problem::from_json(&request.problem)?;
    post(&match &request.task {
        Task::Analysis { full, first } => analyze(&problem, *full, *first)?,
        Task::Chart(request) => survey(&problem, request)?,
        Task::Entry(place) => Reply::answer(Content::Entry, &ranges::of_entry(&problem, place)),
    });
    Ok(())
}

/// Posts the stages on the way, and returns the last.
fn analyze(problem: &Problem, full: bool, first: Stage) -> Result<Reply, InputError> {
    let mut options = Options::default();
    options.full = full;
    let report = analyze_in_stages(problem, options, &mut |stage, report| {
        if stage >= first {
            post(&Reply::answer(Content::Report(stage), report));
        }
    })?;
    Ok(Reply::answer(Content::Report(Stage::Ranges), &report))
}

/// Posts each rough map that differs from the one before, and returns the sharp one.
fn survey(problem: &Problem, request: &chart::Request) -> Result<Reply, InputError> {
    let mut posted = Map::default();
    let map = chart::survey(problem, request, &mut |map| {
        if *map != posted {
            post(&Reply::answer(Content::Chart { is_sharp: false }, map));
            posted = map.clone();
        }
    })?;
    Ok(Reply::answer(Content::Chart { is_sharp: true }, &map))
}
