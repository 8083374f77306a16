//! Interval arithmetic: bounds on an expression that hold for every k in a range.
//!
//! The bounds are sound and not tight. `None` means that the expression may be undefined somewhere.

use delaylab::algebra::Rational;

use super::exact::{power, within_limit};
use super::{Constant, Expression, Function, Join, Meter, Node, Sign, TIME, Values};

/// An end of a range.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    MinusInfinity,
    At(Rational),
    Infinity,
}

const ZERO: End = End::At(Rational::ZERO);
const ONE: End = End::At(Rational::ONE);

impl End {
    fn negated(&self) -> Self {
        match self {
            Self::MinusInfinity => Self::Infinity,
            Self::At(value) => Self::At(-value),
            Self::Infinity => Self::MinusInfinity,
        }
    }

    /// For two lower ends, or two upper ends.
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::At(a), Self::At(b)) => Self::At(a + b),
            (Self::At(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    /// The values are finite, so zero times an infinite end is zero.
    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::At(a), Self::At(b)) => Self::At(a * b),
            _ if *self == ZERO || *other == ZERO => ZERO,
            _ if (*self > ZERO) == (*other > ZERO) => Self::Infinity,
            _ => Self::MinusInfinity,
        }
    }

    /// For an end that is not negative.
    fn inverted(&self) -> Self {
        match self {
            Self::At(value) if value.is_zero() => Self::Infinity,
            Self::At(value) => Self::At(Rational::ONE / value),
            _ => ZERO,
        }
    }

    /// The power or its limit, for an end that is not negative; `None` when it is too long.
    fn raised(&self, exponent: &Self) -> Option<Self> {
        match (self, exponent) {
            _ if *exponent == ZERO || *self == ONE => Some(ONE),
            (Self::At(base), Self::At(exponent)) if !base.is_zero() => {
                power(base, exponent).ok().map(Self::At)
            }
            _ if (*self > ONE) == (*exponent > ZERO) => Some(Self::Infinity),
            _ => Some(ZERO),
        }
    }
}

/// What is known of every value of an expression.
#[derive(Debug, Clone)]
pub(super) struct Range {
    low: End,
    high: End,
    /// No value is zero, even if the ends allow it.
    nonzero: bool,
    whole: bool,
}

impl Range {
    fn new(low: End, high: End, nonzero: bool, whole: bool) -> Self {
        Self { nonzero: nonzero || low > ZERO || high < ZERO, low, high, whole }
    }

    /// The instants from `first` to `last`, or for ever.
    pub(super) fn instants(first: i64, last: Option<i64>) -> Self {
        let end = |k: i64| End::At(k.into());
        Self::new(end(first), last.map_or(End::Infinity, end), false, true)
    }

    fn point(value: &Rational) -> Self {
        let end = End::At(value.clone());
        Self::new(end.clone(), end, false, value.denominator().is_one())
    }

    pub(super) fn is_nonnegative(&self) -> bool {
        self.low >= ZERO
    }

    /// The lower and the upper end, where they are finite.
    pub(super) fn ends(self) -> [Option<Rational>; 2] {
        [self.low, self.high].map(|end| if let End::At(value) = end { Some(value) } else { None })
    }

    pub(super) fn is_whole(&self) -> bool {
        self.whole
    }

    fn negated(&self) -> Self {
        Self { low: self.high.negated(), high: self.low.negated(), ..*self }
    }

    fn plus(&self, other: &Self) -> Self {
        let one_side =
            (self.low >= ZERO && other.low >= ZERO) || (self.high <= ZERO && other.high <= ZERO);
        let nonzero = one_side && (self.nonzero || other.nonzero);
        let whole = self.whole && other.whole;
        Self::new(self.low.plus(&other.low), self.high.plus(&other.high), nonzero, whole)
    }

    fn times(&self, other: &Self) -> Self {
        let (low, high) = hull(self.corners(other).map(|(a, b)| a.times(b)));
        Self::new(low, high, self.nonzero && other.nonzero, self.whole && other.whole)
    }

