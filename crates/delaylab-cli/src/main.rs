//! Delay Lab's command line: a thin layer over `delaylab-io`.

mod input;
mod progress;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use delaylab_io::{InputError, Options, Problem, Report, export, link, paste, working};

/// Exact analysis of linear systems with delays.
#[derive(Parser)]
#[command(name = "delaylab", version, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str = "Exit status: 0 for any verdict, 2 for input that is refused, 1 if the output cannot be written.";

#[derive(Subcommand)]
enum Command {
    /// Report on a problem: positivity, stability, reachability, least energy, feedback, ranges and more
    Analyze {
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
        /// Include the long listings that a large system otherwise defers
        #[arg(long)]
        full: bool,
        /// The problem file, or - for standard input
        file: PathBuf,
    },
    /// Read a matrix as people paste or save it, and print JSON rows of exact numbers
    Matrix {
        /// Text, CSV, xlsx, xls, ods, mat, npy or npz, or - for standard input
        file: PathBuf,
    },
    /// Print a problem's trajectory, worked solution, script or link
    Export {
        format: Format,
        /// The problem file, or - for standard input
        file: PathBuf,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The trajectory as a table
    Csv,
    /// The frequency response as a table
    FrequencyCsv,
    /// The worked solution
    Latex,
    /// A MATLAB or Octave script that reproduces the trajectory
    Matlab,
    /// A Python script that reproduces the trajectory
    Python,
    /// The fragment to append to the explorer's address
    Link,
}

/// The reasons why input is refused.
struct Refusal(Vec<InputError>);

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self(vec![error])
    }
}

fn main() -> ExitCode {
    let complain = |cause: &str| drop(writeln!(io::stderr(), "delaylab: {}", printable(cause)));
    match run(Arguments::parse().command) {
        Ok(text) => {
            match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
                // A reader such as `head` may stop early.
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    complain(&format!("cannot write the output: {error}"));
                    ExitCode::FAILURE
                }
                _ => ExitCode::SUCCESS,
            }
        }
        Err(Refusal(errors)) => {
            errors.iter().for_each(|error| complain(&format!("{error} [{}]", error.code)));
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result<String, Refusal> {
    match command {
        Command::Analyze { json, full, file } => {
            let problem = Problem::from_bytes(&input::read(&file)?)?;
            let report = analyze(&problem, full)?;
            if !json {
                return Ok(printable(&working::plain_text(&problem, &report)));
            }
            Ok(serde_json::to_string(&report).expect("a report has only text for keys") + "\n")
        }
        Command::Matrix { file } => {
            let row = |row: &Vec<_>| {
                row.iter()
                    .map(|entry| serde_json::json!(ToString::to_string(entry)).to_string())
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            let rows: Vec<String> =
                paste::read_numbers(&input::read(&file)?)?.iter().map(row).collect();
            Ok(format!("[[{}]]\n", rows.join("],\n [")))
        }
        Command::Export { format, file } => {
            let problem = Problem::from_bytes(&input::read(&file)?)?;
            let write = match format {
                Format::Link => return Ok(format!("#{}\n", link::encode(&problem))),
                Format::Latex => |problem: &_, report: &_| {
                    Ok(printable(&working::latex_document(problem, report)))
                },
                Format::Csv => export::trajectory_csv,
                Format::FrequencyCsv => export::frequency_csv,
                Format::Matlab => export::matlab_script,
                Format::Python => export::python_script,
            };
            Ok(write(&problem, &analyze(&problem, false)?)?)
        }
    }
}

fn analyze(problem: &Problem, full: bool) -> Result<Report, Refusal> {
    let mut options = Options::default();
    options.full = full;
    let progress = progress::Progress::start();
    let report =
        delaylab_io::analyze_in_stages(problem, options, &mut |stage, _| progress.passed(stage));
    // The analysis stops at the first fault, and the check names them all.
    report.map_err(|first| Refusal(delaylab_io::check(problem).err().unwrap_or(vec![first])))
}

/// The text without the control characters by which a file could command a terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}")
}
