//! A function of s and w together with the way it was written.

use crate::algebra::Quotient;

/// Of a longer sum or product only the value is kept.
const MOST_PARTS: usize = 10;

/// A quotient, and the sum or product of simpler ones that it was typed as. Lowest terms hide those.
#[derive(Debug, Clone, PartialEq)]
pub struct Composition {
    pub value: Quotient,
    pub(crate) parts: Parts,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Parts {
    None,
    Terms(Vec<Composition>),
    /// None of them has factors of its own.
    Factors(Vec<Composition>),
}

impl From<Quotient> for Composition {
    fn from(value: Quotient) -> Self {
        Self { value, parts: Parts::None }
    }
}

impl Composition {
    /// The sum of this and a term, which is `value`.
    pub fn plus(self, term: Self, value: Quotient) -> Self {
        // A polynomial is no system, and neither are its terms.
        if value.denominator().degrees() == (0, 0) {
            return value.into();
        }
        let terms = [self, term].into_iter().flat_map(|it| match it.parts {
            Parts::Terms(terms) => terms,
            Parts::None | Parts::Factors(_) => vec![it],
        });
        Self::of(value, terms.collect(), Parts::Terms)
    }

    /// The product of this and a factor, which is `value`.
    pub fn times(self, factor: Self, value: Quotient) -> Self {
        Self::of(
            value,
            [self, factor].into_iter().flat_map(Self::factors).collect(),
            Parts::Factors,
        )
    }

    /// This to the power `count`, which is `value`.
    pub fn raised(self, count: usize, value: Quotient) -> Self {
        match count {
            1 => self,
            2..=MOST_PARTS => Self::of(value, vec![self.factors(); count].concat(), Parts::Factors),
            _ => value.into(),
        }
    }

    /// `None` for zero.
    pub fn reciprocal(&self) -> Option<Self> {
        let parts = match &self.parts {
            Parts::Factors(all) => {
                Parts::Factors(all.iter().map(Self::reciprocal).collect::<Option<_>>()?)
            }
            Parts::None | Parts::Terms(_) => Parts::None,
        };
        Some(Self { value: self.value.reciprocal()?, parts })
    }

    /// With w in place of w^factor. `None` unless that divides every power of w; parts where it does not are forgotten.
    pub fn in_longer_unit(&self, factor: usize) -> Option<Self> {
        let mut terms = self.value.numerator().terms().chain(self.value.denominator().terms());
        let all = |parts: &[Self]| {
            parts.iter().map(|it| it.in_longer_unit(factor)).collect::<Option<_>>()
        };
        let parts = match &self.parts {
            Parts::None => Parts::None,
            Parts::Terms(terms) => all(terms).map_or(Parts::None, Parts::Terms),
            Parts::Factors(factors) => all(factors).map_or(Parts::None, Parts::Factors),
        };
        terms
            .all(|(_, lag, _)| lag % factor == 0)
            .then(|| Self { value: self.value.deflated(factor), parts })
    }

    fn of(value: Quotient, parts: Vec<Self>, join: fn(Vec<Self>) -> Parts) -> Self {
        Self { value, parts: if parts.len() <= MOST_PARTS { join(parts) } else { Parts::None } }
    }

    fn factors(self) -> Vec<Self> {
        match self.parts {
            Parts::Factors(factors) => factors,
            Parts::None | Parts::Terms(_) => vec![self],
        }
    }
}
