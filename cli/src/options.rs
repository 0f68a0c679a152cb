//! The flags that every command takes, before or after its name.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice};
use wire::Variant;
use wire::record::Style;

use crate::show::Palette;

#[derive(Args)]
pub struct Options {
    /// The edition or national variant [default: itu]
    #[arg(long, global = true, value_name = "V", value_parser = variants(), ignore_case = true)]
    pub variant: Option<Variant>,
    /// JSON Lines instead of text
    #[arg(long, global = true)]
    pub json: bool,
    /// In JSON and CSV, coded values by name
    #[arg(long, global = true)]
    pub names: bool,
    /// A warning counts as a failure
    #[arg(long, global = true)]
    pub strict: bool,
    /// When text has colour
    #[arg(long, global = true, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    color: ColorChoice,
}

fn variants() -> impl TypedValueParser<Value = Variant> {
    let names = Variant::ALL.iter().map(|variant| PossibleValue::new(variant.name()).help(variant.title()));
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Variant>())
}

impl Options {
    pub fn variant(&self) -> Variant {
        self.variant.unwrap_or_default()
    }

    pub fn style(&self) -> Style {
        if self.names { Style::NAMES } else { Style::NUMBERS }
    }

    /// The colours for a stream: none unless it is a terminal that wants them, or `--color` says so.
    pub fn palette(&self, stream: &impl anstream::stream::RawStream) -> Palette {
        match self.color {
            ColorChoice::Always => Palette::COLOURED,
            ColorChoice::Auto if anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never => {
                Palette::COLOURED
            }
            _ => Palette::default(),
        }
    }
}
