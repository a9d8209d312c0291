"""The verdict on a packing from another program."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from ._rules import Numbers


@dataclass
class Check:
    """`faults` has a sentence for each thing that is wrong. An invalid packing has no gap or link."""

    valid: bool
    objective: int
    lower_bound: int
    gap: int | None
    optimal: bool
    faults: list[str] = field(default_factory=list)
    link: str | None = field(default=None, repr=False)


def places(
    bins: list[list[Hashable]], numbers: Numbers, names: list[Hashable] | None
) -> tuple[list[int], list[str]]:
    """Each item's bin, with the bins counted in the order of their first items, and the faults."""
    index_of: dict[Hashable, int] = {name: index for index, name in enumerate(names or [])}
    if not any(key in index_of for items in bins for key in items):
        index_of = {index: index for index in range(len(numbers.sizes))}
    bin_of: dict[int, int] = {}
    faults = []
    for number, items in enumerate(bins):
        load = 0
        for key in items:
            if (item := index_of.get(key)) is None:
                faults.append(f"Bin {number} holds {key!r}, which is no item's index or name.")
                continue
            if item in bin_of:
                faults.append(f"Item {key!r} is in bin {bin_of[item]}, and again in bin {number}.")
            bin_of[item] = number
            load += numbers.sizes[item]
        if (excess := load - numbers.capacity) > 0:
            shown = excess if numbers.scale == 1 else excess / numbers.scale
            faults.append(f"Bin {number} is over its capacity by {shown}.")
    faults += [
        f"Item {key!r} is in no bin." for key, item in index_of.items() if item not in bin_of
    ]
    opened: dict[int, int] = {}
    return [opened.setdefault(bin_of[item], len(opened)) for item in sorted(bin_of)], faults
