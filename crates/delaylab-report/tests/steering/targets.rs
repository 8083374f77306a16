//! Verdicts, words and remedies.

use delaylab_problem::check;
use delaylab_report::document::{Block, Change, Style};
use delaylab_report::report::Verdict;
use delaylab_report::working::{self, Topic};
use delaylab_report::{Report, analyze_instantly};
use serde_json::{Value, json};

use super::{assert_near, problem, report, system};

/// The second state hears of the first after 2τ.
fn relayed(goal: Value) -> Value {
    let a = json!([[[-1, 0], [0, -1]], [[0, 0], [0, 0]], [[0, 0], [1, 0]]]);
    let mut json = json!({"system": system(a, json!([[[1], [0]]])), "goal": goal});
    json["system"]["delay"] = json!("0.5");
    json
}

fn headline(json: &Value, report: &Report, topic: Topic) -> String {
    let answer = working::answer(&problem(json), report, topic, Style::Fractions).unwrap();
    answer.headline.replace('\u{a0}', " ")
}

fn offers(json: &Value, report: &Report) -> Vec<Change> {
    let blocks = working::remedies(&problem(json), report, Style::Fractions).into_iter();
    blocks
        .filter_map(|block| if let Block::Offer(_, change) = block { Some(change) } else { None })
        .collect()
}

#[test]
fn the_shortest_time_is_not_itself_enough() {
    let json = relayed(json!({"time": 1, "target": [1, 1]}));
    let found = report(&json);
    assert_eq!(headline(&json, &found, Topic::Reachability), "Reachable for any T > 2τ");
    let reach = found.reachability.clone().unwrap().state.unwrap();
    assert_eq!((reach.rank, reach.free.steps, reach.ranks), (Some(1), Some(3), vec![1, 1, 2, 2]));
    assert_eq!(reach.free.beyond.unwrap().to_f64(), 1.0);
    let nearest = Change::SetTarget(vec!["1".into(), "0".into()]);
    assert_eq!(offers(&json, &found), [nearest, Change::SetTime("1.5".into())]);
    let energies = found.steering.unwrap().energy_by_steps;
    assert!(
        energies.len() > 8
            && energies.iter().all(|at| at.energy.is_some() == (at.time > Some(1.0)))
    );
    let later = report(&relayed(json!({"time": "1.000001", "target": [1, 1]})));
    assert!(later.steering.unwrap().energy.unwrap().to_f64() > 1e17);
}

#[test]
fn every_remedy_reaches_the_target() {
    let json = relayed(json!({"time": 2, "target": [1, "0.8"], "min": 0, "max": "1.5"}));
    let changes = offers(&json, &report(&json));
    assert_eq!(changes.len(), 2);
    for change in changes {
        let mut changed = json.clone();
        match change {
            Change::SetTarget(target) => changed["goal"]["target"] = json!(target),
            Change::SetTime(time) => changed["goal"]["time"] = json!(time),
            other => panic!("{other:?}"),
        }
        assert_eq!(report(&changed).steering.unwrap().verdict, Verdict::Yes);
    }
}

#[test]
fn the_words_are_those_of_continuous_time() {
    for goal in
        [json!({"steps": 4, "target": [1, 1]}), json!({"time": 1, "target": [1, 1], "min": 0})]
    {
        let json = relayed(goal);
        let found = report(&json);
        assert_eq!(found.warnings, []);
        for topic in [Topic::Reachability, Topic::Steering] {
            let blocks = working::explain(&problem(&json), &found, topic, Style::Fractions);
            let answer = working::answer(&problem(&json), &found, topic, Style::Fractions).unwrap();
            let text = format!("{blocks:?} {} {}", answer.detail, answer.reason)
                .replace("other steps", "");
            assert!(
                !text.contains("step") && !text.contains("R_") && !text.contains("u(k)"),
                "{text}"
            );
            assert_eq!(text.contains("Q_{1}(2)"), topic == Topic::Reachability);
        }
    }
}

