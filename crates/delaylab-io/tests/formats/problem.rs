//! The problem file.

use delaylab_io::problem::{Entry, Of, System};
use delaylab_io::{Problem, check};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{FROZEN, FULL, assert_refused, read};

#[test]
fn files_of_version_1_open_and_are_written_again() {
    for (kind, json) in FROZEN {
        let problem = read(json);
        assert_eq!(problem.system.kind(), kind);
        assert_eq!(check(&problem).err(), None, "{kind}");
        assert_eq!(read(&problem.to_json()), problem);
        assert_eq!(read(&problem.to_compact_json()), problem);
        let through_serde = serde_json::from_str(&serde_json::to_string(&problem).unwrap());
        assert_eq!(through_serde.ok(), Some(problem));
    }
    assert_eq!(read(FULL).to_json(), FULL.replace('\r', ""));
}

#[test]
fn numbers_keep_their_digits() {
    let digits = ["0.1", "1234567890123456789012345678901234567890", "1E-400", "-0", "1.50"];
    let problem =
        read(&format!(r#"{{"system": {{"kind": "transfer", "T": [[{}]]}}}}"#, digits.join(",")));
    let System::Transfer(system) = read(&problem.to_json()).system else { panic!("another kind") };
    assert_eq!(system.t, [digits.map(Entry::from)]);
}

#[test]
fn the_goal_is_the_state_where_there_is_one() {
    assert_eq!(read(FROZEN[2].1).goal.unwrap().of, Of::State);
    assert_eq!(read(FROZEN[3].1).goal.unwrap().of, Of::Output);
}

#[test]
fn a_fault_is_refused_by_name() {
    let changes = [
        ("\"target\"", "\"taget\"", "goal: unknown key \"taget\"; did you mean \"target\"?"),
        ("\"kind\"", "\"knid\"", "\"knid\""),
        ("\"A\"", "\"a\"", "did you mean \"A\"?"),
        ("\"order\"", "\"delay\"", "unknown key \"delay\"; use one of: kind, A, B"),
        ("\"max\": 1}", "\"mx\": 1}", "parameters.a: unknown key"),
        ("\"start\"", "\"order\"", "system: the key \"order\" occurs twice"),
        ("\"β\":", "\"a\":", "parameters: the key \"a\" occurs twice"),
        ("\"discrete\"", "\"discreet\"", "system.kind: \"discreet\" is unknown; did you mean"),
        ("\"steps\": 5,", "", "goal.steps: this key is missing"),
        ("\"version\": 1", "\"new\": 1, \"version\": 2", "later format version 2"),
        ("\"version\": 1", "\"version\": 0", "no format version"),
        ("[1, 5]", "[[1], [5]]", "goal.target: expected a flat list"),
        ("[\"k\", 1]", "[\"k\", null]", "system.C, row 1, column 2"),
        ("\"1/2\"", "1/2", "put a fraction or an expression in quotes"),
        ("\"1/2\"", "“1/2”", "straight double quotes"),
        ("[1, 5]", "[1, 5,]", "a comma or a bracket too many"),
        ("\"max\": 9\n  }", "\"max\": 9", "cut off"),
    ];
    for (from, to, words) in changes {
        assert_refused(Problem::from_json(&FULL.replace('\r', "").replace(from, to)), words);
    }
    let one_matrix = r#"{"system": {"kind": "discrete", "A": [[1]], "B": [[[1]]]}}"#;
    assert_refused(Problem::from_json(one_matrix), "system.A: expected a list of matrices");
    assert_refused(Problem::from_json("[[1, 2]]"), "not a problem file");
}

#[test]
fn encodings_are_told_or_refused() {
    let marked = format!("\u{feff}{FULL}");
    let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [marked.as_bytes(), &wide, format!("```json\n{FULL}```").as_bytes()] {
        assert_eq!(Problem::from_bytes(file), Ok(read(FULL)));
    }
    assert_refused(
        Problem::from_bytes(b"{\n\"title\": \"\xbf\xf3\xb3w\"}"),
        "line 2 is not in UTF-8",
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_survives_saving(text in "[-+0-9. ]{0,4}|(?s).{0,6}") {
        let mut problem = read(FULL);
        let System::Discrete(system) = &mut problem.system else { panic!("another kind") };
        system.matrices.a[0][0][0] = Entry(text.clone());
        problem.goal.as_mut().unwrap().steps = Entry(text.clone());
        problem.parameters.insert(text.clone(), Default::default());
        problem.title = text;
        prop_assert_eq!(read(&problem.to_json()), problem);
    }
}
