//! A seeded mutation fuzzer for every parser: nothing may panic, and what is read must read back the same.
//!
//! `FUZZ_ROUNDS` and `FUZZ_SEED` make it run longer, and elsewhere.

use delaylab_io::expression::{Values, evaluate};
use delaylab_io::{Problem, check, link, paste};

use crate::forms::{OTHERS, REFUSED, SAME};
use crate::workbook::{SHEET, TITLED, workbook};
use crate::{FROZEN, read};

/// Pieces that mean something to one parser or another, with a space between.
const PIECES: &str = "[ ] { } ( ) , ; \t \n \r \" ' \\ % # . ... - − ^ ** / // * e k z 0 1 999 1e9999 ² ⁻ ½ é \u{a0} \
    ⎡ ⎦ & \\\\ \\frac \\begin{array} \\end{array} Rational( sep= = : | null [] {} < > &# \u{feff} \0";

/// Marsaglia's xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    fn mutant(&mut self, samples: &[&[u8]]) -> Vec<u8> {
        let pieces: Vec<&str> = PIECES.split(' ').chain([" "]).collect();
        let mut bytes = samples[self.below(samples.len())].to_vec();
        for _ in 0..=self.below(4) {
            let other = samples[self.below(samples.len())];
            let other = &other[self.below(other.len() + 1)..];
            let piece = pieces[self.below(pieces.len())];
            let inserted = match self.below(8) {
                0 => Vec::new(),
                1 => vec![self.below(256) as u8],
                2 => other[..self.below(other.len().min(30) + 1)].to_vec(),
                3 => piece.repeat(self.below(80)).into(),
                _ => piece.into(),
            };
            let start = self.below(bytes.len() + 1);
            let end = start + [0, 0, 1, inserted.len(), self.below(40)][self.below(5)];
            bytes.splice(start..end.min(bytes.len()), inserted);
        }
        bytes
    }
}

fn fuzz(samples: &[&[u8]], parse: fn(&[u8])) {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let mut random = Random(setting("FUZZ_SEED", 1u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1);
    for _ in 0..setting("FUZZ_ROUNDS", 1000) {
        let bytes = random.mutant(samples);
        let survives = std::panic::catch_unwind(|| parse(&bytes)).is_ok();
        assert!(survives, "failed on b\"{}\"", bytes.escape_ascii());
    }
}

fn matrix(bytes: &[u8]) {
    paste::read_numbers(bytes).ok();
    if let Ok(grid) = paste::read_bytes(bytes) {
        assert!(grid.iter().all(|row| !row.is_empty() && row.len() == grid[0].len()));
    }
}

#[test]
fn pasted_matrices() {
    let texts = SAME.iter().chain(OTHERS.iter().chain(REFUSED).map(|(text, _)| text));
    fuzz(&texts.map(|text| text.as_bytes()).collect::<Vec<_>>(), matrix);
}

#[test]
fn workbooks() {
    fuzz(&[TITLED], matrix);
    fuzz(&[SHEET.as_bytes()], |sheet| matrix(&workbook(&[sheet])));
}

#[test]
fn expressions() {
    fuzz(&[b"1", b"-(1 + 2)^-3/4", "2,5e−3×10²".as_bytes(), b"1/2 (3)(4)"], |bytes| {
        let text = String::from_utf8_lossy(bytes);
        match evaluate(&text, &Values::new()) {
            Ok(value) if value.to_string().len() > 10_000 => {}
            Ok(value) => assert_eq!(evaluate(&value.to_string(), &Values::new()), Ok(value)),
            Err(error) => assert!(text.get(error.span).is_some()),
        }
    });
}

#[test]
fn problem_files() {
    let files = FROZEN.map(|(_, file)| read(file).to_compact_json());
    fuzz(&files.each_ref().map(|file| file.as_bytes()), |bytes| {
        if let Ok(problem) = Problem::from_bytes(bytes) {
            assert_eq!(read(&problem.to_json()), problem);
            assert_ne!(check(&problem).err(), Some(Vec::new()));
        }
    });
}

#[test]
fn links() {
    fuzz(&[crate::link::FROZEN_LINK.as_bytes()], |bytes| {
        drop(link::decode(&String::from_utf8_lossy(bytes)))
    });
}
