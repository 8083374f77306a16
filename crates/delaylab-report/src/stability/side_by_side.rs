//! Kaczorek's tests of a positive system, each computed on its own.

use delaylab::algebra::{Matrix, Polynomial, Rational};
use delaylab::stability::companion_minors;

use super::keys::{Criterion, Stability, StabilityTest};
use crate::effort::{Effort, share};
use crate::number::Number;
use crate::verdict::Verdict;
use crate::wording::brief;

/// How many tests a full list has.
pub(super) const COUNT: usize = 5;

/// What the tested matrices are called, in those that the user typed.
#[derive(Clone, Copy)]
pub(super) struct Names {
    pub first: &'static str,
    identity_less_first: &'static str,
    identity_less_sum: &'static str,
}

pub(super) const NO_ORDER: Names =
    Names { first: "A₀", identity_less_first: "I − A₀", identity_less_sum: "I − Σ A_j" };
pub(super) const ORDER_ONE: Names =
    Names { first: "A₀ + I", identity_less_first: "−A₀", identity_less_sum: "−Σ A_j" };

/// The two tests of size n(h+1) are left out unless `is_listed`.
pub(super) fn tests(
    stability: &Stability,
    (a, names): (&[Matrix], Names),
    shifted: Option<&Polynomial>,
    is_listed: bool,
    effort: &Effort,
) -> Vec<StabilityTest> {
    let mut tests = vec![of_sum(stability, names.identity_less_sum)];
    let first = names.first;
    if let Some(shifted) = shifted {
        let values: Vec<Rational> = shifted.coefficients().iter().rev().cloned().collect();
        tests.push(all_positive(
            Criterion::ShiftedCoefficients,
            &values,
            "Every coefficient of d(z+1) is positive.",
            &|index, value| {
                format!(
                    "The coefficient of z^{} in d(z+1) is {value}, not positive.",
                    values.len() - index
                )
            },
        ));
    }
    let (n, matrices) = (a[0].rows(), if is_listed { a } else { &a[..1] });
    // Without delays, Ā is the sum, whose minors are known.
    let known = stability.sum_test.as_ref().filter(|_| a.len() == 1);
    let known = known.and_then(|test| test.minors.iter().map(Number::to_exact).collect());
    let computed = || {
        effort
            .within(share::FURTHER_STABILITY_TEST, |budget| companion_minors(matrices, budget))
            .ok()
    };
    if let Some(minors) = known.or_else(computed) {
        let minor = |of: &str, order, value| {
            format!("The leading minor of order {order} of {of} is {value}, not positive")
        };
        if matrices.len() == a.len() {
            let holds =
                "Every leading minor of I − Ā is positive, Ā being the block companion matrix.";
            tests.push(all_positive(
                Criterion::CompanionMinors,
                &minors,
                holds,
                &|order, value| minor("I − Ā", order, value) + ".",
            ));
        }
        let holds = &format!("{first} alone is stable, so this shortcut says nothing.");
        tests.push(shortcut(all_positive(
            Criterion::FirstMatrix,
            &minors[..n.min(minors.len())],
            holds,
            &|order, value| {
                minor(names.identity_less_first, order, value)
                    + &format!(": {first} alone is not stable, and delayed terms only add to it.")
            },
        )));
    }
    tests.push(of_diagonal(&a[0], first));
    tests
}

fn of_sum(stability: &Stability, matrix: &str) -> StabilityTest {
    let values = stability.sum_test.as_ref().map(|test| test.minors.clone()).unwrap_or_default();
    let failing = (stability.verdict == Verdict::No).then_some(values.len());
    let reason = match failing {
        Some(order) => format!("The leading minor of order {order} of {matrix} is not positive."),
        None => format!("Every leading minor of {matrix} is positive."),
    };
    StabilityTest { criterion: Criterion::Sum, verdict: stability.verdict, reason, values, failing }
}

fn of_diagonal(first: &Matrix, name: &str) -> StabilityTest {
    let diagonal: Vec<&Rational> = (0..first.rows()).map(|i| &first[(i, i)]).collect();
    let failing = diagonal.iter().position(|entry| **entry >= Rational::ONE);
    shortcut(StabilityTest {
        criterion: Criterion::Diagonal,
        verdict: failing.is_none().into(),
        reason: match failing {
            Some(i) => format!(
                "Diagonal entry {} of {name} is {}, so that state never shrinks.",
                i + 1,
                brief(diagonal[i])
            ),
            None => {
                format!("Every diagonal entry of {name} is below 1, so this shortcut says nothing.")
            }
        },
        values: Number::list(diagonal),
        failing: failing.map(|i| i + 1),
    })
}

/// `fails` words the first value that is not positive, from its place in the list counted from 1.
fn all_positive(
    criterion: Criterion,
    values: &[Rational],
    holds: &str,
    fails: &dyn Fn(usize, String) -> String,
) -> StabilityTest {
    let failing = values.iter().position(|value| *value <= Rational::ZERO);
    StabilityTest {
        criterion,
        verdict: failing.is_none().into(),
        reason: failing.map_or_else(|| holds.to_owned(), |i| fails(i + 1, brief(&values[i]))),
        values: Number::list(values),
        failing: failing.map(|i| i + 1),
    }
}

/// A necessary condition that holds proves nothing.
fn shortcut(test: StabilityTest) -> StabilityTest {
    StabilityTest { verdict: test.failing.map(|_| false).into(), ..test }
}
