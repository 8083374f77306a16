//! What a run of letters means: a name, a constant, a function, or several written together.

use super::{Constant, Fault, Function};

/// Names that need no definition to be told apart in a word such as `sw`.
const VARIABLES: [&str; 4] = ["k", "z", "s", "w"];

/// Functions that are refused by name, also where their letters spell a product of parameters.
const MISSING_FUNCTIONS: [&str; 13] = [
    "log", "log2", "log10", "tan", "atan", "sinh", "cosh", "tanh", "floor", "ceil", "round", "min",
    "max",
];
/// Functions that would otherwise be read as a parameter times a function, as in a·sin.
const INVERSE_FUNCTIONS: [&str; 2] = ["asin", "acos"];
const NOT_FINITE: [&str; 4] = ["inf", "infinity", "nan", "oo"];

/// The longest word, in bytes, that is tried as a product of names.
const LONGEST_PRODUCT: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Name,
    Constant(Constant),
    Function(Function),
}

/// What stands next to a word.
#[derive(Clone, Copy)]
pub(super) struct Neighbours {
    /// A number comes directly before it.
    pub follows_number: bool,
    /// An opening parenthesis comes next.
    pub is_called: bool,
    /// An exponent comes next.
    pub is_raised: bool,
}

type Parts<'a> = Vec<(&'a str, Meaning)>;

/// The parts of a word, in order. A parameter wins over a constant or a function of its name.
pub(super) fn read<'a>(
    word: &'a str,
    neighbours: Neighbours,
    is_parameter: &dyn Fn(&str) -> bool,
) -> Result<Parts<'a>, Fault> {
    let known = |name: &str| VARIABLES.contains(&name) || is_parameter(name);
    let is_in = |list: &[&str]| list.iter().any(|listed| listed.eq_ignore_ascii_case(word));
    let whole = |meaning| Ok(vec![(word, meaning)]);
    if known(word) {
        return whole(Meaning::Name);
    }
    if is_in(&MISSING_FUNCTIONS) {
        return Err(Fault::Function(word.to_owned()));
    }
    if is_in(&NOT_FINITE) {
        return Err(Fault::NotFinite(word.to_owned()));
    }
    let function = Function::named(word);
    // Files of version 1 may use `step` and `cycle` as products of parameters.
    if let Some(function) = function.filter(|it| !matches!(it, Function::Step | Function::Cycle)) {
        return whole(Meaning::Function(function));
    }
    match only_split(word, &known) {
        Some(_) if is_pi(word) => return Err(Fault::AmbiguousPi),
        Some(names) => return Ok(names.into_iter().map(|name| (name, Meaning::Name)).collect()),
        None => {}
    }
    match function {
        Some(function) if neighbours.is_called => whole(Meaning::Function(function)),
        _ if is_in(&INVERSE_FUNCTIONS) => Err(Fault::Function(word.to_owned())),
        // The e of `1e` begins an exponent that is not finished.
        _ if word == "e" && (neighbours.is_raised || !neighbours.follows_number) => {
            whole(Meaning::Constant(Constant::E))
        }
        _ => with_built_ins(word, neighbours, &known).map_or_else(|| whole(Meaning::Name), Ok),
    }
}

fn is_pi(word: &str) -> bool {
    word == "π" || word.eq_ignore_ascii_case("pi")
}

/// A product of names and π that may end in a function or a power of e: `pik`, `ksin(…)`, `ke^…`.
fn with_built_ins<'a>(
    word: &'a str,
    neighbours: Neighbours,
    known: &dyn Fn(&str) -> bool,
) -> Option<Parts<'a>> {
    let factors = |word: &'a str| {
        let names = only_split(word, &|name| known(name) || is_pi(name))?;
        let meaning =
            |name| if known(name) { Meaning::Name } else { Meaning::Constant(Constant::Pi) };
        Some(names.into_iter().map(|name| (name, meaning(name))).collect::<Parts>())
    };
    let with_ending = |start: usize| {
        let (front, ending) = word.split_at_checked(start)?;
        let meaning = match Function::named(ending) {
            _ if known(ending) => return None,
            Some(function) if neighbours.is_called => Meaning::Function(function),
            None if ending == "e" && neighbours.is_raised => Meaning::Constant(Constant::E),
            _ => return None,
        };
        let mut parts = factors(front)?;
        parts.push((ending, meaning));
        Some(parts)
    };
    factors(word).or_else(|| (1..word.len().min(LONGEST_PRODUCT)).find_map(with_ending))
}

/// The known names that spell `word`, if they do so in exactly one way.
fn only_split<'a>(word: &'a str, known: &dyn Fn(&str) -> bool) -> Option<Vec<&'a str>> {
    if word.len() > LONGEST_PRODUCT {
        return None;
    }
    // For each suffix: the number of ways to spell it, and where the first name of one ends.
    let mut ways = [(0u32, 0); LONGEST_PRODUCT + 1];
    ways[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for end in start + 1..=word.len() {
            if ways[end].0 > 0 && word.get(start..end).is_some_and(known) {
                ways[start] = (ways[start].0 + ways[end].0, end);
            }
        }
    }
    let (mut names, mut start) = (Vec::new(), 0);
    while ways[0].0 == 1 && start < word.len() {
        names.push(&word[start..ways[start].1]);
        start = ways[start].1;
    }
    (!names.is_empty()).then_some(names)
}
