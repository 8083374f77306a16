//! The problem file, version 1: a problem with every entry as it was typed.

mod field;
mod file;
mod json;
mod layout;
mod parts;
mod read;
mod write;

pub use parts::{
    Continuous, Discrete, Entry, Feedback, Goal, Grid, Impulse, Initial, Input, Interval, Matrices,
    Names, Of, Parameter, Problem, Realize, System, Transfer, VERSION,
};
