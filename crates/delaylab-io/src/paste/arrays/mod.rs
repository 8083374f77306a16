//! Binary files of numeric arrays: NumPy's and MATLAB's.

mod array;
pub(super) mod mat;
mod mat4;
pub(super) mod npy;
mod stored;
