"""Choosing variables and values in the order that the model's author has asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.engine.trail import Change
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.variables import Variables
from csp.model.network import SearchPhase

_VAST = 2**40  # a variable with more values counts as unbounded, and is skipped: its least value is a poor start
_BY_SIZE: dict[str, Callable[..., View | None]] = {
    "first_fail": min,
    "most_constrained": min,
    "dom_w_deg": min,
    "anti_first_fail": max,
}


class ModelOrder:
    """Chooses the search's assumptions in the order of variables and values that the model asks for.

    The model prescribes that order in its search phases.

    Each phase decides all its variables before the next phase begins.
    """

    def __init__(self, phases: Sequence[SearchPhase], variables: Variables, encoder: Encoder, random: Random) -> None:
        self._phases = []
        for phase in phases:
            views = list(map(variables.view_of, phase.variables))
            self._phases.append((views, phase, DomainSizes(views, encoder)))
        self._encoder = encoder
        self._trail = encoder.trail
        self._random = random

    def next(self) -> Literal | None:
        """Return the next assumption, such as x <= 3, or None once all variables in the model's order are decided."""
        for views, phase, sizes in self._phases:
            view = self._variable(views, phase.variable_order, sizes)
            if view is not None:
                return self._literal(view, phase.value_order)
        return None

    def _variable(self, views: list[View], order: str, sizes: DomainSizes) -> View | None:
        """Return the variable to branch on next, or None if all the given variables are decided.

        `order` names the rule for choosing, such as "smallest".
        """
        if order in _BY_SIZE:
            size_of = sizes.now()
            return _BY_SIZE[order](size_of, key=size_of.__getitem__, default=None)
        lower = self._trail.lower
        self._encoder.engine.effort += len(views) // 8
        undecided = (view for view in views if -_VAST < lower[view] + lower[view ^ 1] < 0)
        if order == "smallest":
            return min(undecided, key=lower.__getitem__, default=None)
        if order == "largest":
            return min(undecided, key=lambda view: lower[view ^ 1], default=None)
        return next(undecided, None)

    def _literal(self, view: View, order: str) -> Literal:
        """Return the assumption to try first for a variable, such as x <= 3.

        `order` names the rule for choosing values, such as "indomain_max".
        """
        if view in self._encoder.listed:  # such a variable's bounds may be values that it has lost
            left = [truth for _, truth in self._encoder.listed[view] if not self._trail.is_false(truth)]
            if order == "indomain_random":
                return self._random.choice(left)
            return left[-1] if order in ("indomain_max", "indomain_reverse_split") else left[0]
        least, most = self._trail.lower[view], self._trail.upper(view)
        middle = (least + most) // 2
        if order == "indomain_max":
            return view, most
        if order == "indomain_reverse_split":
            return view, middle + 1
        if order in ("indomain_split", "indomain_median", "indomain_middle", "indomain_interval"):
            return at_most(view, middle)
        if order == "indomain_random":
            return self._random.choice([(view, middle + 1), at_most(view, middle)])
        return at_most(view, least)


class DomainSizes:
    """Counts the values that some variables have left, and counts again only for variables that have changed."""

    def __init__(self, views: Sequence[View], encoder: Encoder) -> None:
        self._views = views
        self._encoder = encoder
        self._trail = encoder.trail
        self._affected: dict[View, list[View]] = {}  # by a view, the variables that may lose values when it rises
        self._literals_noted = -1
        # Earlier answers, each with the length of the trail at that time and the trail's last change.
        self._earlier: list[tuple[int, Change, dict[View, int]]] = []

    def now(self) -> dict[View, int]:
        """Return the number of values that each undecided variable has left."""
        changes, earlier = self._trail.changes, self._earlier
        while earlier and (earlier[-1][0] > len(changes) or changes[earlier[-1][0] - 1] is not earlier[-1][1]):
            earlier.pop()  # the search has jumped back past this answer
        if earlier:
            length, _, sizes = earlier[-1]
            if length == len(changes) or not sizes:
                return sizes
            sizes = sizes.copy()
            changed = {view for change in changes[length:] for view in self._affected.get(change[0], ())}
        else:
            self._note_what_affects()
            sizes = dict.fromkeys(self._views, 0)
            changed = set(sizes)
        for view in changed:
            size = self._count(view)
            if 1 < size <= _VAST:
                sizes[view] = size
            else:
                sizes.pop(view, None)
        self._encoder.engine.effort += 2 * len(changed) + len(sizes) // 16
        if changes:
            earlier.append((len(changes), changes[-1], sizes))
        return sizes

    def _note_what_affects(self) -> None:
        """Rebuild the table that tells, for each change to a bound, which domains may have shrunk.

        Does nothing if no variable has got a new literal `x == v` since the table was last built.
        """
        literals = sum(len(self._encoder.equalities.get(view, ())) for view in self._views)
        if literals == self._literals_noted:
            return
        self._literals_noted = literals
        self._affected = {}
        for view in self._views:
            unequal = [truth ^ 1 for truth, _ in self._encoder.equalities.get(view, {}).values()]
            for each in (view, view ^ 1, *unequal):
                self._affected.setdefault(each, []).append(view)

    def _count(self, view: View) -> int:
        lower = self._trail.lower
        if view in self._encoder.listed:
            return len([value for value, (truth, bound) in self._encoder.listed[view] if lower[truth ^ 1] + bound <= 0])
        least, most = lower[view], -lower[view ^ 1]
        size = most - least + 1
        if size > 2:
            for value, (truth, bound) in self._encoder.equalities.get(view, {}).items():
                if least < value < most and lower[truth ^ 1] + bound > 0:
                    size -= 1
        return size
