//! The worker's end: it answers one request at a time, stage by stage.

use delaylab_io::{InputError, Options, Problem, Stage, analyze_in_stages};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::message::{Reply, Request, decode, encode};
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
    let mut options = Options::default();
    options.full = request.full;
    let report = analyze_in_stages(&problem, options, &mut |stage, report| {
        if stage >= request.first {
            post(&Reply::report(stage, report));
        }
    })?;
    post(&Reply::report(Stage::Ranges, &report));
    Ok(())
}
