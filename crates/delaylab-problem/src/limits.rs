//! The largest problem that is accepted. Input past a limit is refused before any work begins.

pub const STATES: usize = 128;
pub const INPUTS: usize = 128;
pub const OUTPUTS: usize = 128;
/// Of the state and of the input, each.
pub const DELAYS: usize = 64;
/// n(h+1), the size of the system without delays that behaves alike.
pub const STACKED_STATES: usize = 512;
/// The longest dead time of a T in s that is written with exp, in the unit that all of them share.
pub const DEAD_TIME_UNITS: usize = 10_000;
pub const STEPS: usize = 2000;
/// Of a file, a pasted text, or a link after unpacking.
pub const FILE_BYTES: usize = 4 << 20;
pub const ENTRY_CHARACTERS: usize = 10_000;
/// Of parentheses, and of powers, in one entry.
pub const NESTING: usize = 64;
/// Of a numerator, and of a denominator.
pub const DIGITS: usize = 10_000;
/// Of all the values of a problem together.
pub const TOTAL_DIGITS: usize = 20_000_000;
