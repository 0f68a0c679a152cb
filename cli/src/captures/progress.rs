//! The progress bar.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::Source;

/// A file that is read sooner gets no bar.
const DELAY: Duration = Duration::from_millis(500);
const TEMPLATE: &str = "{msg} {wide_bar} {percent:>3}% of {total_bytes}, {eta} left";

/// The default shows nothing. A bar is wiped when it is dropped.
#[derive(Default)]
pub struct Progress(Option<ProgressBar>);

impl Progress {
    /// A bar for a regular file, if standard error is a terminal.
    pub fn of(path: &Path, name: &str) -> Self {
        let is_wanted = path != Path::new("-") && io::stderr().is_terminal();
        let file = path.metadata().ok().filter(|file| is_wanted && file.is_file());
        Self(file.map(|file| {
            ProgressBar::with_draw_target(Some(file.len()), ProgressDrawTarget::hidden())
                .with_style(ProgressStyle::with_template(TEMPLATE).unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_message(name.to_owned())
                .with_finish(ProgressFinish::AndClear)
        }))
    }

    /// Makes reading move the bar.
    pub fn watch(&self, source: Source) -> Source {
        match &self.0 {
            Some(bar) => Box::new(bar.wrap_read(source)),
            None => source,
        }
    }

    pub fn show_if_slow(&self) {
        if let Some(bar) = self.0.as_ref().filter(|bar| bar.is_hidden() && bar.elapsed() > DELAY) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    /// Takes the bar off the terminal while `write` runs.
    pub fn around<R>(&self, write: impl FnOnce() -> R) -> R {
        match &self.0 {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    /// As [`Self::around`], for standard output, which need not share the terminal.
    pub fn around_output<R>(&self, write: impl FnOnce() -> R) -> R {
        if self.0.is_some() && io::stdout().is_terminal() { self.around(write) } else { write() }
    }
}
