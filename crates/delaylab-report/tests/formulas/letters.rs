//! Results in letters, against the numbers that they stand for.

use delaylab::algebra::Rational;
use delaylab_problem::expression::{Values, evaluate};
use delaylab_report::report::{Coefficients, Formulas, Number, Report, Symbolic, Table};
use serde_json::{Value, json};

use crate::{Draws, report};

fn symbolic(parameters: Value, system: Value) -> Symbolic {
    report(&json!({"parameters": parameters, "system": system, "goal": {"steps": 2}}))
        .symbolic
        .unwrap()
}

#[test]
fn formulas_read_as_in_a_textbook() {
    let system = json!({"kind": "discrete", "A": [[["a2"]], [["1 - a10"]]], "B": [[["b"]]]});
    let found = symbolic(json!({"a2": 1, "a10": 0, "b": "2 a2 + a10"}), system);
    assert_eq!(found.characteristic.unwrap(), "z^2 - a2*z + a10 - 1");
    assert_eq!(found.transition[2], [["a2^2 - a10 + 1"]]);
    assert_eq!(found.transfer, [["(2*a2 + a10)*z/(z^2 - a2*z + a10 - 1)"]]);
    assert_eq!(found.state.unwrap().matrix, [["2*a2^2 + a2*a10", "2*a2 + a10"]]);
}

#[test]
fn common_factors_cancel() {
    let a = json!([[["a", "a - b"], [0, "1/(1 - b)"]]]);
    let system =
        json!({"kind": "discrete", "A": a, "B": [[["(a^2 - b^2)/(a + b)"], [0]]], "C": [[1, 1]]});
    let found = symbolic(json!({"a": 2, "b": 3}), system);
    assert_eq!(found.transfer, [["(a - b)/(z - a)"]]);
    assert_eq!(found.transition[1][1][1], "1/(1 - b)");
}

#[test]
fn the_order_and_the_variables_get_names_that_are_free() {
    let system = json!({"kind": "discrete", "A": [[[0]]], "B": [[[1]]], "order": 0.5});
    assert_eq!(symbolic(json!({}), system).transition[2], [["1/2*α^2 + 1/2*α"]]);
    let system = json!({"kind": "continuous", "A": [[["-w"]], [["-K"]]], "B": [[[1]]]});
    let found = symbolic(json!({"w": 1, "K": 2}), system);
    assert_eq!(found.characteristic.unwrap(), "s + w + K*ζ");
    assert_eq!(found.variables, ["s", "ζ"]);
}

#[test]
fn what_is_not_rational_is_carried_along_or_left_out() {
    let system = json!({"kind": "discrete", "A": [[["sqrt(b) cos(pi k)"]]], "B": [[["a^k"]]]});
    let found = symbolic(json!({"a": 3, "b": "a + 1"}), system);
    assert_eq!(found.state.unwrap().matrix, [["-sqrt(a + 1)", "a"]]);
    assert!(found.opaque.contains(&"sqrt(a + 1)".to_owned()));
    let system = json!({"kind": "discrete", "A": [[["(a + b + 1)^200"]]], "B": [[[1]]]});
    assert!(symbolic(json!({"a": 0, "b": 0}), system).too_long.contains(&"transfer".to_owned()));
    let plain = json!({"system": {"kind": "discrete", "A": [[[1]]], "B": [[[1]]]}});
    assert_eq!(report(&plain).symbolic, None);
}

fn table(formulas: &Formulas, values: &Values) -> Table {
    let value = |text: &String| Number::from(&evaluate(text, values).unwrap());
    formulas.iter().map(|row| row.iter().map(value).collect()).collect()
}

fn value_of(polynomial: &Coefficients, values: &Values) -> Rational {
    let term = |(factor, power, lag): (&Number, usize, usize)| {
        factor.to_exact().unwrap() * values["z"].pow(power as _) * values["w"].pow(lag as _)
    };
    polynomial.terms().into_iter().map(term).fold(Rational::ZERO, |sum, term| sum + term)
}

/// How many results were compared.
fn compare(report: &Report, values: &Values) -> usize {
    let Some(found) = &report.symbolic else { return 0 };
    let mut tables: Vec<_> = found.transition.iter().zip(&report.transition).collect();
    for (reach, numbers) in report
        .reachability
        .iter()
        .flat_map(|it| [(&found.state, &it.state), (&found.output, &it.output)])
    {
        let matrices = reach.iter().zip(numbers).map(|(a, b)| (&a.matrix, &b.matrix));
        tables.extend(matrices.filter(|it| !it.0.is_empty()));
    }
    tables.iter().for_each(|(formulas, numbers)| assert_eq!(table(formulas, values), **numbers));
    let transfer = found.transfer.iter().flatten().zip(report.transfer.iter().flatten());
    for (text, fraction) in transfer.clone() {
        let value = value_of(&fraction.numerator, values) / value_of(&fraction.denominator, values);
        assert_eq!(evaluate(text, values).unwrap(), value, "{text}");
    }
    if let Some(text) = found.characteristic.as_ref().filter(|_| !report.model.continuous) {
        let numbers = Coefficients::Plain(report.stability.clone().unwrap().characteristic);
        assert_eq!(evaluate(text, values).unwrap(), value_of(&numbers, values), "{text}");
    }
    tables.len() + transfer.count()
}

#[test]
fn formulas_have_the_values_of_the_numeric_report() {
    const ENTRIES: [&str; 13] = [
        "0",
        "0",
        "0",
        "0",
        "1",
        "-1/2",
        "a",
        "b",
        "1 - a",
        "a b",
        "c",
        "a/(1 + b^2)",
        "cycle(a, k)",
    ];
    let (mut draws, mut compared) = (Draws(3), 0);
    for _ in 0..40 {
        let (n, m, form) = (1 + draws.below(3), 1 + draws.below(2), draws.below(6));
        let entries = &ENTRIES[..ENTRIES.len() - usize::from(form != 0)];
        let a: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, n, entries)).collect();
        let b: Vec<_> = (0..=draws.below(3)).map(|_| draws.grid(n, m, entries)).collect();
        let (c, d) = (draws.grid(1, n, entries), draws.grid(1, m, entries));
        let kind = if form == 1 { "continuous" } else { "discrete" };
        let mut system = json!({"kind": kind, "A": a, "B": b, "C": c, "D": d});
        if let 2 | 3 = form {
            system["order"] = ["2/3", "1"][form - 2].into();
        }
        let [a, b] = [(); 2].map(|()| draws.one_of(&["0", "1", "-2/3", "3/7", "5/4"]));
        let parameters = json!({"a": a, "b": b, "c": "a^2 - b/3"});
        let problem = json!({"parameters": parameters, "system": system, "goal": {"steps": 3}});
        let named =
            [("a", a), ("b", b), ("α", "2/3"), ("z", "101/13"), ("s", "101/13"), ("w", "17/19")];
        let values = named.map(|(name, value)| (name.to_owned(), value.parse().unwrap()));
        compared += compare(&report(&problem), &Values::from(values));
    }
    assert!(compared > 170, "{compared}");
}
