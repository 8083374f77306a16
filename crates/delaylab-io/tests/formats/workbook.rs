//! xlsx workbooks.

use crate::assert_refused;
use crate::paste::numbers;

/// Written by openpyxl: a title, a date, labels, blank rows and columns, a percentage, a sheet of notes.
pub const TITLED: &[u8] = include_bytes!("titled.xlsx");

pub const SHEET: &str = r#"<x:sheetData><x:row r="9"><x:c r="B9" s="0"/><x:c r="C9"><x:v>0.10000000000000001</x:v></x:c>
    <x:c r='XFD9' t="s"><x:v>0</x:v></x:c></x:row><x:row><x:c r="C10"><x:f>1+1</x:f><x:v>2</x:v></x:c>
    <x:c r="XFD10" t="inlineStr"><x:is><x:t>&#x2212;1,5</x:t></x:is></x:c></x:row></x:sheetData>"#;

/// A workbook with these sheets.
pub fn workbook(sheets: &[&[u8]]) -> Vec<u8> {
    let strings = "<sst><si><r><t>1/</t></r><r><t>3</t></r><rPh><t>x</t></rPh></si></sst>";
    let styles = r#"<numFmt numFmtId="170" formatCode="d\-mmm"/><cellXfs><xf numFmtId="0"/><xf numFmtId="170"/></cellXfs>"#;
    let fixed = [
        ("sharedStrings".to_owned(), strings.as_bytes()),
        ("styles".to_owned(), styles.as_bytes()),
    ];
    let sheets =
        sheets.iter().enumerate().map(|(i, sheet)| (format!("worksheets/sheet{i}"), *sheet));
    let (mut zip, mut directory) = (Vec::new(), Vec::new());
    let word = |value: usize| (value as u32).to_le_bytes();
    for (name, content) in fixed.into_iter().chain(sheets) {
        let (name, packed) =
            (format!("xl/{name}.xml"), miniz_oxide::deflate::compress_to_vec(content, 1));
        let sizes =
            [crc32fast::hash(content) as usize, packed.len(), content.len(), name.len()].map(word);
        let header = [&b"\x14\0\0\0\x08\0\0\0\0\0"[..], sizes.as_flattened()].concat();
        directory.extend(
            [&b"PK\x01\x02\x14\0"[..], &header, &[0; 10], &word(zip.len()), name.as_bytes()]
                .concat(),
        );
        zip.extend([&b"PK\x03\x04"[..], &header, name.as_bytes(), &packed].concat());
    }
    [
        &zip[..],
        &directory,
        b"PK\x05\x06",
        &[0; 8],
        &word(directory.len()),
        &word(zip.len()),
        &[0; 2],
    ]
    .concat()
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
    assert_refused(numbers(workbook(&[])), "not an xlsx workbook");
    assert_refused(numbers(&TITLED[..TITLED.len() / 2]), "damaged");
}

#[test]
fn unpacking_is_bounded() {
    assert_refused(numbers(workbook(&[&vec![b' '; 17 << 20]])), "limit of 16 MB");
}
