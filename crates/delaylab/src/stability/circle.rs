//! Where the roots of a polynomial lie with respect to the unit circle, exactly.

use dashu_base::Abs;

use super::finding::{Evidence, Finding};
use crate::algebra::{
    Integer, IntegerPolynomial, Polynomial, Rational, Spectrum, spend_on_fractions,
};
use crate::behaviour::Behaviour;
use crate::budget::product_cost;
use crate::settings::stability::{ROOTS_SHARE, SHORT_TABLE_BITS};
use crate::{Budget, OutOfBudget};

/// Tells whether motions stay bounded although roots on the circle are repeated. It is given the monic gcd(g, g′),
/// where g is the factor of d(z) with those roots.
type Boundedness<'a> = &'a dyn Fn(&Polynomial) -> Result<bool, OutOfBudget>;

/// The verdict from the roots of d(z): by discs about them where that is quicker and decides, and else exactly.
pub(super) fn locate(
    characteristic: Polynomial,
    stays_bounded: Boundedness,
    budget: &Budget,
) -> Result<Finding, OutOfBudget> {
    let polynomial = characteristic.lowered(characteristic.roots_at_zero());
    let spectrum = spectrum_if_quicker(&characteristic, budget);
    let finding = match spectrum.as_ref().and_then(|roots| by_discs(&polynomial, roots, budget)) {
        Some(finding) => finding,
        None => exactly(&polynomial, stays_bounded, budget)?,
    };
    Ok(Finding { characteristic: Some(characteristic), spectrum, ..finding })
}

/// Whether the Schur–Cohn table is small. Its entries grow by the coefficients' length with each of its rows.
fn is_short(polynomial: &Polynomial) -> bool {
    (polynomial.order() - polynomial.roots_at_zero()).pow(2) * polynomial.bits() <= SHORT_TABLE_BITS
}

fn spectrum_if_quicker(polynomial: &Polynomial, budget: &Budget) -> Option<Spectrum> {
    if is_short(polynomial) {
        return None;
    }
    budget.with_share(ROOTS_SHARE, |share| Spectrum::new(polynomial, share)).ok()
}

/// `None` when a root is too near the circle, unless it is the only such root, and so is real.
fn by_discs(polynomial: &Polynomial, roots: &Spectrum, budget: &Budget) -> Option<Finding> {
    if let Some(inside) = roots.inside_unit_circle() {
        return Some(Finding::strict(inside, Evidence::Discs));
    }
    let ([nearest], others) = roots.dominant() else { return None };
    if nearest.multiplicity > 1 || others.first().is_some_and(|next| next.log_bounds().1 >= 0.0) {
        return None;
    }
    // `value` has the sign of ∏ (1 − side·root). The roots inside the circle give a positive product, so it is
    // positive ⇔ the nearest root is inside too.
    let side: i8 = if nearest.meets_positive_axis() { 1 } else { -1 };
    let integral = IntegerPolynomial::of(polynomial, budget).ok()?;
    let value = integral.0.iter().fold(Integer::ZERO, |sum, c| sum * side + c) * integral.leading();
    (!value.is_zero()).then(|| Finding::strict(value > Integer::ZERO, Evidence::Sign(side)))
}

/// The verdict by the Schur–Cohn table and gcd(d, d reversed), for a polynomial that is not zero at 0.
fn exactly(
    polynomial: &Polynomial,
    stays_bounded: Boundedness,
    budget: &Budget,
) -> Result<Finding, OutOfBudget> {
    // A root on the circle is a root of the reversal too, as often.
    let split = polynomial.cancel(&polynomial.reversed(polynomial.order()), budget)?;
    let (mirrored, rest) = (split.common, split.left);
    if mirrored.order() == 0 {
        let ratios = reflections(polynomial, budget)?;
        return Ok(Finding::strict(all_below_one(&ratios), Evidence::SchurCohn(ratios)));
    }
    let evidence = if is_short(polynomial) {
        Evidence::SchurCohn(reflections(polynomial, budget)?)
    } else {
        Evidence::Mirror(mirrored.order())
    };
    let classify = || {
        let repeats = mirrored.cancel(&mirrored.derivative(), budget)?;
        // A square-free polynomial that is its own reversal has all roots on the circle ⇔ its derivative
        // has all roots inside (Cohn).
        if !all_inside(&rest, budget)? || !all_inside(&repeats.left.derivative(), budget)? {
            return Ok(Behaviour::Grows);
        }
        let bounded =
            if repeats.common.order() == 0 { Ok(true) } else { stays_bounded(&repeats.common) };
        Ok::<_, OutOfBudget>(match bounded {
            Ok(true) => Behaviour::Bounded,
            Ok(false) => Behaviour::GrowsPolynomially,
            Err(OutOfBudget) => Behaviour::Marginal,
        })
    };
    let behaviour = classify().ok();
    let circle_factor =
        behaviour.is_some_and(|found| found != Behaviour::Grows).then_some(mirrored);
    Ok(Finding { circle_factor, ..Finding::new(behaviour, evidence) })
}

fn all_inside(polynomial: &Polynomial, budget: &Budget) -> Result<bool, OutOfBudget> {
    match spectrum_if_quicker(polynomial, budget).and_then(|roots| roots.inside_unit_circle()) {
        Some(inside) => Ok(inside),
        None => Ok(all_below_one(&reflections(
            &polynomial.lowered(polynomial.roots_at_zero()),
            budget,
        )?)),
    }
}

fn all_below_one(ratios: &[Rational]) -> bool {
    ratios.last().is_none_or(|last| last.clone().abs() < Rational::ONE)
}

/// The ratios p_i(0) / (p_i's leading coefficient), up to the first that is not below 1 in modulus.
///
/// p_{i+1} = (leading · p_i − p_i(0) · p_i reversed) / z. From p_3 on, each is divisible by the leading
/// coefficient of the last but one, which keeps the growth linear.
fn reflections(polynomial: &Polynomial, budget: &Budget) -> Result<Vec<Rational>, OutOfBudget> {
    let mut row = IntegerPolynomial::of(polynomial, budget)?;
    // A table that cannot be finished is not begun. The row a third of the way down is a typical one.
    let typical = 2 * row.0.len() * row.bits() / 3;
    if !budget.affords(2.0 * row.0.len().pow(2) as f64 * product_cost(typical, typical)) {
        return Err(OutOfBudget);
    }
    let (mut ratios, mut divisor) = (Vec::new(), Integer::ONE);
    while let [first, .., last] = &row.0[..] {
        let size = row.bits();
        spend_on_fractions(budget, 1, size)?;
        ratios.push(Rational::from_parts_signed(first.clone(), last.clone()));
        if !all_below_one(&ratios) {
            break;
        }
        budget.spend_products(4 * row.0.len(), size, size)?;
        let pairs = row.0.iter().zip(row.0.iter().rev()).skip(1);
        let next = pairs.map(|(c, mirror)| (last * c - first * mirror) / &divisor).collect();
        if ratios.len() > 1 {
            divisor = last.clone();
        }
        row = IntegerPolynomial(next);
    }
    Ok(ratios)
}
