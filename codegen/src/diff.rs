//! What differs between the trees of two variants.

use crate::node::{Node, Value};

/// A line `- path: value` for what only `from` has, and `+ path: value` for what only `to` has.
pub fn difference(from: &Node, to: &Node) -> String {
    let mut lines = String::new();
    compare("", from, to, &mut lines);
    lines
}

fn compare(path: &str, from: &Node, to: &Node, lines: &mut String) {
    let (Value::Map(old), Value::Map(new)) = (&from.value, &to.value) else {
        if from != to {
            side('-', path, from, to, lines);
            side('+', path, to, from, lines);
        }
        return;
    };
    let below = |key: &Node| if path.is_empty() { key.to_string() } else { format!("{path}.{key}") };
    let find = |entries: &[(Node, Node)], key: &Node| entries.iter().position(|(own, _)| own == key);
    for (key, value) in old {
        match find(new, key) {
            Some(index) => compare(&below(key), value, &new[index].1, lines),
            None => lines.push_str(&format!("- {}: {value}\n", below(key))),
        }
    }
    for (key, value) in new.iter().filter(|(key, _)| find(old, key).is_none()) {
        lines.push_str(&format!("+ {}: {value}\n", below(key)));
    }
    let kept: Vec<_> = new.iter().filter_map(|(key, _)| Some((key, find(old, key)?))).collect();
    for pair in kept.windows(2).filter(|pair| pair[0].1 > pair[1].1) {
        lines.push_str(&format!("~ {}: now before {}\n", below(pair[0].0), pair[1].0));
    }
}

/// One side of a change: of two lists, the items that the other lacks.
fn side(sign: char, path: &str, own: &Node, other: &Node, lines: &mut String) {
    match (&own.value, &other.value) {
        (Value::List(own), Value::List(other))
            if own.iter().any(|item| !other.contains(item)) || own.len() != other.len() =>
        {
            for item in own.iter().filter(|item| !other.contains(item)) {
                lines.push_str(&format!("{sign} {path}[]: {item}\n"));
            }
        }
        _ => lines.push_str(&format!("{sign} {path}: {own}\n")),
    }
}
