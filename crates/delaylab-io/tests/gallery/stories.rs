//! The claims in the notes of the models with a story.

use serde_json::json;

use crate::example;

fn peak(values: &[f64]) -> usize {
    (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap()
}

#[test]
fn fish_lake() {
    let lake = example("fish-lake");
    let found = lake.run();
    found.says("positivity", "yes").says("stability", "yes");
    found.says("reachability/state/nonnegative", "yes");
    found.has("/steering/inputs", json!([["3"], ["21/5"], ["32/5"], ["32/3"], ["8/5"], ["6/5"]]));
    assert!(lake.steps(4).run().energy() > found.energy());
    lake.slide("f", "0.66").run().says("stability", "yes");
    lake.slide("f", "2/3").run().says("stability", "no");
}

#[test]
fn seabird_colony() {
    let colony = example("seabird-colony");
    assert!(colony.run().says("stability", "yes").signal("inputs", 0).ends_with(&[0.0; 5]));
    colony.slide("fertility", "0.99").run().says("stability", "yes");
    colony.slide("fertility", "1").run().says("stability", "no");
}

#[test]
fn drug_compartments() {
    let drug = example("drug-compartments");
    let doses = drug.run().says("stability", "yes").signal("inputs", 0);
    assert!(doses[2..7] == [3.5; 5] && doses[6..].is_sorted_by(|earlier, later| earlier >= later));
    drug.slide("c", "0").run().says("stability", "no").has("/stability/behaviour", "bounded");
}

#[test]
fn supply_chain() {
    let chain = example("supply-chain");
    let found = chain.run();
    assert_eq!(found.signal("states", 2).iter().position(|&stock| stock > 0.0), Some(5));
    found.says("reachability/state/nonnegative", "no");
    let production = found.signal("inputs", 0);
    assert_eq!(production.windows(3).filter(|it| it[0] > it[1] && it[1] <= it[2]).count(), 1);
    assert!(chain.steps(6).run().says("steering", "no").number("/steering/nearest/distance") > 0.0);
}

#[test]
fn tanks_in_series() {
    let tanks = example("tanks-in-series");
    tanks.run().says("steering", "yes").has("/reachability/state/rank", 2);
    tanks.with("/goal/target", [0, 2]).run().says("steering", "no");
}

#[test]
fn memory_foam() {
    let foam = example("memory-foam");
    assert!(foam.run().says("positivity", "yes").signal("inputs", 0)[0] > 0.0);
    foam.run().says("reachability/state/nonnegative", "no");
    foam.with("/system/order", "0.4").run().says("positivity", "yes");
    foam.with("/system/order", "0.35").run().says("positivity", "no");
}

#[test]
fn shower() {
    let shower = example("shower");
    let found = shower.run();
    assert!(found.signal("inputs", 0).ends_with(&[0.0; 3]));
    assert!(found.signal("states", 0)[1] > 0.0);
    shower.steps(3).run().has("/reachability/state/rank", 0);
}

#[test]
fn solar_store() {
    let store = example("solar-store");
    let hour = 6 + peak(&store.run().says("positivity", "yes").signal("inputs", 0));
    assert!((13..18).contains(&hour));
    store.steps(14).run().says("positivity", "no");
}

#[test]
fn uncertain_rates() {
    let herds = example("uncertain-rates");
    assert!(
        (herds.run().says("stability", "yes").number("/stability/margin/factor") - 1.25).abs()
            < 1e-9
    );
    herds.slide("g", "1.24").run().says("stability", "yes");
    herds.slide("g", "1.25").run().says("stability", "no");
}

#[test]
fn heated_rooms() {
    let rooms = example("heated-rooms");
    rooms.run().says("positivity", "yes").says("stability", "yes");
    rooms.slide("g", "0.99").with("/system/delay", 50).run().says("stability", "yes");
    rooms.slide("g", "1").run().says("stability", "no");
}

#[test]
fn two_seasons() {
    let seasons = example("two-seasons");
    seasons
        .run()
        .says("stability", "no")
        .has("/stability/period", 2)
        .has("/stability/behaviour", "grows");
    for [births, maturing] in [["births", "0"], ["0", "0.8"]] {
        let alone = seasons.with("/system/A/0/0/1", births).with("/system/A/0/1/0", maturing);
        alone.run().says("stability", "yes");
    }
    seasons.slide("births", "0.9").run().has("/stability/behaviour", "bounded");
    seasons.slide("births", "0.89").run().says("stability", "yes");
}

#[test]
fn stability_triangle() {
    let triangle = example("stability-triangle");
    triangle.run().says("stability", "yes");
    for (name, inside, on_a_side) in
        [("a", "1.39", "1.4"), ("a", "-1.39", "-1.4"), ("b", "-0.99", "-1")]
    {
        triangle.slide(name, inside).run().says("stability", "yes");
        triangle.slide(name, on_a_side).run().says("stability", "no");
    }
}

#[test]
fn turtle_stages() {
    let turtles = example("turtle-stages");
    let found = turtles.run();
    assert!((found.number("/long_run/growth_rate") - 0.99).abs() < 0.005);
    let elasticity = |entry: &str| found.number(&format!("/long_run/elasticities/{entry}"));
    assert!(elasticity("0/2/2") > 5.0 * elasticity("1/0/2"));
    assert!(turtles.with("/system/A/0/2/2", "0.92").run().number("/long_run/growth_rate") > 1.0);
}

#[test]
fn hayes_region() {
    let region = example("hayes-region");
    region.run().says("stability", "yes");
    region.slide("b", "0.5").run().says("stability", "no");
    region.slide("a", "0").slide("b", "-1.57").run().says("stability", "yes");
    region.slide("a", "0").slide("b", "-1.58").run().says("stability", "no");
    let late = region.with("/system/delay", 20);
    late.run().says("stability", "no");
    late.slide("b", "-0.49").run().says("stability", "yes");
}

#[test]
fn daily_doses() {
    let doses = example("daily-doses");
    assert!(doses.run().number("/simulation/miss/0").abs() > 0.1);
    // Only u(5) is given, of which y(7) holds a half.
    let landing = doses.with("/input", json!({"first": [[0], [0], [0], [0], [0], [6]]})).run();
    assert_eq!(landing.number("/simulation/miss/0"), 0.0);
    assert!(landing.number("/simulation/energy") > landing.number("/steering/energy"));
}
