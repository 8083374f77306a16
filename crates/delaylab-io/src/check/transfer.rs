//! Transfer matrices.

use super::Model;
use crate::InputError;
use crate::expression::Values;
use crate::problem::Grid;

pub(super) fn model(_grid: &Grid, _parameters: &Values) -> Result<Model, Vec<InputError>> {
    Err(vec![InputError::at("system.T", "transfer matrices cannot be read yet")])
}
