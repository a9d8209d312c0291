//! Playing a fit rule by hand, where a move that it would not make is refused.

use super::hand::Hand;
use super::trace::Trace;
use crate::base::{Error, Item, Pairs, Result, Values, quoted};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::methods::fit;

fn rule(name: &str) -> Result<(Rule, bool)> {
    let spec = fit::SPECS.iter().find(|spec| spec.name == name).ok_or_else(|| {
        let names = Vec::from_iter(fit::SPECS.iter().map(|spec| spec.name)).join(", ");
        Error::about("practice", format!("must be one of {names}, not {}", quoted(name)))
    })?;
    Ok(fit::rule(name, &Values::read(spec.params, &Pairs::default())?).expect("it is a fit rule"))
}

/// Refuses a packing that the rule with this name cannot have made.
pub fn check(name: &str, hand: &Hand, instance: &Instance) -> Result<()> {
    let trace = Trace::new(instance, rule(name)?).follow(hand);
    match trace.waiting.iter().find(|&&item| hand.bin_of(item).is_some()) {
        Some(item) => Err(Error::about("hand", format!("item {item} is not where {name} puts it"))),
        None => Ok(()),
    }
}

/// Why a move is right, or why it is not the rule's.
pub fn judge(
    name: &str,
    hand: &Hand,
    (item, bin): (Item, Option<usize>),
    instance: &Instance,
) -> Result<String> {
    let (Some(number), None) = (bin, hand.bin_of(item)) else {
        return Err(Error::new("A fit rule never moves an item once it is placed."));
    };
    let (rule, moved) = (rule(name)?, hand.moved(item, bin, instance)?);
    match Trace::new(instance, rule).follow(&moved).fault(&moved) {
        Some(fault) => Err(Error::new(fault)),
        None => Ok(fit::why(rule.0, number, hand.items(bin).is_empty()).to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classic::samples;

    #[test]
    fn practice_takes_every_move_that_the_rule_allows_and_no_other() {
        for instance in samples::random(25, 9) {
            for name in fit::SPECS.iter().map(|spec| spec.name) {
                let mut trace = Trace::new(&instance, rule(name).unwrap());
                while let Some(&item) = trace.waiting.first() {
                    let hand = Hand::of(&trace.bins, instance.count());
                    let mut choices = rule(name).unwrap().0.choices(&instance, &trace.bins, item);
                    choices.sort();
                    let is_taken =
                        |&bin: &usize| judge(name, &hand, (item, Some(bin)), &instance).is_ok();
                    assert_eq!(
                        Vec::from_iter((0..=hand.extent()).filter(is_taken)),
                        choices,
                        "{name} on {instance:?}"
                    );
                    trace.step();
                }
            }
        }
    }

    #[test]
    fn a_wrong_move_gets_the_rule_that_it_breaks() {
        let instance = Instance::new(10, vec![5, 7, 2, 3]);
        let hand = |text: &str| Hand::read(text, &instance).unwrap();
        let why = |name, text, item, bin| {
            judge(name, &hand(text), (Item(item), Some(bin)), &instance).unwrap_err().to_string()
        };
        assert!(why("ffd", "", 0, 0).contains("largest waiting item goes first, and that is 7"));
        assert!(why("ff", "1,2", 2, 1).contains("Bin 1 has room for 2 too"));
        assert!(why("bf", "1,2", 2, 0).contains("bin 2 has only 3 free"));
        assert!(why("wf", "1,2", 2, 1).contains("bin 1 has 5 free"));
        assert!(why("nf", "1,2", 2, 0).contains("only at the newest"));
        assert!(why("harmonic", "1,2", 2, 0).contains("own class"));
        assert!(why("ff", "1,2", 2, 2).contains("A new bin opens only"));
        assert_eq!(
            check("ff", &hand("1,2,2"), &instance).unwrap_err().to_string(),
            "hand: item 3 is not where ff puts it"
        );
    }
}
