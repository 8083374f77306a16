//! The variables that a script has set so far.

use std::collections::{BTreeMap, BTreeSet};

use super::statements::Language;
use super::value::{Rank, Value, not_run};
use crate::error::quoted;
use crate::expression::{Meter, Values, metered_parse, names};
use crate::paste::cell::as_entry;
use crate::paste::code::{between_commas, split_call, words};
use crate::paste::role::Role;
use crate::paste::rows::{Read, Rows};
use crate::paste::variable::Variable;
use crate::{Code, limits};

/// The most bytes that following one script may write, with an entry counted as at least [`ENTRY_BYTES`].
const MOST_BYTES: usize = 128 << 20;
const ENTRY_BYTES: usize = 32;

struct Binding {
    value: Read<Value>,
    /// Its place among the variables, or None if it is not worth naming.
    place: Option<usize>,
}

pub(super) struct Scope<'a> {
    pub language: Language,
    /// The single numbers that entries may go on naming.
    parameters: BTreeSet<&'a str>,
    bindings: BTreeMap<&'a str, Binding>,
    /// The single numbers that have an exact value, for sizes.
    numbers: Values,
    /// How many texts each of R's vectors of names holds.
    lengths: BTreeMap<&'a str, usize>,
    meter: Meter,
    bytes_left: usize,
    defined: usize,
    /// The variable that is being set, and the matrices that have gone into it.
    target: &'a str,
    ingredients: Vec<String>,
}

impl<'a> Scope<'a> {
    pub fn new(language: Language, parameters: BTreeSet<&'a str>) -> Self {
        Self {
            language,
            parameters,
            bindings: BTreeMap::new(),
            numbers: Values::new(),
            lengths: BTreeMap::new(),
            meter: Meter::default(),
            bytes_left: MOST_BYTES,
            defined: 0,
            target: "",
            ingredients: Vec::new(),
        }
    }

    pub fn is_read(&self, name: &str) -> bool {
        self.bindings.get(name).is_some_and(|binding| binding.value.is_ok())
    }

    /// Names the variable whose value is about to be worked out.
    pub fn begin(&mut self, target: &'a str) {
        self.target = target;
    }

    pub fn define(&mut self, name: &'a str, value: Read<Value>) {
        // `v` in `A <- matrix(v, 2)` is no matrix of its own.
        for ingredient in std::mem::take(&mut self.ingredients) {
            if let Some(binding) = self.bindings.get_mut(ingredient.as_str())
                && value.is_ok()
                && binding.value.as_ref().is_ok_and(|it| it.rows.len().min(it.rows[0].len()) == 1)
                && Role::of(&ingredient, true).is_none()
            {
                binding.place = None;
            }
        }
        let scalar = value.as_ref().ok().filter(|it| it.rows.len() == 1 && it.rows[0].len() == 1);
        match scalar.and_then(|it| self.number(&it.rows[0][0])) {
            Some(number) => self.numbers.insert(name.to_owned(), number),
            None => self.numbers.remove(name),
        };
        self.lengths.remove(name);
        self.bindings.insert(name, Binding { value, place: Some(self.defined) });
        (self.defined, self.target) = (self.defined + 1, "");
    }

    /// Notes a text or a list of texts.
    pub fn define_text(&mut self, name: &'a str, code: &str) {
        self.forget(name);
        if let Some(("c", texts)) = split_call(code) {
            self.lengths.insert(name, between_commas(texts).len());
        }
    }

    /// Notes a variable that holds no numbers.
    fn forget(&mut self, name: &'a str) {
        self.lengths.remove(name);
        self.numbers.remove(name);
        self.bindings.insert(name, Binding { value: Err(not_run(name)), place: None });
    }

    /// Notes a variable that code has changed.
    pub fn spoil(&mut self, name: &'a str) {
        let is_named = self.bindings.get(name).is_some_and(|it| it.place.is_some())
            || Role::of(name, true).is_some();
        let cause = "it is changed by code, which is not run; paste its printed value";
        if is_named {
            self.define(name, Err(Code::Unsupported.whole(cause)))
        } else {
            self.forget(name)
        }
    }

    pub fn into_variables(self) -> Vec<Variable> {
        let placed = self.bindings.into_iter().filter_map(|(name, binding)| {
            let rows = binding.value.map(|value| value.rows);
            Some((binding.place?, Variable { name: name.to_owned(), rows }))
        });
        placed.collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// Counts entries before they are written.
    pub fn spend(&mut self, entries: usize, length: usize) -> Read<()> {
        let left =
            self.bytes_left.checked_sub(entries.saturating_mul(length.saturating_add(ENTRY_BYTES)));
        self.bytes_left = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| {
            Code::TooLarge.whole("the script's matrices together pass the limit of size")
        })
    }

