//! What each discrete kind of system defines, and which simulation follows.

use delaylab::algebra::{Polynomial, Rational};
use delaylab::system::{DiscreteSystem, ImpulseMatrix, TransferMatrix};

use super::Script;
use crate::export::syntax::fill;
use crate::expression::TIME;
use crate::problem::{Discrete, Impulse, Interval};
use crate::report::Table;

impl Script<'_> {
    pub(super) fn discrete(&mut self, system: &Discrete, model: &DiscreteSystem) {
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

    pub(super) fn interval(&mut self, family: &Interval) {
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

    pub(super) fn impulse(&mut self, system: &Impulse, model: &ImpulseMatrix) {
        let first: Vec<String> =
            model.first().iter().map(|term| self.values(&term.to_rows())).collect();
        self.define("first", "g(0), g(1), ...", &self.syntax.list(&first));
        let (outputs, inputs) = model.shape();
        let later =
            system.then.as_ref().map_or(self.syntax.zeros(outputs, inputs), |then| self.grid(then));
        self.define("later", "g(k) for later k", &fill(self.syntax.function_of_time, &later));
        self.convolve(inputs, self.syntax.programs.impulse);
    }

    pub(super) fn transfer(&mut self, matrix: &TransferMatrix) {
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
