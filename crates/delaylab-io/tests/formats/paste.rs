//! Pasted and saved matrices.

use delaylab_io::InputError;
use delaylab_io::paste::{read_bytes, read_numbers, read_text};

use crate::assert_refused;
use crate::forms::{OTHERS, REFUSED, SAME};

const MATRIX: &str = "1/2 -1; 0 2";

/// The matrix as entries with spaces between and `;` between rows.
pub fn numbers(bytes: impl AsRef<[u8]>) -> Result<String, InputError> {
    let row = |row: &Vec<_>| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    Ok(read_numbers(bytes.as_ref())?.iter().map(row).collect::<Vec<_>>().join("; "))
}

#[test]
fn every_form_gives_its_matrix() {
    let forms = SAME.iter().map(|text| (*text, MATRIX)).chain(OTHERS.iter().copied());
    let wrong = forms.filter(|(text, matrix)| numbers(text).as_deref() != Ok(matrix));
    let wrong: Vec<String> =
        wrong.map(|(text, _)| format!("{text:?}: {:?}", numbers(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    for text in SAME {
        assert_eq!(read_text(text).map(|grid| (grid.len(), grid[0].len())), Ok((2, 2)), "{text:?}");
    }
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_with_its_cause() {
    let says = |text, words| numbers(text).is_err_and(|error| error.to_string().contains(words));
    let wrong = REFUSED.iter().filter(|(text, words)| !says(text, words));
    let wrong: Vec<String> =
        wrong.map(|(text, _)| format!("{text:?}: {:?}", numbers(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn expressions_stay_as_typed() {
    let forms = [
        ("[a, 1 - a; 0.50 2*k]", "a|1 - a;0.50|2*k"),
        ("a 0\n0 b", "a|0;0|b"),
        ("a\t0\nb\t1", "a|0;b|1"),
        ("a b\nc d", "a|b;c|d"),
        ("[a b]", "a|b"),
        ("0,5", "0.5"),
        ("0,50\r\n", "0.50"),
        ("birth,0\n0.5,survival", "birth|0;0.5|survival"),
        ("0.5,0\nsurvival,death", "0.5|0;survival|death"),
        (",young,adult,old\nyoung,birth,0,0\nadult,growth,1,0", "birth|0|0;growth|1|0"),
        ("x1,x2,x3\n0,birth,1\n1,death,0", "0|birth|1;1|death|0"),
        ("c(1-a)\t0\n0\t1", "c(1-a)|0;0|1"),
        ("[pi sqrt(2); 2.*a a./3]", "pi|sqrt(2);2*a|a/3"),
        (
            "np.array([[np.pi/2, np.exp(-0.1)], [math.log(2), np.e**2]])",
            "pi/2|exp(-0.1);ln(2)|e**2",
        ),
        ("Matrix([[sp.sqrt(2)/2, sp.cos(sp.pi/5)]])", "sqrt(2)/2|cos(pi/5)"),
        ("{{Sqrt[2], Exp[-Sin[Pi/7]]}, {Log[2], 0}}", "sqrt(2)|exp(-sin(Pi/7));ln(2)|0"),
        ("matrix(c(exp(-1), pi, log(2), 0), 2)", "exp(-1)|ln(2);pi|0"),
        ("pi\tsqrt(2)\npi\texp(1)", "pi|sqrt(2);pi|exp(1)"),
        (
            "\\begin{bmatrix}\\frac{\\sqrt{2}}{2} & 2\\pi & \\cos\\frac{\\pi}{5} & e^{-1}\\end{bmatrix}",
            "(sqrt(2))/2|2pi|cos((pi)/5)|e^-1",
        ),
        ("2rate,3rate\n0.5,1", "2rate|3rate;0.5|1"),
        ("1-rate\t1-gain\n0.5\t1", "1-rate|1-gain;0.5|1"),
        ("{{2 k, 1/(z - 1)}}", "2 k|1/(z - 1)"),
        ("Matrix([[Rational(1, 2)*k**2]])", "(1/2)*k**2"),
        ("(z + 1)/(z^2 - 0.5)", "(z + 1)/(z^2 - 0.5)"),
        ("\\begin{bmatrix}\\alpha_{1} & \\frac{1}{z^{2}-1}\\end{bmatrix}", "alpha_1|1/(z^2-1)"),
    ];
    for (text, wanted) in forms {
        let row = |row: &Vec<delaylab_io::problem::Entry>| {
            row.iter().map(|e| &*e.0).collect::<Vec<_>>().join("|")
        };
        let found = read_text(text).map(|grid| grid.iter().map(row).collect::<Vec<_>>().join(";"));
        assert_eq!(found.as_deref(), Ok(wanted));
    }
    assert_refused(read_text("a,b\n0.5,1"), "a header or a row of parameters");
}

#[test]
fn every_encoding_gives_the_same_matrix() {
    let text = "Żółw\r\n0,5;−1\r\n0;2";
    for text in [format!("\u{feff}{text}"), format!("A: {text}")] {
        let (short, long) = (text.encode_utf16(), text.chars().map(u32::from));
        let files: [Vec<u8>; 4] = [
            short.clone().flat_map(u16::to_le_bytes).collect(),
            short.flat_map(u16::to_be_bytes).collect(),
            long.clone().flat_map(u32::to_le_bytes).collect(),
            long.flat_map(u32::to_be_bytes).collect(),
        ];
        files.iter().for_each(|file| assert_eq!(numbers(file).unwrap(), MATRIX));
    }
    assert_eq!(numbers(b"\xcc\xe0\xf2\xf0\xe8\xf6\xe0\r\n0,5\xa0;\x961\r\n0;2").unwrap(), MATRIX);
    assert_refused(numbers(b"\xbd;1\n0;2"), "code page");
    assert_refused(numbers(b"\x89PNG\r\n\x1a\n\0\0\0\r"), "not a text file");
    assert_refused(numbers(b"\xd0\xcf\x11\xe0\xa1\xb1"), "xls");
}

#[test]
fn headers_in_any_code_page_are_passed_over() {
    let headers = [
        ("shift_jis", "データ1,データ2"),
        ("shift_jis", "農業,工業"),
        ("shift_jis", "ソ,表"),
        ("euc-jp", "幼体,成体"),
        ("gbk", "农业,工业"),
        ("gbk", "甲,乙"),
        ("big5", "農業,工業"),
        ("big5", "功,許"),
        ("euc-kr", "농업,공업"),
        ("windows-1251", "молодые,взрослые"),
        ("windows-1250", "młode,dorosłe"),
        ("windows-1252", "área [m²],año"),
        ("windows-1253", "νέοι,ενήλικες"),
        ("utf-8", "甲,乙"),
    ];
    for (label, header) in headers {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let (left, right) = header.split_once(',').unwrap();
        for text in
            [format!("{header}\n0.5,-1\n0,2\n"), format!(",{header}\n{left},0.5,-1\n{right},0,2\n")]
        {
            let file = encoding.encode(&text).0;
            assert_eq!(numbers(&file).as_deref(), Ok(MATRIX), "{text:?} in {label}");
            assert_eq!(read_bytes(&file), read_text("0.5 -1\n0 2"), "{text:?} in {label}");
        }
    }
    assert_eq!(
        numbers(encoding_rs::SHIFT_JIS.encode("係数の行列\n０．５,－１\n0,2").0).unwrap(),
        MATRIX
    );
    // A guess must not make labels of fractions.
    assert_refused(numbers(b"\xbd;1\n\xbc;2"), "code page");
}

#[test]
fn limits_are_named() {
    assert_eq!(read_text(&format!("{}\n", "1 ".repeat(128)).repeat(128)).unwrap().len(), 128);
    assert_refused(read_text(&"1 ".repeat(129)), "128 columns");
    assert_refused(read_text(&"1\n".repeat(5000)), "limit");
    assert_refused(read_text(&"[".repeat(5000)), "nested");
    assert_refused(read_bytes(&vec![b'1'; 5 << 20]), "4 MB");
}
