//! The grammar of an entry.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      a bare power is an implicit factor
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed ]
//! atom    = number | name | constant | call | "√" atom | "(" sum ")" | "{" sum "}"
//! call    = function "(" sum { ("," | ";") sum } ")"
//! number  = digits [ ("." | ",") digits ] [ ("e" | "E") [ "+" | "-" ] digits ] [ "%" ]
//! name    = letter { letter | digit | "_" }
//! ```
//!
//! `**` and superscripts also raise to a power, and `−`, `×`, `·` and `÷` are the signs they look like.
//! An implicit factor may not be a number (`2 3`). Nor may it follow a division, because people read
//! `1/2k` both ways; only a plain fraction set off by a space, `1/2 k`, is taken as a coefficient.

use std::ops::Range;

use super::token::{Spanned, Token, tokens};
use super::{Expression, ExpressionError, Fault, Function, Join, Meter, Node, Sign};
use crate::limits;

type Parsed = Result<Expression, ExpressionError>;

/// Parses an entry.
///
/// A word that is no parameter is split into parameters and the variables k, z, s and w, if there
/// is just one way to do so: `2sw` is 2·s·w. Any other word is a constant, a function or one name.
pub fn parse(text: &str, is_parameter: &dyn Fn(&str) -> bool) -> Parsed {
    metered_parse(text, is_parameter, &Meter::default())
}

/// Pays for the numbers, since a short text such as `1e9999` may take long to expand.
pub fn metered_parse(text: &str, is_parameter: &dyn Fn(&str) -> bool, meter: &Meter) -> Parsed {
    if text.chars().nth(limits::ENTRY_CHARACTERS).is_some() {
        return Err(Fault::TooLong.at(0..text.len()));
    }
    let mut ahead = tokens(text, is_parameter)?;
    if ahead.is_empty() {
        return Err(Fault::Empty.at(0..text.len()));
    }
    for (token, span) in &ahead {
        if let Token::Value(Node::Number { value, .. }) = token {
            meter.charge(value).map_err(|fault| fault.at(span.clone()))?;
        }
    }
    ahead.reverse();
    let mut parser = Parser { text, ahead, last: 0..0, groups: 0, powers: 0 };
    let expression = parser.sum()?;
    parser.ahead.pop().map_or(Ok(expression), |(_, span)| Err(Fault::Unopened.at(span)))
}

struct Parser<'a> {
    text: &'a str,
    /// The tokens still to read, the next one last.
    ahead: Vec<Spanned>,
    /// The span of the token read last.
    last: Range<usize>,
    groups: usize,
    powers: usize,
}

