//! The argument principle: the characteristic function turns by π for each zero beyond the boundary of stability,
//! along the upper half of that boundary.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::Budget;
use crate::algebra::{Matrix, Polar};
use crate::settings::float_stability::{MOST_HALVINGS, NEGLIGIBLE, SMALL_CHANGE};

type Complex = nalgebra::Complex<f64>;

/// Whether det(δ(w) I − Σ A_j w^{j+1}) has no zero with |w| ≤ 1, where δ is (1 − w)^α, or 1 without an order.
pub(super) fn in_disc(a: &[Matrix<f64>], order: Option<f64>, budget: &Budget) -> Option<bool> {
    let mut pencil = Pencil::new(a, budget);
    let arcs = a[0].rows() * a.len() + 4;
    let arc = PI / arcs as f64;
    let mut function = |position: f64| {
        let (angle, diagonal) = match order {
            Some(order) => difference(position, arc, order),
            None => (arc * position, Complex::ONE),
        };
        let w = Complex::unit(angle);
        pencil.determinant(diagonal, w, w, 1.0)
    };
    // The function is 1 at w = 0, so a negative value at w = 1 shows a real zero.
    if function(0.0)?.re < 0.0 {
        return Some(false);
    }
    is_none(turn(arcs, &mut function)?.0 / PI)
}

/// The angle of w and (1 − w)^α. The slope of that is infinite at w = 1, so on the first arc the position is
/// proportional to its modulus.
fn difference(position: f64, arc: f64, order: f64) -> (f64, Complex) {
    let (angle, power) = match position < 1.0 {
        true => (arc * libm::pow(position, order.recip()), position * libm::pow(arc, order)),
        false => (arc * position, libm::pow(arc * position, order)),
    };
    let chord = if angle > 1e-8 { libm::sin(angle / 2.0) / (angle / 2.0) } else { 1.0 };
    (angle, Complex::polar(power * libm::pow(chord, order), order * (angle - PI) / 2.0))
}

/// Whether det(sI − Σ A_j e^(−jτs)) has no zero with Re s ≥ 0.
pub(super) fn in_half_plane(a: &[Matrix<f64>], delay: f64, budget: &Budget) -> Option<bool> {
    let n = a[0].rows();
    let mut pencil = Pencil::new(a, budget);
    let radius = spectral_bound(a, budget)?;
    // From there on the n factors 1 − λ/s turn by less than π together.
    let highest = radius * (n as f64 / 2.0).max(1.1);
    let longest_delay = delay * ((a.len() - 1) * n.min(2)) as f64;
    along_axis(n, highest, longest_delay, &mut |frequency| {
        let (s, w) = (Complex::new(0.0, frequency), Complex::unit(-frequency * delay));
        pencil.determinant(s, Complex::ONE, w, (frequency + radius / 2.0).recip())
    })
}

/// Whether Σ c_kj s^k e^(−jτs) has no zero with Re s ≥ 0. `None` unless the undelayed leading term dominates.
pub(super) fn of_quasi_polynomial(c: &Matrix<f64>, delay: f64, budget: &Budget) -> Option<bool> {
    let degree = c.rows() - 1;
    let size = |k: usize| c.row(k).iter().map(|coefficient| coefficient.abs()).sum::<f64>();
    let leading = c[(degree, 0)];
    let dominance = Some(2.0 * leading.abs() - size(degree)).filter(|excess| *excess > 0.0)?;
    if degree == 0 {
        return Some(true);
    }
    // Fujiwara's bound: beyond it the lower powers weigh less than the leading one.
    let radii = (0..degree).map(|k| libm::pow(size(k) / dominance, ((degree - k) as f64).recip()));
    let highest = 2.0 * radii.fold(0.0, f64::max);
    along_axis(degree, highest, delay * (c.columns() - 1) as f64, &mut |frequency| {
        budget.spend((6 * c.entries().len() + 80) as f64).ok()?;
        let (s, w) = (Complex::new(0.0, frequency), Complex::unit(-frequency * delay));
        let in_w = |k: usize| c.row(k).iter().rev().fold(Complex::ZERO, |sum, c| sum * w + c);
        let value = (0..=degree).rev().fold(Complex::ZERO, |sum, k| sum * s + in_w(k));
        let scale = (0..=degree).rev().fold(0.0, |sum, k| sum * frequency + size(k));
        (value.l1_norm() > NEGLIGIBLE * scale).then(|| value / (scale * leading.signum()))
    })
}

/// For a function of the frequency whose argument stays within π of that of s^degree from `highest` on.
fn along_axis(
    degree: usize,
    highest: f64,
    longest_delay: f64,
    function: &mut impl FnMut(f64) -> Option<Complex>,
) -> Option<bool> {
    if function(0.0)?.re < 0.0 {
        return Some(false);
    }
    // The budget ends long before the count could saturate.
    let pieces = (highest * longest_delay / FRAC_PI_2 + (degree + 3) as f64).min(1e9) as usize;
    let (turn, last) = turn(pieces, &mut |position| function(highest * position / pieces as f64))?;
    let leading_turn = FRAC_PI_2 * degree as f64;
    let still_to_come = -(last * Complex::unit(-leading_turn)).argument();
    is_none((leading_turn - turn - still_to_come) / PI)
}

