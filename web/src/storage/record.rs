//! A piece of work as it is stored, in version 1:
//!
//! ```json
//! {"version": 1, "id": "…", "saved": 1767225600000, "automatic_bounds": false, "problem": {…}}
//! ```
//!
//! `saved` is in milliseconds since 1970, and `problem` is a problem file with its entries as typed.

use delaylab_io::Problem;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::admitted;
use crate::browser::local_storage;
use crate::session::Draft;

const VERSION: u32 = 1;
const PREFIX: &str = "delaylab.work.";

#[derive(Default, Deserialize)]
#[serde(default)]
struct Record {
    version: u32,
    id: String,
    saved: f64,
    automatic_bounds: bool,
    problem: Option<Box<RawValue>>,
}

/// A record that has been found in storage.
pub(crate) struct Saved {
    pub key: String,
    record: Record,
}

pub(super) fn key(id: &str) -> String {
    format!("{PREFIX}{id}")
}

pub(super) fn to_text(draft: &Draft) -> String {
    format!(
        r#"{{"version":{VERSION},"id":"{}","saved":{},"automatic_bounds":{},"problem":{}}}"#,
        draft.id,
        js_sys::Date::now(),
        draft.automatic_bounds,
        draft.problem.to_compact_json(),
    )
}

impl Saved {
    pub(super) fn read(key: String, text: &str) -> Self {
        Self { key, record: serde_json::from_str(text).unwrap_or_default() }
    }

    pub fn id(&self) -> &str {
        &self.record.id
    }

    pub fn time(&self) -> f64 {
        self.record.saved
    }

    /// The work as a new draft, which will be saved beside this record and not over it.
    pub fn draft(&self) -> Result<Draft, String> {
        let Record { version, automatic_bounds, problem, .. } = &self.record;
        match problem {
            _ if *version > VERSION => Err(format!(
                "it has the later format version {version}, and this release reads version {VERSION}; open it in a newer Delay Lab"
            )),
            Some(problem) => admitted(Problem::from_json(problem.get()))
                .map(|problem| Draft { automatic_bounds: *automatic_bounds, ..Draft::new(problem) })
                .map_err(|error| error.to_string()),
            None => Err("it is damaged".to_owned()),
        }
    }
}

fn keys() -> impl Iterator<Item = String> {
    let storage = local_storage();
    let count = storage.as_ref().and_then(|storage| storage.length().ok()).unwrap_or(0);
    let keys = (0..count).filter_map(move |index| storage.as_ref()?.key(index).ok()?);
    keys.filter(|key| key.starts_with(PREFIX))
}

pub(super) fn any_saved() -> bool {
    keys().next().is_some()
}

/// Everything that has been saved in this browser, the latest first.
pub(crate) fn saved_work() -> Vec<Saved> {
    let mut all: Vec<Saved> = Vec::new();
    for key in keys() {
        let text = local_storage().and_then(|storage| storage.get_item(&key).ok()?);
        let saved = Saved::read(key, &text.unwrap_or_default());
        all.insert(all.partition_point(|other| other.time() > saved.time()), saved);
    }
    all
}
