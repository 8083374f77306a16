//! Analyses away from the page's thread.
//!
//! The page and its worker run the same module. [`Analyst`] is the page's end, and
//! [`serve_in_worker`] the worker's.

mod analyst;
mod connection;
mod message;
mod worker;

pub(crate) use analyst::{Analyst, Update};
pub(crate) use worker::serve_in_worker;
