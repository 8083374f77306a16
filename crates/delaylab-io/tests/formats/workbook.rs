//! Workbooks in xlsx, ods and xls.

use std::io::{Cursor, Read, Write};

use delaylab_io::Code;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::assert_refused;
use crate::paste::numbers;

/// Written by openpyxl: a title, a date, labels, blank rows and columns, a percentage, a sheet of notes.
pub const TITLED: &[u8] = include_bytes!("titled.xlsx");

pub const SHEET: &str = r#"<x:sheetData><x:row r="9"><x:c r="B9" s="0"/><x:c r="C9"><x:v>0.10000000000000001</x:v></x:c>
    <x:c r='XFD9' t="s"><x:v>0</x:v></x:c></x:row><x:row><x:c r="C10"><x:f>1+1</x:f><x:v>2</x:v></x:c>
    <x:c r="XFD10" t="inlineStr"><x:is><x:t>&#x2212;1,5</x:t></x:is></x:c></x:row></x:sheetData>"#;

/// Written by xlwt: a sheet with a merged title, a date and labels around the matrix, and a hidden one with formulas.
pub const MIXED_XLS: &[u8] = include_bytes!("samples/mixed.xls");

pub const FORMULAS: &str = r#"<sheetData><row r="1"><c r="A1"><v>0.7</v></c><c r="B1"><v>0.9</v></c></row>
    <row r="2"><c r="A2"><f t="shared" ref="A2:B2" si="0">1-SUM(A$1:A1)</f><v>0.30000000000000004</v></c>
    <c r="B2"><f t="shared" si="0"/><v>0.09999999999999998</v></c></row><row r="3">
    <c r="A3"><f>IF('S0'!A1&lt;&gt;0,-A2^2/50%,EXP(1))</f><v>0.18000000000000005</v></c><c r="B3"><v>1</v></c></row></sheetData>"#;

pub const TABLE: &str = r#"<table:table table:name="S0"><table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>
    <table:table-row><table:table-cell office:value-type="string"><text:p>Two<text:s text:c="2"/>tanks</text:p></table:table-cell></table:table-row>
    <table:table-row><table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="0.9999"/><table:table-cell table:number-columns-repeated="16382"/></table:table-row>
    <table:table-row><table:table-cell office:value-type="percentage" office:value="0.25"/><table:table-cell table:formula="of:=1-SUM([.B5:.B5];[$S0.C5])" office:value-type="float" office:value="0.0000999999999999890"/></table:table-row>
    <table:table-row table:number-rows-repeated="1048570"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>"#;

fn packed<'a>(
    parts: impl IntoIterator<Item = (&'a str, &'a [u8])>,
    method: CompressionMethod,
) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn archive<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    packed(parts, CompressionMethod::Stored)
}

