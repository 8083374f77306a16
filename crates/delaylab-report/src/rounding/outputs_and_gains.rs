//! The verdicts on observability and feedback that an identity among the true entries could turn.

use delaylab::algebra::Matrix;
use delaylab::observability::{Observation, Outcome};
use delaylab::sensitivity::matrix_has_rank;

use crate::effort::share;
use crate::observability::compute::{matrix, observe};
use crate::question::Analysis;
use crate::report::{Feedback, Gains, Number, Verdict};

/// A gain or a weight is no rounding error if a probe's is within this share of it.
const AGREEMENT: f64 = 1e-3;
/// A gain below this share of the largest is zero in truth, or does not matter.
const NEGLIGIBLE: f64 = 1e-20;

type Part = fn(&Feedback) -> Option<&Gains>;

/// JSON pointers to what must be withdrawn from the report.
pub(super) fn doubts(main: &Analysis, probes: &[Analysis]) -> Vec<String> {
    let Some(probe) = probes.first() else { return Vec::new() };
    let mut doubts = observability(main, probe).unwrap_or_default();
    let parts: [(&str, Part); 3] = [
        ("free", |it| Some(&it.free)),
        ("positive", |it| Some(&it.positive)),
        ("placed", |it| it.placed.as_ref()),
    ];
    for (key, part) in parts {
        let [Some(found), other] =
            [main, probe].map(|it| it.report.feedback.as_ref().and_then(part))
        else {
            continue;
        };
        let has_no_gains = found.verdict == Verdict::Yes && found.k.is_empty();
        if !other.is_some_and(|other| agree(found, other))
            || (has_no_gains && main.checked.is_system_rounded())
        {
            doubts.push(format!("/feedback/{key}/verdict"));
        }
    }
    doubts
}

/// Gains that act through a rounding error are huge, and so are the weights of a certificate that rests on one.
/// Either differ between the roundings.
fn agree(main: &Gains, probe: &Gains) -> bool {
    let gains = |it: &Gains| {
        it.k.iter().chain(&it.l).flatten().flatten().map(Number::to_f64).collect::<Vec<_>>()
    };
    let weights = |it: &Gains| {
        let all = it
            .certificate
            .iter()
            .flat_map(|it| it.entries.iter().flatten().chain([&it.decay, &it.scale]));
        all.flatten().map(Number::to_f64).collect::<Vec<_>>()
    };
    let are_close = |a: &[f64], b: &[f64], floor: f64| {
        let is_close =
            |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= AGREEMENT * a.abs() + floor;
        a.len() == b.len() && a.iter().zip(b).all(is_close)
    };
    let largest = gains(main).iter().fold(0.0, |largest: f64, gain| largest.max(gain.abs()));
    are_close(&gains(main), &gains(probe), NEGLIGIBLE * largest)
        && are_close(&weights(main), &weights(probe), 0.0)
}

fn observability(main: &Analysis, probe: &Analysis) -> Option<Vec<String>> {
    main.report.observability.as_ref().filter(|_| main.checked.is_system_rounded())?;
    let (found, other) =
        (observe(main.checked, &main.effort)?, observe(probe.checked, &probe.effort)?);
    let mut doubts = Vec::new();
    let pairs =
        [("state/free", Some((found.0, other.0))), ("motion", found.1.ok().zip(other.1.ok()))];
    for (path, pair) in pairs {
        let keys = pair
            .map_or(&["verdict"][..], |(found, other)| unsound([main, probe], [&found, &other]));
        doubts.extend(keys.iter().map(|key| format!("/observability/{path}/{key}")));
    }
    Some(doubts)
}

/// The keys that may owe themselves to a rank that rounding has raised.
fn unsound(analyses: [&Analysis; 2], [found, other]: [&Observation; 2]) -> &'static [&'static str] {
    analyses[0].effort.within(share::IDENTITY, |budget| {
        let holds =
            |matrices: [&Matrix; 2], rank| matrix_has_rank(matrices, rank, budget) == Ok(true);
        let has_rank = |steps, rank| {
            let [a, b] = analyses.map(|it| matrix(it.checked, &found.unknowns, steps, budget));
            a.zip(b).is_some_and(|(a, b)| holds([&a, &b], rank))
        };
        let older = found.unknowns.entries.iter().filter(|(lag, _)| *lag > 0).count();
        let is_sound = match found.outcome {
            Outcome::Steps(steps) | Outcome::AtMost(steps) => {
                has_rank(steps, found.unknowns.count())
            }
            Outcome::Hidden(..) => holds([&found.unknowns.forcing, &other.unknowns.forcing], older),
            // Lindemann's theorem needs algebraic entries and τ, unless C alone has the full rank.
            Outcome::InTheEnd => {
                output_matrices(analyses).is_some_and(|[a, b]| holds([a, b], a.columns()))
            }
            Outcome::HiddenMode | Outcome::Undecided { .. } => true,
        };
        if !is_sound {
            &["verdict"][..]
        } else if found.ranks.iter().zip(1..).all(|(rank, steps)| has_rank(steps, *rank)) {
            &[][..]
        } else {
            &["ranks", "matrix"]
        }
    })
}

/// The C of a continuous system under both roundings.
fn output_matrices<'a>(analyses: [&'a Analysis; 2]) -> Option<[&'a Matrix; 2]> {
    let [a, b] = analyses.map(|it| {
        if let delaylab_problem::Model::Continuous(system) = &it.checked.model {
            Some(system.matrices().c())
        } else {
            None
        }
    });
    Some([a?, b?])
}
