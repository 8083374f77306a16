use std::f64::consts::PI;

use delaylab::projection::{Point, Window};
use delaylab_problem::Problem;
use delaylab_problem::problem::Of;
use serde_json::{Value, json};

use super::*;
use crate::ranges::{DELAY, ORDER};
use crate::report::{Property, Verdict};
use crate::{Options, Report, Stage, analyze_in_stages};

/// A problem with the parameters a and b.
fn problem(system: Value, goal: Value) -> Problem {
    let mut file = json!({"parameters": {"a": "0.25", "b": "0.5"}, "system": system});
    if !goal.is_null() {
        file["goal"] = goal;
    }
    Problem::from_json(&file.to_string()).unwrap()
}

fn scalar(kind: &str, a: &[&str]) -> Value {
    json!({"kind": kind, "A": a.iter().map(|entry| [[entry]]).collect::<Vec<_>>(), "B": [[[1]]]})
}

fn request(axes: [&str; 2], window: Window) -> Request {
    Request { axes: axes.map(str::to_owned), window, automatic_bounds: false }
}

fn chart(problem: &Problem, request: &Request) -> Map {
    survey(problem, request, &mut |_| {}).unwrap()
}

fn layer(map: &Map, property: Property) -> &Layer {
    map.layers.iter().find(|layer| layer.property == property).unwrap()
}

fn edges(area: &[Vec<Point>]) -> impl Iterator<Item = (Point, Point)> {
    area.iter().flat_map(|points| points.windows(2)).map(|pair| (pair[0], pair[1]))
}

