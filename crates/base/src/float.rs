//! The decimal that a float stands for: the shortest one that gives the float back. That is the
//! number which its user wrote, and which Rust and Python print.

use super::Decimal;

/// Which of two decimals is meant when a float lies exactly halfway between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    /// As Rust prints it.
    Up,
    /// As Python and NumPy print it.
    Even,
}

impl Decimal {
    /// `None` for a negative number, for NaN, and for most below 10^-15 or above 10^19.
    pub fn from_f64(number: f64, tie: Tie) -> Option<Self> {
        let bits = number.to_bits();
        from_fields((bits >> 52) as i32, bits & ((1 << 52) - 1), 52, 1023, tie)
    }

    /// As [`Self::from_f64`]. A tenth is 0.1 here too, and not 0.10000000149.
    pub fn from_f32(number: f32, tie: Tie) -> Option<Self> {
        let bits = u64::from(number.to_bits());
        from_fields((bits >> 23) as i32, bits & ((1 << 23) - 1), 23, 127, tie)
    }
}

/// `head` holds the float's sign and exponent, and `fraction` its other `width` bits.
fn from_fields(head: i32, fraction: u64, width: i32, bias: i32, tie: Tie) -> Option<Decimal> {
    if (head, fraction) == (0, 0) {
        return Some(Decimal::default());
    } else if !(1..=2 * bias).contains(&head) {
        return None;
    }
    // The float is `mantissa * 2^exponent`.
    let (mantissa, exponent) = (u128::from(fraction | 1 << width), head - bias - width);
    // With this many places, decimals lie further apart than floats, so at most one of them gives
    // the float back. If none does, one with a place or two more will.
    let fewest = (f64::from(-exponent) * std::f64::consts::LOG10_2).floor() as i32;
    let power = |base: u128, times: i32| base.checked_pow(times.max(0) as u32);
    for places in fewest.. {
        // In units of the last place, the next float is `gap / unit` away.
        let gap = power(5, places)?.checked_mul(power(2, exponent + places)?)?;
        let unit = power(5, -places)?.checked_mul(power(2, -exponent - places)?)?;
        let scaled = mantissa.checked_mul(gap)?;
        let (digits, below) = (scaled / unit, scaled % unit);
        let above = unit - below;
        // A decimal halfway between two floats is read as the even one.
        let gives_it_back = |distance: u128, parts: u128| {
            distance.saturating_mul(parts) < gap + u128::from(mantissa % 2 == 0)
        };
        // Just below a power of two, floats lie twice as close together.
        let lower_does = gives_it_back(below, if fraction == 0 { 4 } else { 2 });
        let upper_is_nearer =
            above < below || above == below && (tie == Tie::Up || digits % 2 == 1);
        let takes_upper = gives_it_back(above, 2) && (!lower_does || upper_is_nearer);
        if lower_does || takes_upper {
            return Decimal::from_digits(digits + u128::from(takes_upper), places);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    fn printed(number: impl std::fmt::Display) -> Option<Decimal> {
        Decimal::parse(&number.to_string()).ok()
    }

    #[test]
    fn a_float_counts_as_rust_prints_it() {
        let mut random = Random::new(1);
        for _ in 0..100_000 {
            let [low, high] = [1e-15f64, 1e19].map(f64::to_bits);
            // Floats with few bits are the powers of two, and those that can tie.
            let dropped = random.between(0, 52);
            let any = f64::from_bits(random.between(low + (1 << 52), high) >> dropped << dropped);
            let written = random.between(0, 1_000_000) as f64 / 1000.0;
            for number in [any, written] {
                assert_eq!(Decimal::from_f64(number, Tie::Up), printed(number), "{number}");
                let single = number as f32;
                assert_eq!(Decimal::from_f32(single, Tie::Up), printed(single), "{single}");
            }
        }
    }

    #[test]
    fn python_takes_the_even_one_of_two_decimals() {
        let halfway = (1u64 << 50) as f64 + 0.25;
        assert_eq!(Decimal::from_f64(halfway, Tie::Even), printed("1125899906842624.2"));
        assert_eq!(Decimal::from_f64(halfway, Tie::Up), printed("1125899906842624.3"));
    }

    #[test]
    fn what_is_no_size_is_no_decimal() {
        for number in [-1.0, f64::NAN, f64::INFINITY, 1e300, 1e-300, f64::MIN_POSITIVE / 2.0] {
            assert_eq!(Decimal::from_f64(number, Tie::Up), None, "{number}");
        }
    }
}
