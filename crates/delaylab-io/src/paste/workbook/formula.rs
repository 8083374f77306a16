//! The arithmetic of a cell's formula, done exactly. Excel's notation and OpenDocument's are both read.

use dashu_base::{Abs, BitTest};
use delaylab::algebra::{Rational, to_f64};

use super::book::Position;
use super::noise::as_typed;

/// Longer numbers would slow the analysis, and the saved float serves as well.
const LONGEST_BITS: usize = 256;

/// Excel's own limit.
const LONGEST_FORMULA: usize = 8192;

/// Of parentheses and calls in one formula.
const DEEPEST: usize = 12;

/// The value of a formula or of a part of one.
#[derive(Clone, Default)]
pub(super) struct Computed {
    /// None if it takes more than arithmetic.
    pub exact: Option<Rational>,
    /// The size of the terms behind it, to which a spreadsheet's rounding errors are proportional.
    pub scale: f64,
}

impl From<Rational> for Computed {
    fn from(value: Rational) -> Self {
        Self { scale: to_f64(&value).abs(), exact: Some(value) }
    }
}

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Computed {
    fn size(&self) -> f64 {
        self.exact.as_ref().map_or(self.scale, |value| to_f64(value).abs())
    }

    fn with(self, operation: Operation, other: Self) -> Self {
        let (Some(a), Some(b)) = (&self.exact, &other.exact) else {
            let scale = match operation {
                Operation::Add | Operation::Subtract => self.size().max(other.size()),
                Operation::Multiply => self.size() * other.size(),
                Operation::Divide if other.exact.is_some() => self.size() / other.size(),
                Operation::Divide => 0.0,
            };
            return Self { exact: None, scale: if scale.is_finite() { scale } else { 0.0 } };
        };
        let (value, scale) = match operation {
            Operation::Add => (a + b, self.scale + other.scale),
            Operation::Subtract => (a - b, self.scale + other.scale),
            Operation::Multiply => (a * b, self.scale * other.scale),
            Operation::Divide if b.is_zero() => return Self::default(),
            Operation::Divide => (a / b, self.scale / other.size() * (other.scale / other.size())),
        };
        if bits(&value) <= LONGEST_BITS {
            Self { exact: Some(value), scale }
        } else {
            Self::default()
        }
    }

    fn power(self, exponent: &Self) -> Option<Self> {
        let exponent = exponent.exact.as_ref().filter(|exponent| exponent.is_int())?;
        let exponent = i8::try_from(exponent.numerator()).ok()?;
        let (base, factors) = (self.exact?, usize::from(exponent.unsigned_abs()));
        if bits(&base) * factors > LONGEST_BITS {
            return None;
        }
        let power =
            Self { exact: Some(base.pow(factors as _)), scale: self.scale.powi(factors as i32) };
        Some(if exponent < 0 {
            Self::from(Rational::ONE).with(Operation::Divide, power)
        } else {
            power
        })
    }
}

fn bits(value: &Rational) -> usize {
    value.numerator().bit_len().max(value.denominator().bit_len())
}

/// The cells that a formula refers to.
pub(super) trait Cells {
    /// One cell, on the formula's own sheet unless another is named.
    fn cell(&mut self, sheet: Option<&str>, at: Position) -> Computed;

    /// The numbers in a rectangle, without its text and its empty cells.
    fn range(&mut self, sheet: Option<&str>, from: Position, to: Position) -> Vec<Computed>;
}

pub(super) fn compute(formula: &str, cells: &mut dyn Cells) -> Computed {
    if formula.len() > LONGEST_FORMULA {
        return Computed::default();
    }
    let formula = formula.strip_prefix("of:").unwrap_or(formula).trim_start_matches('=');
    let mut parser = Parser { rest: formula, cells, depth: 0 };
    parser.comparison().filter(|_| parser.rest.trim().is_empty()).unwrap_or_default()
}

struct Reference<'a> {
    sheet: Option<&'a str>,
    from: Position,
    to: Option<Position>,
}

/// Each step gives None where the notation is not understood.
struct Parser<'a, 'cells> {
    rest: &'a str,
    cells: &'cells mut dyn Cells,
    depth: usize,
}

