//! JSON as a tree that keeps each number's digits, the order of keys, and keys that occur twice.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::{Code, InputError};

/// Deeper than any problem file. What lies below is not looked at.
const DEEPEST: usize = 6;

#[derive(Debug)]
pub(super) enum Json<'a> {
    Null,
    /// `true`, `false`, or something nested too deep.
    Other,
    Number(Cow<'a, str>),
    Text(Cow<'a, str>),
    /// A string that a file may hold without quotes when it is a short integer.
    Entry(&'a str),
    List(Vec<Json<'a>>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Result<Self, InputError> {
        let json = serde_json::from_str(text).and_then(|raw| Self::from_raw(raw, 0));
        json.map_err(|error| Code::InvalidJson.whole(syntax_fault(text, &error)))
    }

    fn from_raw(raw: &'a RawValue, depth: usize) -> serde_json::Result<Self> {
        let text = raw.get();
        let inner = |raw| Self::from_raw(raw, depth + 1);
        Ok(match text.as_bytes().first() {
            Some(b'[') if depth < DEEPEST => {
                let items: Vec<&RawValue> = serde_json::from_str(text)?;
                Self::List(items.into_iter().map(inner).collect::<Result<_, _>>()?)
            }
            Some(b'{') if depth < DEEPEST => {
                let members =
                    serde_json::Deserializer::from_str(text).deserialize_map(RawMembers)?;
                let member = |(key, raw): (String, _)| Ok((key.into(), inner(raw)?));
                Self::Object(members.into_iter().map(member).collect::<serde_json::Result<_>>()?)
            }
            Some(b'"') => Self::Text(serde_json::from_str::<String>(text)?.into()),
            Some(b'-' | b'0'..=b'9') => Self::Number(text.into()),
            Some(b'n') => Self::Null,
            _ => Self::Other,
        })
    }
}

/// The integer, if `text` is its one spelling and every JSON reader keeps it exactly.
pub(super) fn short_integer(text: &str) -> Option<i32> {
    text.parse().ok().filter(|value: &i32| value.to_string() == text)
}

fn syntax_fault(text: &str, error: &serde_json::Error) -> String {
    if text.trim().is_empty() {
        return "the input is empty; a problem file is a JSON object with a \"system\"".to_owned();
    }
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let (before, after) =
        line.as_bytes().split_at(error.column().saturating_sub(1).min(line.len()));
    let hint = match (before.trim_ascii_end().last(), after) {
        _ if error.is_eof() => "; it seems to be cut off",
        // An apostrophe, or a typographic quote in UTF-8.
        (_, [b'\'', ..] | [0xe2, 0x80, 0x98..=0x9e, ..]) => "; use straight double quotes",
        (Some(b'0'..=b'9'), [b'/' | b'*' | b'^' | b'a'..=b'z', ..]) => {
            "; put a fraction or an expression in quotes, as in \"1/2\""
        }
        (_, [b'/' | b'#', ..]) => "; JSON has no comments, so use \"notes\"",
        (_, [b']' | b'}', ..]) => "; look for a comma or a bracket too many",
        // A bare decimal point, or the minus sign U+2212 in UTF-8.
        (_, [b'.', ..] | [0xe2, 0x88, 0x92, ..]) => {
            "; write a number like -0.5, or put it in quotes"
        }
        (_, [b'N' | b'I', ..]) => "; NaN and Infinity are no entries",
        _ => "",
    };
    format!("this is not valid JSON: {error}{hint}")
}

struct RawMembers;

impl<'de> Visitor<'de> for RawMembers {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null | Self::Other => serializer.serialize_unit(),
            Self::Number(digits) => match short_integer(digits) {
                Some(value) => serializer.serialize_i32(value),
                None => serializer.serialize_str(digits),
            },
            Self::Text(text) => serializer.serialize_str(text),
            Self::Entry(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(members) => serializer.collect_map(members.iter().map(|(k, v)| (k, v))),
        }
    }
}

impl<'de> Deserialize<'de> for Json<'static> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Tree)
    }
}

/// Builds the tree from any serde format. It takes no floats, whose digits as typed are lost by then.
struct Tree;

impl<'de> Visitor<'de> for Tree {
    type Value = Json<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, a string, a list or an object")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(Json::Null)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self::Value, E> {
        Ok(Json::Number(value.to_string().into()))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
        Ok(Json::Number(value.to_string().into()))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Json::Text(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let items = std::iter::from_fn(|| list.next_element::<Json>().transpose());
        items.collect::<Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<String, Json>()? {
            members.push((key.into(), value));
        }
        Ok(Json::Object(members))
    }
}
