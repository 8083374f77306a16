//! The chosen poles of the closed loop, which may be complex.

use dashu_base::Abs;
use delaylab::algebra::Rational;
use delaylab::feedback::Pole;

use super::cells::{Cells, every};
use crate::problem::Entry;
use crate::{Code, Place, Problem, limits};

const KEY: &str = "feedback.poles";

/// Each real pole, and one of each conjugate pair. A complex pole brings its conjugate, whether or not that is listed.
pub(super) fn chosen(cells: &mut Cells, problem: &Problem) -> Option<Vec<Pole>> {
    let entries = problem.feedback.as_ref()?.poles.iter();
    let texts: Vec<&str> = entries.flat_map(|entry| items(&entry.0)).collect();
    if texts.len() > limits::STACKED_STATES {
        let cause = format!("has more poles than the limit of {}", limits::STACKED_STATES);
        return cells.refuse(Code::TooLarge.at_key(KEY, cause));
    }
    let listed = every(&texts, |at, text| {
        let (re, im) = parts(text, &|name| cells.parameters.contains_key(name));
        let mut value =
            |text: &str| cells.entry(&Entry::from(text), None, &|| Place::entry(KEY, at));
        Some((Pole { re: value(re)?, im: value(&im)? }, text.contains('±')))
    })?;
    let (mut poles, mut awaited) = (Vec::new(), Vec::new());
    for (pole, is_pair) in listed {
        if let Some(at) = awaited.iter().position(|it| *it == pole && !is_pair) {
            awaited.swap_remove(at);
            continue;
        }
        if !is_pair && pole.im != Rational::ZERO {
            awaited.push(Pole { re: pole.re.clone(), im: -&pole.im });
        }
        poles.push(Pole { im: pole.im.abs(), ..pole });
    }
    Some(poles).filter(|poles| !poles.is_empty())
}

/// The characters outside all parentheses, each with its position.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    text.char_indices().filter(move |(_, character)| {
        depth += i32::from(*character == '(') - i32::from(*character == ')');
        depth == 0
    })
}

/// The poles in one entry. A lone comma between digits is a decimal one, unless the entry has a decimal point.
fn items(text: &str) -> Vec<&str> {
    let is_digit = |character: char| character.is_ascii_digit();
    let is_decimal = |at: usize| {
        text[..at].ends_with(is_digit)
            && text[at + 1..].starts_with(is_digit)
            && !text.contains(['.', '/'])
            && (text.matches(',').count() == 1 || text.contains([';', 'i', 'j']))
    };
    let parts = |&(at, character): &(usize, char)| {
        character == ';' || (character == ',' && !is_decimal(at))
    };
    let mut start = 0;
    let ends = outermost(text).filter(parts).map(|(at, _)| at).chain([text.len()]);
    let items = ends.map(|end| text[std::mem::replace(&mut start, end + 1)..end].trim());
    items.filter(|item| !item.is_empty()).collect()
}

/// The texts of a and b in `a + bi`, `a − bi`, `a ± bi`, `bi` or `a`. The unit may be j, unless a parameter has that name.
fn parts<'a>(text: &'a str, is_parameter: &dyn Fn(&str) -> bool) -> (&'a str, String) {
    let without_unit = ["i", "j"]
        .into_iter()
        .filter(|unit| !is_parameter(unit))
        .find_map(|unit| text.strip_suffix(unit));
    let name_start = text.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len();
    let name = text[name_start..].trim_start_matches(|it: char| it.is_ascii_digit());
    let Some(sum) = without_unit.filter(|_| name != "pi" && !is_parameter(name)) else {
        return (text, "0".to_owned());
    };
    let joins_terms = |&(at, character): &(usize, char)| {
        let before = sum[..at].trim_end();
        let is_exponent = before
            .strip_suffix(['e', 'E'])
            .is_some_and(|it| it.ends_with(|it: char| it.is_ascii_digit()));
        "+-−±".contains(character) && !before.ends_with(['*', '/', '^']) && !is_exponent
    };
    let (re, im) = sum.split_at(outermost(sum).filter(joins_terms).last().map_or(0, |(at, _)| at));
    let im = im.trim_start_matches(['+', '±']).trim().trim_end_matches(['*', '·']);
    let im = if matches!(im, "" | "-" | "−") { format!("{im}1") } else { im.to_owned() };
    (if re.trim().is_empty() { "0" } else { re }, im)
}

#[cfg(test)]
mod tests {
    use crate::{Problem, check};

    fn read(poles: &str) -> Result<String, String> {
        let system = r#"{"kind": "discrete", "A": [[[1]]], "B": [[[1]]]}"#;
        let file = format!(
            r#"{{"parameters": {{"phi": 3}}, "system": {system}, "feedback": {{"poles": [{poles}]}}}}"#
        );
        let problem = Problem::from_json(&file).unwrap();
        assert_eq!(Problem::from_json(&problem.to_json()).unwrap(), problem);
        let poles =
            check(&problem).map_err(|errors| errors[0].to_string())?.poles.unwrap_or_default();
        Ok(poles.iter().map(|pole| format!("({} {})", pole.re, pole.im)).collect())
    }

    #[test]
    fn poles_are_read_as_people_write_them() {
        for (typed, meant) in [
            (r#"0.5, "-1/3", "", "phi", "2phi""#, "(1/2 0)(-1/3 0)(3 0)(6 0)"),
            (r#""0.5+0.2i", "0.5 - 0.2i""#, "(1/2 1/5)"),
            (r#""-1 ± 2j", "-1±2j", "-1-i""#, "(-1 2)(-1 2)(-1 1)"),
            (r#""i", "-i", "±3*i", "1e-1-2e-1i", "(1-2)+(phi-1)i""#, "(0 1)(0 3)(1/10 1/5)(-1 2)"),
            (
                r#""-1,-2", "0.1,0.2", "0,5", "0,0,1""#,
                "(-1 0)(-2 0)(1/10 0)(1/5 0)(1/2 0)(0 0)(0 0)(1 0)",
            ),
        ] {
            assert_eq!(read(typed).as_deref(), Ok(meant));
        }
        assert!(read(r#"1, "x+2i""#).unwrap_err().starts_with("feedback.poles, entry 2: "));
    }
}