impl<'a> Parser<'a, '_> {
    fn eat(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// A comparison is 1 or 0.
    fn comparison(&mut self) -> Option<Computed> {
        let left = self.sum()?;
        let Some(sign) = ["<=", ">=", "<>", "<", ">", "="].into_iter().find(|sign| self.eat(sign))
        else {
            return Some(left);
        };
        let (Some(a), Some(b)) = (left.exact, self.sum()?.exact) else {
            return Some(Computed::default());
        };
        let holds = sign.contains(match a.cmp(&b) {
            std::cmp::Ordering::Less => '<',
            std::cmp::Ordering::Equal => '=',
            std::cmp::Ordering::Greater => '>',
        });
        Some(Rational::from(u8::from(holds)).into())
    }

    fn sum(&mut self) -> Option<Computed> {
        self.chain([("+", Operation::Add), ("-", Operation::Subtract)], Self::product)
    }

    fn product(&mut self) -> Option<Computed> {
        self.chain([("*", Operation::Multiply), ("/", Operation::Divide)], Self::power)
    }

    fn chain(
        &mut self,
        signs: [(&str, Operation); 2],
        operand: fn(&mut Self) -> Option<Computed>,
    ) -> Option<Computed> {
        let mut value = operand(self)?;
        while let Some((_, operation)) = signs.iter().find(|(sign, _)| self.eat(sign)) {
            value = value.with(*operation, operand(self)?);
        }
        Some(value)
    }

    /// In a spreadsheet `-2^2` is 4, and `2^3^2` is 64.
    fn power(&mut self) -> Option<Computed> {
        let mut value = self.signed()?;
        while self.eat("^") {
            value = value.power(&self.signed()?).unwrap_or_default();
        }
        Some(value)
    }

    fn signed(&mut self) -> Option<Computed> {
        let signs = self.take_while(|c| matches!(c, '+' | '-') || c.is_whitespace());
        let mut value = self.operand()?;
        if signs.matches('-').count() % 2 == 1 {
            value.exact = value.exact.map(|value| -value);
        }
        if self.eat("%") {
            value = value.with(Operation::Divide, Rational::from(100).into());
        }
        Some(value)
    }

    fn operand(&mut self) -> Option<Computed> {
        if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return self.number();
        }
        if self.eat("\"") {
            self.rest = self.rest.split_once('"')?.1;
            return Some(Computed::default());
        }
        if let Some(reference) = self.reference() {
            return Some(match reference.to {
                None => self.cells.cell(reference.sheet, reference.from),
                Some(_) => Computed::default(),
            });
        }
        let name = self.take_while(is_in_name);
        if !self.eat("(") {
            // A defined name, or a truth value.
            return (!name.is_empty()).then(Computed::default);
        }
        self.depth += 1;
        let value = (self.depth <= DEEPEST).then(|| self.call(&name.to_ascii_uppercase()))??;
        self.depth -= 1;
        Some(value)
    }

    fn number(&mut self) -> Option<Computed> {
        let whole = self.rest;
        self.take_while(|c| c.is_ascii_digit() || c == '.');
        if self.eat("E") || self.eat("e") {
            self.rest = self.rest.strip_prefix(['+', '-']).unwrap_or(self.rest);
            self.take_while(|c| c.is_ascii_digit());
        }
        let float: f64 = whole[..whole.len() - self.rest.len()].parse().ok()?;
        float.is_finite().then(|| as_typed(float).into())
    }

    /// Reads up to the closing parenthesis. Parentheses alone are a call without a name.
    fn call(&mut self, name: &str) -> Option<Computed> {
        let takes_ranges = matches!(name, "SUM" | "PRODUCT" | "AVERAGE" | "MIN" | "MAX");
        let mut arguments = Vec::new();
        while !self.eat(")") {
            let before = self.rest;
            match takes_ranges.then(|| self.reference()).flatten() {
                Some(it) if self.rest.trim_start().starts_with([',', ';', ')']) => {
                    arguments.extend(self.cells.range(it.sheet, it.from, it.to.unwrap_or(it.from)));
                }
                _ => {
                    self.rest = before;
                    arguments.push(self.comparison()?);
                }
            }
            if !(self.eat(",") || self.eat(";") || self.rest.trim_start().starts_with(')')) {
                return None;
            }
        }
        Some(function(name, arguments).unwrap_or_default())
    }

    /// `$A$1`, `Data!A1:B2`, `'My data'!A1`, or in OpenDocument `[.A1]`, `[$Data.A1:.B2]`.
    fn reference(&mut self) -> Option<Reference<'a>> {
        let before = self.rest;
        let mut read = || {
            let is_bracketed = self.eat("[");
            let mark = if is_bracketed { "." } else { "!" };
            let (sheet, from) = (self.sheet(mark), self.position()?);
            let to = match self.eat(":") {
                true if self.sheet(mark).is_some_and(|other| Some(other) != sheet) => return None,
                true => Some(self.position()?),
                false => None,
            };
            // `LOG10(` is no cell.
            let is_whole = !self.rest.starts_with(|c| is_in_name(c) || c == '(');
            (is_whole && (!is_bracketed || self.eat("]"))).then_some(Reference { sheet, from, to })
        };
        let reference = read();
        if reference.is_none() {
            self.rest = before;
        }
        reference
    }

    /// The name of a sheet, if one stands before `mark`.
    fn sheet(&mut self, mark: &str) -> Option<&'a str> {
        let before = self.rest;
        self.eat("$");
        let name = match self.rest.strip_prefix('\'').and_then(|rest| rest.split_once('\'')) {
            Some((name, rest)) => {
                self.rest = rest;
                name
            }
            None => self.take_while(|c| c.is_alphanumeric() || c == '_'),
        };
        if !self.eat(mark) {
            self.rest = before;
            return None;
        }
        Some(name).filter(|name| !name.is_empty())
    }

    fn position(&mut self) -> Option<Position> {
        self.rest = self.rest.trim_start().trim_start_matches('$');
        let letters = self.take_while(|c| c.is_ascii_alphabetic());
        self.rest = self.rest.trim_start_matches('$');
        let row: u32 = self.take_while(|c| c.is_ascii_digit()).parse().ok()?;
        let append = |number: u32, letter: u8| {
            number * 26 + u32::from(letter.to_ascii_uppercase() - b'A') + 1
        };
        let column = (letters.len() <= 3).then(|| letters.bytes().fold(0, append))?;
        Some((row.checked_sub(1)?, column.checked_sub(1)?))
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.')
}

