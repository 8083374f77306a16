//! A script's definitions: the system, its history, the input, and the report's values to compare with.

use delaylab::algebra::{Matrix, Polynomial, Rational, to_f64};
use delaylab::system::TransferMatrix;

use super::syntax::{Syntax, fill, identifier};
use super::{Aim, motion};
use crate::expression::{TIME, parse};
use crate::problem::{Discrete, Entry, Grid, Impulse, Interval, Matrices, System};
use crate::report::{Number, Table};
use crate::{Checked, InputError, Model, Problem, Report, check};

/// The horizon of a problem that has none: in steps, or in units of the delay.
const DEFAULT_STEPS: usize = 20;

pub(super) fn write(
    syntax: &Syntax,
    problem: &Problem,
    report: &Report,
) -> Result<String, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let mut script =
        Script { syntax, checked: &checked, report, text: String::new(), overflows: false };
    script.heading(problem);
    match (&problem.system, &checked.model) {
        (System::Discrete(system), Model::Discrete(model)) => script.discrete(system, model),
        (System::Continuous(system), Model::Continuous(model)) => {
            script.continuous(&system.matrices, model)
        }
        (System::Interval(family), _) => script.interval(family),
        (System::Impulse(system), Model::Impulse(model)) => script.impulse(system, model),
        (_, Model::Transfer(matrix)) => script.transfer(matrix),
        // T(s, w) can be simulated only through a realization.
        _ => {
            let Some(system) = report.realization.as_ref().and_then(|found| found.system.clone())
            else {
                return Err(InputError::at(
                    "system.T",
                    "no realization was found, so there is no system to simulate",
                ));
            };
            let realized = Problem { system, goal: None, realize: None, ..problem.clone() };
            return write(syntax, &realized, &Report::default());
        }
    }
    if script.overflows {
        return Err(InputError::whole(
            "an entry is too large for floating point, which the script would use; rescale the system",
        ));
    }
    Ok(script.text + syntax.programs.epilogue)
}

