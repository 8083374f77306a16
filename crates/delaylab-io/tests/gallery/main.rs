//! Runs every file of the gallery, checks what its notes claim, and sets its working.

mod continuous;
mod control;
mod counterexamples;
mod papers;
mod realization;
mod stories;
mod working;

use std::fs;
use std::path::PathBuf;

use delaylab_io::{Options, Problem, Report, analyze};
use serde_json::Value;

fn top_folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn names() -> Vec<String> {
    let stem = |entry: std::io::Result<fs::DirEntry>| {
        entry.unwrap().file_name().to_str()?.strip_suffix(".json").map(str::to_owned)
    };
    let mut names: Vec<_> =
        fs::read_dir(top_folder().join("examples")).unwrap().filter_map(stem).collect();
    names.sort();
    names
}

/// An example's file, to be changed as its notes suggest.
#[derive(Clone)]
struct Example(Value);

fn example(name: &str) -> Example {
    let text = fs::read_to_string(top_folder().join(format!("examples/{name}.json"))).unwrap();
    Example(serde_json::from_str(&text).unwrap())
}

impl Example {
    fn with(&self, pointer: &str, value: impl Into<Value>) -> Self {
        let mut changed = self.clone();
        *changed.0.pointer_mut(pointer).expect(pointer) = value.into();
        changed
    }

    fn steps(&self, steps: usize) -> Self {
        self.with("/goal/steps", steps)
    }

    fn slide(&self, parameter: &str, value: &str) -> Self {
        self.with(&format!("/parameters/{parameter}/value"), value)
    }

    fn solve(&self) -> (Problem, Report) {
        let problem = Problem::from_json(&self.0.to_string()).unwrap();
        let report = analyze(&problem, Options::default()).unwrap();
        (problem, report)
    }

    fn run(&self) -> Found {
        Found(serde_json::to_value(self.solve().1).unwrap())
    }
}

/// A report, read by JSON pointers.
struct Found(Value);

impl Found {
    #[track_caller]
    fn at(&self, pointer: &str) -> &Value {
        self.0.pointer(pointer).expect(pointer)
    }

    #[track_caller]
    fn has(&self, pointer: &str, expected: impl Into<Value>) -> &Self {
        assert_eq!(*self.at(pointer), expected.into(), "{pointer}");
        self
    }

    /// The verdict of a part, such as `stability` or `reachability/state/free`.
    #[track_caller]
    fn says(&self, part: &str, verdict: &str) -> &Self {
        self.has(&format!("/{part}/verdict"), verdict)
    }

    #[track_caller]
    fn number(&self, pointer: &str) -> f64 {
        serde_json::from_value::<delaylab_io::report::Number>(self.at(pointer).clone())
            .unwrap()
            .to_f64()
    }

    fn energy(&self) -> f64 {
        self.number("/steering/energy")
    }

    /// One entry of the optimal `inputs` or `states` over time.
    fn signal(&self, key: &str, entry: usize) -> Vec<f64> {
        let steps = self.at(&format!("/steering/{key}")).as_array().unwrap().len();
        (0..steps).map(|k| self.number(&format!("/steering/{key}/{k}/{entry}"))).collect()
    }
}

#[test]
fn the_menu_lists_every_file_once() {
    let catalogue = fs::read_to_string(top_folder().join("web/src/gallery/catalogue.rs")).unwrap();
    for name in names() {
        assert_eq!(catalogue.matches(&format!("\"{name}\"")).count(), 1, "{name}");
    }
}

#[test]
fn every_example_has_a_title_of_its_own_and_short_notes() {
    let mut titles = Vec::new();
    for name in names() {
        let problem = Problem::from_json(&example(&name).0.to_string()).unwrap();
        let sentences = problem.notes.matches(". ").count() + 1;
        assert!((2..=3).contains(&sentences), "{name}");
        assert!(!problem.title.is_empty() && !titles.contains(&problem.title), "{name}");
        titles.push(problem.title);
    }
}