fn function(name: &str, arguments: Vec<Computed>) -> Option<Computed> {
    let fold = |start: Rational, operation| {
        arguments
            .iter()
            .fold(Computed::from(start), |value, next| value.with(operation, next.clone()))
    };
    let are_known = arguments.iter().all(|argument| argument.exact.is_some());
    let by_value = |a: &&Computed, b: &&Computed| a.exact.cmp(&b.exact);
    Some(match (name, &arguments[..]) {
        ("", [inner]) => inner.clone(),
        ("SUM", _) => fold(Rational::ZERO, Operation::Add),
        ("PRODUCT", [_, ..]) => fold(Rational::ONE, Operation::Multiply),
        ("AVERAGE", _) => fold(Rational::ZERO, Operation::Add)
            .with(Operation::Divide, Rational::from(arguments.len()).into()),
        ("MIN", _) if are_known => arguments.iter().min_by(by_value)?.clone(),
        ("MAX", _) if are_known => arguments.iter().max_by(by_value)?.clone(),
        ("ABS", [value]) => {
            Computed { exact: value.exact.clone().map(Abs::abs), scale: value.scale }
        }
        ("POWER", [base, exponent]) => base.clone().power(exponent)?,
        ("IF", [condition, then, otherwise]) => {
            if condition.exact.as_ref()?.is_zero() {
                otherwise.clone()
            } else {
                then.clone()
            }
        }
        ("IFERROR", [value, _]) if value.exact.is_some() => value.clone(),
        _ => return None,
    })
}
