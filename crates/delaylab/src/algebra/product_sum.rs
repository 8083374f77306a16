//! A sum of products of integers, without a new integer for each product.

use dashu_base::Sign;
use dashu_int::{UBig, Word};
use smallvec::SmallVec;

use super::Integer;

/// Beyond this length of the shorter factor, the library's multiplication is quicker.
const MOST_WORDS: usize = 3;

/// The digits of the sum of the positive products, and those of the negative ones.
#[derive(Clone, Default)]
pub(crate) struct ProductSum([SmallVec<[Word; 4]>; 2]);

impl ProductSum {
    pub(crate) fn add(&mut self, a: &Integer, b: &Integer) {
        let ((a_sign, a_words), (b_sign, b_words)) = (a.as_sign_words(), b.as_sign_words());
        let is_a_shorter = a_words.len() < b_words.len();
        let (short, long) = if is_a_shorter { (a_words, b_words) } else { (b_words, a_words) };
        if short.len() > MOST_WORDS {
            return self.add(&(a * b), &Integer::ONE);
        }
        let sum = &mut self.0[usize::from(a_sign * b_sign == Sign::Negative)];
        if sum.len() < short.len() + long.len() {
            sum.resize(short.len() + long.len(), 0);
        }
        for (place, &factor) in short.iter().enumerate() {
            let (below, above) = sum[place..].split_at_mut(long.len());
            let mut carry = 0;
            for (digit, &other) in below.iter_mut().zip(long) {
                (*digit, carry) = factor.carrying_mul_add(other, *digit, carry);
            }
            for digit in above {
                let overflows;
                (*digit, overflows) = digit.overflowing_add(carry);
                carry = Word::from(overflows);
            }
            if carry != 0 {
                sum.push(carry);
            }
        }
    }

    pub(crate) fn total(&self) -> Integer {
        let [positive, negative] = [0, 1].map(|part| UBig::from_words(&self.0[part]));
        Integer::from(positive) - negative
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Around a power of two, where carries run furthest.
    fn integer() -> impl Strategy<Value = Integer> {
        (0..6usize, -2..3i32, prop_oneof![Just(1), Just(-1), Just(0), any::<i64>()])
            .prop_map(|(words, offset, factor)| ((Integer::ONE << (64 * words)) + offset) * factor)
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_total_is_the_sum_of_the_products(pairs in prop::collection::vec((integer(), integer()), 0..8)) {
            let mut sum = ProductSum::default();
            pairs.iter().for_each(|(a, b)| sum.add(a, b));
            prop_assert_eq!(sum.total(), pairs.iter().map(|(a, b)| a * b).sum::<Integer>());
        }
    }
}
