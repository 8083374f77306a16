//! The command line, run as a program.

mod cases;
mod commands;
mod curve;
mod feedback;
mod realization;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// How a run ended.
struct Outcome {
    status: Option<i32>,
    output: String,
    errors: String,
}

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_delaylab"));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    // The program may stop reading early.
    child.stdin.take().unwrap().write_all(input).ok();
    let ended = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: ended.status.code(), output: text(ended.stdout), errors: text(ended.stderr) }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    finish(start(arguments), input.as_ref())
}
