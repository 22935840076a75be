"""The order in which a model's author would search."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random

from csp.learning.encoder import Encoder
from csp.learning.literals import Literal, View, at_most
from csp.learning.variables import Variables
from csp.model.network import SearchPhase

_VAST = 2**40  # values; the least of a variable without bounds is no place to start


class ModelOrder:
    def __init__(self, phases: Sequence[SearchPhase], variables: Variables, encoder: Encoder, random: Random) -> None:
        self._phases = [(list(map(variables.view_of, phase.variables)), phase) for phase in phases]
        self._encoder = encoder
        self._trail = encoder.trail
        self._random = random

    def next(self) -> Literal | None:
        """None once all its variables are decided."""
        lower = self._trail.lower
        for views, phase in self._phases:
            undecided = (view for view in views if -_VAST < lower[view] + lower[view ^ 1] < 0)
            key = self._key(phase.variable_order)
            view = min(undecided, key=key, default=None) if key else next(undecided, None)
            if view is not None:
                self._encoder.engine.effort += len(views) // (1 if key else 8)
                return self._literal(view, phase.value_order)
        return None

    def _key(self, order: str) -> Callable[[View], int] | None:
        lower = self._trail.lower
        keys: dict[str, Callable[[View], int]] = {
            "first_fail": self._size,
            "most_constrained": self._size,
            "dom_w_deg": self._size,
            "anti_first_fail": lambda view: -self._size(view),
            "smallest": lower.__getitem__,
            "largest": lambda view: lower[view ^ 1],
        }
        return keys.get(order)

    def _size(self, view: View) -> int:
        lower = self._trail.lower
        least, most = lower[view], -lower[view ^ 1]
        size = most - least + 1
        for value, (truth, bound) in self._encoder.equalities.get(view, {}).items():
            if least < value < most and lower[truth ^ 1] + bound > 0:
                size -= 1
        return size

    def _literal(self, view: View, order: str) -> Literal:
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
