//! A continuous system and what drives it, exactly, in the form that every integrator starts from:
//!
//! ```text
//! x′(t) = Σ A_j x(t − jτ) + f(t),   x(t) = 0 for t < 0
//! ```
//!
//! The forcing f holds the inputs and the history, and is constant between multiples of τ unless a history varies.

use super::sparse::Sparse;
use super::speed::Speed;
use crate::algebra::linear::used;
use crate::algebra::{Matrix, Rational, to_f64};
use crate::settings::continuous::STIFFNESS_MARGIN_BITS;
use crate::system::{ContinuousSystem, History, Profile, Sizes};
use crate::{Budget, OutOfBudget};

/// No entry, value or time may pass this, so that no product of them overflows.
pub(super) const LARGEST: f64 = 1e100;

/// What sets one response going.
pub(super) struct Excitation {
    /// x(0)
    pub start: Vec<Rational>,
    /// f on [0, τ), [τ, 2τ), …. The last holds for ever.
    pub forcing: Vec<Vec<Rational>>,
    /// D u, which is constant from 0 on.
    pub direct: Vec<Rational>,
    /// The rest of f.
    pub varying: Vec<Varying>,
}

/// The forcing Σ_j `gains[j]` × `profile`(t − jτ), of a past state or of an input.
pub(super) struct Varying {
    /// A column each.
    pub gains: Vec<Sparse<Rational>>,
    pub profile: Profile,
}

pub(super) struct Model {
    pub states: usize,
    pub inputs: usize,
    pub outputs: usize,
    /// A_0 … A_h and B_0 … B_g, without the zero matrices at the end.
    pub a: Vec<Sparse<Rational>>,
    pub b: Vec<Sparse<Rational>>,
    pub c: Sparse<Rational>,
    pub d: Sparse<Rational>,
    /// τ, or 1 for a system without delays.
    pub delay: Rational,
    pub speed: Speed,
}

impl Model {
    /// `None` when a number is too large for floating point.
    pub(super) fn new(system: &ContinuousSystem) -> Option<Self> {
        let matrices = system.matrices();
        let sparse = |list: &[Matrix]| used(list).iter().map(Sparse::new).collect::<Vec<_>>();
        let (a, b) = (sparse(matrices.a()), sparse(matrices.b()));
        let delay = if a.len().max(b.len()) > 1 { system.delay().clone() } else { Rational::ONE };
        let Sizes { states, inputs, outputs, .. } = matrices.sizes();
        let speed = Speed::new(&a, states);
        let (c, d) = (Sparse::new(matrices.c()), Sparse::new(matrices.d()));
        let model = Self { states, inputs, outputs, a, b, c, d, delay, speed };
        let sizes = model.entries().chain([&model.delay]).map(|entry| to_f64(entry).abs());
        let fits =
            sizes.chain([model.speed.norm * to_f64(&model.delay)]).all(|size| size < LARGEST);
        fits.then_some(model)
    }

    /// All entries that are not zero.
    pub(super) fn entries(&self) -> impl Iterator<Item = &Rational> {
        let matrices = self.a.iter().chain(&self.b).chain([&self.c, &self.d]);
        matrices.flat_map(|matrix| &matrix.0).map(|(_, _, entry)| entry)
    }

    /// The largest j of an A_j that is not zero.
    pub(super) fn state_delay(&self) -> usize {
        self.a.len() - 1
    }

    /// The largest j of an A_j or a B_j that is not zero. From jτ on, every forcing is constant.
    pub(super) fn longest_delay(&self) -> usize {
        self.a.len().max(self.b.len()) - 1
    }

    /// The excitation by a history, and by a unit step in the input `stepped`.
    pub(super) fn excitation(
        &self,
        history: &History,
        stepped: Option<usize>,
        budget: &Budget,
    ) -> Result<Excitation, OutOfBudget> {
        let zeros = |size| vec![Rational::ZERO; size];
        let input: &Vec<_> =
            &(0..self.inputs).map(|i| u8::from(Some(i) == stepped).into()).collect();
        let (mut of_input, mut forcing) = (zeros(self.states), Vec::new());
        for interval in 0..=self.longest_delay() {
            if let Some(b) = self.b.get(interval) {
                b.add_exactly(&mut of_input, input, budget)?;
            }
            // The terms with j > interval still look at times before 0.
            let states = self.a.iter().skip(interval + 1).zip(history.states.iter().skip(1));
            let inputs = self.b.iter().skip(interval + 1).zip(&history.inputs);
            let mut sum = of_input.clone();
            for (matrix, past) in states.chain(inputs) {
                matrix.add_exactly(&mut sum, past, budget)?;
            }
            forcing.push(sum);
        }
        let mut direct = zeros(self.outputs);
        self.d.add_exactly(&mut direct, input, budget)?;
        let start = history.states.first().cloned().unwrap_or_else(|| zeros(self.states));
        let of_states = history.state_profiles.iter().map(|profile| (&self.a, profile));
        let of_inputs = history.input_profiles.iter().map(|profile| (&self.b, profile));
        let varying = of_states.chain(of_inputs).map(|(matrices, (entry, profile))| {
            let mut gains: Vec<_> = matrices.iter().map(|matrix| matrix.column(*entry)).collect();
            // The past has no effect without a delay.
            gains[0].0.clear();
            Varying { gains, profile: profile.clone() }
        });
        let varying = varying.filter(|it| it.gains.iter().any(|gain| !gain.0.is_empty())).collect();
        Ok(Excitation { start, forcing, direct, varying })
    }

    /// Whether the Galerkin method is worth trying at a precision. The quickest mode rounds the slow ones off.
    pub(super) fn is_precise_enough(&self, bits: usize, horizon: &Rational) -> bool {
        let longest_step = if self.state_delay() > 0 { horizon.min(&self.delay) } else { horizon };
        let stiffness = self.speed.balanced_norm * to_f64(longest_step);
        libm::log2(stiffness.max(1.0)) + STIFFNESS_MARGIN_BITS <= bits as f64
    }

    /// x(0) and then y(0).
    pub(super) fn initial_values(
        &self,
        excitation: &Excitation,
        budget: &Budget,
    ) -> Result<Vec<Rational>, OutOfBudget> {
        let mut outputs = excitation.direct.clone();
        self.c.add_exactly(&mut outputs, &excitation.start, budget)?;
        Ok([excitation.start.clone(), outputs].concat())
    }
}
