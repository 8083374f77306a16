//! Why a verdict can turn only at certain values, and the polynomials that give them.

use super::derivation::{Border, Derivation, Method, Quantity};
use super::keys::Property;
use crate::document::{ROUNDED, Writer, power};
use crate::model::matrices::named_matrices;
use crate::number::Number;
use crate::report::Kind;

pub(super) fn write(w: &mut Writer, property: Property, derivation: &Derivation, letter: &str) {
    match derivation.method {
        Method::Signs if property == Property::Controllable => w.say(&format!(
            "Where the system is positive, inputs with a lower bound cannot cancel what the history leaves. So every \
             effect of the history on the end point must vanish, and with it their common factor $f({letter})$."
        )),
        Method::Signs => signs(w, derivation, letter),
        Method::Roots | Method::Monodromy => roots(w, derivation, letter),
        Method::Sum => sum(w, letter),
        Method::Terms => w.say(
            "A term $c\\,b^k$ of the impulse response dies out when $c = 0$ or $|b| < 1$. So the verdict can turn \
             only where a gain $c$ vanishes, or where $b = \\pm 1$.",
        ),
        Method::Delays => w.say(&format!(
            "Every delay is proportional to ${letter}$, and nothing else depends on it. So the ends are where roots \
             cross the imaginary axis, which the working of stability derives."
        )),
        Method::Minors if property == Property::Reachable => rank(w, derivation, letter),
        Method::Minors => controllability(w, derivation, letter),
        Method::Horizon => w.say(
            "The rank counts the delays $j\\tau$ that are shorter than the horizon. So it can change only where the \
             horizon is a whole multiple of $\\tau$.",
        ),
        Method::Scan => w.say(&format!("Here no polynomial in ${letter}$ is known to give the ends.")),
        Method::Constant => {}
    }
    for border in &derivation.conditions {
        if let Some(name) = name(w, border, letter) {
            let value = quotient(w, border, letter);
            w.equate(&name, &value);
        }
    }
    if derivation.more_conditions > 0 {
        w.say(&format!("There are {} more, which are not listed.", derivation.more_conditions));
    }
}

fn signs(w: &mut Writer, derivation: &Derivation, letter: &str) {
    let model = &w.report.model;
    if matches!(model.kind(), Kind::Transfer | Kind::ContinuousTransfer) {
        return w.say(
            "The response begins with the quotient of the leading coefficients of $T$, which must not be negative. \
             If long division of $T$ only ever adds, no later term is negative either, and a positive gain in front of \
             $T$ changes no sign. So these verdicts can turn only where a coefficient changes its sign.",
        );
    }
    let rule = match (model.continuous, &model.order) {
        (true, _) => "No entry may be negative, except on the diagonal of $A_0$.",
        (false, Some(_)) => {
            "No entry may be negative, with the order added to the diagonal of $A_0$."
        }
        (false, None) => "No entry may be negative.",
    };
    let is_fixed = |it: &Border| it.numerator.len() == 1 && it.denominator.is_empty();
    w.say(&match &derivation.conditions[..] {
        [] => rule.to_owned(),
        [only] if is_fixed(only) => format!("{rule} This one is, whatever ${letter}$ may be:"),
        _ => format!(
            "{rule} These depend on ${letter}$, and can change sign only at a zero or a pole:"
        ),
    });
}

