//! Characters that pdfLaTeX cannot take as they are.

/// Each entry is a symbol followed at once by its command.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi \
    ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

/// Each entry is a symbol followed at once by its TeX in maths mode.
const SYMBOLS: &str = concat!(
    r"−- ≤\le ≥\ge ≠\ne ≈\approx ×\times ·\cdot ⋅\cdot ±\pm ∞\infty →\to ←\leftarrow ⇔\Leftrightarrow ",
    r"⇒\Rightarrow ∈\in ⌈\lceil ⌉\rceil ′' ‖\| √\surd ∑\sum ∫\int µ\mu ς\varsigma ÷\div ½\frac12 ¼\frac14 ",
    r"ᵀ{}^\top ⁺{}^+ ⁻{}^- ⁿ{}^n ᵏ{}^k ʲ{}^j ₖ{}_k ⱼ{}_j ₙ{}_n ᵢ{}_i ₊{}_+ ₋{}_- ",
    r"⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ",
    r"₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ",
    "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ",
    r"ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o} ύ\acute\upsilon ώ\acute\omega",
);

fn find(list: &'static str, symbol: char) -> Option<&'static str> {
    list.split(' ').find_map(|entry| entry.strip_prefix(symbol))
}

/// The name of a Greek letter's command.
pub(super) fn greek_command(letter: char) -> Option<&'static str> {
    find(GREEK, letter)
}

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
        _ => match (greek_command(character), find(SYMBOLS, character)) {
            (Some(command), _) => format!(r"\ensuremath{{\{command}}}"),
            (_, Some(tex)) => format!(r"\ensuremath{{{tex}}}"),
            _ => format!(r"\allowbreak{{\small[U+{:04X}]}}", u32::from(character)),
        },
    }
}

/// Latin letters with their accents, and punctuation, that the T1 encoding has.
fn is_in_text_fonts(character: char) -> bool {
    (matches!(character, 'À'..='ž') && !"×÷ĦħĸĿŀŉŦŧ".contains(character))
        || "–—‘’“”„«»…°§£€¡¿".contains(character)
}
