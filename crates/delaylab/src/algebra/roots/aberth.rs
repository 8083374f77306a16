//! All roots of a square-free polynomial, each in a disc that provably holds it.
//!
//! With distinct nodes b_i and W_i = p(b_i) / (p_n ∏_{j≠i} (b_i − b_j)), the roots are those of
//! 1 + Σ W_i / (z − b_i). Aberth's iteration solves that in floating point, and its results are the next
//! nodes, so only p(b_i) ever needs more precision. The discs |z − b_i| ≤ n |W_i| hold all roots, and a group
//! of them that meets no other holds as many roots as it has discs (Gerschgorin).
//!
//! nalgebra's eigenvalues give no such bounds, and lose half their digits or more on clustered roots.

use std::f64::consts::TAU;

use super::ExtendedComplex;
use super::evaluation::Evaluator;
use crate::algebra::IntegerPolynomial;
use crate::{Budget, OutOfBudget};

/// log₂ of the relative radius asked of the largest roots, and of the others.
const FINE: f64 = -37.0;
const COARSE: f64 = -22.0;
const MOST_ROUNDS: usize = 200;
const MOST_SWEEPS: usize = 40;

/// The centres of the discs, each with its radius relative to its modulus. 0 must not be a root.
pub(super) fn discs(
    polynomial: IntegerPolynomial,
    budget: &Budget,
) -> Result<Vec<(ExtendedComplex, f64)>, OutOfBudget> {
    let evaluator = Evaluator::new(polynomial);
    let mut nodes = starting_points(&evaluator.rounded);
    let degree = nodes.len();
    for _ in 0..MOST_ROUNDS {
        budget.spend(degree as f64 * (400.0 + 30.0 * degree as f64))?;
        separate(&mut nodes);
        let largest = nodes.iter().map(|node| node.log()).fold(f64::MIN, f64::max);
        let (mut weights, mut radii, mut moving) = (Vec::new(), Vec::new(), Vec::new());
        for (i, &node) in nodes.iter().enumerate() {
            let others = nodes.iter().enumerate().filter(|&(j, _)| j != i);
            let product =
                others.fold(evaluator.rounded[degree], |p, (_, &other)| p * (node - other));
            let wanted = if node.log() > largest - 1e-3 { FINE } else { COARSE };
            let unit = product.log() + node.log() - libm::log2(degree as f64);
            let found = evaluator.at(node, unit + wanted - 3.0, budget)?;
            let radius =
                1.01 * (libm::exp2(found.value.log() - unit) + libm::exp2(found.error - unit));
            weights.push(found.value * product.reciprocal());
            radii.push(radius);
            if radius > libm::exp2(wanted) {
                moving.push(i);
            }
        }
        if moving.is_empty() {
            return Ok(nodes.into_iter().zip(radii).collect());
        }
        let mut roots = nodes.clone();
        for _ in 0..MOST_SWEEPS {
            budget.spend(moving.len() as f64 * (200.0 + 40.0 * degree as f64))?;
            moving.retain(|&i| improve(i, &mut roots, &nodes, &weights));
        }
        nodes = roots;
    }
    Err(OutOfBudget)
}

/// Points on circles whose radii the upper hull of (k, log |c_k|) gives (Bini).
fn starting_points(coefficients: &[ExtendedComplex]) -> Vec<ExtendedComplex> {
    let logs: Vec<f64> = coefficients.iter().map(|c| c.log()).collect();
    let mut points = Vec::new();
    while points.len() + 1 < logs.len() {
        let from = points.len();
        let slopes =
            (from + 1..logs.len()).map(|to| (to, (logs[to] - logs[from]) / (to - from) as f64));
        let (to, slope) = slopes
            .fold((from + 1, f64::MIN), |best, next| if next.1 >= best.1 { next } else { best });
        // The offset keeps the points from being symmetric about the real axis.
        let angle = |k: usize| TAU * k as f64 / (to - from) as f64 + 0.7 + 2.4 * from as f64;
        points.extend((0..to - from).map(|k| ExtendedComplex::polar(-slope, angle(k))));
    }
    points
}

/// Puts the nodes on the grid on which evaluation is exact, and moves apart those that coincide.
fn separate(nodes: &mut [ExtendedComplex]) {
    for i in 0..nodes.len() {
        let (mut a, mut b, exponent) = nodes[i].on_grid();
        loop {
            let moved = ExtendedComplex::new(a as f64, b as f64, exponent);
            let (re, im, exponent) = moved.on_grid();
            nodes[i] = ExtendedComplex::new(re as f64, im as f64, exponent);
            if nodes[..i].iter().all(|&other| !(other - nodes[i]).is_zero()) {
                break;
            }
            (a, b) = (a + 3001, b + 2003);
        }
    }
}

/// One step of Aberth's iteration for root i. False when it can gain nothing more from these nodes.
fn improve(
    i: usize,
    roots: &mut [ExtendedComplex],
    nodes: &[ExtendedComplex],
    weights: &[ExtendedComplex],
) -> bool {
    let z = roots[i];
    let (mut sum, mut slope, mut size, mut repulsion) =
        (ExtendedComplex::ONE, ExtendedComplex::ZERO, ExtendedComplex::ONE, ExtendedComplex::ZERO);
    for j in (0..nodes.len()).filter(|&j| j != i) {
        let inverse = (z - nodes[j]).reciprocal();
        let term = weights[j] * inverse;
        sum = sum + term;
        size = size + term.modulus();
        slope = slope - term * inverse;
        repulsion = repulsion + inverse - (z - roots[j]).reciprocal();
    }
    // The equation times (z − b_i), which is regular at the node where the iteration starts.
    let offset = z - nodes[i];
    let value = offset * sum + weights[i];
    if value.log() < (offset.modulus() * size + weights[i].modulus()).log() - 47.0 {
        return false;
    }
    let step = value * (sum + offset * slope + value * repulsion).reciprocal();
    if !(z - step).is_zero() {
        roots[i] = z - step;
    }
    step.log() > z.log() - 49.0
}
