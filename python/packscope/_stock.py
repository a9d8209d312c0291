"""Kinds of stock, from Python's containers to the text of a link."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ._native import Error


class Kind(NamedTuple):
    length: object
    bars: object = None
    cost: object = None


def kinds(stock: Any) -> list[Kind] | str | None:
    """Each is a length, a tuple or a row with `length`, `count` and `cost`. Text stays as it is."""
    if stock is None or isinstance(stock, str):
        return stock
    if isinstance(stock, Mapping):
        raise Error("stock: must be a list of lengths, or of (length, count, cost)")
    if hasattr(stock, "columns") and hasattr(stock, "to_dict"):
        stock = stock.to_dict("records")
    return [_kind(one) for one in (stock if isinstance(stock, Iterable) else [stock])]


def _kind(one: Any) -> Kind:
    names = ("length", "count", "cost")
    if isinstance(one, Mapping):
        if "length" not in one or not set(one) <= set(names):
            raise Error(f"stock: a kind has a length, a count and a cost, not {list(one)}")
        one = [one.get(name) for name in names]
    fields = list(one) if isinstance(one, Iterable) and not isinstance(one, str) else [one]
    if not 1 <= len(fields) <= len(names):
        raise Error(f"stock: a kind is a length, or (length, count, cost), not {one!r}")
    # A table's empty cell is NaN or NA.
    return Kind(*(None if str(field) in ("nan", "<NA>") else field for field in fields))


def text(stock: Any) -> str | None:
    def field(value: object) -> str:
        if isinstance(value, Fraction):
            value = Decimal(value.numerator) / value.denominator
        return "" if value is None else str(value)

    listed = kinds(stock)
    if listed is None or isinstance(listed, str):
        return listed
    return ",".join(":".join(map(field, kind)).rstrip(":") for kind in listed)
