//! NumPy's `.npy` files, and the `.npz` archives of them.

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::array::{Tally, complex, decimal};
use crate::paste::archive::{Part, damaged};
use crate::paste::rows::{Read, Rows};
use crate::paste::variable::{Found, Variable, require_few_variables};
use crate::{Code, InputError};

pub(in crate::paste) const MAGIC: &[u8] = b"\x93NUMPY";

pub(in crate::paste) fn matrix(bytes: &[u8]) -> Read<Rows> {
    array(bytes, &mut Tally::default())
}

pub(in crate::paste) fn archive(parts: &[Part]) -> Read<Found> {
    require_few_variables(parts.len())?;
    if ["format.npy", "shape.npy", "data.npy"]
        .iter()
        .all(|name| parts.iter().any(|part| part.name == *name))
    {
        return Err(
            Code::Unsupported.whole("this is a sparse matrix of SciPy; save A.toarray() instead")
        );
    }
    let mut tally = Tally::default();
    let variable = |part: &Part| Variable {
        name: part.name.trim_end_matches(".npy").to_owned(),
        rows: array(&part.bytes, &mut tally),
    };
    Ok(Found::among(parts.iter().map(variable).collect()))
}

fn array(bytes: &[u8], tally: &mut Tally) -> Read<Rows> {
    require_plain_header(bytes)?;
    let file = NpyFile::new(bytes).map_err(|_| damaged())?;
    let DType::Plain(kind) = file.dtype() else { return Err(not_numbers()) };
    let (shape, order) = (tally.admit(file.shape())?, file.order());
    let values = match (kind.type_char(), kind.size_field()) {
        (TypeChar::Float, 8) => values(file, |value: f64| decimal(value)),
        (TypeChar::Float, 4) => values(file, |value: f32| decimal(value)),
        (TypeChar::Int, 8) => values(file, |value: i64| value.to_string()),
        (TypeChar::Int, 4) => values(file, |value: i32| value.to_string()),
        (TypeChar::Int, 2) => values(file, |value: i16| value.to_string()),
        (TypeChar::Int, 1) => values(file, |value: i8| value.to_string()),
        (TypeChar::Uint, 8) => values(file, |value: u64| value.to_string()),
        (TypeChar::Uint, 4) => values(file, |value: u32| value.to_string()),
        (TypeChar::Uint, 2) => values(file, |value: u16| value.to_string()),
        (TypeChar::Uint, 1) => values(file, |value: u8| value.to_string()),
        (TypeChar::Bool, _) => values(file, |value: bool| u8::from(value).to_string()),
        (TypeChar::Complex, _) => Err(complex()),
        _ => Err(not_numbers()),
    }?;
    Ok(match order {
        Order::C => shape.by_rows(&values),
        Order::Fortran => shape.by_columns(&values),
    })
}

fn values<T: Deserialize>(file: NpyFile<&[u8]>, write: fn(T) -> String) -> Read<Vec<String>> {
    Ok(file.into_vec().map_err(|_| damaged())?.into_iter().map(write).collect())
}

fn not_numbers() -> InputError {
    Code::Unsupported.whole("the array's dtype is not read; save A.astype(float) instead")
}

/// npyz allocates the header's stated length, recurses into its brackets and multiplies its sizes, all unchecked.
fn require_plain_header(bytes: &[u8]) -> Read<()> {
    const LONGEST_HEADER: usize = 4096;
    /// Sizes with this many digits in all have a product within 64 bits.
    const MOST_DIGITS: usize = 18;
    let header = match *bytes.strip_prefix(MAGIC).ok_or_else(damaged)? {
        [1, _, low, high, ref rest @ ..] | [2 | 3, _, low, high, 0, 0, ref rest @ ..] => {
            rest.get(..usize::from(u16::from_le_bytes([low, high])))
        }
        _ => None,
    };
    let header = header.filter(|header| header.len() <= LONGEST_HEADER).ok_or_else(damaged)?;
    let count = |signs: &[u8]| header.iter().filter(|byte| signs.contains(byte)).count();
    if count(b"([{") > 2 {
        // Only an array of records has more than the dictionary and its shape.
        return Err(not_numbers());
    }
    // An `x` would begin a hexadecimal size.
    let is_plain = count(b"0123456789") <= MOST_DIGITS && count(b"xX\\") == 0;
    if is_plain { Ok(()) } else { Err(damaged()) }
}
