"""Bin packing you can watch, rewind and share.

>>> solve([5, 4, 4, 3, 2, 2], capacity=10)
Result(objective=2, lower_bound=2, optimal=True)
"""

import math
import os
import time
import warnings
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl

from . import _check, _input, _rules
from ._check import Check
from ._input import Items, Number
from ._native import Error, Scenario, other_lists
from ._portrait import Portrait, portrait_of
from ._result import Result, figure, result_of

__all__ = [
    "Check",
    "Error",
    "Portrait",
    "Result",
    "Run",
    "Step",
    "check",
    "portrait",
    "replay",
    "solve",
    "solve_file",
    "start",
    "verify",
]

_ALL_STEPS = 2**64 - 1


class Step(NamedTuple):
    """Where a run stands."""

    step: int
    objective: int
    lower_bound: int


class Run:
    """A solver that takes one step each time it is iterated. `start` makes one."""

    def __init__(self, instance: _input.Instance, time_limit: float | None) -> None:
        self._instance = instance
        self._seconds_left = _seconds(time_limit, instance.scenario.time_limit())
        with self._counting_time():
            self._run = instance.scenario.start(self._seconds_left)

    def __iter__(self) -> Iterator[Step]:
        """Gives where it stands now, and then after each step."""
        before = None
        while self._run and (now := self._step(*self._run.progress())) != before:
            yield now
            before = now
            with self._counting_time():
                self._run.step(self._seconds_left)

    def result(self) -> Result:
        """The best packing so far. A rule that is halfway completes a copy of its own."""
        scenario, run = self._instance.scenario, self._run
        outcome = run.outcome(self._seconds_left) if run else scenario.quick_outcome()
        return result_of(outcome, self._instance.names, self._instance.scale)

    def _step(self, step: int, objective: int, bound: int) -> Step:
        scenario = self._instance.scenario
        return Step(step, figure(scenario.figure(objective)), figure(scenario.figure(bound)))

    @contextmanager
    def _counting_time(self) -> Iterator[None]:
        begun = time.monotonic()
        try:
            yield
        finally:
            self._seconds_left -= time.monotonic() - begun


def _seconds(time_limit: float | None, default: float) -> float:
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise Error(f"time_limit: must be a number of seconds from 0, not {time_limit!r}")
    return default if time_limit is None else time_limit


def _solve(instance: _input.Instance, time_limit: float | None, steps: int = _ALL_STEPS) -> Result:
    seconds = _seconds(time_limit, instance.scenario.time_limit())
    outcome, interruption = instance.scenario.solve(steps, seconds)
    result = result_of(outcome, instance.names, instance.scale)
    if interruption is not None:
        vars(interruption)["result"] = result
        raise interruption
    return result


def _numbers(instance: _input.Instance) -> _rules.Numbers:
    sizes, capacity, places = instance.scenario.numbers()
    return _rules.Numbers(sizes, capacity, 10**places * instance.scale)


def _with_choices(
    instance: _input.Instance, order: str, bins: list[int], **counts: list[int]
) -> _input.Instance:
    more = [(key, ",".join(map(str, own))) for key, own in counts.items() if any(own)]
    return replace(instance, scenario=instance.scenario.with_choices(order, bins, more))


def _solve_by_rule(
    instance: _input.Instance, rule: _rules.Rule, time_limit: float | None, **counts: list[int]
) -> Result:
    """Asks the rule about each item in turn, and then replays what it chose."""
    numbers, end = _numbers(instance), time.monotonic() + _seconds(time_limit, math.inf)
    items, decided = rule.items(numbers), [0] * 4
    bins: list[int] = []

    def result() -> Result:
        own = _solve(_with_choices(instance, rule.order, bins, decided=decided, **counts), None)
        if len(bins) < len(items):
            own.note = f"The rule was stopped after {len(bins)} items. First Fit placed the rest."
        return own

    choices = rule.choices(numbers, items, decided)
    for item in items:
        try:
            if time.monotonic() >= end:
                break
            bins.append(next(choices))
        except KeyboardInterrupt as interruption:
            vars(interruption)["result"] = result()
            raise
        except Exception as error:
            _rules.blame(error, item, instance.names[item] if instance.names else None)
            raise
    return result()


def start(
    sizes: Items,
    capacity: Number | Iterable[Number] | None = None,
    solver: str = "auto",
    seed: int = 1,
    time_limit: float | None = None,
    **parameters: object,
) -> Run:
    """Takes what `solve` takes but a rule of your own, and returns the run before its first step."""
    given = {"capacity": capacity, "solver": solver, "seed": seed, **parameters}
    return Run(_input.instance(sizes, given), time_limit)


