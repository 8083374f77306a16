//! A piece of work as it is stored, in version 1:
//!
//! ```json
//! {"version": 1, "id": "…", "saved": 1767225600000, "automatic_bounds": false, "problem": {…},
//!  "spare_kinds": [["…", false]], "spare_grids": [["discrete system.A[0]", [["1"]]]]}
//! ```
//!
//! `saved` is in milliseconds since 1970, and `problem` is a problem file with its entries as typed.
//! The two optional lists hold the [`Stash`]: problem files as text, and matrices by their keys.

use std::cmp::Reverse;
use std::sync::Arc;

use delaylab_io::problem::Entry;
use delaylab_io::{InputError, Problem};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

use super::sizes::within_size_limits;
use crate::browser::local_storage;
use crate::session::{Draft, Stash, StashedProblem};

const VERSION: u32 = 1;
const PREFIX: &str = "delaylab.work.";

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    version: u32,
    id: String,
    saved: u64,
    automatic_bounds: bool,
    problem: Option<Box<RawValue>>,
    #[serde(rename = "spare_kinds", deserialize_with = "readable_items")]
    stashed_problems: Vec<(String, bool)>,
    #[serde(rename = "spare_grids", deserialize_with = "readable_items")]
    stashed_grids: Vec<(String, Vec<Vec<String>>)>,
}

/// A list without its damaged items, which must not keep the problem itself from opening.
fn readable_items<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    list: D,
) -> Result<Vec<T>, D::Error> {
    let Value::Array(items) = Value::deserialize(list)? else { return Ok(Vec::new()) };
    Ok(items.into_iter().filter_map(|item| serde_json::from_value(item).ok()).collect())
}

fn read_problem(text: &str) -> Result<Problem, InputError> {
    Problem::from_json(text).and_then(within_size_limits)
}

impl Record {
    fn of(draft: &Draft, saved: u64) -> Self {
        let Stash { problems, grids } = &*draft.stash;
        let texts = |row: &Vec<Entry>| row.iter().map(|entry| entry.0.clone()).collect();
        Self {
            version: VERSION,
            id: draft.id.clone(),
            saved,
            automatic_bounds: draft.automatic_bounds,
            problem: RawValue::from_string(draft.problem.to_compact_json()).ok(),
            stashed_problems: problems
                .iter()
                .map(|stashed| (stashed.problem.to_compact_json(), stashed.automatic_bounds))
                .collect(),
            stashed_grids: grids
                .iter()
                .map(|(key, grid)| (key.clone(), grid.iter().map(texts).collect()))
                .collect(),
        }
    }

    fn stash(&self) -> Stash {
        let problems = self.stashed_problems.iter().filter_map(|&(ref text, automatic_bounds)| {
            Some(StashedProblem { problem: read_problem(text).ok()?, automatic_bounds })
        });
        let entries = |row: &Vec<String>| row.iter().map(|text| text.as_str().into()).collect();
        let grids = self.stashed_grids.iter().filter(|(_, rows)| !rows.is_empty());
        let grids = grids.map(|(key, rows)| (key.clone(), rows.iter().map(entries).collect()));
        Stash { problems: problems.collect(), grids: grids.collect() }
    }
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
    let record = Record::of(draft, js_sys::Date::now() as u64);
    serde_json::to_string(&record).expect("a record has no map with keys that are not text")
}

impl Saved {
    pub(super) fn read(key: String, text: &str) -> Self {
        Self { key, record: serde_json::from_str(text).unwrap_or_default() }
    }

    pub fn id(&self) -> &str {
        &self.record.id
    }

    /// In milliseconds since 1970.
    pub fn time(&self) -> f64 {
        self.record.saved as f64
    }

    /// The work as a new draft, which will be saved beside this record and not over it.
    pub fn draft(&self) -> Result<Draft, String> {
        let Record { version, automatic_bounds, problem, .. } = &self.record;
        match problem {
            _ if *version > VERSION => Err(format!(
                "it has the later format version {version}, and this release reads version {VERSION}; open it in a newer Delay Lab"
            )),
            Some(problem) => read_problem(problem.get())
                .map(|problem| Draft {
                    automatic_bounds: *automatic_bounds,
                    stash: Arc::new(self.record.stash()),
                    ..Draft::new(problem)
                })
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
    let read = |key: String| {
        let text = local_storage().and_then(|storage| storage.get_item(&key).ok()?);
        Saved::read(key, &text.unwrap_or_default())
    };
    let mut all: Vec<Saved> = keys().map(read).collect();
    all.sort_by_key(|saved| Reverse(saved.record.saved));
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = include_str!("../../../tests/browser/samples/autosave-v1.json");

    fn draft_of(record: &Record) -> Draft {
        Draft {
            problem: Arc::new(read_problem(record.problem.as_ref().unwrap().get()).unwrap()),
            id: record.id.clone(),
            edited: false,
            described: false,
            automatic_bounds: record.automatic_bounds,
            stash: Arc::new(record.stash()),
        }
    }

    #[test]
    fn the_released_sample_is_read_and_written_whole() {
        let record: Record = serde_json::from_str(SAMPLE).unwrap();
        let draft = draft_of(&record);
        let text = serde_json::to_string(&Record::of(&draft, record.saved)).unwrap();
        let again = draft_of(&serde_json::from_str(&text).unwrap());
        assert_eq!(again.problem, draft.problem);
        assert_eq!(again.stash.problems[0].problem, draft.stash.problems[0].problem);
        assert!(again.stash.problems[0].automatic_bounds);

        let [written, sample] = [&text, SAMPLE].map(|it| it.parse::<Value>().unwrap());
        for key in ["version", "id", "saved", "automatic_bounds", "spare_grids"] {
            assert_eq!(written[key], sample[key], "{key}");
        }
    }

    #[test]
    fn damage_in_the_stash_loses_only_the_damaged_items() {
        let mut sample: Value = SAMPLE.parse().unwrap();
        sample["spare_kinds"] = 7.into();
        sample["spare_grids"].as_array_mut().unwrap().insert(0, "damaged".into());
        let draft = draft_of(&serde_json::from_str(&sample.to_string()).unwrap());
        assert!(draft.stash.problems.is_empty());
        assert_eq!(draft.stash.grids.keys().collect::<Vec<_>>(), ["discrete system.C"]);
    }
}
