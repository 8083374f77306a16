//! Text that is not in Unicode. Its code page is guessed, which may garble a label but must not change a number.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, GBK, SHIFT_JIS, WINDOWS_1252};

const NO_BREAK_SPACE: char = '\u{a0}';

/// The spaces, dashes and quotes that word processors and spreadsheets put into numbers.
const TYPOGRAPHY: [char; 7] = [NO_BREAK_SPACE, '–', '—', '‘', '’', '“', '”'];

/// The text, with U+FFFD for each sign such as `½` that another code page would read otherwise.
pub(super) fn decode(bytes: &[u8]) -> String {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // Without a word to go by, a guess could turn the `½` of a column into the letter of a label.
    let has_word = bytes.windows(2).any(is_part_of_word);
    let encoding = if has_word { detector.guess(None, Utf8Detection::Deny) } else { WINDOWS_1252 };
    let text = encoding.decode_without_bom_handling(bytes).0;
    if !encoding.is_single_byte() {
        return text.into_owned();
    }
    if let Some(text) = is_garbled(&text).then(|| in_two_bytes(bytes)).flatten() {
        return text;
    }
    let is_sure =
        |c: char| c.is_ascii() || TYPOGRAPHY.contains(&c) || (has_word && c.is_alphabetic());
    text.chars().map(|c| if is_sure(c) { c } else { char::REPLACEMENT_CHARACTER }).collect()
}

/// Whether two bytes may be letters, or the halves of one, and are not both ASCII.
fn is_part_of_word(pair: &[u8]) -> bool {
    !pair.is_ascii() && pair.iter().all(|&byte| byte >= b'@' && char::from(byte) != NO_BREAK_SPACE)
}

/// Whether the words make no sense, as when a short East Asian header is taken for a European one.
fn is_garbled(text: &str) -> bool {
    let runs =
        || text.split(|c: char| c.is_ascii() || c == NO_BREAK_SPACE).filter(|run| !run.is_empty());
    // A backslash is a common second byte.
    text.split('\\').rev().skip(1).any(|before| before.ends_with(|c: char| !c.is_ascii()))
        || runs().all(|run| run.chars().count() == 2)
        || runs().any(|run| run.chars().count() > 1 && !run.chars().all(char::is_alphabetic))
}

/// The text as ideographs. They may be the wrong ones, but labels need only keep their bytes paired.
fn in_two_bytes(bytes: &[u8]) -> Option<String> {
    [SHIFT_JIS, GBK, BIG5].into_iter().find_map(|encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        let is_ideograph = |c: char| ('\u{3000}'..='\u{9fff}').contains(&c);
        text.chars().all(|c| c.is_ascii() || is_ideograph(c)).then(|| text.into_owned())
    })
}
