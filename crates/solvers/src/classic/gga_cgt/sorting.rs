//! Every offspring sorts its bins by load, and loads are usually a few small numbers.

/// Counting pays while the keys span at most this many numbers for each value.
const WIDEST_SPAN: u64 = 8;

/// A stable sort that keeps its memory from one use to the next.
#[derive(Default)]
pub struct Sorter<T> {
    starts: Vec<u32>,
    unsorted: Vec<T>,
}

impl<T: Copy> Sorter<T> {
    pub fn sort(&mut self, values: &mut [T], key: impl Fn(&T) -> u64) {
        let (low, high) = values
            .iter()
            .map(&key)
            .fold((u64::MAX, 0), |ends, key| (ends.0.min(key), ends.1.max(key)));
        if values.len() <= 16 || high - low > WIDEST_SPAN * values.len() as u64 {
            return values.sort_by_key(key);
        }
        let first = self.bring_to_front(values, |value| key(value) == low);
        self.starts.clear();
        self.starts.resize((high - low) as usize + 1, 0);
        self.unsorted.iter().for_each(|value| self.starts[(key(value) - low) as usize] += 1);
        self.starts.iter_mut().fold(first, |start, count| start + std::mem::replace(count, start));
        for value in &self.unsorted {
            let place = &mut self.starts[(key(value) - low) as usize];
            values[*place as usize] = *value;
            *place += 1;
        }
    }

    /// Most bins are full, and counting those in one cell would make each wait for the one before.
    /// Returns how many came to the front, and leaves the others in `unsorted`.
    fn bring_to_front(&mut self, values: &mut [T], is_first: impl Fn(&T) -> bool) -> u32 {
        self.unsorted.resize(values.len(), values[0]);
        let (unsorted, mut first) = (&mut self.unsorted[..], 0);
        for at in 0..values.len() {
            let value = values[at];
            (values[first], unsorted[at - first]) = (value, value);
            first += usize::from(is_first(&value));
        }
        self.unsorted.truncate(values.len() - first);
        first as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    #[test]
    fn equal_keys_keep_their_order_whatever_their_span() {
        let (mut random, mut sorter) = (Random::new(1), Sorter::default());
        for (count, span) in [(0, 5), (10, 5), (200, 0), (200, 50), (50, 300), (200, 1 << 53)] {
            let mut values: Vec<_> =
                (0..count).map(|at| (random.between(7, 7 + span), at)).collect();
            let mut expected = values.clone();
            expected.sort_unstable();
            sorter.sort(&mut values, |value| value.0);
            assert_eq!(values, expected);
        }
    }
}
