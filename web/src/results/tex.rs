//! The tabs' few equations as TeX.

use delaylab_io::problem::{Grid, System};
use delaylab_io::report::{Coefficients, Fraction, Number, Table};
use delaylab_io::working::numbers::{equation, number, polynomial};

pub fn characteristic(coefficients: &[Number], decimals: bool) -> String {
    equation("d(z)", &polynomial(&Coefficients::Plain(coefficients.to_vec()), "z", decimals))
}

pub fn fraction(name: &str, fraction: &Fraction, continuous: bool, decimals: bool) -> String {
    let part =
        |coefficients| polynomial(coefficients, if continuous { "s" } else { "z" }, decimals);
    match (part(&fraction.numerator), part(&fraction.denominator)) {
        (top, bottom) if bottom == "1" => equation(name, &top),
        (top, bottom) => equation(name, &format!(r"\frac{{{top}}}{{{bottom}}}")),
    }
}

fn matrix(table: &Table, decimals: bool) -> String {
    let row =
        |row: &Vec<Number>| row.iter().map(|it| number(it, decimals)).collect::<Vec<_>>().join("&");
    format!(
        r"\begin{{bmatrix}}{}\end{{bmatrix}}",
        table.iter().map(row).collect::<Vec<_>>().join(r"\\")
    )
}

/// In braces, so that a line does not break inside it.
fn named(name: &str, table: &Table, decimals: bool) -> String {
    format!(r"{{{}}}\quad ", equation(name, &matrix(table, decimals)))
}

/// Such as A_0 = …, A_1 = ….
pub fn numbered(letter: &str, tables: &[Table], decimals: bool) -> String {
    tables
        .iter()
        .zip(0..)
        .map(|(table, j)| named(&format!("{letter}_{{{j}}}"), table, decimals))
        .collect()
}

/// The matrices of a realization, whose entries are exact numbers.
pub fn system(system: &System, decimals: bool) -> String {
    let matrices = match system {
        System::Discrete(system) => &system.matrices,
        System::Continuous(system) => &system.matrices,
        _ => return String::new(),
    };
    let table = |grid: &Grid| -> Table {
        grid.iter()
            .map(|row| row.iter().map(|entry| Number::Exact(entry.0.clone())).collect())
            .collect()
    };
    let mut tex = numbered("A", &matrices.a.iter().map(table).collect::<Vec<_>>(), decimals);
    for (name, grid) in
        [("b", matrices.b.first()), ("c", matrices.c.as_ref()), ("d", matrices.d.as_ref())]
    {
        tex.extend(grid.map(|grid| named(name, &table(grid), decimals)));
    }
    tex
}
