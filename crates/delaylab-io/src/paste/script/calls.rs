//! The calls that only spell out a matrix: R's `matrix` and `rbind`, and `eye`, `zeros` and `diag` anywhere.

use super::scope::Scope;
use super::statements::{Language, split_assignment};
use super::value::{LARGEST, Rank, Value, not_run};
use crate::Code;
use crate::paste::code::{between_commas, is_word, split_call};
use crate::paste::rows::{Read, too_large};

/// Evaluates an argument.
type Inner<'a> = &'a dyn Fn(&str, &mut Scope) -> Read<Value>;

/// Named arguments that leave the entries as they are.
const HARMLESS: &[&str] =
    &["dimnames", ".Dimnames", "dtype", "deparse.level", "row.names", "class"];

/// A call's arguments, each with its name if it has one.
pub(super) struct Arguments<'a>(Vec<(Option<&'a str>, &'a str)>);

impl<'a> Arguments<'a> {
    pub fn new(inside: &'a str) -> Self {
        let named = |code| match split_assignment(code) {
            Some((name, value)) => (Some(name), value.trim()),
            None => (None, code),
        };
        let matters =
            |(name, _): &(Option<&str>, &str)| !name.is_some_and(|name| HARMLESS.contains(&name));
        Self(between_commas(inside).into_iter().map(named).filter(matters).collect())
    }

    fn all(&self) -> Vec<&'a str> {
        self.0.iter().map(|(_, code)| *code).collect()
    }

    /// The arguments, unless any has a name.
    fn positional(&self) -> Option<Vec<&'a str>> {
        self.0.iter().map(|(name, code)| name.is_none().then_some(*code)).collect()
    }

    /// The argument for each parameter, matched as R does: by name or its beginning, and then in order.
    fn matched<const N: usize>(&self, parameters: [&str; N]) -> Option<[Option<&'a str>; N]> {
        let mut matched = [None; N];
        for (name, code) in self.0.iter().filter_map(|(name, code)| Some(((*name)?, *code))) {
            let name = name.trim_start_matches('.').to_lowercase();
            matched[parameters.iter().position(|parameter| parameter.starts_with(&name))?] =
                Some(code);
        }
        for (_, code) in self.0.iter().filter(|(name, _)| name.is_none()) {
            *matched.iter_mut().find(|slot| slot.is_none())? = Some(code);
        }
        Some(matched)
    }
}

/// The value of a call, or None if it is not one of those known here.
pub(super) fn call(
    callee: &str,
    arguments: Arguments,
    scope: &mut Scope,
    inner: Inner,
) -> Read<Option<Value>> {
    let (owner, name) = callee.rsplit_once('.').unwrap_or(("", callee));
    let mut call = Call { scope, inner };
    if name == "reshape" && !matches!(owner, "" | "np" | "numpy") {
        let Some(sizes) = arguments.positional() else { return Ok(None) };
        let entries = call.value(owner)?.by_rows();
        return call.reshaped(&entries, &sizes);
    }
    match (call.scope.language, arguments.positional()) {
        _ if !callee.is_empty() && !is_word(callee) => Ok(None),
        (Language::R, _) => call.of_r(callee, &arguments),
        (_, Some(positional)) => call.of_others(name, &positional),
        (_, None) => Ok(None),
    }
}

struct Call<'a, 'scope> {
    scope: &'a mut Scope<'scope>,
    inner: Inner<'a>,
}

impl Call<'_, '_> {
    fn value(&mut self, code: &str) -> Read<Value> {
        (self.inner)(code, self.scope)
    }

    fn size(&mut self, code: &str) -> Read<usize> {
        usize::try_from(self.scope.whole_number(code)?).map_err(|_| not_run(code))
    }

    fn optional_size(&mut self, code: Option<&str>) -> Read<Option<usize>> {
        code.map(|code| self.size(code)).transpose()
    }

    fn filled(
        &mut self,
        shape: (usize, usize),
        longest: usize,
        entry: impl Fn(usize, usize) -> String,
    ) -> Read<Value> {
        if shape.0.max(shape.1) > LARGEST {
            return Err(too_large(LARGEST, LARGEST));
        }
        self.scope.spend(shape.0 * shape.1, longest)?;
        Value::from_fn(shape.0, shape.1, entry)
    }

