"""Packscope from Python, beside other libraries: from_python.py FOLDER. Prints rows as JSON.

FOLDER holds the classic instances. The slower libraries get every hundredth of them.
"""

import csv
import json
import random
import sys
import time
from collections.abc import Callable
from pathlib import Path

import binpacking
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
    million, begun = random.Random(1).choices(range(20, 101), k=1_000_000), time.perf_counter()
    packscope.solve(million, 150, solver="ffd")
    seconds = round(time.perf_counter() - begun, 2)
    print(
        json.dumps([*rows, {"Library": "Packscope, `ffd` on a million sizes", "Seconds": seconds}])
    )


if __name__ == "__main__":
    main()
