//! An entry as typed, in TeX.

use delaylab_problem::expression::{Constant, Expression, Function, Join, Node, Sign, parse};

use super::greek::greek_command;

/// An entry as TeX, with its quotients as fractions. `None` if it cannot be read.
///
/// ```
/// # use delaylab_report::working::entry_tex;
/// assert_eq!(entry_tex("(z - a1)/z^2").unwrap(), r"\frac{z - a_{1}}{z^{2}}");
/// ```
pub fn entry_tex(text: &str) -> Option<String> {
    parse(text, &|_| false).ok().map(|expression| tex(&expression))
}

pub(crate) fn tex(expression: &Expression) -> String {
    match &expression.node {
        Node::Number { text, .. } => number(text),
        Node::Name(text) => parameter_tex(text),
        Node::Group(inner) => parenthesized(&tex(inner)),
        Node::Negation(inner) => format!("-{}", operand(inner)),
        Node::Sum(terms) => {
            let mut sum = String::new();
            for (sign, term) in terms {
                sum += &match sign {
                    _ if sum.is_empty() => tex(term),
                    Sign::Plus => format!(" + {}", operand(term)),
                    Sign::Minus => format!(" - {}", operand(term)),
                };
            }
            sum
        }
        Node::Product(factors) => product(factors),
        Node::Power(base, exponent) => {
            let base = tex(base);
            let compound = !base.ends_with(')') && base.contains(['^', '/']);
            format!("{}^{{{}}}", if compound { parenthesized(&base) } else { base }, bare(exponent))
        }
        Node::Constant(Constant::Pi) => r"{\pi}".to_owned(),
        Node::Constant(Constant::E) => r"\mathrm{e}".to_owned(),
        Node::Call(function, arguments) => call(*function, arguments),
        Node::Constant(_) | _ => r"\text{(a formula)}".to_owned(),
    }
}

fn call(function: Function, arguments: &[Expression]) -> String {
    let inside = arguments.iter().map(bare).collect::<Vec<_>>().join(", ");
    let name = function.name();
    match function {
        Function::Sqrt => format!(r"\sqrt{{{inside}}}"),
        Function::Abs => format!(r"\left|{inside}\right|"),
        Function::Exp | Function::Ln | Function::Sin | Function::Cos => {
            format!(r"\{name}{}", parenthesized(&inside))
        }
        Function::Mod | Function::Step | Function::Cycle | _ => {
            format!(r"\operatorname{{{name}}}{}", parenthesized(&inside))
        }
    }
}

/// Without the parentheses that a fraction bar or an exponent makes needless.
fn bare(expression: &Expression) -> String {
    if let Node::Group(inner) = &expression.node { bare(inner) } else { tex(expression) }
}

/// Fit to follow a sign.
fn operand(expression: &Expression) -> String {
    let tex = tex(expression);
    if tex.starts_with('-') { parenthesized(&tex) } else { tex }
}

fn parenthesized(tex: &str) -> String {
    if tex.contains(r"\frac") { format!(r"\left({tex}\right)") } else { format!("({tex})") }
}

fn product(factors: &[(Join, Expression)]) -> String {
    let mut product = String::new();
    let mut divided = false;
    for (index, (join, factor)) in factors.iter().enumerate() {
        match join {
            _ if index == 0 => product = tex(factor),
            // Only one bar, so that a long chain of quotients does not nest.
            Join::Over if divided => product += &format!(" / {}", operand(factor)),
            Join::Over => {
                let top = if index == 1 { bare(&factors[0].1) } else { product };
                product = format!(r"\frac{{{top}}}{{{}}}", bare(factor));
                divided = true;
            }
            Join::Times => product += &format!(r" \cdot {}", operand(factor)),
            Join::Beside => {
                let factor = operand(factor);
                product += if factor.starts_with(r"\mathit") { r"\," } else { " " };
                product += &factor;
            }
        }
    }
    product
}

fn number(text: &str) -> String {
    let (digits, percent) = text.strip_suffix('%').map_or((text, ""), |digits| (digits, r"\%"));
    match (digits.split_once(['e', 'E']), digits.split_once('/')) {
        (Some((digits, power)), _) => format!(r"{digits} \cdot 10^{{{power}}}{percent}"),
        (_, Some((top, bottom))) => format!(r"\frac{{{top}}}{{{bottom}}}"),
        _ => format!("{digits}{percent}"),
    }
}

/// A parameter's name: what follows an underscore, or else its last digits, is a subscript.
pub fn parameter_tex(text: &str) -> String {
    let (stem, index) = text.split_once('_').unwrap_or_else(|| {
        text.split_at(text.trim_end_matches(|c| matches!(c, '0'..='9' | '₀'..='₉')).len())
    });
    if index.is_empty() { word(text) } else { format!("{}_{{{}}}", word(stem), word(index)) }
}

fn word(text: &str) -> String {
    let mut letters = String::new();
    for character in text.chars() {
        match character {
            '₀'..='₉' => letters.extend(char::from_digit(character as u32 - '₀' as u32, 10)),
            '_' => letters += r"\_",
            _ if character.is_alphanumeric() => letters.push(character),
            _ => {}
        }
    }
    match letters.parse().ok().and_then(greek_command) {
        Some(command) => format!("{{\\{command}}}"),
        None if letters.len() == 1 || letters.bytes().all(|b| b.is_ascii_digit()) => letters,
        None => format!(r"\mathit{{{letters}}}"),
    }
}

#[cfg(test)]
mod tests {
    use super::entry_tex;

    #[test]
    fn entries_keep_their_meaning() {
        for (typed, tex) in [
            ("k(2-k)", "k (2 - k)"),
            ("1 - -a", "1 - (-a)"),
            ("2*-3", r"2 \cdot (-3)"),
            ("(1/2)^(k+1)", r"\left(\frac{1}{2}\right)^{k + 1}"),
            ("1e-3^2", r"(1 \cdot 10^{-3})^{2}"),
            ("a/b/c", r"\frac{a}{b} / c"),
            ("2 rate_in α", r"2\,\mathit{rate}_{\mathit{in}} {\alpha}"),
            ("5%", r"5\%"),
            ("2pi sqrt(1/2)", r"2 {\pi} \sqrt{\frac{1}{2}}"),
            ("e^-k sin(k/2)", r"\mathrm{e}^{-k} \sin\left(\frac{k}{2}\right)"),
            ("abs(mod(k,2))", r"\left|\operatorname{mod}(k, 2)\right|"),
        ] {
            assert_eq!(entry_tex(typed).as_deref(), Some(tex), "{typed}");
        }
        assert_eq!(entry_tex("1/"), None);
    }
}
