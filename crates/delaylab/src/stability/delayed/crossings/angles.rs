//! The roots w = e^(−iθ) of p(iω, w) on the unit circle, at one crossing frequency.
//!
//! Rekasius' substitution w = (us − 1)/(us + 1) maps the real u to the angles θ = π + 2 arctan(uω), and leaves out
//! only w = 1. It turns p into E + iωO, with real polynomials E and O in u and x = ω².

use super::frequency::{Frequency, evaluate};
use super::isolation::{isolate, narrow};
use super::table::Table;
use crate::algebra::ball::Ball;
use crate::algebra::{Bivariate, Polynomial, Rational, fraction_bits};
use crate::stability::delayed::count::along_axis;
use crate::stability::delayed::sturm::{Point, doubled_index};
use crate::{Budget, OutOfBudget};

/// An angle 0 < θ ≤ 2π, exactly.
#[derive(Debug, Clone)]
pub(super) enum Angle {
    /// w = 1: these roots lie on the axis at τ = 0.
    FullTurn,
    /// u is the root of this linear polynomial.
    Linear(Bivariate),
    /// u is the only root of this polynomial between two fractions, and is simple.
    Between(Bivariate, [Rational; 2]),
}

/// The angles at a frequency, each with the number of roots that go to the right there, less those that go left.
///
/// `around` holds values of x on both sides with no other crossing frequency between them, and `total` is the number
/// of roots w that leave the unit disc between those.
pub(super) fn crossing(
    table: &Table,
    frequency: &mut Frequency,
    (around, total): (&[Rational; 2], isize),
    budget: &Budget,
) -> Result<Vec<(Angle, isize)>, OutOfBudget> {
    let common = common_factor(table, frequency, budget)?;
    let needs_euclid = common.is_none();
    let row = common.unwrap_or_else(|| table.row(0));
    let [even, odd] = substituted(&row, budget)?;
    let (even, odd) = (frequency.trimmed(&even, budget)?, frequency.trimmed(&odd, budget)?);
    let has_full_turn = even.degrees().0.max(odd.degrees().0) + 1 < row.len();
    // For a row that is its own mirror image, E and O are multiples of one another.
    let divisor = match needs_euclid {
        true => frequency.chain(even, odd, budget)?.pop().unwrap_or_default(),
        false if even.is_zero() => odd,
        false => even,
    };
    if row.len() == 2 {
        return Ok(vec![(
            if has_full_turn { Angle::FullTurn } else { Angle::Linear(divisor) },
            total,
        )]);
    }
    let (simple, intervals) = isolate(divisor, frequency, budget)?;
    let mut angles = Vec::new();
    for interval in intervals {
        let direction = winding(&substituted(&table.row(0), budget)?, around, &interval, budget)?;
        angles.push((Angle::Between(simple.clone(), interval), direction));
    }
    let rest = total - angles.iter().map(|(_, direction)| direction).sum::<isize>();
    debug_assert!(has_full_turn || rest == 0);
    angles.extend(has_full_turn.then_some((Angle::FullTurn, rest)));
    Ok(angles)
}

/// The greatest common divisor of p and its mirror image, if it is a row of the table.
///
/// That is so for row j when Δ_j is not zero and the next row is. It fails only where w = 0 and w = ∞ are roots.
fn common_factor(
    table: &Table,
    frequency: &mut Frequency,
    budget: &Budget,
) -> Result<Option<Vec<Polynomial>>, OutOfBudget> {
    let mut last = table.lags() - 1;
    while frequency.sign(&table.minor(last), budget)?.is_eq() {
        last -= 1;
    }
    for part in table.row(last + 1)[1..].iter().flat_map(in_square) {
        if frequency.sign(&part, budget)?.is_ne() {
            return Ok(None);
        }
    }
    // The second row also vanishes when p lacks both its first and its last term.
    Ok((last > 0 || table.lags() == 1).then(|| table.row(last)))
}

