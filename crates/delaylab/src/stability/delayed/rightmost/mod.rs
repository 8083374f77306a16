//! The roots with the largest real parts, approximately, and with none missing right of the last.

mod collocation;
mod search;
mod zero;

use nalgebra::Complex;

use self::search::Search;
use self::zero::{Estimate, Zero};
use super::characteristic::{
    Characteristic, Factor, diagonal_blocks, is_modest, is_quick_to_expand,
};
use super::count::mirrored;
use super::count::pencil::Pencil;
use super::neutral::{Chain, chain, multipliers};
use super::origin;
use super::quasi_polynomial::{QuasiPolynomial, two_to};
use crate::algebra::{
    Bivariate, ExtendedComplex, Matrix, Polar, Polynomial, Rational, Root, Spectrum, from_f64,
    to_f64,
};
use crate::settings::delayed::{MOST_ROOTS, SEARCH_SHARE};
use crate::system::DelayedTransfer;
use crate::{Budget, OutOfBudget};

/// The rightmost roots.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Rightmost {
    /// Distinct, rightmost first, and the upper one of a pair before the lower.
    pub roots: Vec<Root>,
    /// The least upper bound of the real parts. `None` if there is no root, or it is too near 0 to tell its sign.
    pub abscissa: Option<Rational>,
}

/// The zeros that are known so far.
#[derive(Default)]
struct Found {
    zeros: Vec<Zero>,
    /// Left of this, some may be missing.
    line: Option<Rational>,
    /// The real part to which the rightmost chain of a neutral function tends.
    chain: Option<Rational>,
}

