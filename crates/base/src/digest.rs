use xxhash_rust::xxh64::Xxh64;

/// The hash is several times quicker on this many numbers at once than on each alone.
const BATCH: usize = 64;

/// A fingerprint that is the same on every platform: XXH64 over little-endian 64-bit words.
#[derive(Clone, Default)]
pub struct Digest(Xxh64);

impl Digest {
    pub fn number(&mut self, number: u64) {
        self.0.update(&number.to_le_bytes());
    }

    /// Adds a list and then its length, so that neighbouring lists cannot be confused.
    pub fn numbers<N: Into<u64>>(&mut self, numbers: impl IntoIterator<Item = N>) {
        let (mut batch, mut length) = ([[0; 8]; BATCH], 0);
        for number in numbers {
            batch[length % BATCH] = number.into().to_le_bytes();
            length += 1;
            if length % BATCH == 0 {
                self.0.update(batch.as_flattened());
            }
        }
        self.0.update(batch[..length % BATCH].as_flattened());
        self.number(length as u64);
    }

    pub fn text(&mut self, text: &str) {
        self.0.update(text.as_bytes());
        self.number(text.len() as u64);
    }

    /// Sixteen hexadecimal digits.
    pub fn finish(&self) -> String {
        format!("{:016x}", self.0.digest())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_is_its_numbers_and_then_its_length() {
        for length in [0, 1, 63, 64, 65, 128, 200] {
            let (mut together, mut singly) = (Digest::default(), Digest::default());
            together.numbers(0..length);
            (0..=length).for_each(|number| singly.number(number));
            assert_eq!(together.finish(), singly.finish(), "{length}");
        }
    }
}
