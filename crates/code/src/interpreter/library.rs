//! All the names that code can use: Starlark's own behind the meter, and a few of Python's.

use std::cell::RefCell;
use std::sync::LazyLock;

use starlark::environment::{Globals, GlobalsBuilder};
use starlark::eval::{Arguments, Evaluator};
use starlark::starlark_module;
use starlark::values::float::UnpackFloat;
use starlark::values::list::{AllocList, ListRef};
use starlark::values::none::{NoneOr, NoneType};
use starlark::values::{FrozenValue, Heap, UnpackValue, Value};

use super::guards::{self, BUILT_ELEMENT, Named, look_at_all, operate, unpacked};
use super::meter::{self, Paid, look_at, made, refuse};
use crate::base::Random;

/// These take the same time whatever their arguments.
const BRIEF: [&str; 11] =
    ["None", "True", "False", "abs", "bool", "chr", "float", "len", "ord", "range", "type"];
/// The name of the crossover's fourth argument among the globals, which no code can spell.
const RANDOM: &str = "__random";

static STANDARD: LazyLock<Globals> = LazyLock::new(Globals::standard);

pub static GLOBALS: LazyLock<Globals> = LazyLock::new(|| {
    let mut builder = GlobalsBuilder::new().with(guards::guards).with(metered).with(python);
    BRIEF.into_iter().for_each(|name| builder.set(name, find(&STANDARD, name)));
    builder.namespace("math", |builder| {
        math(builder);
        builder.set("inf", f64::INFINITY);
        builder.set("pi", std::f64::consts::PI);
        builder.set("e", std::f64::consts::E);
    });
    builder.with_namespace(RANDOM, random).build()
});

thread_local! {
    /// The run's generator, during a call of a crossover.
    pub static DRAWS: RefCell<Random> = RefCell::new(Random::new(0));
}

fn find(globals: &Globals, name: &str) -> FrozenValue {
    globals.iter().find(|global| global.0 == name).expect("the name is a global").1
}

pub fn random_source() -> FrozenValue {
    find(&GLOBALS, RANDOM)
}

pub fn standard<'v>(
    name: &str,
    listed: Vec<Value<'v>>,
    mut named: Named<'v>,
    eval: &mut Evaluator<'v, '_, '_>,
) -> Paid<Value<'v>> {
    let (function, heap) = (find(&STANDARD, name).to_value(), eval.heap());
    look_at_all(&listed, &named)?;
    if let ("min" | "max", [all]) = (name, &listed[..]) {
        let default = named.extract_if(.., |(word, _)| *word == "default").next();
        if let Some((_, default)) = default.filter(|_| all.length().is_ok_and(|count| count == 0)) {
            return Ok(default);
        }
    }
    let key = named.extract_if(.., |(word, _)| *word == "key" && name != "dict").next();
    let Some((_, key)) = key.filter(|(_, key)| !key.is_none()) else {
        let result = eval.eval_function(function, &listed, &named)?;
        return if ["min", "max"].contains(&name) {
            Ok(result)
        } else {
            made(result, BUILT_ELEMENT)
        };
    };
    // Keys are compared too, so they are worked out here and paid for. Positions keep ties in order.
    let all: Vec<Value> =
        if let [one] = listed[..] { one.iterate(heap)?.collect() } else { listed };
    let descends =
        name == "max" || named.iter().any(|(word, value)| *word == "reverse" && value.to_bool());
    meter::take(BUILT_ELEMENT * all.len() as u64)?;
    let mut keyed = Vec::new();
    for (position, &value) in (0_i32..).zip(&all) {
        let key = eval.eval_function(key, &[value], &[])?;
        look_at(key)?;
        keyed.push(heap.alloc((key, if descends { -position } else { position }, value)));
    }
    let result = eval.eval_function(function, &[heap.alloc(AllocList(keyed))], &named)?;
    let bare = |keyed: Value<'v>| keyed.at(heap.alloc(2), heap);
    match ListRef::from_value(result) {
        Some(sorted) => made(heap.alloc(sorted.iter().map(bare).collect::<Paid<Vec<_>>>()?), 8),
        None => bare(result),
    }
}

macro_rules! metered {
    ($($name:ident)*) => {
        #[starlark_module]
        fn metered(builder: &mut GlobalsBuilder) {
            $(fn $name<'v>(arguments: &Arguments<'v, '_>, eval: &mut Evaluator<'v, '_, '_>) -> starlark::Result<Value<'v>> {
                let (listed, named) = unpacked(arguments, eval.heap())?;
                standard(stringify!($name), listed, named, eval)
            })*
        }
    };
}

metered!(all any dict enumerate fail int list max min repr reversed sorted str tuple zip);

fn whole(number: f64) -> Paid<i64> {
    if number.abs() < 9e18 {
        Ok(number as i64)
    } else {
        refuse(format!("{number} has no whole value"))
    }
}

