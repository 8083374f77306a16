//! What a continuous system and a T in s define.

use std::collections::BTreeSet;

use delaylab::algebra::{Bivariate, Rational};
use delaylab::system::{ContinuousSystem, Sizes};

use super::{DEFAULT_STEPS, Script};
use crate::export::syntax::{Simulation, fill};
use crate::expression::{CONTINUOUS_TIME, parse, shortest_decimal};
use crate::problem::{Entry, Initial, Matrices};
use crate::report::{Motion, Number, Table};
use crate::{Code, InputError};

/// The number of samples where the report has none.
const DEFAULT_SAMPLES: usize = 201;

impl Script<'_> {
    pub(super) fn continuous(
        &mut self,
        matrices: &Matrices,
        initial: &Initial,
        model: &ContinuousSystem,
    ) {
        let (sizes, responses) = (model.matrices().sizes(), self.report.responses.as_ref());
        self.matrices(matrices, "@");
        self.clock(model.delay(), sizes.state_delays + sizes.input_delays > 0);
        self.history(initial, sizes);
        let all = responses.iter().flat_map(|it| [&it.free].into_iter().chain(&it.step));
        // The input of no effect that stands in for none leaves the system at rest.
        let at_rest = responses
            .filter(|_| !self.checked.has_inputs)
            .map(|it| vec![vec![Number::default(); sizes.states]; it.free.states.len()]);
        self.reported(
            "states in the free response, and beside them in each step response",
            &side_by_side(all.map(|response| &response.states).chain(&at_rest)),
        );
        if let Some(motion) = self.report.motion().filter(Motion::is_driven_in_time) {
            let has_history = u8::from(self.checked.has_history()).to_string();
            self.define(
                "has_history",
                "1 if u acts after the history above, 0 if it acts from rest",
                &has_history,
            );
            self.define(
                "steered",
                "Delay Lab's states under u, in rows",
                &self.table(motion.states),
            );
        }
        self.simulate(&self.syntax.programs.continuous, sizes.inputs);
    }

    /// Defines the own input or the one that steers, if there is one, and adds the simulation.
    fn simulate(&mut self, simulation: &Simulation, inputs: usize) {
        let Some(motion) = self.report.motion().filter(Motion::is_driven_in_time) else {
            self.define("finish", "The end of the simulation", "duration");
            return self.text.extend([simulation.responses, simulation.integration]);
        };
        let times: Vec<String> = motion.times.iter().copied().map(shortest_decimal).collect();
        let finish = format!("max(duration, {})", times.last().map_or("0", String::as_str));
        let comment = format!(
            "{}, in rows, at these times. A jump is two rows at one time",
            motion.cause.caption()
        );
        self.define("u_times", &comment, &self.syntax.matrix(&[times]));
        self.define("u", "", &self.table(motion.inputs));
        self.weight_and_bounds(inputs);
        self.define("finish", "The end of the simulation", &finish);
        self.text.extend([
            simulation.responses,
            simulation.steering,
            simulation.integration,
            simulation.landing,
        ]);
    }

    /// Defines x(0), and the states and inputs before 0 as functions of t. Without a history the states are 1.
    fn history(&mut self, initial: &Initial, sizes: Sizes) {
        let (history, missing) = (&self.checked.history, u8::from(!self.checked.has_history()));
        let states = if missing == 1 { &[][..] } else { &history.states };
        let start = states.first().cloned().unwrap_or_else(|| vec![missing.into(); sizes.states]);
        let start = self.values(&[start]);
        self.define("x_start", "x(0)", &start);
        let sides = [
            ("x", &initial.x_of_t, states, (sizes.state_delays, sizes.states), 0, missing),
            ("u", &initial.u_of_t, &history.inputs, (sizes.input_delays, sizes.inputs), 1, 0),
        ];
        for (symbol, formulas, rows, (delays, width), first, missing) in sides {
            let row = match formulas {
                _ if delays == 0 => continue,
                Some(formulas) => {
                    let row = formulas.iter().map(|formula| self.formula_in_t(formula)).collect();
                    self.syntax.matrix(&[row])
                }
                None => {
                    let table = format!("{symbol}_past");
                    self.past(&table, rows, (delays + 1 - first, width), missing);
                    (self.syntax.past_row)(&table, first)
                }
            };
            let function = fill(self.syntax.function_of_t, &row);
            self.define(&format!("{symbol}_before"), &format!("{symbol}(t) for t < 0"), &function);
        }
    }

    fn formula_in_t(&mut self, entry: &Entry) -> String {
        let is_name =
            |name: &str| name == CONTINUOUS_TIME || self.checked.parameters.contains_key(name);
        parse(&entry.0, &is_name).map_or(String::new(), |formula| self.expression(&formula))
    }

    pub(super) fn delayed_transfer(&mut self) -> Result<(), InputError> {
        let refusal = |cause: &str| Code::NothingToExport.at_key("system.T", cause);
        let t = self.checked.transfer_in_s().ok_or_else(|| refusal("has no script"))?;
        let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
        for entry in t.entries().transposed().entries() {
            let degree = entry.denominator().degrees().0;
            if entry.denominator().coefficient(degree).at(&Rational::ZERO).is_zero() {
                return Err(refusal(
                    "the highest power of s in a denominator occurs only with a delay, so there is no response to simulate",
                ));
            }
            numerators.push(self.by_lag(entry.numerator(), degree));
            denominators.push(self.by_lag(entry.denominator(), degree));
        }
        self.define(
            "numerators",
            "T(s, w) with w = exp(-tau s), column by column. In each table the first row holds\npowers of w, and below each stands its polynomial in s, highest power first",
            &self.syntax.list(&numerators),
        );
        self.define("denominators", "", &self.syntax.list(&denominators));
        self.define("outputs", "", &t.entries().rows().to_string());
        self.clock(t.delay(), t.has_delays());
        let steps = self.report.responses.iter().flat_map(|responses| &responses.step);
        self.reported(
            "outputs in the response to a step in each input",
            &side_by_side(steps.map(|step| &step.outputs)),
        );
        if let Some(motion) = self.report.motion().filter(Motion::is_driven_in_time) {
            self.define(
                "steered",
                "Delay Lab's outputs under u, in rows",
                &self.table(motion.outputs),
            );
        }
        self.simulate(&self.syntax.programs.delayed_transfer, t.entries().columns());
        Ok(())
    }

    /// A column for w⁰ and for each other power of w that occurs: the power, and the coefficients from s^degree down.
    fn by_lag(&mut self, polynomial: &Bivariate, degree: usize) -> String {
        let terms =
            polynomial.coefficients().iter().flat_map(|c| c.coefficients().iter().enumerate());
        let lags = terms.filter(|(_, c)| !c.is_zero()).map(|(lag, _)| lag);
        let lags: BTreeSet<usize> = lags.chain([0]).collect();
        let mut rows = vec![lags.iter().map(|&lag| lag.into()).collect()];
        for in_w in (0..=degree).rev().map(|power| polynomial.coefficient(power)) {
            let at = |&lag: &usize| in_w.coefficients().get(lag).cloned().unwrap_or_default();
            rows.push(lags.iter().map(at).collect());
        }
        self.values(&rows)
    }

    /// Defines the instants of the samples, and τ.
    fn clock(&mut self, delay: &Rational, has_delays: bool) {
        let times = self.report.responses.as_ref().map(|responses| &responses.times[..]);
        let times = times.filter(|times| times.len() > 1);
        let duration = match (times.and_then(<[f64]>::last), self.checked.horizon()) {
            (Some(&last), _) => shortest_decimal(last),
            (None, Some(horizon)) => self.value(&horizon),
            (None, None) => self.value(&(delay * Rational::from(DEFAULT_STEPS))),
        };
        self.define("duration", "The responses are sampled evenly from 0 to this time", &duration);
        self.define("samples", "", &times.map_or(DEFAULT_SAMPLES, <[f64]>::len).to_string());
        let (comment, delay) = match has_delays {
            true => ("The unit of delay", self.value(delay)),
            false => (
                "Nothing is delayed, so the unit of delay only sets the step",
                "duration".to_owned(),
            ),
        };
        self.define("tau", comment, &delay);
    }
}

fn side_by_side<'a>(mut tables: impl Iterator<Item = &'a Table>) -> Table {
    let mut rows = tables.next().cloned().unwrap_or_default();
    for table in tables {
        rows.iter_mut().zip(table).for_each(|(row, more)| row.extend_from_slice(more));
    }
    rows
}
