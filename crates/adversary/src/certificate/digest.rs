//! The digest of a certificate: the SHA-256 of all keys but `digest`, as canonical JSON.
//!
//! Canonical JSON is compact. In every object, however deep, the keys are sorted, and those that are
//! null or false are dropped. So an option that a later release adds leaves earlier digests as they are.
//!
//! The hash is fed from the certificate's compact text. A tree of JSON values would take ten times
//! the memory.

use serde::Serialize;
use sha2::{Digest, Sha256};

/// It reveals accidents only.
pub(crate) fn digest(certificate: &impl Serialize) -> String {
    // Only a path that is not UTF-8 fails here, and writing the certificate reports that.
    let text = serde_json::to_string(certificate).unwrap_or_else(|_| "{}".to_owned());
    let facts = fields(&text).filter(|field| field.key != "digest");
    let mut hash = Sha256::new();
    hash_object(facts, &mut hash);
    format!("{:x}", hash.finalize())
}

struct Field<'a> {
    key: &'a str,
    value: &'a str,
}

fn hash_value(text: &str, hash: &mut Sha256) {
    if text.starts_with('{') {
        hash_object(fields(text), hash);
    } else if text.starts_with('[') {
        hash_list(parts(text), hash);
    } else {
        hash.update(text);
    }
}

fn hash_object<'a>(fields: impl Iterator<Item = Field<'a>>, hash: &mut Sha256) {
    let mut kept = Vec::from_iter(fields.filter(|field| !matches!(field.value, "null" | "false")));
    kept.sort_by_key(|field| field.key);
    hash.update("{");
    for (position, field) in kept.iter().enumerate() {
        if position > 0 {
            hash.update(",");
        }
        hash.update("\"");
        hash.update(field.key);
        hash.update("\":");
        hash_value(field.value, hash);
    }
    hash.update("}");
}

fn hash_list<'a>(items: impl Iterator<Item = &'a str>, hash: &mut Sha256) {
    hash.update("[");
    for (position, item) in items.enumerate() {
        if position > 0 {
            hash.update(",");
        }
        hash_value(item, hash);
    }
    hash.update("]");
}

/// The fields of a compact `object`. Its keys are the names of a struct's fields, so none has an escape.
fn fields(object: &str) -> impl Iterator<Item = Field<'_>> {
    parts(object).filter_map(|part| {
        let (key, value) = part.strip_prefix('"')?.split_once("\":")?;
        Some(Field { key, value })
    })
}

/// What stands between the commas of a compact list or object.
fn parts(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = &text[1..text.len() - 1];
    std::iter::from_fn(move || {
        let (part, behind) = rest.split_at(length_of_part(rest));
        rest = behind.strip_prefix(',').unwrap_or(behind);
        (!part.is_empty()).then_some(part)
    })
}

/// The bytes before the first comma that is in no string and between no brackets.
fn length_of_part(text: &str) -> usize {
    let mut depth = 0;
    let mut is_in_string = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            b',' if depth == 0 => return position,
            _ => {}
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn only_keys_are_sorted_and_dropped_whatever_the_strings_hold() {
        let certificate = json!({
            "pi_plus": [null, false, {"z": "null", "digest": 1e-7, "gone": false}, [], {}],
            "digest": "old",
            "pi": {"b": "é\\", "a": "\":,]}[{", "gone": null, "c": {"gone": null}},
            "empty": "",
        });
        let canonical = concat!(
            r#"{"empty":"","pi":{"a":"\":,]}[{","b":"é\\","c":{}},"#,
            r#""pi_plus":[null,false,{"digest":1e-7,"z":"null"},[],{}]}"#
        );
        let expected = format!("{:x}", Sha256::digest(canonical));
        assert_eq!(digest(&certificate), expected);
    }
}
