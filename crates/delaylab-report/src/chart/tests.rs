use std::f64::consts::PI;

use delaylab::Budget;
use delaylab::projection::{Point, Window};
use delaylab_problem::problem::Of;
use delaylab_problem::{Problem, check};
use serde_json::{Value, json};

use super::sampler::Sampler;
use super::*;
use crate::Report;
use crate::effort::Effort;
use crate::question::{Analysis, Stage, Topic};
use crate::ranges::{DELAY, ORDER, decide};
use crate::report::{Property, Verdict};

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
    Request { axes: axes.map(str::to_owned), window, cells: 512, automatic_bounds: false }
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

/// The part of the report that a chart is about.
fn verdicts(problem: &Problem) -> Report {
    let checked = check(problem).unwrap();
    let questions = [Topic::Positivity, Topic::Stability, Topic::Reachability].map(Topic::question);
    let mut analysis = Analysis::new(&checked, Effort::thorough(false));
    [Stage::Verdicts, Stage::Complete]
        .into_iter()
        .for_each(|stage| analysis.run(stage, &questions));
    analysis.report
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
        json!({"kind": "interval", "lower": [[["-a^2"]], [[0]]], "upper": [[["a^2"]], [["b^2"]]]});
    let cases = [
        (json!({"kind": "discrete", "A": two_states, "B": b}), ["a", "b"], square),
        (json!({"kind": "continuous", "A": two_states, "B": b}), ["b", "a"], square),
        (scalar("continuous", &["0.1", "a"]), ["a", DELAY], [[-1.5, 1.5], [0.0, 4.0]]),
        (fractional, [ORDER, "a"], [[0.0, 1.0], [-2.0, 1.0]]),
        (scalar("discrete", &["a", "b(-1)^k"]), ["a", "b"], square),
        (interval, ["a", "b"], square),
        (json!({"kind": "impulse", "first": [[["b"]]], "then": [["a^k"]]}), ["a", "b"], square),
        (transfer("(z - 3)/((z - 3)(z^2 - a z - b))"), ["a", "b"], square),
    ];
    let steered = (cases[0].clone(), json!({"steps": 4, "min": 0}));
    for ((system, axes, window), goal) in
        cases.map(|case| (case, Value::Null)).into_iter().chain([steered])
    {
        let mut problem = problem(system, goal);
        let request = Request { cells: 16, ..request(axes, window) };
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
fn the_poles_of_a_loop_around_a_dead_time_are_sampled_as_the_verdict_says() {
    // As typed, both parts of the quotient have a zero at s = 0.
    let t = "((a + b/s) exp(-s)/(s + 1)) / (1 + (a + b/s) exp(-s)/(s + 1))";
    let mut problem = problem(json!({"kind": "transfer", "T": [[t]]}), Value::Null);
    let request = request(["a", "b"], [[-1.5, 2.5], [-0.5, 2.0]]);
    let (mut sampler, mut stable) = (Sampler::new(&problem, &request), 0);
    for position in (0..36).map(|k| [k % 6, k / 6].map(|index| f64::from(index) / 5.0)) {
        for (k, name) in request.axes.iter().enumerate() {
            set_value(&mut problem, name, &format!("{:.4}", request.value_at(k, position[k])));
        }
        let checked = check(&problem).unwrap();
        let exact =
            decide(Property::Stable, &mut Analysis::new(&checked, Effort::thorough(false).brief()));
        let sample = sampler.sample(Property::Stable, position, &Budget::unlimited());
        assert_eq!(sample, Ok(exact.into()), "{position:?}");
        stable += usize::from(exact == Verdict::Yes);
    }
    assert!((6..30).contains(&stable), "{stable}");
}

#[test]
fn a_lost_rank_is_a_curve_also_where_the_determinant_keeps_its_sign() {
    // R_2 is singular on the unit circle, and on the line a = 0.
    let system =
        json!({"kind": "discrete", "A": [[[0, 0], ["a^2 (a^2 + b^2 - 1)", 0]]], "B": [[[1], [0]]]});
    let problem = problem(system, json!({"steps": 2}));
    let map = chart(&problem, &Request { cells: 16, ..request(["a", "b"], [[-2.0, 2.0]; 2]) });
    let reachable = layer(&map, Property::Reachable);
    assert_eq!(reachable.extent, Extent::Everywhere);
    assert!(reachable.exceptions.iter().all(|curve| !curve.holds));
    let curves: Vec<_> = reachable.exceptions.iter().map(|curve| curve.points.clone()).collect();
    assert!(curves.concat().iter().all(|[a, b]| (a.hypot(*b) - 1.0).abs().min(a.abs()) < 2e-3));
    let length: f64 = edges(&curves).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
    assert!((length - 2.0 * PI - 4.0).abs() < 0.2, "{length}");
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
