//! The system's entries as functions of the subject.

use delaylab::algebra::{Matrix, Quotient, Rational};
use delaylab::ranges::{Matrices, Parametric};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::dependence::Dependence;
use delaylab_problem::expression::Expression;
use delaylab_problem::problem::{Entry, System};
use delaylab_problem::{Checked, Place};

use super::subject::{Subject, typed_delay};
use crate::model::compute::summary;
use crate::model::keys::{Kind, Summary};
use crate::model::matrices::named_matrices;

/// `Ok(None)` where an entry is not a rational function of the subject.
pub(super) type Found<T> = Result<Option<T>, OutOfBudget>;

/// The entries as they were typed.
pub(super) struct Typed {
    /// Each matrix with its key.
    pub grids: Vec<(String, Matrix<Expression>)>,
    pub order: Option<Expression>,
    pub start: Option<Expression>,
    pub delay: Option<Expression>,
    /// The goal's horizon in continuous time.
    pub time: Option<Expression>,
}

/// A cell of a matrix.
pub(super) struct Cell<'a> {
    pub key: &'a str,
    pub row: usize,
    pub column: usize,
    pub entry: &'a Expression,
}

impl Cell<'_> {
    pub fn place(&self) -> Place {
        Place::cell(self.key, self.row, self.column)
    }

    pub fn is_on_first_diagonal(&self) -> bool {
        self.key == "system.A[0]" && self.row == self.column
    }

    /// The k of a listed term of an impulse response.
    pub fn listed_time(&self) -> Option<i64> {
        self.key.strip_prefix("system.first[")?.strip_suffix(']')?.parse().ok()
    }
}

impl Typed {
    pub fn new(
        subject: &Subject,
        dependence: &Dependence,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let system = &subject.problem.system;
        let parse = |entry: &Entry| dependence.parse(entry, budget)?.ok_or(OutOfBudget);
        let optional =
            |entry: Option<&Entry>| entry.map_or(Ok(None), |it| dependence.parse(it, budget));
        let mut grids = Vec::new();
        for named in named_matrices(system) {
            let rows = named.grid.iter().map(|row| row.iter().map(parse).collect());
            grids.extend(
                Matrix::from_rows(rows.collect::<Result<_, _>>()?).map(|it| (named.key, it)),
            );
        }
        let discrete = if let System::Discrete(system) = system { Some(system) } else { None };
        Ok(Self {
            grids,
            order: optional(discrete.and_then(|system| system.order.as_ref()))?,
            start: optional(discrete.and_then(|system| system.start.as_ref()))?,
            delay: optional(typed_delay(system))?,
            time: optional(subject.problem.goal.as_ref().and_then(|goal| goal.time.as_ref()))?,
        })
    }

    /// The matrices whose keys begin with `system.` and this name.
    pub fn named<'a>(
        &'a self,
        name: &'a str,
    ) -> impl Iterator<Item = &'a (String, Matrix<Expression>)> {
        self.grids.iter().filter(move |(key, _)| key["system.".len()..].starts_with(name))
    }

    /// The cells of those matrices. The empty name gives all.
    pub fn cells<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Cell<'a>> {
        self.named(name).flat_map(|(key, grid)| {
            grid.indexed().map(move |(row, column, entry)| Cell { key, row, column, entry })
        })
    }
}

/// Evaluates the entries of one subject's problem.
pub(super) struct Formulas<'a> {
    pub typed: &'a Typed,
    /// At the subject's present value.
    pub checked: &'a Checked,
    pub model: Summary,
    pub dependence: Dependence,
}

impl<'a> Formulas<'a> {
    pub fn new(typed: &'a Typed, checked: &'a Checked, dependence: Dependence) -> Self {
        Self { typed, checked, model: summary(checked), dependence }
    }

    /// Whether the subject occurs in a matrix of this name.
    pub fn moves(&self, name: &str) -> bool {
        self.typed.cells(name).any(|cell| self.dependence.occurs_in(cell.entry))
    }

    pub fn moves_entry(&self, entry: &Option<Expression>) -> bool {
        entry.as_ref().is_some_and(|entry| self.dependence.occurs_in(entry))
    }

    pub fn varies_in_time(&self, name: &str) -> bool {
        self.typed.cells(name).any(|cell| self.dependence.varies_in_time(cell.entry))
    }

    /// The first k at which a formula in k is used.
    pub fn first_instant(&self) -> i64 {
        match self.model.kind() == Kind::Impulse {
            true => self.typed.named("first").count() as i64,
            false => self.model.start,
        }
    }

    /// The value of a cell at time `k`.
    pub fn cell(&mut self, cell: &Cell, k: i64, budget: &Budget) -> Found<Parametric> {
        let time =
            self.dependence.varies_in_time(cell.entry).then(|| cell.listed_time().unwrap_or(k));
        self.dependence.function(cell.entry, time, budget)
    }

    /// The value of the order, τ or the horizon, with `absent` for one that is left out.
    pub fn scalar(
        &mut self,
        entry: &Option<Expression>,
        absent: u8,
        budget: &Budget,
    ) -> Found<Parametric> {
        match entry {
            Some(entry) => self.dependence.function(entry, None, budget),
            None => Ok(Some(Rational::from(absent).into())),
        }
    }

    /// The matrices of this name at time `k`.
    pub fn matrices(
        &mut self,
        name: &str,
        k: i64,
        budget: &Budget,
    ) -> Found<Vec<Matrix<Parametric>>> {
        let mut matrices = Vec::new();
        for (key, grid) in self.typed.named(name) {
            let mut matrix = Matrix::filled(grid.rows(), grid.columns(), Parametric::default());
            for (row, column, entry) in grid.indexed() {
                let Some(value) = self.cell(&Cell { key, row, column, entry }, k, budget)? else {
                    return Ok(None);
                };
                matrix[(row, column)] = value;
            }
            matrices.push(matrix);
        }
        Ok(Some(matrices))
    }

    /// A state model at time `k`.
    pub fn state_model(&mut self, k: i64, budget: &Budget) -> Found<Matrices> {
        let [a, b, c, d] = ["A", "B", "C", "D"].map(|name| self.matrices(name, k, budget));
        let (Some(a), Some(b), Some(mut c), Some(mut d)) = (a?, b?, c?, d?) else {
            return Ok(None);
        };
        let lifted = |matrix: Matrix| matrix.map(|entry| entry.clone().into());
        let Summary { states, inputs, outputs, .. } = self.model;
        Ok(Some(Matrices {
            a,
            b,
            c: c.pop().unwrap_or_else(|| lifted(Matrix::identity(states))),
            d: d.pop().unwrap_or_else(|| lifted(Matrix::zeros(outputs, inputs))),
        }))
    }

    /// T without the dead times in front of its entries, and whether it has any.
    pub fn transfer(&mut self, budget: &Budget) -> Found<(Matrix<Quotient>, bool)> {
        let mut rows = vec![Vec::new(); self.model.outputs];
        let mut has_dead_time = false;
        for cell in self.typed.cells("T") {
            let Some((rest, is_delayed)) = self.dependence.without_dead_time(cell.entry, budget)?
            else {
                return Ok(None);
            };
            has_dead_time |= is_delayed;
            rows[cell.row].push(rest);
        }
        Ok(Matrix::from_rows(rows).map(|t| (t, has_dead_time)))
    }
}
