//! MAT-files of level 4, which `save -v4` and Scilab write: a plain run of matrices, each under five words.

use super::array::{Tally, complex};
use super::stored::{ByteOrder, Stored, take};
use crate::Code;
use crate::paste::archive::damaged;
use crate::paste::rows::Read;
use crate::paste::variable::{Variable, require_few_variables};

/// The types of number, by the tens digit of a header's first word.
const TYPES: [Stored; 6] = [
    Stored::Double,
    Stored::Single,
    Stored::Signed(4),
    Stored::Signed(2),
    Stored::Unsigned(2),
    Stored::Unsigned(1),
];

/// The units digit of a header's first word.
const FULL: u64 = 0;
const TEXT: u64 = 1;
const SPARSE: u64 = 2;

struct Header<'a> {
    order: ByteOrder,
    stored: Stored,
    class: u64,
    dimensions: [u64; 2],
    is_complex: bool,
    name: &'a str,
}

/// The format has no signature, so it is told by a header that makes sense.
pub(super) fn is_level_4(mut bytes: &[u8]) -> bool {
    header(&mut bytes).is_some()
}

fn header<'a>(bytes: &mut &'a [u8]) -> Option<Header<'a>> {
    let words = bytes.split_off(..20)?;
    // The first word's thousands digit is 0 for little-endian, and 1 for big-endian.
    let (order, thousands) =
        if words[2..4] == [0, 0] { (ByteOrder::Little, 0) } else { (ByteOrder::Big, 1000) };
    let [kind, rows, columns, imaginary, name_length] = order.words(words).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let kind = kind.checked_sub(thousands)?;
    let name = take(bytes, name_length).ok()?.strip_suffix(&[0])?;
    let is_named = name.first()?.is_ascii_alphabetic() && name.iter().all(u8::is_ascii_graphic);
    (is_named && imaginary <= 1 && kind % 10 <= SPARSE).then_some(Header {
        order,
        stored: *TYPES.get(usize::try_from(kind / 10).ok()?)?,
        class: kind % 10,
        dimensions: [rows, columns],
        is_complex: imaginary == 1,
        name: str::from_utf8(name).ok()?,
    })
}

pub(super) fn variables(mut bytes: &[u8]) -> Read<Vec<Variable>> {
    let (mut variables, mut tally) = (Vec::new(), Tally::default());
    while !bytes.is_empty() {
        let Header { order, stored, class, dimensions, is_complex, name } =
            header(&mut bytes).ok_or_else(damaged)?;
        let entry_bytes = stored.width() as u64 * if is_complex { 2 } else { 1 };
        let data = take(&mut bytes, (dimensions[0] * dimensions[1]).saturating_mul(entry_bytes))?;
        let rows = match class {
            TEXT => continue,
            FULL if is_complex => Err(complex()),
            FULL => tally
                .admit(&dimensions)
                .and_then(|shape| Ok(shape.by_columns(&stored.read(data, shape.len(), order)?))),
            _ => Err(Code::Unsupported.whole("the matrix is sparse; save full(A), or with -v7")),
        };
        variables.push(Variable { name: name.to_owned(), rows });
        require_few_variables(variables.len())?;
    }
    Ok(variables)
}
