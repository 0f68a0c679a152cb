//! What the files in `data` have in common.
//!
//! `#` starts a comment line, and a line indented by four or more continues the one before. The lines after
//! `[china, ansi]` hold for those variants alone, and change what came before.

use serde_json::Value;
use wire::Variant;

/// The lines that hold in a variant, each with whether it was written for that very variant.
pub fn lines(text: &str, variant: Variant) -> Vec<(String, bool)> {
    let (mut lines, mut holds, mut own) = (Vec::<(String, bool)>::new(), true, variant == Variant::ITU);
    for line in text.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with('#')) {
        if let Some(names) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) {
            holds = names.split(", ").any(|name| name.parse::<Variant>().expect(name) == variant);
            own = holds;
        } else if holds && line.starts_with("    ") {
            lines.last_mut().expect("a line to continue").0.push_str(&line[3..]);
        } else if holds {
            lines.push((line.into(), own));
        }
    }
    lines
}

/// Octets in hex, or in bits from the highest with `_` between the fields.
pub fn octets(text: &str) -> Vec<u8> {
    let octet = |word: &str| {
        let (digits, radix, length) =
            if word.contains('_') { (word.replace('_', ""), 2, 8) } else { (word.into(), 16, 2) };
        assert_eq!(digits.len(), length, "{word} is not an octet");
        u8::from_str_radix(&digits, radix).expect(word)
    };
    text.split_whitespace().map(octet).collect()
}

/// A value in YAML. A key on its own is 1.
pub fn value(text: &str) -> Value {
    fn raise(value: Value) -> Value {
        match value {
            Value::Null => 1.into(),
            Value::Array(items) => items.into_iter().map(raise).collect(),
            Value::Object(fields) => fields.into_iter().map(|(key, value)| (key, raise(value))).collect(),
            value => value,
        }
    }
    raise(serde_yaml::from_str(text).expect(text))
}

/// The numbers of `1 3-6`.
pub fn numbers(text: &str) -> Vec<i64> {
    let range = |word: &str| {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        first.parse().expect(word)..=last.parse().expect(word)
    };
    text.split_whitespace().flat_map(range).collect()
}

/// Whether a record's value is the expected one, which may leave out fields that are zero or empty.
pub fn agrees(value: &Value, expected: &Value) -> bool {
    match (value, expected) {
        (Value::Object(fields), Value::Object(expected)) => {
            expected.keys().all(|key| fields.contains_key(key))
                && fields.iter().all(|(key, value)| expected.get(key).map_or(is_blank(value), |own| agrees(value, own)))
        }
        (Value::Array(items), Value::Array(expected)) => {
            items.len() == expected.len() && items.iter().zip(expected).all(|(item, own)| agrees(item, own))
        }
        _ => value == expected,
    }
}

pub fn is_blank(value: &Value) -> bool {
    value.is_null() || *value == 0 || *value == ""
}