/// Those of det(sI − Σ A_j e^(−jτs)). `None` if they could not be confirmed.
pub fn of_states(
    a: &[Matrix],
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Rightmost>, OutOfBudget> {
    let expanded = |budget: &Budget| Characteristic::of_states(a, delay, budget)?.rightmost(budget);
    let blocks = diagonal_blocks(a, budget)?;
    let is_quick = blocks.iter().all(|block| is_quick_to_expand(block));
    let has_two_ways = blocks.iter().all(|block| is_modest(block));
    if !has_two_ways {
        return expanded(budget);
    }
    let unexpanded = Characteristic { blocks, ..Characteristic::one(delay) };
    // The expanded function of a dozen states is long, and loses digits to cancellation.
    let by = |expanding: bool, budget: &Budget| {
        if expanding { expanded(budget) } else { unexpanded.rightmost(budget) }
    };
    match budget.with_share(SEARCH_SHARE, |share| by(is_quick, share))? {
        Some(found) if is_quick || found.abscissa.is_some() => Ok(Some(found)),
        _ => by(!is_quick, budget),
    }
}

impl Characteristic {
    /// `None` if the roots could not be confirmed.
    pub fn rightmost(&self, budget: &Budget) -> Result<Option<Rightmost>, OutOfBudget> {
        let mut found = Found::default();
        if self.at_zero > 0 {
            let (re, im) = Default::default();
            found.zeros.push(Zero { re, im, multiplicity: self.at_zero, is_resolved: true });
        }
        for factor in &self.factors {
            match factor.polynomial.without_w() {
                Some(plain) => found.add_polynomial(&plain, factor.multiplicity, budget)?,
                None if found.add_delayed(factor, &self.delay, budget)? => {}
                None => return Ok(None),
            }
        }
        for block in &self.blocks {
            if !found.add_block(&Pencil::new(block, &self.delay), budget)? {
                return Ok(None);
            }
        }
        Ok(Some(found.listed()))
    }
}

impl Found {
    fn add(&mut self, zero: Zero, times: usize) {
        self.zeros.push(Zero { multiplicity: times * zero.multiplicity, ..zero });
    }

    fn limit(&mut self, line: f64, unit: &Rational) {
        self.line = self.line.take().max(from_f64(line).map(|line| line * unit));
    }

    fn add_polynomial(
        &mut self,
        plain: &Polynomial,
        times: usize,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        /// The relative error of a disc's centre, which is usually far below its radius.
        const ERROR: f64 = 1e-11;
        let split = plain.cancel(&mirrored(plain), budget)?;
        for (part, may_be_imaginary) in [(split.common, true), (split.left, false)] {
            let function = Bivariate::in_s(&part);
            for disc in Spectrum::new(&part, budget)?.discs() {
                let (exponent, root) = (disc.centre.log().floor() as i64, disc.root());
                if root.im < 0.0 {
                    continue;
                }
                let scaled = disc.centre * ExtendedComplex::new(1.0, 0.0, -exponent);
                let (cos, sin) = scaled.direction();
                let z = Complex::new(cos, if disc.meets_real_axis() { 0.0 } else { sin })
                    * libm::exp2(scaled.log());
                let (estimate, unit) =
                    (Estimate { z, error: ERROR, multiplicity: 1 }, two_to(exponent as isize));
                let zero = match may_be_imaginary && root.re == 0.0 {
                    true => Zero {
                        re: Rational::ZERO,
                        is_resolved: true,
                        ..Zero::rough(&estimate, &unit)
                    },
                    false => Zero::polished(&estimate, &unit, (&function, &Rational::ONE), budget)?,
                };
                self.add(zero, times);
            }
        }
        Ok(())
    }

    /// Whether the factor's zeros were found.
    fn add_delayed(
        &mut self,
        factor: &Factor,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let p = &factor.polynomial;
        let f = QuasiPolynomial::new(p, delay, budget)?;
        let is_neutral = p.leading().order() > 0;
        let search =
            Search { f: &f, at_zero: origin::orders(p, delay, budget)?.now, is_neutral, budget };
        let Some((line, estimates)) = search.run()? else { return Ok(false) };
        self.limit(line, &f.unit);
        let chain = chain(p, budget)?;
        for estimate in &estimates {
            let rough = Zero::rough(estimate, &f.unit);
            let zero = match chain == Chain::OnAxis {
                true => Zero { is_resolved: true, ..rough },
                false => Zero::polished(estimate, &f.unit, (p, delay), budget)?,
            };
            self.add(zero, factor.multiplicity);
        }
        if is_neutral {
            let radius = ExtendedComplex::from(&Spectrum::new(&multipliers(p), budget)?.radius());
            let growth = match chain {
                Chain::Approaching | Chain::OnAxis => 0.0,
                Chain::Left | Chain::Right => radius.log() * std::f64::consts::LN_2,
            };
            self.chain = self.chain.take().max(from_f64(growth).map(|growth| growth / delay));
        }
        Ok(true)
    }

    /// Whether the block's roots were found.
    fn add_block(&mut self, pencil: &Pencil, budget: &Budget) -> Result<bool, OutOfBudget> {
        let perron = collocation::perron_root(pencil, budget)?;
        let alone = perron.map(|root| (root.z.re - 2.0 * root.error, vec![root]));
        let found = match collocation::run(pencil, budget) {
            Err(OutOfBudget) if alone.is_none() => return Err(OutOfBudget),
            found => found.ok().flatten().or(alone),
        };
        let Some((line, estimates)) = found else { return Ok(false) };
        self.limit(line, &pencil.unit);
        estimates.iter().for_each(|estimate| self.add(Zero::rough(estimate, &pencil.unit), 1));
        Ok(true)
    }

    fn listed(mut self) -> Rightmost {
        self.zeros.retain(|zero| self.line.as_ref().is_none_or(|line| zero.re >= *line));
        self.zeros.sort_by(|a, b| b.re.cmp(&a.re).then_with(|| a.im.cmp(&b.im)));
        let first = self.zeros.first().map(|zero| zero.re.clone());
        let is_doubtful =
            self.zeros.iter().any(|zero| !zero.is_resolved) && first == Some(Rational::ZERO);
        let mut roots: Vec<Root> = Vec::new();
        for Zero { re, im, multiplicity, .. } in &self.zeros {
            let root = Root { re: to_f64(re), im: to_f64(im), multiplicity: *multiplicity };
            let pair = [root, Root { im: -root.im, ..root }];
            let new = &pair[..if im.is_zero() { 1 } else { 2 }];
            if roots.len() + new.len() > MOST_ROOTS || !(root.re + root.im).is_finite() {
                break;
            }
            // Two blocks may share a root.
            match roots.len().checked_sub(new.len()).filter(|&last| are_same(&roots[last], &root)) {
                Some(last) => {
                    roots[last..].iter_mut().for_each(|known| known.multiplicity += multiplicity)
                }
                None => roots.extend(new),
            }
        }
        Rightmost { roots, abscissa: first.max(self.chain).filter(|_| !is_doubtful) }
    }
}

fn are_same(a: &Root, b: &Root) -> bool {
    (a.re - b.re).abs() <= 1e-11 * a.re.abs() && (a.im - b.im).abs() <= 1e-11 * a.im.abs()
}

/// Whether an entry's numerator and denominator both all but vanish at a pole other than 0. With rounded entries or
/// a rounded τ, that pole may then be no pole of the true function.
pub fn nearly_cancels(
    t: &DelayedTransfer,
    re: f64,
    im: f64,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    const NEGLIGIBLE: f64 = 1e6;
    let vanishes = |p: &Bivariate| {
        let f = QuasiPolynomial::new(p, t.delay(), budget)?;
        let here = f.at(Complex::new(re, im) / to_f64(&f.unit));
        Ok::<_, OutOfBudget>(here.value.modulus() < NEGLIGIBLE * here.error)
    };
    for entry in t.entries().entries().iter().filter(|entry| !entry.numerator().is_zero()) {
        if vanishes(entry.denominator())? && vanishes(entry.numerator())? {
            return Ok(true);
        }
    }
    Ok(false)
}
