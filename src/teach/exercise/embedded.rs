//! A document inside a message. It leaves out its default fields, which only JSON can do, so in a
//! binary message it travels as its JSON text.

use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

pub fn serialize<T: Serialize, S: Serializer>(document: &T, to: S) -> Result<S::Ok, S::Error> {
    match to.is_human_readable() {
        true => document.serialize(to),
        false => serde_json::to_string(document).map_err(ser::Error::custom)?.serialize(to),
    }
}

pub fn deserialize<'a, T: DeserializeOwned, D: Deserializer<'a>>(from: D) -> Result<T, D::Error> {
    match from.is_human_readable() {
        true => T::deserialize(from),
        false => serde_json::from_str(&String::deserialize(from)?).map_err(de::Error::custom),
    }
}
