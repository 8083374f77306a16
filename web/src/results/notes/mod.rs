//! What each tab says in words, tables and formulas.

pub mod energy;
pub mod reachability;
pub mod realization;
pub mod stability;
pub mod transfer;

use super::blocks::{Action, Block};
use super::sight::Sight;

/// An offer to compute the listings whose keys hold one of `words`, or the news that they are too large.
pub fn listings(sight: Sight, words: &[&str], what: &str) -> Vec<Block> {
    let omitted = |word: &&str| sight.report.omitted.iter().any(|key| key.contains(word));
    if words.iter().any(|word| sight.defers(word)) {
        vec![
            Block::aside(&format!(
                "For a system of this size, {what} is computed only on request."
            )),
            Block::button("Compute the full listings", Action::RequestFull),
        ]
    } else if words.iter().any(omitted) {
        vec![Block::aside(&format!("For a system of this size, {what} is too large to list."))]
    } else {
        Vec::new()
    }
}
