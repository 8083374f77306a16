//! The examples of observability and feedback.

use serde_json::json;

use crate::example;

#[test]
fn the_mean_of_two_levels_misses_only_a_level_that_sloshes() {
    let gauge = example("averaging-gauge");
    let found = gauge.run();
    found.says("observability/state/free", "yes").says("observability/motion", "no");
    found.has("/observability/motion/hidden", json!([["0", "1"], ["0", "-1"]]));
    let twin = |key: &str| found.at(&format!("/observability/motion/twins/{key}"));
    assert_eq!(twin("0/outputs"), twin("1/outputs"));
    assert_ne!(twin("0/states"), twin("1/states"));
    for a in ["-0.9", "0", "1"] {
        gauge.slide("a", a).run().has("/observability/motion/steps", 3);
    }
}

#[test]
fn the_pest_is_held_down_without_negative_numbers_while_the_larvae_last() {
    let pest = example("pest-control");
    let found = pest.run();
    found.says("stability", "no").says("feedback/free", "yes").says("feedback/positive", "yes");
    let closed = |kind: &str| {
        pest.with("/system", found.at(&format!("/feedback/{kind}/closed_loop/system")).clone())
            .run()
    };
    closed("positive").says("stability", "yes").says("positivity", "yes");
    let deadbeat = closed("free");
    deadbeat.says("positivity", "no").has("/free_response/states/4", json!(["0", "0"]));
    assert!(
        (1..4)
            .any(|k| (0..2)
                .any(|i| deadbeat.number(&format!("/free_response/states/{k}/{i}")) < 0.0))
    );
    pest.slide("b", "4").run().says("feedback/free", "yes").says("feedback/positive", "no");
}
