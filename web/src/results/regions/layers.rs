//! A map of regions as a chart.

use delaylab::projection::Window;
use delaylab_io::report::Property;
use delaylab_report::chart::{Extent, Layer, label};

use super::look::{axis, look};
use super::surveyor::Surveyed;
use crate::plots::{Chart, Colour, Domain, Mark, Series, Shading};

pub fn chart([across, up]: &[String; 2], window: Window, surveyed: Option<&Surveyed>) -> Chart {
    let (x, y) = (axis(across, window[0]), axis(up, window[1]));
    let mut chart =
        Chart::new(&format!("Regions of {} and {}", x.name, y.name), Domain::Plane, x, y);
    let Some(Surveyed { problem, map, .. }) = surveyed else { return chart };
    chart.note = map.note(problem);
    // The tint lies under the hatchings.
    let mut layers: Vec<_> = map.layers.iter().collect();
    layers.sort_by_key(|layer| layer.property != Property::Stable);
    // With free inputs, reachability and controllability often have the same exceptions.
    let look_alike = |a: &&Layer, b: &&Layer| {
        a.extent == Extent::Everywhere
            && b.extent == a.extent
            && a.exceptions == b.exceptions
            && a.property == Property::Reachable
    };
    for same in layers.chunk_by(look_alike) {
        let labels: Vec<_> = same.iter().map(|layer| label(layer.property, problem)).collect();
        chart.series.extend(series(same[0], &labels.join(" nor ")));
    }
    let refused = Mark::Area(Shading::Crossed);
    chart.series.push(Series::new("no valid system", refused, Colour::Muted, map.refused.concat()));
    chart.series.retain(|series| !series.points.is_empty());
    chart
}

/// A hatching over the whole window would only hide the rest, so the note tells of that instead.
fn series(layer: &Layer, label: &str) -> Vec<Series> {
    let (colour, shading) = look(layer.property);
    let mut series = Vec::new();
    if layer.extent == Extent::Partly || layer.property == Property::Stable {
        series.push(Series::new(label, Mark::Area(shading), colour, layer.holds.concat()));
        let (name, mark) = (format!("{label}: undecided"), Mark::Area(Shading::Dashes));
        series.push(Series::new(&name, mark, colour, layer.undecided.concat()));
    }
    for curve in &layer.exceptions {
        let (name, mark) = match curve.holds {
            true => (format!("{label} on this line"), Mark::Curve),
            false => (format!("not {label}"), Mark::Dashed),
        };
        series.push(Series::new(&name, mark, colour, curve.points.clone()));
    }
    series
}