impl Parser<'_> {
    fn next(&mut self) -> Option<Token> {
        let (token, span) = self.ahead.pop()?;
        self.last = span;
        Some(token)
    }

    /// Reads the next token if it is one of these signs.
    fn sign(&mut self, signs: &str) -> Option<char> {
        let &(Token::Sign(sign), _) = self.ahead.last()? else { return None };
        signs.contains(sign).then(|| self.next()).map(|_| sign)
    }

    fn since(&self, start: usize, node: Node) -> Expression {
        Expression { node, span: start..self.last.end }
    }

    fn sum(&mut self) -> Parsed {
        let first = self.product()?;
        let start = first.span.start;
        let mut terms = vec![(Sign::Plus, first)];
        while let Some(sign) = self.sign("+-") {
            terms.push((if sign == '+' { Sign::Plus } else { Sign::Minus }, self.product()?));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { self.since(start, Node::Sum(terms)) })
    }

    fn product(&mut self) -> Parsed {
        let first = self.signed()?;
        let start = first.span.start;
        let mut factors = vec![(Join::Beside, first)];
        loop {
            if let Some(sign) = self.sign("*/") {
                factors.push((if sign == '*' { Join::Times } else { Join::Over }, self.signed()?));
                continue;
            }
            match self.ahead.last() {
                Some((Token::Value(Node::Number { .. }), span)) => {
                    return Err(Fault::MissingOperator.at(span.clone()));
                }
                Some((
                    Token::Value(_) | Token::Function(_) | Token::Sign('(' | '{' | '√'),
                    span,
                )) => {
                    if is_ambiguous(&factors, span.start > self.last.end) {
                        return Err(Fault::AmbiguousQuotient.at(start..span.end));
                    }
                    factors.push((Join::Beside, self.power()?));
                }
                _ if factors.len() == 1 => return Ok(factors.remove(0).1),
                _ => return Ok(self.since(start, Node::Product(factors))),
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        let start = self.ahead.last().map_or(0, |(_, span)| span.start);
        let mut negative = false;
        while let Some(sign) = self.sign("+-") {
            negative ^= sign == '-';
        }
        let power = self.power()?;
        Ok(if negative { self.since(start, Node::Negation(Box::new(power))) } else { power })
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if self.sign("^").is_none() {
            return Ok(base);
        }
        self.powers = self.deeper(self.powers)?;
        let exponent = self.signed()?;
        self.powers -= 1;
        Ok(self.since(base.span.start, Node::Power(Box::new(base), Box::new(exponent))))
    }

    fn atom(&mut self) -> Parsed {
        let token = self.next();
        let span = self.last.clone();
        let typed = || self.text[span.clone()].to_owned();
        match token {
            Some(Token::Value(node)) => Ok(Expression { node, span }),
            Some(Token::Sign(open @ ('(' | '{'))) => {
                self.groups = self.deeper(self.groups)?;
                let inner = self.sum()?;
                self.groups -= 1;
                match self.sign(if open == '(' { ")" } else { "}" }) {
                    Some(_) => Ok(self.since(span.start, Node::Group(Box::new(inner)))),
                    None => Err(Fault::Unclosed.at(span)),
                }
            }
            Some(Token::Function(function)) => self.call(function),
            Some(Token::Sign('√')) => {
                self.groups = self.deeper(self.groups)?;
                let radicand = self.atom()?;
                self.groups -= 1;
                Ok(self.since(span.start, Node::Call(Function::Sqrt, vec![radicand])))
            }
            Some(Token::Sign(_)) => Err(Fault::MissingValue(typed()).at(span)),
            None => Err(Fault::Unfinished(typed()).at(span)),
        }
    }

    /// The arguments of the function whose name was read last.
    fn call(&mut self, function: Function) -> Parsed {
        let name = self.last.clone();
        let misused = || Fault::Arguments(function).at(name.clone());
        let closing = if self.sign("({").ok_or_else(misused)? == '(' { ")" } else { "}" };
        let opening = self.last.clone();
        self.groups = self.deeper(self.groups)?;
        let mut arguments = vec![self.sum()?];
        while self.sign(",").is_some() {
            arguments.push(self.sum()?);
        }
        self.groups -= 1;
        self.sign(closing).ok_or(Fault::Unclosed.at(opening))?;
        if function == Function::Mod && arguments.len() != 2 {
            return Err(misused());
        }
        Ok(self.since(name.start, Node::Call(function, arguments)))
    }

    fn deeper(&self, depth: usize) -> Result<usize, ExpressionError> {
        if depth < limits::NESTING {
            Ok(depth + 1)
        } else {
            Err(Fault::TooDeep.at(self.last.clone()))
        }
    }
}

/// Whether an implicit factor after these could be meant to lie below the line.
fn is_ambiguous(factors: &[(Join, Expression)], spaced: bool) -> bool {
    fn is_number(expression: &Expression) -> bool {
        match &expression.node {
            Node::Negation(inner) => is_number(inner),
            node => matches!(node, Node::Number { .. }),
        }
    }
    let [.., (_, top), (Join::Over, bottom)] = factors else { return false };
    !(spaced && is_number(top) && is_number(bottom))
}
