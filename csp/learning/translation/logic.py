"""Putting logical constraints to the engine: clauses, and literals that say `x == v`.

All of this is done while nothing is assumed. A method that takes a literal `when` adds a constraint that applies only
while `when` is true.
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

#: A variable with at most this many values gets a literal for each value, wherever that filters more than bounds do.
FEW_VALUES = 130


class Logic:
    """Adds variables and clauses to the engine, and makes the literals for "and", "or" and `x == v`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.equalities: dict[View, dict[int, Literal]] = {}  # the literal `x == v`, by variable and value
        self.meanings: dict[Literal, tuple[View, int]] = {}  # the variable and the value of each such literal
        #: For each variable passed to `give_each_value_a_truth`, its values in rising order, each with its literal.
        self.listed: dict[View, list[tuple[int, Literal]]] = {}
        self.labels: dict[View, str] = {}  # names to show for variables that the model does not have
        self._allowed: dict[View, Sequence[int]] = {}  # the values of each variable that has gaps, in rising order
        self._known: dict[Hashable, tuple[Any, Subexpression]] = {}  # what `once` has made
        # What has been demanded without a condition, for the code that looks at the model as a whole.
        self.clauses: list[list[Literal]] = []
        self.exclusive: list[Sequence[Literal]] = []  # groups of literals of which at most one is true

    # Variables.

    def new_integer(self, least: int, most: int) -> View:
        """Add a variable that ranges from `least` to `most`, and return the number that refers to the variable.

        That number is called its *view*.
        """
        return self.engine.new_variable(least, most)

    def new_choice(self, values: Iterable[int]) -> View:
        """Add a variable whose domain is the given integers, and return the number that refers to the variable.

        That number is called its *view*.
        """
        rising = sorted(set(values))
        view = self.new_integer(rising[0], rising[-1])
        if rising[-1] - rising[0] >= len(rising):
            self._allowed[view] = rising
            self.restrict(view, rising)
        return view

    def new_truth(self) -> Literal:
        """Add a yes-or-no variable, and return the literal that says yes."""
        return self.new_integer(0, 1), 1

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return the result of `make()`, which is called only the first time that this key is given.

        So a subexpression that stands in several constraints becomes one variable, and what is learned about it is
        shared.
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
        """Return the values that a variable may still take, judging by its bounds and the known gaps in its domain.

        A value that was removed only by making its literal `x == v` false is still included.
        """
        least, most = self.trail.lower[view], self.trail.upper(view)
        if view & ~1 not in self._allowed:
            return range(least, most + 1)
        allowed = [-value for value in self._allowed[view ^ 1]][::-1] if view & 1 else self._allowed[view]
        return allowed[bisect_left(allowed, least) : bisect_right(allowed, most)]

    def has_few_values(self, view: View, few: int = FEW_VALUES) -> bool:
        """Return whether a variable has at most `few` values left."""
        return not self.values(view)[few : few + 1]

    # Clauses.

    def forbid(self, literals: Iterable[Literal]) -> None:
        """Add the constraint that the given literals are not all true. Raises `Conflict` if they already are."""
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
        """Add the constraint that at least one of the literals is true, which applies while `when` is true."""
        clause = list(literals) if when == TRUE else [*literals, negation(when)]
        self.clauses.append(clause)
        self.forbid(map(negation, clause))

    def demand_same(self, one: Literal, other: Literal, when: Literal = TRUE) -> None:
        """Add the constraint that two literals are both true or both false, which applies while `when` is true."""
        if one != other:
            self.demand_any([one, negation(other)], when)
            self.demand_any([other, negation(one)], when)

    def demand_at_most_one(self, literals: Sequence[Literal], when: Literal = TRUE) -> None:
        """Add the constraint that at most one of the literals is true, which applies while `when` is true."""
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
        """Return a literal that is true exactly when at least one of the given literals is true.

        If `truth` is given, that literal is tied to the others and returned.
        """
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
        """Return a literal that is true exactly when all the given literals are true."""
        return negation(self.any_of(map(negation, literals)))

    # Values.

    def equals(self, view: View, value: int, truth: Literal | None = None) -> Literal:
        """Return the literal that says that a variable has the given value, creating the literal if needed.

        If that takes a new yes-or-no variable and `truth` is given, `truth` is used instead.
        """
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
        if truth is None:  # clauses on a new truth belong to the domain; those on an offered one, to the constraint
            truth = self.new_truth()
            self.engine.origin = Implicit.DOMAIN
        self.forbid([truth, at_most(view, value - 1)])
        self.forbid([truth, (view, value + 1)])
        self.forbid([negation(truth), (view, value), at_most(view, value)])
        self.engine.origin = user
        return truth

    def restrict(self, view: View, rising: Sequence[int], when: Literal = TRUE) -> None:
        """Add the constraint that a variable takes one of the sorted values in `rising`, while `when` is true."""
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
        """Permanently shrink a variable's domain to the values in the sorted list `rising`.

        The variable must have few values. The removed values never get a literal.
        """
        removed = set(self.values(view)).difference(rising)
        self.restrict(view, rising)
        self._allowed[view] = rising
        for value in sorted(removed):
            self.equals(view, value)  # records FALSE for the value, so that a listed domain shows the gap

    def give_each_value_a_truth(self, view: View) -> None:
        """Give each value of a variable its own yes-or-no variable, and demand that exactly one of these says yes.

        No value may have a literal yet. The variable's bounds then no longer follow the removed values, and only close
        in once a value is chosen. That saves most of the work for a variable whose bounds no constraint needs.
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
        """Return a literal that is true exactly when a variable takes one of the given values.

        The values must be a `range`, or few enough to be listed.
        """
        if isinstance(values, range) and values.step == 1:
            return self.all_of([(view, values.start), at_most(view, values.stop - 1)])
        rising = sorted(value for value in set(values) if self.trail.lower[view] <= value <= self.trail.upper(view))
        if len(rising) > 1 and rising[-1] - rising[0] < len(rising):
            return self.is_in(view, range(rising[0], rising[-1] + 1))
        truth = self.any_of(self.equals(view, value) for value in rising)
        self.restrict(view, rising, truth)
        return truth
