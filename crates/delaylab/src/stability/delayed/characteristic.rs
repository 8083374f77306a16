//! The characteristic function p(s, w) as a product of coprime factors without repeated roots.

use super::origin;
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, Resolvent, Time};
use crate::settings::delayed::{EXPANDED_STATES, QUICK_STATES};
use crate::system::DelayedFunction;
use crate::{Budget, OutOfBudget};

/// p(s, e^(−τs)), for a state model or for the poles of a transfer matrix.
#[derive(Debug, Clone)]
pub struct Characteristic {
    /// Each is free of w, or free of s, or has no such divisor. None is a multiple of s or of w.
    pub(super) factors: Vec<Factor>,
    /// The A_j of diagonal blocks that are too large to expand.
    pub(super) blocks: Vec<Vec<Matrix>>,
    pub(super) delay: Rational,
    /// The order of the root or pole at s = 0, for this τ. The blocks' share is not known.
    pub(super) at_zero: usize,
    /// Whether there is one for all but finitely many τ.
    pub(super) stays_at_zero: bool,
    /// Whether a numerator cancels some of the zero of its denominator there.
    pub(super) cancels_at_zero: bool,
    /// The powers of s and of w that divide p.
    pub(super) monomial: (usize, usize),
}

#[derive(Debug, Clone)]
pub(super) struct Factor {
    pub polynomial: Bivariate,
    pub multiplicity: usize,
}

/// How the multiplicities of a shared factor combine: they add in a product, and the larger holds in a common multiple.
type Combine = fn(usize, usize) -> usize;

impl Characteristic {
    pub(super) fn one(delay: &Rational) -> Self {
        let (factors, blocks, monomial) = Default::default();
        Self {
            factors,
            blocks,
            delay: delay.clone(),
            at_zero: 0,
            stays_at_zero: false,
            cancels_at_zero: false,
            monomial,
        }
    }

    /// det(sI − Σ A_j w^j).
    pub fn of_states(a: &[Matrix], delay: &Rational, budget: &Budget) -> Result<Self, OutOfBudget> {
        let mut product = Self::one(delay);
        for block in diagonal_blocks(a, budget)? {
            if is_modest(&block) {
                product.expand(&block, budget)?
            } else {
                product.blocks.push(block)
            }
        }
        Ok(product)
    }

    /// The least common multiple of the denominators.
    pub fn of_transfer(
        entries: &[DelayedFunction],
        delay: &Rational,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let (mut multiple, mut uncancelled) = (Self::one(delay), 0);
        for t in entries.iter().filter(|t| t.denominator().degrees() != (0, 0)) {
            multiple.include(t.denominator(), usize::max, budget)?;
            // In lowest terms, s = 0 is the only zero that the numerator can share.
            let poles = origin::orders(t.denominator(), delay, budget)?;
            if poles.now > 0 {
                let zeros = origin::orders(t.numerator(), delay, budget)?;
                multiple.at_zero = multiple.at_zero.max(poles.now.saturating_sub(zeros.now));
                multiple.stays_at_zero |= poles.usual > zeros.usual;
                uncancelled = poles.now.max(uncancelled);
            }
        }
        multiple.cancels_at_zero = multiple.at_zero < uncancelled;
        Ok(multiple)
    }

    /// Multiplies it by the determinant of a block.
    pub(super) fn expand(&mut self, block: &[Matrix], budget: &Budget) -> Result<(), OutOfBudget> {
        let determinant =
            Resolvent::new(Time::Continuous, block, &[], &Matrix::default(), budget)?.determinant;
        self.at_zero += origin::orders(&determinant, &self.delay, budget)?.now;
        self.stays_at_zero = self.at_zero > 0;
        self.include(&determinant, |a, b| a + b, budget)
    }

    /// p(s, w) multiplied out, unless a block is too large for that.
    pub fn polynomial(&self, budget: &Budget) -> Result<Option<Bivariate>, OutOfBudget> {
        if !self.blocks.is_empty() {
            return Ok(None);
        }
        let mut product =
            Bivariate::in_w(Polynomial::one().raised(self.monomial.1)).raised(self.monomial.0);
        for factor in &self.factors {
            for _ in 0..factor.multiplicity {
                product = product.times(&factor.polynomial, budget)?;
            }
        }
        Ok(Some(product))
    }

    /// The order of the root or pole at s = 0.
    pub fn order_at_zero(&self) -> usize {
        self.at_zero
    }

    fn include(
        &mut self,
        p: &Bivariate,
        combine: Combine,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        p.spend(4, 0, budget)?;
        let (in_w, rest) = split_content(p, budget)?;
        let (in_s, mixed) = split_content(&rest.swapped(), budget)?;
        let (power, lag) = (in_s.roots_at_zero(), in_w.roots_at_zero());
        self.monomial = (combine(self.monomial.0, power), combine(self.monomial.1, lag));
        for (factor, multiplicity) in in_s.lowered(power).square_free_factors(budget)? {
            self.insert(Bivariate::in_s(&factor), multiplicity, combine, budget)?;
        }
        for (factor, multiplicity) in in_w.lowered(lag).square_free_factors(budget)? {
            self.insert(Bivariate::in_w(factor), multiplicity, combine, budget)?;
        }
        for (factor, multiplicity) in square_free_factors(&mixed.swapped(), budget)? {
            self.insert(factor, multiplicity, combine, budget)?;
        }
        Ok(())
    }

