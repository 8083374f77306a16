//! What there is to see of the reachable set in two coordinates, and the window that shows it well.

use delaylab::projection::{Point, Projection, Window};
use delaylab_io::report::Number;
use delaylab_report::document::{count, numerals};

use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series, nearest, span};
use crate::results::charts::absent;
use crate::results::view::{ReportView, Variable};

#[derive(PartialEq)]
pub struct Scene {
    projection: Projection,
    /// The lower and the upper bound of each input.
    bounds: Vec<[Option<f64>; 2]>,
    ellipse: Vec<Point>,
    /// Where the history alone leads.
    free_end: Point,
    path: Vec<Point>,
    /// In continuous time, the instant of each point of the path.
    times: Vec<f64>,
    pub target: Option<Point>,
    /// Whether there is only one coordinate.
    linear: bool,
}

/// Two entries of a vector. One that it does not have is zero, so that a line is drawn in the plane.
fn entries(vector: &[Number], axes: [usize; 2]) -> Point {
    axes.map(|axis| vector.get(axis).map_or(0.0, Number::to_f64))
}

impl Scene {
    /// `None` when the report has no R_N, or one too large to draw.
    pub fn new(view: ReportView, axes: [usize; 2]) -> Option<Self> {
        let reach = view.reach(view.steered())?;
        let entry = |row: usize, column| {
            reach.matrix.get(row).and_then(|row| row.get(column)).map_or(0.0, Number::to_f64)
        };
        let columns =
            (0..reach.matrix.first()?.len()).map(|column| axes.map(|row| entry(row, column)));
        let free_end = entries(&reach.free_end, axes);
        let projection = Projection::new(free_end, columns.collect())?;
        let gramian =
            axes.map(|row| reach.gramian.get(row).map_or([0.0; 2], |row| entries(row, axes)));
        let motion = view.report.motion();
        let path = motion
            .as_ref()
            .map(|it| if view.steered() == Variable::State { it.states } else { it.outputs });
        Some(Self {
            ellipse: if reach.gramian.is_empty() {
                Vec::new()
            } else {
                projection.ellipse(gramian)
            },
            projection,
            bounds: view.bounds(),
            free_end,
            path: path.into_iter().flatten().map(|row| entries(row, axes)).collect(),
            times: motion.map(|it| it.times.to_vec()).unwrap_or_default(),
            target: view.steering().map(|steering| entries(&steering.target, axes)),
            linear: reach.dimension == 1,
        })
    }

    /// Where the path is, so long after its start.
    pub fn position_at(&self, time: f64) -> Option<Point> {
        let index = nearest(&self.times, time).or(usize::try_from(time as i64).ok());
        self.path.get(index.filter(|_| time >= 0.0)?).copied()
    }

    /// The origin, the target and the path, which must be in view.
    fn essentials(&self) -> Window {
        around(self.path.iter().chain(&self.target).chain([&self.free_end]), [[0.0; 2]; 2])
    }

    /// The essentials with room to spare, and the ellipse and a bounded set unless they would dwarf those.
    pub fn fitting_window(&self) -> Window {
        let essentials = self.essentials();
        let mut all = around(self.ellipse.iter(), essentials);
        let both = self.bounds.iter().map(|&[min, max]| Some([min?, max?]));
        if let Some(bounds) = both.collect::<Option<Vec<_>>>() {
            let [x, y] = self.projection.extent_within(&bounds);
            all = around([[x[0], y[0]], [x[1], y[1]]].iter(), all);
        }
        [0, 1].map(|axis| {
            let ([low, high], size) = (essentials[axis], span(essentials[axis]));
            let [low, high] = match size > 1e-280 {
                true => [all[axis][0].max(low - 2.0 * size), all[axis][1].min(high + 2.0 * size)],
                false if span(all[axis]) > 1e-280 => all[axis],
                false => [-1.0, 1.0],
            };
            [low - 0.12 * (high - low), high + 0.25 * (high - low)]
        })
    }

