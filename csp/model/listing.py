"""Pieces of the text that is shown when a network is printed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from csp.model.values import Name, Values, count_of

_MOST_ITEMS = 10  # the most names or values that one line lists in full
_MOST_LINES = 30  # the most lines of one kind, so that a large network does not flood a terminal


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, as '1 variable' or '1,200 variables'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_lines(lines: Iterable[object], count: int) -> list[str]:
    """Return the first few of `count` lines, followed by "... and N more" if any were left out."""
    shown = list(map(str, islice(lines, _MOST_LINES)))
    return shown if count <= _MOST_LINES else [*shown, f"... and {count - _MOST_LINES:,} more"]


def declarations(names: Sequence[Name], values: Sequence[Values]) -> list[str]:
    """Return a line such as 'x, y in 0..5' for each domain."""
    groups: dict[Values, list[Name]] = {}
    for name, domain in zip(names, values):
        groups.setdefault(domain, []).append(name)
    return first_lines((f"{_listed(group)} in {_domain(domain)}" for domain, group in groups.items()), len(groups))


def _domain(values: Values) -> str:
    items = values.items
    if values.count > 2 and type(items[0]) is int:
        run = range(items[0], items[0] + values.count)
        if items == (run if isinstance(items, range) else tuple(run)):
            return f"{items[0]}..{items[-1]}"
    return f"{{{_listed(items)}}}"


def _listed(items: Sequence[object]) -> str:
    shown = items if count_of(items) <= _MOST_ITEMS else [*items[:3], "...", items[-1]]
    return ", ".join(map(str, shown))
