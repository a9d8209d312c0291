"""From Python's numbers and containers to the exact text that the solvers read."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat

from ._native import Error, Scenario, are_plain

Number = SupportsFloat | str
Items = Iterable[Any] | Mapping[Any, Any]

_VM_FIELDS = ("cores", "memory", "start", "end")
_LENGTHS = ("capacity", "kerf")


@dataclass
class Instance:
    scenario: Scenario
    names: list[Hashable] | None = None
    # What every size was multiplied by, to make thirds and the like into decimals.
    scale: int = field(default=1)


def settings(parameters: Mapping[str, object]) -> list[tuple[str, str]]:
    def text(value: object) -> str:
        if isinstance(value, bool):
            return "on" if value else "off"
        if isinstance(value, Iterable) and not isinstance(value, str):
            return ",".join(map(str, value))
        return str(value)

    given = parameters.items()
    return [(key.replace("_", "-"), text(value)) for key, value in given if value is not None]


def instance(items: Items, parameters: Mapping[str, object]) -> Instance:
    parameters = dict(parameters)
    problem = parameters.pop("problem", "classic")
    if problem not in ("classic", "fragment", "temporal"):
        raise Error(f"problem: must be classic, fragment or temporal, not {problem!r}")
    names, values = _listed(items, problem == "temporal")
    scale, is_plain = 1, problem != "temporal" and are_plain(values)
    if problem == "temporal":
        values = [number for index, vm in enumerate(values) for number in _vm(index, vm)]
    elif Fraction in {*map(type, [] if is_plain else values), *map(type, _lengths(parameters))}:
        scale, values = _scaled(values, names, parameters, problem == "classic")
        is_plain = False
    labels = [str(name) for name in names or []]
    numbers = values if is_plain else list(map(str, values))
    return Instance(Scenario.of(str(problem), numbers, labels, settings(parameters)), names, scale)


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


def _vm(index: int, vm: Any) -> list[object]:
    try:
        fields = [vm[key] for key in _VM_FIELDS] if isinstance(vm, Mapping) else list(vm)
        cores, memory, start, end = fields
    except (KeyError, TypeError, ValueError):
        raise Error(f"the VM at index {index} must have cores, memory, start and end") from None
    # A table's empty cell is NaN or NA.
    never_ends = str(end) in ("None", "nan", "inf", "<NA>")
    numbers = [_text(one) if isinstance(one, Fraction) else one for one in (cores, memory, start)]
    return [*numbers, "" if never_ends else _text(end) if isinstance(end, Fraction) else end]


def _lengths(parameters: Mapping[str, object]) -> list[object]:
    given = [parameters.get(key) for key in _LENGTHS]
    return [one for some in given for one in (some if isinstance(some, list | tuple) else [some])]


def _scaled(
    sizes: list[Any], names: list[Hashable] | None, parameters: dict[str, object], is_whole: bool
) -> tuple[int, list[Any]]:
    """Multiplies the sizes, and in `parameters` the capacity and kerf, until all are decimals."""
    fractions = [one for one in (*sizes, *_lengths(parameters)) if isinstance(one, Fraction)]
    scale = math.lcm(*(one.denominator for one in fractions))
    scale //= math.gcd(scale, 10 ** scale.bit_length())

    def exact(number: object) -> Fraction | None:
        try:
            return Fraction(str(number))
        except ValueError:
            return None

    def times(number: object) -> object:
        if isinstance(number, list | tuple):
            return [times(one) for one in number]
        value = exact(number)
        if value is None and scale > 1 and isinstance(number, str):
            raise Error(f"{number!r} must be a plain number where others are fractions")
        return number if value is None or value < 0 else _text(value * scale)

    capacity = exact(parameters.get("capacity")) if is_whole else None
    for index, size in enumerate(map(exact, sizes)):
        if size is not None and (size < 0 or (capacity and size > capacity)):
            name = f', "{names[index]}"' if names else ""
            fault = "negative" if size < 0 else f"above the capacity {capacity}"
            raise Error(f"the item at index {index}{name}: its size {size} is {fault}")
    parameters.update({key: times(parameters.get(key)) for key in _LENGTHS if key in parameters})
    return scale, [times(size) for size in sizes]


def _text(number: Fraction) -> str:
    """Exact if it is a decimal. Otherwise it has more digits than fit, and is safely rounded."""
    digits = -(-number.numerator * 10**40 // number.denominator)
    return format(Decimal(f"{digits}e-40"), "f")
