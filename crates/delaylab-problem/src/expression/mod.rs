//! The entries of a problem: expressions in numbers, parameters, functions and a variable.
//!
//! [`evaluate`] gives exact values only. A [`Scope`] also rounds irrational ones.
//!
//! ```
//! use delaylab_problem::expression::{Values, evaluate};
//!
//! let parameters = Values::from([("a".to_owned(), evaluate("0.1", &Values::new())?)]);
//! assert_eq!(evaluate("3a(1 - a)", &parameters)?.to_string(), "27/100");
//! # Ok::<(), delaylab_problem::expression::ExpressionError>(())
//! ```

mod closed_form;
#[cfg(test)]
mod closed_form_tests;
mod cuts;
mod error;
mod exact;
mod folding;
#[cfg(test)]
mod function_tests;
mod growth;
mod late_bounds;
mod literal;
mod named_terms;
mod parser;
mod range;
mod real;
mod rounding;
mod scope;
mod seasons;
mod sequence;
mod signal;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod words;

use delaylab::algebra::Rational;

pub use error::{ExpressionError, Fault};
#[doc(hidden)]
pub use exact::Meter;
pub(crate) use exact::size_in_bits;
#[doc(hidden)]
pub use literal::shortest_decimal;
#[doc(hidden)]
pub use parser::metered_parse;
pub use parser::parse;
pub(crate) use rounding::Identity;
#[doc(hidden)]
pub use rounding::{Offset, Rounding};
pub use scope::{Evaluated, Scope};
pub(crate) use sequence::Formula;
pub use signal::CONTINUOUS_TIME;
pub(crate) use signal::Signal;
pub(crate) use token::is_name;
pub use tree::{Constant, Expression, Function, Join, Node, Sign, TIME, Values};

/// The exact value of an entry that depends on nothing but `parameters`. An irrational value is refused.
pub fn evaluate(text: &str, parameters: &Values) -> Result<Rational, ExpressionError> {
    parse(text, &|name| parameters.contains_key(name))?.value(parameters)
}

/// The parameters, defined or not, and the variables in an entry; none if it is half-typed.
pub fn names(text: &str, is_parameter: &dyn Fn(&str) -> bool) -> Vec<String> {
    let Ok(expression) = parse(text, is_parameter) else { return Vec::new() };
    expression.names().into_iter().map(str::to_owned).collect()
}
