//! A continuous response is checked against a formula in t, within the error that the report itself states.

use serde_json::Value;

pub fn verify(responses: &Value, curve: &Value) -> Result<(), String> {
    let step_into = |part: &Value, key: &Value| match key.as_u64() {
        Some(index) => part[index as usize].clone(),
        None => part[key.as_str().unwrap()].clone(),
    };
    let path = curve["of"].as_array().unwrap();
    let rows = path.iter().fold(responses.clone(), |part, key| step_into(&part, key));
    let times: Vec<f64> =
        serde_json::from_value(responses["times"].clone()).map_err(|_| "there are no responses")?;
    let (mut miss, mut size) = (0.0f64, 0.0f64);
    for (i, &t) in times.iter().enumerate() {
        let wanted = value_at(curve["formula"].as_str().unwrap(), t);
        let found = step_into(&rows[i], &curve["column"]).as_f64().ok_or("a sample is missing")?;
        (miss, size) = (miss.max((found - wanted).abs()), size.max(wanted.abs()));
    }
    let stated = responses["error"].as_f64().unwrap();
    if miss > (3.0 * stated).clamp(1e-6, 1e-2) * size {
        return Err(format!("the curve is off by {:e} of its size, not {stated:e}", miss / size));
    }
    match times.last() {
        Some(&end) if end >= curve["until"].as_f64().unwrap() * (1.0 - 1e-9) => Ok(()),
        end => Err(format!("the responses end at {end:?}")),
    }
}

/// The value of a formula with + − * /, parentheses, exp, sin, cos and max, or of `a if b > c else d`.
/// It shares no code with the product.
fn value_at(formula: &str, t: f64) -> f64 {
    let formula = formula.trim();
    if let Ok(number) = formula.parse() {
        return number;
    }
    if let Some((then, rest)) = formula.split_once(" if ") {
        let (condition, otherwise) = rest.split_once(" else ").unwrap();
        let (left, relation, right) = split(condition, "<>").unwrap();
        let excess = value_at(left, t) - value_at(right.trim_start_matches('='), t);
        let holds = if excess == 0.0 {
            right.starts_with('=')
        } else {
            (excess > 0.0) == (relation == '>')
        };
        return value_at(if holds { then } else { otherwise }, t);
    }
    if let Some((left, operator, right)) = split(formula, "+-").or_else(|| split(formula, "*/")) {
        let left = if left.is_empty() { 0.0 } else { value_at(left, t) };
        let right = value_at(right, t);
        return match operator {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            _ => left / right,
        };
    }
    match formula.strip_suffix(')').and_then(|call| call.split_once('(')) {
        None if formula == "t" => t,
        Some(("", inner)) => value_at(inner, t),
        Some(("exp", inner)) => value_at(inner, t).exp(),
        Some(("sin", inner)) => value_at(inner, t).sin(),
        Some(("cos", inner)) => value_at(inner, t).cos(),
        Some(("max", inner)) => {
            let (left, _, right) = split(inner, ",").unwrap();
            value_at(left, t).max(value_at(right, t))
        }
        _ => panic!("the formula {formula} is not understood"),
    }
}

/// Splits at the last of the operators that is outside all parentheses and is no exponent's sign.
fn split<'a>(formula: &'a str, operators: &str) -> Option<(&'a str, char, &'a str)> {
    let mut depth = 0;
    formula.char_indices().rev().find_map(|(at, character)| {
        depth += i32::from(character == ')') - i32::from(character == '(');
        let splits = depth == 0 && operators.contains(character) && !formula[..at].ends_with('e');
        splits.then(|| (&formula[..at], character, &formula[at + 1..]))
    })
}

#[test]
fn a_curve_must_be_near_and_long_enough() {
    let responses = serde_json::json!({"times": [0, 2], "free": [[0], [1.5]], "error": 1e-9});
    let holds = |formula: &str, until: f64| {
        let curve =
            serde_json::json!({"of": ["free"], "column": 0, "formula": formula, "until": until});
        verify(&responses, &curve).is_ok()
    };
    assert!(holds("3e-1*max(t-1, 0)*(4+exp(-t+2))/cos(sin(0))", 2.0));
    assert!(holds("1.5 if t > 0 else 0", 2.0) && holds("0 if t <= 0 else 1.5", 2.0));
    assert!(!holds("1.5 if t >= 0 else 0", 2.0));
    assert!(!holds("0.7501*t", 2.0) && !holds("0.75*t", 3.0));
}
