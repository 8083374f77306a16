//! The characters of a user's text that exports and the terminal keep out.

/// Whether a character could end a line, or change how the text around it is shown.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
