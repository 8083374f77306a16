//! Ball arithmetic: binary floating point with a proved bound on its error.

use std::cell::RefCell;

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, Context, FBig, Repr};
use dashu_int::UBig;

use super::{Integer, Rational};

/// The digits of a centre that lie further than this below the top of its radius are dropped.
const RADIUS_BITS: usize = 32;

thread_local! {
    /// The series for π and ln 2, which every elementary function needs.
    static CONSTANTS: RefCell<ConstCache> = const { RefCell::new(ConstCache::new()) };
}

/// The real numbers (centre ± radius) · 2^exponent.
#[derive(Debug, Clone)]
pub struct Ball {
    centre: Integer,
    radius: UBig,
    exponent: isize,
}

/// The functions whose values are irrational at almost every rational argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Elementary {
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
}

/// An e with 2^(e−2) < |value| < 2^e, for a value other than zero.
pub fn magnitude(value: &Rational) -> isize {
    length(value.numerator()) as isize - value.denominator().bit_len() as isize + 1
}

fn length(value: &Integer) -> usize {
    value.unsigned_abs().bit_len()
}

/// value · 2^places, rounded down.
fn shifted(value: &Integer, places: isize) -> Integer {
    if places < 0 { value >> places.unsigned_abs() } else { value << places.unsigned_abs() }
}

impl Ball {
    fn new(centre: Integer, radius: UBig, exponent: isize) -> Self {
        let surplus = radius.bit_len().saturating_sub(RADIUS_BITS);
        Self { centre, radius, exponent }.without_last(surplus)
    }

    fn without_last(self, bits: usize) -> Self {
        if bits == 0 {
            return self;
        }
        Self {
            centre: self.centre >> bits,
            radius: (self.radius >> bits) + 2u8,
            exponent: self.exponent + bits as isize,
        }
    }

    /// A ball around `value`, to a relative accuracy of about `bits`.
    pub fn around(value: &Rational, bits: usize) -> Self {
        let exponent = magnitude(value) - bits as isize;
        let centre = shifted(value.numerator(), -exponent) / value.denominator();
        Self::new(centre, 2u8.into(), exponent)
    }

    /// Like [`Self::around`], but zero stays exact.
    pub(crate) fn enclosing(value: &Rational, bits: usize) -> Self {
        if value.is_zero() { Self::zero() } else { Self::around(value, bits) }
    }

    pub(crate) fn zero() -> Self {
        Self::new(Integer::ZERO, UBig::ZERO, 0)
    }

    /// The ball with its radius grown by at least `reach` > 0.
    pub(crate) fn widened(&self, reach: &Rational) -> Self {
        self.plus(&Self::new(Integer::ZERO, UBig::ONE, magnitude(reach)))
    }

    pub fn pi(bits: usize) -> Self {
        let pi = CONSTANTS.with_borrow_mut(|constants| constants.pi(bits).value());
        Self::around_float(&pi, bits)
    }

    /// A ball around a result that is correctly rounded to `bits`.
    fn around_float(float: &FBig<HalfEven, 2>, bits: usize) -> Self {
        let (significand, exponent) = (float.repr().significand(), float.repr().exponent());
        let padding = bits.saturating_sub(length(significand));
        Self::new(significand << padding, UBig::ONE, exponent - padding as isize)
    }

    pub fn centre(&self) -> Rational {
        let (up, down) = (self.exponent.max(0), self.exponent.min(0).unsigned_abs());
        Rational::from_parts(shifted(&self.centre, up), UBig::ONE << down)
    }

    /// The length of the centre, which decides the cost of arithmetic.
    pub fn bits(&self) -> usize {
        length(&self.centre)
    }

    /// The e with 2^(e−1) ≤ |centre| < 2^e.
    pub fn magnitude(&self) -> isize {
        self.bits() as isize + self.exponent
    }

    /// An e with radius < 2^e.
    pub fn error(&self) -> isize {
        self.radius.bit_len() as isize + self.exponent
    }

    /// About how many leading bits are right.
    pub fn accuracy(&self) -> isize {
        self.magnitude() - self.error()
    }

    pub fn contains_zero(&self) -> bool {
        (&self.centre).unsigned_abs() <= self.radius
    }

    /// For a ball without zero.
    pub fn is_negative(&self) -> bool {
        self.centre < Integer::ZERO
    }

    /// The leading `bits` of the modulus, rounded to nearest.
    pub fn leading(&self, bits: usize) -> Integer {
        let modulus = Integer::from((&self.centre).unsigned_abs());
        (shifted(&modulus, bits as isize + 1 - self.bits() as isize) + 1u8) >> 1usize
    }

    /// The floor, if it is the same throughout the ball.
    pub fn floor(&self) -> Option<Integer> {
        let ends = [&self.centre - &self.radius, &self.centre + &self.radius];
        let [low, high] = ends.map(|end| shifted(&end, self.exponent));
        (low == high).then_some(low)
    }

