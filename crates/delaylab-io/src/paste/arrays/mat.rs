//! MATLAB's MAT-files of level 5, which `save -v6`, `save -v7` and SciPy write.
//!
//! The crates for this format do not serve: matfile unpacks without a limit, and drops sparse matrices
//! and structures in silence; matrw panics on damaged files, which in WebAssembly cannot be caught.

use super::array::{Shape, Tally, complex};
use super::mat4;
use super::stored::{ByteOrder, Stored, take};
use crate::Code;
use crate::paste::archive::{Room, damaged};
use crate::paste::rows::{Read, Rows};
use crate::paste::variable::{Found, Variable, require_few_variables};

const HEADER_BYTES: usize = 128;
const HDF5_MAGIC: &[u8] = b"\x89HDF\r\n";

/// Types of data element.
const MATRIX: u64 = 14;
const COMPRESSED: u64 = 15;

/// Classes of array.
const STRUCT: u64 = 2;
const CHAR: u64 = 4;
const SPARSE: u64 = 5;
const NUMERIC: std::ops::RangeInclusive<u64> = 6..=15;
const OPAQUE: u64 = 17;

/// Flags beside the class.
const LOGICAL: u64 = 0x200;
const COMPLEX: u64 = 0x800;

pub(in crate::paste) fn is_mat_file(bytes: &[u8]) -> bool {
    let has_version = matches!(
        bytes.get(124..HEADER_BYTES),
        Some([0, 1 | 2, b'I', b'M'] | [1 | 2, 0, b'M', b'I'])
    );
    has_version
        || bytes.starts_with(b"MATLAB 5.0 MAT-file")
        || is_hdf5(bytes)
        || mat4::is_level_4(bytes)
}

fn is_hdf5(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB 7.3 MAT-file") || bytes.starts_with(HDF5_MAGIC)
}

pub(in crate::paste) fn read(bytes: &[u8]) -> Read<Found> {
    if is_hdf5(bytes) {
        return Err(Code::Unsupported.whole(
            "MAT-files of version 7.3 and other HDF5 files are not read; in MATLAB, save with -v7",
        ));
    }
    let order = match bytes.get(124..HEADER_BYTES) {
        _ if mat4::is_level_4(bytes) => return mat4::variables(bytes).map(Found::among),
        Some([0, 1, b'I', b'M']) => ByteOrder::Little,
        Some([1, 0, b'M', b'I']) => ByteOrder::Big,
        _ => return Err(damaged()),
    };
    let mut reader = Reader { order, tally: Tally::default(), variables: Vec::new() };
    let (mut rest, mut room) = (&bytes[HEADER_BYTES..], Room::new());
    while !rest.is_empty() {
        let mut element = reader.element(&mut rest)?;
        let unpacked;
        if element.kind == COMPRESSED {
            unpacked = room.inflate(element.data)?;
            element = reader.element(&mut &unpacked[..])?;
        }
        reader.array(element, None)?;
    }
    Ok(Found::among(reader.variables))
}

#[derive(Clone, Copy)]
struct Element<'a> {
    kind: u64,
    data: &'a [u8],
}

impl Element<'_> {
    fn stored(self) -> Read<Stored> {
        Ok(match self.kind {
            1 => Stored::Signed(1),
            2 => Stored::Unsigned(1),
            3 => Stored::Signed(2),
            4 => Stored::Unsigned(2),
            5 => Stored::Signed(4),
            6 => Stored::Unsigned(4),
            7 => Stored::Single,
            9 => Stored::Double,
            12 => Stored::Signed(8),
            13 => Stored::Unsigned(8),
            _ => return Err(damaged()),
        })
    }
}

/// A name, which may be padded with zeros.
fn name_in(bytes: &[u8]) -> String {
    const LONGEST: usize = 64;
    bytes
        .iter()
        .take(LONGEST)
        .take_while(|&&byte| byte != 0)
        .map(|&byte| char::from(byte))
        .collect()
}

struct Reader {
    order: ByteOrder,
    tally: Tally,
    variables: Vec<Variable>,
}

