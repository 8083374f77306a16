//! A line on standard error that says how far an analysis has come, when that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use delaylab_io::Stage;

/// How often the line is drawn. A quicker analysis shows none.
const TICK: Duration = Duration::from_millis(100);

/// Shows progress until it is dropped, and then clears its line.
pub struct Progress(Option<(Sender<Stage>, JoinHandle<()>)>);

impl Progress {
    pub fn start() -> Self {
        let drawn = io::stderr().is_terminal().then(|| {
            let (sender, stages) = mpsc::channel();
            Some((sender, thread::Builder::new().spawn(move || draw(&stages)).ok()?))
        });
        Self(drawn.flatten())
    }

    pub fn passed(&self, stage: Stage) {
        if let Some((sender, _)) = &self.0 {
            sender.send(stage).ok();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, drawer)) = self.0.take() {
            drop(sender);
            drawer.join().ok();
        }
    }
}

fn draw(stages: &Receiver<Stage>) {
    let (started, mut doing, mut width) = (Instant::now(), "[1/3] verdicts", 0);
    loop {
        match stages.recv_timeout(TICK) {
            Ok(Stage::Verdicts) => doing = "[2/3] solution",
            Ok(Stage::Solution) => doing = "[3/3] listings and searches",
            Ok(_) => doing = "[3/3] ranges",
            Err(RecvTimeoutError::Timeout) => {
                let line = format!("{doing}, {:.1} s", started.elapsed().as_secs_f64());
                width = line.len().max(width);
                write!(io::stderr(), "\r{line:width$}").ok();
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    if width > 0 {
        write!(io::stderr(), "\r{:width$}\r", "").ok();
    }
}
