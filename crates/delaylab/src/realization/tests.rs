//! Realizations, checked by their signs and by solving at points.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::Budget;
use crate::algebra::{Polynomial, Rational, Time};
use crate::system::{ContinuousSystem, StateSpace};
use crate::testing::delays::{ample, drawn_from, function, in_s, polynomial, transfer_at};
use crate::testing::{number, seeded};

fn values(system: &StateSpace, time: Time) -> [Rational; 2] {
    [("101/3", "2/7"), ("47", "5/3")].map(|(v, w)| {
        let w = if time == Time::Discrete { Rational::ONE / number(v) } else { number(w) };
        transfer_at(&system.a, &system.b[0], &system.c, &number(v), &w) + &system.d[(0, 0)]
    })
}

/// The system and its form, once it and every other solved form and view are seen to be positive and alike.
fn checked(found: &Realization, time: Time) -> Option<(&StateSpace, FormKind)> {
    let Outcome::Found { system, form, least_states } = &found.outcome else { return None };
    assert!(*least_states <= system.sizes.states);
    let forms = found.working.iter().flat_map(|working| &working.forms);
    for other in forms.filter_map(|form| form.system(&found.feedthrough)) {
        for view in [other.dual().unwrap(), other.reversed(), other] {
            assert_eq!(values(&view, time), values(system, time));
            let metzler = ContinuousSystem::new(view.clone(), Rational::ONE).unwrap();
            assert_eq!(metzler.negative_entries().count(), 0);
            assert!(time == Time::Continuous || view.a[0].is_nonnegative());
        }
    }
    Some((system, *form))
}

fn shape(found: &Realization, time: Time) -> Option<(usize, usize, FormKind)> {
    checked(found, time)
        .map(|(system, form)| (system.sizes.states, system.sizes.state_delays, form))
}

fn obstacle(found: Realization) -> Obstacle {
    match found.outcome {
        Outcome::Impossible(obstacle) => obstacle,
        other => panic!("{other:?}"),
    }
}

#[test]
fn kaczoreks_examples_are_realized_minimally() {
    let t = function("2 -1 -1 -4 -3 -2", "1 -1 0 -2 -1 -1");
    for delays in [Some(2), None] {
        let found = discrete(&t, delays, &ample());
        assert_eq!(shape(&found, Time::Discrete), Some((2, 2, FormKind::Companion)));
        let working = found.working.unwrap();
        assert_eq!(working.factor, polynomial("1 0"));
        assert_eq!(working.coefficients, [polynomial("1 1 0"), polynomial("1 0 2")]);
        assert_eq!(
            working.forms[1].vectors,
            Some([["1", "1"], ["1", "0"]].map(|v| v.map(number).to_vec()))
        );
    }
    let t = in_s("2; -2 -4 3; -3 -2 -1; -5 -4 0", "1; -1 -2 1; -1 0 -2; -2 -1 -1");
    assert_eq!(
        shape(&continuous(&t, None, &ample()), Time::Continuous),
        Some((3, 2, FormKind::Companion))
    );
}

#[test]
fn constants_and_common_factors_are_no_trouble() {
    for t in [function("0", "1"), function("3", "1"), function("1 5", "1 5, 1 -1")] {
        for delays in [0, 3] {
            assert_eq!(
                shape(&discrete(&t, Some(delays), &ample()), Time::Discrete)
                    .map(|found| (found.0, found.1)),
                Some((1, delays))
            );
        }
    }
    // z³ − z² + z/5 − 2/5 has a positive coefficient, and some multiple of it has none.
    let needs_factor = discrete(&function("1 0 0", "1 -1 1/5 -2/5"), Some(0), &ample());
    assert!(shape(&needs_factor, Time::Discrete).is_some());
}

#[test]
fn real_poles_are_realized_beyond_the_canonical_forms() {
    for (top, bottom) in
        [("1", "1 -1/2, 1 -3/10"), ("2 -7/5", "1 -9/10, 1 -1/2"), ("1", "1 -1 1/5")]
    {
        assert_eq!(
            shape(&discrete(&function(top, bottom), None, &ample()), Time::Discrete),
            Some((2, 0, FormKind::Chain))
        );
    }
    // (s + 2 − w)² needs one delay, where a canonical form would need two.
    let squared = continuous(&in_s("1", "1; -2 4; 1 -4 4"), Some(1), &ample());
    assert_eq!(shape(&squared, Time::Continuous), Some((2, 1, FormKind::Chain)));
    // Two tanks with a pipe between them, and a return flow through it.
    for bottom in ["1; 3; 2", "1; 3; -1 0 2"] {
        let piped = continuous(&in_s("1 0", bottom), Some(1), &ample());
        assert_eq!(shape(&piped, Time::Continuous), Some((2, 1, FormKind::Chain)));
    }
    // The poles −1 and −2 ± i are too far off the axis for three states.
    let wide = continuous(&in_s("1", "1; 5; 9; 5"), None, &ample());
    assert!(matches!(shape(&wide, Time::Continuous), Some((4.., 0, FormKind::Shifted))));
}