    /// The matrix with these entries on its diagonal, repeated as often as needed.
    fn diagonal(&mut self, shape: (usize, usize), entries: &[String]) -> Read<Value> {
        self.scope
            .spend(shape.0.min(LARGEST), entries.iter().map(String::len).max().unwrap_or(0))?;
        self.filled(shape, 1, |i, j| {
            if i == j { entries[i % entries.len()].clone() } else { "0".to_owned() }
        })
    }

    /// The matrix of these entries, of which a single one fills it. A size that is missing follows from the other.
    fn arranged(
        &mut self,
        entries: &[String],
        rows: Option<usize>,
        columns: Option<usize>,
        by_rows: bool,
    ) -> Read<Value> {
        let other = |size: usize| entries.len().div_ceil(size.max(1));
        let rows = rows.unwrap_or_else(|| other(columns.unwrap_or(1)));
        let columns = columns.unwrap_or_else(|| other(rows));
        if entries.len() > 1 && rows.checked_mul(columns) != Some(entries.len()) {
            let cause =
                format!("{} entries do not fill {rows} rows and {columns} columns", entries.len());
            return Err(Code::WrongShape.whole(cause));
        }
        let index = |i, j| if by_rows { i * columns + j } else { j * rows + i };
        let repeated_length = if let [only] = entries { only.len() } else { 0 };
        self.filled((rows, columns), repeated_length, |i, j| {
            entries[index(i, j) % entries.len()].clone()
        })
    }

    /// NumPy's `.reshape(-1, 1)`.
    fn reshaped(&mut self, entries: &[String], sizes: &[&str]) -> Read<Option<Value>> {
        let [rows, columns] = unpacked(sizes)[..] else { return Ok(None) };
        let given = |code| Some(code).filter(|code| *code != "-1");
        let (rows, columns) =
            (self.optional_size(given(rows))?, self.optional_size(given(columns))?);
        self.arranged(entries, rows, columns, true).map(Some)
    }

    /// MATLAB, NumPy and Julia.
    fn of_others(&mut self, name: &str, arguments: &[&str]) -> Read<Option<Value>> {
        let language = self.scope.language;
        Ok(Some(match (name, arguments) {
            ("" | "array" | "asarray" | "double" | "sparse" | "full", [inner])
                if !inner.starts_with(['[', '(']) || name.is_empty() =>
            {
                self.value(inner)?
            }
            ("transpose", [inner]) => self.value(inner)?.transposed()?,
            ("eye" | "identity", [size]) | ("I", [size]) => {
                let size = self.size(size)?;
                self.diagonal((size, size), &["1".to_owned()])?
            }
            ("eye", [rows, columns]) => {
                let shape = (self.size(rows)?, self.size(columns)?);
                self.diagonal(shape, &["1".to_owned()])?
            }
            ("zeros" | "ones", _) => {
                let shape = match (&unpacked(arguments)[..], language) {
                    ([rows, columns], _) => (self.size(rows)?, self.size(columns)?),
                    ([size], Language::Matlab) => (self.size(size)?, self.size(size)?),
                    ([size], Language::Python | Language::Julia) => (1, self.size(size)?),
                    ([_], _) => return Err(Code::Ambiguous.whole(format!("{name}(n) is ambiguous: it is square in MATLAB and flat in Julia; give both sizes"))),
                    _ => return Ok(None),
                };
                self.filled(shape, 1, |_, _| u8::from(name == "ones").to_string())?
            }
            ("diag" | "diagm" | "Diagonal", [inner]) => {
                let value = self.value(inner)?;
                if value.rows.len().min(value.rows[0].len()) > 1 {
                    return Ok(None);
                }
                let entries = value.by_rows();
                self.diagonal((entries.len(), entries.len()), &entries)?
            }
            _ => return Ok(None),
        }))
    }