fn roots(w: &mut Writer, derivation: &Derivation, letter: &str) {
    let model = &w.report.model;
    let (variable, is_transfer) = (if model.continuous { "s" } else { "z" }, model.states == 0);
    let subject = match derivation.method == Method::Monodromy {
        true => "the characteristic polynomial of the map through one period",
        false if is_transfer && model.inputs * model.outputs > 1 => {
            "the denominator of an entry of $T$"
        }
        false if is_transfer => "the denominator of $T$",
        false => "the characteristic polynomial",
    };
    let without = if model.continuous || is_transfer { "" } else { ", without its roots at 0" };
    w.say(&format!(
        "Let $d({variable})$ be {subject}{without}. Its roots move continuously with ${letter}$."
    ));
    if !derivation.characteristic.is_empty() {
        let d = characteristic(w, derivation, variable, letter);
        w.equate(&format!("d({variable})"), &d);
    }
    let has = |quantity| derivation.conditions.iter().any(|it| it.quantity == quantity);
    let mut sentences = vec![match model.continuous {
        true => "A real root can cross the imaginary axis only where $d(0) = 0$.".to_owned(),
        false => {
            "A real root can cross the unit circle only where $d(1) = 0$ or $d(-1) = 0$.".to_owned()
        }
    }];
    sentences.extend(has(Quantity::Pairs).then(|| match model.continuous {
        true => format!(
            "A complex pair on the axis has the sum 0, and so makes $H({letter})$ vanish: up to a constant factor, \
             the last Hurwitz determinant but one."
        ),
        false => format!(
            "A complex pair on the circle has the product 1, and so makes $H({letter})$ vanish: up to a constant \
             factor, the product of all $1 - z_i z_j$ with $i < j$, which divides the resultant of $d$ and its reversal."
        ),
    }));
    let may_cancel = derivation
        .conditions
        .iter()
        .any(|it| it.quantity == Quantity::Cancellation && it.numerator.len() > 1);
    sentences.extend(may_cancel.then(|| {
        format!("A pole cancels only where $C({letter})$ vanishes, the resultant of the numerator and $d$.")
    }));
    let loses_degree = derivation.characteristic.first().is_some_and(|leading| leading.len() > 1);
    sentences.extend(
        loses_degree.then(|| "The zeros of its leading coefficient are borders too.".to_owned()),
    );
    w.say(&sentences.join(" "));
}

fn sum(w: &mut Writer, letter: &str) {
    let scope = match w.report.model.kind() == Kind::Interval {
        true => "Where no lower bound is negative, the upper corner decides, and",
        false => "Where the system is positive,",
    };
    w.say(&format!(
        "No system is stable unless the determinant below is positive. {scope} its dominant root is real, so there \
         the verdict can turn only where that determinant vanishes. The zeros of the entries in ${letter}$ are borders too."
    ));
}

fn rank(w: &mut Writer, derivation: &Derivation, letter: &str) {
    let matrix = match (w.report.model.kind(), w.report.model.steps) {
        (Kind::Continuous, _) => "the matrix of the $Q_k(j)$",
        (Kind::ContinuousTransfer, _) => "the matrix of the response's derivatives at its start",
        (_, Some(_)) => "$R_N$",
        (_, None) => "$R_N$, for an $N$ that is large enough,",
    };
    w.say(&match derivation.conditions.first().map(|it| &it.numerator[..]) {
        Some([only]) if *only == Number::default() => {
            format!("Every largest minor of {matrix} is zero, whatever ${letter}$ may be.")
        }
        Some([_]) => format!("The largest minors of {matrix} have no common factor, so they never all vanish."),
        _ => format!(
            "The rank of {matrix} is short only where all its largest minors vanish. Their greatest common \
             divisor is a factor of $g({letter})$."
        ),
    });
}

fn controllability(w: &mut Writer, derivation: &Derivation, letter: &str) {
    let has = |quantity| derivation.conditions.iter().any(|it| it.quantity == quantity);
    w.say(&if has(Quantity::History) {
        format!(
            "The history's effects on the end point all vanish where their common factor $f({letter})$ does. \
             Elsewhere the inputs must cancel them, and only an input without a bound in the needed direction can. \
             Whether it does depends on the signs of the minors of $R_N$ with those effects as further columns, so the \
             zeros of these are borders too."
        )
    } else if has(Quantity::MinorsWithHistory) {
        format!(
            "As further columns of $R_N$, the history's effects on the end point must not raise its rank. They do, \
             unless all the largest minors of that wider matrix vanish, and with them $g({letter})$."
        )
    } else {
        format!(
            "While $R_N$ has its usual rank, the inputs can cancel every effect of the history. That rank drops only \
             where all minors of its order vanish, and with them $g({letter})$."
        )
    });
}

