"""How an online rule behaves."""

import html
from dataclasses import dataclass, field
from typing import NamedTuple

from ._native import portray

DEEDS = ("tightest", "had_to_open", "looser", "chose_to_open")
DECIDERS = ("tie", "infinity", "nan", "score")


class Elsewhere(NamedTuple):
    """The bins that the rule and two others use on one generated list."""

    sizes: str
    items: int
    rule: int
    best_fit: int
    sum_of_squares: int
    lower_bound: int


@dataclass
class Portrait:
    """What a rule did with one list, and how it does on others. A notebook draws it.

    `choices` counts the items that went into the tightest bin or a looser one, and those for
    which the rule had to open a bin or chose to. For a `priority`, `decided` counts the choices
    won by a tie between different rooms, by infinity, by not-a-number and by one best score.
    """

    choices: dict[str, int]
    decided: dict[str, int] | None
    elsewhere: list[Elsewhere] = field(repr=False)
    link: str = field(repr=False)
    _pictures: tuple[str, str] = field(repr=False)

    @property
    def agreement(self) -> float:
        """The share of the items for which Best Fit would have chosen the same room."""
        same = self.choices["tightest"] + self.choices["had_to_open"]
        return same / max(sum(self.choices.values()), 1)

    def svg(self) -> str:
        """The page's picture of the portrait."""
        return self._pictures[0]

    def _repr_html_(self) -> str:
        link = f'<code style="overflow-wrap:anywhere">{html.escape(self.link)}</code>'
        parts = "".join(self._pictures)
        return f"<div>{parts}<details><summary>Link</summary>{link}</details></div>"


def portrait_of(link: str) -> Portrait:
    picture, table, deeds, decided, rows = portray(link)
    return Portrait(
        dict(zip(DEEDS, deeds, strict=True)),
        None if decided is None else dict(zip(DECIDERS, decided, strict=True)),
        [Elsewhere(title, n, bins[0], bins[1], bins[2], bound) for title, n, bins, bound in rows],
        link + "&show=portrait",
        (picture, table),
    )
