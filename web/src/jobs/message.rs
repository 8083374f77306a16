//! What the page and the worker say to each other.

use delaylab_io::{Place, Stage};
use delaylab_report::chart;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// From the page.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    /// A problem file.
    pub problem: String,
    pub task: Task,
}

/// What is to be done with a problem.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Task {
    Analysis {
        /// Whether the long listings are wanted.
        full: bool,
        /// The stages before this one are not reported.
        first: Stage,
    },
    Chart(chart::Request),
    /// The ranges of one entry of the system.
    Entry(Place),
}

/// From the worker.
#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// It stays JSON until the page knows that it still wants it.
    Answer { content: Content, json: String },
    /// No more will come for this request.
    Refused { cause: String },
    /// The worker is about to trap.
    Panicked { description: String },
}

/// What an answer holds.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Content {
    /// The report as it stands after that stage.
    Report(Stage),
    Chart {
        is_sharp: bool,
    },
    Entry,
}

impl Content {
    /// Whether no more will come for this request.
    pub fn is_last(self) -> bool {
        matches!(self, Self::Report(Stage::Ranges) | Self::Chart { is_sharp: true } | Self::Entry)
    }
}

impl Reply {
    pub fn answer(content: Content, value: &impl Serialize) -> Self {
        match serde_json::to_string(value) {
            Ok(json) => Self::Answer { content, json },
            Err(error) => Self::Refused { cause: error.to_string() },
        }
    }
}

pub(super) fn encode(message: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(message).expect("a message holds only text, floats and flags")
}

pub(super) fn decode<T: DeserializeOwned>(message: JsValue) -> T {
    serde_wasm_bindgen::from_value(message).expect("both ends run the same module")
}
