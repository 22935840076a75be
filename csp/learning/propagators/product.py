"""The propagator for the product x·y = z, on numbers from 0 up."""

from __future__ import annotations

from collections.abc import Iterable

from csp.learning.engine.literals import View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class Product(Propagator):
    """Narrows the bounds of x, y and z so that x·y = z can hold. All three must be 0 or more."""

    def __init__(self, x: View, y: View, z: View) -> None:
        self._x, self._y, self._z = x, y, z

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for view in (self._x, self._y, self._z) for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        x, y, z = self._x, self._y, self._z
        lower, upper = trail.lower, trail.upper
        self.deduce(trail, (z, lower[x] * lower[y]), [(x, lower[x]), (y, lower[y])])
        self.deduce(trail, at_most(z, upper(x) * upper(y)), [at_most(x, upper(x)), at_most(y, upper(y))])
        for factor, other in ((x, y), (y, x)):
            if lower[other] > 0:
                most = upper(z) // lower[other]
                self.deduce(trail, at_most(factor, most), [at_most(z, upper(z)), (other, lower[other])])
            if upper(other) > 0:
                least = -(-lower[z] // upper(other))
                self.deduce(trail, (factor, least), [(z, lower[z]), at_most(other, upper(other))])
