//! The claims in the notes of the examples in continuous time.

use crate::{Example, example};

#[track_caller]
fn assert_stable_delays(example: &Example, stable: &[&str], unstable: &[&str]) {
    for (delays, verdict) in [(stable, "yes"), (unstable, "no")] {
        for delay in delays {
            example.with("/system/delay", *delay).run().says("stability", verdict);
        }
    }
}

#[test]
fn delayed_loop() {
    assert_stable_delays(&example("delayed-loop"), &["1.5", "1.57"], &["1.571"]);
}

#[test]
fn stabilising_delay() {
    assert_stable_delays(
        &example("stabilising-delay"),
        &["0.101", "0.5", "1.71"],
        &["0.1", "1.72"],
    );
}

#[test]
fn stability_regained() {
    let spring = example("stability-regained");
    assert_stable_delays(&spring, &["0.25", "3.78", "4.5", "5.59"], &["0.26", "3.77", "5.6"]);
}

#[test]
fn pi_loop() {
    let closed = example("pi-loop");
    assert!((closed.run().number("/responses/step/0/outputs/240/0") - 1.0).abs() < 1e-3);
    assert_stable_delays(&closed, &["2"], &["5"]);
    closed.slide("K", "5").run().says("stability", "no");
}

#[test]
fn distillation_column() {
    let found = example("distillation-column").run();
    found.says("stability", "yes").says("positivity", "no");
    let phase = found.at("/frequency/inputs/0/outputs/1/phase").as_array().unwrap();
    assert!(phase.last().unwrap().as_f64().unwrap() < -3000.0);
}

#[test]
fn late_crane() {
    let crane = example("late-crane");
    let force = crane.run().says("steering", "yes").signal("inputs", 0);
    assert!(force.contains(&0.25) && force.contains(&-0.25) && force.ends_with(&[0.0; 10]));
    crane.with("/goal/time", 3).run().says("steering", "no");
}
