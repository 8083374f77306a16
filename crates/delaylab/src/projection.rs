//! The reachable set as seen in two coordinates, in floating point and for pictures only.
//!
//! With `end = S + R_N u`, the set is S plus the sum of a segment, a ray or a line along each column of R_N, as its
//! input has two bounds, one or none. That is a zonotope plus a cone. The inputs of energy at most 1 reach the
//! ellipse S + {W^½ v : |v| ≤ 1}.

use std::f64::consts::{PI, TAU};

/// A point of the plane, or a direction in it.
pub type Point = [f64; 2];

/// A rectangle, as the lowest and highest value of each coordinate.
pub type Window = [[f64; 2]; 2];

/// The rounding that is forgiven, in radians and in window widths. It keeps a flat set from vanishing.
const SLACK: f64 = 1e-9;

/// Segments of a zonotope within π/1024 of each other are added up, which no screen can show.
const DIRECTIONS: usize = 1024;

/// Two rows of the map `end = S + R_N u`.
#[derive(Debug, Clone, PartialEq)]
pub struct Projection {
    free_end: Point,
    columns: Vec<Point>,
}

impl Projection {
    /// The columns are in the order of R_N, zero ones included. `None` when a value is too large to draw.
    pub fn new(free_end: Point, columns: Vec<Point>) -> Option<Self> {
        let drawable = columns.iter().chain([&free_end]).flatten().all(|value| value.abs() < 1e150);
        drawable.then_some(Self { free_end, columns })
    }

    /// The smallest window around all that inputs from `min` to `max` reach.
    pub fn extent(&self, min: f64, max: f64) -> Window {
        self.extent_within(&[[min, max]])
    }

    /// Like [`Projection::extent`], with [min, max] for each input.
    pub fn extent_within(&self, bounds: &[[f64; 2]]) -> Window {
        [0, 1].map(|axis| {
            let columns = self.with_bounds(bounds);
            columns.fold([self.free_end[axis]; 2], |[low, high], (column, [min, max])| {
                let (a, b) = (min * column[axis], max * column[axis]);
                [low + a.min(b), high + a.max(b)]
            })
        })
    }

    /// Each column that is not zero, with the bounds of its input.
    fn with_bounds<B: Copy>(&self, bounds: &[B]) -> impl Iterator<Item = (Point, B)> {
        let pairs = self.columns.iter().copied().zip(bounds.iter().copied().cycle());
        pairs.filter(|(column, _)| *column != [0.0, 0.0])
    }

    /// The corners, anticlockwise, of the part of `window` that inputs within the bounds reach.
    /// A point, a segment or a line comes as a polygon without width.
    pub fn reachable(&self, min: Option<f64>, max: Option<f64>, window: Window) -> Vec<Point> {
        self.reachable_within(&[[min, max]], window)
    }

    /// Like [`Projection::reachable`], with [min, max] for each input.
    pub fn reachable_within(&self, bounds: &[[Option<f64>; 2]], window: Window) -> Vec<Point> {
        // In units of the window an angle means what it seems to, however the axes are scaled.
        let size = window.map(|[low, high]| high - low);
        let mut centre = [0, 1].map(|axis| (self.free_end[axis] - window[axis][0]) / size[axis]);
        let (mut segments, mut rays) = (Vec::new(), Vec::new());
        for (column, bounds) in self.with_bounds(bounds) {
            let column = [column[0] / size[0], column[1] / size[1]];
            let middle = match bounds {
                [Some(min), Some(max)] => {
                    segments.push(times((max - min) / 2.0, column));
                    min.midpoint(max)
                }
                [min, max] => {
                    rays.extend(max.is_none().then_some(column));
                    rays.extend(min.is_none().then_some(times(-1.0, column)));
                    min.or(max).unwrap_or(0.0)
                }
            };
            centre = [0, 1].map(|axis| centre[axis] + middle * column[axis]);
        }
        let mut corners = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        for (normal, distance) in sides(&merged(segments), &rays) {
            corners = clip(&corners, normal, dot(normal, centre) + distance + SLACK);
        }
        let in_window = |p: &Point| [0, 1].map(|axis| window[axis][0] + p[axis] * size[axis]);
        corners.iter().map(in_window).collect()
    }

    /// A closed path around what the inputs of energy 1 reach, from those two rows and columns of W.
    pub fn ellipse(&self, gramian: [Point; 2]) -> Vec<Point> {
        const SEGMENTS: u32 = 180;
        // W = L Lᵀ, and the ellipse is the image of the unit circle under L.
        let across = gramian[0][0].max(0.0).sqrt();
        let shear = if across > 0.0 { gramian[0][1] / across } else { 0.0 };
        let up = (gramian[1][1] - shear * shear).max(0.0).sqrt();
        let point = |i| {
            let (sin, cos) = libm::sincos(TAU * f64::from(i) / f64::from(SEGMENTS));
            [self.free_end[0] + across * cos, self.free_end[1] + shear * cos + up * sin]
        };
        (0..=SEGMENTS).map(point).collect()
    }
}

