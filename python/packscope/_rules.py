"""Rules that are Python functions. Each yields the bin of one item after another."""

import operator
from collections.abc import Callable, Iterator, Sequence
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
    priority: Priority, numbers: Numbers, order: Sequence[int], is_array: bool
) -> Iterator[int]:
    """FunSearch's loop. What fits is decided in whole numbers, also where the rule sees floats."""
    import numpy

    sizes, capacity, scale = numbers
    # A loop over an array gives NumPy's numbers, which overflow and divide by zero in their own way.
    items: Any = sizes if scale == 1 else [size / scale for size in sizes]
    items = numpy.array(items) if is_array else items
    rooms = numpy.full(len(sizes), capacity, dtype=numpy.int64)
    opened: dict[int, int] = {}
    for item in order:
        fitting = numpy.flatnonzero(rooms >= sizes[item])
        shown = rooms[fitting] if scale == 1 else rooms[fitting] / scale
        scores = priority(items[item], shown)
        if scores is None:
            raise Error("priority must return a score for each bin, not None")
        if (best := int(numpy.argmax(scores))) >= len(fitting):
            raise Error(f"priority gave its best score to bin {best}, of {len(fitting)} that fit")
        chosen = int(fitting[best])
        rooms[chosen] -= sizes[item]
        yield opened.setdefault(chosen, len(opened))


def blame(error: BaseException, item: int, name: object) -> None:
    """Says on the exception which item it was about, in a note and as its `item`."""
    note = f"The rule was placing the item at index {item}"
    note += "." if name is None else f', "{name}".'
    vars(error).update(item=item, __notes__=[*getattr(error, "__notes__", []), note])
