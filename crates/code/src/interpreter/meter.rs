//! What one call may use. Sizes are nominal, so that a limit is met at the same point on every machine.

use std::cell::{Cell, RefCell};

use starlark::values::dict::DictRef;
use starlark::values::list::ListRef;
use starlark::values::tuple::TupleRef;
use starlark::values::{UnpackValue, Value};

/// Calls, operations and turns of a loop.
pub const STEPS: u64 = 6_000_000;
pub const CALL_DEPTH: usize = 50;
pub const DIGITS: usize = 80;
/// Elements that built-in functions and comparisons go through: in all, and in one operation.
const LOOKS: u64 = 24_000_000;
const LOOKS_AT_ONCE: u64 = 1_000_000;
const BYTES: u64 = 64_000_000;
const TEXT_BYTES: usize = 100_000;
const VALUE_DEPTH: u32 = 30;
const PRINTED: usize = 2_000;
/// Starlark freezes what the top level made by recursion, so a longer chain could overflow the stack.
pub const TOP_LEVEL_CONTAINERS: u64 = 500;

thread_local! {
    static TICKS: Cell<u64> = const { Cell::new(0) };
    static LOOKED: Cell<u64> = const { Cell::new(0) };
    static FORGIVEN: Cell<u64> = const { Cell::new(0) };
    /// The line of each loop, and the tick at which it was last entered.
    static LOOPS: RefCell<Vec<(usize, u64)>> = const { RefCell::new(Vec::new()) };
    static USED: Cell<u64> = const { Cell::new(0) };
    static CONTAINERS_LEFT: Cell<Option<u64>> = const { Cell::new(None) };
    static RETURNED_ON: Cell<Option<usize>> = const { Cell::new(None) };
    static OUTPUT: RefCell<String> = const { RefCell::new(String::new()) };
}

pub type Paid<T = ()> = starlark::Result<T>;

pub fn refuse<T>(sentence: impl Into<String>) -> Paid<T> {
    Err(starlark::Error::new_other(std::io::Error::other(sentence.into())))
}

pub fn reset(containers: Option<u64>) {
    [&TICKS, &FORGIVEN, &LOOKED, &USED].into_iter().for_each(|count| count.set(0));
    LOOPS.with_borrow_mut(Vec::clear);
    CONTAINERS_LEFT.set(containers);
    RETURNED_ON.set(None);
    OUTPUT.take();
}

pub fn note_return(line: usize) {
    RETURNED_ON.set(Some(line));
}

/// The line of the latest `return`.
pub fn returned_on() -> Option<usize> {
    RETURNED_ON.get()
}

pub fn note_ticks(ticks: u64) {
    TICKS.set(ticks);
}

/// The call of a guard that does no work for the code is left out of [`steps`].
pub fn forgive_call() {
    FORGIVEN.set(FORGIVEN.get() + 1);
}

pub fn note_loop(line: usize, tick: u64) {
    LOOPS.with_borrow_mut(|loops| match loops.iter_mut().rfind(|known| known.0 == line) {
        Some(known) => known.1 = tick,
        None => loops.push((line, tick)),
    });
}

/// The line of the loop that took most of the steps, once they are used up. A loop inside it has
/// been entered again since, and a loop before it was entered earlier.
pub fn longest_loop() -> Option<usize> {
    LOOPS.with_borrow(|loops| {
        let early = loops.iter().filter(|(_, tick)| *tick < STEPS / 2);
        early.max_by_key(|(_, tick)| *tick).or(loops.first()).map(|(line, _)| *line)
    })
}

pub fn steps() -> u64 {
    TICKS.get().saturating_sub(FORGIVEN.get()) + LOOKED.get() / (LOOKS / STEPS)
}

pub fn printed() -> String {
    OUTPUT.take()
}

