//! Stability where the report lists no roots: in continuous time, and with a fractional order.

use delaylab::Budget;
use delaylab::algebra::{Matrix, Polynomial, Rational, Spectrum};
use delaylab::projection::Point;
use delaylab::stability::{characteristic, continuous_curve, fractional_curve};
use delaylab_io::{Model, Stage};

use super::source::{ChartSource, complex_plane, root_markers};
use crate::plots::{Chart, Colour, Mark, Series};
use crate::results::view::ReportView;

pub const CHARACTERISTIC: ChartSource =
    ChartSource { name: "characteristic", stage: Stage::Verdicts, build };

/// The work that a picture may take on the page's own thread: some hundredths of a second.
const PICTURE_WORK: f64 = 2e7;

fn build(view: ReportView) -> Chart {
    let model = delaylab_io::check(view.problem).ok().map(|checked| checked.model);
    model.and_then(|model| chart(&model, &Budget::new(PICTURE_WORK))).unwrap_or_else(|| Chart {
        note: "The characteristic function of this system cannot be drawn.".to_owned(),
        ..complex_plane("Characteristic curve")
    })
}

fn chart(model: &Model, budget: &Budget) -> Option<Chart> {
    let in_continuous_time = |a: &[Matrix], delay: &Rational| {
        let points = continuous_curve(a, delay, budget).ok()?;
        Some(curve(points, "imaginary axis", "right of that axis"))
    };
    match model {
        Model::Discrete(system) => {
            let a = system.matrices().a().iter().map(|a| a.constant().cloned());
            let points = fractional_curve(&a.collect::<Option<Vec<_>>>()?, system.order()?, budget);
            Some(curve(points.ok()?, "unit circle", "outside that circle"))
        }
        Model::Continuous(system) => match system.matrices().a() {
            [first, delayed @ ..] if delayed.iter().all(Matrix::is_zero) => {
                let polynomial = characteristic(std::slice::from_ref(first), budget).ok()?;
                roots("Characteristic roots", &polynomial, budget)
            }
            a => in_continuous_time(a, system.delay()),
        },
        Model::ContinuousTransfer(t) => match t.denominator().without_w() {
            Some(denominator) => roots("Zeros of the denominator", &denominator, budget),
            None => {
                let mut chart = in_continuous_time(t.observer_form()?.a(), &Rational::ONE)?;
                chart.note += " It is drawn for τ = 1.";
                Some(chart)
            }
        },
        _ => None,
    }
}

fn curve(points: Vec<Point>, boundary: &str, beyond: &str) -> Chart {
    let mut chart = complex_plane("Characteristic curve");
    chart.series = vec![
        Series::new("characteristic function", Mark::Curve, Colour::Aside, points),
        Series::new("origin", Mark::Target, Colour::Text, vec![[0.0; 2]]),
    ];
    chart.note = format!(
        "The function along the {boundary}, scaled, in floating point. The curve turns round the origin once for each zero {beyond}."
    );
    chart
}

fn roots(title: &str, polynomial: &Polynomial, budget: &Budget) -> Option<Chart> {
    let roots = Spectrum::new(polynomial, budget).ok()?.roots();
    let largest = roots.iter().map(|root| root.re.hypot(root.im)).fold(0.0, f64::max);
    let reach = if largest > 0.0 { 1.25 * largest } else { 1.0 };
    let mut chart = complex_plane(title);
    (chart.x.range, chart.y.range) = (Some([-reach, reach]), Some([-reach, reach]));
    // It goes on beyond the edges of the plot, however wide that is.
    let far = 100.0 * reach;
    let half_plane = vec![[-far, -far], [0.0, -far], [0.0, far], [-far, far]];
    chart.series.push(Series::new("left half-plane", Mark::Region, Colour::Muted, half_plane));
    chart.series.extend(root_markers(&roots.iter().map(Into::into).collect::<Vec<_>>()));
    Some(chart)
}
