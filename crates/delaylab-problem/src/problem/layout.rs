//! The text of a problem file: compact, or with a row of a matrix on each line.

use std::io::{self, Write};

use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::ser::{CompactFormatter, Formatter, PrettyFormatter};
use serde_json::value::RawValue;

use super::json::{Json, short_integer};

pub(super) fn compact(json: &Json) -> String {
    text(InFile { json, keeps_rows_whole: false }, CompactFormatter)
}

pub(super) fn indented(json: &Json) -> String {
    text(InFile { json, keeps_rows_whole: true }, PrettyFormatter::new())
}

fn text(value: InFile, formatter: impl Formatter) -> String {
    let mut bytes = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, formatter);
    value.serialize(&mut serializer).expect("every key is text, and memory takes any write");
    String::from_utf8(bytes).expect("serde_json writes UTF-8")
}

/// A value as a file holds it, where an entry that is a short integer needs no quotes.
#[derive(Clone, Copy)]
struct InFile<'a> {
    json: &'a Json<'a>,
    /// Whether a list or an object that holds only scalars is put on one line.
    keeps_rows_whole: bool,
}

impl Serialize for InFile<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.keeps_rows_whole && is_row(self.json) {
            let line = text(Self { keeps_rows_whole: false, ..*self }, OneLine);
            return RawValue::from_string(line).map_err(S::Error::custom)?.serialize(serializer);
        }
        let inner = |json| Self { json, ..*self };
        match self.json {
            Json::List(items) => serializer.collect_seq(items.iter().map(inner)),
            Json::Object(members) => {
                serializer.collect_map(members.iter().map(|(key, json)| (key, inner(json))))
            }
            Json::Entry(text) => match short_integer(text) {
                Some(integer) => serializer.serialize_i32(integer),
                None => serializer.serialize_str(text),
            },
            scalar => scalar.serialize(serializer),
        }
    }
}

fn is_row(json: &Json) -> bool {
    let is_scalar = |json: &Json| !matches!(json, Json::List(_) | Json::Object(_));
    match json {
        Json::List(items) => items.iter().all(is_scalar),
        Json::Object(members) => members.iter().all(|(_, json)| is_scalar(json)),
        _ => false,
    }
}

/// No line breaks, and a space after each comma and colon.
struct OneLine;

impl Formatter for OneLine {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { out.write_all(b", ") }
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
