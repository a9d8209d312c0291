//! A user's code as a setting: where a solver calls it, and the three ways to write it as a value,
//! which are as it is, compressed, or by the name of an example.

pub use packscope_code::{Arguments, Fault, Function, KEY, Placing, Program, Repair, Returned};

use self::Function::{Choose, Cross, Mutate, Place};
use crate::base::{Error, Pairs, Result, deflated, quoted};

const EXAMPLE: &str = "example:";
const PACKED: &str = "z:";

/// A function that a solver takes from the user's code.
#[derive(Clone, Copy)]
pub struct Hook {
    pub function: Function,
    /// The parameter and the choice under which a run calls it; `None` if every run does.
    pub when: Option<(&'static str, &'static str)>,
}

/// Links name these, so what one does never changes.
pub struct Example {
    pub value: &'static str,
    pub title: &'static str,
    pub function: Function,
    pub source: &'static str,
}

macro_rules! example {
    ($name:literal, $title:literal, $function:ident) => {
        Example {
            value: concat!("example:", $name),
            title: $title,
            function: $function,
            source: include_str!(concat!("../assets/code/", $name, ".star")),
        }
    };
}

pub const EXAMPLES: [Example; 14] = [
    example!("first-fit", "First Fit", Choose),
    example!("best-fit", "Best Fit", Choose),
    example!("no-slivers", "Best Fit without slivers", Choose),
    example!("sum-of-squares", "Sum of Squares", Choose),
    example!("funsearch-or", "FunSearch, for OR-Library", Choose),
    example!("funsearch-weibull", "FunSearch, for Weibull sizes", Choose),
    example!("gene-level", "Gene-level crossover", Cross),
    example!("uniform", "Uniform crossover", Cross),
    example!("vm-first-fit", "First Fit", Place),
    example!("vm-most-cores", "Most free cores", Place),
    example!("vm-consolidate", "Consolidate", Place),
    example!("vm-keep-room", "Keep room for the largest", Place),
    example!("adaptive", "Adaptive mutation", Mutate),
    example!("random-bins", "Three random bins", Mutate),
];

/// The first is what runs when a choice asks for the function and no code is given.
pub fn examples(function: Function) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(move |example| example.function == function)
}

/// The code that `value` stands for.
pub fn source(value: &str) -> Result<String> {
    let is_word = !value.contains(char::is_whitespace);
    if let Some(packed) = value.strip_prefix(PACKED).filter(|_| is_word) {
        return Ok(String::from_utf8_lossy(&deflated::unpack(KEY, packed)?).into_owned());
    } else if !is_word || !value.starts_with(EXAMPLE) {
        return Ok(value.to_owned());
    }
    let example = EXAMPLES.iter().find(|example| example.value == value);
    example.map(|example| example.source.to_owned()).ok_or_else(|| {
        let names = EXAMPLES.map(|example| example.value).join(", ");
        Error::about(KEY, format!("must be code or one of {names}, not {}", quoted(value)))
    })
}

/// The pairs with any code free of spaces, commas and line ends, for a lane or a line of a study.
pub fn in_words(pairs: &Pairs) -> Pairs {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_:".contains(c);
    match pairs.get(KEY).filter(|value| !value.chars().all(is_plain)) {
        Some(value) => {
            pairs.clone().with(KEY, PACKED.to_owned() + &deflated::pack(value.as_bytes()))
        }
        None => pairs.clone(),
    }
}

/// An example's title, or a few letters that tell other code apart.
pub fn title(value: &str) -> String {
    let source = source(value).unwrap_or_default();
    match EXAMPLES.iter().find(|example| example.source == source) {
        Some(example) => example.title.to_owned(),
        None => format!("own {:04x}", xxhash_rust::xxh64::xxh64(source.as_bytes(), 0) >> 48),
    }
}

#[cfg(all(test, feature = "code"))]
mod tests {
    use super::*;

    #[test]
    fn code_is_the_same_in_each_of_its_forms() {
        for example in [Choose, Cross, Place].into_iter().flat_map(examples) {
            Program::new(&example.source.replace('\n', "\r\n"), example.function).unwrap();
            let packed = in_words(&[(KEY, example.source)].into_iter().collect());
            for value in [example.value, example.source, packed.get(KEY).unwrap()] {
                assert_eq!(
                    (source(value).unwrap().as_str(), title(value).as_str()),
                    (example.source, example.title)
                );
            }
        }
        assert!(source("example:none").is_err() && source("z:AAAA").is_err());
    }
}
