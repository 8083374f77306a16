//! Seeks the gains: at once for a small system, and on request for a large one.

use delaylab::algebra::{Matrix, Polynomial, Root, Spectrum};
use delaylab::feedback::{
    self as core, Assignment, Design, Method, OpenLoop, PositiveStabilization, Stabilization,
};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Checked, Model};

use super::closed_loop::closed_loop;
use super::keys::{Certificate, Feedback, Gains, UnreachedPart};
use super::reasons;
use crate::effort::{Effort, share};
use crate::evidence::{exact, scaled, unit};
use crate::question::{Analysis, Stage};
use crate::report::{Kind, Number, Summary, Verdict};

pub(super) const KEY: &str = "feedback";
/// With a larger stack than this it waits for the full report, unless poles are chosen.
const USUAL_DEGREE: usize = 24;

pub(super) fn arises(model: &Summary) -> bool {
    matches!(model.kind(), Kind::Discrete | Kind::Continuous)
        && model.inputs > 0
        && !model.time_varying
}

pub(super) fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    let model = &report.model;
    if stage != Stage::Complete || !arises(model) {
        return;
    }
    let is_asked = effort.full || checked.poles.is_some();
    let degree = model.states * (model.state_delays + 1) + model.inputs * model.input_delays;
    if degree > USUAL_DEGREE && !is_asked {
        return report.leave_out(effort, [KEY.to_owned()]);
    }
    let open = if let Model::Discrete(system) = &checked.model {
        OpenLoop::of_discrete(system)
    } else if let Model::Continuous(system) = &checked.model {
        OpenLoop::of_continuous(system)
    } else {
        None
    };
    let Some(open) = &open else { return };
    let share = if is_asked { share::LISTING_IN_FULL } else { share::FEEDBACK };
    let lister = Lister { open, checked, model, effort };
    let positive = effort.within(share, |budget| core::stabilize_positively(open, budget));
    let known =
        if let Ok(PositiveStabilization::By(gains, _)) = &positive { Some(gains) } else { None };
    let free = lister.free(effort.within(share, |budget| core::stabilize(open, known, budget)));
    let poles = checked.poles.as_ref().filter(|_| !model.is_fractional());
    let placed =
        poles.map(|poles| effort.within(share, |budget| core::assign(open, poles, budget)));
    let (positive, placed) = (lister.positive(positive, &free), placed.map(|it| lister.placed(it)));
    report.feedback = Some(Feedback { free, positive, placed });
}

/// Turns what the core finds into keys.
struct Lister<'a> {
    open: &'a OpenLoop,
    checked: &'a Checked,
    model: &'a Summary,
    effort: &'a Effort,
}

fn bare(verdict: Verdict, reason: &str) -> Gains {
    Gains { verdict, reason: reason.to_owned(), ..Gains::default() }
}

fn unless_constant(polynomial: &Polynomial) -> Vec<Number> {
    if polynomial.degree() > Some(0) { Number::coefficients(polynomial) } else { Vec::new() }
}

impl Lister<'_> {
    fn free(&self, found: Result<Stabilization, OutOfBudget>) -> Gains {
        let Ok(found) = found else { return bare(Verdict::Undecided, reasons::TOO_LARGE) };
        let reason = reasons::free(&found, self.model);
        match found {
            Stabilization::By(design) => self.design(&design, &reason),
            Stabilization::Reachable => bare(Verdict::Yes, &reason),
            Stabilization::UnstablePart(part, approximate) => Gains {
                approximate,
                poles: self.roots(|budget| self.open.evolution().roots(&part.matrices, budget)),
                unreached: Some(UnreachedPart {
                    w: exact(&part.rows),
                    m: part.matrices.iter().map(exact).collect(),
                }),
                ..bare(Verdict::No, &reason)
            },
            Stabilization::ConstantMotion(row) => Gains {
                annihilator: scaled(&Matrix::from_column(row.clone()), &unit(&row, self.checked))
                    .concat(),
                ..bare(Verdict::No, &reason)
            },
            Stabilization::NoneFound | Stabilization::UndecidedPart => {
                bare(Verdict::Undecided, &reason)
            }
        }
    }

    fn positive(&self, found: Result<PositiveStabilization, OutOfBudget>, free: &Gains) -> Gains {
        match found {
            Ok(PositiveStabilization::By(gains, test)) => {
                let design = Design { gains, method: Method::Positive, is_approximate: false };
                let (witness, image) = (Number::list(&test.witness), Number::list(&test.image));
                Gains { witness, image, ..self.design(&design, &reasons::positive(self.model)) }
            }
            Ok(PositiveStabilization::Never(proof)) => {
                let weights = proof.entries.iter().flat_map(Matrix::entries);
                let unit = unit(weights.chain(&proof.decay).chain(&proof.scale), self.checked);
                let list = |weights| scaled(&Matrix::from_column(weights), &unit).concat();
                let entries = proof.entries.iter().map(|weights| scaled(weights, &unit)).collect();
                let certificate = Some(Certificate {
                    entries,
                    decay: list(proof.decay),
                    scale: list(proof.scale),
                });
                Gains { certificate, ..bare(Verdict::No, reasons::not_positive(self.model)) }
            }
            Ok(PositiveStabilization::HighOrder) | Err(OutOfBudget)
                if free.verdict == Verdict::No =>
            {
                Gains { approximate: free.approximate, ..bare(Verdict::No, reasons::NOT_EVEN_FREE) }
            }
            Ok(PositiveStabilization::HighOrder) => bare(Verdict::Undecided, reasons::HIGH_ORDER),
            Err(OutOfBudget) => bare(Verdict::Undecided, reasons::TOO_LARGE),
        }
    }

    fn placed(&self, found: Result<Assignment, OutOfBudget>) -> Gains {
        let Ok(found) = found else { return bare(Verdict::Undecided, reasons::TOO_LARGE) };
        let reason = reasons::placed(&found, self.model);
        match found {
            Assignment::By { design, .. } => self.design(&design, &reason),
            Assignment::TooMany { fixed, .. } => {
                Gains { fixed: unless_constant(&fixed), ..bare(Verdict::No, &reason) }
            }
            Assignment::NoPolynomial => bare(Verdict::Undecided, &reason),
        }
    }

    fn design(&self, Design { gains, method, is_approximate }: &Design, reason: &str) -> Gains {
        let mut listed = Gains {
            approximate: *is_approximate,
            k: gains.states.iter().map(exact).collect(),
            l: gains.inputs.iter().map(exact).collect(),
            closed_loop: self.effort.within(share::CLOSED_LOOP, |budget| {
                closed_loop(self.open, gains, self.checked, budget)
            }),
            ..bare(Verdict::Yes, reason)
        };
        if let Method::Placed { indices, placed, fixed } = method {
            (listed.indices, listed.moved) = (indices.clone(), unless_constant(placed));
            listed.fixed = unless_constant(fixed);
            if !self.model.is_fractional() {
                listed.poles =
                    self.roots(|budget| Ok(Spectrum::new(&(placed * fixed), budget)?.roots()));
            }
        } else {
            listed.poles = self.roots(|budget| {
                self.open.evolution().roots(&self.open.closed_a(&gains.states, budget)?, budget)
            });
        }
        listed
    }

    fn roots(
        &self,
        find: impl FnOnce(&Budget) -> Result<Vec<Root>, OutOfBudget>,
    ) -> Vec<crate::report::Root> {
        self.effort.within(share::CLOSED_LOOP, find).iter().flatten().map(Into::into).collect()
    }
}
