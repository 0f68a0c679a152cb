//! Each limit of `docs/limits.md` that the command has, at its bound and past it.
//!
//! The command runs under caps on memory and CPU time. They are far above its needs, and catch only a runaway.

#![cfg(target_os = "linux")]

mod captures;
mod messages;
mod node;
mod records;

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    /// Asserts that one input was refused with these words, and what came of the others.
    #[track_caller]
    fn refused(&self, words: &str, out: &str) {
        assert!(self.err.contains(words) && self.err.len() < 1000, "{:.2000}", self.err);
        assert_eq!((self.status, &*self.out), (1, out));
    }

    #[track_caller]
    fn succeeded(self) -> String {
        assert_eq!((self.status, &*self.err), (0, ""));
        self.out
    }
}

/// Runs `ss7` with so many MiB of address space. The arguments have spaces between them.
fn within(mebibytes: usize, arguments: &str, input: impl Into<Vec<u8>>) -> Ran {
    let script = format!("ulimit -v {} && ulimit -t 120 && exec \"$@\"", mebibytes << 10);
    let mut command = assert_cmd::Command::new("sh");
    command.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_ss7")]).args(arguments.split(' '));
    let output = command.env_remove("CLICOLOR_FORCE").write_stdin(input).output().expect("ss7 runs");
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).expect("UTF-8"));
    Ran { status: output.status.code().unwrap_or_else(|| panic!("killed: {err:.500}")), out, err }
}

fn ss7(arguments: &str, input: impl Into<Vec<u8>>) -> Ran {
    within(512, arguments, input)
}

/// An ISUP answer on CIC 1, as a line of hex.
const ANM: &str = "01000900\n";
