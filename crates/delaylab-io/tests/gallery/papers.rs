//! The claims in the notes of the papers' worked examples.

use serde_json::json;

use crate::{Example, example};

const OUTPUT: &str = "reachability/output/nonnegative";
const OUTPUT_STEPS: &str = "/reachability/output/nonnegative/steps";
const OUTPUT_MATRIX: &str = "/reachability/output/matrix";

#[test]
fn buslowicz() {
    let rest = example("buslowicz-rest");
    let (found, from_history) = (rest.run(), example("buslowicz-history").run());
    found.has("/reachability/state/free/steps", 3).has("/steering/energy", "4");
    let hurried = rest.steps(2).with("/goal/target", [1, 2, 3]).run();
    hurried.has("/reachability/state/rank", 2).says("steering", "no");
    let matrix = "/reachability/state/matrix";
    from_history.has("/steering/energy", "37/8").has(matrix, found.at(matrix).clone());
}

#[test]
fn kaczorek_discrete_realization() {
    let function = example("kaczorek-discrete-realization");
    let found = function.run();
    found.has("/realization/states", 2).has("/realization/feedthrough", "2");
    found.says("realization/minimal", "yes");
    let undelayed = function.with("/realize/delays", 0).run();
    assert!(undelayed.says("realization", "yes").number("/realization/states") >= 5.0);
}

#[test]
fn kaczorek_continuous_realization() {
    let found = example("kaczorek-continuous-realization").run();
    found.has("/realization/states", 3).has("/realization/system/A/0/2/2", "-1");
    let opened = Example(json!({"version": 1, "system": found.at("/realization/system")}));
    opened.run().says("positivity", "yes").says("stability", "no");
}

#[test]
fn kaczorek_output_example_1() {
    let printed = example("kaczorek-output-1a-printed");
    printed.run().has(OUTPUT_STEPS, 4).has("/reachability/output/matrix/1/0", "0");
    printed.slide("a2", "0.1").run().says(OUTPUT, "no");

    let corrected = example("kaczorek-output-1a-corrected");
    corrected.run().has(OUTPUT_STEPS, 4);
    corrected.slide("a3", "1").slide("a5", "0").run().has(OUTPUT_STEPS, 4);
    corrected.slide("a4", "0.1").run().says(OUTPUT, "no");
    let general = corrected.slide("a2", "0.3").slide("a4", "0.5").run();
    general.has(OUTPUT_MATRIX, json!([["7/5", "0", "0", "0"], ["4/5", "1", "0", "0"]]));

    let direct = example("kaczorek-output-1b");
    direct.run().has(OUTPUT_STEPS, 3);
    direct.with("/system/D/0/0", 0).run().says(OUTPUT, "no");
}

#[test]
fn kaczorek_output_example_2() {
    let transfer = example("kaczorek-output-2-transfer");
    let (found, states) = (transfer.run(), example("kaczorek-output-2-states").run());
    found.has(OUTPUT_MATRIX, json!([["2", "0", "0", "0"], ["0", "0", "0", "1"]]));
    transfer.steps(3).run().says("steering", "no");
    states.has(OUTPUT_STEPS, 4).says("stability", "no");
    for shared in [OUTPUT_MATRIX, "/steering/inputs", "/transfer"] {
        states.has(shared, found.at(shared).clone());
    }
}

#[test]
fn kaczorek_output_example_3() {
    let impulse = example("kaczorek-output-3");
    assert_eq!(impulse.run().signal("inputs", 0), [5.0, 1.0]);
    assert!((24.0..26.0).contains(&impulse.steps(5).run().energy()));
}

#[test]
fn kociszewski_example_1() {
    let printed = example("kociszewski-1-printed").run();
    assert!(printed.says("positivity", "no").signal("inputs", 0)[0] < 0.0);

    let corrected = example("kociszewski-1-corrected");
    let found = corrected.run();
    let hundredths = |key, entry| -> Vec<_> {
        found.signal(key, entry).iter().map(|value| (value * 100.0).round() as i32).collect()
    };
    assert_eq!(hundredths("inputs", 0), [188, 268, 0, 500]);
    assert_eq!(hundredths("states", 1)[2..4], [188, 400]);
    assert_eq!(hundredths("states", 2)[2..4], [344, 152]);
    corrected.steps(3).run().says("steering", "yes");
}

#[test]
fn kociszewski_example_2() {
    let inputs = json!([["3"], ["4"]]);
    let printed = example("kociszewski-2-printed").run();
    printed.has("/steering/states/2", ["4", "0"]).has("/steering/inputs", inputs.clone());

    let corrected = example("kociszewski-2-corrected");
    let found = corrected.run();
    found.has("/steering/states/2", ["421/100", "21/200"]).has("/steering/inputs", inputs);
    found.has("/reachability/output/from_any_start", "yes");
    corrected.steps(3).run().has("/reachability/output/to_zero", "no");
}