    fn of_r(&mut self, name: &str, arguments: &Arguments) -> Read<Option<Value>> {
        Ok(Some(match (name, &arguments.all()[..]) {
            ("" | "as.matrix" | "as.numeric", [inner]) => self.value(inner)?,
            ("t", [inner]) => match self.value(inner)? {
                vector if vector.rank == Rank::Vector => Value::matrix(vector.rows)?,
                matrix => matrix.transposed()?,
            },
            ("c", parts) => {
                let parts = parts.iter().map(|part| Ok(self.value(part)?.by_columns()));
                Value::vector(parts.collect::<Read<Vec<_>>>()?.concat())?
            }
            ("rbind", parts) => self.bound(parts, false)?,
            ("cbind" | "data.frame", parts) => self.bound(parts, true)?.transposed()?,
            ("rep", _) => {
                let Some([Some(data), Some(times)]) = arguments.matched(["x", "times"]) else {
                    return Ok(None);
                };
                let (value, times) = (self.value(data)?, self.size(times)?);
                let entries = value.by_columns();
                self.scope.spend(entries.len().saturating_mul(times), value.longest())?;
                Value::vector(vec![entries; times].concat())?
            }
            ("matrix", _) => {
                let matched = arguments.matched(["data", "nrow", "ncol", "byrow"]);
                let Some([Some(data), rows, columns, by_rows]) = matched else { return Ok(None) };
                let by_rows = match by_rows {
                    Some("TRUE" | "T" | "1") => true,
                    Some("FALSE" | "F" | "0") | None => false,
                    Some(_) => return Ok(None),
                };
                let entries = self.value(data)?.by_columns();
                let (rows, columns) = (self.optional_size(rows)?, self.optional_size(columns)?);
                self.arranged(&entries, rows, columns, by_rows)?
            }
            // `dput` writes a matrix as a structure.
            ("array" | "structure", _) => {
                let Some([Some(data), Some(sizes)]) = arguments.matched(["data", "dim"]) else {
                    return Ok(None);
                };
                let [rows, columns] = &self.value(sizes)?.by_rows()[..] else { return Ok(None) };
                let (entries, rows, columns) =
                    (self.value(data)?.by_columns(), self.size(rows)?, self.size(columns)?);
                self.arranged(&entries, Some(rows), Some(columns), false)?
            }
            ("diag", _) => {
                let Some([Some(data), rows, columns]) = arguments.matched(["x", "nrow", "ncol"])
                else {
                    return Ok(None);
                };
                let value = self.value(data)?;
                let (entries, rows) = match (value.rank, self.optional_size(rows)?) {
                    (Rank::Matrix, _) => return Ok(None),
                    (_, Some(rows)) => (value.by_rows(), rows),
                    (_, None) if value.rows[0].len() == 1 => {
                        (vec!["1".to_owned()], self.size(&value.rows[0][0])?)
                    }
                    (_, None) => (value.by_rows(), value.rows[0].len()),
                };
                let columns = self.optional_size(columns)?.unwrap_or(rows);
                self.diagonal((rows, columns), &entries)?
            }
            _ => return Ok(None),
        }))
    }

    /// The parts one above the other, with each matrix transposed if they are columns. A single number is repeated.
    fn bound(&mut self, parts: &[&str], are_columns: bool) -> Read<Value> {
        let mut values = Vec::new();
        for part in parts {
            let value = self.value(part)?;
            values.push(if are_columns && value.rank == Rank::Matrix {
                value.transposed()?
            } else {
                value
            });
        }
        let width = values.iter().map(|value| value.rows[0].len()).max().unwrap_or(0);
        for value in values.iter_mut().filter(|value| value.rank == Rank::Scalar) {
            self.scope.spend(width, value.longest())?;
            value.rows[0] = vec![value.rows[0][0].clone(); width];
        }
        Value::matrix(values.into_iter().flat_map(|value| value.rows).collect())
    }
}

/// Sizes that may be given as one tuple, as in `np.zeros((2, 1))`.
fn unpacked<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    let in_brackets = |code: &'a str| code.strip_prefix('[')?.strip_suffix(']');
    let in_parentheses =
        |code| split_call(code).filter(|(callee, _)| callee.is_empty()).map(|(_, inside)| inside);
    match *arguments {
        [only] => {
            in_brackets(only).or_else(|| in_parentheses(only)).map_or(vec![only], between_commas)
        }
        _ => arguments.to_vec(),
    }
}
