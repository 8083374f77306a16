//! The border of an area on a grid, by marching squares, with each crossing found by bisection.

use std::collections::BTreeMap;

use delaylab::OutOfBudget;
use delaylab::polyline::simplified;
use delaylab::projection::Point;

use super::grid::{Grid, Sample, Test};

/// A node of the grid with a frame of one more cell around it, so its indices are one higher.
type Node = (usize, usize);
/// An edge that the border crosses: its node inside, and its node outside.
type Edge = (Node, Node);

/// Closed loops around the samples of one kind, with the inside on their left.
pub(super) fn outline(
    grid: &Grid,
    mixed_cells: &[(usize, usize)],
    kind: Sample,
    bisections: i32,
    test: Test,
) -> Result<Vec<Vec<Point>>, OutOfBudget> {
    let mut links = links(grid, mixed_cells, kind);
    let tolerance = 1.5 * 0.5_f64.powi(bisections + 1) / grid.cells as f64;
    let mut loops = Vec::new();
    while let Some((&first, _)) = links.first_key_value() {
        let (mut edge, mut points) = (first, Vec::new());
        while let Some(next) = links.remove(&edge) {
            points.push(crossing(grid, edge, kind, bisections, test)?);
            edge = next;
        }
        loops.push(closed(points, tolerance));
    }
    Ok(loops)
}

fn unframed(grid: &Grid, (i, j): Node) -> Option<(usize, usize)> {
    let is_within = |index| (1..=grid.cells + 1).contains(&index);
    (is_within(i) && is_within(j)).then(|| (i - 1, j - 1))
}

/// For each edge that the border crosses, the one that it crosses next.
fn links(grid: &Grid, mixed_cells: &[(usize, usize)], kind: Sample) -> BTreeMap<Edge, Edge> {
    let last = grid.cells + 1;
    let frame = (0..=last).flat_map(|k| [(k, 0), (k, last), (0, k), (last, k)]);
    let mut links = BTreeMap::new();
    for (i, j) in mixed_cells.iter().map(|&(i, j)| (i + 1, j + 1)).chain(frame) {
        let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
        let inside = corners.map(|node| unframed(grid, node).is_some_and(|at| grid.at(at) == kind));
        for exit in (0..4).filter(|&k| inside[k] && !inside[(k + 1) % 4]) {
            let before = (1..4).map(|back| (exit + 4 - back) % 4).find(|&k| !inside[k]);
            let entry = before.expect("the corner after the exit is outside");
            let from = (corners[exit], corners[(exit + 1) % 4]);
            links.insert(from, (corners[(entry + 1) % 4], corners[entry]));
        }
    }
    links
}

fn crossing(
    grid: &Grid,
    (inner, outer): Edge,
    kind: Sample,
    bisections: i32,
    test: Test,
) -> Result<Point, OutOfBudget> {
    let mut inner = grid.position((inner.0 - 1, inner.1 - 1));
    let Some(mut outer) = unframed(grid, outer).map(|node| grid.position(node)) else {
        return Ok(inner);
    };
    let between = |a: Point, b: Point| [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
    for _ in 0..bisections {
        let middle = between(inner, outer);
        *(if test(middle)? == kind { &mut inner } else { &mut outer }) = middle;
    }
    Ok(between(inner, outer))
}

/// A loop without needless points. It starts from a corner of its hull, and passes through that only at its ends.
fn closed(mut points: Vec<Point>, tolerance: f64) -> Vec<Point> {
    let height = |k: &usize| points[*k][0] + points[*k][1] * 0.618;
    let lowest = (0..points.len()).min_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(0);
    points.rotate_left(lowest);
    points.dedup();
    let first = points[0];
    points.pop_if(|last| *last == first);
    points.push(first);
    simplified(&points, tolerance)
}
