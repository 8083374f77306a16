//! What a script's language must supply, and values written in it.

use crate::characters::is_unprintable;
use crate::expression::shortest_decimal;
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
    /// The same in continuous time.
    pub function_of_t: &'static str,
    /// Of a table whose first row is the value at −`first`·τ, the row that holds at a time t < 0.
    pub past_row: fn(table: &str, first: usize) -> String,
    /// What comes before the name of a constant or an elementary function.
    pub library: &'static str,
    /// The remainder with the sign of the divisor.
    pub modulo: fn(&str, &str) -> String,
    /// The unit step.
    pub step: &'static str,
    /// The item of a list that belongs to the time k. The others may be undefined at that time.
    pub cycle: fn(&[String]) -> String,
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
    pub continuous: Simulation,
    /// For a T in s.
    pub delayed_transfer: Simulation,
    pub interval: &'static str,
    /// Compares `computed` with `reported`, and plots it against `time`.
    pub epilogue: &'static str,
}

/// A simulation in continuous time, in the order of its parts. `steering` and `landing` come only with an input.
pub(super) struct Simulation {
    /// Sets up the responses.
    pub responses: &'static str,
    /// Adds the motion under the input to them.
    pub steering: &'static str,
    pub integration: &'static str,
    /// Prints where that motion ends.
    pub landing: &'static str,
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
}