/// `None` for one that says nothing.
fn name(w: &Writer, border: &Border, letter: &str) -> Option<String> {
    let model = &w.report.model;
    let place = border.place.as_ref();
    let cell = place.and_then(|place| Some(format!("{},{}", place.row?, place.column?)));
    let index = cell.as_ref().map(|cell| format!("_{{{cell}}}")).unwrap_or_default();
    let is_constant = border.numerator.len() == 1;
    Some(match border.quantity {
        Quantity::Entry => {
            let place = place?;
            let matrices = named_matrices(&w.problem.system);
            let symbol = &matrices.iter().find(|matrix| matrix.key == place.key)?.symbol;
            let matrix = match border.time {
                Some(k) if place.key == "system.then" => format!("g({k})"),
                Some(k) => format!("{symbol}({k})"),
                None => symbol.clone(),
            };
            let is_shifted =
                model.order.is_some() && place.key == "system.A[0]" && place.row == place.column;
            format!("[{matrix}{}]{index}", if is_shifted { r" + \alpha I" } else { "" })
        }
        Quantity::AtOne => format!("d{index}(1)"),
        Quantity::AtMinusOne => format!("d{index}(-1)"),
        Quantity::AtZero => format!("d{index}(0)"),
        Quantity::Pairs => format!("H{index}({letter})"),
        Quantity::Cancellation if !is_constant => format!("C{index}({letter})"),
        Quantity::Sum if model.kind() == Kind::Interval => r"\det(I - \sum A_j^+)".to_owned(),
        Quantity::Sum if model.continuous || model.order.is_some() => r"\det(-\sum A_j)".to_owned(),
        Quantity::Sum => r"\det(I - \sum A_j)".to_owned(),
        Quantity::Minors | Quantity::MinorsWithHistory if !is_constant => format!("g({letter})"),
        Quantity::History => format!("f({letter})"),
        Quantity::Cancellation
        | Quantity::Minors
        | Quantity::MinorsWithHistory
        | Quantity::Other => return None,
    })
}

/// The letter is in braces, so that a name such as a_1 or K can follow a command or take a power.
fn polynomial(w: &Writer, coefficients: &[Number], letter: &str) -> String {
    w.plain_polynomial(coefficients, &format!("{{{letter}}}"))
}

fn quotient(w: &Writer, border: &Border, letter: &str) -> String {
    let top = polynomial(w, &border.numerator, letter);
    match &border.denominator[..] {
        [] => top,
        bottom => format!(r"\frac{{{top}}}{{{}}}", polynomial(w, bottom, letter)),
    }
}

fn characteristic(w: &Writer, derivation: &Derivation, variable: &str, letter: &str) -> String {
    let (rows, mut sum) = (&derivation.characteristic, String::new());
    for (row, exponent) in rows.iter().zip((0..rows.len()).rev()) {
        let terms = row.iter().filter(|c| **c != Number::default()).count();
        let (coefficient, power) = (polynomial(w, row, letter), power(variable, exponent));
        let is_negative = coefficient.trim_start_matches(ROUNDED).starts_with('-');
        let (sign, size) = match terms {
            0 => continue,
            2.. if exponent > 0 => (" + ", format!(r"\left({coefficient}\right)")),
            _ if is_negative => (" - ", coefficient.replacen('-', "", 1)),
            _ => (" + ", coefficient),
        };
        sum += if sum.is_empty() { sign.trim().trim_start_matches('+') } else { sign };
        sum += if size == "1" && exponent > 0 { "" } else { &size };
        sum += &power;
    }
    sum
}
