//! The worked solution: the criterion behind each verdict, its source, and this system's own numbers.
//!
//! It is one list of blocks, built from the report's evidence, which the page, its printed form and
//! [`latex_document`] each set in their own way.

mod document;
mod entry;
mod latex;
#[doc(hidden)]
pub mod numbers;
mod positivity;
mod reach_matrix;
mod reachability;
mod realization;
mod sheet;
mod source;
mod spectrum;
mod stability;
mod steering;
mod system;
mod text;
mod transfer;
mod unicode;
mod writer;

// What is hidden from the documentation serves Delay Lab's own page, and may change in any release.
#[doc(hidden)]
pub use document::{Block, Column, Sheet};
pub use entry::entry_tex;
pub use latex::latex_document;
pub use text::plain_text;

use crate::{Problem, Report};
use writer::{Medium, Writer};

/// A part of the worked solution.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    Positivity,
    Stability,
    Reachability,
    Steering,
    Realization,
    Transfer,
}

impl Topic {
    const IN_ORDER: [Self; 6] = [
        Self::Positivity,
        Self::Stability,
        Self::Transfer,
        Self::Reachability,
        Self::Steering,
        Self::Realization,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Positivity => "Positivity",
            Self::Stability => "Stability",
            Self::Reachability => "Reachability",
            Self::Steering => "Steering with least energy",
            Self::Realization => "Positive realization",
            Self::Transfer => "Transfer matrix and impulse response",
        }
    }

    fn write(self, writer: &mut Writer) {
        match self {
            Self::Positivity => positivity::write(writer),
            Self::Stability => stability::write(writer),
            Self::Reachability => reachability::write(writer),
            Self::Steering => steering::write(writer),
            Self::Realization => realization::write(writer),
            Self::Transfer => transfer::write(writer),
        }
    }
}

/// The working of one topic, for a screen. It is empty when the topic does not apply.
#[doc(hidden)]
pub fn explain(problem: &Problem, report: &Report, topic: Topic, decimals: bool) -> Vec<Block> {
    Writer::new(problem, report, Medium::Screen, decimals).collect(&mut |w| topic.write(w))
}

/// The problem and the working of every topic, for paper: nothing folds, and wide tables are split.
#[doc(hidden)]
pub fn solution(problem: &Problem, report: &Report, decimals: bool) -> Vec<Block> {
    let mut writer = Writer::new(problem, report, Medium::Paper, decimals);
    let mut blocks = writer.collect(&mut system::write);
    for topic in Topic::IN_ORDER {
        let working = writer.collect(&mut |w| topic.write(w));
        if !working.is_empty() {
            blocks.push(Block::Section(topic.title()));
            blocks.extend(working);
        }
    }
    blocks
}
