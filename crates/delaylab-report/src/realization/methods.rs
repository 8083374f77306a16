//! How a realization of a whole matrix was found, in words.

use super::keys::{MethodName, Realization};
use crate::document::Writer;
use crate::wording::count;

pub(super) fn write(w: &mut Writer, found: &Realization) {
    w.heading(if found.method.is_some() { "How it was found" } else { "What was tried" });
    if !found.entry_states.is_empty() {
        entries(w, found);
    }
    let is_single = found.entry_states.is_empty();
    for candidate in &found.candidates {
        let states = count(candidate.states, "state");
        w.say(&match candidate.method {
            MethodName::Joined if is_single => format!("The paper's procedure, with the forms beyond it, gives {states}."),
            MethodName::Joined => format!(
                "Side by side, in block diagonal $A_j$, the entries' realizations make one of $T$ with {states}."
            ),
            MethodName::Columns => format!(
                "The entries of a column can share states. With the $A_j$ and $B$ chosen, the equations for $C$ are \
                 linear, and an exact linear programme finds $C \\ge 0$ if there is one. That gives {states}."
            ),
            MethodName::Rows => format!(
                "The entries of a row can share states. With the $A_j$ and $C$ chosen, the equations for $B$ are \
                 linear, and an exact linear programme finds $B \\ge 0$ if there is one. That gives {states}."
            ),
            MethodName::Own => format!(
                "The given system is positive itself. Without any states that lie on no path from an input to an \
                 output{}, it has {states}.",
                if !found.continuous && w.report.model.input_delays > 0 { ", and with states that hold the delayed inputs" } else { "" }
            ),
            MethodName::Search => format!("The general search gives {states}."),
        });
    }
    if found.searched.is_empty() {
        return;
    }
    let size = |&[states, delays]: &[usize; 2]| format!("({states}, {delays})");
    let sizes: Vec<_> = found.searched.iter().map(size).collect();
    let search = |w: &mut Writer| {
        general_search(w);
        w.say(&format!("It was run with the states and delays $(n, q) = {}$.", sizes.join(r",\ ")));
    };
    match found.method {
        Some(MethodName::Search) => {
            w.heading("The general search");
            search(w);
        }
        Some(_) => w.fold("The general search, which found none smaller", search),
        None => w.fold("The general search, which found none", search),
    }
}

fn entries(w: &mut Writer, found: &Realization) {
    w.say(
        "$D$ is what is left of $T$ at infinity. $T$ has a positive realization exactly when each entry has one, so \
         the entries are realized first, each on its own. They take these numbers of states:",
    );
    let states = &found.entry_states;
    w.grid("(n_{ij})", (states.len(), states[0].len()), &|_, i, j| {
        states[i][j].map_or("?".to_owned(), |states| states.to_string())
    });
    if states.iter().flatten().any(Option::is_none) {
        w.say("A question mark stands for an entry that no standard form fits.");
    }
}

pub(super) fn general_search(w: &mut Writer) {
    w.say(
        "This goes beyond the paper. Every entry of the $A_j$, $B$ and $C$ is an unknown, and each coefficient of \
         the denominator and the numerators of $T$ gives an equation. Least squares, with the entries kept \
         nonnegative, solves them from seeded starts. Entries are then set to zero where they can be, and what is \
         still free is rounded. The rest follows as fractions, and counts only if it gives $T$ exactly.",
    );
}