impl Reader {
    /// Takes a data element off the front.
    fn element<'a>(&self, bytes: &mut &'a [u8]) -> Read<Element<'a>> {
        let tag = self.order.unsigned(take(bytes, 4)?);
        let mut second_word = take(bytes, 4)?;
        // Up to four bytes of data stand in the tag itself.
        if tag >> 16 != 0 {
            return Ok(Element { kind: tag & 0xffff, data: take(&mut second_word, tag >> 16)? });
        }
        let data = take(bytes, self.order.unsigned(second_word))?;
        if tag != COMPRESSED {
            let padding = data.len().next_multiple_of(8) - data.len();
            *bytes = bytes.get(padding..).unwrap_or_default();
        }
        Ok(Element { kind: tag, data })
    }

    /// Notes a variable, or the field of a structure that is called `field_name`. Text is left out.
    fn array(&mut self, element: Element, field_name: Option<String>) -> Read<()> {
        if element.kind != MATRIX {
            return Err(damaged());
        }
        if element.data.is_empty() {
            return Ok(());
        }
        let body = &mut { element.data };
        let flags = self.order.words(self.element(body)?.data).next().ok_or_else(damaged)?;
        let class = flags & 0xff;
        // An object such as `ss` has no dimensions before its name.
        let dimensions: Vec<u64> = if class == OPAQUE {
            Vec::new()
        } else {
            self.order.words(self.element(body)?.data).collect()
        };
        let own_name = name_in(self.element(body)?.data);
        let is_field = field_name.is_some();
        let name = field_name.unwrap_or(own_name);
        let rows = match class {
            // The nameless variable at a file's end holds the data of its objects.
            _ if class == CHAR || name.is_empty() => return Ok(()),
            STRUCT if !is_field && dimensions == [1, 1] => return self.fields(&name, body),
            _ if flags & COMPLEX != 0 => Err(complex()),
            _ if class == SPARSE || NUMERIC.contains(&class) => match self.tally.admit(&dimensions) {
                Ok(shape) if class == SPARSE => Ok(self.sparse(body, shape, flags & LOGICAL != 0)?),
                Ok(shape) => Ok(self.full(body, shape)?),
                Err(refusal) => Err(refusal),
            },
            _ => Err(Code::Unsupported.whole(
                "cell arrays, nested structures and objects are not read; save the matrices themselves, as from ssdata",
            )),
        };
        self.variables.push(Variable { name, rows });
        require_few_variables(self.variables.len())
    }

    fn fields(&mut self, structure: &str, body: &mut &[u8]) -> Read<()> {
        let name_length = self.order.words(self.element(body)?.data).next().ok_or_else(damaged)?;
        for name in self.element(body)?.data.chunks(name_length.max(1) as usize) {
            self.array(self.element(body)?, Some(format!("{structure}.{}", name_in(name))))?;
        }
        Ok(())
    }

    fn full(&self, body: &mut &[u8], shape: Shape) -> Read<Rows> {
        let values = self.element(body)?;
        if values.data.len() != shape.len() * values.stored()?.width() {
            return Err(damaged());
        }
        Ok(shape.by_columns(&values.stored()?.read(values.data, shape.len(), self.order)?))
    }

    /// Compressed sparse columns: each entry's row, where each column starts, and the values.
    fn sparse(&self, body: &mut &[u8], shape: Shape, is_logical: bool) -> Read<Rows> {
        let mut row_indices = self.order.words(self.element(body)?.data);
        let starts: Vec<u64> = self.order.words(self.element(body)?.data).collect();
        let is_whole = starts.len() == shape.columns + 1 && starts[0] == 0 && starts.is_sorted();
        if !is_whole || starts[shape.columns] > shape.len() as u64 {
            return Err(damaged());
        }
        let (count, element) = (starts[shape.columns] as usize, self.element(body)?);
        // MATLAB stores the ones of a logical matrix as bytes, whatever its tag says.
        let values = if is_logical {
            vec!["1".to_owned(); count]
        } else {
            element.stored()?.read(element.data, count, self.order)?
        };
        let mut rows = vec![vec!["0".to_owned(); shape.columns]; shape.rows];
        let columns =
            starts.windows(2).enumerate().flat_map(|(j, span)| (span[0]..span[1]).map(move |_| j));
        for (column, value) in columns.zip(values) {
            let row =
                row_indices.next().and_then(|i| rows.get_mut(i as usize)).ok_or_else(damaged)?;
            row[column] = value;
        }
        Ok(rows)
    }
}