pub fn parts_of(file: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut zip = ZipArchive::new(Cursor::new(file)).unwrap();
    let part = |index| {
        let (mut file, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (file.name().unwrap().into_owned(), bytes)
    };
    let count = ZipArchive::new(Cursor::new(file)).unwrap().len();
    (0..count).map(part).filter(|(name, _)| !name.contains("theme")).collect()
}

/// An xlsx workbook with these sheets, called S0, S1, ….
pub fn workbook(sheets: &[&[u8]]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |line: &dyn Fn(usize) -> String| (0..sheets.len()).map(line).collect::<String>();
    let listed = each(&|i| format!(r#"<sheet name="S{i}" sheetId="{i}" r:id="r{i}"/>"#));
    let paths = each(&|i| {
        format!(r#"<Relationship Id="r{i}" Type="{KINDS}/worksheet" Target="worksheets/{i}.xml"/>"#)
    });
    let fixed = [
        ("_rels/.rels", format!(r#"<Relationships><Relationship Id="r" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#)),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{paths}</Relationships>")),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{listed}</sheets><calcPr/></workbook>"#)),
        ("xl/sharedStrings.xml", "<sst><si><r><t>1/</t></r><r><t>3</t></r><rPh><t>x</t></rPh></si></sst>".to_owned()),
        ("xl/styles.xml", r#"<styleSheet><numFmts><numFmt numFmtId="170" formatCode="d\-mmm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="170"/></cellXfs></styleSheet>"#.to_owned()),
    ];
    let names: Vec<String> = (0..sheets.len()).map(|i| format!("xl/worksheets/{i}.xml")).collect();
    let filled =
        |sheet: &&'_ [u8]| if sheet.is_empty() { b"<sheetData/>".to_vec() } else { sheet.to_vec() };
    let sheets: Vec<Vec<u8>> = sheets.iter().map(filled).collect();
    let is_large = sheets.iter().any(|sheet| sheet.len() > 1 << 20);
    let sheets = names.iter().zip(&sheets).map(|(name, sheet)| (name.as_str(), &sheet[..]));
    let parts = fixed.iter().map(|(name, text)| (*name, text.as_bytes())).chain(sheets);
    packed(parts, if is_large { CompressionMethod::Deflated } else { CompressionMethod::Stored })
}

/// An archive with a text replaced in all its parts.
pub fn edited(file: &[u8], from: &str, to: &str) -> Vec<u8> {
    let edit = |(name, bytes)| (name, String::from_utf8(bytes).unwrap().replace(from, to));
    let parts: Vec<(String, String)> = parts_of(file).into_iter().map(edit).collect();
    archive(parts.iter().map(|(name, text)| (name.as_str(), text.as_bytes())))
}

/// As a library saves it, which computes no formulas.
fn uncalculated(file: &[u8]) -> Vec<u8> {
    edited(file, "<calcPr/>", r#"<calcPr fullCalcOnLoad="1"/>"#)
}

/// A workbook whose one row holds 0.9999, 3 and a formula with its saved value.
fn with_formula(formula: &str, saved: f64) -> Vec<u8> {
    let cells =
        format!("<c><v>0.9999</v></c><c><v>3</v></c><c><f>{formula}</f><v>{saved:e}</v></c>");
    workbook(&[format!("<sheetData><row>{cells}</row></sheetData>").as_bytes()])
}

pub fn ods(tables: &[u8]) -> Vec<u8> {
    archive([
        ("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", &[b"<office:spreadsheet>", tables, b"</office:spreadsheet>"].concat()),
    ])
}

pub fn records_of(xls: &[u8]) -> Vec<u8> {
    let (mut file, mut records) = (cfb::CompoundFile::open(Cursor::new(xls)).unwrap(), Vec::new());
    file.open_stream("Workbook").unwrap().read_to_end(&mut records).unwrap();
    // Without the padding.
    records.truncate(records.iter().rposition(|&byte| byte != 0).unwrap() + 4);
    records
}

pub fn xls(records: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(records).unwrap();
    file.into_inner().into_inner()
}

fn record(kind: u16, words: &[u16], rest: &[u8]) -> Vec<u8> {
    let data: Vec<u8> =
        words.iter().flat_map(|word| word.to_le_bytes()).chain(rest.to_vec()).collect();
    [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), &data[..]].concat()
}

/// An xls workbook with one style of this number format, and one sheet.
fn xls_with(format: u16, globals: &[u8], cells: &[Vec<u8>]) -> Vec<u8> {
    let (begin, end) = (record(0x809, &[0x600, 0], &[]), record(0x0a, &[], &[]));
    let head = [&begin, &record(0xe0, &[0, format], &[]), globals].concat();
    let sheet = record(0x85, &[head.len() as u16 + 17, 0, 0], b"\x01\0S");
    xls(&[head, sheet, end.clone(), begin, cells.concat(), end].concat())
}

fn number(row: u16, column: u16, value: f64) -> Vec<u8> {
    record(0x203, &[row, column, 0], &value.to_le_bytes())
}

/// `=1-A1` in B1.
fn complement(saved: [u8; 8]) -> Vec<u8> {
    record(0x06, &[0, 1, 0], &[&saved[..], &[0; 6], b"\x09\0\x1e\x01\0\x44\0\0\0\xc0\x04"].concat())
}

#[test]
fn cells_have_the_decimals_that_were_typed() {
    assert_eq!(numbers(TITLED).unwrap(), "1/10 -1/10000000; 1/3 1/4");
    assert_eq!(numbers(workbook(&[b"", SHEET.as_bytes()])).unwrap(), "1/10 1/3; 2 -3/2");
}

#[test]
fn what_cannot_be_trusted_is_refused() {
    let changed = |from, to| numbers(workbook(&[SHEET.replace(from, to).as_bytes()]));
    assert_refused(
        changed(r#"r="C10""#, r#"r="C10" s="1""#),
        "row 2, column 1: \"#DATE\" is a date",
    );
    assert_refused(changed("<x:v>2</x:v>", ""), "\"C10\" has no saved value");
    assert_refused(changed("<x:v>0<", "<x:v>7<"), "damaged");
    assert_refused(numbers(workbook(&[SHEET.as_bytes(); 2])), "more than one sheet");
    assert_refused(numbers(workbook(&[FORMULAS.replace("3\"", "4\"").as_bytes()])), "blank row");
    assert_refused(numbers(workbook(&[])), "not an xlsx workbook");
    assert_refused(numbers(&TITLED[..TITLED.len() / 2]), "damaged");
}

#[test]
fn unpacking_is_bounded() {
    let mut bomb = workbook(&[&vec![b' '; 17 << 20]]);
    assert_refused(numbers(&bomb), "limit of 16 MB");
    // The same archive, stating a size of 1 KB.
    while let Some(at) = bomb.windows(4).position(|size| size == (17u32 << 20).to_le_bytes()) {
        bomb[at..at + 4].copy_from_slice(&1024u32.to_le_bytes());
    }
    let code = numbers(&bomb).unwrap_err().code;
    assert!(matches!(code, Code::TooLarge | Code::Damaged), "{code}");
}

#[test]
fn repeats_and_far_cells_are_bounded() {
    let far = r#"<row r="1048576"><c r="XFD1048576" t="inlineStr"><is><t>the end</t></is></c></row></sheetData>"#;
    assert_eq!(
        numbers(workbook(&[FORMULAS.replace("</sheetData>", far).as_bytes()])).unwrap(),
        "7/10 9/10; 3/10 1/10; 9/50 1"
    );
    let changed = |from, to: &str| numbers(ods(TABLE.replace(from, to).as_bytes()));
    assert_refused(
        changed(r#""16384"/>"#, r#""16384" office:value="1"/>"#),
        "limit of 2097152 cells",
    );
    let spaces = r#"<text:s text:c="30000"/>"#.repeat(1000);
    assert_refused(changed("tanks", &spaces), "limit of 16 MB");
    assert_refused(
        numbers(xls_with(0, &[], &[number(0, 0, 1.0), number(65535, 255, 1.0)])),
        "limit of 2097152 cells",
    );
    let long_text = record(0xfc, &[1, 0, 1, 0, 60000], &[&[0][..], &[b'x'; 60000]].concat());
    let labels: Vec<_> = (0..400).map(|row| record(0xfd, &[row, 0, 0, 0, 0], &[])).collect();
    assert_refused(numbers(xls_with(0, &long_text, &labels)), "limit of 16 MB");
}

#[test]
fn records_that_calamine_cannot_bear_do_not_reach_it() {
    let merged_cells_cut_off = record(0xe5, &[9], &[]);
    assert_eq!(
        numbers(xls_with(0, &[], &[number(0, 0, 0.5), merged_cells_cut_off])).unwrap(),
        "1/2"
    );
    let rich_text_cut_off = record(0xfc, &[1, 0, 1, 0, 1], &[8]);
    assert_refused(numbers(xls_with(0, &rich_text_cut_off, &[number(0, 0, 0.5)])), "damaged");
    assert_refused(numbers(xls_with(0, &[], &[record(0xbd, &[0, 5, 0, 0, 0, 1], &[])])), "damaged");
    assert_refused(numbers(xls_with(0, &record(0x2f, &[1], &[]), &[])), "password");
}

#[test]
fn formulas_lose_their_rounding_errors() {
    let results = [
        ("1-A1", 1.0 - 0.9999, "1/10000"),
        ("1-A1-0.0001", 1.0 - 0.9999 - 0.0001, "0"),
        ("1/$B$1", 1.0 / 3.0, "1/3"),
        ("1/B1", 0.333333333333333, "1/3"),
        ("-B1^2+2^B1^2", 73.0, "73"),
        ("S0!B1*10%", 3.0 * 0.1, "3/10"),
        ("IFERROR(1-AVERAGE(A1,1),0)", 1.0 - 1.9999 / 2.0, "1/20000"),
        ("MAX(0,A1-B1)", 0.0, "0"),
        // These take more than arithmetic, so the saved value is all there is.
        ("1-INDEX(A1:B1,1)", 1.0 - 0.9999, "1/10000"),
        ("1-rate-0.0001", 1.0 - 0.9999 - 0.0001, "0"),
        ("SUMPRODUCT(A1:B1,D1:E1)", 0.1 + 0.2, "3/10"),
        ("COUNTIF(D:D,1)/COUNT(D:D)", 2.0 / 7.0, "2/7"),
        ("SQRT(2)", 2f64.sqrt(), "14142135623730951/10000000000000000"),
        ("EXP(-40)", 4.25e-18, "17/4000000000000000000"),
        ("SIN(0)", 0.0, "0"),
        // With the precision displayed.
        ("1/B1", 0.33, "33/100"),
    ];
    for (formula, saved, wanted) in results {
        assert_eq!(
            numbers(with_formula(formula, saved)),
            Ok(format!("9999/10000 3 {wanted}")),
            "{formula}"
        );
    }
    assert_eq!(numbers(ods(TABLE.as_bytes())).unwrap(), "9999/10000 9999/10000; 1/4 1/10000");
    let cells = [number(0, 0, 0.9999), complement((1.0 - 0.9999f64).to_le_bytes())];
    assert_eq!(numbers(xls_with(0, &[], &cells)).unwrap(), "9999/10000 1/10000");
    // A result that was pasted as a value, and the most that can be typed.
    let cells = [number(0, 0, 1.0 - 0.9), number(0, 1, 0.999999999999999)];
    assert_eq!(numbers(xls_with(0, &[], &cells)).unwrap(), "1/10 999999999999999/1000000000000000");
}

#[test]
fn long_chains_and_circles_of_formulas_end() {
    let row = |i: u32| format!("<row><c><f>((A{}))+1</f><v>{}</v></c></row>", i % 500 + 1, 501 - i);
    let sheet = format!("<sheetData>{}</sheetData>", (1..=500).map(row).collect::<String>());
    assert!(numbers(workbook(&[sheet.as_bytes()])).unwrap().starts_with("500; 499; 498;"));
    assert_eq!(numbers(with_formula(&"(".repeat(5000), 0.5)).unwrap(), "9999/10000 3 1/2");
}

#[test]
fn formulas_that_were_never_computed_are_refused() {
    let words = "has no saved value";
    assert_refused(numbers(with_formula("1/4", 0.0)), words);
    assert_refused(numbers(uncalculated(&with_formula("EXP(1)", 0.0))), words);
    assert_refused(numbers(uncalculated(&with_formula("1/4", 0.5))), words);
    assert_eq!(numbers(uncalculated(&with_formula("B1-3", 0.0))).unwrap(), "9999/10000 3 0");
    let without_value =
        TABLE.replace(r#"office:value-type="float" office:value="0.0000999999999999890""#, "");
    assert_refused(numbers(ods(without_value.as_bytes())), words);
    let zero = TABLE.replace("1-SUM", "EXP").replace("0.0000999999999999890", "0");
    assert_refused(numbers(ods(zero.as_bytes())), words);
    let empty_text = [3, 0, 0, 0, 0, 0, 0xff, 0xff];
    assert_refused(numbers(xls_with(0, &[], &[number(0, 0, 0.9), complement(empty_text)])), words);
}

#[test]
fn dates_and_times_in_any_format_are_refused() {
    let dated = workbook(&[SHEET.replace(r#"r="C10""#, r#"r="C10" s="1""#).as_bytes()]);
    for id in [14, 20, 27, 31, 36, 45, 46, 47, 50, 56, 58, 71, 81] {
        assert_refused(
            numbers(edited(&dated, r#"<xf numFmtId="170""#, &format!(r#"<xf numFmtId="{id}""#))),
            "is a date",
        );
        assert_refused(numbers(xls_with(id, &[], &[number(0, 0, 46024.0)])), "is a date");
    }
    let in_format = |code: &str| numbers(edited(&dated, r"d\-mmm", &code.replace('"', "&quot;")));
    for code in ["mm:ss", "mmm", "[h]", "[$-411]ggge", r#"m"月"d"日""#, r#"[=0]"";d.m.yyyy"#] {
        assert_refused(in_format(code), "is a date");
    }
    for code in ["0.00E+00", r#"0.0" days";[Red]\-0.0" days""#, r"0\ \m;0\ \m", "General;General"] {
        assert_eq!(in_format(code).as_deref(), Ok("1/10 1/3; 2 -3/2"), "{code}");
    }
    for value in
        [r#""date" office:date-value="2026-01-02""#, r#""time" office:time-value="PT01H02M00S""#]
    {
        let table = TABLE.replace(r#""percentage" office:value="0.25""#, value);
        assert_refused(numbers(ods(table.as_bytes())), "is a date");
    }
}

#[test]
fn hidden_sheets_count_only_if_no_other_holds_numbers() {
    let hidden = |sheets: &[&[u8]]| {
        numbers(edited(&workbook(sheets), r#"name="S0""#, r#"name="S0" state="hidden""#))
    };
    assert_eq!(hidden(&[FORMULAS.as_bytes(), SHEET.as_bytes()]).unwrap(), "1/10 1/3; 2 -3/2");
    assert_eq!(hidden(&[SHEET.as_bytes(), b""]).unwrap(), "1/10 1/3; 2 -3/2");
    let fraction_as_text = br#"<sheetData><row><c t="s"><v>0</v></c></row></sheetData>"#;
    assert_eq!(hidden(&[FORMULAS.as_bytes(), fraction_as_text]).unwrap(), "1/3");
    assert_eq!(numbers(MIXED_XLS).unwrap(), "1/2 -1; 0 2");
}
