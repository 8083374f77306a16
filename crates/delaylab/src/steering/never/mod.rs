//! Proofs that no horizon from some K on reaches the target, for constant matrices.
//!
//! A direction y proves that for N when its margin is positive:
//!
//! ```text
//! margin(N) = yᵀ(target − S_N) − Σ_{k<N} Σ_i max over the allowed u_i of s_i(k) u_i
//! ```
//!
//! Here s_i(k) = yᵀG_k e_i, and G_k is the block of R_N for the input k steps before the end. Floating point proposes
//! directions. Their margins are computed exactly up to K, and an argument about signs covers every later N.

mod candidates;
mod positive;
mod proof;
mod recurrent;
mod sequences;
