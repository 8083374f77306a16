//! Entries as code in a script's language.

use std::collections::BTreeMap;

use super::syntax::{Syntax, fill};
use crate::expression::{
    CONTINUOUS_TIME, Constant, Expression, Function, Join, Node, Sign, TIME, Values,
};
use crate::report::Number;

/// MATLAB cuts a longer name short.
const LONGEST_IDENTIFIER: usize = 63;

pub(super) struct Translator<'a> {
    syntax: &'a Syntax,
    /// Each parameter's name in code: in ASCII, and apart from keywords and the script's own variables.
    identifiers: BTreeMap<&'a str, String>,
}

impl<'a> Translator<'a> {
    /// A parameter `rate` becomes `p_rate`. One whose name cannot be kept is numbered: `p1`, `p2`, ….
    pub fn new(syntax: &'a Syntax, parameters: &'a Values) -> Self {
        let mut numbered = 0;
        let identifier = |name: &'a String| {
            let kept = format!("p_{name}");
            if kept.is_ascii() && kept.len() <= LONGEST_IDENTIFIER {
                return (name.as_str(), kept);
            }
            numbered += 1;
            (name.as_str(), format!("p{numbered}"))
        };
        Self { syntax, identifiers: parameters.keys().map(identifier).collect() }
    }

    /// The name in code of a parameter, or else of the time.
    pub fn identifier(&self, name: &str) -> &str {
        let time = if name == CONTINUOUS_TIME { CONTINUOUS_TIME } else { TIME };
        self.identifiers.get(name).map_or(time, String::as_str)
    }

    /// A formula without spaces, which would split it in MATLAB's brackets.
    /// `None` for a kind of expression that no script can hold.
    pub fn code(&self, expression: &Expression) -> Option<String> {
        let syntax = self.syntax;
        Some(match &expression.node {
            Node::Number { value, text } => match text.parse::<f64>() {
                Ok(float) => syntax.number(&Number::Approximate(float)),
                Err(_) => format!("({})", syntax.number(&value.into())),
            },
            Node::Name(name) => self.identifier(name).to_owned(),
            Node::Constant(Constant::Pi) => format!("{}pi", syntax.library),
            Node::Constant(Constant::E) => format!("{}exp(1)", syntax.library),
            Node::Group(inner) => format!("({})", self.code(inner)?),
            Node::Negation(inner) => format!("-{}", self.code(inner)?),
            Node::Sum(terms) => {
                let sign = |sign| if sign == Sign::Plus { '+' } else { '-' };
                self.chain(terms.iter().map(|(before, term)| (sign(*before), term)))?
            }
            Node::Product(factors) => {
                let sign = |join| if join == Join::Over { '/' } else { '*' };
                self.chain(factors.iter().map(|(before, factor)| (sign(*before), factor)))?
            }
            Node::Power(base, exponent) => {
                let (base, code) = (self.code(base)?, self.code(exponent)?);
                // MATLAB's powers associate to the left.
                let is_compound = matches!(exponent.node, Node::Negation(_) | Node::Power(..));
                [base, if is_compound { format!("({code})") } else { code }].join(syntax.power)
            }
            Node::Call(function, arguments) => self.call(*function, arguments)?,
            _ => return None,
        })
    }

    /// Operands with the sign before each; that of the first is not written.
    fn chain<'e>(
        &self,
        mut operands: impl Iterator<Item = (char, &'e Expression)>,
    ) -> Option<String> {
        let first = self.code(operands.next()?.1)?;
        operands.try_fold(first, |chain, (sign, operand)| {
            let code = self.code(operand)?;
            // Octave would take `a--b` for a decrement.
            Some(if code.starts_with('-') {
                format!("{chain}{sign}({code})")
            } else {
                format!("{chain}{sign}{code}")
            })
        })
    }

    fn call(&self, function: Function, arguments: &[Expression]) -> Option<String> {
        let syntax = self.syntax;
        let codes =
            arguments.iter().map(|argument| self.code(argument)).collect::<Option<Vec<_>>>()?;
        Some(match (function, &codes[..]) {
            (Function::Sqrt | Function::Exp | Function::Sin | Function::Cos, [x]) => {
                format!("{}{}({x})", syntax.library, function.name())
            }
            (Function::Ln, [x]) => format!("{}log({x})", syntax.library),
            (Function::Abs, [x]) => format!("abs({x})"),
            (Function::Step, [x]) => fill(syntax.step, x),
            (Function::Mod, [a, b]) => (syntax.modulo)(a, b),
            (Function::Cycle, items) => (syntax.cycle)(items),
            _ => return None,
        })
    }
}
