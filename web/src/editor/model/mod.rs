//! Edits of a problem that keep its parts fitting together. Nothing here touches the page.

mod access;
mod cell;
mod history;
mod input;
mod kind;
mod nudge;
mod reshape;
mod sizes;
mod slot;
mod symbol;
mod time;

pub(crate) use access::title;
pub(super) use access::{
    discrete, goal_mut, has_outputs, names_in, number, number_in, steers_output,
};
pub(super) use cell::Cell;
pub(super) use history::{is_history_a_function, is_zero_history_replaced, starts_from_ones};
pub(crate) use input::set_listed;
pub(super) use input::{Shape, follow, give_shape, include_input, put_inputs, remove_input};
pub(crate) use kind::Kind;
pub(super) use nudge::nudged;
pub(super) use reshape::{
    include, put_matrix, put_variables, remove, resize, switch_history, switch_kind,
};
pub(super) use sizes::{Dimension, Sizes};
pub(super) use slot::Series;
pub(crate) use slot::Slot;
pub(super) use symbol::symbol;
pub(super) use time::{is_continuous, pin_horizon, varies};