/// What is past the limit is dropped, because printing too much is no reason to end a run.
pub fn print(line: &str) {
    OUTPUT.with_borrow_mut(|output| {
        if output.len() <= PRINTED {
            *output += line;
            output.push('\n');
            if output.len() > PRINTED {
                output.truncate(output.floor_char_boundary(PRINTED - 1));
                *output += "… (cut short)";
            }
        }
    });
}

pub fn look(elements: u64) -> Paid {
    LOOKED.set(LOOKED.get().saturating_add(elements));
    match (elements > LOOKS_AT_ONCE, LOOKED.get() > LOOKS) {
        (true, _) => refuse(format!("This is past the limit of {LOOKS_AT_ONCE} elements at once")),
        (_, true) => refuse(format!("One call may go through at most {LOOKS} elements of lists")),
        _ => Ok(()),
    }
}

pub fn take(bytes: u64) -> Paid {
    USED.set(USED.get().saturating_add(bytes));
    if USED.get() > BYTES {
        return refuse(format!("This is past the limit of {} MB for one call", BYTES / 1_000_000));
    }
    Ok(())
}

/// The elements that going through all of `value` takes. Counting stops once there are too many.
fn weigh(value: Value, depth: u32, only_tuples: bool, total: &mut u64) -> Paid {
    *total += 1;
    if value.unpack_i32().is_some() || *total > LOOKS_AT_ONCE {
        return Ok(());
    } else if depth > VALUE_DEPTH {
        return refuse(format!("This value contains itself, or is over {VALUE_DEPTH} deep"));
    }
    let mut inner = |part| weigh(part, depth + 1, only_tuples, total);
    if let Some(tuple) = TupleRef::from_value(value) {
        tuple.iter().try_for_each(inner)
    } else if only_tuples {
        Ok(())
    } else if let Some(list) = ListRef::from_value(value) {
        list.iter().try_for_each(inner)
    } else if let Some(dict) = DictRef::from_value(value) {
        dict.iter().try_for_each(|(key, entry)| inner(key).and_then(|()| inner(entry)))
    } else {
        *total += match value.unpack_str() {
            Some(text) => text.len() as u64,
            None if value.get_type() == "range" => {
                value.length().map_or(u32::MAX, i32::unsigned_abs).into()
            }
            None => 0,
        };
        Ok(())
    }
}

/// Pays for going through all of `value`, and returns how much that is.
pub fn look_at(value: Value) -> Paid<u64> {
    let mut total = 0;
    weigh(value, 0, false, &mut total)?;
    look(total).map(|()| total)
}

/// Pays for a value that has just been made, with `each` bytes for an element.
pub fn made(value: Value, each: u64) -> Paid<Value> {
    if value.unpack_i32().is_some() {
        return Ok(value);
    }
    match value.get_type() {
        "float" => take(16)?,
        "bool" | "NoneType" => {}
        "int"
            if !matches!(i64::unpack_value(value), Ok(Some(_)))
                && value.to_str().len() > DIGITS =>
        {
            return refuse(format!("A whole number is past the limit of {DIGITS} digits"));
        }
        "int" => take(64)?,
        "string" => match value.unpack_str().map_or(0, str::len) {
            bytes @ ..=TEXT_BYTES => take(24 + bytes as u64)?,
            _ => return refuse(format!("A string is past the limit of {TEXT_BYTES} bytes")),
        },
        kind => {
            // A tuple can be a key, and nothing guards the hashing of one.
            let mut total = 0;
            weigh(value, 0, true, &mut total)?;
            look(total)?;
            let each = if kind == "dict" { 64 } else { each };
            take(96 + each * value.length().map_or(0, |length| length as u64))?;
            if CONTAINERS_LEFT.replace(CONTAINERS_LEFT.get().map(|left| left.saturating_sub(1)))
                == Some(0)
            {
                return refuse(format!(
                    "Code outside the functions may make at most {TOP_LEVEL_CONTAINERS} lists, \
                     dictionaries, tuples and functions"
                ));
            }
        }
    }
    Ok(value)
}
