//! Realizations of a matrix, of a dead time and of a state model.

use serde_json::json;

use crate::example;

#[test]
fn kaczoreks_matrix_takes_three_states() {
    let matrix = example("kaczorek-output-2-realization");
    let found = matrix.run();
    found.says("realization", "yes").says("realization/minimal", "yes");
    found.has("/realization/states", 3).has("/realization/delays", 1);
    found.has("/realization/method", "search");
    found.has("/realization/candidates/0", json!({"method": "joined", "states": 10}));
    let undelayed = matrix.with("/realize/delays", 0).run();
    undelayed.has("/realization/states", 6).has("/realization/minimal/least_states", 6);
}

#[test]
fn a_dead_time_is_a_delayed_input() {
    let tank = example("dead-time-realization");
    let found = tank.run();
    found.says("realization", "yes").has("/realization/system/delay", "2");
    found.has("/realization/states", 1).has("/realization/input_delays", 1);
    let two = tank.with("/system/T/0/0", "exp(-2s)/((5s + 1)(s + 1))").run();
    two.has("/realization/states", 2).has("/realization/delays", 1);
    assert!(two.at("/realization").get("input_delays").is_none());
}

#[test]
fn a_positive_system_in_disguise() {
    let system = example("positive-in-disguise");
    let found = system.run();
    found.says("positivity", "no").says("realization", "yes").has("/realization/form", "chain");
    found.has("/realization/system/A", json!([[["1/2", "0"], ["1", "3/10"]]]));
    system.with("/system/A/0/0/1", "-0.2").run().says("realization", "no");
}
