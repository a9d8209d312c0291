"""Rules that are Python functions. Each yields the bin of one item after another."""

import math
import operator
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._native import Error

Choose = Callable[[int, list[int], int], int | None]
Priority = Callable[[Any, Any], Any]


class Numbers(NamedTuple):
    """An instance in whole numbers: decimals are scaled, and a kerf is added to each."""

    sizes: list[int]
    capacity: int
    # What the numbers were multiplied by.
    scale: int


class Types(NamedTuple):
    """How the user holds the numbers, which is how a `priority` is shown them."""

    is_array: bool
    has_float_sizes: bool
    has_float_capacity: bool


def _is_float(number: object) -> bool:
    return isinstance(number, float) or getattr(getattr(number, "dtype", None), "kind", "") == "f"


def by_choosing(choose: Choose, numbers: Numbers, order: Sequence[int]) -> Iterator[int]:
    rooms: list[int] = []
    for item in order:
        size = numbers.sizes[item]
        answer = choose(size, rooms.copy(), numbers.capacity)
        if answer is None:
            rooms.append(numbers.capacity)
            chosen = len(rooms) - 1
        elif isinstance(answer, bool) or not hasattr(answer, "__index__"):
            raise Error(f"choose must return an index into the rooms or None, not {answer!r}")
        elif not 0 <= (chosen := operator.index(answer)) < len(rooms):
            raise Error(f"choose returned {chosen}, but there are {len(rooms)} bins")
        if rooms[chosen] < size:
            raise Error(f"choose returned {chosen}, where the room is {rooms[chosen]}, for {size}")
        rooms[chosen] -= size
        yield chosen


def by_priority(
    priority: Priority, numbers: Numbers, order: Sequence[int], types: Types, decided: list[int]
) -> Iterator[int]:
    """FunSearch's loop. What fits is decided in whole numbers, also where the rule sees floats.

    `decided` counts the choices won by a tie, by infinity, by not-a-number and by one best score.
    """
    import numpy

    sizes, capacity, scale = numbers
    # A loop over an array gives NumPy's numbers, which overflow and divide by zero in their own way.
    items: Any = [size / scale for size in sizes] if scale > 1 or types.has_float_sizes else sizes
    items = numpy.array(items) if types.is_array else items
    has_float_rooms, has_warned = scale > 1 or types.has_float_capacity, False
    rooms = numpy.full(len(sizes), capacity, dtype=numpy.int64)
    opened: dict[int, int] = {}
    for item in order:
        fitting = numpy.flatnonzero(rooms >= sizes[item])
        shown = rooms[fitting] / scale if has_float_rooms else rooms[fitting]
        scores = priority(items[item], shown)
        if scores is None:
            raise Error("priority must return a score for each bin, not None")
        if (best := int(numpy.argmax(scores))) >= len(fitting):
            raise Error(f"priority gave its best score to bin {best}, of {len(fitting)} that fit")
        chosen, scores = int(fitting[best]), numpy.ravel(scores)
        if len(scores) != len(fitting) and not has_warned:
            has_warned = True
            counts = f"{len(fitting)} bins fit, and priority gave scores for {len(scores)}"
            warnings.warn(f"{counts}; it should return a score for each bin", stacklevel=4)
        if (top := scores[best]) != top:
            decided[2] += 1
        elif top in (math.inf, -math.inf):
            decided[1] += 1
        else:
            # The empty bins always tie with each other, and that decides nothing.
            tied = (
                fitting
                if len(scores) == 1
                else fitting[: len(scores)][scores[: len(fitting)] == top]
            )
            decided[0 if len(tied) > 1 and (rooms[tied] != rooms[chosen]).any() else 3] += 1
        rooms[chosen] -= sizes[item]
        yield opened.setdefault(chosen, len(opened))


class Rule(NamedTuple):
    """A user's function of either kind, and the order in which it gets the items."""

    function: Callable[..., Any]
    is_priority: bool
    order: str
    types: Types

    def items(self, numbers: Numbers) -> list[int]:
        items = list(range(len(numbers.sizes)))
        if self.order == "decreasing":
            items.sort(key=lambda item: -numbers.sizes[item])
        return items

    def choices(self, numbers: Numbers, items: list[int], decided: list[int]) -> Iterator[int]:
        if self.is_priority:
            return by_priority(self.function, numbers, items, self.types, decided)
        return by_choosing(self.function, numbers, items)


def rule_of(
    choose: Choose | None, priority: Priority | None, sizes: object, given: dict[str, object]
) -> Rule:
    """Takes what is the rule's out of `given`, and leaves the keys of the instance."""
    if (choose is not None and priority is not None) or given["solver"] not in ("auto", "rule"):
        raise Error("give only one of solver, choose and priority")
    if not callable(function := priority if choose is None else choose):
        raise Error(f"a rule must be a function, not {function!r}")
    if (order := str(given.pop("order", "given"))) not in ("given", "decreasing"):
        raise Error(f"order: must be given or decreasing, not {order!r}")
    given["solver"] = "auto"
    listed = sizes.values() if isinstance(sizes, Mapping) else sizes
    has_floats = _is_float(sizes) or isinstance(listed, Collection) and any(map(_is_float, listed))
    types = Types(hasattr(sizes, "__array__"), has_floats, _is_float(given["capacity"]))
    return Rule(function, choose is None, order, types)


def blame(error: BaseException, item: int, name: object) -> None:
    """Says on the exception which item it was about, in a note and as its `item`."""
    note = f"The rule was placing the item at index {item}"
    note += "." if name is None else f', "{name}".'
    vars(error).update(item=item, __notes__=[*getattr(error, "__notes__", []), note])
