//! The matrices of a problem, set from their entries as typed.

use delaylab::algebra::{Rational, to_f64};
use delaylab_problem::expression::{evaluate, parse};
use delaylab_problem::problem::{Entry, Grid, System};

use super::block::Block;
use super::entry;
use super::sheet::boxed;
use super::writer::{Medium, Writer};
use crate::model::matrices::{Named, named_matrices};
use crate::number::Number;

impl Writer<'_> {
    /// The value of an entry plus `shift`, or its formula if it has a variable in it.
    pub(crate) fn entry(&self, entry: &Entry, shift: Option<&Rational>) -> String {
        const LONGEST_FORMULA: usize = 400;
        let parsed = parse(&entry.0, &|name| self.parameters().contains_key(name)).ok();
        match (parsed.as_ref().and_then(|it| it.value(self.parameters()).ok()), parsed) {
            (Some(value), _) => {
                self.number(&Number::from(&(value + shift.unwrap_or(&Rational::ZERO))))
            }
            (None, Some(formula)) if entry.0.len() <= LONGEST_FORMULA => {
                entry::tex(&formula) + if shift.is_some() { r" + \alpha" } else { "" }
            }
            _ => r"\text{(a long formula)}".to_owned(),
        }
    }

    /// A matrix as typed, with `diagonal` added to its diagonal and boxes on some cells.
    pub(crate) fn typed(
        &mut self,
        name: &str,
        grid: &Grid,
        diagonal: Option<&Rational>,
        is_boxed: &dyn Fn(usize, usize) -> bool,
    ) {
        let shape = (grid.len(), grid.first().map_or(0, Vec::len));
        self.heat_map(name, shape, &|w, i, j| {
            let value = evaluate(&grid[i].get(j)?.0, w.parameters()).ok()?;
            Some(to_f64(&(value + diagonal.filter(|_| i == j).unwrap_or(&Rational::ZERO))))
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
                self.push(Block::Text(format!("{name} = [{}]", rows.join("; "))));
            }
            self.typed(&symbol, grid, None, &|_, _| false);
        }
    }

    pub(crate) fn typed_vector(&mut self, name: &str, entries: &[Entry]) {
        self.grid(name, (entries.len(), 1), &|w, i, _| w.entry(&entries[i], None));
    }
}
