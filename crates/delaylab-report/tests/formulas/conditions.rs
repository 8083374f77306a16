//! Reachability with nonnegative inputs as a condition on the parameters.

use delaylab_problem::Problem;
use delaylab_problem::expression::{Values, evaluate};
use delaylab_report::document::Block;
use delaylab_report::report::{Comparison, ReachConditions, Relation};
use delaylab_report::working::digest;
use serde_json::{Value, json};

use crate::{Draws, instant_report, report};

/// The claims about the parameters that a terminal shows first.
fn lines(problem: &Value) -> Vec<String> {
    let blocks = digest(&Problem::from_json(&problem.to_string()).unwrap(), &report(problem));
    let claim = |block| if let Block::Finding(found) = block { Some(found.claim) } else { None };
    let is_meant =
        |it: &String| it.contains('⇔') || it.contains("values") || it.starts_with("Otherwise");
    blocks
        .into_iter()
        .filter_map(claim)
        .skip_while(|it| !is_meant(it))
        .take_while(is_meant)
        .collect()
}

fn of_input(b: [&str; 2], link: &str) -> Vec<String> {
    let system = json!({"kind": "discrete", "A": [[[0, 0], [link, 0]]], "B": [[[b[0]], [b[1]]]]});
    lines(&json!({"parameters": {"a": 1, "b": 0, "c": 1}, "system": system}))
}

#[test]
fn kaczoreks_example_has_a_case_that_the_paper_lacks() {
    let text = include_str!("../../../../examples/kaczorek-output-1a-corrected.json");
    assert_eq!(
        lines(&serde_json::from_str(text).unwrap()),
        ["4 steps ⇔ a₂ = a₄ = 0", "5 steps ⇔ a₄ > 0 and a₁ = a₂ = a₅ = 0", "Otherwise never"]
    );
}

#[test]
fn entries_that_depend_on_one_another() {
    assert_eq!(of_input(["a", "1 - a"], "1")[0], "2 steps ⇔ a = 1");
    assert_eq!(of_input(["1", "a b"], "1")[0], "2 steps ⇔ a = 0 or b = 0");
    assert_eq!(of_input(["1", "a + b"], "c")[0], "2 steps ⇔ c > 0 and a + b = 0");
    assert_eq!(of_input(["1", "a^2 - b"], "1")[0], "2 steps ⇔ a² = b");
    assert_eq!(of_input(["1", "0"], "3 - 2a")[0], "2 steps ⇔ a < 3/2");
    assert_eq!(of_input(["a", "a"], "1"), ["Fully reachable for no values"]);
    assert_eq!(of_input(["a", "a + b"], "b"), ["Fully reachable for no values"]);
    assert_eq!(of_input(["exp(-a)", "0"], "sqrt(2) - 1"), ["Reachable in 2 steps for all values"]);
}

fn fewest(conditions: &ReachConditions, values: &Values) -> Option<usize> {
    let holds = |it: &Comparison| {
        let [left, right] = [&it.left, &it.right].map(|side| evaluate(side, values).unwrap());
        match it.relation {
            Relation::Greater => left > right,
            Relation::Less => left < right,
            Relation::Unequal => left != right,
            Relation::Equal => left == right,
        }
    };
    let mut met =
        conditions.cases.iter().filter(|case| case.any_of.iter().any(|all| all.iter().all(holds)));
    let first = met.next().map(|case| case.steps);
    assert!(met.next().is_none() && (first.is_some() || conditions.otherwise_never));
    first
}

#[test]
fn conditions_agree_with_the_plain_verdict() {
    const ENTRIES: [&str; 16] = [
        "0",
        "0",
        "0",
        "0",
        "0",
        "0",
        "1",
        "1",
        "a",
        "b",
        "c",
        "1 - a",
        "a b",
        "a + b",
        "(b - c)^2",
        "c/(2 - a)",
    ];
    let (mut draws, mut counts) = (Draws(4), [0; 2]);
    for _ in 0..24 {
        let (n, m) = (2 + draws.below(4) / 3, 1 + draws.below(2));
        let a: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, n, &ENTRIES)).collect();
        let b: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, m, &ENTRIES)).collect();
        let mut system =
            json!({"kind": "discrete", "A": a, "B": b, "C": draws.grid(2, n, &ENTRIES)});
        if draws.below(4) == 0 {
            (system["order"], system["A"][0][0][0]) = ("1/3".into(), "c - 1/3".into());
        }
        let with = |[a, b, c]: [&str; 3]| json!({"parameters": {"a": a, "b": b, "c": c}, "system": system});
        let Some(found) = report(&with(["1", "1", "1"])).symbolic else { continue };
        for _ in 0..10 {
            let typed =
                [(); 3].map(|()| draws.one_of(&["0", "0", "0", "1", "1", "1/2", "1/2", "-1/2"]));
            let named = ["a", "b", "c"].into_iter().zip(typed).chain([("α", "1/3")]);
            let values: Values =
                named.map(|(name, value)| (name.to_owned(), value.parse().unwrap())).collect();
            let problem = with(typed);
            let plain = instant_report(&problem).reachability.unwrap();
            for (letters, numbers) in [(&found.state, plain.state), (&found.output, plain.output)] {
                let Some(search) = numbers.unwrap().nonnegative else { continue };
                let conditions = letters.as_ref().and_then(|it| it.nonnegative.as_ref());
                assert_eq!(
                    conditions.map(|it| fewest(it, &values)),
                    Some(search.steps),
                    "{problem}"
                );
                counts[usize::from(search.steps.is_some())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
}