    /// A fraction in the ball whose denominator has at most `bits`, for a ball far narrower than
    /// 2^(−2·bits). Any such fraction is a convergent of the centre's continued fraction.
    pub fn short_fraction(&self, bits: usize) -> Option<Rational> {
        let unit = UBig::ONE << usize::try_from(-self.exponent).ok()?;
        let modulus = (&self.centre).unsigned_abs();
        let (mut dividend, mut divisor) = (modulus, unit);
        let (mut earlier, mut convergent) = ((UBig::ZERO, UBig::ONE), (UBig::ONE, UBig::ZERO));
        loop {
            let (term, remainder) = dividend.div_rem(&divisor);
            let next = (&term * &convergent.0 + earlier.0, term * &convergent.1 + earlier.1);
            if next.1.bit_len() > bits {
                return None;
            }
            // For the convergent p/q the remainder is |q·centre − p·unit|.
            if remainder <= &self.radius * &next.1 {
                return Some(Rational::from_parts(self.centre.sign() * next.0, next.1));
            }
            (earlier, convergent) = (convergent, next);
            (dividend, divisor) = (divisor, remainder);
        }
    }

    pub fn negated(&self) -> Self {
        Self { centre: -&self.centre, ..self.clone() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let [a, b] = [self, other].map(|ball| {
            let places = (ball.exponent - exponent).unsigned_abs();
            (&ball.centre << places, &ball.radius << places)
        });
        Self::new(a.0 + b.0, a.1 + b.1, exponent)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(crate) fn doubled(&self) -> Self {
        Self { exponent: self.exponent + 1, ..self.clone() }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (a, b) = ((&self.centre).unsigned_abs(), (&other.centre).unsigned_abs());
        let radius = (a + &self.radius) * &other.radius + b * &self.radius;
        Self::new(&self.centre * &other.centre, radius, self.exponent + other.exponent)
    }

    /// For a ball without zero: |1/x − 1/c| ≤ r / (|c| (|c| − r)).
    pub fn reciprocal(&self) -> Self {
        let (modulus, places) = ((&self.centre).unsigned_abs(), 2 * self.bits() + RADIUS_BITS);
        let radius = (&self.radius << places) / ((&modulus - &self.radius) * modulus) + 2u8;
        Self::new((Integer::ONE << places) / &self.centre, radius, -self.exponent - places as isize)
    }

    /// The arctangent's values over the ball, to about `bits`. Its slope is at most 1.
    pub(crate) fn arctangent(&self, bits: usize) -> Option<Self> {
        if self.contains_zero() {
            return Some(Self::new(Integer::ZERO, &self.radius << 1, self.exponent));
        }
        let argument = self.clone().without_last(self.bits().saturating_sub(bits));
        let centre = Repr::<2>::new(argument.centre.clone(), argument.exponent);
        let context = Context::<HalfEven>::new(bits);
        let value = CONSTANTS.with_borrow_mut(|constants| context.atan(&centre, Some(constants)));
        let value = Self::around_float(&value.ok()?.value(), bits);
        Some(value.plus(&Self::new(Integer::ZERO, UBig::ONE, argument.error())))
    }

    /// The function's values over the ball, to about `bits`. `None` outside its domain, and where the
    /// ball is too wide for the bounds below, which come from the mean value theorem.
    pub fn image(&self, function: Elementary, bits: usize) -> Option<Self> {
        let argument = self.clone().without_last(self.bits().saturating_sub(bits));
        if argument.error() > -4 && !matches!(function, Elementary::Sqrt | Elementary::Ln) {
            return None;
        }
        if argument.accuracy() < 4 {
            return None;
        }
        let context = Context::<HalfEven>::new(bits);
        let centre = Repr::<2>::new(argument.centre.clone(), argument.exponent);
        let value = CONSTANTS.with_borrow_mut(|constants| match function {
            Elementary::Sqrt => context.sqrt(&centre),
            Elementary::Exp => context.exp(&centre, Some(constants)),
            Elementary::Ln => context.ln(&centre, Some(constants)),
            Elementary::Sin => context.sin(&centre, Some(constants)),
            Elementary::Cos => context.cos(&centre, Some(constants)),
        });
        let value = Self::around_float(&value.ok()?.value(), bits);
        let error = match function {
            Elementary::Sqrt => value.magnitude() + 1 - argument.accuracy(),
            Elementary::Exp => value.magnitude() + 1 + argument.error(),
            Elementary::Ln => 2 - argument.accuracy(),
            Elementary::Sin | Elementary::Cos => argument.error(),
        };
        Some(value.plus(&Self::new(Integer::ZERO, UBig::ONE, error)))
    }
}
