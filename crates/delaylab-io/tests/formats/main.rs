//! Reading and writing: problem files, their check, links, pasted matrices and exports.

mod arrays;
mod check;
mod codes;
mod export;
mod forms;
mod fuzz;
mod link;
mod paste;
mod problem;
mod scripts;
mod workbook;

use delaylab_io::Problem;

/// Problem files of version 1, which every later release must open. They are never edited.
const FROZEN: [(&str, &str); 6] = [
    ("discrete", include_str!("version-1/discrete.json")),
    ("continuous", include_str!("version-1/continuous.json")),
    ("interval", include_str!("version-1/interval.json")),
    ("transfer", include_str!("version-1/transfer.json")),
    ("transfer", include_str!("version-1/realization.json")),
    ("impulse", include_str!("version-1/impulse.json")),
];

/// The file with every key of a discrete system.
const FULL: &str = FROZEN[0].1;

fn read(json: &str) -> Problem {
    Problem::from_json(json).unwrap()
}

/// Asserts that an error's message holds these words.
#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, delaylab_io::InputError>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}
