//! The functions that rewritten code calls in the place of its operators and methods.

use starlark::environment::GlobalsBuilder;
use starlark::eval::{Arguments, Evaluator};
use starlark::starlark_module;
use starlark::values::dict::DictRef;
use starlark::values::list::ListRef;
use starlark::values::{Heap, Value};

use super::meter::{self, Paid, look, look_at, made, refuse, take};
use super::truths::{equal, number};
use super::{hints, lists};

/// What a built-in function's result is taken to need for each element, which may be a new tuple.
pub const BUILT_ELEMENT: u64 = 56;

pub type Named<'v> = Vec<(&'v str, Value<'v>)>;

pub fn unpacked<'v>(
    arguments: &Arguments<'v, '_>,
    heap: Heap<'v>,
) -> Paid<(Vec<Value<'v>>, Named<'v>)> {
    let named = arguments.names_map()?.into_iter().map(|(name, value)| (name.as_str(), value));
    Ok((arguments.positions(heap)?.collect(), named.collect()))
}

pub fn look_at_all<'v>(listed: &[Value<'v>], named: &Named<'v>) -> Paid<u64> {
    listed.iter().chain(named.iter().map(|(_, value)| value)).map(|&value| look_at(value)).sum()
}

pub fn operate<'v>(sign: &str, a: Value<'v>, b: Value<'v>, heap: Heap<'v>) -> Paid<Value<'v>> {
    let (a, b) = match (a.unpack_bool(), b.unpack_bool()) {
        (None, None) => (a, b),
        (Some(_), Some(_)) if ["&", "|", "^"].contains(&sign) => {
            let bits = operate(sign, number(a, heap), number(b, heap), heap)?;
            return Ok(Value::new_bool(bits.to_bool()));
        }
        _ if sign == "%" && a.unpack_str().is_some() => (a, b),
        _ => (number(a, heap), number(b, heap)),
    };
    let repeat = |sequence: Value, times: Value| match times.unpack_i32() {
        Some(times) if ["list", "tuple", "string"].contains(&sequence.get_type()) => {
            look(sequence.length()?.max(1) as u64 * times.max(0) as u64)
        }
        _ => Ok(()),
    };
    let result = match sign {
        "+" => a.add(b, heap),
        "-" => a.sub(b, heap),
        "*" => repeat(a, b).and_then(|()| repeat(b, a)).and_then(|()| a.mul(b, heap)),
        "/" => a.div(b, heap),
        "//" => a.floor_div(b, heap),
        "%" => look_at(b).and_then(|_| a.percent(b, heap)),
        "&" => a.bit_and(b, heap),
        "|" => a.bit_or(b, heap),
        "^" => a.bit_xor(b, heap),
        "<<" if b.unpack_i32().is_some_and(|bits| bits > 4 * meter::DIGITS as i32) => {
            refuse(format!("A whole number is past the limit of {} digits", meter::DIGITS))
        }
        "<<" => a.left_shift(b, heap),
        _ => a.right_shift(b, heap),
    };
    made(result?, 8)
}

fn call_method<'v>(
    (owner, name): (Value<'v>, &str),
    (listed, named): (&[Value<'v>], &Named<'v>),
    eval: &mut Evaluator<'v, '_, '_>,
) -> Paid<Value<'v>> {
    let Some(method) = owner.get_attr(name, eval.heap())? else {
        return match owner.get_type() {
            "list" => lists::call((owner, name), (listed, named), eval),
            kind => refuse(hints::missing_method(kind, name)),
        };
    };
    if let ("list", "pop", [index]) = (owner.get_type(), name, listed)
        && let Some(back @ ..0) = index.unpack_i32()
        && let at @ 0.. = owner.length()? + back
    {
        return call_method((owner, name), (&[eval.heap().alloc(at)], named), eval);
    }
    let makes_its_result = match (owner.get_type(), name) {
        ("list", "append") => take(24).map(|()| false)?,
        ("list", "insert" | "pop") => {
            look(owner.length()? as u64 / 16).and(take(24)).map(|()| false)?
        }
        ("dict", "get") => false,
        ("dict", "setdefault") => take(64).map(|()| false)?,
        ("dict", "pop" | "popitem") => look(owner.length()? as u64).map(|()| false)?,
        (_, "extend" | "update") => take(64 * look_at_all(listed, named)?).map(|()| false)?,
        // The result can hold an argument once for every few letters.
        ("string", "format" | "replace" | "join") => {
            look(look_at(owner)? * look_at_all(listed, named)? / 16).map(|()| true)?
        }
        _ => look_at(owner).and(look_at_all(listed, named)).map(|_| true)?,
    };
    let result = eval.eval_function(method, listed, named)?;
    if makes_its_result { made(result, BUILT_ELEMENT) } else { Ok(result) }
}

