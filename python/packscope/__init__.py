"""Bin packing you can watch, rewind and share.

>>> solve([5, 4, 4, 3, 2, 2], capacity=10)
Result(objective=2, lower_bound=2, optimal=True)
"""

import math
import os
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl

from . import _input
from ._input import Items, Number
from ._native import Error, Scenario
from ._result import Result, result_of

__all__ = ["Error", "Result", "Run", "Step", "replay", "solve", "solve_file", "start", "verify"]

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
        while self._run and (now := Step(*self._run.progress())) != before:
            yield now
            before = now
            with self._counting_time():
                self._run.step(self._seconds_left)

    def result(self) -> Result:
        """The best packing so far. A rule that is halfway completes a copy of its own."""
        scenario, run = self._instance.scenario, self._run
        outcome = run.outcome(self._seconds_left) if run else scenario.quick_outcome()
        return result_of(outcome, self._instance.names, self._instance.scale)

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


def start(
    sizes: Items,
    capacity: Number | Iterable[Number] | None = None,
    solver: str = "auto",
    seed: int = 1,
    time_limit: float | None = None,
    **parameters: object,
) -> Run:
    """Takes what `solve` takes, and returns the run before its first step."""
    given = {"capacity": capacity, "solver": solver, "seed": seed, **parameters}
    return Run(_input.instance(sizes, given), time_limit)


def solve(
    sizes: Items,
    capacity: Number | Iterable[Number] | None = None,
    solver: str = "auto",
    seed: int = 1,
    time_limit: float | None = None,
    **parameters: object,
) -> Result:
    """Packs the items into as few bins as the solver can.

    `sizes` is a list, a dict of names to sizes, an array or a pandas column. With
    `problem="fragment"` items may be cut, and with `problem="temporal"` each is a VM: (cores,
    memory, start, end). `parameters` are the keys of a link, with `_` for `-`. A solver that
    searches until it has a proof gets 60 seconds, unless `time_limit` says otherwise. Ctrl-C
    raises `KeyboardInterrupt`, whose `result` is the best packing so far.
    """
    given = {"capacity": capacity, "solver": solver, "seed": seed, **parameters}
    return _solve(_input.instance(sizes, given), time_limit)


def solve_file(
    path: str | os.PathLike[str], time_limit: float | None = None, **parameters: object
) -> list[Result]:
    """Solves each instance in a file. `parameters` are the command line's flags and `--set` keys."""
    file = Path(path)
    settings = _input.settings({"name": file.stem, "file": file.name, **parameters})
    scenarios = Scenario.from_file(file.read_bytes(), settings)
    return [_solve(_input.Instance(scenario), time_limit) for scenario in scenarios]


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
    capacity: Number,
    kerf: Number = 0,
    time_limit: float | None = None,
) -> int:
    """The number of bins that the certificate proves optimal. Raises `Error` if it proves nothing."""
    text = certificate.encode() if isinstance(certificate, str) else certificate
    scenario = _input.instance(sizes, {"capacity": capacity, "kerf": kerf}).scenario
    return scenario.verify(text, _seconds(time_limit, math.inf))
