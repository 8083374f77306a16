//! The long run against simulation and perturbation.

use delaylab_problem::Problem;
use delaylab_report::report::{LongRun, Number, Report};
use delaylab_report::{Options, analyze};
use serde_json::{Value, json};

fn analysed(system: Value) -> Report {
    let problem = Problem::from_json(&json!({ "system": system }).to_string()).unwrap();
    analyze(&problem, Options::default()).unwrap()
}

fn discrete(a: impl serde::Serialize, states: usize) -> Report {
    analysed(json!({"kind": "discrete", "A": a, "B": [vec![[1]; states]]}))
}

fn texts(numbers: &[Number]) -> Vec<String> {
    numbers.iter().map(Number::to_string).collect()
}

type Matrices = Vec<Vec<Vec<f64>>>;

/// Sparse nonnegative matrices in eighths, from a seed.
fn drawn(seed: u64) -> Matrices {
    let mut state = seed;
    let mut below = |bound: u64| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % bound
    };
    let (n, count) = (1 + below(4), 1 + below(3));
    let mut row = || (0..n).map(|_| below(18).saturating_sub(11) as f64 / 8.0).collect();
    (0..count).map(|_| (0..n).map(|_| row()).collect()).collect()
}

/// x(steps) from ones under the constant input u, with everything divided by `growth` at each step.
fn simulated(a: &Matrices, u: f64, growth: f64, steps: usize) -> Vec<f64> {
    let n = a[0].len();
    let mut past = vec![vec![1.0; n]; a.len()];
    for _ in 0..steps {
        let term = |i: usize, j: usize| {
            a[j][i].iter().zip(&past[j]).map(|(a, x)| a * x).sum::<f64>()
                / growth.powi(j as i32 + 1)
        };
        let next = (0..n).map(|i| u + (0..a.len()).map(|j| term(i, j)).sum::<f64>()).collect();
        past.insert(0, next);
        past.pop();
    }
    past.swap_remove(0)
}

#[test]
fn shares_and_steady_states_are_where_a_simulation_ends() {
    let (mut shared, mut settled) = (0, 0);
    for a in (0..60).map(drawn) {
        let found = discrete(&a, a[0].len()).long_run.unwrap();
        let growth = found.growth_rate.as_ref().unwrap().to_f64();
        if !found.shares.is_empty() && found.shares_period.is_none() {
            let end = simulated(&a, 0.0, growth, 4000);
            for (x, share) in end.iter().zip(&found.shares) {
                assert!((x / end.iter().sum::<f64>() - share.to_f64()).abs() < 1e-6, "{a:?}");
            }
            shared += 1;
        }
        assert_eq!(found.steady_state.is_empty(), growth >= 1.0);
        if growth < 0.99 {
            for (x, steady) in simulated(&a, 1.0, 1.0, 4000).iter().zip(&found.steady_state) {
                assert!((x / steady[0].to_f64() - 1.0).abs() < 1e-9, "{a:?}");
            }
            settled += 1;
        }
    }
    assert!(shared > 25 && settled > 20, "{shared} {settled}");
}

#[test]
fn elasticities_predict_a_small_change() {
    let radius =
        |a: &Matrices| discrete(a, a[0].len()).stability.unwrap().spectral_radius.unwrap().to_f64();
    let mut tried = 0;
    for a in (100..112).map(drawn) {
        let found = discrete(&a, a[0].len()).long_run.unwrap();
        for (j, matrix) in found.elasticities.iter().enumerate() {
            let n = matrix.len();
            for (r, c) in (0..n * n).map(|at| (at / n, at % n)).filter(|&(r, c)| a[j][r][c] > 0.0) {
                let mut raised = a.clone();
                raised[j][r][c] *= 1.00001;
                let change = (radius(&raised) / radius(&a) - 1.0) / 0.00001;
                assert!((change - matrix[r][c].to_f64()).abs() < 1e-3, "{a:?}");
                tried += 1;
            }
        }
    }
    assert!(tried > 20, "{tried}");
}

#[test]
fn a_rational_growth_gives_exact_shares() {
    let found = discrete(json!([[["0.9", "0.2"], ["0.1", "0.8"]]]), 2).long_run.unwrap();
    assert_eq!(found.growth_rate.unwrap().to_string(), "1");
    assert_eq!(texts(&found.shares), ["2/3", "1/3"]);
    assert_eq!(texts(&found.worth), ["1", "1"]);
    assert_eq!(texts(&found.elasticities[0].concat()), ["3/5", "1/15", "1/15", "4/15"]);
}

#[test]
fn cycles_give_the_period() {
    let period = |a: Value| discrete(a, 1).long_run.unwrap().period;
    let with_delays =
        |lags: &[usize]| json!((0..9).map(|j| [[u8::from(lags.contains(&j))]]).collect::<Vec<_>>());
    assert_eq!(
        [&[5, 8][..], &[3, 7], &[1, 2], &[]].map(|lags| period(with_delays(lags))),
        [Some(3), Some(4), Some(1), None]
    );
    // The slower class has a loop, and the faster one swings.
    let found = discrete(json!([[[0, 2, 0], [2, 0, 0], [1, 0, 1]]]), 3).long_run.unwrap();
    assert_eq!((found.period, found.shares_period), (Some(1), Some(2)));
    assert_eq!(found.classes, [vec![1, 2], vec![3]]);
}

#[test]
fn a_tie_has_no_shares() {
    for a in [json!([[[1, 0], [0, 1]]]), json!([[[1, 0], [1, 1]], [[1, 0], [0, 1]]])] {
        let LongRun { shares, reason, irreducible, .. } = discrete(a, 2).long_run.unwrap();
        assert!(shares.is_empty() && reason.contains("same rate") && irreducible == Some(false));
    }
}

#[test]
fn continuous_and_fractional_systems_settle_where_nothing_changes() {
    let a = json!([[["-0.5", 0], ["0.25", "-0.25"]], [[0, "0.25"], [0, 0]]]);
    let continuous =
        analysed(json!({"kind": "continuous", "A": a, "B": [[[1], [0]]]})).long_run.unwrap();
    let fractional =
        analysed(json!({"kind": "discrete", "order": "0.5", "A": a, "B": [[[1], [0]]]}))
            .long_run
            .unwrap();
    assert_eq!(texts(&continuous.steady_state.concat()), ["4", "4"]);
    assert_eq!(fractional.steady_state, continuous.steady_state);
    // The second row of σv = A(σ)v.
    let (rate, shares) = (continuous.growth_rate.unwrap().to_f64(), continuous.shares);
    assert!(((rate + 0.25) * shares[1].to_f64() - 0.25 * shares[0].to_f64()).abs() < 1e-9);
}

#[test]
fn a_stable_transfer_function_settles_at_its_gain() {
    for (t, gain) in [
        ("1/(z-0.5)", Some("2")),
        ("2exp(-5s)/(1+10s)^2", Some("2")),
        ("(1-exp(-3s))^2/s^2", Some("9")),
        ("1/(z-1)", None),
    ] {
        let found = analysed(json!({"kind": "transfer", "T": [[t]]})).long_run.unwrap();
        assert_eq!(texts(&found.steady_output.concat()), Vec::from_iter(gain), "{t}");
    }
}
