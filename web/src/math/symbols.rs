//! The TeX commands that stand for one symbol. `web/fonts/README.md` says how to give a new one its glyph.

/// Each entry is a command's name followed at once by its symbol.
const LETTERS: &str = "alphaα betaβ gammaγ deltaδ epsilonϵ varepsilonε zetaζ etaη thetaθ iotaι kappaκ \
    lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ \
    LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ infty∞ dots… ldots… cdots⋯ vdots⋮ ddots⋱ top⊤ prime′";

const OPERATORS: &str = "le≤ leq≤ ge≥ geq≥ ne≠ neq≠ approx≈ in∈ to→ cdot⋅ times× pm± mid∣ \
    Leftrightarrow⇔ iff⇔ Rightarrow⇒ lt< gt>";

const FENCES: &str = "lceil⌈ rceil⌉ lvert| rvert| lVert‖ rVert‖";

/// Names that are set upright, like det.
pub const FUNCTIONS: [&str; 6] = ["det", "min", "max", "lim", "exp", "deg"];

fn find(list: &'static str, command: &str) -> Option<char> {
    list.split(' ').find_map(|entry| {
        let mut symbol = entry.strip_prefix(command)?.chars();
        symbol.next().filter(|_| symbol.next().is_none())
    })
}

pub fn letter(command: &str) -> Option<char> {
    find(LETTERS, command)
}

pub fn operator(command: &str) -> Option<char> {
    find(OPERATORS, command)
}

pub fn fence(command: &str) -> Option<char> {
    find(FENCES, command)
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
