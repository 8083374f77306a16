//! The codes of refusals, which programs rely on.

use delaylab_io::{Code, InputError, Place, Problem, check, link};

use crate::FULL;

fn refusal(file: &str) -> InputError {
    match Problem::from_json(file) {
        Ok(problem) => check(&problem).unwrap_err().remove(0),
        Err(error) => error,
    }
}

#[test]
fn each_kind_of_fault_has_its_code() {
    let changes = [
        ("[1, 5]", "[1, 5,]", "invalid_json"),
        ("\"version\": 1", "\"version\": 2", "later_version"),
        ("\"target\"", "\"taget\"", "unknown_key"),
        ("\"start\"", "\"order\"", "duplicate_key"),
        ("\"steps\": 5,", "", "missing_key"),
        ("[1, 5]", "5", "wrong_type"),
        ("[1, 5]", "[1]", "wrong_shape"),
        ("[1, 5]", "[1, \"\"]", "missing_entry"),
        ("[1, 5]", "[1, \"(5\"]", "syntax"),
        ("[1, 5]", "[1, \"1,234\"]", "ambiguous"),
        ("[1, 5]", "[1, \"tanh(1)\"]", "unsupported"),
        ("[1, 5]", "[1, \"q\"]", "unknown_name"),
        ("[1, 5]", "[1, \"1/0\"]", "undefined"),
        ("[1, 5]", "[1, \"1e99999\"]", "too_large"),
        ("\"β\":", "\"2x\": 1, \"β\":", "invalid_name"),
        ("\"β\":", "\"c\": \"c\", \"β\":", "circular_parameter"),
        ("\"steps\": 5", "\"steps\": 0", "invalid_value"),
        ("\"steps\": 5", "\"steps\": 2001", "too_large"),
        ("\"max\": 9", "\"max\": -10", "crossed_bounds"),
    ];
    for (from, to, code) in changes {
        let refusal = refusal(&FULL.replace(from, to));
        assert_eq!(refusal.code.to_string(), code, "{refusal}");
        assert_eq!(serde_json::to_value(&refusal).unwrap()["code"], code);
    }
    let improper = r#"{"system": {"kind": "transfer", "T": [["z"]]}}"#;
    assert_eq!(refusal(improper).code, Code::InvalidTransfer);
    assert_eq!(refusal("[]").code, Code::NotAProblem);
    assert_eq!(link::decode("v1.AAAA").unwrap_err().code, Code::Damaged);
}

#[test]
fn a_refusal_without_a_code_is_still_made_and_read() {
    let read: InputError = serde_json::from_str(r#"{"place": {"key": ""}, "cause": "c"}"#).unwrap();
    assert_eq!(read.code, Code::Other);
    assert_eq!(read, InputError::new(Place::default(), "c"));
    assert_eq!(read, Code::Syntax.whole("c"));
}
