//! From TeX to MathML Core. Every character of the input is escaped, and any input gives some formula.

use super::symbols;

/// Groups nested deeper than this are cut off.
const DEEPEST: usize = 200;

/// Text as HTML that shows just that text.
pub fn escape(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            _ => html.push(character),
        }
    }
    html
}

/// Browsers do not break lines inside `<math>`, so a block is a series of them.
pub fn mathml(tex: &str, block: bool) -> String {
    let mut reader = Reader { rest: tex, depth: 0 };
    let mut atoms = reader.atoms();
    while reader.token().is_some() {
        atoms.append(&mut reader.atoms());
    }
    let start = if block { "<math displaystyle=\"true\">" } else { "<math>" };
    let mut html = start.to_owned();
    let mut open = 0;
    for (index, atom) in atoms.iter().enumerate() {
        open += i32::from(atom.kind == Kind::Opening) - i32::from(atom.kind == Kind::Closing);
        let after_gap = index > 0 && atoms[index - 1].kind == Kind::Gap;
        if block && open == 0 && index > 0 && (atom.kind == Kind::Break || after_gap) {
            html = html + "</math><wbr>" + start;
        }
        html += &atom.html;
    }
    html + "</math>"
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Operand,
    Opening,
    Closing,
    Operator,
    /// An operator that may begin a new line.
    Break,
    /// A wide space that may end a line.
    Gap,
    /// Takes its scripts below and above.
    Sum,
}

struct Atom {
    html: String,
    kind: Kind,
}

fn element(name: &str, attributes: &str, inside: &str) -> String {
    ["<", name, attributes, ">", inside, "</", name, ">"].concat()
}

fn leaf(name: &str, attributes: &str, symbol: char) -> String {
    element(name, attributes, &escape(symbol.encode_utf8(&mut [0; 4])))
}

fn upright(name: &str) -> String {
    element("mi", " mathvariant=\"normal\"", &escape(name))
}

fn fenced(left: Option<char>, inside: &str, right: Option<char>) -> String {
    let fence = |symbol: Option<char>| symbol.map(|s| leaf("mo", "", s)).unwrap_or_default();
    element("mrow", "", &(fence(left) + inside + &fence(right)))
}

