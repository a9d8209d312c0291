"""Solves a file with another program, on one thread: peers.py MODEL FILE SECONDS.

The model `stock` reads several stock lengths. The two others read BPPLIB, and start from First Fit
Decreasing's count as an upper bound. Each library is imported only when it is used, because the two
bring copies of HiGHS that cannot share a process.
"""

import json
import math
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

Answer = tuple[int | None, bool]
# A length, a count and a cost.
Kind = tuple[int, int, int]


def first_fit_count(sizes: list[int], capacity: int) -> int:
    rooms = [capacity] * len(sizes)
    for size in sizes:
        rooms[next(at for at, room in enumerate(rooms) if room >= size)] -= size
    return sum(room < capacity for room in rooms)


def cp_sat(sizes: list[int], capacity: int, seconds: float) -> Answer:
    """One Boolean for each item and bin. Bins open in order, and item i uses none past bin i."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    used = [model.new_bool_var("") for _ in range(first_fit_count(sizes, capacity))]
    inside = [[model.new_bool_var("") for _ in used[: item + 1]] for item in range(len(sizes))]
    for choices in inside:
        model.add_exactly_one(choices)
    for at, is_used in enumerate(used):
        load = cp_model.LinearExpr.weighted_sum([row[at] for row in inside[at:]], sizes[at:])
        model.add(load <= capacity * is_used)
        if at > 0:
            model.add_implication(is_used, used[at - 1])
    model.add(sum(used) >= math.ceil(sum(sizes) / capacity))
    model.minimize(sum(used))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None, status == cp_model.OPTIMAL


def arc_flow(sizes: list[int], capacity: int, seconds: float) -> Answer:
    return stock_flow(sizes, [(capacity, first_fit_count(sizes, capacity), 1)], seconds)


def stock_flow(sizes: list[int], kinds: list[Kind], seconds: float) -> Answer:
    """A bar is a path from load 0, whose arcs are its pieces, largest first.

    A path may end at any load, where it takes a bar of a kind that is long enough.
    """
    import highspy

    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 1)
    model.setOptionValue("time_limit", seconds)
    model.setOptionValue("mip_rel_gap", 0)
    longest = max(length for length, _, _ in kinds)
    arriving, leaving, loads = defaultdict(list), defaultdict(list), {0}
    for size, count in Counter(sizes).items():
        starts = {load + copy * size for load in loads for copy in range(count)}
        starts = {start for start in starts if start + size <= longest}
        arcs = model.addIntegrals(len(starts), ub=count)
        for start, arc in zip(sorted(starts), arcs, strict=True):
            leaving[start].append(arc)
            arriving[start + size].append(arc)
        loads |= {start + size for start in starts}
        model.addConstr(model.qsum(arcs) >= count)
    for load in sorted(leaving.keys() - {0}):
        model.addConstr(model.qsum(arriving[load]) >= model.qsum(leaving[load]))
    bars = [model.addIntegral(ub=count) for _, count, _ in kinds]
    for limit in {0} | {length for length, _, _ in kinds if length < longest}:
        # The paths that pass this load need as many bars that are longer than it.
        above = [load for load in loads if load > limit]
        passing = model.qsum(arc for load in above for arc in arriving[load])
        passing -= model.qsum(arc for load in above for arc in leaving[load])
        longer = (bar for bar, kind in zip(bars, kinds, strict=True) if kind[0] > limit)
        model.addConstr(model.qsum(longer) >= passing)
    model.minimize(model.qsum(kind[2] * bar for bar, kind in zip(bars, kinds, strict=True)))
    objective = model.getObjectiveValue()
    is_optimal = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(objective) if math.isfinite(objective) and objective > 0 else None, is_optimal


def read_stock(numbers: list[int]) -> tuple[list[int], list[Kind]]:
    end = 1 + 3 * numbers[0]
    kinds = [(numbers[at], numbers[at + 1], numbers[at + 2]) for at in range(1, end, 3)]
    demands = zip(numbers[end + 1 :: 2], numbers[end + 2 :: 2], strict=True)
    return sorted((size for size, count in demands for _ in range(count)), reverse=True), kinds


def main() -> None:
    name, file, seconds = sys.argv[1:]
    numbers = list(map(int, Path(file).read_text().split()))
    solve = cp_sat if name == "cp-sat" else arc_flow
    solve([1], 1, 1)  # Keeps the import out of the time.
    begun = time.perf_counter()
    if name == "stock":
        objective, optimal = stock_flow(*read_stock(numbers), float(seconds))
    else:
        objective, optimal = solve(sorted(numbers[2:], reverse=True), numbers[1], float(seconds))
    taken = time.perf_counter() - begun
    print(json.dumps({"objective": objective, "optimal": optimal, "seconds": taken}))


if __name__ == "__main__":
    main()
