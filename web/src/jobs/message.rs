//! What the page and the worker say to each other. Each message is an array of two values.

use delaylab_io::{Options, Problem, Report, Stage};
use js_sys::Array;
use wasm_bindgen::JsValue;

/// The stages, each sent as its index here.
const STAGES: [Stage; 3] = [Stage::Verdicts, Stage::Solution, Stage::Complete];

/// `[problem as JSON, whether the full report is wanted]`
pub(super) fn request(problem: &Problem, options: Options) -> JsValue {
    Array::of2(&problem.to_json().into(), &options.full.into()).into()
}

pub(super) fn read_request(message: &JsValue) -> Result<(Problem, Options), String> {
    let (text, full) = parts(message);
    let mut options = Options::default();
    options.full = full.is_truthy();
    Ok((Problem::from_json(&text).map_err(|error| error.to_string())?, options))
}

/// `[report as JSON, stage]`
pub(super) fn report(stage: Stage, report: &Report) -> JsValue {
    match serde_json::to_string(report) {
        Ok(text) => {
            Array::of2(&text.into(), &STAGES.iter().position(|s| *s == stage).into()).into()
        }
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
        STAGES.get(self.0.get(1).as_f64()? as usize).copied()
    }

    /// Whether the worker is free again.
    pub fn is_last(&self) -> bool {
        self.stage().is_none_or(|stage| stage == Stage::Complete)
    }

    pub fn read(&self) -> Result<(Stage, Report), String> {
        let (text, _) = parts(&self.0);
        let Some(stage) = self.stage() else { return Err(text) };
        Ok((stage, serde_json::from_str(&text).map_err(|error| error.to_string())?))
    }
}

fn parts(message: &JsValue) -> (String, JsValue) {
    let array = Array::from(message);
    (array.get(0).as_string().unwrap_or_default(), array.get(1))
}
