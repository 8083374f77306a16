//! What a matrix's name says about its place in a state model.

/// Which matrix of x(k+1) = Σ A_j x(k−j) + Σ B_j u(k−j), y = Cx + Du, or the starting state.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    A,
    B,
    C,
    D,
    Start,
}

/// What follows the letter. Where two names claim one place, the earlier variant wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Suffix {
    /// `A0`, `A_1`, `A₂`
    Delay(usize),
    None,
    /// `Ad` is the delayed matrix beside an `A`, and alone the discretized one.
    D,
}

#[derive(Clone, Copy)]
pub(super) struct Role {
    pub symbol: Symbol,
    pub suffix: Suffix,
    pub is_lowercase: bool,
}

impl Role {
    /// The role of a variable or of a structure's field. A single number called `a` or `b1` has none.
    pub fn of(name: &str, is_scalar: bool) -> Option<Self> {
        let lowered = |c| match c {
            '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
            '_' | ' ' => None,
            _ => Some(c),
        };
        let name: String = name.rsplit('.').next()?.chars().filter_map(lowered).collect();
        let (letter, rest) = name.split_at_checked(1)?;
        let symbol = match (letter, rest) {
            ("A" | "a", _) => Symbol::A,
            ("B" | "b", _) => Symbol::B,
            ("C" | "c", "" | "d") => Symbol::C,
            ("D" | "d", "" | "d") => Symbol::D,
            ("X" | "x", "0") => {
                return Some(Self {
                    symbol: Symbol::Start,
                    suffix: Suffix::None,
                    is_lowercase: false,
                });
            }
            _ => return None,
        };
        let suffix = match rest {
            "" => Suffix::None,
            "d" => Suffix::D,
            _ => Suffix::Delay(rest.parse::<u8>().ok()?.into()),
        };
        let is_lowercase = letter.starts_with(char::is_lowercase);
        (!(is_lowercase && is_scalar)).then_some(Self { symbol, suffix, is_lowercase })
    }
}
