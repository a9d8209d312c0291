use proptest::test_runner::{Config, RngSeed};

/// Makes a property test try the same cases every time.
pub fn seeded(seed: u64) -> Config {
    Config { rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}
