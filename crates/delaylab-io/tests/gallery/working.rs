//! The worked solution, as blocks, as plain text and as LaTeX.

use std::fs;
use std::process::Command;

use delaylab_io::working::{Block, Topic, explain, latex_document, plain_text};
use serde_json::json;

use crate::{Example, example, names};

const HOSTILE: &str = "\\input{x} $5 & 10% #1 a_b^c ~ {[<b>]} \u{1b}[31m Zażółć gęślą αβΓ 中文 🐟 Привет \\end{document}";

fn hostile() -> Example {
    let long = |seed: usize| format!("{}/{}", "7".repeat(40 + seed), "9".repeat(45));
    let a: Vec<Vec<_>> = (0..14).map(|i| (0..14).map(|j| long((i * j) % 3)).collect()).collect();
    let mut b = vec![json!(["1"]); 14];
    (b[1], b[2]) = (json!(["żółć_中 k"]), json!(["k/2/3/(k+1)^2 + 5%"]));
    Example(json!({
        "version": 1,
        "title": HOSTILE,
        "notes": format!("{HOSTILE}\n\n{}", "w".repeat(3000)),
        "source": HOSTILE,
        "names": {"states": [HOSTILE], "inputs": [HOSTILE]},
        "parameters": {"żółć_中": "1e-300", "α": 2},
        "system": {"kind": "discrete", "A": [a], "B": [b]},
        "goal": {"of": "state", "steps": 40, "target": vec![1; 14]},
    }))
}

fn formulas(example: &Example, topic: Topic, decimals: bool) -> Vec<String> {
    let (problem, report) = example.solve();
    let formulas = |block| if let Block::Formulas(list) = block { list } else { Vec::new() };
    explain(&problem, &report, topic, decimals).into_iter().flat_map(formulas).collect()
}

#[track_caller]
fn assert_shows(formulas: &[String], tex: &str) {
    assert!(formulas.iter().any(|formula| formula == tex), "{tex} is not in {formulas:#?}");
}

#[test]
fn the_working_has_the_system_s_own_numbers() {
    let system = example("buslowicz-rest");
    let steering = formulas(&system, Topic::Steering, false);
    assert_shows(
        &steering,
        r"W = \begin{bmatrix} 3 & 0 & 2 \\ 0 & 2 & 0 \\ 2 & 0 & 2 \end{bmatrix}",
    );
    assert_shows(&steering, r"\lambda = \begin{bmatrix} 0 \\ 1 \\ 1 \end{bmatrix}");
    assert_shows(
        &formulas(&system, Topic::Reachability, false),
        r"R_{3} = \begin{bmatrix} \Phi(2)B_{0} & \Phi(1)B_{0} & B_{0} \end{bmatrix}",
    );
    assert_shows(
        &formulas(&example("kociszewski-1-printed"), Topic::Positivity, true),
        r"A_{0} + \alpha I = \begin{bmatrix} \boxed{-0.5} & 0 & 0 \\ 0 & 0.3 & 1 \\ 0 & 0 & \boxed{-0.4} \end{bmatrix}",
    );
}

#[test]
fn decimals_read_as_they_were_typed() {
    let matrices = formulas(&example("fish-lake"), Topic::Positivity, false);
    assert_shows(
        &matrices,
        r"A_{0} = \begin{bmatrix} 0 & 0 & 0 \\ 0.8 & 0 & 0 \\ 0 & 0.75 & 0.6 \end{bmatrix}",
    );
}

#[test]
fn undecided_is_said_once() {
    for name in names() {
        let (problem, report) = example(&name).solve();
        assert!(!plain_text(&problem, &report).contains("ndecided. Undecided"), "{name}");
    }
}

#[test]
fn a_rounded_energy_is_not_called_equal() {
    let lake = formulas(&example("fish-lake"), Topic::Steering, true);
    assert!(lake.iter().any(|tex| tex.starts_with("E = ") && tex.contains(r"\approx 185.378")));
}

#[test]
fn plain_text_aligns_the_exact_input() {
    let (problem, report) = example("buslowicz-history").solve();
    let text = plain_text(&problem, &report);
    assert!(text.contains("Energy: 37/8"), "{text}");
    assert!(
        text.contains("  k    u1   u2    x1   x2    x3\n  0  -5/4    1     0    1     0\n"),
        "{text}"
    );
}

#[test]
fn users_text_stays_text() {
    let (problem, report) = hostile().steps(2).solve();
    assert!(plain_text(&problem, &report).chars().all(|c| c == '\n' || !c.is_control()));
    let latex = latex_document(&problem, &report);
    assert!(!latex.contains(r"\input{"));
    assert_eq!(latex.matches(r"\end{document}").count(), 1);
    assert!(latex.contains("Zażółć") && latex.contains("[U+4E2D]") && !latex.contains('中'));
}

fn with_functions() -> Example {
    let a = [["cycle(1, sqrt(2))", "abs(sin(pi k/3))"], ["e^-1", "mod(k, 2) step(k - 1) ln(2)"]];
    Example(serde_json::json!({
        "system": {"kind": "discrete", "A": [a], "B": [[[1, 0], [0, "exp(-1/2)"]]]},
        "goal": {"steps": 2, "target": [1, "pi"], "min": [0, null], "max": [9, "2pi"]},
        "realize": {},
    }))
}

#[test]
fn functions_are_typeset() {
    let (problem, report) = with_functions().solve();
    let latex = latex_document(&problem, &report).replace('\n', " ");
    for tex in [r"\operatorname{cycle}(1, \sqrt{2})", r"\mathrm{e}^{-1}", r"u_{2}(k) \le 2 {\pi}"] {
        assert!(latex.contains(tex), "{tex}");
    }
}

#[test]
fn no_example_has_a_key_without_effect() {
    for name in names() {
        let problem = delaylab_io::Problem::from_json(&example(&name).0.to_string()).unwrap();
        assert_eq!(delaylab_io::check(&problem).unwrap().warnings, [], "{name}");
    }
}

/// One document with the working of every example in it, since each run of pdflatex is slow.
#[test]
#[ignore = "needs pdflatex; `scripts/test exports` runs it"]
fn every_document_compiles_and_stays_on_the_page() {
    let mut joined = String::new();
    for example in names().iter().map(|name| example(name)).chain([hostile(), with_functions()]) {
        let (problem, report) = example.solve();
        let document = latex_document(&problem, &report);
        let start = if joined.is_empty() { 0 } else { document.find(r"{\LARGE").unwrap() };
        joined += &document[start..].replace(r"\end{document}", r"\clearpage");
    }
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join("gallery.tex"), joined + "\\end{document}\n").unwrap();
    let arguments = ["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "gallery.tex"];
    let run = Command::new("pdflatex").args(arguments).current_dir(folder).output().unwrap();
    let log = String::from_utf8_lossy(&fs::read(folder.join("gallery.log")).unwrap()).into_owned();
    let faults: Vec<_> =
        log.lines().filter(|line| line.starts_with('!') || line.starts_with("Overfull")).collect();
    assert!(run.status.success() && faults.is_empty(), "{faults:#?}");
}
