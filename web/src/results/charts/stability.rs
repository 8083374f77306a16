//! The characteristic roots, and the envelope of an interval family.

use std::f64::consts::TAU;

use delaylab_io::Stage;
use delaylab_io::report::Root;

use super::{Figure, absent, in_steps, signals, timed};
use crate::plots::{Axis, Chart, Domain, Ink, Mark, Series};
use crate::results::sight::{Sight, Variable};

pub const ROOTS: Figure = Figure { name: "roots", stage: Stage::Complete, build: roots };
pub const ENVELOPE: Figure = Figure { name: "envelope", stage: Stage::Complete, build: envelope };

fn roots(sight: Sight) -> Chart {
    let model = &sight.report.model;
    let title = match (&*model.kind, &model.order) {
        ("transfer", _) => "Poles",
        ("interval", _) => "Roots of the upper corner",
        (_, Some(_)) => "Zeros on or outside the circle",
        _ => "Characteristic roots",
    };
    let mut chart =
        Chart::new(title, Domain::Complex, Axis::real("real part"), Axis::real("imaginary part"));
    let roots = sight.report.stability.as_ref().map_or(&[][..], |stability| &stability.roots);
    if roots.is_empty() {
        chart.note = absent(sight, "There are no roots to draw for this system.");
        return chart;
    }
    let circle = (0..120).map(|i| (TAU * f64::from(i) / 120.0).sin_cos().into()).collect();
    chart.series.push(Series::new("unit circle", Mark::Region, Ink::Muted, circle));
    let place = |root: &Root| [root.re, root.im];
    chart.series.push(Series::new(
        "root",
        Mark::Points,
        Ink::Aside,
        roots.iter().map(place).collect(),
    ));
    for root in roots.iter().filter(|root| root.multiplicity > 1) {
        let label = format!("root of multiplicity {}", root.multiplicity);
        let ring = Series::new(&label, Mark::Target, Ink::Aside, vec![place(root)]);
        chart.series.push(Series { legend: "repeated root".to_owned(), ..ring });
    }
    chart
}

fn envelope(sight: Sight) -> Chart {
    let mut chart = in_steps("Envelope of free responses", Variable::State);
    let Some(envelope) = sight.report.stability.as_ref().and_then(|it| it.envelope.as_ref()) else {
        chart.note = absent(sight, "An envelope needs bounds that are not negative.");
        return chart;
    };
    let past = envelope.history.get(1..).unwrap_or_default();
    let corner = |table| signals(sight, Variable::State, Mark::Samples, &timed(0.0, past, table));
    for (lower, upper) in corner(&envelope.lower).into_iter().zip(corner(&envelope.upper)) {
        let outline = lower.points.iter().chain(upper.points.iter().rev()).copied().collect();
        chart.series.insert(0, Series::new("", Mark::Region, lower.ink, outline));
        for (series, side) in [(lower, "lower"), (upper, "upper")] {
            let [label, brief] =
                [&series.label, &series.brief].map(|name| format!("{name}, {side}"));
            chart.series.push(Series { label, brief, ..series });
        }
    }
    chart.has_history = !past.is_empty();
    chart.note = "From this history, every member of the family stays inside the bands.".to_owned();
    chart
}
