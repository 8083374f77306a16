//! A script's definitions: the system, its history, the input, and the report's values to compare with.

mod continuous;
mod kinds;

use delaylab::algebra::{Matrix, Rational, to_f64};
use delaylab::system::Bounds;

use super::formula::Translator;
use super::syntax::{Syntax, fill};
use crate::expression::{Expression, Scope, parse};
use crate::problem::{Entry, Grid, Matrices, System};
use crate::report::{Cause, Number, Table};
use crate::{Checked, Code, InputError, Model, Problem, Report, check, parameter_scope};

/// The horizon of a problem that has none: in steps, or in units of the delay.
const DEFAULT_STEPS: usize = 20;

pub(super) fn write(
    syntax: &Syntax,
    problem: &Problem,
    report: &Report,
) -> Result<String, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let mut script = Script {
        syntax,
        translator: Translator::new(syntax, &checked.parameters),
        scope: parameter_scope(problem),
        checked: &checked,
        report,
        text: String::new(),
        overflows: false,
    };
    script.heading(problem);
    match (&problem.system, &checked.model) {
        (System::Discrete(system), Model::Discrete(model)) => script.discrete(system, model),
        (System::Continuous(system), Model::Continuous(model)) => {
            script.continuous(&system.matrices, &problem.initial, model)
        }
        (System::Interval(family), _) => script.interval(family),
        (System::Impulse(system), Model::Impulse(model)) => script.impulse(system, model),
        (_, Model::Transfer(matrix)) => script.transfer(matrix),
        _ => script.delayed_transfer()?,
    }
    if script.overflows {
        return Err(Code::TooLarge.whole(
            "an entry is too large for floating point, which the script would use; rescale the system",
        ));
    }
    Ok(script.text + syntax.programs.epilogue)
}

struct Script<'a> {
    syntax: &'a Syntax,
    translator: Translator<'a>,
    scope: Scope,
    checked: &'a Checked,
    report: &'a Report,
    text: String,
    /// Whether an entry of the problem is beyond the range of floats.
    overflows: bool,
}

