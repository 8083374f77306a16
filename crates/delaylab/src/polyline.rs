//! Lines through many points, for drawing.

use crate::projection::Point;

/// Leaves out the points that lie within `tolerance` of the line through the others (Douglas and Peucker).
pub fn simplified(run: &[Point], tolerance: f64) -> Vec<Point> {
    let Some(&first) = run.first() else { return Vec::new() };
    let (mut kept, mut from, mut ends) = (vec![first], 0, vec![run.len() - 1]);
    while let Some(&to) = ends.last().filter(|&&to| to > from) {
        let misses = (from + 1..to).map(|at| (at, squared_distance(run[at], run[from], run[to])));
        match misses.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((at, miss)) if miss > tolerance * tolerance => ends.push(at),
            Some(_) | None => {
                kept.push(run[to]);
                from = to;
                ends.pop();
            }
        }
    }
    kept
}

/// From a point to the segment between two others.
fn squared_distance([x, y]: Point, from: Point, to: Point) -> f64 {
    let ([x, y], [u, v]) = ([x - from[0], y - from[1]], [to[0] - from[0], to[1] - from[1]]);
    let along = ((x * u + y * v) / (u * u + v * v).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (x - along * u).powi(2) + (y - along * v).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn straight_stretches_go_and_corners_stay() {
        let run = [[0.0, 0.0], [1.0, 0.01], [2.0, 0.0], [2.0, 5.0], [2.0, 3.0], [0.0, 0.0]];
        assert_eq!(simplified(&run, 0.1), [run[0], run[2], run[3], run[4], run[5]]);
    }

    #[test]
    fn a_curve_keeps_its_shape_with_fewer_points() {
        let point = |i: u32| [f64::from(i), 50.0 * (f64::from(i) / 40.0).sin()];
        let run: Vec<Point> = (0..400).map(point).collect();
        let kept = simplified(&run, 0.1);
        let is_near =
            |at: Point| kept.windows(2).any(|it| squared_distance(at, it[0], it[1]).sqrt() <= 0.1);
        assert!(kept.len() < 100 && run.into_iter().all(is_near));
    }
}
