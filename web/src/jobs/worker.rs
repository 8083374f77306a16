//! The worker's end: it answers one request at a time, stage by stage.

use delaylab_io::{Stage, analyze_in_stages};
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::message;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post(message: &JsValue);

    #[wasm_bindgen(js_name = addEventListener)]
    fn listen(event: &str, listener: &JsValue);
}

/// In a worker, begins to answer requests and returns true. In the page, does nothing.
pub(crate) fn serve_in_worker() -> bool {
    if web_sys::window().is_some() {
        return false;
    }
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        post(&answer(&event.data().into()).unwrap_or_else(|cause| message::refusal(&cause)));
    });
    listen("message", &listener.into_js_value());
    true
}

/// Posts the early stages, and returns the last.
fn answer(request: &Array) -> Result<JsValue, String> {
    let (problem, options, first) = message::read_request(request)?;
    let report = analyze_in_stages(&problem, options, &mut |stage, report| {
        if stage >= first {
            post(&message::report(stage, report));
        }
    });
    Ok(message::report(Stage::Complete, &report.map_err(|error| error.to_string())?))
}
