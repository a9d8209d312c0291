"""Packscope from Python, beside other libraries: from_python.py FOLDER. Prints rows as JSON.

FOLDER holds the classic instances. The slower libraries get every hundredth of them.
"""

import csv
import json
import random
import sys
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import binpacking
import numpy
import packscope
import prtpy
from peers import Answer, cp_sat

Known = tuple[list[int], int, int]
Packer = Callable[[list[int], int], Answer]
SECONDS = 3


def ours(sizes: list[int], capacity: int) -> Answer:
    result = packscope.solve(sizes, capacity)
    return result.objective, result.optimal


def by_binpacking(sizes: list[int], capacity: int) -> Answer:
    return len(binpacking.to_constant_volume(sizes, capacity)), False


def by_prtpy(sizes: list[int], capacity: int) -> Answer:
    return len(prtpy.pack(prtpy.packing.first_fit_decreasing, capacity, sizes)), False


def by_cp_sat(sizes: list[int], capacity: int) -> Answer:
    return cp_sat(sorted(sizes, reverse=True), capacity, SECONDS)


def row(name: str, pack: Packer, instances: list[Known]) -> dict[str, object]:
    begun = time.perf_counter()
    answers = [(*pack(sizes, capacity), optimum) for sizes, capacity, optimum in instances]
    return {
        "Library": name,
        "Instances": len(answers),
        "Optima": sum(bins == optimum for bins, _, optimum in answers),
        "Proved": sum(is_proved for _, is_proved, _ in answers),
        "Seconds": round(time.perf_counter() - begun, 2),
    }


def million() -> dict[str, object]:
    """The median of five, without the time that Python takes to free the result."""
    sizes, times = random.Random(1).choices(range(20, 101), k=1_000_000), []
    for _ in range(5):
        begun = time.perf_counter()
        result = packscope.solve(sizes, 150, solver="ffd")
        times.append(time.perf_counter() - begun)
        del result
    name = "Packscope, `ffd` on a million sizes, median of five"
    return {"Library": name, "Seconds": round(sorted(times)[2], 2)}


def by_priority() -> list[dict[str, object]]:
    """Best Fit as a NumPy rule on 5000 items, in Packscope and in a plain loop."""
    sizes = numpy.array(random.Random(1).choices(range(20, 101), k=5000))

    def priority(item: Any, bins: Any) -> Any:
        return item - bins

    def loop() -> None:
        rooms = numpy.full(len(sizes), 150)
        for item in sizes:
            fitting = numpy.nonzero(rooms - item >= 0)[0]
            rooms[fitting[numpy.argmax(priority(item, rooms[fitting]))]] -= item

    ways: dict[str, Callable[[], object]] = {
        "Packscope, `priority=` on 5000 items": lambda: packscope.solve(
            sizes, 150, priority=priority
        ),
        "The same rule in a plain NumPy loop": loop,
    }
    return [
        {"Library": name, "Seconds": round(min(timeit.repeat(way, number=1)), 3)}
        for name, way in ways.items()
    ]


def main() -> None:
    folder, instances = Path(sys.argv[1]), []
    for known in csv.DictReader((folder / "optima.csv").read_text().splitlines()):
        text = (folder / known["family"] / f"{known['name']}.txt").read_text()
        _, capacity, *sizes = map(int, text.split())
        instances.append((sizes, capacity, int(known["optimum"])))
    rows = [
        row("Packscope", ours, instances),
        row("`binpacking`", by_binpacking, instances),
        row("`prtpy`, First Fit Decreasing", by_prtpy, instances),
        row("Packscope", ours, instances[::100]),
        row(f"CP-SAT, {SECONDS} s each", by_cp_sat, instances[::100]),
    ]
    print(json.dumps([*rows, million(), *by_priority()]))


if __name__ == "__main__":
    main()
