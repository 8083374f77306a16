//! Reads entries as formulas in the free parameters.

use std::collections::BTreeMap;

use delaylab::algebra::{Matrix, Rational};
use delaylab::symbolic::{Formula, Multivariate, VARIABLES};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::Problem;
use delaylab_problem::expression::{
    Constant, Expression, Function, Join, Node, Scope, Sign, TIME, parse,
};
use delaylab_problem::problem::{Entry, Grid};

use super::text::{Alphabet, enclosed};

/// The most parameters, and the most letters in all.
const MOST_PARAMETERS: usize = 64;
const MOST_LETTERS: usize = 128;
/// The longest text of a part that is carried along as a letter.
const LONGEST_OPAQUE: usize = 120;
/// The cost of reading one byte of an entry, and of one value that may be irrational.
const BYTE_WORK: f64 = 200.0;
const VALUE_WORK: f64 = 5e4;

type Read = Result<Formula, OutOfBudget>;

/// The letters of a problem: the variables, the free parameters, the order, and the parts that are not rational in those.
pub(super) struct Letters<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    pub names: Vec<String>,
    /// The number of the first letter that stands for such a part.
    first_opaque: usize,
    /// The letters that stand for irrational numbers.
    constants: Vec<usize>,
    /// Letters, or their negatives, that are positive whatever the parameters are.
    pub positive: Vec<Multivariate>,
    /// Without those that are too long.
    parameters: BTreeMap<&'a str, Formula>,
}

/// The first of these names that no parameter has, or else the first with a number.
pub(super) fn unused_name(problem: &Problem, names: &[&str]) -> String {
    let numbered = (0..).map(|number| format!("{}{number}", names[0]));
    let mut all = names.iter().map(|&name| name.to_owned()).chain(numbered);
    all.find(|name| !problem.parameters.contains_key(name)).unwrap_or_default()
}

/// Puts a2 before a10.
fn sort_key(name: &str) -> (String, usize, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.to_lowercase(), name.len(), name)
}

impl<'a> Letters<'a> {
    pub fn new(
        problem: &'a Problem,
        variables: [String; VARIABLES],
        order: Option<&str>,
        budget: &'a Budget,
    ) -> Result<Self, OutOfBudget> {
        if problem.parameters.len() > MOST_PARAMETERS {
            return Err(OutOfBudget);
        }
        let (constants, positive, parameters) = Default::default();
        let mut letters = Self {
            problem,
            budget,
            names: variables.into(),
            first_opaque: 0,
            constants,
            positive,
            parameters,
        };
        let mut open = Vec::new();
        for (name, parameter) in &problem.parameters {
            open.push((name.as_str(), letters.parsed(&parameter.value)?));
        }
        open.sort_by_key(|(name, _)| sort_key(name));
        for (name, _) in open.extract_if(.., |(_, value)| value.names().is_empty()) {
            letters.parameters.insert(name, Multivariate::letter(letters.names.len(), 1).into());
            letters.names.push(name.to_owned());
        }
        letters.names.extend(order.map(str::to_owned));
        letters.first_opaque = letters.names.len();
        let is_ready = |value: &Expression, open: &[(&str, Expression)]| {
            value.names().iter().all(|used| open.iter().all(|(name, _)| name != used))
        };
        while let Some(index) = open.iter().position(|(_, value)| is_ready(value, &open)) {
            let (name, value) = open.remove(index);
            if let Ok(formula) = letters.read(&value, None) {
                letters.parameters.insert(name, formula);
            }
        }
        Ok(letters)
    }

