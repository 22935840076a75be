"""How the network's variables become the engine's, which hold only whole numbers.

The number that stands for a value is its *code*. In a domain of whole numbers each value is its own code. In any other
domain, the code is the value's position.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from math import prod

from astar.work import Work, batches
from csp.learning.engine.literals import FALSE, Literal, View
from csp.learning.engine.origins import Implicit
from csp.learning.engine.trail import Conflict
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import of_view
from csp.model.network import Network
from csp.model.values import Name, Value, Values


class Variables:
    """The mapping from the network's variables and values to the engine's integer variables and values."""

    def __init__(self, network: Network, encoder: Encoder) -> None:
        self.network = network
        self._encoder = encoder
        is_whole = {values: _is_whole(values) for values in set(network.values)}
        self.is_whole = [is_whole[values] for values in network.values]
        self.views: list[View] = []

    def declare(self) -> Work[None]:
        """Create a variable in the engine for each variable of the network."""
        self._encoder.engine.origin = Implicit.DOMAIN
        for batch in batches(zip(self.network.values, self.is_whole), 500):
            self.views += [self._new_view(values, is_whole) for values, is_whole in batch]
            yield

    def _new_view(self, values: Values, is_whole: bool) -> View:
        encoder, items = self._encoder, values.items
        if not items:
            raise Conflict([])
        if not is_whole:
            return encoder.new_integer(0, values.count - 1)
        if not isinstance(items, range):
            return encoder.new_choice(items)
        least, most = sorted((items[0], items[-1]))
        view = encoder.new_integer(least, most)
        if abs(items.step) > 1:
            steps = of_view(encoder.new_integer(0, values.count - 1))
            encoder.demand_zero(steps.times(abs(items.step)).shifted(least).minus(of_view(view)))
        return view

    def view_of(self, name: Name) -> View:
        """Return the engine's reference (its *view*) to the network's variable of this name."""
        return self.views[self.network.number[name]]

    def value(self, variable: int, code: int) -> Value:
        """Convert `code`, an integer value in the engine, back to the network variable's own value."""
        return code if self.is_whole[variable] else self.network.values[variable].items[code]

    def code(self, variable: int, value: Value) -> int | None:
        """Return the whole number that stands for a variable's value in the engine, or None if it has no such value."""
        values = self.network.values[variable]
        if value not in values.position:
            return None
        position = values.position[value]
        code: int = values.items[position] if self.is_whole[variable] else position
        return code

    def has(self, variable: int, value: Value) -> Literal:
        """Return the literal that says that the variable with this number has the given value."""
        code = self.code(variable, value)
        return FALSE if code is None else self._encoder.equals(self.views[variable], code)

    def tuples(self, scope: Sequence[int], most: int) -> Iterator[tuple[tuple[int, ...], list[Value]]] | None:
        """Return all combinations of values of the given variables, or None if there are more than `most`.

        Each combination comes as a pair: the engine's codes for the values, and the values themselves.
        """
        if prod(self.network.values[variable].count for variable in scope) > most:
            return None
        items = [self.network.values[variable].items for variable in scope]
        codes = [own if self.is_whole[variable] else range(len(own)) for variable, own in zip(scope, items)]
        return zip(itertools.product(*codes), map(list, itertools.product(*items)))

    def as_decided(self, scope: Iterable[int]) -> list[Literal]:
        """Return the current lower and upper bounds of the given variables, as literals such as x >= 3."""
        lower = self._encoder.trail.lower
        views = [self.views[variable] ^ side for variable in scope for side in (0, 1)]
        return [(view, lower[view]) for view in views]


def _is_whole(values: Values) -> bool:
    return isinstance(values.items, range) or all(type(value) is int for value in values.items)
