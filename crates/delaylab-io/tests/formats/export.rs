//! The trajectory as CSV, and the scripts.

use std::process::Command;

use delaylab_io::export::{frequency_csv, matlab_script, python_script, trajectory_csv};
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

/// A dead time, a pure delay, a loop, a neutral loop, a constant and a zero.
const DEAD_TIMES: &str = r#"{"goal": {"time": 12}, "system": {"kind": "transfer", "T": [
    ["2exp(-5s)/(1+3s)^2", "3e^(-s/2)", "exp(-s)/(s^2 + s + 0.4exp(-1.5s))"],
    ["(s + 1)/(s + 2 + 0.5s exp(-s))", 2, 0]]}}"#;

const STEERED_IN_S: &str = r#"{"goal": {"time": 10, "target": [1, 2], "min": -0.4}, "system": {"kind": "transfer", "T": [
    ["exp(-s)/(3s + 1)", "-exp(-3s)/(s + 1)"], ["exp(-s/2)/(s + exp(-s))", "2/(s + 1)^2"]]}}"#;

/// Steering after a history in t, with a jump in it.
const HISTORY_IN_T: &str = r#"{"parameters": {"a": 2},
    "system": {"kind": "continuous", "delay": 0.5, "A": [[[0, 1], [-1, 0]], [[-1, 0], [0, -0.5]]], "B": [[[0], [1]], [[1], [0]]]},
    "initial": {"x_of_t": ["cos(a t)", "step(t + 0.25) + at"], "u_of_t": ["sqrt(-t)"]},
    "goal": {"time": 2, "target": [1, -1]}}"#;

/// A history of the input alone.
const HISTORY_IN_ROWS: &str = r#"{"initial": {"u": [[3], [-1]]}, "goal": {"steps": 4},
    "system": {"kind": "continuous", "A": [[[-1]], [[0.5]]], "B": [[[1]], [[2]], [[1]]]}}"#;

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
        (FROZEN[4].1, "t,y1 step u1,y1 impulse u1"),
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
fn dirac_impulses_are_listed_beside_the_responses() {
    let delay = r#"{"system": {"kind": "transfer", "T": [["3exp(-2s)"]]}, "goal": {"time": 4}}"#;
    let csv = exported(trajectory_csv, &read(delay)).unwrap();
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(lines[0], "t,y1 step u1,y1 impulse u1,y1 Dirac time u1,y1 Dirac weight u1");
    assert_eq!([lines[1], lines[121], lines[241]], ["0,0,0,2,3", "2,3,0,,", "4,3,0,,"]);
}

#[test]
fn a_steered_motion_is_listed_at_its_own_times() {
    let csv = exported(trajectory_csv, &read(HISTORY_IN_T)).unwrap();
    let headings = "t steered,u1 steered,x1 steered,x2 steered,y1 steered,y2 steered";
    assert!(csv.lines().next().unwrap().ends_with(headings));
    let last = csv.lines().rfind(|line| !line.ends_with(',')).unwrap();
    let end: Vec<f64> = last.rsplit(',').take(6).map(|cell| cell.parse().unwrap()).collect();
    assert!(end[5] == 2.0 && (end[3] - 1.0).abs() + (end[2] + 1.0).abs() < 1e-8, "{last}");
}

#[test]
fn a_function_of_advanced_type_has_nothing_to_export() {
    let problem = read(r#"{"system": {"kind": "transfer", "T": [["1/(1 + s w)"]]}}"#);
    for export in [trajectory_csv as Export, python_script, matlab_script] {
        assert_refused(exported(export, &problem), "no response");
    }
}

#[test]
fn the_frequency_response_is_a_table_of_its_own() {
    let lag = r#"{"system": {"kind": "transfer", "T": [["exp(-s)/(s + 1)"]]}}"#;
    let csv = exported(frequency_csv, &read(lag)).unwrap();
    assert_eq!(csv.lines().next(), Some("omega u1,y1 gain dB u1,y1 phase deg u1"));
    assert!(csv.lines().count() > 20);
    for line in csv.lines().skip(1) {
        let row: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert!((row[1] + 10.0 * (1.0 + row[0] * row[0]).log10()).abs() < 1e-3, "{line}");
        assert!((row[2] + (row[0] + row[0].atan()).to_degrees()).abs() < 1e-2, "{line}");
    }
    assert_refused(exported(frequency_csv, &read(FROZEN[2].1)), "no frequency response");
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
    let files = FROZEN.iter().map(|(_, file)| *file).chain([
        SCALAR,
        FUNCTIONS,
        NAMES,
        DEAD_TIMES,
        STEERED_IN_S,
        HISTORY_IN_T,
        HISTORY_IN_ROWS,
    ]);
    for (index, problem) in files.map(read).enumerate() {
        let path = format!("{}/script_{index}.{ending}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, exported(export, &problem).unwrap()).unwrap();
        let run = Command::new(program).arg(&path).output().unwrap();
        assert!(run.status.success(), "{path}: {}", String::from_utf8_lossy(&run.stderr));
        let printed = String::from_utf8(run.stdout).unwrap();
        let difference = printed
            .split_once("Delay Lab: ")
            .map(|(_, figure)| figure.trim().parse::<f64>().unwrap());
        let tolerance =
            if delaylab_io::check(&problem).unwrap().model.is_continuous() { 1e-4 } else { 1e-12 };
        assert!(difference.is_some_and(|figure| figure < tolerance), "{path}: {printed}");
        let report = analyze(&problem, Options::default()).unwrap();
        if report.motion().is_some_and(|it| it.is_driven_in_time()) {
            let figure = printed.split_once("difference under u: ").unwrap().1.lines().next();
            assert!(figure.unwrap().parse::<f64>().unwrap() < 1e-2, "{path}: {printed}");
        }
    }
}
