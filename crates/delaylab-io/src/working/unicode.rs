//! Characters that pdfLaTeX cannot take as they are.

use delaylab_report::document::greek_command;

/// Symbols with their TeX in maths mode.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('−', r"-"), ('≤', r"\le"), ('≥', r"\ge"), ('≠', r"\ne"), ('≈', r"\approx"),
    ('×', r"\times"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('±', r"\pm"), ('∞', r"\infty"),
    ('→', r"\to"), ('←', r"\leftarrow"), ('⇔', r"\Leftrightarrow"), ('⇒', r"\Rightarrow"),
    ('∈', r"\in"), ('⌈', r"\lceil"), ('⌉', r"\rceil"), ('′', r"'"), ('‖', r"\|"),
    ('√', r"\surd"), ('∑', r"\sum"), ('∫', r"\int"), ('µ', r"\mu"), ('ς', r"\varsigma"),
    ('÷', r"\div"), ('½', r"\frac12"), ('¼', r"\frac14"), ('ᵀ', r"{}^\top"), ('⁺', r"{}^+"),
    ('⁻', r"{}^-"), ('ⁿ', r"{}^n"), ('ᵏ', r"{}^k"), ('ʲ', r"{}^j"), ('ₖ', r"{}_k"),
    ('ⱼ', r"{}_j"), ('ₙ', r"{}_n"), ('ᵢ', r"{}_i"), ('₊', r"{}_+"), ('₋', r"{}_-"),
    ('⁰', r"{}^0"), ('¹', r"{}^1"), ('²', r"{}^2"), ('³', r"{}^3"), ('⁴', r"{}^4"),
    ('⁵', r"{}^5"), ('⁶', r"{}^6"), ('⁷', r"{}^7"), ('⁸', r"{}^8"), ('⁹', r"{}^9"),
    ('₀', r"{}_0"), ('₁', r"{}_1"), ('₂', r"{}_2"), ('₃', r"{}_3"), ('₄', r"{}_4"),
    ('₅', r"{}_5"), ('₆', r"{}_6"), ('₇', r"{}_7"), ('₈', r"{}_8"), ('₉', r"{}_9"), ('Α', r"A"),
    ('Β', r"B"), ('Ε', r"E"), ('Ζ', r"Z"), ('Η', r"H"), ('Ι', r"I"), ('Κ', r"K"), ('Μ', r"M"),
    ('Ν', r"N"), ('Ο', r"O"), ('Ρ', r"P"), ('Τ', r"T"), ('Χ', r"X"), ('ο', r"o"),
    ('ά', r"\acute\alpha"), ('έ', r"\acute\varepsilon"), ('ή', r"\acute\eta"),
    ('ί', r"\acute\iota"), ('ό', r"\acute{o}"), ('ύ', r"\acute\upsilon"),
    ('ώ', r"\acute\omega"),
];

/// Any text as LaTeX that sets just that text, on one line.
///
/// A character that the standard fonts lack is given by its code, as `[U+4E2D]`.
pub(super) fn escape(text: &str) -> String {
    let mut latex = String::new();
    let mut unbroken = 0;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        unbroken = if character.is_whitespace() { 0 } else { unbroken + 1 };
        if unbroken > 24 {
            latex += "\\allowbreak%\n{}";
        }
        let escaped = escape_character(character);
        latex += &if characters.next_if_eq(&'\u{304}').is_some() {
            format!(r"\={{{escaped}}}")
        } else {
            escaped
        };
    }
    latex
}

pub(super) fn escape_character(character: char) -> String {
    match character {
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        // These would join their neighbours in a ligature, or be read as part of a command before them.
        '<' | '>' | '`' | '[' | ']' | '*' | '-' => format!("{{{character}}}"),
        _ if character.is_whitespace() || character.is_control() => " ".to_owned(),
        '\u{200b}'..='\u{200f}' | '\u{fe0f}' | '\u{feff}' => String::new(),
        _ if character.is_ascii() || is_in_text_fonts(character) => character.to_string(),
        _ => match (
            greek_command(character),
            SYMBOLS.iter().find(|(symbol, _)| *symbol == character),
        ) {
            (Some(command), _) => format!(r"\ensuremath{{\{command}}}"),
            (_, Some((_, tex))) => format!(r"\ensuremath{{{tex}}}"),
            _ => format!(r"\allowbreak{{\small[U+{:04X}]}}", u32::from(character)),
        },
    }
}

/// Latin letters with their accents, and punctuation, that the T1 encoding has.
fn is_in_text_fonts(character: char) -> bool {
    (matches!(character, 'À'..='ž') && !"×÷ĦħĸĿŀŉŦŧ".contains(character))
        || "–—‘’“”„«»…°§£€¡¿".contains(character)
}
