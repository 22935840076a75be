"""The words in which a constraint is put to the engine: clauses, `x == v`, and inequalities between whole numbers.

All of it happens at the root. A *demand* takes a literal, `when`, and applies only while that is true.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from itertools import combinations
from math import gcd
from typing import Any, TypeVar

from csp.learning.edges import Edge
from csp.learning.literals import FALSE, TRUE, ZERO, Literal, View, at_most, negation
from csp.learning.propagation import Engine
from csp.learning.propagators.linear import LinearAtMost
from csp.learning.sums import Sum, constant, of_view
from csp.learning.trail import Conflict

T = TypeVar("T")

#: Up to this many values, a variable gets a literal for each wherever that filters more than its bounds would.
FEW_VALUES = 130


class Encoder:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.equalities: dict[View, dict[int, Literal]] = {}  # for a variable and a value, `x == v`
        self.meanings: dict[Literal, tuple[View, int]] = {}  # the other way round
        self.definitions: dict[Literal, Sum] = {}  # for a literal that says so, the sum that is at most 0
        self.labels: dict[View, str] = {}  # for showing a variable that the model does not have
        self._allowed: dict[View, Sequence[int]] = {}  # the values of each variable that has gaps, in rising order
        self._known: dict[Hashable, Any] = {}
        # What has been demanded without a condition, for those that look at the model as a whole.
        self.clauses: list[list[Literal]] = []
        self.inequalities: list[Sum] = []
        self.exclusive: list[Sequence[Literal]] = []
        self.lookups: list[tuple[View, View, dict[int, int]]] = []  # the result, the index and the table
        self.conditional_edges: list[Edge] = []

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
        """So that a part that stands in several constraints is one variable, and what is learned of it is shared."""
        if key not in self._known:
            self._known[key] = make()
        known: T = self._known[key]
        return known

    def bounds(self, total: Sum) -> tuple[Any, Any]:
        lower = self.trail.lower
        least = most = total.constant
        for view, factor in total.terms.items():
            least += factor * (lower[view] if factor > 0 else -lower[view ^ 1])
            most += factor * (-lower[view ^ 1] if factor > 0 else lower[view])
        return least, most

    def values(self, view: View) -> Sequence[int]:
        """Those that it may still take, as far as is known without a look at each."""
        least, most = self.trail.lower[view], self.trail.upper(view)
        if view & ~1 not in self._allowed:
            return range(least, most + 1)
        allowed = [-value for value in self._allowed[view ^ 1]][::-1] if view & 1 else self._allowed[view]
        return allowed[bisect_left(allowed, least) : bisect_right(allowed, most)]

    def has_few_values(self, view: View, few: int = FEW_VALUES) -> bool:
        return not self.values(view)[few : few + 1]

    def as_shifted_view(self, total: Sum) -> tuple[View, int]:
        """A view and an offset that add up to the sum."""
        if not total.terms:
            return ZERO, total.constant
        if len(total.terms) == 1:
            [(view, factor)] = total.terms.items()
            if abs(factor) == 1:
                return view ^ (factor < 0), total.constant
        return self.as_view(Sum(total.terms)), total.constant

    def as_view(self, total: Sum) -> View:
        def define() -> View:
            view = self.new_integer(*self.bounds(total))
            self.demand_zero(total.minus(of_view(view)))
            return view

        if len(total.terms) == 1 and not total.constant and abs(*total.terms.values()) == 1:
            return self.as_shifted_view(total)[0]
        return self.once(("view", _key(total)), define)

    def as_number(self, literal: Literal) -> Sum:
        """1 if it is true, and otherwise 0."""

        def define() -> Sum:
            truth = self.new_truth()
            self.demand_same(truth, literal)
            if literal in self.meanings:
                self.meanings[truth] = self.meanings[literal]
            return of_view(truth[0])

        view, bound = literal
        if self.trail.is_true(literal) or self.trail.is_false(literal):
            return constant(int(self.trail.is_true(literal)))
        if self.trail.upper(view) - self.trail.lower[view] == 1:
            return of_view(view).shifted(1 - bound)
        return self.once(("number", literal), define)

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
            self.trail.make_true(*negation(nogood[0]), ())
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
        for place, literal in enumerate(literals):
            self.engine.watchers(literal).implied.extend(negations[:place] + negations[place + 1 :])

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
        truth = truth or self.new_truth()
        self.forbid([truth, at_most(view, value - 1)])
        self.forbid([truth, (view, value + 1)])
        self.forbid([negation(truth), (view, value), at_most(view, value)])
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

    # Sums of whole numbers.

    def demand_at_most_zero(self, total: Sum, when: Literal = TRUE) -> None:
        least, most = self.bounds(total)
        if most <= 0 or self.trail.is_false(when):
            return
        if least > 0:
            self.forbid([when])
            return
        if self.trail.is_true(when):
            when = TRUE
        terms, room = self._reduced(total)
        if len(terms) == 1:
            self.demand_any([at_most(min(terms), room)], when)
            return
        if when == TRUE:
            self.inequalities.append(total)
        if len(terms) == 2 and set(terms.values()) == {1}:
            first, second = terms
            edge = Edge(first, -room, second ^ 1, when)
            self.engine.add_edge(edge)
            if when != TRUE:
                self.conditional_edges.append(edge)
        else:
            self.engine.add_propagator(LinearAtMost(self.trail, terms, room, when))

    def _reduced(self, total: Sum) -> tuple[dict[View, int], int]:
        """The undecided terms, with positive coefficients that have no common divisor, and their limit."""
        lower = self.trail.lower
        terms = {}
        room = -total.constant
        for view, factor in total.terms.items():
            if lower[view] == -lower[view ^ 1]:
                room -= factor * lower[view]
            else:
                terms[view ^ (factor < 0)] = abs(factor)
        divisor = gcd(*terms.values()) or 1
        return {view: factor // divisor for view, factor in terms.items()}, room // divisor

    def is_at_most_zero(self, total: Sum, truth: Literal | None = None) -> Literal:
        """If it needs a new truth, it takes the one that is offered."""
        least, most = self.bounds(total)
        if most <= 0 or least > 0:
            return TRUE if most <= 0 else FALSE
        terms, room = self._reduced(total)
        if len(terms) == 1:
            return at_most(min(terms), room)
        opposite = total.times(-1).shifted(1)

        def define() -> Literal:
            literal = truth or self.new_truth()
            self._known["at most", _key(opposite)] = negation(literal)
            for each, meaning in ((literal, total), (negation(literal), opposite)):
                self.definitions[each] = meaning
                self.demand_at_most_zero(meaning, each)
            return literal

        return self.once(("at most", _key(total)), define)

    def demand_zero(self, total: Sum, when: Literal = TRUE) -> None:
        if total.terms and total.constant % gcd(*total.terms.values()):
            self.forbid([when])
        self.demand_at_most_zero(total, when)
        self.demand_at_most_zero(total.times(-1), when)
        if self.trail.is_true(when):
            for one, other in self._matching_values(total) or ():
                self.demand_same(one, other)

    def demand_not_zero(self, total: Sum, when: Literal = TRUE) -> None:
        pairs = self._matching_values(total)
        if pairs is None:
            self.forbid([when, self.is_zero(total)])
        for pair in pairs or ():
            self.forbid([when, *pair])

    def is_zero(self, total: Sum, truth: Literal | None = None) -> Literal:
        """If it needs a new truth, it takes the one that is offered."""
        least, most = self.bounds(total)
        if not least <= 0 <= most or least == most:
            return TRUE if least == most == 0 else FALSE
        if len(total.terms) == 1:
            [(view, factor)] = total.terms.items()
            return FALSE if total.constant % factor else self.equals(view, -total.constant // factor, truth)

        def define() -> Literal:
            pairs = self._matching_values(total, few=FEW_VALUES // 4)
            if pairs is None:
                sides = [self.is_at_most_zero(total), self.is_at_most_zero(total.times(-1))]
                return negation(self.any_of(map(negation, sides), truth and negation(truth)))
            literal = truth or self.new_truth()
            for one, other in pairs:
                self.forbid([literal, one, negation(other)])
                self.forbid([literal, other, negation(one)])
                self.forbid([negation(literal), one, other])
            self.demand_at_most_zero(total, literal)
            self.demand_at_most_zero(total.times(-1), literal)
            return literal

        return self.once(("zero", min(_key(total), _key(total.times(-1)))), define)

    def _matching_values(self, total: Sum, few: int = FEW_VALUES) -> list[tuple[Literal, Literal]] | None:
        """For a sum of two variables with few values: the pairs of values at which it is 0.

        A value that has no partner is paired with FALSE.
        """
        if len(total.terms) != 2 or not all(self.has_few_values(view, few) for view in total.terms):
            return None
        (x, a), (y, b) = total.terms.items()
        partners = {-b * value - total.constant: self.equals(y, value) for value in self.values(y)}
        pairs = [(self.equals(x, value), partners.pop(a * value, FALSE)) for value in self.values(x)]
        return pairs + [(FALSE, literal) for literal in partners.values()]


def _key(total: Sum) -> tuple[Any, ...]:
    return total.constant, *sorted(total.terms.items())
