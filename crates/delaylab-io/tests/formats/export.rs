//! The trajectory as CSV, and the scripts.

use std::process::Command;

use delaylab_io::export::{matlab_script, python_script, trajectory_csv};
use delaylab_io::{InputError, Options, Problem, Report, analyze};

use crate::{FROZEN, FULL, assert_refused, read};

type Export = fn(&Problem, &Report) -> Result<String, InputError>;

const SCALAR: &str = r#"{"system": {"kind": "discrete", "A": [[["1/2"]]], "B": [[[1]]], "C": [[2]], "start": 3},
    "goal": {"steps": 2, "target": [1]}}"#;

/// Every function, and a bound for each input.
const FUNCTIONS: &str = r#"{"parameters": {"r": "sqrt(2)/2"},
    "system": {"kind": "discrete", "start": -2,
        "A": [[["r cos(pi k/5)", "cycle(0.5, 1/k, -e^-1)"], ["ln(k + 3) step(k)/9", "2^(-mod(k, 3)) abs(sin(k))"]]],
        "B": [[["cycle(1, 2)", "sqrt(sin(-pi))"], ["step(0.3 - 3*0.1) + mod(0.3, 0.1)", "exp(-0.1) * 3^0.5"]]]},
    "goal": {"steps": 4, "target": [1, "pi"], "min": -50, "max": [0.5, null]}}"#;

/// Names that MATLAB would cut short, and a parameter k.
const NAMES: &str = r#"{"parameters": {"k": 4, "скорость_распада_второго": 0.5, "скорость_распада_первого": 0.25,
        "a_name_that_is_plain_but_longer_than_the_63_characters_of_matlab": 1},
    "system": {"kind": "continuous", "B": [[[1]]], "A": [[[
        "-k скорость_распада_второго + скорость_распада_первого - a_name_that_is_plain_but_longer_than_the_63_characters_of_matlab"]]]}}"#;

fn exported(export: Export, problem: &Problem) -> Result<String, InputError> {
    export(problem, &analyze(problem, Options::default())?)
}

#[test]
fn the_table_has_a_row_for_each_instant() {
    let csv = exported(trajectory_csv, &read(SCALAR)).unwrap();
    assert_eq!(csv, "k,u1,x1,y1\r\n3,0.4,0,0\r\n4,0.8,0.4,0.8\r\n5,,1,\r\n");
}

#[test]
fn headings_say_what_is_listed() {
    let files = [
        (FROZEN[1].1, "t,x1 free,x2 free,y1 free,x1 step u1,"),
        (FROZEN[2].1, "k,x1 lower,x2 lower,x1 upper,x2 upper\r\n"),
        (FROZEN[3].1, "k,u1,u2,y1,y2\r\n"),
        (FROZEN[4].1, "t,y1 step u1\r\n"),
        (&SCALAR.replace("[1]}", "[1], \"max\": 0.25}"), "k,u1 nearest,x1 nearest,"),
    ];
    for (file, headings) in files {
        let csv = exported(trajectory_csv, &read(file)).unwrap();
        assert!(csv.starts_with(headings), "{csv}");
    }
    let without_goal = r#"{"system": {"kind": "transfer", "T": [["1/z"]]}}"#;
    assert_refused(exported(trajectory_csv, &read(without_goal)), "no trajectory");
}

#[test]
fn values_beyond_floats_are_written_or_refused() {
    let problem = read(&SCALAR.replace("[1]}", "[\"1e400\"]}").replace("[[2]]", "[[\"1e400\"]]"));
    assert!(exported(trajectory_csv, &problem).unwrap().ends_with("0e400,\r\n"));
    assert_refused(exported(python_script, &problem), "too large for floating point");
}

#[test]
fn names_and_titles_stay_text() {
    let text = "=WORD()\",;\t=WORD()\nWORD\rWORD\u{2028}WORD\n{\ncoding: WORD\\";
    let mut problem = read(SCALAR);
    (problem.title, problem.notes, problem.names.states) =
        (text.into(), text.into(), vec![text.into()]);
    let csv = exported(trajectory_csv, &problem).unwrap();
    let heading = "k,u1,\"x1 (=WORD()\"\",, =WORD() WORD WORD WORD { coding: WORD\\)\",y1";
    assert_eq!(csv.lines().next(), Some(heading));
    for (export, comment) in [(matlab_script as Export, "% "), (python_script, "# ")] {
        let script = exported(export, &problem).unwrap();
        let mut lines = script
            .split(['\n', '\r', '\u{2028}'])
            .enumerate()
            .filter(|(_, line)| line.contains("WORD"));
        assert!(
            script.contains("WORD")
                && lines.all(|(number, line)| number > 1 && line.starts_with(comment))
        );
    }
}

#[test]
fn formulas_keep_their_meaning_in_code() {
    let (matlab, python) = (
        exported(matlab_script, &read(FULL)).unwrap(),
        exported(python_script, &read(FULL)).unwrap(),
    );
    assert!(
        ["A = @(k) {[", "0.5*(-1)^k", "2^(-k^2)", "1-(-p_a)"]
            .iter()
            .all(|code| matlab.contains(code)),
        "{matlab}"
    );
    assert!(
        ["A = lambda k: [", "[p_a/(k+1), 0]", "2**(-k**2)"]
            .iter()
            .all(|code| python.contains(code)),
        "{python}"
    );
}

#[test]
fn every_parameter_has_a_short_name_of_its_own() {
    let script = exported(matlab_script, &read(NAMES)).unwrap();
    let defined = script.lines().filter_map(|line| line.split_once(" = ")).map(|(name, _)| name);
    let parameters: Vec<&str> = defined.filter(|name| name.starts_with('p')).collect();
    assert_eq!(parameters, ["p1", "p_k", "p2", "p3"]);
    assert!(
        script.contains("[-p_k*p2+p3-p1]")
            && script.contains("% скорость_распада_второго\np2 = 1/2;"),
        "{script}"
    );
}

#[test]
fn bounds_are_listed_for_each_input() {
    let script = exported(matlab_script, &read(FUNCTIONS)).unwrap();
    assert!(script.contains("u_min = [-50, -50];\nu_max = [1/2, Inf];"), "{script}");
}

#[test]
#[ignore = "needs Python with NumPy; `scripts/test exports` runs it"]
fn python_reproduces_the_trajectory() {
    run_scripts(python_script, "python3", "py");
}

#[test]
#[ignore = "needs Octave; `scripts/test exports` runs it"]
fn octave_reproduces_the_trajectory() {
    run_scripts(matlab_script, "octave-cli", "m");
}

fn run_scripts(export: Export, program: &str, ending: &str) {
    let files = FROZEN.iter().map(|(_, file)| *file).chain([SCALAR, FUNCTIONS, NAMES]);
    for (index, problem) in files.map(read).enumerate() {
        let path = format!("{}/script_{index}.{ending}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, exported(export, &problem).unwrap()).unwrap();
        let run = Command::new(program).arg(&path).output().unwrap();
        assert!(run.status.success(), "{path}: {}", String::from_utf8_lossy(&run.stderr));
        let printed = String::from_utf8(run.stdout).unwrap();
        let difference = printed
            .split_once("Delay Lab: ")
            .map(|(_, figure)| figure.trim().parse::<f64>().unwrap());
        let tolerance = if problem.system.kind() == "continuous" { 1e-4 } else { 1e-12 };
        // A realization has no reported trajectory to compare with.
        assert!(
            difference.map_or(problem.realize.is_some(), |figure| figure < tolerance),
            "{path}: {printed}"
        );
    }
}
