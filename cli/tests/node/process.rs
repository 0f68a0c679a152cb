//! Programs that run beside a test, and end with it.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

pub const PATIENCE: Duration = Duration::from_secs(30);

pub fn node(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ss7"));
    command.arg("node").args(arguments.split_whitespace());
    command
}

pub struct Process {
    pub child: Child,
    pub out: Lines,
    pub errors: Lines,
}

pub struct Lines(Receiver<String>);

impl Lines {
    fn of(stream: impl Read + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(stream).lines().map_while(Result::ok).for_each(|it| _ = sender.send(it))
        });
        Self(receiver)
    }

    /// Waits for the next line that has `text` in it.
    #[track_caller]
    pub fn find(&self, text: &str) -> String {
        loop {
            let line = self.0.recv_timeout(PATIENCE).unwrap_or_else(|error| panic!("no line with {text:?}: {error}"));
            println!("{line}");
            if line.contains(text) {
                return line;
            }
        }
    }
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("{command:?}: {error}"));
        Self { out: Lines::of(child.stdout.take().unwrap()), errors: Lines::of(child.stderr.take().unwrap()), child }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Runs a ping to its end, and returns its exit status and what it said.
pub fn ping(command: &mut Command) -> (Option<i32>, String) {
    let output = command.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
pub fn assert_pings(command: &mut Command, classes: &[u8]) {
    let (status, said) = ping(command);
    assert_eq!(status, Some(0), "{said}");
    assert!(classes.iter().all(|class| said.contains(&format!("class {class}: "))), "{said}");
}
