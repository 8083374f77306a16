//! The folds "In letters", beside the numeric results.

use delaylab_problem::expression::{Join, Node};
use delaylab_problem::problem::Of;

use super::keys::{Formulas, Symbolic, SymbolicReach};
use crate::document::{Writer, parameter_tex};

impl Symbolic {
    /// The part about the state or the output, and its key.
    pub(super) fn reach(&self, of: Of) -> (Option<&SymbolicReach>, &'static str) {
        if of == Of::State {
            (self.state.as_ref(), "state")
        } else {
            (self.output.as_ref(), "output")
        }
    }

    pub(super) fn is_too_long(&self, key: &str) -> bool {
        self.too_long.iter().any(|listed| listed == key)
    }

    /// "(z)", or "(s, w)" if one of the formulas has w.
    fn arguments<'a>(&self, w: &Writer, mut formulas: impl Iterator<Item = &'a String>) -> String {
        let has = |text: &String, name: &str| {
            w.parsed_formula(text).is_some_and(|it| it.names().contains(&name))
        };
        let has_delay =
            self.variables.get(1).is_some_and(|name| formulas.any(|text| has(text, name)));
        let names = self.variables.iter().take(1 + usize::from(has_delay));
        format!("({})", names.map(|name| parameter_tex(name)).collect::<Vec<_>>().join(", "))
    }
}

impl<'a> Writer<'a> {
    /// A fold with what `write` adds, or with a sentence if the result under `key` is too long.
    fn in_letters(&mut self, name: &str, key: &str, write: impl FnOnce(&mut Self, &'a Symbolic)) {
        let Some(symbolic) = self.report.symbolic.as_ref().filter(|_| self.shows_working()) else {
            return;
        };
        if symbolic.is_too_long(key) {
            return self.say(&format!("In letters, {name} is too long to give."));
        }
        self.fold(&format!("In letters: {name}"), |w| {
            let blocks = w.collect(|w| write(w, symbolic));
            if blocks.is_empty() {
                return;
            }
            blocks.into_iter().for_each(|block| w.push(block));
            if !symbolic.opaque.is_empty() {
                w.say("Roots, functions and irrational numbers are carried along as they stand, so more may simplify.");
            }
        });
    }

    fn formulas(&mut self, name: &str, rows: &Formulas) {
        let shape = (rows.len(), rows.first().map_or(0, Vec::len));
        self.grid(name, shape, &|w, i, j| w.formula_tex(&rows[i][j]));
    }

    pub(crate) fn transitions_in_letters(&mut self) {
        self.in_letters(r"$\Phi(k)$", "transition", |w, symbolic| {
            for (k, matrix) in symbolic.transition.iter().enumerate().skip(1) {
                w.formulas(&format!(r"\Phi({k})"), matrix);
            }
        });
    }

    pub(crate) fn reach_matrix_in_letters(&mut self, of: Of) {
        let Some((reach, key)) = self.report.symbolic.as_ref().map(|it| it.reach(of)) else {
            return;
        };
        let symbol = self.reach_symbol();
        self.in_letters(&format!("${symbol}$"), &format!("{key}.matrix"), |w, _| {
            reach.iter().for_each(|reach| w.formulas(&symbol, &reach.matrix));
        });
    }

    pub(crate) fn characteristic_in_letters(&mut self) {
        let (name, letter) = if self.report.model.continuous {
            ("the characteristic function", "p")
        } else {
            ("$d(z)$", "d")
        };
        self.in_letters(name, "characteristic", |w, symbolic| {
            let Some(text) = &symbolic.characteristic else { return };
            w.equate(
                &format!("{letter}{}", symbolic.arguments(w, [text].into_iter())),
                &w.formula_tex(text),
            );
            // The working has explained w, but not a name that stands in for it.
            if let [s, delay] = &symbolic.variables[..]
                && (s != "s" || delay != "w")
                && w.report.model.state_delays > 0
            {
                w.show(&format!(r"{} = e^{{-\tau {}}}", parameter_tex(delay), parameter_tex(s)));
            }
        });
    }

    pub(crate) fn transfer_in_letters(&mut self) {
        self.in_letters("the transfer matrix", "transfer", |w, symbolic| {
            let entries = symbolic.transfer.iter().flatten();
            let (count, arguments) = (entries.clone().count(), symbolic.arguments(w, entries));
            for (i, row) in (1..).zip(&symbolic.transfer) {
                for (j, entry) in (1..).zip(row) {
                    let place = if count == 1 { String::new() } else { format!("_{{{i},{j}}}") };
                    w.transfer_entry(&format!("T{place}{arguments}"), entry);
                }
            }
            if count > 0 {
                w.say("Common factors are cancelled. At particular values of the letters more may cancel.");
            }
        });
    }

    fn transfer_entry(&mut self, name: &str, text: &str) {
        if let Some(Node::Product(factors)) = self.parsed_formula(text).map(|it| it.node)
            && let [(_, top), (Join::Over, bottom)] = &factors[..]
            && !bottom.names().is_empty()
        {
            return self.quotient(name, &self.bare(top), &self.bare(bottom));
        }
        self.equate(name, &self.formula_tex(text));
    }
}
