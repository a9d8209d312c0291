//! The methods that Python's lists have and Starlark's lack.

use starlark::eval::Evaluator;
use starlark::values::Value;

use super::meter::{Paid, look, look_at, refuse};
use super::{hints, library, truths};

pub fn call<'v>(
    (list, name): (Value<'v>, &str),
    (listed, named): (&[Value<'v>], &[(&'v str, Value<'v>)]),
    eval: &mut Evaluator<'v, '_, '_>,
) -> Paid<Value<'v>> {
    let heap = eval.heap();
    let mut through = |function| library::standard(function, vec![list], named.to_vec(), eval);
    let rearranged = match (name, listed) {
        ("copy", []) => return through("list"),
        ("sort", []) => through("sorted")?,
        ("reverse", []) => through("reversed")?,
        ("count", &[wanted]) => {
            look(look_at(wanted)? * list.length()? as u64)?;
            let is_wanted = |value| truths::equal(value, wanted, heap).map(i32::from);
            return Ok(heap.alloc(list.iterate(heap)?.map(is_wanted).sum::<Paid<i32>>()?));
        }
        ("copy" | "sort" | "reverse" | "count", _) => {
            return refuse(format!("`{name}` was given the wrong number of arguments"));
        }
        _ => return refuse(hints::missing_method("list", name)),
    };
    for (at, value) in (0_i32..).zip(rearranged.iterate(heap)?) {
        list.set_at(heap.alloc(at), value)?;
    }
    Ok(Value::new_none())
}
