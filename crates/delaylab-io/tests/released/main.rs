//! A program that uses every item of the released Rust API. The test is that it compiles.
//!
//! Each function is called with its released signature, each struct and enum is taken apart as far as
//! a user could, and each type is held to the traits that it had.

#![allow(unused, clippy::all)]

#[rustfmt::skip]
mod core;
#[rustfmt::skip]
mod io;
