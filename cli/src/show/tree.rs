//! Draws a tree of labels and values.

use super::{Palette, paint};

#[derive(Default)]
pub struct Branch {
    pub label: String,
    pub value: String,
    /// Such as the number behind a name.
    pub aside: String,
    pub children: Vec<Branch>,
}

impl Branch {
    pub fn new(label: impl Into<String>, value: impl ToString) -> Self {
        Self { label: label.into(), value: value.to_string(), ..Self::default() }
    }

    pub fn aside(self, aside: impl ToString) -> Self {
        Self { aside: aside.to_string(), ..self }
    }
}

/// Adds the branches to `out`, with their values in one column.
pub fn draw(out: &mut String, branches: &[Branch], palette: Palette) {
    draw_level(out, branches, "", column(branches), palette);
}

/// The width of the widest label that has a value, with its indentation.
fn column(branches: &[Branch]) -> usize {
    let own = |branch: &Branch| if branch.value.is_empty() { 0 } else { branch.label.chars().count() };
    branches.iter().map(|branch| 3 + own(branch).max(column(&branch.children))).max().unwrap_or(0)
}

fn draw_level(out: &mut String, branches: &[Branch], indent: &str, column: usize, palette: Palette) {
    for (index, Branch { label, value, aside, children }) in branches.iter().enumerate() {
        let (fork, stem) = if index + 1 == branches.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        *out += &paint(palette.faint, format_args!("{indent}{fork}"));
        *out += &if indent.is_empty() { paint(palette.heading, label) } else { label.clone() };
        if !value.is_empty() {
            let used = indent.chars().count() + 3 + label.chars().count();
            *out += &format!("{:gap$}{}", "", paint(palette.value, value), gap = column.saturating_sub(used) + 2);
        }
        if !aside.is_empty() {
            *out += &paint(palette.faint, format_args!(" ({aside})"));
        }
        out.push('\n');
        draw_level(out, children, &format!("{indent}{stem}"), column, palette);
    }
}
