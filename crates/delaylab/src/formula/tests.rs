//! The signs of closed forms against their values, term by term.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::{Integer, Rational};
use crate::testing::delays::ample;
use crate::testing::{number, seeded};

/// Terms c·k^d·r^k.
type Terms = Vec<(i32, u32, &'static str)>;

fn terms() -> impl Strategy<Value = Terms> {
    vec(
        (select(vec![-40, -7, -2, -1, 1, 2, 9]), 0..3u32, select(vec!["1/2", "9/10", "1", "3/2"])),
        1..5,
    )
}

fn ratio(terms: &Terms) -> Ratio {
    terms.iter().fold(Rational::ZERO.into(), |sum: Ratio, &(c, degree, base)| {
        let factors = [
            Ratio::time().power(degree, &ample()).unwrap(),
            Ratio::geometric(number(base)).unwrap(),
        ];
        let term = factors
            .iter()
            .fold(Ratio::from(Rational::from(c)), |all, f| all.times(f, &ample()).unwrap());
        sum.plus(&term, &ample()).unwrap()
    })
}

fn value(terms: &Terms, k: i64) -> Rational {
    terms.iter().fold(Rational::ZERO, |sum, &(c, degree, base)| {
        let power = number(base).pow(k.unsigned_abs() as _);
        let power = if k < 0 { Rational::ONE / power } else { power };
        sum + Rational::from(i64::from(c) * k.pow(degree)) * power
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]

    #[test]
    fn the_runs_of_signs_are_those_of_the_values(
        top in terms(), bottom in terms(), start in -4..4i64, period in 1..4usize
    ) {
        let Some(inverse) = ratio(&bottom).reciprocal(&ample()).unwrap() else { return Ok(()) };
        let instants = Instants::new(start, 0, period);
        let runs = ratio(&top).times(&inverse, &ample()).unwrap().signs(instants, &ample()).unwrap();
        for k in (instants.first..150).step_by(period) {
            let run = runs.iter().rfind(|run| run.from <= k.into()).unwrap();
            prop_assert_eq!(run.sign, (value(&top, k) * value(&bottom, k)).cmp(&Rational::ZERO), "k = {}", k);
        }
    }
}

#[test]
fn a_single_negative_value_is_found_however_far_out() {
    // (k − 10³⁰)² − 1/2
    let far = Integer::from(10).pow(30);
    let centred = Ratio::time().plus(&Rational::from(-&far).into(), &ample()).unwrap();
    let square = ClosedForm::new(0, vec![centred.power(2, &ample()).unwrap()]).unwrap();
    assert_eq!(square.first_negative(&ample()), Ok(None));
    assert_eq!(
        square.plus(&number("-1/2"), &ample()).unwrap().first_negative(&ample()),
        Ok(Some(far))
    );
}
