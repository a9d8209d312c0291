//! The arguments that a user's functions get, and what they may return.

use starlark::environment::Module;
use starlark::values::list::AllocList;
use starlark::values::{Heap, Value};

use super::library::{self, DRAWS};
use super::loading::{self, Loaded};
use super::{meter, placing};
use crate::call::{Arguments, Fault, Returned};

const OFFERS: &str = "`cross` must return two lists, one for each child, of pairs (parent, bin)";

pub fn call(loaded: &Loaded, arguments: Arguments) -> Result<Returned, Fault> {
    let (name, parameters) = arguments.function().parts();
    let function = loaded.module.get_option(name).ok().flatten();
    let function = function.filter(|function| {
        let own = function.value().parameters_spec();
        own.is_some_and(|own| own.can_fill_with_args(parameters.len(), &[]))
    });
    let function = function.ok_or_else(|| Fault {
        line: loaded.line_of(name),
        sentence: format!(
            "The code must define a function `{}`.",
            arguments.function().signature()
        ),
    })?;
    Module::with_temp_heap(|module| {
        let (heap, mut eval) = (module.heap(), loading::evaluator(&module));
        let function = heap.access_owned_frozen_value(&function);
        let numbers = |all: &[u64]| heap.alloc(AllocList(all.iter().copied()));
        let mut run = |values: &[_]| {
            let value = eval.eval_function(function, values, &[]);
            meter::note_ticks(eval.get_total_tick_count());
            let located =
                |fault: Fault| Fault { line: fault.line.or(loaded.line_of(name)), ..fault };
            value.map_err(|error| located(loaded.fault(&error)))
        };
        let returned = match arguments {
            Arguments::Check(_) => Ok(Returned::Nothing),
            Arguments::Choose { size, rooms, capacity } => {
                bin(run(&[heap.alloc(size), numbers(&rooms), heap.alloc(capacity)])?, size, &rooms)
            }
            Arguments::Place(placing) => {
                placing::option(run(&placing::values(&placing, heap))?, &placing)
            }
            Arguments::Mutate { bins, sizes, capacity, k, random } => {
                DRAWS.set(random);
                let source = library::random_source().to_value();
                let value = run(&[
                    heap.alloc(bins.clone()),
                    numbers(&sizes),
                    heap.alloc(capacity),
                    heap.alloc(k),
                    source,
                ])?;
                super::mutant::read(value, &bins, (&sizes, capacity), heap)
            }
            Arguments::Cross { parents, sizes, capacity, random } => {
                let counts = parents.each_ref().map(Vec::len);
                let parents = heap.alloc(Vec::from(parents));
                DRAWS.set(random);
                let source = library::random_source().to_value();
                offers(
                    run(&[parents, numbers(&sizes), heap.alloc(capacity), source])?,
                    counts,
                    heap,
                )
            }
        };
        returned.map_err(|sentence| Fault {
            line: meter::returned_on().or(loaded.line_of(name)),
            sentence,
        })
    })
}

fn bin(value: Value, size: u64, rooms: &[u64]) -> Result<Returned, String> {
    if value.is_none() {
        return Ok(Returned::Bin(None));
    } else if value.get_type() != "int" {
        let kind = value.get_type();
        return Err(format!(
            "`choose` must return an index into `rooms`, or None for a new bin, and not a {kind}."
        ));
    }
    let index = value.unpack_i32().and_then(|index| usize::try_from(index).ok());
    match (index.and_then(|index| rooms.get(index)), rooms.len()) {
        (Some(&room), _) if room >= size => Ok(Returned::Bin(index)),
        (Some(room), _) => Err(format!(
            "`choose` returned {value}, but that bin has no room: rooms[{value}] is {room}, and size is {size}."
        )),
        (None, 0) => Err(format!(
            "`choose` returned {value}, but there is no bin yet. Return None for a new bin."
        )),
        (None, count) => Err(format!(
            "`choose` returned {value}, but the indexes of `rooms` go from 0 to {}. Return None for a new bin.",
            count - 1
        )),
    }
}

fn offers<'v>(value: Value<'v>, counts: [usize; 2], heap: Heap<'v>) -> Result<Returned, String> {
    let parts = |value: Value<'v>| match value.iterate(heap) {
        Ok(parts) if ["list", "tuple"].contains(&value.get_type()) => Ok(Vec::from_iter(parts)),
        _ => Err(format!(
            "{OFFERS}, and it has a {} in the place of a list or pair.",
            value.get_type()
        )),
    };
    let two = |value: Value<'v>| {
        <[Value; 2]>::try_from(parts(value)?)
            .map_err(|all| format!("{OFFERS}, and it has {} where two belong.", all.len()))
    };
    let offer = |value: Value<'v>| match two(value)?.map(Value::unpack_i32) {
        [Some(parent @ 0..2), Some(bin @ 0..)] if (bin as usize) < counts[parent as usize] => {
            Ok((parent as usize, bin as usize))
        }
        [Some(parent), Some(bin)] => Err(format!(
            "`cross` offered ({parent}, {bin}), but there is no parents[{parent}][{bin}]."
        )),
        _ => Err(format!("{OFFERS}, and both must be indexes.")),
    };
    let [first, second] = two(value)?.map(|child| match parts(child)? {
        all if all.len() > 2 * (counts[0] + counts[1]) => {
            Err("`cross` offered one child over twice as many bins as its parents have.".to_owned())
        }
        all => all.into_iter().map(offer).collect(),
    });
    Ok(Returned::Offers([first?, second?], DRAWS.with_borrow(Clone::clone)))
}