struct Script<'a> {
    syntax: &'a Syntax,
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
            self.define(&identifier(name), if name.is_ascii() { "" } else { name }, &value);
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
        let Ok(expression) = parse(&entry.0, &|name| parameters.contains_key(name)) else {
            return String::new();
        };
        let code = self.syntax.formula(&expression);
        match expression.value(parameters) {
            Ok(value) if code.contains(self.syntax.infinity) || !to_f64(&value).is_finite() => {
                self.value(&value)
            }
            _ => code,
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
        let (states, inputs) = (matrices.a[0].len(), matrices.b[0][0].len());
        let outputs = matrices.c.as_ref().map_or(states, Vec::len);
        let (a, b) = (self.grids(&matrices.a), self.grids(&matrices.b));
        let c = matrices.c.as_ref().map(|c| self.grid(c));
        let c = c.unwrap_or_else(|| self.values(&Matrix::identity(states).to_rows()));
        let d = matrices.d.as_ref().map_or(self.syntax.zeros(outputs, inputs), |d| self.grid(d));
        for (name, comment, value) in [
            ("A", "A_0 ... A_h", a),
            ("B", "B_0 ... B_g", b),
            ("C", "y = C x + D u", c),
            ("D", "", d),
        ] {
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
        let motion = motion(self.report);
        let (meaning, input) = match &motion {
            Some(motion) if motion.aim == Aim::Free => {
                ("No input", self.syntax.zeros(self.steps(), inputs))
            }
            Some(motion) if motion.aim == Aim::Target => {
                ("The input of least energy", self.table(motion.inputs))
            }
            Some(motion) => (
                "The target cannot be reached. The input to the nearest point",
                self.table(motion.inputs),
            ),
            None => {
                let impulse =
                    Matrix::from_fn(self.steps(), inputs, |k, j| u8::from(k + j == 0).into());
                ("An impulse in the first input", self.values(&impulse.to_rows()))
            }
        };
        self.define("u", &format!("{meaning}: u(0) ... u(N-1) in rows"), &input);
        let weight = self
            .checked
            .goal
            .as_ref()
            .map_or(Matrix::identity(inputs), |goal| goal.weight.matrix().clone());
        let weight = self.values(&weight.to_rows());
        self.define("Q", "The weight of the energy", &weight);
        let reported = motion.map(|motion| if has_state { motion.states } else { motion.outputs });
        self.reported(
            if has_state { "states" } else { "outputs" },
            reported.unwrap_or(&Vec::new()),
        );
    }

    fn reported(&mut self, what: &str, values: &Table) {
        self.define("reported", &format!("Delay Lab's {what}, in rows"), &self.table(values));
    }

    fn discrete(&mut self, system: &Discrete, model: &delaylab::system::DiscreteSystem) {
        let (sizes, varies) = (model.sizes(), model.is_time_varying());
        self.matrices(&system.matrices, if varies { self.syntax.function_of_time } else { "@" });
        let order = system.order.as_ref().map_or("0".to_owned(), |order| self.entry(order));
        self.define("order", "The order of the Grunwald-Letnikov difference; 0 for none", &order);
        self.define("start", "The first k", &model.start().to_string());
        self.past(
            "x_past",
            &self.checked.history.states,
            (sizes.state_delays + 1, sizes.states),
            0,
        );
        self.past("u_past", &self.checked.history.inputs, (sizes.input_delays, sizes.inputs), 0);
        self.input(sizes.inputs, true);
        let argument = if varies { format!("({TIME})") } else { String::new() };
        self.text += &self.syntax.programs.discrete.replace("«k»", &argument);
        self.text += self.syntax.programs.energy;
    }

    fn continuous(&mut self, matrices: &Matrices, model: &delaylab::system::ContinuousSystem) {
        let (sizes, responses) = (model.matrices().sizes(), self.report.responses.as_ref());
        self.matrices(matrices, "@");
        let delay = self.value(model.delay());
        self.define("tau", "The unit of delay", &delay);
        self.past_of_free_response((sizes.state_delays + 1, sizes.states));
        let times = responses.map(|responses| &responses.times[..]).filter(|times| times.len() > 1);
        let duration = times
            .and_then(<[f64]>::last)
            .map_or(format!("{DEFAULT_STEPS} * tau"), |&last| super::decimal(last));
        self.define("duration", "The responses are sampled evenly from 0 to this time", &duration);
        self.define("samples", "", &times.map_or(201, <[f64]>::len).to_string());
        let mut reported = responses.map_or(Vec::new(), |responses| responses.free.states.clone());
        for step in responses.iter().flat_map(|responses| &responses.step) {
            reported
                .iter_mut()
                .zip(&step.states)
                .for_each(|(row, more)| row.extend_from_slice(more));
        }
        self.reported(
            "states in the free response, and beside them in each step response",
            &reported,
        );
        self.text += self.syntax.programs.continuous;
    }

    fn interval(&mut self, family: &Interval) {
        let (lower, upper) = (self.grids(&family.lower), self.grids(&family.upper));
        self.define("A_lower", "The bounds on A_0 ... A_h", &lower);
        self.define("A_upper", "", &upper);
        self.past_of_free_response((family.lower.len(), family.lower[0].len()));
        let envelope =
            self.report.stability.as_ref().and_then(|stability| stability.envelope.as_ref());
        let sides = envelope.iter().flat_map(|envelope| envelope.lower.iter().zip(&envelope.upper));
        let reported: Table = sides.map(|(lower, upper)| [&lower[..], upper].concat()).collect();
        self.define(
            "steps",
            "N",
            &reported.len().checked_sub(1).unwrap_or(self.steps()).to_string(),
        );
        self.reported(
            "lower bounds on the free response, and beside them the upper ones",
            &reported,
        );
        self.text += self.syntax.programs.interval;
    }

    fn impulse(&mut self, system: &Impulse, model: &delaylab::system::ImpulseMatrix) {
        let first: Vec<String> =
            model.first().iter().map(|term| self.values(&term.to_rows())).collect();
        self.define("first", "g(0), g(1), ...", &self.syntax.list(&first));
        let (outputs, inputs) = model.shape();
        let later =
            system.then.as_ref().map_or(self.syntax.zeros(outputs, inputs), |then| self.grid(then));
        self.define("later", "g(k) for later k", &fill(self.syntax.function_of_time, &later));
        self.convolve(inputs, self.syntax.programs.impulse);
    }

    fn transfer(&mut self, matrix: &TransferMatrix) {
        let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
        for function in matrix.entries() {
            let length = function.denominator().coefficients().len();
            let mut padded = |polynomial: &Polynomial| {
                let mut coefficients = polynomial.coefficients().to_vec();
                coefficients.resize(length, Rational::ZERO);
                coefficients.reverse();
                self.values(&[coefficients])
            };
            numerators.push(padded(function.numerator()));
            denominators.push(padded(function.denominator()));
        }
        self.define(
            "numerators",
            "T(z) row by row, highest power first",
            &self.syntax.list(&numerators),
        );
        self.define("denominators", "", &self.syntax.list(&denominators));
        self.convolve(matrix.columns(), self.syntax.programs.transfer);
    }

    fn convolve(&mut self, inputs: usize, impulse_response: &str) {
        self.input(inputs, false);
        self.text.extend([
            impulse_response,
            self.syntax.programs.convolution,
            self.syntax.programs.energy,
        ]);
    }
}
