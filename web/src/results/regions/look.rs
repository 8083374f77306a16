//! How the properties and the present point are drawn. The sliders' style sheet has the same colours.

use delaylab::projection::Point;
use delaylab_io::report::Property;
use delaylab_report::ranges::{DELAY, ORDER, symbol};

use crate::plots::{Axis, Colour, Mark, Series, Shading};

pub fn look(property: Property) -> (Colour, Shading) {
    match property {
        Property::Stable => (Colour::Variable(2), Shading::Tint),
        Property::Positive => (Colour::Variable(0), Shading::Rising),
        Property::Reachable => (Colour::Variable(3), Shading::Falling),
        Property::Controllable | _ => (Colour::Variable(4), Shading::Upright),
    }
}

pub fn axis_name(name: &str) -> String {
    match name {
        ORDER => format!("order {}", symbol(name)),
        DELAY => format!("delay {}", symbol(name)),
        _ => name.to_owned(),
    }
}

pub fn axis(name: &str, span: [f64; 2]) -> Axis {
    Axis { range: Some(span), ..Axis::real(&axis_name(name)) }
}

pub fn present_point(point: Point) -> Series {
    Series::new("this system", Mark::Target, Colour::Text, vec![point])
}