/// The half-plane `normal · p ≤ distance`, with a normal of length 1.
type Side = (Point, f64);

const AXES: [Point; 4] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];

/// The sides of the sum of the segments from −g to g and of the cone of `rays`. Each is a side of the cone, or is
/// parallel to a segment and has no ray pointing out of it.
fn sides(segments: &[Point], rays: &[Point]) -> Vec<Side> {
    let across = segments.iter().map(|&[x, y]| times(1.0 / libm::hypot(x, y), [-y, x]));
    let holds_rays = |normal: &Point| {
        rays.iter().all(|&ray| dot(*normal, ray) <= SLACK * libm::hypot(ray[0], ray[1]))
    };
    let normals = across.flat_map(|normal| [normal, times(-1.0, normal)]).filter(holds_rays);
    let reach = |normal| segments.iter().map(|&segment| dot(normal, segment).abs()).sum();
    normals.chain(cone_normals(rays)).map(|normal| (normal, reach(normal))).collect()
}

/// The outward normals of the cone of `rays`. It has some wherever neighbouring rays are half a turn apart or more.
fn cone_normals(rays: &[Point]) -> Vec<Point> {
    let mut angles: Vec<f64> = rays.iter().map(|ray| libm::atan2(ray[1], ray[0])).collect();
    angles.sort_unstable_by(f64::total_cmp);
    let Some(&first) = angles.first() else { return AXES.to_vec() };
    angles.push(first + TAU);
    let gaps = angles.windows(2).filter(|pair| pair[1] - pair[0] >= PI - SLACK);
    // The third side, facing the middle of the gap, is what ends a single ray at the apex.
    gaps.flat_map(|gap| [gap[0] + PI / 2.0, gap[1] - PI / 2.0, gap[0].midpoint(gap[1])])
        .map(|angle| [libm::cos(angle), libm::sin(angle)])
        .collect()
}

/// The segments from −g to g, with those of nearly the same direction added up.
fn merged(segments: Vec<Point>) -> Vec<Point> {
    let mut sums = vec![[0.0; 2]; DIRECTIONS];
    for segment in segments {
        let upward =
            if segment[1] < 0.0 || (segment[1] == 0.0 && segment[0] < 0.0) { -1.0 } else { 1.0 };
        let [x, y] = times(upward, segment);
        let sum = &mut sums
            [((libm::atan2(y.abs(), x) / PI * DIRECTIONS as f64) as usize).min(DIRECTIONS - 1)];
        *sum = [sum[0] + x, sum[1] + y];
    }
    sums.retain(|sum| *sum != [0.0, 0.0]);
    sums
}

