//! A table's stub: several columns of labels on its left, such as a region and a sector, or a code and a name.

use super::kind::{Kind, filled, has_word, kind};
use super::numbering::{are_codes, counts, is_category, is_index_header};
use crate::paste::rows::{Content, Rows};

/// Leaves one column of labels where there are several.
pub(super) fn narrow(rows: &mut Rows, content: Content) {
    let Some(stub) = Stub::of(rows, content).filter(Stub::holds_only_labels) else { return };
    let (width, longest) = (stub.width, stub.longest);
    for row in rows.iter_mut().filter(|row| (width + 2..=longest).contains(&row.len())) {
        let labels = row.len() - width;
        let label = filled(&row[..labels]).last().unwrap_or_default().to_owned();
        row.splice(..labels, [label]);
    }
}

struct Stub<'a> {
    content: Content,
    /// The labels of each row that ends in `width` values.
    labels: Vec<&'a [String]>,
    /// The row above the first of them.
    header: Option<&'a [String]>,
    width: usize,
    /// The most cells in such a row.
    longest: usize,
}

impl<'a> Stub<'a> {
    fn of(rows: &'a Rows, content: Content) -> Option<Self> {
        let values_at_end = |row: &[String]| {
            let end = row
                .iter()
                .rev()
                .map(|cell| kind(cell, content))
                .take_while(|kind| *kind != Kind::Label);
            let kinds: Vec<Kind> = end.collect();
            let has_value = kinds.contains(&Kind::Value);
            kinds
                .iter()
                .rposition(|kind| has_value && *kind != Kind::Empty)
                .map_or(0, |first| first + 1)
        };
        let widths: Vec<usize> = rows.iter().map(|row| values_at_end(row)).collect();
        let width = *widths.iter().max().filter(|&&width| width > 0)?;
        let labelled = |i: &usize| {
            widths[*i] == width && filled(&rows[*i][..rows[*i].len() - width]).next().is_some()
        };
        let found: Vec<usize> = (0..rows.len()).filter(labelled).collect();
        let labels: Vec<&[String]> =
            found.iter().map(|&i| &rows[i][..rows[i].len() - width]).collect();
        let longest = labels.iter().map(|labels| labels.len()).max()? + width;
        // A header of numbers is itself among the rows found.
        let above = rows[..found[0]].iter().rfind(|row| !row.is_empty());
        let first = Some(&rows[found[0]]).filter(|_| filled(labels[0]).all(is_category));
        Some(Self { content, labels, header: first.or(above).map(Vec::as_slice), width, longest })
    }

    /// The heading of the stub's column that lies `back` cells before the values.
    fn heading(&self, back: usize) -> Option<&'a str> {
        let header = self.header?;
        Some(&header[header.len().checked_sub(self.width + back)?])
    }

    fn holds_only_labels(&self) -> bool {
        let is_wide = self.labels.iter().any(|labels| filled(labels).count() > 1);
        let depth = self.longest - self.width;
        is_wide
            && (self.labels.len() > 1
                || self.header.is_some_and(|header| header.len() == self.longest))
            && (self.content == Content::Numbers || self.is_headed())
            && (1..=depth).all(|back| self.is_column_of_labels(back))
    }

    /// In a problem, a column of words may hold parameters, unless its heading says otherwise.
    fn is_headed(&self) -> bool {
        let names_a_row =
            |heading: &str| self.labels.iter().any(|labels| filled(labels).next() == Some(heading));
        match self.heading(1) {
            Some(heading) if is_category(heading) => true,
            Some(heading) => heading.is_empty() || (has_word(heading) && !names_a_row(heading)),
            None => self.header.is_some_and(|header| filled(header).next().is_some()),
        }
    }

    fn is_column_of_labels(&self, back: usize) -> bool {
        let cell = |labels: &&'a [String]| Some(labels[labels.len().checked_sub(back)?].as_str());
        let heading = self.heading(back).unwrap_or_default();
        let cells: Vec<&str> =
            self.labels.iter().filter_map(cell).filter(|cell| *cell != heading).collect();
        let is_leftmost = self
            .labels
            .iter()
            .all(|labels| filled(&labels[..labels.len().saturating_sub(back)]).next().is_none());
        let is_named = is_category(heading) || is_index_header(heading);
        cells.iter().all(|cell| kind(cell, self.content) != Kind::Value)
            || is_named
            || (is_leftmost
                && self.header.is_some()
                && (counts(&cells) || (heading.is_empty() && are_codes(&cells))))
    }
}
