//! `delaylab-timing WORK SECONDS < PROBLEM` repeats the work for that long and prints the result as JSON.

use std::error::Error;
use std::time::Instant;

use timing::Job;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, work, seconds] = arguments.as_slice() else {
        return Err("usage: WORK SECONDS < PROBLEM".into());
    };
    let (job, seconds) =
        (Job::read(&std::io::read_to_string(std::io::stdin())?)?, seconds.parse::<f64>()?);
    let (inputs, mut times) = (job.run(work)?, Vec::new());
    while times.len() < 3 || times.iter().sum::<f64>() < seconds {
        let start = Instant::now();
        std::hint::black_box(job.run(work)?);
        times.push(start.elapsed().as_secs_f64());
    }
    println!(
        "{}",
        serde_json::json!({ "times": times, "inputs": inputs, "peak_kb": peak_kilobytes() })
    );
    Ok(())
}

/// The most memory that this process has held, where the system tells.
fn peak_kilobytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
