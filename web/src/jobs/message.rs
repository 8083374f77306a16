//! What the page and the worker say to each other. Each message is an array that begins with a text.

use delaylab_io::{Options, Problem, Report, Stage};
use js_sys::Array;
use wasm_bindgen::JsValue;

/// The stages, each sent as its index here.
const STAGES: [Stage; 3] = [Stage::Verdicts, Stage::Solution, Stage::Complete];

fn encoded(stage: Stage) -> JsValue {
    STAGES.iter().position(|it| *it == stage).into()
}

fn decoded(stage: &JsValue) -> Option<Stage> {
    STAGES.get(stage.as_f64()? as usize).copied()
}

/// `[problem as JSON, whether the full report is wanted, the first stage that is wanted]`
pub(super) fn request(problem: &Problem, options: Options, first: Stage) -> JsValue {
    Array::of3(&problem.to_compact_json().into(), &options.full.into(), &encoded(first)).into()
}

pub(super) fn read_request(message: &Array) -> Result<(Problem, Options, Stage), String> {
    let problem = Problem::from_json(&text(message)).map_err(|error| error.to_string())?;
    let mut options = Options::default();
    options.full = message.get(1).is_truthy();
    Ok((problem, options, decoded(&message.get(2)).unwrap_or(Stage::Verdicts)))
}

/// `[report as JSON, stage]`
pub(super) fn report(stage: Stage, report: &Report) -> JsValue {
    match serde_json::to_string(report) {
        Ok(text) => Array::of2(&text.into(), &encoded(stage)).into(),
        Err(error) => refusal(&error.to_string()),
    }
}

/// `[cause, undefined]`
pub(super) fn refusal(cause: &str) -> JsValue {
    Array::of2(&cause.into(), &JsValue::UNDEFINED).into()
}

/// A message from the worker. Its report is parsed only if it is still wanted.
pub(super) struct Reply(Array);

impl Reply {
    pub fn new(message: JsValue) -> Self {
        Self(message.into())
    }

    fn stage(&self) -> Option<Stage> {
        decoded(&self.0.get(1))
    }

    /// Whether the worker is free again.
    pub fn is_last(&self) -> bool {
        self.stage().is_none_or(|stage| stage == Stage::Complete)
    }

    pub fn read(&self) -> Result<(Stage, Report), String> {
        let text = text(&self.0);
        let Some(stage) = self.stage() else { return Err(text) };
        Ok((stage, super::lean::from_json(&text).map_err(|error| error.to_string())?))
    }
}

fn text(message: &Array) -> String {
    message.get(0).as_string().unwrap_or_default()
}