#[starlark_module]
pub fn guards(builder: &mut GlobalsBuilder) {
    fn __op<'v>(
        #[starlark(require = pos)] a: Value<'v>,
        #[starlark(require = pos)] sign: &str,
        #[starlark(require = pos)] b: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        operate(sign, a, b, heap)
    }

    /// The value of `a` after `a += b` and the like, which change a list or a dictionary in place.
    fn __update<'v>(
        #[starlark(require = pos)] a: Value<'v>,
        #[starlark(require = pos)] sign: &str,
        #[starlark(require = pos)] b: Value<'v>,
        eval: &mut Evaluator<'v, '_, '_>,
    ) -> starlark::Result<Value<'v>> {
        let method = match sign {
            "+" if ListRef::from_value(a).is_some() => "extend",
            "|" if DictRef::from_value(a).is_some() => "update",
            _ => return operate(sign, a, b, eval.heap()),
        };
        call_method((a, method), (&[b], &Vec::new()), eval).map(|_| a)
    }

    /// Takes the owner, the method's name, and its arguments.
    fn __method<'v>(
        arguments: &Arguments<'v, '_>,
        eval: &mut Evaluator<'v, '_, '_>,
    ) -> starlark::Result<Value<'v>> {
        let (listed, named) = unpacked(arguments, eval.heap())?;
        call_method((listed[0], listed[1].unpack_str_err()?), (&listed[2..], &named), eval)
    }

    /// An attribute that is not called at once. `guarded` stands in for a method.
    fn __attribute<'v>(
        #[starlark(require = pos)] owner: Value<'v>,
        #[starlark(require = pos)] name: &str,
        #[starlark(require = pos)] guarded: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        match owner.get_attr(name, heap)? {
            Some(value) if value.get_type() == "float" => Ok(value),
            Some(_) => made(guarded, 0),
            None => refuse(hints::missing_method(owner.get_type(), name)),
        }
    }

    fn __made<'v>(#[starlark(require = pos)] value: Value<'v>) -> starlark::Result<Value<'v>> {
        made(value, 16)
    }

    fn __seen<'v>(#[starlark(require = pos)] value: Value<'v>) -> starlark::Result<Value<'v>> {
        if value.unpack_i32().is_some() { Ok(value) } else { look_at(value).map(|_| value) }
    }

    fn __equal<'v>(
        #[starlark(require = pos)] a: Value<'v>,
        #[starlark(require = pos)] b: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<bool> {
        if b.unpack_i32().is_none() {
            look_at(b)?;
        }
        equal(a, b, heap)
    }

    /// What is compared with a number for equality.
    fn __number<'v>(
        #[starlark(require = pos)] value: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        meter::forgive_call();
        Ok(number(value, heap))
    }

    /// What a loop on this line is about to go through.
    fn __loop<'v>(
        #[starlark(require = pos)] over: Value<'v>,
        #[starlark(require = pos)] line: u32,
        eval: &mut Evaluator<'v, '_, '_>,
    ) -> starlark::Result<Value<'v>> {
        meter::forgive_call();
        meter::note_loop(line as usize, eval.get_total_tick_count());
        Ok(over)
    }

    /// What follows `in`.
    fn __searched<'v>(#[starlark(require = pos)] value: Value<'v>) -> starlark::Result<Value<'v>> {
        if ["dict", "range"].contains(&value.get_type()) {
            Ok(value)
        } else {
            look_at(value).map(|_| value)
        }
    }

    /// What is about to get an entry.
    fn __filled<'v>(#[starlark(require = pos)] value: Value<'v>) -> starlark::Result<Value<'v>> {
        if DictRef::from_value(value).is_some() { take(64).map(|()| value) } else { Ok(value) }
    }

    /// What follows `*` or `**` in a call, which may be copied into a new tuple or dictionary.
    fn __spread<'v>(#[starlark(require = pos)] value: Value<'v>) -> starlark::Result<Value<'v>> {
        look_at(value).and_then(|_| made(value, 16))
    }

    fn __returned<'v>(
        #[starlark(require = pos)] value: Value<'v>,
        #[starlark(require = pos)] line: u32,
    ) -> starlark::Result<Value<'v>> {
        meter::note_return(line as usize);
        Ok(value)
    }

    /// Pays for a long stretch of code, and is false.
    fn __long(#[starlark(require = pos)] length: u32) -> starlark::Result<bool> {
        look(length.into()).map(|()| false)
    }
}
