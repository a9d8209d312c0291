//! `#[serde(with = "packed")]` sends a whole structure as one typed array. That is several times
//! quicker than a JavaScript object for each part, and needs less code at both ends.

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("messages are plain data")
}

pub fn serialize<S: Serializer>(value: &impl Serialize, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&to_bytes(value))
}

pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let bytes = serde_bytes::ByteBuf::deserialize(from)?;
    postcard::from_bytes(&bytes).map_err(|_| D::Error::custom("a message of another build"))
}