impl Script<'_> {
    fn heading(&mut self, problem: &Problem) {
        // Two fixed lines come first, because Python reads an encoding from a comment there.
        self.text = self.syntax.comments("Written by Delay Lab. It rebuilds the system and simulates it in floating point,\nso an unstable or badly conditioned one drifts from the exact trajectory.");
        for text in [&problem.title, &problem.notes, &problem.source]
            .into_iter()
            .filter(|text| !text.is_empty())
        {
            self.text += &self.syntax.comments(&format!("\n{text}"));
        }
        for (symbol, names) in [
            ("x", &problem.names.states),
            ("u", &problem.names.inputs),
            ("y", &problem.names.outputs),
        ] {
            for (name, i) in names.iter().zip(1..).filter(|(name, _)| !name.is_empty()) {
                self.text += &self.syntax.comments(&format!("{symbol}{i}: {name}"));
            }
        }
        self.text += self.syntax.programs.prologue;
        for (name, value) in &self.checked.parameters {
            let value = self.value(value);
            let identifier = self.translator.identifier(name).to_owned();
            self.define(&identifier, if identifier.starts_with("p_") { "" } else { name }, &value);
        }
    }

    fn define(&mut self, name: &str, comment: &str, value: &str) {
        if !comment.is_empty() {
            self.text += &format!("\n{}", self.syntax.comments(comment));
        }
        self.text += &format!("{name} = {value}{}\n", self.syntax.statement_end);
    }

    fn value(&mut self, value: &Rational) -> String {
        self.overflows |= !to_f64(value).is_finite();
        self.syntax.number(&Number::from(value))
    }

    fn values(&mut self, rows: &[Vec<Rational>]) -> String {
        let rows: Vec<Vec<String>> =
            rows.iter().map(|row| row.iter().map(|v| self.value(v)).collect()).collect();
        self.syntax.matrix(&rows)
    }

    fn table(&self, table: &Table) -> String {
        let row = |row: &Vec<Number>| row.iter().map(|number| self.syntax.number(number)).collect();
        if table.is_empty() {
            self.syntax.zeros(0, 0)
        } else {
            self.syntax.matrix(&table.iter().map(row).collect::<Vec<_>>())
        }
    }

    fn entry(&mut self, entry: &Entry) -> String {
        let parameters = &self.checked.parameters;
        parse(&entry.0, &|name| parameters.contains_key(name))
            .map_or(String::new(), |it| self.expression(&it))
    }

    fn expression(&mut self, expression: &Expression) -> String {
        let code = self.translator.code(expression).unwrap_or_default();
        let Ok(constant) = self.scope.value(expression) else { return code };
        // Floats can overflow on the way to a value, or land on the wrong side of a jump or of zero.
        let is_fragile =
            [self.syntax.infinity, ">=", "mod(", "%"].iter().any(|part| code.contains(part))
                || (constant.value.is_zero() && code.contains('('));
        if is_fragile || code.is_empty() || !to_f64(&constant.value).is_finite() {
            self.value(&constant.value)
        } else {
            code
        }
    }

    fn grid(&mut self, grid: &Grid) -> String {
        let rows: Vec<Vec<String>> =
            grid.iter().map(|row| row.iter().map(|e| self.entry(e)).collect()).collect();
        self.syntax.matrix(&rows)
    }

    fn grids(&mut self, grids: &[Grid]) -> String {
        let items: Vec<String> = grids.iter().map(|grid| self.grid(grid)).collect();
        self.syntax.list(&items)
    }

    /// Defines A, B, C and D, each in the given form.
    fn matrices(&mut self, matrices: &Matrices, form: &str) {
        let (states, inputs) = (matrices.a[0].len(), matrices.b.first().map_or(1, |b| b[0].len()));
        let outputs = matrices.c.as_ref().map_or(states, Vec::len);
        let a = self.grids(&matrices.a);
        let (b, b_comment) = match matrices.b.is_empty() {
            true => (self.syntax.list(&[self.syntax.zeros(states, 1)]), "The system has no input"),
            false => (self.grids(&matrices.b), "B_0 ... B_g"),
        };
        let c = matrices.c.as_ref().map(|c| self.grid(c));
        let c = c.unwrap_or_else(|| self.values(&Matrix::identity(states).to_rows()));
        let d = matrices
            .d
            .as_ref()
            .filter(|_| self.checked.has_inputs)
            .map_or(self.syntax.zeros(outputs, inputs), |d| self.grid(d));
        for (name, comment, value) in
            [("A", "A_0 ... A_h", a), ("B", b_comment, b), ("C", "y = C x + D u", c), ("D", "", d)]
        {
            self.define(name, comment, &fill(form, &value));
        }
    }

    /// Defines `count` vectors of a history; those that are not given are filled with `missing`.
    fn past(
        &mut self,
        name: &str,
        given: &[Vec<Rational>],
        (count, width): (usize, usize),
        missing: u8,
    ) {
        let mut rows = given.to_vec();
        rows.resize(count, vec![missing.into(); width]);
        let value = if count == 0 { self.syntax.zeros(0, width) } else { self.values(&rows) };
        let comment =
            if name == "x_past" { "x(0), x(-1), ... in rows" } else { "u(-1), u(-2), ... in rows" };
        self.define(name, comment, &value);
    }

    /// The history of a free response, which is 1 throughout in place of rest.
    fn past_of_free_response(&mut self, shape: (usize, usize)) {
        let given = &self.checked.history.states;
        let is_rest = given.iter().flatten().all(Rational::is_zero);
        self.past("x_past", if is_rest { &[] } else { given }, shape, is_rest.into());
    }

    fn steps(&self) -> usize {
        self.checked.goal.as_ref().map_or(DEFAULT_STEPS, |goal| goal.steps)
    }

    /// Defines the input, its weight, and the reported states or outputs.
    fn input(&mut self, inputs: usize, has_state: bool) {
        let motion = self.report.motion();
        let (meaning, input) = match &motion {
            Some(motion) if motion.cause == Cause::History => {
                (motion.cause.caption(), self.syntax.zeros(motion.outputs.len(), inputs))
            }
            Some(motion) => (motion.cause.caption(), self.table(motion.inputs)),
            None => {
                let impulse =
                    Matrix::from_fn(self.steps(), inputs, |k, j| u8::from(k + j == 0).into());
                ("An impulse in the first input", self.values(&impulse.to_rows()))
            }
        };
        self.define("u", &format!("{meaning}: u(0) ... u(N-1) in rows"), &input);
        self.weight_and_bounds(inputs);
        let reported = motion.map(|motion| if has_state { motion.states } else { motion.outputs });
        self.reported(
            if has_state { "states" } else { "outputs" },
            reported.unwrap_or(&Vec::new()),
        );
    }

    fn weight_and_bounds(&mut self, inputs: usize) {
        let weight = self
            .checked
            .goal
            .as_ref()
            .map_or(Matrix::identity(inputs), |goal| goal.weight.matrix().clone());
        let weight = self.values(&weight.to_rows());
        self.define("Q", "The weight of the energy", &weight);
        self.bounds(inputs);
    }

    /// Defines the bounds of each input, if there are any.
    fn bounds(&mut self, inputs: usize) {
        let bounds = self.checked.goal.as_ref().map(|goal| &goal.bounds);
        let Some(bounds) = bounds.filter(|bounds| !bounds.is_free()) else { return };
        let syntax = self.syntax;
        let row = |bound: fn(&Bounds) -> Option<&Rational>, sign: &str| {
            let entry = |i| match bound(bounds.of_input(i)) {
                Some(value) => syntax.number(&value.into()),
                None => format!("{sign}{}", syntax.infinity),
            };
            syntax.matrix(&[(0..inputs).map(entry).collect()])
        };
        self.define("u_min", "The bounds of each input", &row(Bounds::min, "-"));
        self.define("u_max", "", &row(Bounds::max, ""));
    }

    fn reported(&mut self, what: &str, values: &Table) {
        self.define("reported", &format!("Delay Lab's {what}, in rows"), &self.table(values));
    }
}
