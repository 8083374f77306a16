//! Realizations of transfer matrices.

use super::*;
use crate::realization::Cyclicity;
use crate::realization::random_tests::{checked, realized, values};
use crate::testing::delays::{ample, function, in_s, matrices, polynomial};
use crate::testing::number;

const FREE: Request = Request { delays: None, own: None };

fn with_delays(delays: usize) -> Request<'static> {
    Request { delays: Some(delays), own: None }
}

fn system(a: &str, b: &str, c: &str) -> StateSpace {
    let (b, c) = (matrices(b), matrices(c).remove(0));
    let d = Matrix::zeros(c.rows(), b[0].columns());
    StateSpace::new(matrices(a), b, c, d).unwrap()
}

/// The method, the states, the delays in state and input, and the least states.
fn summary(original: &StateSpace, time: Time, request: Request) -> (Method, [usize; 4]) {
    let found = realized(original, time, request);
    let sizes = checked(&found, original, time).unwrap().sizes;
    let MatrixOutcome::Found { method, least_states, .. } = found.outcome else { unreachable!() };
    (method, [sizes.states, sizes.state_delays, sizes.input_delays, least_states])
}

#[test]
fn kaczoreks_matrix_and_others_like_it_get_their_three_states() {
    for (a, b, c) in [
        ("1 0 0; 0 0 0; 0 1 0 | 0 1 0; 0 0 2; 1 0 0", "0; 0; 1", "0 1 0; 1 0 0"),
        ("3/10 0 0; 0 0 0; 0 7/10 0 | 0 2 0; 0 0 1/3; 5 0 0", "0; 0; 4", "0 1 0; 3 0 0"),
        ("1 0 0; 0 0 1; 0 0 0 | 0 0 1; 1 0 0; 0 2 0", "0 1; 1 0; 0 0", "0 0 1"),
    ] {
        for request in [with_delays(1), FREE] {
            let (method, [states, delays, _, least]) =
                summary(&system(a, b, c), Time::Discrete, request);
            assert!(states <= 3 && states == least, "{a}: {states} states");
            assert!(request.delays.is_none() || (method, delays) == (Method::Search, 1));
        }
    }
}

#[test]
fn columns_and_rows_share_their_states() {
    let column = system("0 1 0; 0 0 1; 1 2 3", "0; 0; 1", "1 2 0; 0 1 5; 4 0 1");
    assert_eq!(summary(&column, Time::Discrete, with_delays(0)), (Method::Columns, [3, 0, 0, 3]));
    let row = column.dual().unwrap();
    let (method, sizes) = summary(&row, Time::Discrete, with_delays(0));
    assert!(matches!(method, Method::Columns | Method::Rows) && sizes == [3, 0, 0, 3]);
    let apart = system("-1 0; 0 -2", "1 0; 0 1", "1 0; 0 1");
    assert_eq!(summary(&apart, Time::Continuous, FREE), (Method::Joined, [2, 0, 0, 2]));
}

#[test]
fn dead_times_are_delayed_inputs() {
    let tank = system("-1/5", "0 | 0 | 1/5", "1");
    assert_eq!(summary(&tank, Time::Continuous, FREE), (Method::Joined, [1, 0, 2, 1]));
    let twice = system("-1", "1 | 3", "1");
    assert_eq!(summary(&twice, Time::Continuous, FREE), (Method::Search, [1, 0, 1, 1]));
    let row = system("-1", "0 0 | 1 0 | 0 0 | 0 2", "1");
    assert_eq!(summary(&row, Time::Continuous, FREE), (Method::Rows, [1, 0, 3, 1]));
}

#[test]
fn a_no_names_its_entry_and_is_about_what_no_delayed_input_can_mend() {
    let t =
        Matrix::from_rows(vec![vec![function("1", "1 -1"), function("1 -3", "1 -1 -1")]]).unwrap();
    let MatrixOutcome::Impossible { entry, obstacle } = discrete(&t, FREE, &ample()).outcome else {
        panic!()
    };
    assert_eq!(
        (entry, obstacle),
        ((0, 1), Obstacle::NegativeTerm { step: 2, value: number("-2") })
    );
    let of = |t, request| match continuous(
        &Matrix::from_column(vec![in_s("1", "1; 1"), t]),
        request,
        &ample(),
    )
    .outcome
    {
        MatrixOutcome::Impossible { entry: (1, 0), obstacle } => obstacle,
        other => panic!("{other:?}"),
    };
    assert_eq!(of(in_s("1 0", "1"), FREE), Obstacle::DelayedInput);
    assert_eq!(of(in_s("1", "1; -1 0 1"), with_delays(1)), Obstacle::TooFewDelays(2));
}

#[test]
fn a_positive_system_is_its_own_realization_unless_there_is_one_as_small() {
    let dense = system("-3 1 2; 1 -2 1; 3 1 -4 | 1 2 1; 2 1 3; 1 1 2", "1; 2; 1", "2 1 3");
    let own = |system| Request { delays: None, own: Some(system) };
    assert_eq!(summary(&dense, Time::Continuous, own(&dense)), (Method::Own, [3, 1, 0, 3]));
    let twins = system("1/2 0; 0 1/2", "1; 1", "1 1");
    assert_eq!(summary(&twins, Time::Discrete, own(&twins)), (Method::Joined, [1, 0, 0, 1]));
    let late = system("1 2; 3 1 | 0 1; 1 1", "1 0; 0 0 | 0 1; 2 0 | 0 0; 1 0 | 1 1; 0 3", "1 1");
    let held = blocks::with_held_inputs(&late);
    assert_eq!((held.b.len(), values(&held, Time::Discrete)), (1, values(&late, Time::Discrete)));
}

#[test]
fn constants_need_no_states_and_a_long_join_is_not_built() {
    let constants = Matrix::from_column(vec![function("2", "1"), function("0", "1")]);
    let MatrixOutcome::Found { system, .. } = discrete(&constants, FREE, &ample()).outcome else {
        panic!()
    };
    assert_eq!((system.sizes.states, system.d), (1, matrices("2; 0").remove(0)));
    let poles = Matrix::from_fn(12, 12, |i, j| function("1", &format!("1 -1/{}", 2 + 12 * i + j)));
    let outcome = discrete(&poles, FREE, &Budget::new(4e8)).outcome;
    assert!(matches!(outcome, MatrixOutcome::TooLarge { states: 144, .. }), "{outcome:?}");
    assert!(matches!(
        discrete(&poles, FREE, &Budget::new(100.0)).outcome,
        MatrixOutcome::Undecided
    ));
}

#[test]
fn a_factor_of_the_whole_adjugate_makes_matrices_not_cyclic() {
    let paper = Cyclicity::new(&matrices("0 0; 1 1 | 0 0; 1 0 | 0 1; 0 2"), &ample()).unwrap();
    assert_eq!(paper.adjugate.entries(), ["1 -1 0 -2", "1", "1 1 0", "1 0 0 0"].map(polynomial));
    assert_eq!(paper.common_divisor, polynomial("1"));
    assert_eq!(paper.minimal_polynomial, polynomial("1 -1 0 -2 -1 -1 0"));
    let twins = Cyclicity::new(&matrices("1 0; 0 1 | 2 0; 0 2"), &ample()).unwrap();
    assert_eq!([twins.common_divisor, twins.minimal_polynomial], ["1 -1 -2"; 2].map(polynomial));
}
