//! The entries of a problem: exact expressions in numbers, parameters and a variable.
//!
//! ```
//! use delaylab_problem::expression::{Values, evaluate};
//!
//! let parameters = Values::from([("a".to_owned(), evaluate("0.1", &Values::new())?)]);
//! assert_eq!(evaluate("3a(1 - a)", &parameters)?.to_string(), "27/100");
//! # Ok::<(), delaylab_problem::expression::ExpressionError>(())
//! ```

mod error;
mod evaluation;
mod growth;
mod literal;
mod parser;
mod range;
mod sequence;
#[cfg(test)]
mod tests;
mod token;
mod tree;

use delaylab::algebra::Rational;

pub use error::{ExpressionError, Fault};
#[doc(hidden)]
pub use evaluation::Meter;
pub(crate) use evaluation::size_in_bits;
#[doc(hidden)]
pub use literal::shortest_decimal;
#[doc(hidden)]
pub use parser::metered_parse;
pub use parser::parse;
pub(crate) use sequence::Formula;
pub(crate) use token::is_name;
pub use tree::{Expression, Join, Node, Sign, TIME, Values};

/// The exact value of an entry that depends on nothing but `parameters`.
pub fn evaluate(text: &str, parameters: &Values) -> Result<Rational, ExpressionError> {
    parse(text, &|name| parameters.contains_key(name))?.value(parameters)
}

/// The parameters, defined or not, and the variables in an entry; none if it is half-typed.
pub fn names(text: &str, is_parameter: &dyn Fn(&str) -> bool) -> Vec<String> {
    let Ok(expression) = parse(text, is_parameter) else { return Vec::new() };
    expression.names().into_iter().map(str::to_owned).collect()
}