/// Whether a count of zeros is 0. A negative one shows that a turn was missed.
fn is_none(zeros: f64) -> Option<bool> {
    (zeros > -0.5).then_some(zeros < 0.5)
}

/// The change of the argument over the positions from 0 to `pieces`, and the last value.
fn turn(
    pieces: usize,
    function: &mut impl FnMut(f64) -> Option<Complex>,
) -> Option<(f64, Complex)> {
    let (mut from, mut turn) = ((0.0_f64, function(0.0)?), 0.0);
    let mut pending = Vec::with_capacity(MOST_HALVINGS + 1);
    for piece in 1..=pieces {
        pending.push((piece as f64, function(piece as f64)?, 0));
        while let Some((position, value, halvings)) = pending.pop() {
            // The middle shows a double zero, on both sides of which the function looks the same.
            let middle = from.0.midpoint(position);
            let between = function(middle)?;
            let ratios = [between / from.1, value / between];
            if ratios.iter().all(|ratio| (ratio - 1.0).norm_sqr() < SMALL_CHANGE * SMALL_CHANGE) {
                turn += (ratios[0] * ratios[1]).argument();
                from = (position, value);
            } else if halvings < MOST_HALVINGS {
                pending.extend([(position, value, halvings + 1), (middle, between, halvings + 1)]);
            } else {
                return None;
            }
        }
    }
    Some((turn, from.1))
}

/// A bound on the spectral radius of Σ |A_j| (Collatz and Wielandt), and so on the zeros to the right.
fn spectral_bound(a: &[Matrix<f64>], budget: &Budget) -> Option<f64> {
    const ROUNDS: usize = 8;
    let n = a[0].rows();
    budget.spend((n * n * (a.len() + ROUNDS) + 200) as f64).ok()?;
    let moduli = Matrix::from_fn(n, n, |i, j| a.iter().map(|a| a[(i, j)].abs()).sum::<f64>());
    let (mut vector, mut image, mut bound) = (vec![1.0; n], vec![0.0; n], 0.0);
    for _ in 0..ROUNDS {
        for (i, entry) in image.iter_mut().enumerate() {
            *entry = moduli.row(i).iter().zip(&vector).map(|(a, v)| a * v).sum();
        }
        bound = image.iter().zip(&vector).map(|(image, v)| image / v).fold(0.0, f64::max);
        vector.iter_mut().zip(&image).for_each(|(v, image)| *v += image / bound);
    }
    bound.is_normal().then_some(bound)
}

/// The matrices A_j, with room for one complex combination of them.
struct Pencil<'a> {
    a: &'a [Matrix<f64>],
    largest_entry: f64,
    entries: Vec<Complex>,
    budget: &'a Budget,
}

impl<'a> Pencil<'a> {
    fn new(a: &'a [Matrix<f64>], budget: &'a Budget) -> Self {
        let largest_entry = a.iter().flat_map(Matrix::entries).fold(0.0, |max, x| x.abs().max(max));
        Self { a, largest_entry, entries: vec![Complex::ZERO; a[0].entries().len()], budget }
    }

    /// det(scale·(diagonal·I − first·Σ A_j w^j)). `None` if it is singular to within rounding.
    fn determinant(
        &mut self,
        diagonal: Complex,
        first: Complex,
        w: Complex,
        scale: f64,
    ) -> Option<Complex> {
        let n = self.a[0].rows();
        self.budget.spend((n * n * (n + 2 * self.a.len() + 4) + 70) as f64).ok()?;
        let entries = &mut self.entries;
        entries.fill(Complex::ZERO);
        entries.iter_mut().step_by(n + 1).for_each(|entry| *entry = diagonal);
        let mut weight = first;
        for a in self.a {
            entries.iter_mut().zip(a.entries()).for_each(|(sum, entry)| *sum -= weight * entry);
            weight *= w;
        }
        let negligible = NEGLIGIBLE * (self.largest_entry + diagonal.l1_norm());
        let mut determinant = Complex::ONE;
        for k in 0..n {
            let modulus = |i: &usize| entries[i * n + k].l1_norm();
            let largest = (k..n).max_by(|i, j| modulus(i).total_cmp(&modulus(j)))?;
            if modulus(&largest) <= negligible {
                return None;
            }
            if largest != k {
                (k..n).for_each(|j| entries.swap(k * n + j, largest * n + j));
                determinant = -determinant;
            }
            let (done, rest) = entries.split_at_mut((k + 1) * n);
            let pivots = &done[k * n + k..];
            determinant *= pivots[0] * scale;
            let inverse = pivots[0].inv();
            for row in rest.chunks_exact_mut(n) {
                let factor = row[k] * inverse;
                row[k..].iter_mut().zip(pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
            }
        }
        determinant.norm_sqr().is_normal().then_some(determinant)
    }
}