/// Holes count negatively, so this also tests the direction of the loops.
fn size(area: &[Vec<Point>]) -> f64 {
    edges(area).map(|(a, b)| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum()
}

fn contains(area: &[Vec<Point>], [x, y]: Point) -> bool {
    let is_crossed = |&(a, b): &(Point, Point)| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    edges(area).filter(is_crossed).count() % 2 == 1
}

#[test]
fn one_delay_in_discrete_time_gives_the_triangle() {
    let problem = problem(scalar("discrete", &["a", "b"]), Value::Null);
    let mut passes = 0;
    let request = request(["a", "b"], [[-2.5, 2.5], [-1.5, 1.5]]);
    let map = survey(&problem, &request, &mut |_| passes += 1).unwrap();
    assert!(passes > 5);
    let triangle = &layer(&map, Property::Stable).holds;
    assert_eq!(triangle.len(), 1);
    assert!(triangle[0].len() <= 10, "{triangle:?}");
    assert!((size(triangle) - 4.0).abs() < 2e-3);
    for &[a, b] in &triangle[0] {
        assert!((1.0 - b - a.abs()).min(1.0 + b).abs() < 1e-3, "{a} {b}");
    }
    assert!((size(&layer(&map, Property::Positive).holds) - 3.75).abs() < 2e-3);
    assert_eq!(layer(&map, Property::Reachable).extent, Extent::Everywhere);
    assert!(map.note(&problem).ends_with("Everywhere in view: reachable."));
}

#[test]
fn one_delay_in_continuous_time_gives_the_region_of_hayes() {
    let problem = problem(scalar("continuous", &["a", "b"]), Value::Null);
    let map = chart(&problem, &request(["a", "b"], [[-4.0, 2.0], [-5.0, 3.0]]));
    let region = &layer(&map, Property::Stable).holds;
    assert_eq!(region.len(), 1);
    // The line a + b = 0, and the curve (ω cot ω, −ω / sin ω).
    for &[a, b] in region[0].iter().filter(|[a, b]| *a > -4.0 && *b < 3.0 && (a + b).abs() > 1e-3) {
        let frequency = (-a / b).acos();
        assert!(frequency < PI && (b + frequency / frequency.sin()).abs() < 2e-3, "{a} {b}");
    }
    let tip = region[0].iter().map(|point| point[0]).fold(0.0, f64::max);
    assert!((0.96..=1.0).contains(&tip), "{tip}");
}

#[test]
fn a_hole_is_a_loop_of_its_own_and_a_refused_area_is_told_apart() {
    let ring = problem(scalar("discrete", &["c - 2 + 0sqrt(1.9 - a)"]), Value::Null);
    let mut file: Value = serde_json::from_str(&ring.to_compact_json()).unwrap();
    file["parameters"]["c"] = json!("a^2 + b^2");
    let ring = Problem::from_json(&file.to_string()).unwrap();
    let map = chart(&ring, &request(["a", "b"], [[-2.0, 2.0]; 2]));
    let stable = &layer(&map, Property::Stable).holds;
    assert_eq!(stable.len(), 2);
    assert!((size(stable) - 2.0 * PI).abs() < 5e-3);
    assert!((size(&map.refused) - 0.4).abs() < 5e-3);
}

#[test]
fn a_system_that_is_always_on_the_boundary_has_no_specks() {
    let problem = problem(scalar("discrete", &["1 - a - b", "a", "b"]), Value::Null);
    let map = chart(&problem, &request(["a", "b"], [[-6.0, 1.0], [-6.0, 1.0]]));
    assert_eq!(layer(&map, Property::Stable).extent, Extent::Nowhere);
}

fn verdicts(problem: &Problem) -> Report {
    let mut complete = None;
    let keep = &mut |stage, report: &Report| {
        complete = (stage == Stage::Complete).then(|| report.clone());
    };
    // Without a free parameter there are no ranges to wait for.
    let last = analyze_in_stages(problem, Options::default(), keep).unwrap();
    complete.unwrap_or(last)
}

fn verdict(report: &Report, property: Property) -> Option<Verdict> {
    let reach = report.reach(Of::State).or(report.reach(Of::Output));
    match property {
        Property::Positive => report.positivity.as_ref().map(|found| found.verdict),
        Property::Stable => report.stability.as_ref().map(|found| found.verdict),
        Property::Reachable => reach.map(|reach| {
            reach.rank.map_or(reach.free.verdict, |rank| (rank == reach.dimension).into())
        }),
        Property::Controllable => reach?.to_zero,
    }
}

#[test]
fn every_kind_of_system_is_charted_as_its_verdicts_say() {
    let square = [[-1.5, 1.5]; 2];
    let two_states = json!([[["a", "0.3"], ["0.4", "0.1"]], [[0, "b"], ["-0.1a", 0]]]);
    let b = json!([[[1], [0]]]);
    let transfer = |t: &str| json!({"kind": "transfer", "T": [[t]]});
    let mut fractional = scalar("discrete", &["a", "0.1"]);
    fractional["order"] = json!("0.5");
    let interval =
        json!({"kind": "interval", "lower": [[[-2]], [[0]]], "upper": [[["a"]], [["b^2"]]]});
    let cases = [
        (json!({"kind": "discrete", "A": two_states, "B": b}), ["a", "b"], square),
        (fractional, [ORDER, "a"], [[0.0, 1.0], [-2.0, 1.0]]),
        (scalar("discrete", &["a", "b(-1)^k"]), ["a", "b"], square),
        (interval, ["a", "b"], square),
        (json!({"kind": "impulse", "first": [[["b"]]], "then": [["a^k"]]}), ["a", "b"], square),
        (transfer("(z - 3)/((z - 3)(z^2 - a z - b))"), ["a", "b"], square),
    ];
    for (system, axes, window) in cases {
        let (mut problem, request) = (problem(system, Value::Null), request(axes, window));
        let map = chart(&problem, &request);
        for [across, up] in [[0.13, 0.81], [0.43, 0.41], [0.58, 0.56], [0.71, 0.27], [0.94, 0.69]] {
            let point = [request.value_at(0, across), request.value_at(1, up)];
            (0..2).for_each(|k| set_value(&mut problem, axes[k], &format!("{:.3}", point[k])));
            let report = verdicts(&problem);
            for layer in &map.layers {
                let found = match (contains(&layer.holds, point), contains(&layer.undecided, point))
                {
                    (_, true) => Verdict::Undecided,
                    (holds, false) => holds.into(),
                };
                let (property, system) = (layer.property, &problem.system);
                assert_eq!(
                    Some(found),
                    verdict(&report, property),
                    "{property:?} {point:?} {system:?}"
                );
            }
        }
    }
}

#[test]
fn only_a_change_that_bears_on_a_chart_outdates_it() {
    let before = problem(scalar("continuous", &["a", "b"]), json!({"steps": 3}));
    let mut after = before.clone();
    after.title = "Another".to_owned();
    set_value(&mut after, "a", "7");
    set_value(&mut after, DELAY, "1/4");
    assert_eq!([value(&after, "a"), value(&after, DELAY)], [Some(7.0), Some(0.25)]);
    assert!(agree_but_for(&before, &after, &["a", DELAY], false));
    assert!(!agree_but_for(&before, &after, &["a", "b"], false));
    assert!(!agree_but_for(&before, &after, &["b", DELAY], false));
}
