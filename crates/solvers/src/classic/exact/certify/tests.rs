use super::*;
use crate::classic::exact::tests::{above_the_lp, small_instances};

fn proven(instance: &Instance, bins: u64) -> Option<Vec<Step>> {
    prove(instance, bins, &mut || true)
}

#[test]
fn the_optimum_can_be_proven_and_one_bin_more_cannot() {
    for (instance, optimum) in small_instances(200) {
        assert!(proven(&instance, optimum).is_some(), "{instance:?}");
        assert_eq!(proven(&instance, optimum + 1), None, "{instance:?}");
    }
}

#[test]
fn the_simplest_weights_come_first() {
    for (capacity, sizes, bins, weights) in [
        (10, vec![7, 6, 5, 3], 3, vec![7, 6, 5, 3]),
        (10, vec![6, 6, 6, 1], 3, vec![1, 0]),
        (100, vec![35; 9], 5, vec![1]),
        (100, vec![70, 70, 70, 35, 35, 35], 5, vec![2, 1]),
    ] {
        assert_eq!(
            proven(&Instance::new(capacity, sizes), bins),
            Some(vec![Step::Weights(weights)])
        );
    }
}

#[test]
fn forced_bins_become_cases_that_the_checker_accepts() {
    let mut forced = 0;
    for mut instance in above_the_lp() {
        let bins = crate::classic::samples::optimum(&instance);
        instance.sizes.extend([instance.capacity - 1, 1]);
        let steps = Log::cases(&Arc::new(Order::new(&instance)), bins, true, &mut || true).unwrap();
        forced +=
            usize::from(steps[0] == Step::Suppose(vec![0, Order::new(&instance).kinds() - 1]));
        let case = Case::new(instance.capacity, &instance.sizes, bins);
        assert_eq!(proof::refute(case, &steps, Budget::CHECKER), Ok(()), "{instance:?}");
    }
    assert!(forced > 0);
}

#[test]
fn a_search_that_is_given_up_proves_nothing() {
    let instance = &above_the_lp()[0];
    assert!(proven(instance, 6).is_some_and(|steps| steps.len() > 1));
    assert_eq!(prove(instance, 6, &mut || false), None);
}
