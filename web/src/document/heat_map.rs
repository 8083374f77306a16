//! A large matrix as coloured squares.

use std::collections::BTreeMap;
use std::fmt::Write;

use delaylab_report::document::HeatMap;

use crate::math::mathml;
use crate::plots::HeatScale;

pub fn html(matrix: &HeatMap) -> String {
    let scale = HeatScale::fitting(matrix.rows.iter().flatten().flatten().copied());
    // One path for each shade keeps the elements few. An entry that varies in time has none.
    let mut paths: BTreeMap<Option<i8>, String> = BTreeMap::new();
    for (i, row) in matrix.rows.iter().enumerate() {
        for (j, entry) in row.iter().enumerate().filter(|(_, entry)| **entry != Some(0.0)) {
            let path = paths.entry(entry.map(|value| scale.level(value))).or_default();
            let _ = write!(path, "M{j} {i}h1v1h-1z");
        }
    }
    let varies = if paths.contains_key(&None) { " Grey varies in time." } else { "" };
    let squares = paths.iter().map(|(level, path)| {
        let (colour, opacity) = HeatScale::shade(*level);
        format!(r#"<path d="{path}" style="fill:{}" opacity="{opacity:.2}"/>"#, colour.css())
    });
    let (rows, columns) = (matrix.rows.len(), matrix.rows.first().map_or(0, Vec::len));
    format!(
        r#"<figure class="matrix-map"><svg role="img" aria-label="A heat map of the matrix" viewBox="0 0 {columns} {rows}" preserveAspectRatio="none" style="aspect-ratio:{}">{}</svg><figcaption>{} {}{varies}</figcaption></figure>"#,
        (columns as f64 / rows as f64).clamp(0.25, 3.0),
        squares.collect::<String>(),
        mathml(&matrix.name, false),
        scale.key(),
    )
}
