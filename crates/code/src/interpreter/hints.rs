//! Plain sentences for Starlark's errors, with what to write in the place of Python that it lacks.

use starlark::ErrorKind;

use super::meter::{CALL_DEPTH, STEPS};

/// For the word or sign at which the code could not be read, or a name that is not defined.
fn instead(word: &str) -> Option<&'static str> {
    Some(match word {
        "while" => "There is no `while`: write `for _ in range(1000000):`, and `break` when done",
        "import" | "from" | "load" => {
            "Nothing can be imported. `math` is there already, and a crossover is given `random`"
        }
        "class" => "There are no classes: keep data in lists and dictionaries, and write functions",
        "**" => "There is no `**`: write `x * x`, or `pow(x, y)`",
        "is" => "There is no `is`: write `== None` or `!= None`",
        "try" | "except" | "finally" => "There is no `try`: test with `if` beforehand",
        "raise" | "assert" => "There is no `raise` or `assert`: call `fail(\"why\")`",
        "global" | "nonlocal" => {
            "Nothing is kept from one call to the next, so there is no `global`"
        }
        "del" => "There is no `del`: write `values.pop(index)`",
        "yield" => "There is no `yield`: return a list",
        "for" => {
            "A `for` inside a line needs square brackets around it: `sum([x for x in values])`"
        }
        "<" | "<=" | ">" | ">=" => "Comparisons cannot be chained: write `a < b and b < c`",
        "set" => "There are no sets: use the keys of a dictionary",
        "map" | "filter" => {
            "There is no `map` or `filter`: write `[f(x) for x in values if x > 0]`"
        }
        "np" | "numpy" => {
            "There is no NumPy here. Packscope for Python runs such a rule: `solve(…, priority=f)`"
        }
        "isinstance" => "There is no `isinstance`: write `type(x) == \"int\"`",
        "next" | "iter" => "There is no `next`: write a `for` loop that returns what it finds",
        "with" => "There is no `with`, because there are no files",
        "random" => "A rule has no random numbers, so that the same items give the same packing",
        _ => return None,
    })
}

pub fn missing_method(kind: &str, name: &str) -> String {
    let owner = if kind == "namespace" { "module" } else { kind };
    let advice = match (owner, name) {
        ("module", "pow") => ". Write `pow(x, y)`",
        ("module", "fabs") => ". Write `abs(x)`",
        ("module", "log2" | "log10") => ". Write `math.log(x, base)`",
        _ => "",
    };
    format!("This {owner} has no `{name}`{advice}")
}

pub fn is_step_limit(error: &starlark::Error) -> bool {
    error.without_diagnostic().to_string().starts_with("Execution duration limit")
}

pub fn sentence(error: &starlark::Error) -> String {
    let told = error.without_diagnostic().to_string();
    let there = error.span().map_or("", |span| span.source_span());
    let hint = instead(there)
        .filter(|_| matches!(error.kind(), ErrorKind::Parser(_) | ErrorKind::Scope(_)));
    let plain = match (hint, error.kind()) {
        (Some(hint), _) => hint.to_owned(),
        (_, ErrorKind::StackOverflow(_)) => {
            format!("Calls are past the limit of {CALL_DEPTH} inside each other. Does a function call itself without end?")
        }
        _ if is_step_limit(error) => {
            format!("This is past the limit of {STEPS} steps for one call. Is a loop too long?")
        }
        _ if told.contains("not supported") && told.contains("`bool`") => {
            format!("{told}. Write `int(x)` to use True or False as a number here")
        }
        _ if told == "Immutable" => {
            "This cannot be changed. Tuples never can, nor can what was made outside the functions, \
             because nothing is kept from one call to the next"
                .to_owned()
        }
        _ => told.lines().next().unwrap_or_default().chars().take(300).collect(),
    };
    if plain.ends_with(['.', '?']) { plain } else { plain + "." }
}