    fn corners<'a>(&'a self, other: &'a Self) -> [(&'a End, &'a End); 4] {
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        [(a, c), (a, d), (b, c), (b, d)]
    }

    fn magnitude(&self) -> Self {
        let low = self.low.clone().max(self.high.negated()).max(ZERO);
        Self { low, high: self.high.clone().max(self.low.negated()), ..*self }
    }

    /// The range of values that have these magnitudes and the signs of `source`.
    fn signed_like(self, source: &Self) -> Self {
        if source.low >= ZERO {
            self
        } else if source.high <= ZERO {
            self.negated()
        } else {
            self.with_either_sign()
        }
    }

    fn with_either_sign(self) -> Self {
        Self { low: self.high.negated(), ..self }
    }

    fn inverted(&self) -> Option<Self> {
        let Self { low, high, nonzero: true, .. } = self.magnitude() else { return None };
        Some(Self::new(high.inverted(), low.inverted(), true, false).signed_like(self))
    }

    fn raised(&self, exponent: &Self) -> Option<Self> {
        if !(exponent.whole || self.is_nonnegative())
            || !(self.nonzero || exponent.is_nonnegative())
        {
            return None;
        }
        // |b|^e is monotone in |b| and in e, so its extremes are at the corners.
        let (low, high) = match self.magnitude().corners(exponent).map(|(b, e)| b.raised(e)) {
            [Some(a), Some(b), Some(c), Some(d)] => hull([a, b, c, d]),
            _ => (ZERO, End::Infinity),
        };
        let whole = self.whole && exponent.whole && exponent.is_nonnegative();
        let magnitude = Self::new(low, high, self.nonzero, whole);
        Some(match &exponent.low {
            _ if self.is_nonnegative() => magnitude,
            End::At(count) if exponent.low == exponent.high => {
                if count.numerator() % 2 == 0 {
                    magnitude
                } else {
                    magnitude.signed_like(self)
                }
            }
            _ => magnitude.with_either_sign(),
        })
    }

    fn between(low: i8, high: i8) -> Self {
        Self::new(End::At(low.into()), End::At(high.into()), false, false)
    }

    fn union(self, other: Self) -> Self {
        let (nonzero, whole) = (self.nonzero && other.nonzero, self.whole && other.whole);
        Self::new(self.low.min(other.low), self.high.max(other.high), nonzero, whole)
    }

    /// Bounds on a function of arguments in these ranges.
    fn of_call(function: Function, arguments: Vec<Self>) -> Option<Self> {
        let mut arguments = arguments.into_iter();
        let x = arguments.next()?;
        let less_one = |end: &End| end.plus(&ONE.negated());
        Some(match function {
            Function::Sin | Function::Cos => Self::between(-1, 1),
            Function::Abs => x.magnitude(),
            Function::Cycle => arguments.fold(x, Self::union),
            Function::Step => {
                let step = |end: &End| if *end >= ZERO { ONE } else { ZERO };
                Self::new(step(&x.low), step(&x.high), false, true)
            }
            Function::Mod => {
                let divisor = arguments.next().filter(|divisor| divisor.nonzero)?;
                let whole = x.whole && divisor.whole;
                Self::new(divisor.low.min(ZERO), divisor.high.max(ZERO), false, whole)
            }
            // √x lies between x and 1.
            Function::Sqrt if x.is_nonnegative() => {
                Self::new(x.low.min(ONE), x.high.max(ONE), x.nonzero, false)
            }
            // 1 + x ≤ eˣ, and eˣ ≤ 1/(1 − x) for x < 1.
            Function::Exp => {
                let high = less_one(&x.high).negated().max(ZERO).inverted();
                Self::new(x.low.plus(&ONE).max(ZERO), high, true, false)
            }
            // 1 − 1/x ≤ ln x ≤ x − 1.
            Function::Ln if x.is_nonnegative() && x.nonzero => {
                Self::new(less_one(&x.low.inverted()).negated(), less_one(&x.high), false, false)
            }
            Function::Sqrt | Function::Ln => return None,
        })
    }

    /// The range itself, if its ends are short enough to go on with.
    fn paid(self, meter: &Meter) -> Option<Self> {
        for end in [&self.low, &self.high] {
            if let End::At(value) = end {
                meter.charge(value).and_then(|()| within_limit(value.clone())).ok()?;
            }
        }
        Some(self)
    }
}

fn hull(ends: [End; 4]) -> (End, End) {
    let widest = (End::Infinity, End::MinusInfinity);
    ends.into_iter().fold(widest, |(low, high), end| (low.min(end.clone()), high.max(end)))
}

impl Expression {
    /// Bounds on the value for every k in `time`.
    pub(super) fn range(&self, values: &Values, time: &Range, meter: &Meter) -> Option<Range> {
        let range_of = |part: &Self| part.range(values, time, meter);
        match &self.node {
            Node::Number { value, .. } => Range::point(value).paid(meter),
            Node::Name(name) if name == TIME => Some(time.clone()),
            Node::Name(name) => Range::point(values.get(name)?).paid(meter),
            Node::Constant(Constant::Pi) => Some(Range::between(3, 4)),
            Node::Constant(Constant::E) => Some(Range::between(2, 3)),
            Node::Call(function, arguments) => {
                Range::of_call(*function, arguments.iter().map(range_of).collect::<Option<_>>()?)?
                    .paid(meter)
            }
            Node::Group(inner) => range_of(inner),
            Node::Negation(inner) => Some(range_of(inner)?.negated()),
            Node::Sum(terms) => {
                terms.iter().try_fold(Range::point(&Rational::ZERO), |sum, (sign, term)| {
                    let term = range_of(term)?;
                    sum.plus(&if *sign == Sign::Plus { term } else { term.negated() }).paid(meter)
                })
            }
            Node::Product(factors) => {
                factors.iter().try_fold(Range::point(&Rational::ONE), |product, (join, factor)| {
                    let factor = range_of(factor)?;
                    let factor = if *join == Join::Over { factor.inverted()? } else { factor };
                    product.times(&factor).paid(meter)
                })
            }
            Node::Power(base, exponent) => {
                range_of(base)?.raised(&range_of(exponent)?)?.paid(meter)
            }
        }
    }
}
