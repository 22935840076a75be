"""Large-neighborhood search: assume most of the best solution again, and search the rest briefly."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from csp.learning.encoder import Encoder
from csp.learning.literals import Literal, View, at_most

_LEAST_KEPT, _MOST_KEPT = 0.3, 0.95  # of the variables; models differ, so each dive draws its share


class Neighborhoods:
    def __init__(self, views: Sequence[View], encoder: Encoder, random: Random) -> None:
        self._views = list(views)
        self._encoder = encoder
        self._random = random
        # A task that is kept keeps its place among the others, but not its time, so that the schedule can shrink.
        among = set(views)
        self._orders = [
            (edge.source & ~1, edge.target & ~1, edge.condition)
            for edge in encoder.conditional_edges
            if edge.distance > 0 and not (edge.source ^ edge.target) & 1
        ]
        self._orders = [order for order in self._orders if order[0] in among and order[1] in among]
        self._tasks = {view for order in self._orders for view in order[:2]}

    def wishes(self, values: Sequence[int]) -> list[Literal]:
        """Literals that are true of the solution, whose value for each variable is given."""
        kept = self._to_keep(values)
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
                if before in among
                and after in among
                and (-values[view >> 1] if view & 1 else values[view >> 1]) >= bound
            ]
            wishes += [literal for _, literal in sorted(orders)]  # the nearest imply most of the others
        return wishes

    def _to_keep(self, values: Sequence[int]) -> list[View]:
        """It frees variables by lot, or a run of them by value or by number, since those often belong together."""
        random = self._random
        order = self._views[:]
        random.shuffle(order)
        way = random.choice(["lot", "value", "number"])
        if way != "lot" and order:
            order.sort(key=(lambda view: values[view >> 1]) if way == "value" else None)
            start = random.randrange(len(order))
            order = order[start:] + order[:start]
        return order[: int(len(order) * random.uniform(_LEAST_KEPT, _MOST_KEPT))]