    pub fn alphabet(&self) -> Alphabet<'_> {
        Alphabet(&self.names)
    }

    /// The letter that was given for the order.
    pub fn order(&self) -> Formula {
        Multivariate::letter(self.first_opaque - 1, 1).into()
    }

    pub fn opaque(&self) -> &[String] {
        &self.names[self.first_opaque..]
    }

    fn parsed(&self, entry: &Entry) -> Result<Expression, OutOfBudget> {
        self.budget.spend(BYTE_WORK * entry.0.len() as f64)?;
        parse(&entry.0, &|name| self.problem.parameters.contains_key(name)).map_err(|_| OutOfBudget)
    }

    /// An entry at the time `k`, if it may depend on that.
    pub fn entry(&mut self, entry: &Entry, k: Option<i64>) -> Read {
        self.read(&self.parsed(entry)?, k)
    }

    pub fn matrix(&mut self, grid: &Grid, k: Option<i64>) -> Result<Matrix<Formula>, OutOfBudget> {
        let rows = grid.iter().map(|row| row.iter().map(|entry| self.entry(entry, k)).collect());
        Matrix::from_rows(rows.collect::<Result<_, _>>()?).ok_or(OutOfBudget)
    }

    fn read(&mut self, expression: &Expression, k: Option<i64>) -> Read {
        let budget = self.budget;
        match &expression.node {
            Node::Number { value, .. } => Ok(value.clone().into()),
            Node::Name(name) => match k.filter(|_| name == TIME) {
                Some(k) => Ok(Rational::from(k).into()),
                None => self.parameters.get(name.as_str()).cloned().ok_or(OutOfBudget),
            },
            Node::Group(inner) => self.read(inner, k),
            Node::Negation(inner) => Ok(self.read(inner, k)?.negated()),
            Node::Sum(terms) => self.sum(terms, k),
            Node::Product(factors) => {
                factors.iter().try_fold(Rational::ONE.into(), |product: Formula, (join, factor)| {
                    let apply = if *join == Join::Over { Formula::over } else { Formula::times };
                    apply(&product, &self.read(factor, k)?, budget)
                })
            }
            Node::Power(base, exponent) if base.node == Node::Constant(Constant::E) => {
                self.call(Function::Exp, std::slice::from_ref(exponent), k)
            }
            Node::Power(base, exponent) => self.power([base, exponent], k),
            Node::Call(Function::Cycle, values) => self
                .read(&values[k.ok_or(OutOfBudget)?.rem_euclid(values.len() as i64) as usize], k),
            Node::Call(function, arguments) => self.call(*function, arguments, k),
            Node::Constant(Constant::Pi) => {
                self.part(unused_name(self.problem, &["pi", "π"]), &[], true)
            }
            Node::Constant(Constant::E) => self.part("exp(1)".to_owned(), &[], true),
            Node::Constant(_) | _ => Err(OutOfBudget),
        }
    }

    fn sum(&mut self, terms: &[(Sign, Expression)], k: Option<i64>) -> Read {
        let mut sum = Formula::from(Rational::ZERO);
        for (sign, term) in terms {
            let term = self.read(term, k)?;
            sum =
                sum.plus(&if *sign == Sign::Plus { term } else { term.negated() }, self.budget)?;
        }
        // As one letter, a number such as √2 − 1 has a known sign.
        if self.is_number(&sum) && sum.numerator().terms().len() > 1 {
            return self.part(format!("({})", self.text(&sum)?), &[], false);
        }
        Ok(sum)
    }

    fn power(&mut self, [base, exponent]: [&Expression; 2], k: Option<i64>) -> Read {
        let (base, exponent) = (self.read(base, k)?, self.read(exponent, k)?);
        match exponent.as_constant().filter(Rational::is_int) {
            Some(count) => {
                base.power(count.numerator().try_into().map_err(|_| OutOfBudget)?, self.budget)
            }
            None => {
                let text =
                    format!("{}^{}", enclosed(self.text(&base)?), enclosed(self.text(&exponent)?));
                let is_positive = base.as_constant().is_some_and(|it| it > Rational::ZERO);
                self.part(text, &[base, exponent], is_positive)
            }
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expression], k: Option<i64>) -> Read {
        let arguments =
            arguments.iter().map(|it| self.read(it, k)).collect::<Result<Vec<_>, _>>()?;
        let texts = arguments.iter().map(|it| self.text(it)).collect::<Result<Vec<_>, _>>()?;
        self.part(
            format!("{}({})", function.name(), texts.join(", ")),
            &arguments,
            function == Function::Exp,
        )
    }

    fn text(&self, formula: &Formula) -> Result<String, OutOfBudget> {
        self.alphabet().formula(formula, self.budget)
    }

    fn is_number(&self, formula: &Formula) -> bool {
        let mut letters =
            formula.numerator().letters().into_iter().chain(formula.denominator().letters());
        letters.all(|letter| self.constants.contains(&letter))
    }

    /// A function of `arguments` that is not rational in them: its value if that is a fraction, and else a letter.
    fn part(&mut self, text: String, arguments: &[Formula], is_positive: bool) -> Read {
        if let Some(known) = self.names.iter().position(|name| *name == text) {
            return Ok(Multivariate::letter(known, 1).into());
        }
        if text.chars().count() > LONGEST_OPAQUE || self.names.len() >= MOST_LETTERS {
            return Err(OutOfBudget);
        }
        let letter = Multivariate::letter(self.names.len(), 1);
        if arguments.iter().all(|argument| self.is_number(argument)) {
            self.budget.spend(VALUE_WORK)?;
            let found = parse(&text, &|_| false).and_then(|number| Scope::default().value(&number));
            let found = found.map_err(|_| OutOfBudget)?;
            if !found.is_rounded {
                return Ok(found.value.into());
            }
            self.constants.push(self.names.len());
            self.positive.push(if found.value < Rational::ZERO {
                letter.negated()
            } else {
                letter.clone()
            });
        } else if is_positive {
            self.positive.push(letter.clone());
        }
        self.names.push(text);
        Ok(letter.into())
    }
}
