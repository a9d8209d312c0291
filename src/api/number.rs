//! A number as a program gives it.

use std::fmt::Display;

use castaway::cast;

use crate::base::{Decimal, Tie};

#[derive(Clone, Debug)]
pub enum Number {
    Exact(Decimal),
    /// How something that is no size prints, kept for the error.
    Refused(String),
}

impl Number {
    /// Rust's own integers and floats are converted. Of any other type only its printed form is
    /// known, so that is read.
    pub fn of(value: impl Display) -> Self {
        primitive(&value).map_or_else(|| Self::read(value.to_string()), Self::Exact)
    }

    pub fn read(text: String) -> Self {
        Decimal::parse(&text).map_or(Self::Refused(text), Self::Exact)
    }

    /// The error is the end of a sentence, such as `"-1" is negative`.
    pub fn decimal(&self) -> Result<Decimal, String> {
        match self {
            Self::Exact(number) => Ok(*number),
            Self::Refused(text) => Decimal::parse(text),
        }
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Refused(text) if text.is_empty())
    }
}

/// The value, if it is one of Rust's own integers or floats and can be a size.
pub fn primitive<T>(value: &T) -> Option<Decimal> {
    macro_rules! integers {
        ($($integer:ty)*) => {$(
            if let Ok(&whole) = cast!(value, &$integer) {
                return u64::try_from(whole).ok().map(Decimal::from);
            }
        )*};
    }
    integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    match (cast!(value, &f64), cast!(value, &f32)) {
        (Ok(&double), _) => Decimal::from_f64(double, Tie::Up),
        (_, Ok(&single)) => Decimal::from_f32(single, Tie::Up),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rusts_own_numbers_are_converted_without_being_printed() {
        let converted = [primitive(&7u8), primitive(&7i64), primitive(&7usize), primitive(&7.0)];
        assert_eq!(converted, [Some(7.into()); 4]);
        assert_eq!([primitive(&0.1f32), primitive(&0.1f64)], [Decimal::parse("0.1").ok(); 2]);
    }

    #[test]
    fn anything_else_counts_as_it_prints() {
        assert_eq!(Number::of(format_args!("{}.5", 2)).decimal(), Decimal::parse("2.5"));
        assert_eq!(Number::of(1e-20).decimal(), Decimal::parse("1e-20"));
        assert_eq!(Number::of(-3).decimal().unwrap_err(), "\"-3\" is negative");
    }
}
