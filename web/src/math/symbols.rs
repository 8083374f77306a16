//! The TeX commands that stand for one symbol. `web/fonts/README.md` says how to give a new one its glyph.

/// Names that are set upright, like det.
pub const FUNCTIONS: [&str; 11] =
    ["arg", "log", "det", "min", "max", "lim", "exp", "ln", "sin", "cos", "deg"];

pub fn letter(command: &str) -> Option<char> {
    Some(match command {
        "alpha" => 'α',
        "beta" => 'β',
        "gamma" => 'γ',
        "delta" => 'δ',
        "epsilon" => 'ϵ',
        "varepsilon" => 'ε',
        "zeta" => 'ζ',
        "eta" => 'η',
        "theta" => 'θ',
        "iota" => 'ι',
        "kappa" => 'κ',
        "lambda" => 'λ',
        "mu" => 'μ',
        "nu" => 'ν',
        "xi" => 'ξ',
        "pi" => 'π',
        "rho" => 'ρ',
        "sigma" => 'σ',
        "tau" => 'τ',
        "upsilon" => 'υ',
        "phi" => 'ϕ',
        "varphi" => 'φ',
        "chi" => 'χ',
        "psi" => 'ψ',
        "omega" => 'ω',
        "Gamma" => 'Γ',
        "Delta" => 'Δ',
        "Theta" => 'Θ',
        "Lambda" => 'Λ',
        "Xi" => 'Ξ',
        "Pi" => 'Π',
        "Sigma" => 'Σ',
        "Upsilon" => 'Υ',
        "Phi" => 'Φ',
        "Psi" => 'Ψ',
        "Omega" => 'Ω',
        "ell" => 'ℓ',
        "partial" => '∂',
        "infty" => '∞',
        "dots" | "ldots" => '…',
        "cdots" => '⋯',
        "vdots" => '⋮',
        "ddots" => '⋱',
        "top" => '⊤',
        "prime" => '′',
        _ => return None,
    })
}

pub fn operator(command: &str) -> Option<char> {
    Some(match command {
        "le" | "leq" => '≤',
        "ge" | "geq" => '≥',
        "ne" | "neq" => '≠',
        "approx" => '≈',
        "in" => '∈',
        "to" => '→',
        "cdot" => '⋅',
        "times" => '×',
        "pm" => '±',
        "mid" => '∣',
        "Leftrightarrow" | "iff" => '⇔',
        "Rightarrow" => '⇒',
        "lt" => '<',
        "gt" => '>',
        _ => return None,
    })
}

pub fn fence(command: &str) -> Option<char> {
    Some(match command {
        "lceil" => '⌈',
        "rceil" => '⌉',
        "lvert" | "rvert" => '|',
        "lVert" | "rVert" => '‖',
        _ => return None,
    })
}

/// The width of a spacing command, in ems.
pub fn space(command: &str) -> Option<&'static str> {
    Some(match command {
        "!" => "0",
        "," => "0.17",
        ":" | ";" | " " => "0.28",
        "quad" => "1",
        "qquad" => "2",
        _ => return None,
    })
}
