"""The first words in which a constraint is put to the engine: clauses, and `x == v`.

All of it happens at the root. A *demand* takes a literal, `when`, and applies only while that is true.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from itertools import combinations
from typing import Any, TypeVar

from csp.learning.engine.literals import FALSE, TRUE, Literal, View, at_most, negation
from csp.learning.engine.origins import Implicit, Subexpression
from csp.learning.engine.propagation import Engine
from csp.learning.engine.trail import Conflict

T = TypeVar("T")

#: Up to this many values, a variable gets a literal for each wherever that filters more than its bounds would.
FEW_VALUES = 130


class Logic:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.equalities: dict[View, dict[int, Literal]] = {}  # for a variable and a value, `x == v`
        self.meanings: dict[Literal, tuple[View, int]] = {}  # the other way round
        #: For each variable that `list_values` was given, its values in rising order, each with its literal.
        self.listed: dict[View, list[tuple[int, Literal]]] = {}
        self.labels: dict[View, str] = {}  # for showing a variable that the model does not have
        self._allowed: dict[View, Sequence[int]] = {}  # the values of each variable that has gaps, in rising order
        self._known: dict[Hashable, tuple[Any, Subexpression]] = {}  # what `once` has made
        # What has been demanded without a condition, for those that look at the model as a whole.
        self.clauses: list[list[Literal]] = []
        self.exclusive: list[Sequence[Literal]] = []

    # Variables.

    def new_integer(self, least: int, most: int) -> View:
        return self.engine.new_variable(least, most)

    def new_choice(self, values: Iterable[int]) -> View:
        rising = sorted(set(values))
        view = self.new_integer(rising[0], rising[-1])
        if rising[-1] - rising[0] >= len(rising):
            self._allowed[view] = rising
            self.restrict(view, rising)
        return view

    def new_truth(self) -> Literal:
        return self.new_integer(0, 1), 1

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return what `make` made when the key was first seen.

        So a part that stands in several constraints is one variable, and what is learned of it is shared.
        """
        user = self.engine.origin
        made: T
        if known := self._known.get(key):
            made, part = known
            if part.users[-1] is not user:
                part.users.append(user)
            return made
        self.engine.origin = part = Subexpression(user)
        try:
            made = make()
        finally:
            self.engine.origin = user
        self._known[key] = made, part
        return made

    def values(self, view: View) -> Sequence[int]:
        """Those that it may still take, as far as is known without a look at each."""
        least, most = self.trail.lower[view], self.trail.upper(view)
        if view & ~1 not in self._allowed:
            return range(least, most + 1)
        allowed = [-value for value in self._allowed[view ^ 1]][::-1] if view & 1 else self._allowed[view]
        return allowed[bisect_left(allowed, least) : bisect_right(allowed, most)]

    def has_few_values(self, view: View, few: int = FEW_VALUES) -> bool:
        return not self.values(view)[few : few + 1]

    # Clauses.

    def forbid(self, literals: Iterable[Literal]) -> None:
        """They cannot all be true. Raises `Conflict` if they are."""
        lower = self.trail.lower
        bounds: dict[View, int] = {}
        for view, bound in literals:
            if lower[view ^ 1] + bound > 0:
                return
            if bound > bounds.get(view, lower[view]):
                bounds[view] = bound
                if bound + bounds.get(view ^ 1, -bound) > 0:  # two of them exclude each other anyway
                    return
        nogood = list(bounds.items())
        if not nogood:
            raise Conflict([])
        if len(nogood) == 1:
            self.trail.make_true(*negation(nogood[0]), (self.engine.origin, ()))
        else:
            self.engine.watch(nogood)

    def demand_any(self, literals: Iterable[Literal], when: Literal = TRUE) -> None:
        clause = list(literals) if when == TRUE else [*literals, negation(when)]
        self.clauses.append(clause)
        self.forbid(map(negation, clause))

    def demand_same(self, one: Literal, other: Literal, when: Literal = TRUE) -> None:
        if one != other:
            self.demand_any([one, negation(other)], when)
            self.demand_any([other, negation(one)], when)

    def demand_at_most_one(self, literals: Sequence[Literal], when: Literal = TRUE) -> None:
        trail = self.trail
        literals = [literal for literal in literals if not trail.is_false(literal)]
        if when == TRUE:
            self.exclusive.append(literals)
        if when != TRUE or any(map(trail.is_true, literals)):
            for pair in combinations(literals, 2):
                self.forbid([*pair, when])
            return
        negations = list(map(negation, literals))
        origins = [self.engine.origin] * (len(literals) - 1)
        for place, literal in enumerate(literals):
            self.engine.checkpoint()
            watchers = self.engine.watchers(literal)
            watchers.implied += negations[:place]
            watchers.implied += negations[place + 1 :]
            watchers.origins += origins

    def any_of(self, literals: Iterable[Literal], truth: Literal | None = None) -> Literal:
        """A literal that is true just if one of these is. It is `truth`, if that is given."""
        possible = sorted({literal for literal in literals if not self.trail.is_false(literal)})
        if truth is None:
            if any(map(self.trail.is_true, possible)):
                return TRUE
            if len(possible) < 2:
                return possible[0] if possible else FALSE
            return self.once(("any", *possible), lambda: self.any_of(possible, self.new_truth()))
        self.demand_any(possible, truth)
        for literal in possible:
            self.demand_any([truth], literal)
        return truth

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        return negation(self.any_of(map(negation, literals)))

    # Values.

    def equals(self, view: View, value: int, truth: Literal | None = None) -> Literal:
        """The literal of `view == value`. If it needs a new truth, it takes the one that is offered."""
        if view & 1:
            view, value = view ^ 1, -value
        literals = self.equalities.setdefault(view, {})
        if value not in literals:
            literals[value] = literal = self._new_equality(view, value, truth)
            if literal not in (TRUE, FALSE):
                self.meanings.setdefault(literal, (view, value))
        return literals[value]

    def _new_equality(self, view: View, value: int, truth: Literal | None) -> Literal:
        values = self.values(view)
        if value not in values:
            return FALSE
        if value == values[0]:
            return TRUE if value == values[-1] else at_most(view, value)
        if value == values[-1]:
            return view, value
        user = self.engine.origin
        if truth is None:  # a truth that is offered means something already, so to tie it is the constraint's doing
            truth = self.new_truth()
            self.engine.origin = Implicit.DOMAIN
        self.forbid([truth, at_most(view, value - 1)])
        self.forbid([truth, (view, value + 1)])
        self.forbid([negation(truth), (view, value), at_most(view, value)])
        self.engine.origin = user
        return truth

    def restrict(self, view: View, rising: Sequence[int], when: Literal = TRUE) -> None:
        """It takes one of these values."""
        if not rising:
            self.forbid([when])
            return
        self.forbid([when, at_most(view, rising[0] - 1)])
        self.forbid([when, (view, rising[-1] + 1)])
        if isinstance(rising, range) and rising.step == 1:
            return
        for below, above in zip(rising, rising[1:]):
            if above > below + 1:
                self.forbid([when, (view, below + 1), at_most(view, above - 1)])
        allowed = set(rising)
        for value, literal in self.equalities.get(view, {}).items():
            if value not in allowed:
                self.forbid([when, literal])

    def keep_only(self, view: View, rising: Sequence[int]) -> None:
        """Remove all other values from a variable with few values for good, so that they never get a literal."""
        removed = set(self.values(view)).difference(rising)
        self.restrict(view, rising)
        self._allowed[view] = rising
        for value in sorted(removed):
            self.equals(view, value)  # which is FALSE, and shows the gap to those that list a domain

    def list_values(self, view: View) -> None:
        """Give each value of a variable a new truth, of which exactly one is true. No value may have a literal yet.

        The bounds then no longer follow the removed values, and only close in once a value is chosen. That saves most
        of the work for a variable whose bounds no constraint needs.
        """
        self.listed[view] = [(value, self.new_truth()) for value in self.values(view)]
        truths = [truth for _, truth in self.listed[view]]
        self.demand_at_most_one(truths)
        self.demand_any(truths)
        for value, truth in self.listed[view]:
            self.equalities.setdefault(view, {})[value] = truth
            self.meanings[truth] = view, value
            self.forbid([truth, at_most(view, value - 1)])
            self.forbid([truth, (view, value + 1)])

    def is_in(self, view: View, values: Collection[int]) -> Literal:
        """The values are a `range`, or few enough to be listed."""
        if isinstance(values, range) and values.step == 1:
            return self.all_of([(view, values.start), at_most(view, values.stop - 1)])
        rising = sorted(value for value in set(values) if self.trail.lower[view] <= value <= self.trail.upper(view))
        if len(rising) > 1 and rising[-1] - rising[0] < len(rising):
            return self.is_in(view, range(rising[0], rising[-1] + 1))
        truth = self.any_of(self.equals(view, value) for value in rising)
        self.restrict(view, rising, truth)
        return truth
