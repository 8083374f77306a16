//! Where a formula in t is not smooth.
//!
//! Sampling could miss a narrow pulse, so the kinks, jumps and poles are found by interval arithmetic.

use super::signal::{Signal, Unary};
use delaylab::algebra::{Rational, from_f64, to_f64};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// A cut is located to this part of the whole interval, and then moved to the simplest fraction there.
const RESOLUTION: f64 = 1.0 / (1u64 << 50) as f64;
/// The most operations on intervals for one formula.
const MOST_OPERATIONS: usize = 2_000_000;
/// An exponent that ranges more widely than this could hide a narrow peak between samples.
const WIDEST_EXPONENT: f64 = 64.0;
const VANISHING_EXPONENT: f64 = -750.0;

/// What could keep a formula from being one polynomial on an interval.
#[derive(Default)]
struct Doubts {
    is_singular: bool,
    is_steep: bool,
    operations: usize,
}

type Range = [f64; 2];

fn hull<const N: usize>(values: [f64; N]) -> Range {
    [values.into_iter().fold(f64::MAX, f64::min), values.into_iter().fold(f64::MIN, f64::max)]
}

fn product([a, b]: Range, [c, d]: Range) -> Range {
    hull([a * c, a * d, b * c, b * d])
}

impl Signal {
    /// The number of operations in one value.
    pub(crate) fn size(&self) -> usize {
        let mut doubts = Doubts::default();
        self.range([0.0; 2], &mut doubts);
        doubts.operations
    }

    fn range(&self, times: Range, doubts: &mut Doubts) -> Range {
        doubts.operations += 1;
        match self {
            Self::Number(value) => [*value; 2],
            Self::Time => times,
            Self::Sum(terms) => {
                let ranges = terms.iter().map(|term| term.range(times, doubts));
                ranges.fold([0.0; 2], |[a, b], [c, d]| [a + c, b + d])
            }
            Self::Product(factors) => {
                factors.iter().map(|factor| factor.range(times, doubts)).fold([1.0; 2], product)
            }
            Self::Power(pair) => {
                let [base, exponent] = pair.each_ref().map(|part| part.range(times, doubts));
                power(base, exponent, doubts)
            }
            Self::Remainder(pair) => {
                let [dividend, divisor] = pair.each_ref().map(|part| part.range(times, doubts));
                let turns =
                    product(dividend, Unary::Reciprocal.range(divisor, doubts)).map(f64::floor);
                doubts.is_singular |= turns[0] != turns[1];
                let [low, high] = product(divisor, turns);
                [dividend[0] - high, dividend[1] - low]
            }
            Self::Call(function, argument) => function.range(argument.range(times, doubts), doubts),
        }
    }

    /// A cut towards which the values grow without bound.
    pub(crate) fn pole(&self, cuts: &[Rational]) -> Option<f64> {
        /// Parts of the way to the next cut, and the growth from each to the next that shows a pole.
        const APPROACH: [f64; 3] = [1e-4, 1e-8, 1e-12];
        const GROWTH: f64 = 5.0;
        let cuts: Vec<f64> = cuts.iter().map(to_f64).collect();
        let mut sides = cuts.windows(2).flat_map(|ends| [(ends[0], ends[1]), (ends[1], ends[0])]);
        let grows = |(cut, next): &(f64, f64)| {
            let [far, near, nearest] =
                APPROACH.map(|part| self.value(cut + part * (next - cut)).abs());
            far > 0.0 && near > GROWTH * far && nearest > GROWTH * near
        };
        sides.find(grows).map(|(cut, _)| cut)
    }

