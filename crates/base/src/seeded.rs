/// The settings that make a property test try the same cases every time. It is a macro so that only
/// tests depend on `proptest`.
#[macro_export]
macro_rules! seeded {
    ($seed:expr) => {
        proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed($seed),
            failure_persistence: None,
            ..Default::default()
        }
    };
}