#[test]
fn a_transfer_matrix_steers_its_outputs() {
    let json = json!({
        "system": {"kind": "transfer", "T": [["1/s"], ["exp(-2s)/s"]]},
        "goal": {"time": 3, "target": [3, 1]},
    });
    let found = report(&json);
    assert_eq!(headline(&json, &found, Topic::Reachability), "Reachable for any T > 2");
    let steering = found.steering.unwrap();
    assert_near(steering.energy.unwrap().to_f64(), 3.0);
    assert!(steering.states.is_empty() && steering.outputs.len() == steering.times.len());

    let neutral = json!({"system": {"kind": "transfer", "T": [["1/(s + s w/2 + 1)"]]}, "goal": {"time": 1, "target": [1]}});
    assert_eq!(report(&neutral).steering.unwrap().verdict, Verdict::Undecided);
}

#[test]
fn a_jump_of_the_input_is_two_rows() {
    let json = json!({"system": system(json!([[[0]]]), json!([[[1]], [[1]]])), "goal": {"time": 2, "target": [5]}});
    let steering = report(&json).steering.unwrap();
    let jumps: Vec<_> =
        (1..steering.times.len()).filter(|&i| steering.times[i] == steering.times[i - 1]).collect();
    assert_eq!((jumps.len(), steering.times[jumps[0]]), (1, 1.0));
    assert_near(steering.inputs[jumps[0] - 1][0].to_f64(), 2.0);
    assert_near(steering.inputs[jumps[0]][0].to_f64(), 1.0);
}

#[test]
fn a_rank_that_only_rounding_gives_is_withdrawn() {
    // B is an eigenvector of the first A.
    for (entry, verdict) in [("2", Verdict::Undecided), ("3", Verdict::Yes)] {
        let system = system(json!([[[0, 1], [entry, 0]]]), json!([[[1], ["sqrt(2)"]]]));
        let found = report(&json!({"system": system, "goal": {"time": "pi/4", "target": [1, 0]}}));
        assert_eq!(found.reachability.unwrap().state.unwrap().free.verdict, verdict);
        assert_eq!(found.steering.unwrap().verdict, verdict);
    }
}

#[test]
fn classroom_problems_are_answered_at_a_keystroke() {
    let swing = system(json!([[[0, 1], [-1, "-0.5"]], [[0, 0], ["-0.2", 0]]]), json!([[[0], [1]]]));
    let three = system(
        json!([[[-1, 0, 0], [1, -1, 0], [0, 1, -1]], [[0, 0, "0.5"], [0, 0, 0], [0, 0, 0]]]),
        json!([[[1], [0], [0]]]),
    );
    let lag = json!({"kind": "transfer", "T": [["2*exp(-5*s)/(1+10*s)^2"]]});
    let direct = json!({"kind": "transfer", "T": [["(s + 2)/(s + 1)"]]});
    let slow: Vec<_> = [
        json!({"system": swing, "goal": {"time": 20, "target": [1, 0]}}),
        json!({"system": swing, "initial": {"x_of_t": ["cos(t)", "-sin(t)"]}, "goal": {"time": 6, "target": [0, 0]}}),
        json!({"system": swing, "goal": {"time": 6, "target": [1, 0], "min": "-0.55", "max": "0.55"}}),
        json!({"system": swing, "goal": {"time": 6, "target": [1, 1], "min": 0}}),
        json!({"system": swing, "goal": {"time": 6, "target": [3, 1], "min": -1, "max": 1}}),
        json!({"system": three, "goal": {"time": 5, "target": [1, 1, 1], "min": 0}}),
        json!({"system": three, "goal": {"time": 5, "target": [0, 1, 0], "min": 0}}),
        json!({"system": three, "goal": {"time": 5, "target": [1, 2, 1], "min": 0, "max": 1}}),
        json!({"system": lag, "goal": {"time": 30, "target": [1], "min": 0, "max": "0.8"}}),
        json!({"system": direct, "goal": {"time": 3, "target": [1]}}),
    ]
    .into_iter()
    .filter(|json| analyze_instantly(&check(&problem(json)).unwrap(), true).is_none())
    .map(|json| json["goal"].to_string())
    .collect();
    assert!(slow.is_empty(), "{slow:#?}");
}
