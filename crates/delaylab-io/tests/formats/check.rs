//! The check of a problem's sizes, values and limits.

use delaylab_io::{InputError, Model, Place, check, parameter_values};
use serde_json::{Value, json};

use crate::{FROZEN, FULL, assert_refused, read};

/// The faults of a file in which the values at these JSON pointers are replaced.
fn faults(file: &str, changes: &[(&str, Value)]) -> Vec<InputError> {
    let mut json: Value = serde_json::from_str(file).unwrap();
    for (pointer, value) in changes {
        *json.pointer_mut(pointer).unwrap() = value.clone();
    }
    check(&read(&json.to_string())).err().unwrap_or_default()
}

fn grid(rows: usize, columns: usize, entry: &str) -> Value {
    json!(vec![vec![entry; columns]; rows])
}

fn discrete(a: Vec<Value>, b: Vec<Value>, steps: usize) -> String {
    json!({"system": {"kind": "discrete", "A": a, "B": b}, "goal": {"steps": steps}}).to_string()
}

#[track_caller]
fn assert_one_fault(faults: Vec<InputError>, words: &str) {
    assert_eq!(faults.len(), 1, "{words}: {faults:?}");
    assert_refused::<()>(Err(faults[0].clone()), words);
}

#[test]
fn entries_are_evaluated_with_parameters_and_time() {
    let checked = check(&read(FULL)).unwrap();
    let Model::Discrete(system) = checked.model else { panic!("another kind") };
    let a = system.matrices().a()[0].at(2).unwrap();
    assert_eq!(
        a.entries().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["1/10", "0", "7/10", "1/2"]
    );
}

#[test]
fn each_fault_has_its_place() {
    let changes = [
        ("/system/A/1", json!([[1]]), "system.A[1]: has 1 row and needs 2"),
        ("/system/A/1/1", json!([1]), "system.A[1]: row 2 has 1 entry"),
        (
            "/system/B/0",
            json!([[1, 0]]),
            "system.B[0]: has 1 row and needs 2, one for each state; it may need",
        ),
        ("/system/A", json!([]), "system.A: is empty"),
        (
            "/system/A/0/0/1",
            json!("1/(k-5)"),
            "system.A[0], row 1, column 2: at k = 5: division by zero",
        ),
        ("/system/C/0/1", json!("(-2)^(k/2)"), "system.C, row 1, column 2: at k = 1"),
        ("/system/order", json!(2), "system.order"),
        ("/system/start", json!(0.5), "system.start"),
        (
            "/initial/x",
            json!([[1, 0], [0, 0], [0, 3]]),
            "initial.x, row 3, column 2: this would have no effect",
        ),
        ("/initial/u/0", json!([1, 2]), "initial.u: row 1 has 2 entries"),
        ("/goal/target/1", json!("k"), "goal.target, entry 2"),
        ("/goal/of", json!("output"), "goal.target: has 2 entries and needs 1"),
        ("/goal/weight", json!([[-1]]), "goal.weight, row 1, column 1"),
        ("/goal/min", json!(10), "goal.min"),
        ("/goal/steps", json!(0), "goal.steps"),
        ("/goal/steps", json!(2001), "limit of 2000"),
        ("/parameters/a/value", json!("1/"), "parameters.a: a value is missing"),
        ("/parameters/a/value", json!("2β"), "in terms of itself"),
        ("/parameters/a/min", json!(2), "parameters.a.min"),
        ("/parameters", json!({"a": 1, "β": 1, "k": 1}), "parameters.k"),
        ("/parameters", json!({"a": 1, "β": 1, "2x": 1}), "\"2x\" cannot be used"),
    ];
    for (pointer, value, words) in changes {
        assert_one_fault(faults(FULL, &[(pointer, value)]), words);
    }
    assert_one_fault(faults(FROZEN[1].1, &[("/system/delay", json!(0))]), "system.delay");
    assert_one_fault(
        faults(FROZEN[2].1, &[("/system/lower/1/0/1", json!(1))]),
        "system.lower[1], row 1, column 2",
    );
    assert_one_fault(
        faults(FROZEN[5].1, &[("/system/then/0/0", json!("1/(k-2)"))]),
        "system.then, row 1, column 1",
    );
}

#[test]
fn what_lies_outside_the_horizon_or_is_zero_does_no_harm() {
    let changes = [("/system/A/0/0/1", json!("1/(k-6)")), ("/initial/u", json!([[1], [0], [0]]))];
    assert_eq!(faults(FULL, &changes), []);
}

#[test]
fn every_bad_cell_is_named_up_to_a_hundred() {
    let changes =
        [("/system/B/1/1/0", json!("")), ("/initial/x/1/0", json!("q")), ("/goal/max", json!("("))];
    let places: Vec<Place> = faults(FULL, &changes).into_iter().map(|fault| fault.place).collect();
    assert_eq!(
        places,
        [Place::cell("system.B[1]", 1, 0), Place::cell("initial.x", 1, 0), Place::key("goal.max")]
    );
    assert_eq!(
        faults(&discrete(vec![grid(20, 20, "?")], vec![grid(20, 1, "1")], 1), &[]).len(),
        100
    );
}

#[test]
fn limits_hold_exactly() {
    let sized = |n, m, h: usize, g: usize| {
        faults(&discrete(vec![grid(n, n, "0"); h + 1], vec![grid(n, m, "1"); g + 1], 2000), &[])
    };
    assert_eq!(sized(64, 32, 7, 0), []);
    assert_eq!(sized(128, 128, 3, 0), []);
    assert_eq!(sized(7, 1, 64, 64), []);
    assert_one_fault(sized(129, 1, 0, 0), "129 states pass the limit of 128");
    assert_one_fault(sized(1, 129, 0, 0), "129 inputs");
    assert_one_fault(sized(1, 1, 65, 0), "system.A: 65 delays");
    assert_one_fault(sized(1, 1, 0, 65), "system.B: 65 delays");
    assert_one_fault(sized(57, 1, 8, 0), "limit of 512");
    assert_one_fault(faults(FULL, &[("/system/C", grid(129, 2, "1"))]), "129 outputs");
}

#[test]
fn the_work_of_evaluating_is_bounded() {
    let filled =
        |entry| faults(&discrete(vec![grid(32, 32, entry)], vec![grid(32, 1, "1")], 2000), &[]);
    assert_eq!(filled("0.5^k/(k+1)"), []);
    assert_one_fault(filled("1e9999 - 1e9999 + 1e9999 - 1e9999"), "limit on the work");
}

#[test]
fn a_long_chain_of_parameters_is_followed() {
    let mut problem = read(FULL);
    for i in 0..5000 {
        let value = if i == 4999 { "0".to_owned() } else { format!("p{} + 1", i + 1) };
        problem.parameters.entry(format!("p{i}")).or_default().value.0 = value;
    }
    assert_eq!(parameter_values(&problem)["p0"].to_string(), "4999");
}
