//! Reads the worker's JSON into typed values with little code.
//!
//! serde_json's own reader is ready for any input: for each struct it also has a reader of arrays,
//! and words for every mistake. The worker's text needs neither, and the report has many structs.

use std::fmt;

use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, IntoDeserializer, Visitor};
use serde_json::Value;

/// The value that `text` was serialized from.
pub(super) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, Unreadable> {
    T::deserialize(Lean(serde_json::from_str(text).map_err(|_| Unreadable)?))
}

#[derive(Debug)]
pub(super) struct Unreadable;

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("The result of the analysis could not be read.")
    }
}

impl std::error::Error for Unreadable {}

impl de::Error for Unreadable {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

struct Lean(Value);

impl Lean {
    fn items(self) -> Result<SeqDeserializer<impl Iterator<Item = Self>, Unreadable>, Unreadable> {
        let Value::Array(items) = self.0 else { return Err(Unreadable) };
        Ok(SeqDeserializer::new(items.into_iter().map(Self)))
    }

    fn members<'de>(
        self,
    ) -> Result<MapDeserializer<'de, impl Iterator<Item = (Self, Self)>, Unreadable>, Unreadable>
    {
        let Value::Object(members) = self.0 else { return Err(Unreadable) };
        let member = |(key, value)| (Self(Value::String(key)), Self(value));
        Ok(MapDeserializer::new(members.into_iter().map(member)))
    }

    fn text(self) -> Result<String, Unreadable> {
        let Value::String(text) = self.0 else { return Err(Unreadable) };
        Ok(text)
    }
}

impl IntoDeserializer<'_, Unreadable> for Lean {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

type Outcome<'de, V> = Result<<V as Visitor<'de>>::Value, Unreadable>;

impl<'de> de::Deserializer<'de> for Lean {
    type Error = Unreadable;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<'de, V> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(value),
            Value::Number(number) => match number.as_i64() {
                Some(whole) => visitor.visit_i64(whole),
                None => visitor.visit_f64(number.as_f64().ok_or(Unreadable)?),
            },
            Value::String(text) => visitor.visit_string(text),
            Value::Array(_) => visitor.visit_seq(self.items()?),
            Value::Object(_) => visitor.visit_map(self.members()?),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<'de, V> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<'de, V> {
        visitor.visit_seq(self.items()?)
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Outcome<'de, V> {
        visitor.visit_str(&self.text()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Outcome<'de, V> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Outcome<'de, V> {
        visitor.visit_map(self.members()?)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Outcome<'de, V> {
        if self.0.is_string() {
            visitor.visit_enum(self.text()?.into_deserializer())
        } else {
            visitor.visit_enum(MapAccessDeserializer::new(self.members()?))
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf
        unit unit_struct tuple tuple_struct map ignored_any
    }
}

#[cfg(test)]
mod tests {
    use delaylab_io::{Options, Problem, Report, analyze};

    #[test]
    fn every_report_of_the_gallery_is_read_as_serde_json_reads_it() {
        let mut count = 0;
        for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap()
        {
            let problem = Problem::from_bytes(&std::fs::read(file.unwrap().path()).unwrap());
            let report = analyze(&problem.unwrap(), Options::default()).unwrap();
            let text = serde_json::to_string(&report).unwrap();
            let expected: Report = serde_json::from_str(&text).unwrap();
            assert_eq!(super::from_json::<Report>(&text).unwrap(), expected);
            count += 1;
        }
        assert!(count > 0);
    }
}
