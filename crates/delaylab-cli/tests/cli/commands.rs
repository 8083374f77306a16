//! What the commands print, and how they end.

use crate::{finish, run, start};

const PROBLEM: &str = r#"{"version": 1, "title": "Tank \u001b[2J\u009b", "names": {"states": ["le\u0007vel"]},
    "system": {"kind": "discrete", "A": [[["1/2"]], [[0.25]]], "B": [[[1]]]},
    "goal": {"steps": 2, "target": [1]}}"#;

#[test]
fn every_output_has_the_answer_and_no_control_characters() {
    let outputs = [
        ("analyze -", "4/5"),
        ("analyze --json --full -", r#""energy":"4/5""#),
        ("export csv -", "1,0.8,0.4,0.4"),
        ("export latex -", r"\end{document}"),
        ("export matlab -", "4/5"),
        ("export python -", "4/5"),
        ("export link -", "#v1."),
    ];
    for (arguments, part) in outputs {
        let outcome = run(arguments, PROBLEM);
        assert_eq!((outcome.status, outcome.errors.as_str()), (Some(0), ""), "{arguments}");
        assert!(outcome.output.contains(part), "{arguments}: {}", outcome.output);
        assert!(!outcome.output.contains(['\u{1b}', '\u{9b}', '\u{7}']), "{arguments}");
    }
}

#[test]
fn a_refusal_names_every_bad_cell() {
    let outcome = run("analyze -", PROBLEM.replace("1/2", "1/").replace("[1]}", r#"["q"]}"#));
    assert_eq!((outcome.status, outcome.output.as_str()), (Some(2), ""));
    let places: Vec<&str> =
        outcome.errors.lines().filter_map(|line| line.split(": ").nth(1)).collect();
    assert_eq!(places, ["system.A[0], row 1, column 1", "goal.target, entry 1"]);
    let codes: Vec<&str> =
        outcome.errors.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    assert_eq!(codes, ["[syntax]", "[unknown_name]"]);
}

#[test]
fn unreadable_input_is_refused() {
    let oversized = " ".repeat(5 << 20);
    let runs = [
        ("analyze no-such-file.json", "", "cannot read no-such-file.json"),
        ("matrix .", "", "cannot read ."),
        ("analyze -", "", "empty"),
        ("analyze -", &oversized, "4 MB"),
        ("matrix -", &oversized, "4 MB"),
        ("matrix -", PROBLEM, "problem file"),
        ("export pdf -", "", "possible values"),
    ];
    for (arguments, input, words) in runs {
        let outcome = run(arguments, input);
        assert_eq!(outcome.status, Some(2), "{arguments}");
        assert!(outcome.errors.contains(words), "{arguments}: {}", outcome.errors);
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = start("matrix -");
    drop(child.stdout.take());
    let outcome = finish(child, b"1 2");
    assert_eq!((outcome.status, outcome.errors.as_str()), (Some(0), ""));
}
