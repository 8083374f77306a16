//! Numbers as MAT-files store them.

use super::array::decimal;
use crate::paste::archive::damaged;
use crate::paste::rows::Read;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// The whole number in up to eight bytes.
    pub fn unsigned(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        match self {
            Self::Little => bytes.iter().rfold(0, append),
            Self::Big => bytes.iter().fold(0, append),
        }
    }

    /// The 32-bit words in these bytes.
    pub fn words(self, bytes: &[u8]) -> impl Iterator<Item = u64> {
        bytes.chunks_exact(4).map(move |word| self.unsigned(word))
    }
}

/// A type of number. A whole one has its width in bytes.
#[derive(Clone, Copy)]
pub(super) enum Stored {
    Signed(usize),
    Unsigned(usize),
    Single,
    Double,
}

impl Stored {
    pub fn width(self) -> usize {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => width,
            Self::Single => 4,
            Self::Double => 8,
        }
    }

    /// The first `count` numbers in these bytes, as decimals.
    pub fn read(self, bytes: &[u8], count: usize, order: ByteOrder) -> Read<Vec<String>> {
        let bytes = bytes.get(..count * self.width()).ok_or_else(damaged)?;
        let unused_bits = 64 - 8 * self.width();
        let number = |bits: u64| match self {
            Self::Signed(_) => ((bits << unused_bits).cast_signed() >> unused_bits).to_string(),
            Self::Unsigned(_) => bits.to_string(),
            Self::Single => decimal(f32::from_bits(bits as u32)),
            Self::Double => decimal(f64::from_bits(bits)),
        };
        Ok(bytes.chunks(self.width()).map(|bytes| number(order.unsigned(bytes))).collect())
    }
}

/// Takes `length` bytes off the front.
pub(super) fn take<'a>(bytes: &mut &'a [u8], length: u64) -> Read<&'a [u8]> {
    usize::try_from(length).ok().and_then(|length| bytes.split_off(..length)).ok_or_else(damaged)
}
