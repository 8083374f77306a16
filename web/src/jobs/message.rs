//! What the page and the worker say to each other.

use delaylab_io::{Report, Stage};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// From the page.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    /// A problem file.
    pub problem: String,
    /// Whether the long listings are wanted.
    pub full: bool,
    /// The stages before this one are not reported.
    pub first: Stage,
}

/// From the worker.
#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// The report as it stands after `stage`. It stays JSON until the page knows that it still wants it.
    Report { stage: Stage, json: String },
    /// No more will come for this request.
    Refused { cause: String },
    /// The worker is about to trap.
    Panicked { description: String },
}

impl Reply {
    pub fn report(stage: Stage, report: &Report) -> Self {
        match serde_json::to_string(report) {
            Ok(json) => Self::Report { stage, json },
            Err(error) => Self::Refused { cause: error.to_string() },
        }
    }
}

pub(super) fn encode(message: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(message).expect("a message holds only text and flags")
}

pub(super) fn decode<T: DeserializeOwned>(message: JsValue) -> T {
    serde_wasm_bindgen::from_value(message).expect("both ends run the same module")
}
