//! Tables of signals, with a row for each time.

use std::sync::Arc;

use super::block::{Block, Column, NumberTable};
use super::numerals::{short, signed};
use super::sheet::{Layout, boxed};
use super::tex;
use super::writer::{Medium, Writer, component};
use crate::number::{Number, Numbers};
use crate::wording::subscript;

/// A vector that changes in time.
#[derive(Clone, Copy)]
pub(crate) struct Signal<'a> {
    /// A word that tells it from another with the same letter.
    role: &'a str,
    letter: char,
    values: &'a [Numbers],
}

impl<'a> Signal<'a> {
    pub fn new(letter: char, values: &'a [Numbers]) -> Self {
        Self { role: "", letter, values }
    }

    pub fn called(self, role: &'a str) -> Self {
        Self { role, ..self }
    }

    fn size(&self) -> usize {
        self.values.first().map_or(0, Vec::len)
    }

    fn value(&self, step: usize, entry: usize) -> Option<&'a Number> {
        self.values.get(step)?.get(entry)
    }
}

/// The name of time, and its value in each row.
type Clock<'a> = (&'a str, &'a dyn Fn(usize) -> String);

/// Each column's signal and entry.
fn columns(signals: &[Signal]) -> Vec<(usize, usize)> {
    (0..signals.len()).flat_map(|s| (0..signals[s].size()).map(move |entry| (s, entry))).collect()
}

fn steps(signals: &[Signal]) -> usize {
    signals.iter().map(|signal| signal.values.len()).max().unwrap_or(0)
}

impl Writer<'_> {
    /// Signals that are a result, with the names of their entries and none of their values left out.
    pub fn signals(&mut self, title: &str, signals: &[Signal]) {
        if self.medium == Medium::Paper {
            return self.timetable(title, signals, &|_, _, _| false);
        }
        let (clock, start) =
            (if self.medium == Medium::Terminal { "k" } else { "step k" }, self.time(0));
        self.number_table(
            title,
            (clock, &|step| signed(&(start + step as i64).to_string())),
            signals,
        );
    }

    /// The same in continuous time, with a row for each of the `times`.
    pub fn signals_at(&mut self, title: &str, times: &[f64], signals: &[Signal]) {
        if self.medium == Medium::Terminal {
            return self.number_table(title, ("t", &|row| short(times[row], 6)), signals);
        }
        let label = |row: usize| tex::number(&Number::Approximate(times[row]), true);
        self.timed_sheet(title, ("t", &label), signals, &|_, _, _| false);
    }

    fn number_table(&mut self, title: &str, (clock, time): Clock, signals: &[Signal]) {
        let columns = columns(signals);
        if columns.is_empty() {
            return;
        }
        let mut headings = vec![clock.to_owned()];
        headings.extend(columns.iter().map(|&(s, entry)| self.heading_of(&signals[s], entry)));
        let row = |step| {
            let cells = columns.iter().map(|&(s, entry)| signals[s].value(step, entry).cloned());
            (time(step), cells.collect())
        };
        let rows = (0..steps(signals)).map(row).collect();
        self.push(Block::Table(Arc::new(NumberTable { title: title.to_owned(), headings, rows })));
    }

    /// Such as "u₁ fry released", or "optimal u₁".
    fn heading_of(&self, signal: &Signal, entry: usize) -> String {
        const LONGEST: usize = 32;
        let names = match signal.letter {
            'u' => &self.problem.names.inputs,
            'x' => &self.problem.names.states,
            _ => &self.problem.names.outputs,
        };
        let name = names.get(entry).filter(|_| signal.role.is_empty()).map_or("", String::as_str);
        let index = match self.medium {
            Medium::Terminal => (entry + 1).to_string(),
            Medium::Screen | Medium::Paper => subscript(entry + 1),
        };
        format!("{} {}{index} {name}", signal.role, signal.letter)
            .trim()
            .chars()
            .take(LONGEST)
            .collect()
    }

    /// Signals as evidence. `is_boxed` sees the signal's index, the step with the entry, and the value.
    pub fn timetable(
        &mut self,
        name: &str,
        signals: &[Signal],
        is_boxed: &impl Fn(usize, (usize, usize), &Number) -> bool,
    ) {
        let start = self.time(0);
        self.timed_sheet(name, ("k", &|step| (start + step as i64).to_string()), signals, is_boxed);
    }

    fn timed_sheet(
        &mut self,
        name: &str,
        (clock, time): Clock,
        signals: &[Signal],
        is_boxed: &impl Fn(usize, (usize, usize), &Number) -> bool,
    ) {
        let columns = columns(signals);
        self.sheet(&Layout {
            name,
            shape: (steps(signals), columns.len()),
            corner: clock,
            is_matrix: false,
            label: time,
            column: &|j| {
                let (signal, entry) = (signals[columns[j].0], columns[j].1);
                let symbol = component(&signal.letter.to_string(), entry, signal.size());
                let head = match signal.role {
                    "" => symbol,
                    role => format!(r"\text{{{role} }} {symbol}"),
                };
                Column { starts_block: entry == 0, ..Column::headed(head) }
            },
            cell: &|w, step, j| {
                let (signal, entry) = columns[j];
                let value = signals[signal].value(step, entry);
                value
                    .map(|v| boxed(w.number(v), is_boxed(signal, (step, entry), v)))
                    .unwrap_or_default()
            },
        });
    }
}