/// e and o with a(iω) = e(ω²) + iω o(ω²).
fn in_square(a: &Polynomial) -> [Polynomial; 2] {
    let [real, imaginary] = along_axis(a);
    [real, imaginary.lowered(1)]
        .map(|even| Polynomial::new(even.coefficients().iter().step_by(2).cloned().collect()))
}

/// E and O of Σ a_k(s) (us − 1)^k (us + 1)^(m−k).
fn substituted(row: &[Polynomial], budget: &Budget) -> Result<[Bivariate; 2], OutOfBudget> {
    let [minus, plus] = [Rational::ONE, Rational::NEG_ONE].map(|root| Polynomial::linear(&root));
    let mut weights =
        row[1..].iter().try_fold(Polynomial::one(), |power, _| power.times(&plus, budget))?;
    let mut sums = vec![Polynomial::default(); row.len()];
    for a in row {
        budget.spend_products(8 * row.len() * (a.order() + 2), a.bits(), row.len())?;
        for (sum, weight) in sums.iter_mut().zip(weights.coefficients()) {
            *sum = &*sum + &a.scaled(weight);
        }
        weights = &weights.divided(&plus).0 * &minus;
    }
    let parts: Vec<_> =
        sums.iter().enumerate().map(|(power, sum)| in_square(&sum.raised(power))).collect();
    Ok([0, 1].map(|part| Bivariate::new(parts.iter().map(|both| both[part].clone()).collect())))
}

/// How often E + iO turns round 0 along the border of a box in (x, u). As τ grows, the line θ = τω sweeps over the
/// zero inside, and the count of roots on the right changes by just that.
fn winding(
    parts: &[Bivariate; 2],
    squares: &[Rational; 2],
    interval: &[Rational; 2],
    budget: &Budget,
) -> Result<isize, OutOfBudget> {
    let side = |parts: &[Bivariate; 2], fixed: &Rational, along: &[Rational; 2]| {
        parts[0].spend(4, parts[0].degrees().1 * fraction_bits(fixed), budget)?;
        let [even, odd] = parts.each_ref().map(|part| part.at_w(fixed));
        doubled_index(&even, &odd, along.each_ref().map(Point::At), budget)
    };
    let swapped = parts.each_ref().map(Bivariate::swapped);
    let upward = side(parts, &squares[1], interval)? - side(parts, &squares[0], interval)?;
    let across = side(&swapped, &interval[0], squares)? - side(&swapped, &interval[1], squares)?;
    Ok((upward + across) / 4)
}

impl Angle {
    /// A ball about θ, computed with so many bits. `None` if those are too few.
    pub(super) fn enclosure(
        &mut self,
        frequency: &mut Frequency,
        bits: usize,
        budget: &Budget,
    ) -> Result<Option<Ball>, OutOfBudget> {
        budget.spend(3e4 + (bits as f64).powi(2) / 2.0)?;
        let (square, omega) = (frequency.square(bits, budget)?, frequency.value(bits, budget)?);
        let values = |p: &Bivariate| -> Result<Vec<Ball>, OutOfBudget> {
            p.coefficients().iter().map(|c| evaluate(c, &square, bits, budget)).collect()
        };
        let root = match self {
            Self::FullTurn => return Ok(Some(Ball::pi(bits).doubled())),
            Self::Linear(line) => match &values(line)?[..] {
                [constant, slope] if !slope.contains_zero() => {
                    constant.negated().times(&slope.reciprocal())
                }
                _ => return Ok(None),
            },
            Self::Between(polynomial, interval) => {
                let finest = -omega.magnitude() - bits as isize;
                narrow(&values(polynomial)?, interval, (finest, bits), budget)?;
                Ball::enclosing(&interval[0], bits).widened(&(&interval[1] - &interval[0]))
            }
        };
        Ok(root.times(&omega).arctangent(bits).map(|half| half.doubled().plus(&Ball::pi(bits))))
    }
}