    /// The vector or matrix of this name.
    pub fn matrix(&mut self, name: &str) -> Option<Read<Value>> {
        let value =
            self.bindings.get(name)?.value.as_ref().ok().filter(|it| it.rank != Rank::Scalar)?;
        // Only R builds a matrix in steps, as in `m <- matrix(m, 2)`.
        if (name == self.target && self.language != Language::R) || self.bytes_left == 0 {
            return Some(Err(not_run(name)));
        }
        let (entries, length) = (value.rows.len() * value.rows[0].len(), value.longest());
        self.ingredients.push(name.to_owned());
        Some(self.spend(entries, length).and_then(|()| self.bindings[name].value.clone()))
    }

    fn number(&self, entry: &str) -> Option<delaylab::algebra::Rational> {
        let parsed = metered_parse(entry, &|name| self.numbers.contains_key(name), &self.meter);
        parsed.ok()?.metered_value(&self.numbers, None, &self.meter).ok()
    }

    /// The value of a size or a count.
    pub fn whole_number(&mut self, code: &str) -> Read<i32> {
        if let Some(("length", name)) = split_call(code.trim())
            && let Some(&length) = self.lengths.get(name)
        {
            return i32::try_from(length).map_err(|_| not_run(code));
        }
        let entry = self.entry(code)?;
        let number = self.number(&entry).filter(|number| number.is_int());
        number
            .and_then(|number| i32::try_from(number.numerator()).ok())
            .ok_or_else(|| not_run(code))
    }

    /// A single number, if that is what the code is.
    pub fn scalar(&mut self, code: &str) -> Read<String> {
        let entry = self.entry(code)?;
        metered_parse(&entry, &|name| self.parameters.contains(name), &self.meter)
            .map_err(|_| not_run(code))?;
        Ok(entry)
    }

    pub fn resolved(&mut self, rows: Rows) -> Read<Rows> {
        rows.iter().map(|row| row.iter().map(|cell| self.entry(cell)).collect()).collect()
    }

    /// A cell as an entry, with the numbers that are no parameters written out.
    fn entry(&mut self, cell: &str) -> Read<String> {
        // R marks whole numbers as in `2L`.
        let unmarked = cell
            .trim()
            .strip_suffix('L')
            .filter(|digits| self.language == Language::R && digits.parse::<i64>().is_ok());
        let code = as_entry(unmarked.unwrap_or(cell));
        let (mut entry, mut end) = (String::new(), 0);
        for (start, word) in words(&code) {
            entry.push_str(&code[end..start]);
            end = start + word.len();
            let is_called = code[end..].starts_with('(');
            match self
                .bindings
                .get(word)
                .map(|binding| binding.value.as_ref().map(|it| &it.rows[..]))
            {
                _ if is_called && word == "log" => entry.push_str("ln"),
                // No name is left in `sqrt(1)`, but one is in `zeros(1)`.
                _ if is_called && !names(&format!("{word}(1)"), &|_| false).is_empty() => {
                    return Err(not_run(cell));
                }
                _ if is_called => entry.push_str(word),
                None => entry.push_str(word),
                Some(Ok([row])) if row.len() == 1 && self.parameters.contains(word) => {
                    entry.push_str(word)
                }
                Some(Ok([row])) if row.len() == 1 => {
                    let is_bare =
                        word == code || row[0].chars().all(|c| c.is_ascii_digit() || c == '.');
                    let times = if entry.ends_with(|c: char| c.is_ascii_digit() || c == '.') {
                        "*"
                    } else {
                        ""
                    };
                    let (open, close) = if is_bare { ("", "") } else { ("(", ")") };
                    entry.extend([times, open, &row[0], close]);
                }
                Some(_) => {
                    let cause = format!(
                        "it depends on {}, which is no plain number; paste its printed value",
                        quoted(word)
                    );
                    return Err(Code::Unsupported.whole(cause));
                }
            }
            if entry.len() > 4 * limits::ENTRY_CHARACTERS {
                self.spend(1, entry.len())?;
                return Err(Code::TooLarge.whole("an entry passes the limit of length"));
            }
        }
        entry.push_str(&code[end..]);
        self.spend(1, entry.len())?;
        Ok(entry)
    }
}
