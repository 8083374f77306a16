//! NumPy's and MATLAB's binary files. The samples were written by NumPy and SciPy.

use crate::assert_refused;
use crate::paste::numbers;
use crate::workbook::archive;

const DOUBLES_NPY: &[u8] = include_bytes!("samples/doubles.npy");
const DOUBLES_MAT: &[u8] = include_bytes!("samples/doubles.mat");

/// A0, a sparse A1, B in 32-bit integers, a complex E, a cell array, a text, a number, and a structure with C and D.
pub const MATRICES_MAT: &[u8] = include_bytes!("samples/matrices.mat");

/// A compressed file with A, a text and a single number.
pub const WORKSPACE_MAT: &[u8] = include_bytes!("samples/workspace.mat");

const WIDE: &str = "1/10 -1 3; 0 2 1/4";

/// Files of one matrix each.
pub const ARRAYS: &[(&[u8], &str)] = &[
    (DOUBLES_NPY, WIDE),
    (include_bytes!("samples/singles-big-endian-by-columns.npy"), WIDE),
    (include_bytes!("samples/integers.npy"), "1 -2 3"),
    (DOUBLES_MAT, WIDE),
    (include_bytes!("samples/level-4.mat"), WIDE),
    (include_bytes!("samples/sparse.mat"), WIDE),
];

/// A MAT-file whose first variable is compressed, with all that follows it.
pub fn compressed(file: &[u8]) -> Vec<u8> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&file[128..], 1);
    [&file[..128], &15u32.to_le_bytes(), &(packed.len() as u32).to_le_bytes(), &packed].concat()
}

fn replaced(file: &[u8], from: &[u8], to: &[u8]) -> Vec<u8> {
    let at = file.windows(from.len()).position(|bytes| bytes == from).unwrap();
    [&file[..at], to, &file[at + to.len()..]].concat()
}

#[test]
fn every_file_gives_its_matrix() {
    for (index, (file, matrix)) in ARRAYS.iter().enumerate() {
        assert_eq!(numbers(file).as_deref(), Ok(*matrix), "file {index}");
    }
    assert_eq!(numbers(WORKSPACE_MAT).unwrap(), WIDE);
    let names = replaced(DOUBLES_NPY, b"<f8", b"<U2");
    assert_eq!(numbers(archive([("M.npy", DOUBLES_NPY), ("names.npy", &names)])).unwrap(), WIDE);
    assert_eq!(numbers(archive([("arr_0.npy", DOUBLES_NPY)])).unwrap(), WIDE);
}

#[test]
fn what_is_not_read_is_refused_with_its_cause() {
    let npy = |from: &str, to: &str| numbers(replaced(DOUBLES_NPY, from.as_bytes(), to.as_bytes()));
    assert_refused(npy("<f8", "<c8"), "complex");
    assert_refused(npy("<f8", "<U2"), "dtype");
    assert_refused(npy("'<f8'", "'|O' "), "dtype");
    assert_refused(npy("(2, 3), }", "(1, 2, 3), }"), "3 dimensions");
    assert_refused(npy("(2, 3), }", "(0, 3), }"), "no matrix");
    assert_refused(
        numbers(replaced(DOUBLES_NPY, &0.1f64.to_le_bytes(), &f64::NAN.to_le_bytes())),
        "row 1, column 1",
    );
    assert_refused(
        numbers(archive([("M.npy", DOUBLES_NPY), ("K.npy", DOUBLES_NPY)])),
        "\"M\" and \"K\"",
    );
    let complex = replaced(DOUBLES_NPY, b"<f8", b"<c8");
    assert_refused(
        numbers(archive([("M.npy", &complex[..]), ("K.npy", DOUBLES_NPY)])),
        "several matrices",
    );
    assert_refused(numbers(MATRICES_MAT), "several matrices");
    assert_refused(numbers(replaced(DOUBLES_MAT, b"MATLAB 5.0", b"MATLAB 7.3")), "save with -v7");
    assert_refused(
        numbers(replaced(DOUBLES_MAT, b"\x08\0\0\0\x06\0", b"\x08\0\0\0\x06\x08")),
        "complex",
    );
    for (file, _) in ARRAYS {
        assert_refused(numbers(&file[..file.len() - 9]), "cut off");
    }
}

#[test]
fn sizes_are_bounded_whatever_a_file_states() {
    let shaped = |shape: &str| numbers(replaced(DOUBLES_NPY, b"(2, 3), }", shape.as_bytes()));
    assert_refused(shaped("(99999, 99999), }"), "512 rows");
    assert_refused(shaped("(99999999999, 99999999999), }"), "damaged");
    assert_refused(numbers(b"\x93NUMPY\x02\0\xff\xff\xff\xff{"), "damaged");
    assert_refused(numbers(replaced(DOUBLES_MAT, b"\x02\0\0\0\x03\0\0\0", &[0x7f; 8])), "512 rows");
    assert_refused(
        numbers(compressed(&[DOUBLES_MAT, &vec![0; 17 << 20]].concat())),
        "limit of 16 MB",
    );
}
