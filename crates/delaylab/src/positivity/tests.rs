//! Orders above 1 against their transition matrices. Formulas in k are tested where they are parsed.

use proptest::prelude::*;

use super::*;
use crate::system::StateSpace;
use crate::testing::delays::{ample, drawn_from, matrices};
use crate::testing::{number, seeded};

fn positivity(a: &[Matrix], order: &str) -> Positivity {
    let n = a[0].rows();
    let model = StateSpace::new(
        a.to_vec(),
        vec![Matrix::identity(n)],
        Matrix::identity(n),
        Matrix::zeros(n, n),
    );
    let system = DiscreteSystem::from(model.unwrap()).with_order(number(order)).unwrap();
    Positivity::of_system(&system, None, &ample())
}

/// Whether some Φ(k) with k ≤ `steps` has a negative entry, straight from the Grünwald–Letnikov difference.
fn turns_negative(a: &[Matrix], order: &str, steps: usize) -> bool {
    let (n, order) = (a[0].rows(), crate::algebra::to_f64(&number(order)));
    let a: Vec<Matrix<f64>> = a.iter().map(|a| a.map(crate::algebra::to_f64)).collect();
    let (mut past, mut binomials) =
        (vec![Matrix::from_fn(n, n, |i, j| f64::from(u8::from(i == j)))], vec![-order]);
    for k in 1..=steps {
        let next = Matrix::from_fn(n, n, |i, j| {
            let right =
                a.iter().zip(&past).flat_map(|(a, x)| (0..n).map(move |l| a[(i, l)] * x[(l, j)]));
            right.sum::<f64>()
                - binomials.iter().zip(&past).map(|(c, x)| c * x[(i, j)]).sum::<f64>()
        });
        if next.entries().iter().any(|x| *x < -1e-9) {
            return true;
        }
        past.insert(0, next);
        binomials.push(binomials[k - 1] * (k as f64 - order) / (k as f64 + 1.0));
    }
    false
}

#[test]
fn each_argument_decides_its_kind() {
    assert_eq!(positivity(&matrices("0 1; 2 0 | 1 0; 0 0"), "3/2"), Positivity::Always);
    assert_eq!(positivity(&matrices("-1/10 | 1"), "3/2"), Positivity::DelaysCompensate);
    // The first negative value comes long after the search has ended.
    let slow = matrices("1 0; 1 -1/2000");
    let slope = Positivity::NegativeSlope { row: 1, column: 1, slope: number("-2000") };
    assert_eq!(positivity(&slow, "3/2"), slope);
    assert!(turns_negative(&matrices("-1/2000"), "3/2", 800));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..seeded() })]

    #[test]
    fn the_verdict_is_that_of_the_transition_matrices(
        diagonal in drawn_from("0 1/10 -1/10 -1/2 -11/10", 2),
        others in drawn_from("0 0 1/20 3/5", 6),
        order in prop::sample::select(vec!["11/10", "3/2", "19/10"]),
    ) {
        let first = Matrix::from_fn(2, 2, |i, j| if i == j { &diagonal[i] } else { &others[i] }.clone());
        let a = [first, Matrix::from_fn(2, 2, |i, j| others[2 + 2 * i + j].clone())];
        if let Some(is_positive) = positivity(&a, order).holds() {
            prop_assert_eq!(is_positive, !turns_negative(&a, order, 200));
        }
    }
}
