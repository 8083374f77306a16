//! What a script's language must supply, and values written in it.

use super::is_unprintable;
use crate::expression::{Expression, Join, Node, Sign, TIME, shortest_decimal};
use crate::report::Number;

/// A language. In a form, the last `@` stands for the content.
pub(super) struct Syntax {
    pub comment: &'static str,
    pub statement_end: &'static str,
    pub power: &'static str,
    pub infinity: &'static str,
    pub row: &'static str,
    pub row_separator: &'static str,
    pub matrix: &'static str,
    /// A matrix of zeros, from its rows and columns.
    pub zeros: &'static str,
    pub list: &'static str,
    pub function_of_time: &'static str,
    pub programs: Programs,
}

/// The fixed parts of a script. In `discrete`, `«k»` stands for the argument of a matrix that varies.
pub(super) struct Programs {
    pub prologue: &'static str,
    pub discrete: &'static str,
    pub transfer: &'static str,
    pub impulse: &'static str,
    /// Follows `transfer` and `impulse`.
    pub convolution: &'static str,
    /// Follows `discrete` and `convolution`.
    pub energy: &'static str,
    pub continuous: &'static str,
    pub interval: &'static str,
    /// Compares `computed` with `reported`, and plots it against `time`.
    pub epilogue: &'static str,
}

pub(super) fn fill(form: &str, content: &str) -> String {
    form.rsplit_once('@').map_or(String::new(), |(before, after)| [before, content, after].concat())
}

impl Syntax {
    /// Any text as comment lines.
    pub fn comments(&self, text: &str) -> String {
        let lines = text.lines().map(|line| line.replace(is_unprintable, " "));
        lines.map(|line| format!("{} {line}", self.comment).trim_end().to_owned() + "\n").collect()
    }

    pub fn matrix(&self, rows: &[Vec<String>]) -> String {
        let rows: Vec<String> = rows.iter().map(|row| fill(self.row, &row.join(", "))).collect();
        match &rows[..] {
            [row] => fill(self.matrix, row),
            _ => fill(self.matrix, &format!("\n    {}\n", rows.join(self.row_separator))),
        }
    }

    pub fn zeros(&self, rows: usize, columns: usize) -> String {
        fill(self.zeros, &format!("{rows}, {columns}"))
    }

    pub fn list(&self, items: &[String]) -> String {
        fill(self.list, &items.join(", "))
    }

    /// A short fraction as it is, and anything else as a float.
    pub fn number(&self, number: &Number) -> String {
        match (number, number.to_f64()) {
            (Number::Exact(text), _) if text.len() <= 15 && !text.contains('e') => text.clone(),
            (_, float) if float.is_finite() => shortest_decimal(float),
            (_, float) => format!("{}{}", if float < 0.0 { "-" } else { "" }, self.infinity),
        }
    }

    /// A formula without spaces, which would split it in MATLAB's brackets.
    pub fn formula(&self, expression: &Expression) -> String {
        let part = |part: &Expression| self.formula(part);
        let enclosed = |inner: &Expression| match &inner.node {
            Node::Negation(_) | Node::Power(..) => format!("({})", part(inner)),
            _ => part(inner),
        };
        match &expression.node {
            Node::Number { value, text } => match text.parse::<f64>() {
                Ok(float) => self.number(&Number::Approximate(float)),
                Err(_) => format!("({})", self.number(&value.into())),
            },
            Node::Name(name) if name == TIME => name.clone(),
            Node::Name(name) => identifier(name),
            Node::Group(inner) => format!("({})", part(inner)),
            Node::Negation(inner) => format!("-{}", part(inner)),
            Node::Sum(terms) => {
                let rest = terms[1..].iter().map(|(sign, term)| {
                    format!("{}{}", if *sign == Sign::Plus { '+' } else { '-' }, self.operand(term))
                });
                part(&terms[0].1) + &rest.collect::<String>()
            }
            Node::Product(factors) => {
                let rest = factors[1..].iter().map(|(join, factor)| {
                    format!(
                        "{}{}",
                        if *join == Join::Over { '/' } else { '*' },
                        self.operand(factor)
                    )
                });
                part(&factors[0].1) + &rest.collect::<String>()
            }
            // MATLAB's powers associate to the left.
            Node::Power(base, exponent) => {
                format!("{}{}{}", part(base), self.power, enclosed(exponent))
            }
            // What cannot be written must not pass for a number.
            _ => "NaN".to_owned(),
        }
    }

    /// Octave would take `a--b` for a decrement.
    fn operand(&self, expression: &Expression) -> String {
        let code = self.formula(expression);
        if code.starts_with('-') { format!("({code})") } else { code }
    }
}

/// A parameter's name in code: in ASCII, and apart from keywords and the script's own variables.
pub(super) fn identifier(name: &str) -> String {
    if name.is_ascii() {
        return format!("p_{name}");
    }
    let spelt = name.chars().map(|c| format!("_{:x}", u32::from(c)));
    "p_".to_owned() + &spelt.collect::<String>()
}
