//! The fraction that stands for an irrational value.

use dashu_base::Abs;
use delaylab::algebra::ball::Ball;
use delaylab::algebra::{Integer, Rational};

/// Two values that share this many leading bits are taken for one, and are rounded alike.
const IDENTIFYING_BITS: usize = 150;

/// How irrational values are rounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rounding {
    /// Significant decimal digits, give or take one.
    pub digits: usize,
    pub offset: Offset,
}

/// A deliberate error in the rounding, which shows what depends on it.
///
/// Each value is moved by a pseudo-random amount of its own, in its last [`Rounding::OFFSET_DIGITS`] digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Offset {
    None,
    Forward,
    /// The opposite of `Forward`, for every value.
    Backward,
}

impl Default for Rounding {
    fn default() -> Self {
        Self { digits: 30, offset: Offset::None }
    }
}

/// The binary exponent and the leading bits of a modulus.
pub(crate) type Identity = (isize, Integer);

pub(super) fn identity(ball: &Ball) -> Identity {
    (ball.magnitude(), ball.leading(IDENTIFYING_BITS))
}

impl Rounding {
    /// An offset is at least 10 to this power, in units of the last digit.
    pub const OFFSET_DIGITS: u32 = 10;

    /// The correct bits that a value must have before it is rounded, with 100 to spare.
    pub(super) fn accuracy(self) -> usize {
        self.digits * 10 / 3 + 100
    }

    /// The fraction for a ball without zero. That of −x is the negative of that of x.
    pub(super) fn apply(self, ball: &Ball) -> Rational {
        // log₁₀ 2 ≈ 0.30103
        let decimal_exponent = (ball.magnitude() as i64 * 30_103).div_euclid(100_000) as isize;
        let scale = Rational::from(10).pow(self.digits as isize - decimal_exponent);
        let digits = (ball.centre().abs() * &scale).round();
        let modulus = match self.offset {
            Offset::None => digits,
            Offset::Forward => digits + offset(ball),
            Offset::Backward => digits - offset(ball),
        };
        Rational::from(if ball.is_negative() { -modulus } else { modulus }) / scale
    }
}

fn offset(ball: &Ball) -> i64 {
    let (exponent, leading) = identity(ball);
    // The 64-bit FNV-1a hash, which is the same on every platform.
    let bytes = (exponent as i64).to_le_bytes().into_iter().chain(leading.to_le_bytes());
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    let least = 10_u64.pow(Rounding::OFFSET_DIGITS);
    let size = (least + hash % (9 * least)) as i64;
    if hash >> 40 & 1 == 0 { size } else { -size }
}
