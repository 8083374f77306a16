//! A value in the problem file with its key, read as an entry, a matrix or an object.

use std::collections::BTreeSet;

use super::json::Json;
use super::{Entry, Grid};
use crate::error::quoted;
use crate::{Code, InputError, Place};

pub(super) type Read<T> = Result<T, InputError>;

pub(super) struct Field<'a> {
    pub json: &'a Json<'a>,
    /// The path from the top, such as `system.A[1]`.
    pub key: String,
}

impl<'a> Field<'a> {
    pub fn refuse<T>(&self, code: Code, cause: impl Into<String>) -> Read<T> {
        Err(code.at_key(&self.key, cause))
    }

    fn child(&self, name: &str, json: &'a Json<'a>) -> Self {
        let dot = if self.key.is_empty() { "" } else { "." };
        Self { json, key: format!("{}{dot}{name}", self.key) }
    }

    /// The members of an object, none of which may occur twice.
    pub fn members(&self) -> Read<Vec<(&'a str, Self)>> {
        let Json::Object(members) = self.json else {
            return self.refuse(
                Code::WrongType,
                "expected an object in { }, with its keys in double quotes",
            );
        };
        let mut seen = BTreeSet::new();
        match members.iter().find(|(name, _)| !seen.insert(name.as_ref())) {
            Some((name, _)) => self.refuse(
                Code::DuplicateKey,
                format!("the key {} occurs twice; keep one", quoted(name)),
            ),
            None => {
                Ok(members.iter().map(|(name, json)| (&**name, self.child(name, json))).collect())
            }
        }
    }

    /// Refuses anything but an object whose keys are among `known`.
    pub fn allow(&self, known: &[&str]) -> Read<()> {
        for (name, _) in self.members()? {
            if !known.contains(&name) {
                return self.refuse(
                    Code::UnknownKey,
                    format!("unknown key {}; {}", quoted(name), advice(name, known)),
                );
            }
        }
        Ok(())
    }

    /// A member that is there and is not `null`.
    pub fn get(&self, name: &str) -> Option<Self> {
        let Json::Object(members) = self.json else { return None };
        let (_, json) = members.iter().find(|(key, _)| key == name)?;
        (!matches!(json, Json::Null)).then(|| self.child(name, json))
    }

    pub fn required(&self, name: &str) -> Read<Self> {
        self.get(name).map_or_else(
            || self.child(name, self.json).refuse(Code::MissingKey, "this key is missing; add it"),
            Ok,
        )
    }

    pub fn optional<T>(&self, name: &str, read: fn(&Self) -> Read<T>) -> Read<Option<T>> {
        self.get(name).as_ref().map(read).transpose()
    }

    pub fn text(&self) -> Read<String> {
        entry(self.json).map_or_else(
            || self.refuse(Code::WrongType, "expected text in quotes"),
            |entry| Ok(entry.0),
        )
    }

    /// One of `known`.
    pub fn choice(&self, known: &[&'static str]) -> Read<&'static str> {
        let text = self.text()?;
        known.iter().copied().find(|&word| word == text).map_or_else(
            || {
                self.refuse(
                    Code::InvalidValue,
                    format!("{} is unknown; {}", quoted(&text), advice(&text, known)),
                )
            },
            Ok,
        )
    }

    pub fn entry(&self) -> Read<Entry> {
        entry(self.json).map_or_else(|| self.refuse(Code::WrongType, NO_ENTRY), Ok)
    }

    fn list(&self, depth: usize, expected: &str) -> Read<&'a [Json<'a>]> {
        match self.json {
            Json::List(items) if is_nested(self.json, depth) => Ok(items),
            _ => self.refuse(Code::WrongType, format!("expected {expected}")),
        }
    }

    pub fn vector(&self) -> Read<Vec<Entry>> {
        entries(self.list(1, "a flat list, such as [1, 2]")?, &|i| Place::entry(&self.key, i))
    }

    /// One bound for all inputs, or else a list with one for each, in which `null` is an empty entry.
    pub fn bounds(&self) -> Read<(Option<Entry>, Option<Vec<Entry>>)> {
        let Json::List(items) = self.json else { return Ok((Some(self.entry()?), None)) };
        let bound = |(i, json): (usize, &Json)| match json {
            Json::Null => Ok(Entry::default()),
            _ => {
                entry(json).ok_or_else(|| Code::WrongType.at(Place::entry(&self.key, i), NO_ENTRY))
            }
        };
        Ok((None, Some(items.iter().enumerate().map(bound).collect::<Read<_>>()?)))
    }

    pub fn grid(&self) -> Read<Grid> {
        let rows =
            self.list(2, "a list of rows, such as [[1, 2], [3, 4]]; a single row is [[1, 2]], and a column [[1], [2]]")?;
        let row = |(i, row): (usize, &Json)| match row {
            Json::List(cells) => entries(cells, &|j| Place::cell(&self.key, i, j)),
            _ => {
                self.refuse(Code::WrongType, format!("row {} is not a list; put it in [ ]", i + 1))
            }
        };
        rows.iter().enumerate().map(row).collect()
    }

    pub fn grids(&self) -> Read<Vec<Grid>> {
        let expected = "a list of matrices, each a list of rows; a single matrix needs the outer brackets too, as in [[[1, 2], [3, 4]]]";
        let grid = |(index, json)| Self { json, key: format!("{}[{index}]", self.key) }.grid();
        self.list(3, expected)?.iter().enumerate().map(grid).collect()
    }
}

const NO_ENTRY: &str = "expected a number, or an expression in quotes";

fn entry(json: &Json) -> Option<Entry> {
    match json {
        Json::Number(text) | Json::Text(text) => Some(Entry(text.to_string())),
        _ => None,
    }
}

fn entries(cells: &[Json], place: &dyn Fn(usize) -> Place) -> Read<Vec<Entry>> {
    let cell =
        |(index, json)| entry(json).ok_or_else(|| Code::WrongType.at(place(index), NO_ENTRY));
    cells.iter().enumerate().map(cell).collect()
}

/// Whether lists are nested exactly `depth` deep, judged by the first item. An empty list fits any depth.
fn is_nested(json: &Json, depth: usize) -> bool {
    match json {
        Json::List(items) => {
            depth > 0 && items.first().is_none_or(|first| is_nested(first, depth - 1))
        }
        _ => depth == 0,
    }
}

/// The known word that was probably meant, or else all of them.
fn advice(word: &str, known: &[&str]) -> String {
    let nearest = known.iter().copied().map(|key| (edit_distance(word, key), key)).min();
    match nearest {
        Some((distance, key)) if distance <= key.len().div_ceil(3) && distance < key.len() => {
            format!("did you mean \"{key}\"?")
        }
        _ => format!("use one of: {}", known.join(", ")),
    }
}

/// Levenshtein's distance, whatever the letter case.
fn edit_distance(word: &str, key: &str) -> usize {
    let mut row: Vec<usize> = (0..=key.len()).collect();
    // No key is near 40 bytes long, so the rest of a longer word cannot make it match.
    for typed in word.bytes().take(40) {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, wanted) in key.bytes().enumerate() {
            let replaced = diagonal + usize::from(!typed.eq_ignore_ascii_case(&wanted));
            diagonal = row[j + 1];
            row[j + 1] = replaced.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[key.len()]
}