#[test]
fn a_no_comes_with_its_witness() {
    let in_z = |top, bottom| obstacle(discrete(&function(top, bottom), None, &ample()));
    assert_eq!(in_z("-1 0", "1 -1"), Obstacle::NegativeFeedthrough(number("-1")));
    assert_eq!(in_z("1 -3", "1 -1 -1"), Obstacle::NegativeTerm { step: 2, value: number("-2") });
    let of = |top, bottom, delays| obstacle(continuous(&in_s(top, bottom), delays, &ample()));
    assert_eq!(
        of("1", "1; 1 1", None),
        Obstacle::NegativeOnset { lag: 1, power: 2, value: number("-1") }
    );
    assert!(matches!(of("1", "1; 1; 1", None), Obstacle::RightmostPole { .. }));
    // e^−t − 3e^−2t + 2.2e^−3t starts and ends positive, and dips below zero near t = 0.4.
    assert!(matches!(of("1/5; -2/5; 7/5", "1; 6; 11; 6", None), Obstacle::NegativeMoment { .. }));
    assert_eq!(of("1 0", "1; 1", None), Obstacle::DelayedInput);
    assert_eq!(of("1", "1; -1 0 1", Some(1)), Obstacle::TooFewDelays(2));
}

#[test]
fn a_failed_search_is_undecided() {
    let found = discrete(&function("13/10 -3/2 1", "1 -1, 1 -6/5 1"), Some(0), &ample());
    assert!(matches!(found.outcome, Outcome::Undecided) && !found.attempts.is_empty());
    let starved = discrete(&function("1 0", "1 -1 -1"), None, &Budget::new(100.0));
    assert!(matches!(starved.outcome, Outcome::Undecided));
}

/// A positive system in one of the canonical forms, with two to four states and up to two delays.
fn canonical_system(time: Time, pool: &'static str) -> impl Strategy<Value = StateSpace> {
    let sizes = (2..=4usize, 0..=2usize, 0..3usize);
    (sizes, drawn_from(pool, 20), 0..4u8).prop_map(move |((n, delays, kind), entries, damping)| {
        let mut d: Vec<_> =
            entries.chunks(3).take(n).map(|c| Polynomial::new(c[..=delays].to_vec())).collect();
        if time == Time::Continuous {
            d[n - 1] = &d[n - 1] - &Polynomial::constant(damping.into());
        }
        let kind = [FormKind::Companion, FormKind::Cyclic, FormKind::Split][kind % n];
        let mut form = Form::new(kind, &form::layout(kind, &d), time, delays);
        form.vectors = Some([12, 16].map(|from| entries[from..][..n].to_vec()));
        form.system(&Rational::from(damping % 2)).unwrap()
    })
}

/// Run with `--nocapture` to see the shares.
#[test]
fn most_random_canonical_systems_are_realized_again_at_no_greater_size() {
    const COUNT: usize = 100;
    let mut runner = TestRunner::new(seeded());
    for time in [Time::Discrete, Time::Continuous] {
        for pool in ["0 1 1 2 3", "0 0 1/10 1/2 7/10 13/10"] {
            let mut realized = 0;
            for _ in 0..COUNT {
                let system = canonical_system(time, pool).new_tree(&mut runner).unwrap().current();
                let delays = Some(system.sizes.state_delays);
                let found = if time == Time::Discrete {
                    discrete(&system.transfer_matrix(&ample()).unwrap()[(0, 0)], delays, &ample())
                } else {
                    let t = ContinuousSystem::new(system.clone(), Rational::ONE)
                        .unwrap()
                        .transfer_matrix(&ample());
                    continuous(&t.unwrap()[(0, 0)], delays, &ample())
                };
                assert!(!matches!(found.outcome, Outcome::Impossible(_)), "{:?}", found.outcome);
                if let Some((again, _)) = checked(&found, time) {
                    assert_eq!(values(again, time), values(&system, time));
                    realized += usize::from(again.sizes.states <= system.sizes.states);
                }
            }
            println!("{time:?}, entries from {pool}: {realized} of {COUNT}");
            assert!(realized >= COUNT * 85 / 100);
        }
    }
}