#[starlark_module]
fn python(builder: &mut GlobalsBuilder) {
    fn print<'v>(arguments: &Arguments<'v, '_>, heap: Heap<'v>) -> starlark::Result<NoneType> {
        arguments.no_named_args()?;
        let (listed, named) = unpacked(arguments, heap)?;
        // Writing an element out takes longer than looking at it.
        meter::take(8 * look_at_all(&listed, &named)?)?;
        meter::print(&Vec::from_iter(listed.iter().map(|value| value.to_str())).join(" "));
        Ok(NoneType)
    }

    fn sum<'v>(
        #[starlark(require = pos)] numbers: Value<'v>,
        start: Option<Value<'v>>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        look_at(numbers)?;
        let start = start.unwrap_or_else(|| heap.alloc(0));
        numbers.iterate(heap)?.try_fold(start, |total, number| operate("+", total, number, heap))
    }

    fn pow<'v>(
        #[starlark(require = pos)] base: Value<'v>,
        #[starlark(require = pos)] power: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        if let (Some(times @ 0..), "int") = (power.unpack_i32(), base.get_type()) {
            meter::look(4 * times as u64)?;
            return (0..times)
                .try_fold(heap.alloc(1), |product, _| operate("*", product, base, heap));
        }
        let (base, power) = (UnpackFloat::unpack_param(base)?, UnpackFloat::unpack_param(power)?);
        Ok(heap.alloc(libm::pow(base.0, power.0)))
    }

    fn round<'v>(
        #[starlark(require = pos)] number: Value<'v>,
        #[starlark(default = NoneOr::None)] ndigits: NoneOr<i32>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        let (real, is_whole) = (UnpackFloat::unpack_param(number)?.0, number.get_type() == "int");
        Ok(match ndigits.into_option().map(|places| places.clamp(-300, 340)) {
            None => heap.alloc(whole(real.round_ties_even())?),
            Some(0..) if is_whole => number,
            // Writing a number out rounds its exact value, as Python does.
            Some(places @ 0..) => {
                meter::look(4 * places as u64 + 40)?;
                let written = format!("{real:.*}", places as usize);
                made(heap.alloc(written.parse().unwrap_or(real)), 0)?
            }
            Some(places) => {
                let unit = libm::pow(10.0, (-places).into());
                let rounded = (real / unit).round_ties_even() * unit;
                made(if is_whole { heap.alloc(whole(rounded)?) } else { heap.alloc(rounded) }, 0)?
            }
        })
    }

    fn divmod<'v>(
        #[starlark(require = pos)] a: Value<'v>,
        #[starlark(require = pos)] b: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        made(heap.alloc((operate("//", a, b, heap)?, operate("%", a, b, heap)?)), 16)
    }
}

#[starlark_module]
fn math(builder: &mut GlobalsBuilder) {
    fn sqrt(#[starlark(require = pos)] number: UnpackFloat) -> starlark::Result<f64> {
        if number.0 < 0.0 {
            refuse("A negative number has no square root")
        } else {
            Ok(number.0.sqrt())
        }
    }

    fn log(
        #[starlark(require = pos)] number: UnpackFloat,
        #[starlark(require = pos)] base: Option<UnpackFloat>,
    ) -> starlark::Result<f64> {
        match base {
            _ if number.0.is_nan() || number.0 <= 0.0 => {
                refuse("Only a number above 0 has a logarithm")
            }
            None => Ok(libm::log(number.0)),
            Some(base) if base.0 > 0.0 && base.0 != 1.0 => {
                Ok(libm::log(number.0) / libm::log(base.0))
            }
            Some(_) => refuse("The base of a logarithm must be above 0, and not 1"),
        }
    }

    fn exp(#[starlark(require = pos)] number: UnpackFloat) -> starlark::Result<f64> {
        Ok(libm::exp(number.0))
    }

    fn floor(#[starlark(require = pos)] number: UnpackFloat) -> starlark::Result<i64> {
        whole(number.0.floor())
    }

    fn ceil(#[starlark(require = pos)] number: UnpackFloat) -> starlark::Result<i64> {
        whole(number.0.ceil())
    }
}

fn below(count: i32) -> Paid<i32> {
    if count < 1 {
        return refuse("There is nothing to draw from");
    }
    Ok(DRAWS.with_borrow_mut(|random| random.below(count as usize)) as i32)
}

#[starlark_module]
fn random(builder: &mut GlobalsBuilder) {
    fn random() -> starlark::Result<f64> {
        Ok(DRAWS.with_borrow_mut(Random::unit))
    }

    fn randrange(#[starlark(require = pos)] count: i32) -> starlark::Result<i32> {
        below(count)
    }

    fn choice<'v>(
        #[starlark(require = pos)] values: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<Value<'v>> {
        values.at(heap.alloc(below(values.length()?)?), heap)
    }

    fn shuffle<'v>(
        #[starlark(require = pos)] values: Value<'v>,
        heap: Heap<'v>,
    ) -> starlark::Result<NoneType> {
        let Some(list) = ListRef::from_value(values) else {
            return refuse("Only a list can be shuffled");
        };
        let mut shuffled = list.content().to_vec();
        DRAWS.with_borrow_mut(|random| random.shuffle(&mut shuffled));
        (0_i32..).zip(shuffled).try_for_each(|(at, value)| values.set_at(heap.alloc(at), value))?;
        Ok(NoneType)
    }
}