/// A single character. `prefix` says that no operand stands before it, so that a minus is a sign.
fn symbol(symbol: char, prefix: bool) -> Atom {
    const RIGID: &str = " stretchy=\"false\" lspace=\"0\" rspace=\"0\"";
    let symbol = match symbol {
        '-' => '−',
        '\'' => '′',
        other => other,
    };
    let (name, attributes, kind) = match symbol {
        '(' | '[' | '{' | '⌈' => ("mo", RIGID, Kind::Opening),
        ')' | ']' | '}' | '⌉' => ("mo", RIGID, Kind::Closing),
        '|' | '‖' | '/' | '.' => ("mo", RIGID, Kind::Operand),
        '+' | '−' | '±' if prefix => ("mo", RIGID, Kind::Operator),
        '+' | '−' | '=' | '≈' => ("mo", " form=\"infix\"", Kind::Break),
        '⊤' | 'Α'..='Ω' => ("mi", " mathvariant=\"normal\"", Kind::Operand),
        '0'..='9' => ("mn", "", Kind::Operand),
        '∂' | '∞' | '…' | '⋯' | '⋮' | '⋱' | '′' => ("mi", "", Kind::Operand),
        _ if symbol.is_alphabetic() => ("mi", "", Kind::Operand),
        _ => ("mo", " form=\"infix\" stretchy=\"false\"", Kind::Operator),
    };
    Atom { html: leaf(name, attributes, symbol), kind }
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// The next character, or command with its backslash.
    fn peek(&mut self) -> Option<&'a str> {
        self.rest = self.rest.trim_ascii_start();
        let command = usize::from(self.rest.starts_with('\\'));
        let letters = self.rest[command..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = match letters * command {
            0 => self.rest[command..].chars().next()?.len_utf8(),
            letters => letters,
        };
        Some(&self.rest[..command + length])
    }

    fn token(&mut self) -> Option<&'a str> {
        let token = self.peek()?;
        self.rest = &self.rest[token.len()..];
        Some(token)
    }

    /// Atoms up to the end of the group or cell.
    fn atoms(&mut self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = Vec::new();
        while !matches!(self.peek(), None | Some("}" | "&" | "\\\\" | "\\right" | "\\end")) {
            let last = atoms.last().map(|atom| atom.kind);
            let base = self
                .number()
                .unwrap_or_else(|| self.atom(!matches!(last, Some(Kind::Operand | Kind::Closing))));
            atoms.push(self.scripts(base));
        }
        atoms
    }

    fn row(&mut self) -> String {
        self.atoms().iter().map(|atom| atom.html.as_str()).collect()
    }

    fn number(&mut self) -> Option<Atom> {
        let length = self.rest.bytes().take_while(|&b| b.is_ascii_digit() || b == b'.').count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        (length > 0).then(|| Atom { html: element("mn", "", digits), kind: Kind::Operand })
    }

    fn scripts(&mut self, base: Atom) -> Atom {
        let (mut below, mut above) = (String::new(), String::new());
        while let Some(mark @ ("_" | "^")) = self.peek() {
            self.token();
            *(if mark == "_" { &mut below } else { &mut above }) = self.argument();
        }
        let names = match (below.is_empty(), above.is_empty()) {
            (true, true) => return base,
            (false, true) => ["msub", "munder"],
            (true, false) => ["msup", "mover"],
            (false, false) => ["msubsup", "munderover"],
        };
        let name = names[usize::from(base.kind == Kind::Sum)];
        Atom { html: element(name, "", &(base.html + &below + &above)), kind: base.kind }
    }

    fn argument(&mut self) -> String {
        self.atom(true).html
    }

    /// The characters between braces, with backslashes removed from before them.
    fn words(&mut self) -> String {
        let mut words = String::new();
        if self.token() == Some("{") {
            let mut characters = self.rest.chars();
            while let Some(character) = characters.next().filter(|&c| c != '}') {
                match character {
                    '\\' => words.extend(characters.next()),
                    ' ' | '~' => words.push('\u{a0}'),
                    _ => words.push(character),
                }
            }
            self.rest = characters.as_str();
        }
        words
    }

    fn delimiter(&mut self) -> Option<char> {
        let name = self.token()?.trim_start_matches('\\');
        symbols::fence(name).or(name.chars().next()).filter(|&symbol| symbol != '.')
    }

    fn atom(&mut self, prefix: bool) -> Atom {
        if self.depth == DEEPEST {
            self.rest = "";
        }
        self.depth += 1;
        let token = self.token().unwrap_or("{");
        let atom = match token.strip_prefix('\\') {
            Some(command) => self.command(command, prefix),
            None if token == "{" => {
                let html = element("mrow", "", &self.row());
                self.token();
                Atom { html, kind: Kind::Operand }
            }
            None => symbol(token.chars().next().unwrap_or(' '), prefix),
        };
        self.depth -= 1;
        atom
    }

    fn command(&mut self, name: &str, prefix: bool) -> Atom {
        const THIN: &str = "<mspace width=\"0.17em\"></mspace>";
        let mut kind = Kind::Operand;
        let html = match name {
            "frac" | "tfrac" | "dfrac" => {
                let style = match name {
                    "tfrac" => " displaystyle=\"false\"",
                    "dfrac" => " displaystyle=\"true\"",
                    _ => "",
                };
                element("mfrac", style, &(self.argument() + &self.argument()))
            }
            "left" => {
                let (left, inside) = (self.delimiter(), self.row());
                self.token();
                fenced(left, &inside, self.delimiter())
            }
            "begin" => self.environment(),
            "text" => element("mtext", "", &escape(&self.words())),
            "mathrm" | "mathsf" => upright(&self.words()),
            "mathit" => element("mi", " class=\"italic\"", &escape(&self.words())),
            "sqrt" => element("msqrt", "", &self.argument()),
            "boxed" => element("mrow", " class=\"boxed\"", &self.argument()),
            "bar" | "dot" => {
                let accent = if name == "bar" {
                    leaf("mo", "", '¯')
                } else {
                    leaf("mo", " class=\"dot\"", '˙')
                };
                element("mover", " accent=\"true\"", &(self.argument() + &accent))
            }
            "sum" => {
                kind = Kind::Sum;
                leaf("mo", "", '∑')
            }
            "int" => leaf("mo", "", '∫'),
            "operatorname" => element("mrow", "", &(upright(&self.words()) + THIN)),
            _ if symbols::FUNCTIONS.contains(&name) => element("mrow", "", &(upright(name) + THIN)),
            _ => {
                let known = symbols::letter(name).or(symbols::operator(name));
                if let Some(width) = symbols::space(name) {
                    kind = if name.ends_with("quad") { Kind::Gap } else { kind };
                    format!("<mspace width=\"{width}em\"></mspace>")
                } else if let Some(known) = known.or(symbols::fence(name)) {
                    return symbol(known, prefix);
                } else if let Ok(character) = name.parse() {
                    return symbol(if character == '|' { '‖' } else { character }, prefix);
                } else {
                    element("merror", "", &upright(name))
                }
            }
        };
        Atom { html, kind }
    }

    /// `bmatrix`, `cases` or `aligned`, whose columns the style sheet aligns.
    fn environment(&mut self) -> String {
        let name = self.words();
        let (mut rows, mut cells) = (String::new(), String::new());
        loop {
            cells += &element("mtd", "", &self.row());
            let separator = self.token();
            if separator != Some("&") {
                rows += &element("mtr", "", &std::mem::take(&mut cells));
                if separator != Some("\\\\") {
                    break;
                }
            }
        }
        self.words();
        if name == "bmatrix" && rows.contains("<mfrac") {
            // A strut a little taller than a fraction makes all rows equally high.
            rows = rows.replace(
                "<mtr><mtd>",
                r#"<mtr><mtd><mspace height="1.45em" depth="0.87em"></mspace>"#,
            );
        }
        let table = element("mtable", &format!(" class=\"{}\"", escape(&name)), &rows);
        match name.as_str() {
            "bmatrix" => fenced(Some('['), &table, Some(']')),
            "cases" => fenced(Some('{'), &table, None),
            _ => table,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::mathml;

    #[test]
    fn scripts_and_fractions() {
        assert_eq!(
            mathml(r"A_0^{12} \frac{1}{\alpha}", false),
            "<math><msubsup><mi>A</mi><mn>0</mn><mrow><mn>12</mn></mrow></msubsup>\
             <mfrac><mrow><mn>1</mn></mrow><mrow><mi>α</mi></mrow></mfrac></math>"
        );
    }

    #[test]
    fn a_block_breaks_only_outside_parentheses() {
        assert_eq!(mathml("x(k+1) = -a + b", true).matches("<math").count(), 3);
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(mathml(r"\text{<b>&\}}", false), "<math><mtext>&lt;b&gt;&amp;}</mtext></math>");
    }

    #[test]
    fn broken_input_ends() {
        for tex in ["}", "\\", "x^", r"\frac", r"\left(", r"\begin{a} &", &"{".repeat(100_000)] {
            assert!(mathml(tex, true).ends_with("</math>"));
        }
    }
}