def solve(
    sizes: Items,
    capacity: Number | Iterable[Number] | None = None,
    solver: str = "auto",
    seed: int = 1,
    time_limit: float | None = None,
    *,
    choose: _rules.Choose | None = None,
    priority: _rules.Priority | None = None,
    **parameters: object,
) -> Result:
    """Packs the items into as few bins as the solver can.

    `sizes` is a list, a dict of names to sizes, an array or a pandas column. With
    `problem="fragment"` items may be cut, and with `problem="temporal"` each is a VM: (cores,
    memory, start, end). `stock=[6000, (2100, 1, 0)]` cuts from several lengths for the least cost:
    each kind is a length, or (length, count, cost) with None for no limit.

    `parameters` are the keys of a link, with `_` for `-`. A solver that
    searches until it has a proof gets 60 seconds, unless `time_limit` says otherwise. Ctrl-C
    raises `KeyboardInterrupt`, whose `result` is the best packing so far.

    Your own rule takes the solver's place. `choose(size, rooms, capacity)` returns an index into
    `rooms`, or None for a new bin. `priority(item, bins)` scores a NumPy array of the rooms that
    fit, out of as many bins as there are items, and the first best score wins.
    """
    given = {"capacity": capacity, "solver": solver, "seed": seed, **parameters}
    if choose is None and priority is None:
        return _solve(_input.instance(sizes, given), time_limit)
    rule = _rules.rule_of(choose, priority, sizes, given)
    return _solve_by_rule(_input.instance(sizes, given), rule, time_limit)


def portrait(
    sizes: Items,
    capacity: Number,
    solver: str = "auto",
    *,
    choose: _rules.Choose | None = None,
    priority: _rules.Priority | None = None,
    **parameters: object,
) -> Portrait:
    """Shows how an online rule behaves on these items, and tries it on twelve generated lists.

    The rule is a function, as for `solve`, or a solver such as `"ff"`, or `"rule"` with `code`.
    """
    given = {"capacity": capacity, "solver": solver, **parameters}
    if choose is None and priority is None:
        if solver == "auto":
            raise Error("give an online rule: a solver such as ff, or choose, or priority")
        return portrait_of(_solve(_input.instance(sizes, given), None).link)
    rule = _rules.rule_of(choose, priority, sizes, given)
    instance = _input.instance(sizes, given)
    others = (_rules.Numbers(*one, 1) for one in other_lists())
    elsewhere = [max(rule.choices(one, rule.items(one), [0] * 4)) + 1 for one in others]
    return portrait_of(_solve_by_rule(instance, rule, None, elsewhere=elsewhere).link)


def check(
    sizes: Items,
    bins: Iterable[Iterable[Hashable]],
    capacity: Number,
    kerf: Number = 0,
    time_limit: float = 5,
) -> Check:
    """Judges another program's packing, whose bins list the items' indexes or names.

    The lower bound is the best that `auto` proves within `time_limit`.
    """
    instance = _input.instance(sizes, {"capacity": capacity, "kerf": kerf})
    try:
        listed = [list(items) for items in bins]
        places, faults = _check.places(listed, _numbers(instance), instance.names)
    except TypeError:
        raise Error("bins: each must be a list of the items' indexes or names") from None
    count, bound = sum(map(bool, listed)), _solve(instance, time_limit).lower_bound
    if faults:
        return Check(False, count, bound, None, False, faults)
    link = _solve(_with_choices(instance, "given", places), None).link
    return Check(True, count, bound, count - bound, count == bound, [], link)


def solve_file(
    path: str | os.PathLike[str],
    time_limit: float | None = None,
    stock_file: str | os.PathLike[str] | None = None,
    **parameters: object,
) -> list[Result]:
    """Solves each instance in a file. `parameters` are the command line's flags and `--set` keys."""
    file, stock = Path(path), None if stock_file is None else Path(stock_file).read_bytes()
    settings = _input.settings({"name": file.stem, "file": file.name, **parameters})
    scenarios = Scenario.from_file(file.read_bytes(), stock, settings)
    results = [_solve(_input.Instance(scenario), time_limit) for scenario in scenarios]
    for warning in dict.fromkeys(one for result in results for one in result.warnings):
        warnings.warn(f"{file.name}: {warning}", stacklevel=2)
    return results


def replay(link: str) -> Result:
    """Runs a link to its `step`, or else to its end. Warns if it does not meet its `check`."""

    def keys(link: str) -> dict[str, str]:
        return dict(parse_qsl(link.split("#", 1)[-1].strip()))

    instance, given = _input.Instance(Scenario.from_link(link)), keys(link)
    steps = min(int(given.get("step", _ALL_STEPS)), _ALL_STEPS)
    result = _solve(instance, math.inf if "step" in given else None, steps)
    if "check" in given and given["check"].lower() != keys(result.link)["check"]:
        why = "the link was edited, or the solver has improved since"
        warnings.warn(f"the run differs from the link's check: {why}", stacklevel=2)
    return result


def verify(
    sizes: Items,
    certificate: str | bytes,
    capacity: Number | None = None,
    kerf: Number = 0,
    time_limit: float | None = None,
    *,
    stock: Items | str | None = None,
    trim: Number | None = None,
) -> int:
    """The bins, or the cost, that the certificate proves optimal. Raises `Error` if it does not."""
    text = certificate.encode() if isinstance(certificate, str) else certificate
    given = {"capacity": capacity, "kerf": kerf, "stock": stock, "trim": trim}
    scenario = _input.instance(sizes, given).scenario
    least: int = figure(scenario.figure(scenario.verify(text, _seconds(time_limit, math.inf))))
    return least
