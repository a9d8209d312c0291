"""What a run came to."""

import gc
import html
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ._native import Error, Outcome


class _Native:
    """What a result keeps beside its fields, where `dataclasses.asdict` and pandas do not look."""

    # Once it has been pickled, only the pictures are left.
    _outcome: Outcome | tuple[str, str | None] = ("", None)


@dataclass
class Result(_Native):
    """A packing that has been checked.

    `bins` lists the items of each bin, or the VMs of each server, as indexes into the input.
    Fragments also have `pieces`, each bin's (item, amount), and VMs have `placements`, each VM's
    (server, nodes). `link` is the fragment, from `#`, that replays the run. `note` says what was
    given up to keep a time limit, if anything was, and `warnings` what may be misread in a file.
    On a fixed fleet, `waited` has each VM's wait, and `objective` is their sum. Both are floats
    where the times have decimals. With several stock lengths, `objective` is the cost, `stock` has
    each bar's kind, and `uncut` the pieces that a partial plan leaves out.
    """

    objective: int
    lower_bound: int
    optimal: bool
    link: str = field(repr=False)
    bins: list[list[int]] = field(repr=False)
    pieces: list[list[tuple[int, Fraction]]] | None = field(default=None, repr=False)
    placements: list[tuple[int, list[int]]] | None = field(default=None, repr=False)
    names: list[Hashable] | None = field(default=None, repr=False)
    note: str | None = field(default=None, repr=False, compare=False)
    warnings: list[str] = field(default_factory=list, repr=False, compare=False)
    waited: list[float] | None = field(default=None, repr=False)
    stock: list[int] | None = field(default=None, repr=False)
    uncut: list[int] | None = field(default=None, repr=False)

    @property
    def named_bins(self) -> list[list[Hashable]]:
        """`bins` with a dict's keys, or a pandas index, in the place of the indexes."""
        return [[self.names[item] if self.names else item for item in one] for one in self.bins]

    def svg(self) -> str:
        """The page's picture of the packing."""
        return self._outcome[0] if isinstance(self._outcome, tuple) else self._outcome.svg()

    def cut_plan(self) -> str:
        """An SVG file to follow at the saw, with equal bars grouped."""
        own = self._outcome
        plan = own[1] if isinstance(own, tuple) else own.cut_plan()
        if plan is None:
            raise Error("only classic bin packing and stock have a cut plan")
        return plan

    def certificate(self, time_limit: float = 60) -> str:
        """The text of a proof that the packing is optimal, for `verify`."""
        if isinstance(self._outcome, tuple):
            raise Error("a result that was pickled has no certificate; replay its link first")
        return self._outcome.certificate(time_limit)

    def __getstate__(self) -> dict[str, Any]:
        own = self._outcome
        pictures = own if isinstance(own, tuple) else (own.svg(), own.cut_plan())
        return {**self.__dict__, "_outcome": pictures}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Earlier releases had no warnings.
        vars(self).update({"warnings": [], **state})

    def _repr_html_(self) -> str:
        link = f'<code style="overflow-wrap:anywhere">{html.escape(self.link)}</code>'
        return f"<div>{self.svg()}<details><summary>Link</summary>{link}</details></div>"


def result_of(outcome: Outcome, names: list[Hashable] | None, scale: int) -> Result:
    figures, optimal, link = outcome.summary()
    objective, bound = map(figure, figures)
    # The collector would go through all the lists again and again while they are being made.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        bins, pieces, placements = outcome.solution()
    finally:
        if was_collecting:
            gc.enable()
    result = Result(objective, bound, optimal, link, bins, None, placements, names)
    result._outcome, result.note, result.warnings = outcome, outcome.note(), outcome.warnings()
    if pieces is not None:
        result.pieces = [[(item, Fraction(part) / scale) for item, part in one] for one in pieces]
    if (waits := outcome.waits()) is not None:
        result.waited = [figure(wait) for wait in waits]
    result.stock, result.uncut = outcome.stock() or (None, None)
    return result


def figure(decimal: str) -> Any:
    """An int wherever that is exact, and else a float."""
    return float(decimal) if "." in decimal else int(decimal)
