"""Conflict analysis: from a conflict to a clause that keeps the search from meeting it again."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from csp.learning.literals import Literal, View
from csp.learning.trail import Trail


class Step(NamedTuple):
    """A literal of the conflict's level was replaced by those that forced it."""

    literal: Literal
    position: int
    because: Sequence[Literal]


class Lesson(NamedTuple):
    nogood: list[Literal]  # the first is of the conflict's level, and the second of the next highest
    level: int  # to jump back to, where all but the first are still true
    levels_spanned: int  # the fewer, the more useful it tends to be (Audemard and Simon, 2009)
    steps: list[Step]


def analyze(trail: Trail, conflict: Sequence[Literal]) -> Lesson | None:
    """None if the conflict depends on no assumption, so that there is no solution.

    It replaces the latest literal by its reasons, again and again, until just one literal of the conflict's level is
    left: the *first unique implication point*.
    """
    needed: dict[int, int] = {}  # for each change that is to blame, by position, the bound that is needed of it
    latest_first: list[int] = []  # a heap of those positions, negated
    blame(trail, conflict, needed, latest_first)
    steps: list[Step] = []
    while latest_first:
        position = -heappop(latest_first)
        view, _, _, _, _, level = trail.changes[position]
        if level == 0:
            break
        is_alone = not latest_first or -latest_first[0] < trail.starts[level - 1]
        has_emptied_a_domain = position == len(trail.changes) - 1 and trail.lower[view] > trail.upper(view)
        if is_alone and not has_emptied_a_domain:
            return _lesson(trail, needed, steps)
        bound = needed.pop(position)
        because = trail.because(position, bound)
        steps.append(Step((view, bound), position, because))
        blame(trail, because, needed, latest_first)
    return None


def blame(trail: Trail, literals: Iterable[Literal], needed: dict[int, int], latest_first: list[int]) -> None:
    at_root = trail.at_root
    for view, bound in literals:
        if bound > at_root[view]:
            position = trail.position_of(view, bound)
            if position not in needed:
                needed[position] = bound
                heappush(latest_first, -position)
            elif bound > needed[position]:
                needed[position] = bound


def _lesson(trail: Trail, needed: dict[int, int], steps: list[Step]) -> Lesson:
    bounds: dict[View, int] = {}
    positions = []
    for position in sorted(needed, reverse=True):
        view = trail.changes[position][0]
        if view not in bounds:  # a later bound on a view implies the earlier ones
            bounds[view] = needed[position]
            positions.append(position)
    levels = [trail.changes[positions[0]][5]]
    for position in positions[1:]:
        view, _, _, _, reason, level = trail.changes[position]
        if reason is not None and _follows_from_the_others(trail, position, view, bounds):
            del bounds[view]
        else:
            levels.append(level)
    return Lesson(list(bounds.items()), levels[1] if len(levels) > 1 else 0, len(set(levels)), steps)


def _follows_from_the_others(trail: Trail, position: int, own: View, bounds: dict[View, int]) -> bool:
    at_root = trail.at_root
    for view, bound in trail.because(position, bounds[own]):
        if bound > at_root[view] and (view == own or view not in bounds or bounds[view] < bound):
            return False
    return True


def assumptions_behind(trail: Trail, literal: Literal) -> list[Literal]:
    """The assumptions from which a true literal follows."""
    needed: dict[int, int] = {}
    latest_first: list[int] = []
    blame(trail, [literal], needed, latest_first)
    found = []
    while latest_first:
        position = -heappop(latest_first)
        view, bound, _, _, reason, _ = trail.changes[position]
        if reason is None:
            found.append((view, bound))
        else:
            blame(trail, trail.because(position, needed[position]), needed, latest_first)
    return found
