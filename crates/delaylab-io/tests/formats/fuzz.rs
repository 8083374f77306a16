//! A seeded mutation fuzzer for every parser: nothing may panic, and what is read must read back the same.
//!
//! `FUZZ_ROUNDS` and `FUZZ_SEED` make it run longer, and elsewhere.

use std::panic::RefUnwindSafe;

use delaylab_io::expression::{Values, evaluate};
use delaylab_io::paste::Contents;
use delaylab_io::{Problem, check, link, paste};

use crate::arrays::{ARRAYS, MATRICES_MAT, WORKSPACE_MAT, compressed};
use crate::forms::{OTHERS, REFUSED, SAME};
use crate::scripts::{DELAYED, SCRIPTS};
use crate::workbook::{
    FORMULAS, MIXED_XLS, SHEET, TABLE, TITLED, archive, ods, parts_of, records_of, workbook, xls,
};
use crate::{FROZEN, read};

/// Pieces that mean something to one parser or another.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    " ", "[", "]", "{", "}", "(", ")", ",", ";", "\t", "\n", "\r", "\"", "'", "\\", "%", "#", ".", "...", "-", "−",
    "^", "**", "/", "//", "*", "e", "k", "z", "0", "1", "999", "1e9999", "²", "⁻", "½", "é", "\u{a0}", "⎡", "⎦", "&",
    "\\\\", "\\frac", "\\begin{array}", "\\end{array}", "Rational(", "sep=", "=", ":", "|", "null", "[]", "{}", "<",
    ">", "&#", "\u{feff}", "\0", "<-", "c(", "A", "## ", "月",
];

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
        let mut bytes = samples[self.below(samples.len())].to_vec();
        for _ in 0..=self.below(4) {
            let other = samples[self.below(samples.len())];
            let other = &other[self.below(other.len() + 1)..];
            let piece = PIECES[self.below(PIECES.len())];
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

    /// Changes a few bytes and moves none, so that a binary file's offsets mostly hold.
    fn mutant_in_place(&mut self, samples: &[&[u8]]) -> Vec<u8> {
        let mut bytes = samples[self.below(samples.len())].to_vec();
        for _ in 0..=self.below(6) {
            let at = self.below(bytes.len());
            let near = [
                bytes[at].wrapping_add(1),
                bytes[at].wrapping_sub(1),
                bytes[at] ^ 1 << self.below(8),
            ];
            let byte = [0, 0xff, self.below(256) as u8, near[self.below(3)]][self.below(4)];
            let end = bytes.len().min(at + [1, 1, 2, 4][self.below(4)]);
            bytes[at..end].fill(byte);
        }
        bytes
    }
}

fn fuzz(samples: &[&[u8]], parse: impl Fn(&[u8]) + RefUnwindSafe) {
    run(|random| random.mutant(samples), parse);
}

fn fuzz_in_place(samples: &[&[u8]], parse: impl Fn(&[u8]) + RefUnwindSafe) {
    run(|random| random.mutant_in_place(samples), parse);
}

fn run(mutant: impl Fn(&mut Random) -> Vec<u8>, parse: impl Fn(&[u8]) + RefUnwindSafe) {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let mut random = Random(setting("FUZZ_SEED", 1u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1);
    for _ in 0..setting("FUZZ_ROUNDS", 1000) {
        let bytes = mutant(&mut random);
        let survives = std::panic::catch_unwind(|| parse(&bytes)).is_ok();
        assert!(survives, "failed on b\"{}\"", bytes.escape_ascii());
    }
}

fn matrix(bytes: &[u8]) {
    paste::read_numbers(bytes).ok();
    match paste::contents_of_bytes(bytes) {
        Ok(Contents::Matrix(grid)) => {
            assert!(grid.iter().all(|row| !row.is_empty() && row.len() == grid[0].len()));
        }
        Ok(Contents::Variables(variables)) => {
            let mut problem = read(DELAYED);
            if let Ok(filling) = variables.fill(&problem) {
                filling.apply(&mut problem);
                assert_eq!(read(&problem.to_json()), problem);
            }
        }
        _ => {}
    }
}

#[test]
fn pasted_matrices() {
    let texts = SAME.iter().chain(OTHERS.iter().chain(REFUSED).map(|(text, _)| text));
    fuzz(&texts.map(|text| text.as_bytes()).collect::<Vec<_>>(), matrix);
}

#[test]
fn scripts() {
    fuzz(&SCRIPTS.iter().map(|text| text.as_bytes()).collect::<Vec<_>>(), matrix);
}

#[test]
fn workbooks() {
    fuzz(&[TITLED], matrix);
    fuzz(&[SHEET.as_bytes(), FORMULAS.as_bytes()], |sheet| matrix(&workbook(&[sheet])));
}

/// A changed archive fails its checksum, so its parts are changed before they are packed.
#[test]
fn the_other_parts_of_a_workbook() {
    let parts = parts_of(TITLED);
    let joined = parts.iter().map(|(_, bytes)| &bytes[..]).collect::<Vec<_>>().join(&0xff);
    fuzz(&[&joined], |joined| {
        let named = parts.iter().zip(joined.split(|&byte| byte == 0xff));
        matrix(&archive(named.map(|((name, _), bytes)| (name.as_str(), bytes))));
    });
}

#[test]
fn open_documents() {
    fuzz(&[TABLE.as_bytes()], |table| matrix(&ods(table)));
}

#[test]
fn binary_workbooks() {
    fuzz_in_place(&[MIXED_XLS], matrix);
    fuzz_in_place(&[&records_of(MIXED_XLS)], |records| matrix(&xls(records)));
}

#[test]
fn files_of_arrays() {
    let files: Vec<&[u8]> =
        ARRAYS.iter().map(|(file, _)| *file).chain([WORKSPACE_MAT, MATRICES_MAT]).collect();
    fuzz(&files, matrix);
    fuzz_in_place(&files, matrix);
    fuzz_in_place(&[MATRICES_MAT], |file| matrix(&compressed(file)));
}

#[test]
fn expressions() {
    fuzz(
        &[
            b"1",
            b"-(1 + 2)^-3/4",
            "2,5e−3×10²".as_bytes(),
            b"1/2 (3)(4)",
            b"mod(7,2)sin(pi/6)",
            "√2^0.5 + ln(e^-3)exp(1)".as_bytes(),
            b"abs(step(-1) - cycle(0,5; 1))",
        ],
        |bytes| {
            let text = String::from_utf8_lossy(bytes);
            match evaluate(&text, &Values::new()) {
                Ok(value) if value.to_string().len() > 10_000 => {}
                Ok(value) => assert_eq!(evaluate(&value.to_string(), &Values::new()), Ok(value)),
                Err(error) => assert!(text.get(error.span).is_some()),
            }
        },
    );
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
