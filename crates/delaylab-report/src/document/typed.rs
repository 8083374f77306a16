//! The matrices of a problem, set from their entries as typed.

use delaylab::algebra::{Rational, to_f64};
use delaylab_problem::expression::{CONTINUOUS_TIME, Evaluated, Expression, parse};
use delaylab_problem::problem::{Entry, Grid, System};

use super::block::Block;
use super::entry;
use super::sheet::boxed;
use super::writer::{Medium, Writer};
use crate::model::matrices::{Named, named_matrices};
use crate::number::Number;

impl Writer<'_> {
    fn parsed(&self, entry: &Entry) -> Option<Expression> {
        let has_time =
            self.problem.initial.x_of_t.is_some() || self.problem.initial.u_of_t.is_some();
        let is_name = |name: &str| {
            self.parameters().values().contains_key(name) || (has_time && name == CONTINUOUS_TIME)
        };
        parse(&entry.0, &is_name).ok()
    }

    fn evaluated(&self, entry: &Entry) -> Option<Evaluated> {
        self.parameters().value(&self.parsed(entry)?).ok()
    }

    /// The value of the system's fractional order.
    pub(crate) fn order(&self) -> Option<Evaluated> {
        let System::Discrete(system) = &self.problem.system else { return None };
        self.evaluated(system.order.as_ref()?)
    }

    /// A value, with the sign ≈ if it is rounded.
    pub(crate) fn value(&self, value: &Rational, is_rounded: bool) -> String {
        self.number(&if is_rounded { Number::rounded(value) } else { Number::from(value) })
    }

    /// The value of an entry plus `shift`; or its formula, if that has a variable in it or is a
    /// short one for an irrational number.
    pub(crate) fn entry(&self, entry: &Entry, shift: Option<&Evaluated>) -> String {
        const LONGEST_FORMULA: usize = 400;
        const LONGEST_CONSTANT: usize = 24;
        let formula = self.parsed(entry);
        let found = formula.as_ref().and_then(|formula| self.parameters().value(formula).ok());
        let is_short_constant = |formula: &Expression| {
            entry.0.len() <= LONGEST_CONSTANT && formula.names().is_empty() && shift.is_none()
        };
        match (found, formula) {
            (Some(found), Some(formula)) if found.is_rounded && is_short_constant(&formula) => {
                entry::tex(&formula)
            }
            (Some(found), _) => {
                let is_rounded = found.is_rounded || shift.is_some_and(|shift| shift.is_rounded);
                let value = found.value + shift.map_or(&Rational::ZERO, |shift| &shift.value);
                self.value(&value, is_rounded || self.is_rounded_result(entry))
            }
            (None, Some(formula)) if entry.0.len() <= LONGEST_FORMULA => {
                entry::tex(&formula) + if shift.is_some() { r" + \alpha" } else { "" }
            }
            _ => r"\text{(a long formula)}".to_owned(),
        }
    }

    /// Whether it is an entry of a realization or a closed loop that follows from rounded ones. Only those are long decimals.
    fn is_rounded_result(&self, entry: &Entry) -> bool {
        const LONGEST_EXACT: usize = 12;
        self.report.rounded.iter().any(|place| place.key.starts_with("system"))
            && entry.0.len() > LONGEST_EXACT
            && entry.0.parse::<f64>().is_ok()
    }

    /// A matrix as typed, with `diagonal` added to its diagonal and boxes on some cells.
    pub(crate) fn typed(
        &mut self,
        name: &str,
        grid: &Grid,
        diagonal: Option<&Evaluated>,
        is_boxed: &dyn Fn(usize, usize) -> bool,
    ) {
        let shape = (grid.len(), grid.first().map_or(0, Vec::len));
        self.heat_map(name, shape, &|w, i, j| {
            let value = w.evaluated(grid[i].get(j)?)?.value;
            Some(to_f64(
                &(value
                    + diagonal.filter(|_| i == j).map_or(&Rational::ZERO, |shift| &shift.value)),
            ))
        });
        self.grid(name, shape, &|w, i, j| {
            let tex = grid[i].get(j).map(|entry| w.entry(entry, diagonal.filter(|_| i == j)));
            boxed(tex.unwrap_or_default(), is_boxed(i, j))
        });
    }

    /// Every matrix of a system.
    pub(crate) fn matrices(&mut self, system: &System) {
        for Named { symbol, grid, .. } in named_matrices(system) {
            if self.medium == Medium::Terminal {
                let row = |row: &Vec<Entry>| {
                    row.iter().map(|entry| entry.0.as_str()).collect::<Vec<_>>().join(" ")
                };
                let rows: Vec<_> = grid.iter().map(row).collect();
                let name = symbol.replace(['_', '{', '}'], "");
                let is_rounded = grid.iter().flatten().any(|entry| self.is_rounded_result(entry));
                let relation = if is_rounded { '≈' } else { '=' };
                self.push(Block::Text(format!("{name} {relation} [{}]", rows.join("; "))));
            }
            self.typed(&symbol, grid, None, &|_, _| false);
        }
    }

    pub(crate) fn typed_vector(&mut self, name: &str, entries: &[Entry]) {
        self.grid(name, (entries.len(), 1), &|w, i, _| w.entry(&entries[i], None));
    }
}
