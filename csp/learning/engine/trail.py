"""The trail: every change to a bound, in order, with its reason."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Origin

#: Why a literal was made true: None for an assumption, a pair of an origin and the true literals that force it, the
#: clause that forces it, or an object that can `explain` it when asked and says what it `stands_for`.
Reason = Any

#: A view, its new bound, its old bound, the position of the change to it before this one, the reason, and the level.
Change = tuple[View, int, int, int, Reason, int]
NO_CHANGE = -1


class Conflict(Exception):
    """These literals are all true, and cannot be. They break the origins in `broken`, or else empty a domain."""

    def __init__(self, literals: Sequence[Literal], broken: Sequence[Origin] = ()) -> None:
        self.literals = literals
        self.broken = broken


class Trail:
    """The *level* is the number of assumptions in force. What is true at level 0, the root, is true for good."""

    def __init__(self) -> None:
        self.lower = [0, 0]  # the lower bound of each view
        self.at_root = [0, 0]  # the same at level 0
        self.latest = [NO_CHANGE, NO_CHANGE]  # the position of the latest change to each view
        self.changes: list[Change] = []
        self.starts: list[int] = []  # the position of each assumption
        self.propagations = 0  # how often the engine has been asked to propagate
        self.last_value = [0]  # of each variable, when it was last decided

    def new_variable(self, least: int, most: int) -> View:
        self.lower += least, -most
        self.at_root += least, -most
        self.latest += NO_CHANGE, NO_CHANGE
        self.last_value.append(min(max(least, 0), most))
        return len(self.lower) - 2

    @property
    def level(self) -> int:
        return len(self.starts)

    def upper(self, view: View) -> int:
        return -self.lower[view ^ 1]

    def is_true(self, literal: Literal) -> bool:
        view, bound = literal
        return self.lower[view] >= bound

    def is_false(self, literal: Literal) -> bool:
        view, bound = literal
        return -self.lower[view ^ 1] < bound

    def make_true(self, view: View, bound: int, reason: Reason) -> None:
        """Raises `Conflict` if that leaves the variable no value."""
        lower = self.lower
        old = lower[view]
        if bound > old:
            position = len(self.changes)
            self.changes.append((view, bound, old, self.latest[view], reason, len(self.starts)))
            self.latest[view] = position
            lower[view] = bound
            opposite = lower[view ^ 1]
            if bound + opposite > 0:
                raise Conflict([(view, 1 - opposite), (view ^ 1, opposite)])

    def assume(self, literal: Literal) -> None:
        """Open a level. The literal must be neither true nor false."""
        self.starts.append(len(self.changes))
        self.make_true(*literal, None)

    def jump_back(self, level: int) -> None:
        """Undo the levels above this one."""
        if level >= len(self.starts):
            return
        lower, latest, last_value = self.lower, self.latest, self.last_value
        start = self.starts[level]
        for view, bound, old, previous, _, _ in reversed(self.changes[start:]):
            if bound + lower[view ^ 1] == 0:
                last_value[view >> 1] = -bound if view & 1 else bound
            lower[view] = old
            latest[view] = previous
        del self.changes[start:]
        del self.starts[level:]

    def forget_root_changes(self) -> None:
        """At level 0. They will never be undone or explained."""
        for view, bound, _, _, _, _ in self.changes:
            self.at_root[view] = bound
            self.latest[view] = NO_CHANGE
        self.changes.clear()

    def lower_before(self, view: View, position: int) -> int:
        """The view's lower bound just before the change at this position."""
        bound = self.lower[view]
        at = self.latest[view]
        while at >= position:
            _, _, bound, at, _, _ = self.changes[at]
        return bound

    def position_of(self, view: View, bound: int) -> int:
        """The first change that made a literal true. It must be true, and not at the root."""
        position = self.latest[view]
        while True:
            _, _, old, previous, _, _ = self.changes[position]
            if old < bound:
                return position
            position = previous

    def because(self, position: int, bound: int) -> Sequence[Literal]:
        """Earlier literals that force the view of this change up to the bound, which may be less than it got."""
        view, _, _, _, reason, _ = self.changes[position]
        if type(reason) is list:  # a clause; see `Engine`
            return reason[1:]
        literals: Sequence[Literal] = (
            reason[1] if type(reason) is tuple else reason.explain(self, view, bound, position)
        )
        return literals
