"""Large-neighborhood search: assume most of the best solution again, and search the rest briefly.

One such brief search is called a *dive*.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from random import Random

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.translation.encoder import Encoder

_LEAST_KEPT, _MOST_KEPT = 0.3, 0.95  # the share of the variables that a dive keeps; it is drawn, as models differ
_MEMORY = 0.9  # how much of its record a kind of neighborhood keeps at each dive of its own
_LEAST_WEIGHT = 0.1  # the weight of a kind that has long found nothing; a kind that always succeeds has 1 more
_FIRST_HOPE = 0.3  # the rate of success with which a kind begins, so that each is soon tried
_FEWEST_IN_A_GROUP = 3  # constraints on just two variables are mostly too many and too alike to be useful groups
_FEWEST_GROUPS = 4  # with fewer, freeing one group frees too much
_WAYS = ("lot", "value", "number")

#: The value of each variable in a solution.
Values = Sequence[int]


class NeighborhoodKind:
    """One way to pick which part of the best solution stays fixed while the rest is searched again.

    It has a record of how often the rule has led to a better solution.
    """

    def __init__(self, wishes: Callable[[Values], list[Literal]]) -> None:
        self.wishes = wishes
        self.successes = _FIRST_HOPE
        self.dives = 1.0

    @property
    def weight(self) -> float:
        return _LEAST_WEIGHT + self.successes / self.dives


class Neighborhoods:
    """Large neighborhood search: chooses a part of the best solution to keep, so the rest can be improved.

    Ways of choosing that have succeeded are drawn more often. `phases` are the variables to search, in the model's own
    lists. `scopes` are the variables of each constraint, and `cost_terms` are views (variables or their negatives) that
    raise the cost as they rise.
    """

    def __init__(
        self,
        phases: Sequence[Sequence[View]],
        scopes: Iterable[Sequence[View]],
        cost_terms: Sequence[View],
        encoder: Encoder,
        random: Random,
    ) -> None:
        self._views = list(dict.fromkeys(view for phase in phases for view in phase))
        self._cost_terms = cost_terms
        self._encoder = encoder
        self._random = random
        # A task that is kept keeps its place among the others, but not its time, so that the schedule can shrink.
        among = set(self._views)
        self._orders = [
            (edge.source & ~1, edge.target & ~1, edge.condition)
            for edge in encoder.conditional_edges
            if edge.distance > 0 and not (edge.source ^ edge.target) & 1
        ]
        self._orders = [order for order in self._orders if order[0] in among and order[1] in among]
        self._tasks = {view for order in self._orders for view in order[:2]}
        self._phases = [list(phase) for phase in phases if len(phase) >= _FEWEST_IN_A_GROUP]
        self._families = _families(scopes, among)
        self._kinds = [NeighborhoodKind(partial(self._keep_variables, way, self._views)) for way in _WAYS]
        if len(self._phases) > 1:
            self._kinds.append(NeighborhoodKind(self._keep_one_phase))
        if self._families:
            self._kinds.append(NeighborhoodKind(self._keep_groups))
        if len(cost_terms) > 1:
            self._kinds.append(NeighborhoodKind(self._keep_terms))
            self._kinds.append(NeighborhoodKind(self._cheapest_terms))
        self._kind = self._kinds[0]

    def wishes(self, values: Values) -> list[Literal]:
        """Return the assumptions for the next short search near the best solution.

        They are literals, in the order in which to assume them. `values` holds the best solution's values.
        """
        [self._kind] = self._random.choices(self._kinds, [kind.weight for kind in self._kinds])
        self._kind.dives = self._kind.dives * _MEMORY + 1
        self._kind.successes *= _MEMORY
        return self._kind.wishes(values)

    def reward(self) -> None:
        """Note that the latest choice of what to keep has led to a better solution."""
        self._kind.successes += 1

    def _keep_variables(self, way: str, views: list[View], values: Values) -> list[Literal]:
        """Return assumptions that keep most of the given variables as they are in the best solution.

        `way` says which variables are freed: a random set ("lot"), or neighbors in the order of their values ("value")
        or their numbers ("number").
        """
        random = self._random
        order = views[:]
        random.shuffle(order)
        if way != "lot" and order:
            order.sort(key=(lambda view: values[view >> 1]) if way == "value" else None)
            start = random.randrange(len(order))
            order = order[start:] + order[:start]
        return self._as_before(self._most_of(order), values)

    def _keep_one_phase(self, values: Values) -> list[Literal]:
        """Return assumptions that keep values of the best solution within one random group of variables.

        The group is one of the model's search phases. The variables of the other phases often follow from those.
        """
        return self._keep_variables(self._random.choice(_WAYS), self._random.choice(self._phases), values)

    def _keep_groups(self, values: Values) -> list[Literal]:
        """Return assumptions that keep the best solution, except for the variables of a few constraints.

        Those constraints all have the same size. That frees, for example, some whole rounds of a tournament.
        """
        groups = self._random.choice(self._families)[:]
        self._random.shuffle(groups)
        freed_first = list(dict.fromkeys(view for group in groups for view in group))
        return self._as_before(self._most_of(freed_first[::-1]), values)

    def _keep_terms(self, values: Values) -> list[Literal]:
        """Return assumptions that make one term of the cost lower than in the best solution.

        The cost is a sum, and a part is one of its terms. Most of the other terms must be no higher than in that
        solution.
        """
        order = self._random.sample(self._cost_terms, len(self._cost_terms))
        at_root = self._encoder.trail.at_root
        dear = [view for view in order if _value(view, values) > at_root[view]]
        cheaper = [at_most(view, (_value(view, values) + at_root[view]) // 2) for view in dear[-1:]]
        return cheaper + [at_most(view, _value(view, values)) for view in self._most_of(order)]

    def _cheapest_terms(self, values: Values) -> list[Literal]:
        """Return assumptions that put every term of the cost at its least value.

        The terms that already have their least value in the best solution come first.
        """
        order = self._random.sample(self._cost_terms, len(self._cost_terms))
        order.sort(key=lambda view: _value(view, values) > self._encoder.trail.at_root[view])
        return [at_most(view, self._encoder.trail.at_root[view]) for view in order]

    def _most_of(self, order: list[View]) -> list[View]:
        return order[: int(len(order) * self._random.uniform(_LEAST_KEPT, _MOST_KEPT))]

    def _as_before(self, kept: list[View], values: Values) -> list[Literal]:
        """Return assumptions that give the `kept` variables their values in the best solution.

        Tasks of a schedule mostly keep only their order, and not their times.
        """
        keeps_orders = bool(self._orders) and self._random.random() < 0.8
        wishes = []
        for view in kept:
            if not (keeps_orders and view in self._tasks):
                value = values[view >> 1]
                has_value = self._encoder.equalities.get(view, {}).get(value)
                wishes += [has_value] if has_value else [(view, value), at_most(view, value)]
        if keeps_orders:
            among = set(kept)
            orders = [
                (abs(values[before >> 1] - values[after >> 1]), (view, bound))
                for before, after, (view, bound) in self._orders
                if before in among and after in among and _value(view, values) >= bound
            ]
            wishes += [literal for _, literal in sorted(orders)]  # the nearest imply most of the others
        return wishes


def _value(view: View, values: Values) -> int:
    return -values[view >> 1] if view & 1 else values[view >> 1]


def _families(scopes: Iterable[Sequence[View]], among: set[View]) -> list[list[list[View]]]:
    """Return the constraints' lists of variables, grouped by the length of the list.

    Each such list is called a group. Only the variables in `among` count. Groups that are too small or too large, and
    sizes with too few groups, are left out.
    """
    by_size: dict[int, list[list[View]]] = {}
    for scope in scopes:
        group = [view for view in scope if view in among]
        if _FEWEST_IN_A_GROUP <= len(group) <= len(among) // _FEWEST_GROUPS:
            by_size.setdefault(len(group), []).append(group)
    return [groups for groups in by_size.values() if len(groups) >= _FEWEST_GROUPS]
