//! `True` as 1 and `False` as 0, as in Python.

use starlark::values::{Heap, Value};

use super::meter::Paid;

pub fn number<'v>(value: Value<'v>, heap: Heap<'v>) -> Value<'v> {
    value.unpack_bool().map_or(value, |truth| heap.alloc(i32::from(truth)))
}

pub fn equal<'v>(a: Value<'v>, b: Value<'v>, heap: Heap<'v>) -> Paid<bool> {
    number(a, heap).equals(number(b, heap))
}
