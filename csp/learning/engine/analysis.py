"""Conflict analysis: deriving from a contradiction a clause that keeps the search from meeting it again."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.trail import Trail

_DEEPEST = 20  # how deep reasons of reasons are followed, to show that a literal of a nogood is needless


class Resolution(NamedTuple):
    """One step of conflict analysis, in which a deduced fact (a literal) is replaced by the facts that forced it."""

    literal: Literal
    position: int
    because: Sequence[Literal]


class Lesson(NamedTuple):
    """What is learned from a conflict: a set of facts that cannot all be true, and how far to jump back."""

    nogood: list[Literal]  # its first literal is of the conflict's level, and its second of the next highest level
    level: int  # the level to jump back to, at which all literals but the first are still true
    levels_spanned: int  # a nogood with literals of few levels tends to be useful (Audemard and Simon, 2009)
    steps: list[Resolution]
    dropped: Sequence[View] = ()  # the views of literals that were to blame, but follow from those of the nogood


def analyze(trail: Trail, conflict: Sequence[Literal]) -> Lesson | None:
    """Return the lesson to learn from a conflict, or None if the conflict proves that there is no solution.

    The conflict is a set of true literals that cannot hold together. The analysis replaces the latest literal by its
    reasons, again and again, until just one literal of the conflict's level is left: the *first unique implication
    point*. There is no solution if the conflict depends on no assumption.
    """
    needed: dict[int, int] = {}  # for each change that is to blame, by position, the bound that is needed of it
    latest_first: list[int] = []  # a heap of those positions, negated
    blame(trail, conflict, needed, latest_first)
    steps: list[Resolution] = []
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
        steps.append(Resolution((view, bound), position, because))
        blame(trail, because, needed, latest_first)
    return None


def blame(trail: Trail, literals: Iterable[Literal], needed: dict[int, int], latest_first: list[int]) -> None:
    """Find the bound changes that made the given literals true, and add those changes to `needed`.

    Literals that always hold are skipped.

    `needed` gets the position of each change, with the highest bound that is needed of that change. The heap
    `latest_first` gets each new position, negated.
    """
    at_root = trail.at_root
    for view, bound in literals:
        if bound > at_root[view]:
            position = trail.position_of(view, bound)
            if position not in needed:
                needed[position] = bound
                heappush(latest_first, -position)
            elif bound > needed[position]:
                needed[position] = bound


def _lesson(trail: Trail, needed: dict[int, int], steps: list[Resolution]) -> Lesson:
    """Return what is learned from a conflict: that the bounds in `needed` cannot all hold together.

    Each bound that the other bounds imply is left out.
    """
    members: dict[View, tuple[int, int]] = {}  # the bound and the position of each literal, latest first
    for position in sorted(needed, reverse=True):
        # A later bound on a view implies the earlier ones.
        members.setdefault(trail.changes[position][0], (needed[position], position))
    shortening = _Shortening(trail, members)
    first, *others = members.items()
    earliest_first = [member for member in reversed(others) if not shortening.is_needless(*member[1])]
    kept = [first, *reversed(earliest_first)]
    levels = [trail.changes[position][5] for _, (_, position) in kept]
    nogood = [(view, bound) for view, (bound, _) in kept]
    dropped = list(members.keys() - dict(kept).keys())
    return Lesson(nogood, levels[1] if len(levels) > 1 else 0, len(set(levels)), steps, dropped)


class _Shortening:
    """A simplifier that finds the redundant facts in a learned clause.

    A fact is redundant if it follows from earlier facts of the clause. The method is that of Sörensson and Biere
    (2009). The literals must be asked about in the order of the trail, so that no two can each be dropped for the
    other.
    """

    def __init__(self, trail: Trail, members: dict[View, tuple[int, int]]) -> None:
        self._trail = trail
        self._members = members
        self._levels = {0, *(trail.changes[position][5] for _, position in members.values())}
        self._follows: dict[Literal, bool] = {}  # whether a literal outside the nogood follows from the nogood

    def is_needless(self, bound: int, position: int) -> bool:
        """Return whether the fact at this position of the trail follows from earlier facts of the learned clause."""
        return self._has_covered_reasons(bound, position, position, _DEEPEST)

    def _has_covered_reasons(self, bound: int, position: int, before: int, depth: int) -> bool:
        """Return whether the facts of the learned clause imply all the causes of one bound change.

        The change is at `position` on the trail. Only facts that came before the position `before` count. Reasons of
        reasons are followed `depth` deep.
        """
        trail, members, follows = self._trail, self._members, self._follows
        _, _, _, _, reason, level = trail.changes[position]
        if reason is None or level not in self._levels:  # the change rests on an assumption outside the nogood
            return False
        is_costly = type(reason) is not tuple and type(reason) is not list  # such a reason is worked out on request
        if depth == 0 or (is_costly and depth < _DEEPEST):
            return False
        at_root = trail.at_root
        for literal in trail.because(position, bound):
            view, least = literal
            if least <= at_root[view] or (view in members and members[view][0] >= least and members[view][1] < before):
                continue
            if literal not in follows:
                follows[literal] = self._has_covered_reasons(least, trail.position_of(view, least), before, depth - 1)
            if not follows[literal]:
                return False
        return True


def assumptions_behind(trail: Trail, literal: Literal) -> list[Literal]:
    """Return the assumptions from which a true literal, such as x >= 3, was deduced."""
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
