//! The kinds of system, each checked for consistent sizes when it is built.

mod composition;
mod delayed;
mod discrete;
mod impulse;
mod observer_form;
mod profile;
mod retarded;
mod state_space;
mod task;
mod transfer;
mod varying;

#[doc(hidden)]
pub use composition::Composition;
pub(crate) use composition::Parts;
pub use delayed::DelayedTransfer;
pub use discrete::DiscreteSystem;
pub use impulse::ImpulseMatrix;
#[doc(hidden)]
pub use profile::{Profile, Unfit};
pub(crate) use retarded::{Expansion, shortened};
pub use state_space::{ContinuousSystem, IntervalFamily, ModelError, Role, Sizes, StateSpace};
pub use task::{Bounds, End, Goal, History, Weight, WeightError};
pub use transfer::{
    DelayedFunction, RationalFunction, TransferError, TransferMatrix, common_denominator,
};
pub(crate) use transfer::{LongDivision, common_denominator_degree};
pub use varying::{Sequence, VaryingMatrix};