    /// Takes in a square-free polynomial, and splits the factors that share a divisor with it.
    fn insert(
        &mut self,
        polynomial: Bivariate,
        multiplicity: usize,
        combine: Combine,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let mut rest = normalized(&polynomial);
        budget.spend(100.0 * self.factors.len() as f64)?;
        if let Some(same) = self.factors.iter_mut().find(|known| known.polynomial == rest) {
            same.multiplicity = combine(same.multiplicity, multiplicity);
            return Ok(());
        }
        for i in 0..self.factors.len() {
            if !may_share(&rest, &self.factors[i].polynomial) {
                continue;
            }
            let known = self.factors[i].clone();
            let split = rest.cancel(&known.polynomial, budget)?;
            if split.common.degrees() != (0, 0) {
                self.factors[i] = Factor {
                    polynomial: normalized(&split.common),
                    multiplicity: combine(known.multiplicity, multiplicity),
                };
                self.push(&split.right, known.multiplicity);
                rest = normalized(&split.left);
            }
        }
        self.push(&rest, multiplicity);
        Ok(())
    }

    fn push(&mut self, polynomial: &Bivariate, multiplicity: usize) {
        if polynomial.degrees() != (0, 0) {
            self.factors.push(Factor { polynomial: normalized(polynomial), multiplicity });
        }
    }
}

/// Whether the determinant of a block takes less work than its matrices would.
pub(super) fn is_quick_to_expand(block: &[Matrix]) -> bool {
    block[0].rows() <= QUICK_STATES || (is_modest(block) && block[1..].iter().all(Matrix::is_zero))
}

/// Whether the determinant of a block is worth expanding.
pub(super) fn is_modest(block: &[Matrix]) -> bool {
    let has_delays = block[1..].iter().any(|a| !a.is_zero());
    block[0].rows() <= if has_delays { EXPANDED_STATES } else { 2 * EXPANDED_STATES }
}

/// The A_j of each class of states that influence one another, without the zero matrices at the end.
pub(super) fn diagonal_blocks(
    a: &[Matrix],
    budget: &Budget,
) -> Result<Vec<Vec<Matrix>>, OutOfBudget> {
    let n = a[0].rows();
    budget.spend((n * n * (n / 8 + 20 * a.len())) as f64)?;
    let pattern = Matrix::from_fn(n, n, |i, j| a.iter().any(|a| !a[(i, j)].is_zero()));
    let block = |class: Vec<usize>| {
        let part = |a: &Matrix| {
            Matrix::from_fn(class.len(), class.len(), |i, j| a[(class[i], class[j])].clone())
        };
        let mut parts: Vec<Matrix> = a.iter().map(part).collect();
        parts.truncate(parts.iter().rposition(|part| !part.is_zero()).unwrap_or(0) + 1);
        parts
    };
    Ok(pattern.classes().into_iter().map(block).collect())
}

/// The largest divisor that is a polynomial in the second variable alone, and the quotient.
fn split_content(p: &Bivariate, budget: &Budget) -> Result<(Polynomial, Bivariate), OutOfBudget> {
    if p.coefficients().iter().any(|c| c.degree() == Some(0)) {
        return Ok((Polynomial::one(), p.clone()));
    }
    let content = p.content(Polynomial::default(), budget)?;
    p.spend(2 * content.order(), content.bits(), budget)?;
    let quotient = p.coefficients().iter().map(|c| c.divided(&content).0).collect();
    Ok((content, Bivariate::new(quotient)))
}

/// Musser's method, for a polynomial that has no divisor in w alone.
fn square_free_factors(
    p: &Bivariate,
    budget: &Budget,
) -> Result<Vec<(Bivariate, usize)>, OutOfBudget> {
    match p.degrees() {
        (0, _) => return Ok(Vec::new()),
        (1, _) | (_, 1) => return Ok(vec![(p.clone(), 1)]),
        _ => {}
    }
    let first = p.derivative().cancel(p, budget)?;
    let (mut repeats, mut distinct) = (first.common, first.right);
    let mut factors = Vec::new();
    while repeats.degrees().0 > 0 {
        let split = repeats.cancel(&distinct, budget)?;
        factors.push((split.right, factors.len() + 1));
        (repeats, distinct) = (split.left, split.common);
    }
    factors.push((distinct, factors.len() + 1));
    factors.retain(|(factor, _)| factor.degrees().0 > 0);
    Ok(factors)
}

/// False for two different factors that are of different kinds, or both irreducible by their degrees.
fn may_share(a: &Bivariate, b: &Bivariate) -> bool {
    let kind = |p: &Bivariate| (p.degrees().0 > 0, p.degrees().1 > 0);
    let is_linear = |p: &Bivariate| p.degrees().0 == 1 || p.degrees().1 == 1;
    kind(a) == kind(b) && (a == b || !(is_linear(a) && is_linear(b)))
}

/// The multiple whose highest power of s comes with 1 + …, or with the lowest power of w that it can.
fn normalized(p: &Bivariate) -> Bivariate {
    let leading = p.leading();
    p.scaled(&(Rational::ONE / leading.coefficient(leading.roots_at_zero())))
}
