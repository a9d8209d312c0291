"""From Python's numbers and containers to a scenario."""

import math
import warnings
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, SupportsFloat

from . import _stock
from ._native import Error, Scenario, first_too_large, takes_vms

Number = SupportsFloat | str
Items = Iterable[Any] | Mapping[Any, Any]

_VM_FIELDS = ("cores", "memory", "start", "end")
_LENGTHS = ("capacity", "kerf", "trim", "shortest_offcut")


@dataclass
class Instance:
    scenario: Scenario
    names: list[Hashable] | None = None
    # What every size was multiplied by, to make thirds and the like into decimals.
    scale: int = field(default=1)


def settings(parameters: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(key, text) for key, text, _ in _settings(parameters)]


def _settings(parameters: Mapping[str, object]) -> list[tuple[str, str, object]]:
    """Each one's link key, its text for the link, and its value."""

    def text(value: object) -> str:
        if isinstance(value, bool):
            return "on" if value else "off"
        if isinstance(value, Iterable) and not isinstance(value, str):
            return ",".join(map(str, value))
        return str(value)

    given = {**parameters, "stock": _stock.text(parameters.get("stock"))}.items()
    return [(key.replace("_", "-"), text(one), one) for key, one in given if one is not None]


def instance(items: Items, parameters: Mapping[str, object]) -> Instance:
    parameters = dict(parameters)
    kinds = _stock.kinds(parameters.get("stock"))
    problem = str(parameters.pop("problem", "classic" if kinds is None else "stock"))
    parameters["stock"] = kinds
    is_vms = takes_vms(problem)
    names, values = _listed(items, is_vms)
    if not is_vms:
        _check_for_slips(problem, items, values, parameters)
    scale = 1
    if is_vms:
        values = [_vm(index, vm) for index, vm in enumerate(values)]
    elif Fraction in {*map(type, values), *map(type, _lengths(parameters))}:
        scale, values = _scaled(problem, values, names, parameters)
    labels = [str(name) for name in names or []]
    return Instance(Scenario.of(problem, values, labels, _settings(parameters)), names, scale)


def _check_for_slips(
    problem: str, items: Any, sizes: list[Any], parameters: Mapping[str, object]
) -> None:
    """Names the argument that was most likely meant."""
    capacity, repeat = parameters.get("capacity"), "repeat each size, as in [900] * 2 + [700] * 3"
    if callable(parameters.get("solver")):
        raise Error("solver: a function of your own goes into priority= or choose=")
    if problem == "stock" and capacity is not None:
        raise Error("capacity: cannot be given together with stock; add that length to the stock")
    if problem == "classic" and isinstance(capacity, list | tuple) and len(capacity) > 1:
        raise Error("capacity: must be one number; give several lengths as stock=[…]")
    if sizes and isinstance(sizes[0], list | tuple):
        raise Error(f"the item at index 0: its size {sizes[0]} is not a number; {repeat}")
    is_counted = isinstance(items, Counter) or getattr(items, "name", None) == "count"
    if isinstance(items, Mapping) and items and all(isinstance(key, int | float) for key in items):
        is_counted |= all(type(size) is int for size in sizes) and min(items) > max(sizes)
    if is_counted:
        doubt = "the keys were taken for names and the values for sizes"
        warnings.warn(f"{doubt}; if the values are quantities, {repeat}", stacklevel=4)


def _listed(items: Any, is_vms: bool) -> tuple[list[Hashable] | None, list[Any]]:
    if isinstance(items, Mapping):
        return list(items), list(items.values())
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise Error(f"the items must be a list, a dict or an array, not {type(items).__name__}")
    table: Any = items
    names = None
    if hasattr(table, "to_numpy"):
        if not callable(index := getattr(table, "index", list)):
            names = None if list(index) == list(range(len(table))) else list(index)
        if is_vms and hasattr(table, "to_dict"):
            return names, table.to_dict("records")
        table = table.to_numpy()
    # As Python's float, a float32 of 0.1 would be 0.10000000149.
    if hasattr(table, "dtype") and (table.dtype.kind != "f" or table.dtype.itemsize == 8):
        table = table.tolist()
    return names, list(table)


def _vm(index: int, vm: Any) -> tuple[object, ...]:
    try:
        fields = [vm[key] for key in _VM_FIELDS] if isinstance(vm, Mapping) else list(vm)
        cores, memory, start, end = fields
    except (KeyError, TypeError, ValueError):
        raise Error(f"the VM at index {index} must have cores, memory, start and end") from None
    # A table's empty cell is NaN or NA.
    if isinstance(end, int | float | Real):
        end = end if end < math.inf else None
    elif str(end) in ("None", "nan", "inf", "<NA>"):
        end = None
    given = (cores, memory, start, end)
    return tuple(_passed(one) if isinstance(one, Fraction) else one for one in given)


def _lengths(parameters: Mapping[str, object]) -> list[object]:
    given = [parameters.get(key) for key in _LENGTHS]
    if isinstance(kinds := parameters.get("stock"), list):
        given.append([kind.length for kind in kinds])
    return [one for some in given for one in (some if isinstance(some, list | tuple) else [some])]


def _scaled(
    problem: str, sizes: list[Any], names: list[Hashable] | None, parameters: dict[str, object]
) -> tuple[int, list[Any]]:
    """Multiplies the sizes, and in `parameters` the capacity and kerf, until all are decimals."""
    fractions = [one for one in (*sizes, *_lengths(parameters)) if isinstance(one, Fraction)]
    scale = math.lcm(*(one.denominator for one in fractions))
    scale //= math.gcd(scale, 10 ** scale.bit_length())

    def exact(number: Any) -> Fraction | None:
        try:
            return Fraction(number if type(number) in (int, Fraction) else str(number))
        except ValueError:
            return None

    def times(number: object, convert: Callable[[Fraction], object]) -> object:
        if isinstance(number, list | tuple):
            return [times(one, convert) for one in number]
        value = exact(number)
        if value is None and scale > 1 and isinstance(number, str):
            raise Error(f"{number!r} must be a plain number where others are fractions")
        return number if value is None or value < 0 else convert(value * scale)

    # These errors are worded here, to name the numbers as they were before they were multiplied.
    def refusal(index: int, fault: str) -> Error:
        name = f', "{names[index]}"' if names else ""
        return Error(f"the item at index {index}{name}: its size {exact(sizes[index])} is {fault}")

    for index, size in enumerate(map(exact, sizes)):
        if size is not None and size < 0:
            raise refusal(index, "negative")
    capacity = exact(parameters.get("capacity"))
    parameters.update({key: times(parameters[key], _text) for key in _LENGTHS if key in parameters})
    if isinstance(kinds := parameters.get("stock"), list):
        parameters["stock"] = [
            (times(length, _text), count, length if cost is None else cost)
            for length, count, cost in kinds
        ]
    elif kinds is not None and scale > 1:
        raise Error("stock: must be a list, and no text, where the sizes are fractions")
    scaled = [times(size, _passed) for size in sizes]
    if (too_large := first_too_large(problem, scaled, parameters.get("capacity"))) is not None:
        raise refusal(too_large, f"above the capacity {capacity}")
    return scale, scaled


def _passed(number: Fraction) -> Fraction | str:
    """The solvers take a fraction as it is if both its parts fit 64 bits."""
    return number if 0 <= number.numerator < 2**64 and number.denominator < 2**64 else _text(number)


def _text(number: Fraction) -> str:
    """Exact if it is a decimal. Otherwise it has more digits than fit, and is safely rounded."""
    digits = -(-number.numerator * 10**40 // number.denominator)
    return format(Decimal(f"{digits}e-40"), "f")
