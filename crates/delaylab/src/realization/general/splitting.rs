//! Where a realization of T(s, w) in fractions loses its observability or its reachability.
//!
//! At each common zero (s, w) of the numerator and the denominator, a realization with the fewest states is
//! unobservable or unreachable. Each way to split the zeros gives another class of similar realizations: millions
//! with four states and two delays. A realization in fractions keeps together the zeros whose w are roots of one
//! irreducible factor of the resultant, and those factors are few.

use nalgebra::Complex;

use crate::algebra::field::{Field, Real};
use crate::algebra::{
    Bivariate, Integer, IntegerPolynomial, Matrix, Polynomial, Rational, Resolvent, Root, Spectrum,
    Time, Wide, to_f64,
};
use crate::{Budget, OutOfBudget};

/// With more real roots and conjugate pairs than this, their subsets are too many.
const MOST_GROUPS: usize = 24;
/// A sum counts as whole if so many bits after its point are zero.
const WHOLE_BITS: u32 = 40;
const POLE_ITERATIONS: usize = 200;

/// A common zero. It stands for its conjugate too.
#[derive(Clone, Copy)]
pub(super) struct CommonZero {
    pub s: Complex<f64>,
    pub w: Complex<f64>,
}

impl CommonZero {
    pub(super) fn count(&self) -> usize {
        if self.w.im == 0.0 { 1 } else { 2 }
    }
}

/// The common zeros, grouped by the resultant's simple irreducible factors that are not linear.
/// They only guide a search, so nothing here needs proof.
pub(super) fn conjugate_zeros(
    numerator: &Bivariate,
    denominator: &Bivariate,
    budget: &Budget,
) -> Result<Vec<Vec<CommonZero>>, OutOfBudget> {
    let resultant = resultant(numerator, denominator, budget)?;
    let resultant = resultant.lowered(resultant.roots_at_zero());
    if !(2..=2 * MOST_GROUPS).contains(&resultant.order()) {
        return Ok(Vec::new());
    }
    let mut factors = resultant.square_free_factors(budget)?.into_iter();
    let Some((simple, 1)) = factors.next() else { return Ok(Vec::new()) };
    let whole = IntegerPolynomial::of(&simple, budget)?;
    let (mut roots, mut traces) = (Vec::new(), Vec::new());
    for root in Spectrum::new(&simple, budget)?.roots().iter().filter(|root| root.im >= 0.0) {
        let Some([re, im]) = refined(&whole, root, budget)? else { return Ok(Vec::new()) };
        roots.push(Complex::new(to_f64(&re), to_f64(&im)));
        traces.push(trace(&re, &im, whole.leading()));
    }
    if roots.len() > MOST_GROUPS {
        return Ok(Vec::new());
    }
    budget.spend(4.0 * f64::from(1u32 << roots.len()) + 3e4 * roots.len() as f64)?;
    let zeros = |group: u32| -> Vec<CommonZero> {
        let members = roots.iter().enumerate().filter(|(at, _)| (group >> at) & 1 == 1);
        members.map(|(_, &w)| CommonZero { s: shared_root(numerator, denominator, w), w }).collect()
    };
    let is_irrational =
        |zeros: &Vec<CommonZero>| zeros.iter().map(CommonZero::count).sum::<usize>() > 1;
    Ok(whole_subsets(&traces).into_iter().map(zeros).filter(is_irrational).collect())
}

/// The determinant of multiplying by the numerator, modulo the monic denominator.
fn resultant(
    numerator: &Bivariate,
    denominator: &Bivariate,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let n = denominator.degrees().0;
    let mut columns = vec![numerator.clone()];
    for k in 1..n {
        let raised = columns[k - 1].raised(1);
        columns
            .push(&raised - &denominator.times(&Bivariate::in_w(raised.coefficient(n)), budget)?);
    }
    let lags = columns.iter().map(|column| column.degrees().1).max().unwrap_or(0);
    let of_lag = |lag| {
        let entry =
            |i, j: usize| columns[j].coefficients().get(i).map(|c: &Polynomial| c.coefficient(lag));
        Matrix::from_fn(n, n, |i, j| entry(i, j).unwrap_or_default())
    };
    let matrices: Vec<_> = (0..=lags).map(of_lag).collect();
    let resolvent = Resolvent::new(Time::Continuous, &matrices, &[], &Matrix::zeros(0, n), budget)?;
    Ok(resolvent.determinant.coefficient(0))
}