    /// Whether a window still shows the essentials, and not as a speck. Keeping it lets the set be seen to grow.
    pub fn suits(&self, window: Window) -> bool {
        let (essentials, fitting) = (self.essentials(), self.fitting_window());
        (0..2).all(|axis| {
            let ([low, high], [left, right]) = (essentials[axis], window[axis]);
            left <= low && high <= right && span(window[axis]) < 3.0 * span(fitting[axis])
        })
    }

    fn series(self, window: Window) -> Vec<Series> {
        const CONE: [Option<f64>; 2] = [Some(0.0), None];
        let all_are = |pair| self.bounds.iter().all(|bounds| *bounds == pair);
        let region = |label: &str, colour, bounds: &[_]| {
            let mut corners = self.projection.reachable_within(bounds, window);
            if self.linear
                && let Some(&first) = corners.first()
            {
                // A stretch of the line is given some width, to be seen.
                let [[left, right], _] = around(corners.iter(), first.map(|value| [value; 2]));
                corners = vec![[left, -0.1], [right, -0.1], [right, 0.1], [left, 0.1]];
            }
            Series::new(label, Mark::Region, colour, corners)
        };
        let mut series = Vec::new();
        let is_nonnegative = self.bounds.iter().all(|[min, _]| min.is_some_and(|min| min >= 0.0));
        if is_nonnegative && !all_are(CONE) {
            series.push(region("cone of inputs ≥ 0", Colour::Muted, &[CONE]));
        }
        let allowed = if all_are([None, None]) {
            "free inputs"
        } else if all_are(CONE) {
            "cone of inputs ≥ 0"
        } else {
            "inputs within the bounds"
        };
        series.push(region(allowed, Colour::Aside, &self.bounds));
        if !self.ellipse.is_empty() {
            series.push(Series::new(
                "energy 1, free inputs",
                Mark::Guide,
                Colour::Text,
                self.ellipse,
            ));
        }
        let mark = if self.times.is_empty() { Mark::Samples } else { Mark::Curve };
        series.push(Series::new("trajectory", mark, Colour::Text, self.path));
        series.extend(
            self.target.map(|target| {
                Series::new("target", Mark::Target, Colour::Variable(1), vec![target])
            }),
        );
        series
    }
}

fn around<'a>(points: impl Iterator<Item = &'a Point>, window: Window) -> Window {
    let drawable = points.filter(|point| point.iter().all(|value| value.abs() < 1e290));
    drawable.fold(window, |window, point| {
        [0, 1].map(|i| [window[i][0].min(point[i]), window[i][1].max(point[i])])
    })
}

pub fn chart(view: ReportView, axes: [usize; 2], window: Window) -> Chart {
    let variable = view.steered();
    let dimension = view.count(variable);
    let [x, y] = [0, 1].map(|axis| Axis {
        range: Some(window[axis]),
        ..Axis::real(&if axes[axis] < dimension {
            view.label(variable, axes[axis])
        } else {
            String::new()
        })
    });
    let model = &view.report.model;
    let title = match &model.time {
        Some(time) => format!("Points reachable at t = {}", numerals::show_within(time, 7, 4)),
        None => format!("Points reachable in {}", count(model.steps.unwrap_or(0), "step")),
    };
    let mut chart = Chart::new(&title, Domain::Plane, x, y);
    let listed = view.reach(variable).is_some_and(|reach| !reach.matrix.is_empty());
    match Scene::new(view, axes) {
        Some(scene) => chart.series = scene.series(window),
        None if listed => {
            chart.note = "The set is too large to draw. Try a shorter horizon.".to_owned()
        }
        None => {
            chart.note =
                absent(view, "The picture needs the reachability matrix, which is not listed.")
        }
    }
    if dimension > 2 && !chart.series.is_empty() {
        chart.note = format!(
            "A projection from {dimension} dimensions: a target inside may still be out of reach."
        );
    } else if model.continuous
        && !chart.series.is_empty()
        && view.bounds().iter().any(|it| *it != [None; 2])
    {
        chart.note = "Drawn for inputs that are held for short stretches, so the true set is slightly larger.".to_owned();
    }
    chart
}