/// The part of a convex polygon with `normal · p ≤ limit`.
fn clip(corners: &[Point], normal: Point, limit: f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (a, b) = (dot(normal, from) - limit, dot(normal, to) - limit);
        if a <= 0.0 {
            kept.push(from);
        }
        if (a <= 0.0) != (b <= 0.0) {
            kept.push([0, 1].map(|axis| from[axis] + a / (a - b) * (to[axis] - from[axis])));
        }
    }
    kept
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn times(factor: f64, point: Point) -> Point {
    point.map(|value| factor * value)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WINDOW: Window = [[-10.0, 10.0], [-10.0, 10.0]];

    fn from_rest(columns: &[Point]) -> Projection {
        Projection::new([0.0, 0.0], columns.to_vec()).unwrap()
    }

    fn area(corners: &[Point]) -> f64 {
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        edges.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
    }

    #[track_caller]
    fn assert_shape(corners: &[Point], expected_area: f64, expected_box: Window) {
        assert!((area(corners) - expected_area).abs() < 1e-5, "area {}", area(corners));
        for (axis, [low, high]) in expected_box.into_iter().enumerate() {
            let values = || corners.iter().map(|corner| corner[axis]);
            assert!((values().fold(f64::MAX, f64::min) - low).abs() < 1e-5, "{corners:?}");
            assert!((values().fold(f64::MIN, f64::max) - high).abs() < 1e-5, "{corners:?}");
        }
    }

    #[test]
    fn nonnegative_inputs_reach_the_cone_of_the_outermost_columns() {
        let wedge = from_rest(&[[1.0, 0.0], [2.0, 1.0], [3.0, 3.0]]);
        assert_shape(&wedge.reachable(Some(0.0), None, WINDOW), 50.0, [[0.0, 10.0]; 2]);
        assert_shape(&wedge.reachable(None, Some(0.0), WINDOW), 50.0, [[-10.0, 0.0]; 2]);
        assert_shape(&wedge.reachable(None, None, WINDOW), 400.0, WINDOW);
    }

    #[test]
    fn a_cone_may_be_a_point_a_ray_a_line_a_half_plane_or_everything() {
        let cone = |columns: &[Point]| from_rest(columns).reachable(Some(0.0), None, WINDOW);
        assert_shape(&cone(&[[0.0, 0.0]]), 0.0, [[0.0, 0.0]; 2]);
        assert_shape(&cone(&[[1.0, 2.0], [2.0, 4.0]]), 0.0, [[0.0, 5.0], [0.0, 10.0]]);
        assert_shape(&cone(&[[1.0, 2.0], [-2.0, -4.0]]), 0.0, [[-5.0, 5.0], [-10.0, 10.0]]);
        let upper = [[-10.0, 10.0], [0.0, 10.0]];
        assert_shape(&cone(&[[1.0, 0.0], [-1.0, 0.0], [3.0, 1.0]]), 200.0, upper);
        assert_shape(&cone(&[[1.0, 0.0], [-1.0, 1.0], [-1.0, -1.0]]), 400.0, WINDOW);
    }

    #[test]
    fn the_history_and_a_lower_bound_move_the_apex() {
        let moved = Projection::new([1.0, 2.0], vec![[1.0, 0.0], [0.0, 2.0]]).unwrap();
        assert_shape(&moved.reachable(Some(1.0), None, WINDOW), 48.0, [[2.0, 10.0], [4.0, 10.0]]);
    }

    #[test]
    fn a_zonotope_has_the_area_of_all_its_parallelograms() {
        let columns = [[1.0_f64, 0.0], [-1.0, 1.0], [0.5, -2.0], [-1.0, 0.0], [0.25, 0.75]];
        let pairs = columns.iter().flat_map(|a| columns.iter().map(move |b| (a, b)));
        let parallelograms: f64 = pairs.map(|(a, b)| (a[0] * b[1] - a[1] * b[0]).abs() / 2.0).sum();
        let set = from_rest(&columns);
        let corners = set.reachable(Some(-0.5), Some(1.5), WINDOW);
        assert_shape(&corners, 4.0 * parallelograms, set.extent(-0.5, 1.5));
    }

    #[test]
    fn each_input_keeps_its_own_bounds_past_a_zero_column() {
        let set = from_rest(&[[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [0.0, 1.0]]);
        let capped = [Some(0.0), Some(2.0)];
        let boxed = set.reachable_within(&[[Some(0.0), Some(1.0)], capped], WINDOW);
        assert_shape(&boxed, 4.0, set.extent_within(&[[0.0, 1.0], [0.0, 2.0]]));
        let strip = set.reachable_within(&[capped, [Some(0.0), None]], WINDOW);
        assert_shape(&strip, 18.0, [[0.0, 2.0], [0.0, 10.0]]);
        let band = set.reachable_within(&[capped, [None, None]], WINDOW);
        assert_shape(&band, 40.0, [[0.0, 2.0], [-10.0, 10.0]]);
    }

    #[test]
    fn a_flat_zonotope_ends() {
        let corners = from_rest(&[[1.0, 1.0], [2.0, 2.0]]).reachable(Some(0.0), Some(1.0), WINDOW);
        assert_shape(&corners, 0.0, [[0.0, 3.0]; 2]);
    }

    #[test]
    fn the_scale_of_an_axis_does_not_flatten_a_cone() {
        let window = [[0.0, 1.0], [0.0, 1e-30]];
        let corners = from_rest(&[[1.0, 0.0], [1.0, 1e-30]]).reachable(Some(0.0), None, window);
        assert!((area(&corners) / 1e-30 - 0.5).abs() < 1e-6);
    }

    #[test]
    fn the_ellipse_is_where_the_energy_is_one() {
        let set = Projection::new([1.0, -1.0], Vec::new()).unwrap();
        for [x, y] in set.ellipse([[2.0, 1.0], [1.0, 3.0]]) {
            let (x, y) = (x - 1.0, y + 1.0);
            assert!(((3.0 * x * x - 2.0 * x * y + 2.0 * y * y) / 5.0 - 1.0).abs() < 1e-12);
        }
        assert_shape(&set.ellipse([[0.0, 0.0], [0.0, 4.0]]), 0.0, [[1.0, 1.0], [-3.0, 1.0]]);
    }

    #[test]
    fn overflow_is_refused() {
        assert_eq!(Projection::new([0.0, 0.0], vec![[f64::INFINITY, 1.0]]), None);
    }
}