/// The real and the imaginary part of a simple root by Newton's method, precise enough for [`trace`].
fn refined(
    polynomial: &IntegerPolynomial,
    root: &Root,
    budget: &Budget,
) -> Result<Option<[Rational; 2]>, OutOfBudget> {
    let bits = 2 * polynomial.bits() + 192;
    let steps = (bits / 12).ilog2() as usize + 1;
    budget.spend((10 * steps * polynomial.0.len()) as f64 * Wide::cost(bits))?;
    let times = |[a, b]: &[Wide; 2], [c, d]: &[Wide; 2]| {
        [a.times(c).minus(&b.times(d)), a.times(d).plus(&b.times(c))]
    };
    let coefficients: Vec<_> =
        polynomial.0.iter().map(|c| Wide::quotient(c, &1u8.into(), bits)).collect();
    let mut point = [root.re, root.im].map(|part| Wide::of_f64(part, bits));
    for _ in 0..steps {
        let [mut value, mut slope] = [(); 2].map(|()| [Wide::zero(), Wide::zero()]);
        for coefficient in coefficients.iter().rev() {
            let ([a, b], [c, d]) = (times(&slope, &point), times(&value, &point));
            (slope, value) = ([a.plus(&value[0]), b.plus(&value[1])], [c.plus(coefficient), d]);
        }
        let conjugate = [slope[0].clone(), Wide::zero().minus(&slope[1])];
        let ([square, _], step) = (times(&slope, &conjugate), times(&value, &conjugate));
        if !square.is_positive() {
            return Ok(None);
        }
        point = [0, 1].map(|part| point[part].minus(&step[part].over(&square)));
    }
    Ok(point[0].to_rational().zip(point[1].to_rational()).map(Into::into))
}

/// The first 64 bits after the point of x + x², summed over x = lead × root and its conjugate. Each such x is an
/// algebraic integer, so over the roots of a factor the sum is whole.
fn trace(re: &Rational, im: &Rational, lead: &Integer) -> u64 {
    let (re, im) = (re * lead, im * lead);
    let count = Rational::from(if im.is_zero() { 1 } else { 2 });
    let sum = (&re + re.sqr() - im.sqr()) * count;
    let fraction = &sum - sum.floor();
    u64::try_from((fraction * (Integer::ONE << 64)).floor()).unwrap_or(0)
}

/// The smallest subsets with a whole sum, as masks. They are the parts that no such subset separates.
fn whole_subsets(traces: &[u64]) -> Vec<u32> {
    let mut parts = vec![(1u32 << traces.len()) - 1];
    let (mut subset, mut sum) = (0u32, 0u64);
    // A Gray code. A subset and its complement separate alike, so the last root stays out.
    for count in 1..(1u32 << traces.len()) / 2 {
        let changed = count.trailing_zeros();
        subset ^= 1 << changed;
        let trace = traces[changed as usize];
        sum = if (subset >> changed) & 1 == 1 {
            sum.wrapping_add(trace)
        } else {
            sum.wrapping_sub(trace)
        };
        if sum.min(sum.wrapping_neg()).leading_zeros() >= WHOLE_BITS {
            parts = parts
                .iter()
                .flat_map(|part| [part & subset, part & !subset])
                .filter(|part| *part != 0)
                .collect();
        }
    }
    parts
}

/// For this w, the root of the denominator at which the numerator is smallest (Durand–Kerner).
fn shared_root(numerator: &Bivariate, denominator: &Bivariate, w: Complex<f64>) -> Complex<f64> {
    let zero = Complex::new(0.0, 0.0);
    let slice = |part: &Bivariate| -> Vec<Complex<f64>> {
        let at_w =
            |c: &Polynomial| c.coefficients().iter().rfold(zero, |sum, c| sum * w + to_f64(c));
        part.coefficients().iter().map(at_w).collect()
    };
    let value =
        |slice: &[Complex<f64>], s: Complex<f64>| slice.iter().rfold(zero, |sum, c| sum * s + c);
    let (top, bottom) = (slice(numerator), slice(denominator));
    let mut poles: Vec<_> =
        (1..bottom.len()).map(|k| Complex::new(0.4, 0.9).powu(k as u32)).collect();
    for _ in 0..POLE_ITERATIONS {
        let mut is_settled = true;
        for i in 0..poles.len() {
            let others = poles.iter().enumerate().filter(|(j, _)| *j != i);
            let step = value(&bottom, poles[i])
                / others.map(|(_, other)| poles[i] - other).product::<Complex<f64>>();
            poles[i] -= step;
            is_settled &= step.norm_sqr() <= 1e-28 * poles[i].norm_sqr();
        }
        if is_settled {
            break;
        }
    }
    let miss = |s: &Complex<f64>| value(&top, *s).norm_sqr();
    poles.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(zero)
}
