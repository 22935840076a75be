"""The propagator for base ** exponent == power, on numbers from 0 up."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from csp.learning.engine.literals import Literal, View, at_most
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class Power(Propagator):
    """Narrows the bounds of a base, an exponent and their power, each by the bounds of the other two.

    All three must be 0 or more, and the base or the exponent must be at least 1. Then the power never falls as the base
    or the exponent rises.
    """

    effort = 20

    def __init__(self, base: View, exponent: View, power: View, condition: Literal) -> None:
        self._base = base
        self._exponent = exponent
        self._power = power
        self.condition = condition

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for view in (self._base, self._exponent, self._power) for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        base, exponent, power = self._base, self._exponent, self._power
        low_base, low_exponent, low_power = (trail.lower[view] for view in (base, exponent, power))
        high_base, high_exponent, high_power = map(trail.upper, (base, exponent, power))

        def raised(number: int, times: int) -> int:
            return capped_power(number, times, high_power + 1)

        self.deduce(trail, (power, raised(low_base, low_exponent)), [(base, low_base), (exponent, low_exponent)])
        most = raised(high_base, high_exponent)
        self.deduce(trail, at_most(power, most), [at_most(base, high_base), at_most(exponent, high_exponent)])

        too_large = _first(low_base, high_base, lambda each: raised(each, low_exponent) > high_power)
        self.deduce(trail, at_most(base, too_large - 1), [at_most(power, high_power), (exponent, low_exponent)])
        too_large = _first(low_exponent, high_exponent, lambda each: raised(low_base, each) > high_power)
        self.deduce(trail, at_most(exponent, too_large - 1), [at_most(power, high_power), (base, low_base)])

        enough = _first(low_base, high_base, lambda each: raised(each, high_exponent) >= low_power)
        self.deduce(trail, (base, enough), [(power, low_power), at_most(exponent, high_exponent)])
        enough = _first(low_exponent, high_exponent, lambda each: raised(high_base, each) >= low_power)
        self.deduce(trail, (exponent, enough), [(power, low_power), at_most(base, high_base)])


def capped_power(base: int, exponent: int, cap: int) -> int:
    """Return the lesser of base ** exponent and the cap, without computing a vast power.

    No argument may be negative.
    """
    if (base.bit_length() - 1) * exponent >= cap.bit_length():
        return cap
    power: int = base**exponent
    return min(power, cap)


def _first(low: int, high: int, passes: Callable[[int], bool]) -> int:
    """Return the least number from `low` to `high` that passes a test, or `high + 1` if no number does.

    If a number passes, all greater numbers must pass too.
    """
    if passes(low):
        return low
    if not passes(high):
        return high + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high
