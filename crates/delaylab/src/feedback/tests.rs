//! Gains by closing the loop, and each proof of a no by its own equations.

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::algebra::{Matrix, Polynomial, Rational};
use crate::stability;
use crate::system::{ContinuousSystem, DiscreteSystem, History, StateSpace};
use crate::testing::delays::{ample, drawn_from, matrices, state_matrices};
use crate::testing::{Kind, case, number, plain, seeded};

fn state_space(a: Vec<Matrix>, b: Vec<Matrix>) -> StateSpace {
    let (states, inputs) = b[0].shape();
    StateSpace::new(a, b, Matrix::identity(states), Matrix::zeros(states, inputs)).unwrap()
}

/// With up to two inputs and one input delay.
fn systems(pool: &'static str) -> impl Strategy<Value = StateSpace> {
    (state_matrices(pool), 1..=2usize, 1..=4usize).prop_flat_map(|(a, inputs, draw)| {
        let b = drawn_from("0 0 1 1 -1 1/2", a[0].rows() * inputs)
            .prop_map(move |entries| Matrix::from_entries(inputs, entries));
        vec(b, 1 + draw / 4).prop_map(move |b| state_space(a.clone(), b))
    })
}

/// Discrete, of order 1/2, and continuous.
fn open_loop(matrices: &StateSpace, kind: usize) -> OpenLoop {
    let discrete = DiscreteSystem::from(matrices.clone());
    match kind {
        0 => OpenLoop::of_discrete(&discrete),
        1 => OpenLoop::of_discrete(&discrete.with_order(number("1/2")).unwrap()),
        _ => OpenLoop::of_continuous(
            &ContinuousSystem::new(matrices.clone(), number("1/2")).unwrap(),
        ),
    }
    .unwrap()
}

/// A_l + Σ B_i K_(l−i)
fn closed(matrices: &StateSpace, gains: &[Matrix]) -> Vec<Matrix> {
    let n = matrices.sizes().states;
    let mut closed = matrices.a().to_vec();
    closed.resize(gains.len() + matrices.b().len() - 1, Matrix::zeros(n, n));
    for (i, b) in matrices.b().iter().enumerate() {
        for (j, gain) in gains.iter().enumerate() {
            closed[i + j] = &closed[i + j] + &(b * gain);
        }
    }
    closed
}

/// The loop in (x(k), u(k−1)), which shares no code with the stack.
fn closed_with_past_inputs(matrices: &StateSpace, gains: &Gains) -> Vec<Matrix> {
    let (n, m) = matrices.b()[0].shape();
    let block = |list: &[Matrix], at: usize, columns, rows| {
        list.get(at).cloned().unwrap_or(Matrix::zeros(rows, columns))
    };
    let at_lag = |j| {
        let (k, l) = (block(&gains.states, j, n, m), block(&gains.inputs, j, m, m));
        let a = &block(matrices.a(), j, n, n) + &(&matrices.b()[0] * &k);
        let b = &block(matrices.b(), j + 1, m, n) + &(&matrices.b()[0] * &l);
        Matrix::from_fn(n + m, n + m, |i, j| match (i.checked_sub(n), j.checked_sub(n)) {
            (None, None) => a[(i, j)].clone(),
            (None, Some(j)) => b[(i, j)].clone(),
            (Some(i), None) => k[(i, j)].clone(),
            (Some(i), Some(j)) => l[(i, j)].clone(),
        })
    };
    (0..matrices.a().len().max(matrices.b().len())).map(at_lag).collect()
}

fn without_zeros(polynomial: &Polynomial) -> Polynomial {
    polynomial.lowered(polynomial.roots_at_zero())
}

fn sum(list: &[Matrix]) -> Matrix {
    list[1..].iter().fold(list[0].clone(), |sum, term| &sum + term)
}

fn is_stable(open: &OpenLoop, a: &[Matrix]) -> Option<bool> {
    open.evolution().test(a, &ample()).map(|tested| tested.is_stable)
}