    /// The two ends, and between them the times that part the formula into smooth pieces.
    /// `None` if there are more than `most`.
    pub(crate) fn cuts(
        &self,
        from: &Rational,
        to: &Rational,
        most: usize,
    ) -> Option<Vec<Rational>> {
        let (start, length) = (to_f64(from), to_f64(&(to - from)));
        // Parts of the whole interval. Neighbours that are both singular are joined.
        let (mut waiting, mut found) = (vec![[0.0, 1.0]], Vec::<Range>::new());
        let mut operations = 0;
        while let Some([low, high]) = waiting.pop() {
            let mut doubts = Doubts::default();
            self.range([low, high].map(|part| start + length * part), &mut doubts);
            operations += doubts.operations;
            if operations > MOST_OPERATIONS || found.len() > most {
                return None;
            }
            let middle = (low + high) / 2.0;
            if high - low > RESOLUTION && (doubts.is_singular || doubts.is_steep) {
                found.extend((!doubts.is_singular).then_some([middle; 2]));
                waiting.extend([[middle, high], [low, middle]]);
            } else if doubts.is_singular {
                let joined =
                    found.pop_if(|last| (0.0..=4.0 * RESOLUTION).contains(&(low - last[1])));
                found.push([joined.map_or(low, |last| last[0]), high]);
            }
        }
        let simplest = |[low, high]: &Range| {
            let part =
                Rational::simplest_in(from_f64(low - RESOLUTION)?, from_f64(high + RESOLUTION)?);
            Some(from + (to - from) * part).filter(|cut| from < cut && cut < to)
        };
        let mut cuts: Vec<_> =
            found.iter().filter_map(simplest).chain([from.clone(), to.clone()]).collect();
        cuts.sort();
        cuts.dedup();
        Some(cuts)
    }
}

fn power([low, high]: Range, exponent: Range, doubts: &mut Doubts) -> Range {
    if exponent[0] != exponent[1] || exponent[0].fract() != 0.0 {
        let logarithm = Unary::Ln.range([low, high], doubts);
        return match exponent[0] == exponent[1] {
            true => hull([libm::pow(low.max(0.0), exponent[0]), libm::pow(high, exponent[0])]),
            false => Unary::Exp.range(product(logarithm, exponent), doubts),
        };
    }
    let whole = exponent[0].abs();
    let nearest_zero = 0f64.max(low).min(high);
    let raised = hull([low, nearest_zero, high].map(|base| libm::pow(base, whole)));
    if exponent[0] < 0.0 { Unary::Reciprocal.range(raised, doubts) } else { raised }
}

impl Unary {
    fn range(self, [low, high]: Range, doubts: &mut Doubts) -> Range {
        let meets_zero = low <= 0.0 && 0.0 <= high && low < high;
        // Whether some angle + 2πl lies in the range.
        let meets = |angle: f64| ((low - angle) / TAU).ceil() <= ((high - angle) / TAU).floor();
        let wave = |ends: Range, crest: f64| {
            let [least, most] = hull(ends);
            [if meets(crest + PI) { -1.0 } else { least }, if meets(crest) { 1.0 } else { most }]
        };
        doubts.is_singular |= meets_zero && !matches!(self, Self::Exp | Self::Sin | Self::Cos);
        match self {
            Self::Reciprocal if meets_zero => [f64::MIN, f64::MAX],
            Self::Reciprocal => hull([1.0 / low, 1.0 / high]),
            Self::Sqrt => [low, high].map(|end| end.max(0.0).sqrt()),
            Self::Ln => [low, high].map(|end| libm::log(end.max(f64::MIN_POSITIVE))),
            Self::Exp => {
                let is_in_range = high > VANISHING_EXPONENT && low < -VANISHING_EXPONENT;
                doubts.is_steep |= high - low > WIDEST_EXPONENT && is_in_range;
                [libm::exp(low), libm::exp(high)]
            }
            Self::Sin => wave([libm::sin(low), libm::sin(high)], FRAC_PI_2),
            Self::Cos => wave([libm::cos(low), libm::cos(high)], 0.0),
            Self::Abs => hull([low, 0f64.max(low).min(high), high].map(f64::abs)),
            Self::Step => [low, high].map(|end| f64::from(end >= 0.0)),
        }
    }
}
