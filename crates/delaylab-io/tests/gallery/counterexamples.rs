//! The claims in the notes of the counterexamples and the curiosities.

use serde_json::{Value, json};

use crate::example;

const RANK: &str = "/reachability/state/rank";
const INDEX: &str = "/reachability/state/free/steps";

#[test]
fn few_monomial_columns() {
    example("few-monomial-columns").run().has("/reachability/state/nonnegative/steps", 2);
}

#[test]
fn controllability_lost() {
    let system = example("controllability-lost");
    for (steps, rank) in [(2, 1), (3, 0), (4, 1)] {
        system.steps(steps).run().has(RANK, rank);
    }
}

#[test]
fn input_cancelled() {
    let system = example("input-cancelled");
    system.run().has(RANK, 1).says("reachability/state/free", "no");
    system.with("/system/B/1/1/0", -1).run().has(INDEX, 2);
}

#[test]
fn late_index() {
    let system = example("late-index");
    system.run().has(INDEX, 3);
    system.steps(2).run().has(RANK, 0).has("/reachability/state/free_end", ["3", "1"]);
}

#[test]
fn late_monomial_column() {
    let rings = example("late-monomial-column");
    rings.run().has("/reachability/output/nonnegative/steps", 31).says("steering", "yes");
    rings.steps(30).run().says("steering", "no");
}

#[test]
fn closed_formula_fails() {
    let system = example("closed-formula-fails");
    system.run().has("/steering/inputs/0/0", "0").has("/steering/closed_formula/suffices", "no");
    assert!(system.with("/goal/min", Value::Null).run().signal("inputs", 0)[0] < 0.0);
    system.with("/goal/target", [0, 1]).run().says("steering", "no");
}

#[test]
fn unstable_together() {
    let system = example("unstable-together");
    system.run().has("/stability/behaviour", "grows");
    system.slide("a", "1/4").run().says("stability", "no").has("/stability/behaviour", "bounded");
    system.slide("a", "0.24").run().says("stability", "yes");
}

#[test]
fn late_correction() {
    let system = example("late-correction");
    let found = system.run();
    found.says("positivity", "no").has("/stability/criterion", "schur_cohn");
    assert!(found.number("/free_response/states/4/0") < 0.0);
    system.slide("g", "0.61").run().says("stability", "yes");
    system.slide("g", "0.62").run().says("stability", "no");
}

#[test]
fn beyond_the_recipe() {
    let found = example("beyond-the-recipe").run();
    found.has("/realization/form", "chain").has("/realization/states", 2);
}

#[test]
fn lucky_target() {
    let system = example("lucky-target");
    system.run().has(RANK, 1).says("reachability/state/free", "no").says("steering", "yes");
    system.with("/goal/target", [1, 2]).run().says("steering", "no").at("/steering/separation");
}

#[test]
fn no_positive_realization() {
    let function = example("no-positive-realization");
    let found = function.run();
    found.says("realization", "no").has("/realization/witness/step", 2);
    found.has("/realization/witness/value", "-2");
    function.with("/system/T", json!([["(z + 3)/(z^2 - z - 1)"]])).run().says("realization", "yes");
}
