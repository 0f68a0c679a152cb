//! A decoded message for programs and for people.

pub mod json;
mod notes;
mod serializer;
pub mod text;
mod tree;

use anstyle::{AnsiColor, Style};
use wire::Warning;

use crate::unit::Unit;

/// A message and what was found in it.
pub struct Report<'r> {
    pub unit: &'r Unit<'r>,
    pub warnings: &'r [Warning],
    pub hint: Option<&'r str>,
}

impl Report<'_> {
    pub fn fails(&self, strict: bool) -> bool {
        self.unit.error().is_some() || (strict && (!self.warnings.is_empty() || self.unit.frame.is_none()))
    }

    /// The warning about a user part that we do not read.
    fn unread_user_part(&self) -> Option<String> {
        let service = self.unit.route.filter(|_| self.unit.frame.is_none())?.service.service_indicator;
        let name = service.name().map(|_| format!(" ({service})")).unwrap_or_default();
        Some(format!("service indicator {}{name} is not SCCP, TUP or ISUP; kept as octets", service.0))
    }
}

/// The styles of text. The default has none.
#[derive(Clone, Copy, Default)]
pub struct Palette {
    pub heading: Style,
    pub value: Style,
    pub faint: Style,
    pub warning: Style,
    pub error: Style,
}

impl Palette {
    pub const COLOURED: Self = Self {
        heading: Style::new().bold(),
        value: AnsiColor::Cyan.on_default(),
        faint: Style::new().dimmed(),
        warning: AnsiColor::Yellow.on_default().bold(),
        error: AnsiColor::Red.on_default().bold(),
    };
}

/// Text in a style.
pub fn paint(style: Style, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{style:#}")
}
