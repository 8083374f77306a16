//! The rightmost roots of a continuous system, against the imaginary axis.

use delaylab_io::report::{Kind, Root};

use super::source::{absent, root_markers};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::ReportView;

/// With delays the view holds so many roots beyond one for each state,
const FURTHER_ROOTS: usize = 5;
/// unless they are this many times as far from 0 as those.
const FARTHEST: f64 = 20.0;

pub(super) fn chart(view: ReportView) -> Chart {
    let (model, stability) = (&view.report.model, view.report.stability.as_ref());
    let roots = stability.map_or(&[][..], |found| &found.rightmost_roots);
    let has_chains = stability.is_some_and(|found| found.stable_delays.is_some())
        && roots.len() > model.states.max(FURTHER_ROOTS);
    let title = match (model.kind() == Kind::ContinuousTransfer, has_chains) {
        (true, true) => "Rightmost poles",
        (true, false) => "Poles",
        (false, true) => "Rightmost roots",
        (false, false) => "Characteristic roots",
    };
    let mut chart =
        Chart::new(title, Domain::Plane, Axis::real("real part"), Axis::real("imaginary part"));
    let shown =
        if has_chains { leading(roots, model.states.max(2)) } else { roots.iter().collect() };
    let [across, up] = window(&shown);
    (chart.x.range, chart.y.range) = (Some(across), Some(up));
    let half_plane = vec![[across[0], up[0]], [0.0, up[0]], [0.0, up[1]], [across[0], up[1]]];
    chart.series.push(Series::new("left half-plane", Mark::Region, Colour::Muted, half_plane));
    chart.series.extend(root_markers(roots));
    if roots.is_empty() {
        chart.note = absent(view, "No roots are listed for this system.");
    } else if has_chains {
        chart.note =
            "In floating point. With a delay, further roots follow without end.".to_owned();
    }
    chart
}

fn leading(roots: &[Root], count: usize) -> Vec<&Root> {
    let modulus = |root: &Root| root.re.hypot(root.im);
    let reach = FARTHEST * roots.iter().take(count).map(modulus).fold(0.0, f64::max);
    roots.iter().take(count + FURTHER_ROOTS).filter(|root| modulus(root) <= reach).collect()
}

/// Its edges are powers of two, so that they seldom move while the roots do.
fn window(roots: &[&Root]) -> [[f64; 2]; 2] {
    let largest = |part: fn(&Root) -> f64| roots.iter().map(|root| part(root)).fold(0.0, f64::max);
    let (left, right, up) = (largest(|it| -it.re), largest(|it| it.re), largest(|it| it.im));
    let size = Some(left.max(right).max(up)).filter(|size| size.is_normal()).unwrap_or(1.0);
    let beyond = |value: f64| (1.1 * value).log2().ceil().exp2();
    let across = beyond(left.max(right).max(size / 50.0));
    let right = if right > across / 4.4 { across } else { across / 4.0 };
    let up = beyond(if up > 0.0 { up } else { size / 2.0 });
    [[-across, right], [-up, up]]
}
