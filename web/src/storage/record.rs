//! A piece of work as it is stored, in version 1:
//!
//! ```json
//! {"version": 1, "id": "…", "saved": 1767225600000, "automatic_bounds": false, "problem": {…},
//!  "spare_kinds": [["…", false]], "spare_grids": [["discrete system.A[0]", [["1"]]]]}
//! ```
//!
//! `saved` is in milliseconds since 1970, and `problem` is a problem file with its entries as typed.
//! The two optional lists hold the [`Spare`]: problem files as text, and matrices by their keys.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::Entry;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::admitted;
use crate::browser::local_storage;
use crate::session::{Draft, Spare};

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
    spare_kinds: Value,
    spare_grids: Value,
}

impl Record {
    /// Whatever is damaged is left out.
    fn spare(&self) -> Spare {
        fn items(list: &Value) -> &[Value] {
            list.as_array().map_or(&[], Vec::as_slice)
        }
        let mut spare = Spare::default();
        for kind in items(&self.spare_kinds) {
            if let Ok(problem) = admitted(Problem::from_json(kind[0].as_str().unwrap_or_default()))
            {
                spare.kinds.push((problem, kind[1] == true));
            }
        }
        for grid in items(&self.spare_grids) {
            let entry = |entry: &Value| Entry::from(entry.as_str().unwrap_or("0"));
            let rows = items(&grid[1]).iter().map(|row| items(row).iter().map(entry).collect());
            if let (Some(key), 1..) = (grid[0].as_str(), rows.len()) {
                spare.grids.push((key.to_owned(), rows.collect()));
            }
        }
        spare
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
    let quoted = |text: &str| serde_json::to_string(text).unwrap_or_default();
    let list = |items: &mut dyn Iterator<Item = String>| {
        format!("[{}]", items.collect::<Vec<_>>().join(","))
    };
    let row = |row: &Vec<Entry>| list(&mut row.iter().map(|entry| quoted(&entry.0)));
    let Spare { kinds, grids } = &*draft.spare;
    let mut kinds = kinds.iter().map(|(problem, automatic)| {
        format!("[{},{automatic}]", quoted(&problem.to_compact_json()))
    });
    let mut grids = grids
        .iter()
        .map(|(key, grid)| format!("[{},{}]", quoted(key), list(&mut grid.iter().map(row))));
    format!(
        r#"{{"version":{VERSION},"id":"{}","saved":{},"automatic_bounds":{},"problem":{},"spare_kinds":{},"spare_grids":{}}}"#,
        draft.id,
        js_sys::Date::now(),
        draft.automatic_bounds,
        draft.problem.to_compact_json(),
        list(&mut kinds),
        list(&mut grids),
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
                .map(|problem| Draft {
                    automatic_bounds: *automatic_bounds,
                    spare: Arc::new(self.record.spare()),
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
    let mut all: Vec<Saved> = Vec::new();
    for key in keys() {
        let text = local_storage().and_then(|storage| storage.get_item(&key).ok()?);
        let saved = Saved::read(key, &text.unwrap_or_default());
        all.insert(all.partition_point(|other| other.time() > saved.time()), saved);
    }
    all
}