/// The weighted sum of the programme's left sides, at any d and Z_j = K_j diag(d).
fn weighted_sum(
    matrices: &StateSpace,
    kind: usize,
    proof: &Certificate,
    point: &[Rational],
) -> Rational {
    let (n, m) = matrices.b()[0].shape();
    let [shift, level] = [["0", "1"], ["1/2", "1/2"], ["0", "0"]][kind].map(number);
    let (d, mut rest) = (&point[..n], point[n..].iter().cloned());
    let gains: Vec<_> =
        matrices.a().iter().map(|_| Matrix::from_fn(m, n, |_, _| rest.next().unwrap())).collect();
    let mut closed = closed(matrices, &gains);
    closed[0] = &closed[0] + &Matrix::identity(n).map(|entry| entry * &shift);
    let mut total = plain::dot(&proof.scale, d) + level * plain::dot(&proof.decay, d);
    for (lag, a) in closed.iter().enumerate() {
        for (i, j, entry) in a.indexed() {
            let weight = proof.entries.get(lag).map(|it| it[(i, j)].clone()).unwrap_or_default();
            total += (weight - &proof.decay[i]) * entry * &d[j];
        }
    }
    total
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn discrete_gains_move_every_reachable_root_to_zero(matrices in systems("0 0 0 1 -1 1/2 3/10 2")) {
        let open = open_loop(&matrices, 0);
        match stabilize(&open, None, &ample()).unwrap() {
            Stabilization::By(Design { gains, method: Method::Placed { fixed, .. }, .. }) => {
                let closed = closed_with_past_inputs(&matrices, &gains);
                prop_assert_eq!(is_stable(&open, &closed), Some(true));
                let characteristic = stability::characteristic(&closed, &ample()).unwrap();
                prop_assert_eq!(without_zeros(&characteristic), without_zeros(&fixed));
            }
            Stabilization::UnstablePart(part, false) => {
                let (a, b) = open.stacked(&ample()).unwrap();
                prop_assert_eq!(plain::rank(&part.rows.to_rows()), part.rows.rows());
                prop_assert!((&part.rows * &b).is_zero());
                prop_assert_eq!(&part.rows * &a, &part.matrices[0] * &part.rows);
                prop_assert_eq!(is_stable(&open, &part.matrices), Some(false));
            }
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn chosen_poles_are_the_closed_loop_s(
        matrices in systems("0 0 1 -1 1/2 2"),
        parts in drawn_from("0 1/2 -1/3 1/5 2", 12),
        pairs in 0..6usize,
    ) {
        let open = open_loop(&matrices, 0);
        let pole = |(at, parts): (usize, &[Rational])| Pole {
            re: parts[0].clone(),
            im: if at < pairs { parts[1].clone() } else { Rational::ZERO },
        };
        let mut poles: Vec<Pole> = parts.chunks(2).enumerate().map(pole).collect();
        let (design, stable) = loop {
            match assign(&open, &poles, &ample()).unwrap() {
                Assignment::By { design, is_stable, .. } => break (design, is_stable),
                _ => drop(poles.pop().unwrap()),
            }
        };
        let closed = closed_with_past_inputs(&matrices, &design.gains);
        let characteristic = stability::characteristic(&closed, &ample()).unwrap();
        let chosen = poles.iter().fold(Polynomial::one(), |all, pole| &all * &pole.factor());
        prop_assert!(characteristic.divided(&chosen).1.is_zero());
        prop_assert_eq!(is_stable(&open, &closed), stable);
    }

    #[test]
    fn the_closed_loop_moves_as_the_open_one_does_under_the_law(case in case(Kind::Plain, false), order in 0..2u8) {
        let with_order = |system: DiscreteSystem| if order == 1 { system.with_order(Rational::ONE).unwrap() } else { system };
        let (system, sizes) = (with_order(case.system.clone()), case.system.sizes());
        let open = OpenLoop::of_discrete(&system).unwrap();
        let Assignment::By { design, .. } = assign(&open, &[], &ample()).unwrap() else { panic!() };
        let (closed, drops_d) = open.closed(&design.gains, &ample()).unwrap();
        let (mut states, mut inputs) = (case.history.states.clone(), case.history.inputs.clone());
        states.resize(sizes.state_delays + 1, vec![Rational::ZERO; sizes.states]);
        inputs.resize(sizes.input_delays, vec![Rational::ZERO; sizes.inputs]);
        let start = match design.gains.inputs.len() {
            0 => states.clone(),
            used => vec![[states.concat(), inputs[..used].concat()].concat()],
        };
        let (mut applied, mut motion) = (Vec::new(), Default::default());
        for _ in 0..5 {
            let terms = design.gains.states.iter().zip(&states).chain(design.gains.inputs.iter().zip(&inputs));
            let terms: Vec<_> = terms.map(|(gain, past)| gain * &Matrix::from_column(past.clone())).collect();
            inputs.insert(0, sum(&terms).entries().iter().map(|u| u + Rational::ONE).collect());
            applied.extend(inputs[0].clone());
            motion = plain::simulate(&system, &case.history, &applied);
            states.insert(0, motion.0[motion.0.len() - sizes.states..].to_vec());
        }
        // Unless the inputs are stacked, the earlier ones are multiplied by zero.
        let (width, ones) = (closed.sizes().states, vec![Rational::ONE; applied.len()]);
        let fed_back = plain::simulate(&with_order(closed.into()), &History::new(start, Vec::new()), &ones);
        let first_states: Vec<_> = fed_back.0.chunks(width).flat_map(|it| it[..sizes.states].to_vec()).collect();
        prop_assert_eq!(first_states, motion.0);
        prop_assert!(drops_d || fed_back.1 == motion.1);
    }

    #[test]
    fn positive_gains_close_a_positive_loop_and_certificates_add_up(
        matrices in systems("0 0 0 0 1/5 3/5 11/10 -1/2"),
        kind in 0..3usize,
        point in drawn_from("1 -2 3/7 5 -1/3 11 13/2", 28),
    ) {
        let open = open_loop(&matrices, kind);
        match stabilize_positively(&open, &ample()).unwrap() {
            PositiveStabilization::By(gains, _) => {
                let closed = closed(&matrices, &gains.states);
                prop_assert_eq!(is_stable(&open, &closed), Some(true));
                for (lag, a) in closed.iter().enumerate() {
                    for (i, j, entry) in a.indexed() {
                        let is_own = lag == 0 && i == j;
                        let least = if is_own && kind == 1 { number("-1/2") } else { Rational::ZERO };
                        prop_assert!(*entry >= least || (is_own && kind == 2));
                    }
                }
            }
            PositiveStabilization::Never(proof) => {
                let strict = Matrix::from_column([&proof.decay[..], &proof.scale].concat());
                prop_assert!(strict.is_nonnegative() && !strict.is_zero());
                prop_assert!(proof.entries.iter().all(Matrix::is_nonnegative));
                prop_assert!(kind < 2 || proof.entries[0].indexed().all(|(i, j, it)| i != j || it.is_zero()));
                prop_assert_eq!(weighted_sum(&matrices, kind, &proof, &point), Rational::ZERO);
            }
            PositiveStabilization::HighOrder => panic!(),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 80, ..seeded() })]

    #[test]
    fn continuous_and_fractional_verdicts_hold(matrices in systems("0 0 0 0 1 -1 1/2 -2"), kind in 1..3usize) {
        let open = open_loop(&matrices, kind);
        match stabilize(&open, None, &ample()).unwrap() {
            Stabilization::By(design) => {
                prop_assert_eq!(is_stable(&open, &closed(&matrices, &design.gains.states)), Some(true));
            }
            Stabilization::UnstablePart(part, _) => {
                prop_assert!(matrices.b().iter().all(|b| (&part.rows * b).is_zero()));
                for (a, own) in matrices.a().iter().zip(&part.matrices) {
                    prop_assert_eq!(&part.rows * a, own * &part.rows);
                }
                prop_assert_eq!(is_stable(&open, &part.matrices), Some(false));
            }
            Stabilization::ConstantMotion(row) => {
                let row = Matrix::from_column(row).transposed();
                prop_assert!(!row.is_zero());
                prop_assert!((&row * &sum(matrices.a())).is_zero() && (&row * &sum(matrices.b())).is_zero());
            }
            Stabilization::NoneFound => prop_assert!(matrices.a().len().max(matrices.b().len()) > 1),
            other => prop_assert!(kind == 1, "{other:?}"),
        }
    }
}

#[test]
fn a_delayed_input_holds_an_unstable_state_only_while_the_delay_is_short() {
    // x′(t) = x(t) + u(t − τ) is stabilized by u = K x exactly for τ < 1.
    let matrices = state_space(matrices("1"), matrices("0 | 1"));
    for (delay, is_found) in [("9/10", true), ("11/10", false)] {
        let system = ContinuousSystem::new(matrices.clone(), number(delay)).unwrap();
        let found = stabilize(&OpenLoop::of_continuous(&system).unwrap(), None, &ample()).unwrap();
        assert_eq!(matches!(found, Stabilization::By(_)), is_found, "{found:?}");
        assert_eq!(matches!(found, Stabilization::NoneFound), !is_found);
    }
}

#[test]
fn two_inputs_with_a_state_each_can_share_a_conjugate_pair() {
    let matrices = state_space(matrices("2 0; 0 3"), matrices("1 0; 0 1"));
    let pair = Pole { re: number("1/2"), im: number("1/2") };
    let found = assign(&open_loop(&matrices, 0), std::slice::from_ref(&pair), &ample()).unwrap();
    let Assignment::By { design, filled: 0, is_stable: Some(true) } = found else { panic!() };
    let closed = closed(&matrices, &design.gains.states);
    assert_eq!(stability::characteristic(&closed, &ample()).unwrap(), pair.factor());
}
