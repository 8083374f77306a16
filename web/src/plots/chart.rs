//! The description of a chart, from which its picture, legend, readout and table all come.

use delaylab::projection::Point;
use delaylab_io::report::Number;

/// Larger values are left out, so that differences and margins stay finite.
const LARGEST: f64 = 1e300;
/// More variables than this make a heat map.
const MOST_LINES: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Chart {
    pub title: String,
    /// What a reader must know to read the chart rightly, or why it is empty.
    pub note: String,
    pub domain: Domain,
    pub x: Axis,
    pub y: Axis,
    /// Drawn in this order.
    pub series: Vec<Series>,
    /// The x of the first instant.
    pub start: f64,
    /// Whether there are values before the start, which are then shaded.
    pub has_history: bool,
    pub is_heat_map: bool,
}

/// What the horizontal axis measures.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Domain {
    /// The time, the number of steps or the frequency, which the shared cursor follows.
    #[default]
    Time,
    /// One coordinate of a plane.
    Plane,
    /// The real part, on the same scale as the imaginary part.
    Complex,
}

impl Domain {
    pub fn is_planar(self) -> bool {
        matches!(self, Self::Plane | Self::Complex)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Axis {
    /// An axis without a name has no ticks.
    pub name: String,
    /// Ticks at whole numbers only.
    pub whole: bool,
    pub logarithmic: bool,
    /// Ticks at multiples of 45, where the range is wide enough.
    pub degrees: bool,
    /// Taken from the data when left out.
    pub range: Option<[f64; 2]>,
}

impl Axis {
    pub fn real(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn whole(name: &str) -> Self {
        Self { whole: true, ..Self::real(name) }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    /// Its name in the table.
    pub label: String,
    /// Its name in the readout, which must not cover the plot.
    pub brief: String,
    /// Its name in the legend. Series with the same one share an entry, and an empty one has none.
    pub legend: String,
    pub mark: Mark,
    pub colour: Colour,
    /// Drawn faintly, for comparison.
    pub faint: bool,
    pub points: Vec<Point>,
    /// The report's number behind each y. Empty where the floats are all that is known.
    pub numbers: Vec<Number>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// Markers, joined by a thin line.
    Samples,
    /// Markers on stems from zero.
    Stems,
    /// Markers alone.
    Points,
    /// A line without markers.
    Curve,
    /// A ring around each point.
    Target,
    /// A dashed line that is no data: a bound, the full rank.
    Guide,
    /// A filled polygon.
    Region,
    /// Closed loops, each ending on its first point, with the inside on their left. The table lists its border.
    Area(Shading),
    /// The same, for a shape whose corners are no data.
    Band(Shading),
    /// A dashed line of values that are exceptions.
    Dashed,
    /// Hollow markers, for values that are left out.
    Hollow,
}

/// What tells an area from others besides its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    Tint,
    Rising,
    Falling,
    Upright,
    Dashes,
    Crossed,
}

impl Mark {
    /// Whether the points are values, which the readout and the table list.
    pub fn is_data(self) -> bool {
        !matches!(self, Self::Guide | Self::Region | Self::Band(_))
    }
}

/// The colour, and with it the marker's shape.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    Variable(usize),
    Text,
    /// The accent, for a second quantity that is no variable.
    Aside,
    Muted,
}

impl Series {
    pub fn new(label: &str, mark: Mark, colour: Colour, points: Vec<Point>) -> Self {
        let [label, brief, legend] = [label; 3].map(str::to_owned);
        Self { label, brief, legend, mark, colour, faint: false, points, numbers: Vec::new() }
    }

    /// A horizontal dashed line across the whole chart.
    pub fn level(label: &str, y: f64) -> Self {
        Self::new(label, Mark::Guide, Colour::Muted, vec![[0.0, y]])
    }

    /// The same as something to compare with, under this name.
    pub fn faded(self, name: &str) -> Self {
        Self {
            label: format!("{}, {name}", self.label),
            legend: name.to_owned(),
            faint: true,
            ..self
        }
    }

    pub fn is_level(&self) -> bool {
        self.mark == Mark::Guide && self.points.len() == 1
    }

    pub fn push(&mut self, x: f64, number: &Number) {
        self.points.push([x, number.to_f64()]);
        self.numbers.push(number.clone());
    }

    /// The y of a point, exact if it is known so.
    pub fn number(&self, index: usize) -> Number {
        self.numbers.get(index).cloned().unwrap_or(Number::Approximate(self.points[index][1]))
    }

    /// The y at `x`, in a series whose x ascend. At a jump it is the value just after.
    pub fn number_at(&self, x: f64) -> Option<Number> {
        let index = self.points.partition_point(|point| point[0] <= x).checked_sub(1)?;
        (self.points[index][0] == x).then(|| self.number(index))
    }
}

pub fn is_drawable(point: &Point) -> bool {
    point.iter().all(|value| value.abs() <= LARGEST)
}

impl Chart {
    pub fn new(title: &str, domain: Domain, x: Axis, y: Axis) -> Self {
        Self { title: title.to_owned(), domain, x, y, ..Self::default() }
    }

    pub fn data(&self) -> impl Iterator<Item = &Series> {
        self.series.iter().filter(|series| series.mark.is_data())
    }

    /// Every x that has a value, in order.
    pub fn abscissas(&self) -> Vec<f64> {
        let mut all = Vec::new();
        let mut last: &[Point] = &[];
        for series in self.data() {
            if !series.points.iter().map(|p| p[0]).eq(last.iter().map(|p| p[0])) {
                all.extend(series.points.iter().map(|point| point[0]));
                last = &series.points;
            }
        }
        all.sort_unstable_by(f64::total_cmp);
        all.dedup();
        all
    }

    /// One series for each entry of the legend, with those for comparison last.
    pub fn legend(&self) -> Vec<&Series> {
        let mut entries: Vec<&Series> = Vec::new();
        if self.is_heat_map {
            return entries;
        }
        for faint in [false, true] {
            for series in self.series.iter().filter(|s| s.faint == faint && !s.legend.is_empty()) {
                if entries.iter().all(|entry| entry.legend != series.legend) {
                    entries.push(series);
                }
            }
        }
        entries
    }

    /// Turns a chart of more variables than can be told apart into a heat map, with a row for each.
    pub fn heat_if_crowded(&mut self) {
        let rows = self.heat_rows().len();
        if rows > MOST_LINES && self.domain == Domain::Time {
            self.is_heat_map = true;
            let name = format!("{} number", self.y.name.split(' ').next().unwrap_or_default());
            self.y = Axis { range: Some([0.5, rows as f64 + 0.5]), ..Axis::whole(&name) };
        }
    }

    /// The last series of each variable.
    pub fn heat_rows(&self) -> Vec<&Series> {
        let signals: Vec<_> =
            self.data().filter(|series| !series.faint && series.mark != Mark::Target).collect();
        let variables = signals.chunk_by(|a, b| a.colour == b.colour);
        variables.filter_map(|series| series.last().copied()).collect()
    }

    /// Puts the data of an earlier chart faintly behind this one's.
    pub fn compare_with(&mut self, pinned: Self) {
        let kept = pinned.series.into_iter().filter(|series| !series.faint && !series.is_level());
        let faded = kept.map(|series| series.faded("pinned"));
        self.series.splice(0..0, faded.collect::<Vec<_>>());
    }
}
