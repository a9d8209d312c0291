"""Bin packing you can watch, rewind and share.

>>> solve([5, 4, 4, 3, 2, 2], capacity=10)
Result(objective=2, lower_bound=2, optimal=True)
"""

import math
import os
import time
import warnings
from collections.abc import Iterable, Iterator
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
        if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
            raise Error(f"time_limit: must be a number of seconds from 0, not {time_limit!r}")
        self._instance = instance
        self._seconds_left = instance.scenario.time_limit() if time_limit is None else time_limit
        self._run = instance.scenario.start()

    def __iter__(self) -> Iterator[Step]:
        """Gives where it stands now, and then after each step."""
        before, now = None, self._advance(0)
        while now != before:
            yield now
            before, now = now, self._advance(1)

    def result(self) -> Result:
        """The best packing so far. A rule that is halfway completes a copy of its own."""
        return result_of(self._run.outcome(), self._instance.names, self._instance.scale)

    def _advance(self, steps: int) -> Step:
        begun = time.monotonic()
        step = Step(*self._run.advance(steps, self._seconds_left))
        self._seconds_left -= time.monotonic() - begun
        return step

    def _finish(self, steps: int = _ALL_STEPS) -> Result:
        self._advance(steps)
        return self.result()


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
    searches until it has a proof gets 60 seconds, unless `time_limit` says otherwise.
    """
    return start(sizes, capacity, solver, seed, time_limit, **parameters)._finish()


def solve_file(
    path: str | os.PathLike[str], time_limit: float | None = None, **parameters: object
) -> list[Result]:
    """Solves each instance in a file. `parameters` are the command line's flags and `--set` keys."""
    file = Path(path)
    settings = _input.settings({"name": file.stem, "file": file.name, **parameters})
    scenarios = Scenario.from_file(file.read_bytes(), settings)
    return [Run(_input.Instance(scenario), time_limit)._finish() for scenario in scenarios]


def replay(link: str) -> Result:
    """Runs a link to its `step`, or else to its end. Warns if it does not meet its `check`."""

    def keys(link: str) -> dict[str, str]:
        return dict(parse_qsl(link.split("#", 1)[-1].strip()))

    instance, given = _input.Instance(Scenario.from_link(link)), keys(link)
    run = Run(instance, math.inf if "step" in given else None)
    result = run._finish(min(int(given.get("step", _ALL_STEPS)), _ALL_STEPS))
    if "check" in given and given["check"].lower() != keys(result.link)["check"]:
        why = "the link was edited, or the solver has improved since"
        warnings.warn(f"the run differs from the link's check: {why}", stacklevel=2)
    return result


def verify(sizes: Items, certificate: str | bytes, capacity: Number, kerf: Number = 0) -> int:
    """The number of bins that the certificate proves optimal. Raises `Error` if it proves nothing."""
    text = certificate.encode() if isinstance(certificate, str) else certificate
    return _input.instance(sizes, {"capacity": capacity, "kerf": kerf}).scenario.verify(text)
