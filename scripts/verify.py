"""A second checker of certificates, from docs/certificates.md alone. It shares nothing with the first.

    python3 scripts/verify.py INSTANCE CERTIFICATE

The instance is in BPPLIB's format, in whole numbers. The exit status is that of `packscope verify`.
"""

import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

MOST_CELLS = 30_000_000


class Unproven(Exception):
    pass


def need(holds: object, what: str) -> None:
    if not holds:
        raise Unproven(what)


def wholes(numbers: Any) -> list[int]:
    if type(numbers) is not list or any(type(one) is not int or one < 0 for one in numbers):
        raise ValueError("expected a list of whole numbers")
    return numbers


def spare(items: list[int], rooms: list[int]) -> int:
    """The largest room that is left once the items have gone in, or -1 if they do not."""
    for size in sorted(items, reverse=True):
        roomy = [room for room in rooms if room >= size]
        if not roomy:
            return -1
        rooms[rooms.index(min(roomy))] -= size
    return max(rooms, default=-1)


def heavy_bins(
    goods: list[tuple[int, int]], capacity: int, waste: int, least: int, excluded: list[list[int]]
) -> Iterator[list[int]]:
    """Every bin of these (size, weight) that is heavy, and goes into no excluded bin."""
    need(len(goods) * capacity <= MOST_CELLS, "the knapsack is too large to check")
    # best[at][room] is the most that the goods from `at` on can add, if they can fill enough.
    best = [[0 if room <= waste else -(2**64) for room in range(capacity + 1)]]
    for size, weight in reversed(goods):
        row = best[-1]
        best.append(row[:size] + [max(a, b + weight) for a, b in zip(row[size:], row)])
    best.reverse()
    stack: list[tuple[int, int, int, list[int]]] = [(0, capacity, least, [])]
    while stack:
        at, room, lacking, items = stack.pop()
        if lacking <= 0:
            most = max((spare(items, list(one)) for one in excluded), default=-1)
            if most < 0 and room <= waste:
                yield items
            if most >= room:
                continue
        for later in range(at, len(goods)):
            size, weight = goods[later]
            is_first = later == at or size != goods[later - 1][0]
            if is_first and size <= room and best[later + 1][room - size] >= lacking - weight:
                stack.append((later + 1, room - size, lacking - weight, [*items, size]))


def weigh(
    left: dict[int, int], capacity: int, bins: int, excluded: list[list[int]], weights: list[int]
) -> None:
    need(len(weights) == len(left), "there must be one weight for each size")
    weight = dict(zip(left, weights))
    total = sum(weight[size] * count for size, count in left.items())
    need(0 < total < 2**63, "the total weight is out of range")
    waste = bins * capacity - sum(size * count for size, count in left.items())
    if waste < 0:
        return
    goods = [(s, weight[s]) for s, count in left.items() for _ in range(min(count, capacity // s))]
    for items in heavy_bins(goods, capacity, waste, -(-total // bins), excluded):
        raise Unproven(f"the bin {items} is too heavy")


def check(capacity: int, sizes: list[int], certificate: Any) -> int:
    if wholes([certificate["packscope-certificate"]]) != [1]:
        raise ValueError("the version is not 1")
    packing = [wholes(items) for items in certificate["packing"]]
    packed = sorted(item for items in packing for item in items)
    need(packed == list(range(len(sizes))), "the packing must have every item once")
    need(all(sum(sizes[i] for i in items) <= capacity for items in packing), "a bin is overfull")

    unit = math.gcd(*sizes)
    capacity, sizes = capacity // unit, [size // unit for size in sizes]
    kinds = sorted(set(sizes), reverse=True)
    left = {size: sizes.count(size) for size in kinds}
    bins, is_over = len(packing) - 1, False
    excluded: list[list[int]] = []
    supposed: list[tuple[list[int], list[list[int]]]] = []
    for step in certificate["proof"]:
        need(not is_over, "a step comes after the end")
        ((name, numbers),) = step.items()
        if name == "suppose":
            need(bins > 0 and all(kind < len(kinds) for kind in wholes(numbers)), "no such bin")
            items = [kinds[kind] for kind in numbers]
            for size in items:
                left[size] -= 1
            need(sum(items) <= capacity and min(left.values()) >= 0, "no such bin")
            supposed.append((items, excluded))
            bins -= 1
            continue
        weigh(left, capacity, bins, excluded, wholes(step["weights"]))
        is_over = not supposed
        if supposed:
            items, before = supposed.pop()
            for size in items:
                left[size] += 1
            bins, excluded = bins + 1, [*before, items]
    need(is_over, "a case is left open")
    return len(packing)


def main(instance: str, certificate: str) -> int:
    try:
        count, capacity, *sizes = map(int, Path(instance).read_text().split())
        if count != len(sizes) or not all(0 < size <= capacity for size in sizes):
            raise ValueError("the instance is not in BPPLIB's format")
        print(check(capacity, sizes, json.loads(Path(certificate).read_text())), "bins are optimal")
    except Unproven as why:
        print("not proven:", why, file=sys.stderr)
        return 1
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as why:
        print("unreadable:", why, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
