//! The matrices of a problem as typed, each with its key and its symbol.

use delaylab_problem::problem::{Grid, System};

/// A matrix of the problem, with its key in the file and its symbol in TeX.
pub(crate) struct Named<'a> {
    pub key: String,
    pub symbol: String,
    pub grid: &'a Grid,
}

pub(crate) fn named_matrices<'a>(system: &'a System) -> Vec<Named<'a>> {
    let mut named = Vec::new();
    let mut add = |key: &str, grids: &'a [Grid], symbol: &dyn Fn(usize) -> String| {
        for (j, grid) in grids.iter().enumerate() {
            let key = format!("system.{}", key.replace('#', &j.to_string()));
            named.push(Named { key, symbol: symbol(j), grid });
        }
    };
    if let Some(matrices) = system.matrices() {
        add("A[#]", &matrices.a, &|j| format!("A_{{{j}}}"));
        add("B[#]", &matrices.b, &|j| format!("B_{{{j}}}"));
        add("C", matrices.c.as_slice(), &|_| "C".to_owned());
        add("D", matrices.d.as_slice(), &|_| "D".to_owned());
    }
    match system {
        System::Interval(family) => {
            add("lower[#]", &family.lower, &|j| format!("A_{{{j}}}^-"));
            add("upper[#]", &family.upper, &|j| format!("A_{{{j}}}^+"));
        }
        System::Impulse(impulse) => {
            add("first[#]", &impulse.first, &|k| format!("g({k})"));
            add("then", impulse.then.as_slice(), &|_| r"\text{later } g(k)".to_owned());
        }
        System::Transfer(transfer) => add("T", std::slice::from_ref(&transfer.t), &|_| "T".into()),
        System::Discrete(_) | System::Continuous(_) | _ => {}
    }
    named
}

/// Whether y = x, because a state model gives neither C nor D.
pub fn outputs_are_states(system: &System) -> bool {
    system.matrices().is_some_and(|matrices| matrices.c.is_none() && matrices.d.is_none())
}
