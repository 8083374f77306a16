//! The fewest steps to zero and from any start.

use delaylab_report::report::{Reach, Search, Verdict};
use serde_json::{Value, json};

use crate::{Draws, report};

fn state(system: Value, goal: Value) -> Reach {
    let mut problem = json!({"system": system, "goal": goal});
    problem["system"]["kind"] = "discrete".into();
    problem["goal"]["steps"] = 2.into();
    report(&problem).reachability.unwrap().state.unwrap()
}

fn outcome(search: Option<Search>) -> (Verdict, Option<usize>) {
    search.map(|it| (it.verdict, it.steps)).unwrap()
}

const NEVER: (Verdict, Option<usize>) = (Verdict::No, None);

#[test]
fn zero_can_come_before_every_target_or_without_it() {
    let chain = json!({"A": [[[0, 1, 0], [0, 0, 1], [0, 0, 0]]], "B": [[[1], [0], [0]]]});
    let found = state(chain, json!({}));
    assert_eq!(outcome(found.fewest_to_zero), (Verdict::Yes, Some(2)));
    assert_eq!(outcome(found.fewest_from_any_start), NEVER);
    let apart = json!({"A": [[[1, 0], [0, "1/2"]]], "B": [[[1], [0]]]});
    assert_eq!(outcome(state(apart, json!({})).fewest_to_zero), NEVER);
}

#[test]
fn inputs_of_one_sign() {
    let turning = json!({"A": [[["4/5", "-1/5"], ["1/5", "4/5"]]], "B": [[[1], [0]]]});
    // A step turns by 14.04°, and the columns must span more than a half turn.
    assert_eq!(
        outcome(state(turning, json!({"min": 0})).fewest_from_any_start),
        (Verdict::Yes, Some(14))
    );
    let real = json!({"A": [[["1/2", -1], [0, "1/3"]]], "B": [[[0], [1]]]});
    assert_eq!(outcome(state(real, json!({"min": 0})).fewest_to_zero), NEVER);
    let memory = json!({"A": [[["-1/2"]]], "B": [[[1]]], "order": "1/2"});
    let found = state(memory, json!({"min": 0})).fewest_to_zero.unwrap();
    assert_eq!((found.steps, found.lost_at), (Some(1), Some(2)));
    let lasting = json!({"A": [[[0]]], "B": [[[1]]], "order": "1/2"});
    assert_eq!(outcome(state(lasting, json!({"min": 0})).fewest_to_zero), NEVER);
}

#[test]
fn periodic_systems_can_be_refuted() {
    let apart = json!({"A": [[[1, 0], [0, "cycle(1, 2, 3)"]]], "B": [[[1], [0]]]});
    assert_eq!(outcome(state(apart, json!({})).fewest_to_zero), NEVER);
    let late = json!({"A": [[[1, 0], [0, "k - 20"]]], "B": [[[1], [0]]]});
    assert_eq!(outcome(state(late, json!({})).fewest_to_zero), (Verdict::Yes, Some(21)));
}

#[test]
fn rounding_proves_no_failure() {
    // The true matrix is nilpotent, and no rounded one is.
    let a = json!([[["sqrt(2)", -2], [1, "-sqrt(2)"]]]);
    let found = state(json!({"A": a, "B": [[[1], [0]]]}), json!({"min": -1, "max": 1}));
    assert_eq!(found.fewest_to_zero.unwrap().verdict, Verdict::Undecided);
    let sound = state(json!({"A": [[["sqrt(2)", 1], [1, 0]]], "B": [[[1], [0]]]}), json!({}));
    assert!(sound.fewest_to_zero.is_some_and(|it| it.steps == Some(2) && it.approximate));
}

#[test]
fn the_fewest_steps_agree_with_the_verdict_at_each_number() {
    const LAST: usize = 6;
    let (mut draws, mut counts) = (Draws(2), [0; 3]);
    for _ in 0..30 {
        let entries: &[&str] = draws.one_of(&[
            &["0", "0", "0", "1", "1/2"][..],
            &["0", "0", "1", "-1", "1/2"],
            &["0", "0", "0", "1", "cycle(1, 0)", "cycle(0, -1, 2)"],
        ]);
        let n = 1 + draws.below(3);
        let a: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, n, entries)).collect();
        let b: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, 1, entries)).collect();
        let mut system =
            json!({"kind": "discrete", "A": a, "B": b, "C": draws.grid(1, n, entries)});
        if draws.below(6) == 0 {
            system["order"] = "1/2".into();
        }
        let bounds =
            [json!({}), json!({"min": 0}), json!({"min": 1}), json!({"min": -1, "max": 1})];
        let mut problem = json!({"system": system, "goal": bounds[draws.below(4)]});
        let reports: Vec<_> = (1..=LAST)
            .map(|steps| {
                problem["goal"]["steps"] = steps.into();
                report(&problem).reachability.unwrap()
            })
            .collect();
        let states: Vec<_> = reports.iter().flat_map(|it| &it.state).collect();
        for reaches in [states, reports.iter().flat_map(|it| &it.output).collect()] {
            let to_zero: Vec<_> = reaches.iter().map(|it| it.to_zero.unwrap()).collect();
            let to_any = reaches.iter().map(|it| it.from_any_start.unwrap()).collect();
            let first = reaches[0];
            for (search, verdicts) in
                [(&first.fewest_to_zero, to_zero), (&first.fewest_from_any_start, to_any)]
            {
                let search = search.as_ref().unwrap();
                let found = verdicts.iter().position(|&it| it == Verdict::Yes).map(|at| at + 1);
                assert_eq!(search.steps.filter(|&steps| steps <= LAST), found, "{problem}");
                let lost =
                    found.and_then(|from| (from..=LAST).find(|n| verdicts[n - 1] == Verdict::No));
                let is_in_sight = lost.zip(found).is_none_or(|(lost, found)| lost <= found + 6);
                assert!(
                    !is_in_sight || search.lost_at.filter(|&it| it <= LAST) == lost,
                    "{problem}"
                );
                counts[search.verdict as usize] += 1;
            }
        }
    }
    assert!(counts[0] > 25 && counts[1] > 25 && counts[2] < 20, "{counts:?}");
}
