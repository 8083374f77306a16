//! The functions of complex floats, on `libm`, so that every platform gives the same digits.

use nalgebra::Complex;

pub(crate) trait Polar: Sized {
    fn polar(modulus: f64, argument: f64) -> Self;
    fn modulus(self) -> f64;
    fn argument(self) -> f64;
    fn exponential(self) -> Self;
    fn logarithm(self) -> Self;
    /// It does not overflow where the squared modulus would.
    fn reciprocal(self) -> Self;
    fn over(self, other: Self) -> Self;

    /// e^(i·`argument`)
    fn unit(argument: f64) -> Self {
        Self::polar(1.0, argument)
    }
}

impl Polar for Complex<f64> {
    fn polar(modulus: f64, argument: f64) -> Self {
        let (sin, cos) = libm::sincos(argument);
        Self::new(modulus * cos, modulus * sin)
    }

    fn modulus(self) -> f64 {
        let square = self.norm_sqr();
        if square.is_normal() { square.sqrt() } else { libm::hypot(self.re, self.im) }
    }

    fn argument(self) -> f64 {
        libm::atan2(self.im, self.re)
    }

    fn exponential(self) -> Self {
        Self::polar(libm::exp(self.re), self.im)
    }

    fn logarithm(self) -> Self {
        Self::new(libm::log(self.modulus()), self.argument())
    }

    fn reciprocal(self) -> Self {
        let modulus = self.modulus();
        self.conj() / modulus / modulus
    }

    fn over(self, other: Self) -> Self {
        self * other.reciprocal()
    }
}
