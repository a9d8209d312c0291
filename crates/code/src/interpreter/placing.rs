//! The arguments that `place` gets, and what it may return.

use starlark::values::dict::AllocDict;
use starlark::values::list::AllocList;
use starlark::values::{Heap, Value};

use crate::call::{Number, Placing, Returned};

/// `vm`, `servers` and `options`.
pub fn values<'v>(placing: &Placing, heap: Heap<'v>) -> [Value<'v>; 3] {
    let number = |number: Number| match number {
        Number::Whole(whole) => heap.alloc(whole),
        Number::Real(real) => heap.alloc(real),
    };
    let [cores, memory] = placing.demand.map(number);
    let vm = [
        ("cores", cores),
        ("memory", memory),
        ("large", Value::new_bool(placing.is_large)),
        ("time", number(placing.time)),
    ];
    let vm = vm.into_iter().chain(placing.end.map(|end| ("end", number(end))));
    let node = |&[cores, memory]: &[Number; 2]| (number(cores), number(memory));
    let servers = placing.servers.iter().map(|nodes| AllocList(nodes.iter().map(node)));
    let options = placing.options.iter().copied();
    [heap.alloc(AllocDict(vm)), heap.alloc(AllocList(servers)), heap.alloc(AllocList(options))]
}

pub fn option(value: Value, placing: &Placing) -> Result<Returned, String> {
    let index = value.unpack_i32().and_then(|index| usize::try_from(index).ok());
    let or_none = if placing.is_fleet_fixed { "" } else { ", or None for a new server" };
    match (value.get_type(), placing.options.len()) {
        ("NoneType", _) if placing.is_fleet_fixed => Err(
            "`place` returned None, but this fleet is fixed and gets no new server. Return an index into `options`."
                .to_owned(),
        ),
        ("NoneType", _) => Ok(Returned::Option(None)),
        ("int", count) if index.is_some_and(|index| index < count) => Ok(Returned::Option(index)),
        ("int", 0) => Err(format!(
            "`place` returned {value}, but `options` is empty, because the VM fits no server so far. Return None for a new server."
        )),
        ("int", count) => Err(format!(
            "`place` returned {value}, but it must return an index into `options`, from 0 to {}{or_none}.",
            count - 1
        )),
        ("tuple", _) => Err(
            "`place` must return an index into `options`, and not the option itself. `options.index(option)` gives the index."
                .to_owned(),
        ),
        (kind, _) => Err(format!("`place` must return an index into `options`{or_none}, and not a {kind}.")),
    }
}
