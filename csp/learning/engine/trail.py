"""The trail: the record of every change to a variable's bounds, in order, each with its reason."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Origin

#: Why a literal was made true. A reason is one of four things:
#: - None, for an assumption;
#: - a tuple of an origin (the constraint or rule that acted) and the true literals that force the literal;
#: - a list, which is a nogood whose literals after the first force the literal;
#: - an object whose method `explain` gives those literals when asked, and whose `stands_for` is the origin.
Reason = Any

#: One rise of a lower bound: the view, its new bound, its old bound, the position of the view's previous change, the
#: reason, and the level.
Change = tuple[View, int, int, int, Reason, int]
NO_CHANGE = -1


class Conflict(Exception):
    """A contradiction: the given `literals` (statements such as x >= 3) are all true, but must not be.

    `broken` names the constraints or other rules that the literals violate. It is empty if they leave a variable no
    value.
    """

    def __init__(self, literals: Sequence[Literal], broken: Sequence[Origin] = ()) -> None:
        self.literals = literals
        self.broken = broken


class Trail:
    """The current bounds of all variables, with the history of changes that lets the search explain or undo them.

    The *level* is the number of assumptions in force. What is true at level 0, the *root*, is true for good. The
    *position* of a change is its index in `changes`.
    """

    def __init__(self) -> None:
        self.lower = [0, 0]  # the lower bound of each view
        self.at_root = [0, 0]  # the lower bound of each view at level 0
        self.latest = [NO_CHANGE, NO_CHANGE]  # the position of the latest change to each view
        self.changes: list[Change] = []
        self.starts: list[int] = []  # the position of each assumption
        self.propagations = 0  # how often the engine has been asked to propagate
        self.last_value = [0]  # the value that each variable had when it was last decided

    def new_variable(self, least: int, most: int) -> View:
        """Add a variable that ranges from `least` to `most`, and return the number that refers to the variable.

        That number is called its *view*.
        """
        self.lower += least, -most
        self.at_root += least, -most
        self.latest += NO_CHANGE, NO_CHANGE
        self.last_value.append(min(max(least, 0), most))
        return len(self.lower) - 2

    @property
    def level(self) -> int:
        """The number of assumptions in force."""
        return len(self.starts)

    def upper(self, view: View) -> int:
        """Return the current upper bound of a view (a variable or its negative)."""
        return -self.lower[view ^ 1]

    def is_true(self, literal: Literal) -> bool:
        """Return whether the current bounds prove the literal, a statement such as x >= 3."""
        view, bound = literal
        return self.lower[view] >= bound

    def is_false(self, literal: Literal) -> bool:
        """Return whether the current bounds rule out the literal, a statement such as x >= 3."""
        view, bound = literal
        return -self.lower[view ^ 1] < bound

    def make_true(self, view: View, bound: int, reason: Reason) -> None:
        """Raise the lower bound of a view (a variable or its negative) to `bound`, and record the reason.

        Does nothing if the lower bound is that high already. Raises `Conflict` if the variable is left with no value.
        """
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
        """Start a new level of the search by assuming a literal, which must be neither true nor false yet."""
        self.starts.append(len(self.changes))
        self.make_true(*literal, None)

    def jump_back(self, level: int) -> None:
        """Undo all assumptions except the first `level` ones, and every change that followed from them."""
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
        """Make the current bounds permanent, and clear the history of changes.

        Call this only while nothing is assumed. Changes that are made then are never undone or explained.
        """
        for view, bound, _, _, _, _ in self.changes:
            self.at_root[view] = bound
            self.latest[view] = NO_CHANGE
        self.changes.clear()

    def lower_before(self, view: View, position: int) -> int:
        """Return the lower bound that a view (a variable or its negative) had before the change at `position`."""
        bound = self.lower[view]
        at = self.latest[view]
        while at >= position:
            _, _, bound, at, _, _ = self.changes[at]
        return bound

    def position_of(self, view: View, bound: int) -> int:
        """Return the position on the trail of the change that first made `view >= bound` true.

        That statement must be true now, and must not be one of the permanent bounds in `at_root`.
        """
        position = self.latest[view]
        while True:
            _, _, old, previous, _, _ = self.changes[position]
            if old < bound:
                return position
            position = previous

    def because(self, position: int, bound: int) -> Sequence[Literal]:
        """Return the earlier facts that caused one change to a bound, as literals.

        The change is at `position`, and the facts force it to reach at least `bound`. `bound` may be lower than the
        bound that the change set, which can allow a more general explanation.
        """
        view, _, _, _, reason, _ = self.changes[position]
        if type(reason) is list:  # a nogood; see `Nogood` in `propagation`
            return reason[1:]
        literals: Sequence[Literal] = (
            reason[1] if type(reason) is tuple else reason.explain(self, view, bound, position)
        )
        return literals
