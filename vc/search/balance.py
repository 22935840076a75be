"""How even the loads are: first by the largest, and then by the smallest."""

from __future__ import annotations

from fractions import Fraction
from math import gcd
from typing import cast


def unevenness(largest: int, smallest: int) -> float:
    """Return the largest load plus a fraction below 1, which falls as the smallest load rises."""
    return cast(float, largest + Fraction(1, smallest + 2))


def best_conceivable(sizes: list[int], k: int) -> float:
    """Return an unevenness that no split of these sizes into k colors can beat."""
    unit = gcd(*sizes) or 1  # every load is a multiple of it
    falling = sorted((size // unit for size in sizes), reverse=True)
    rest = sum(falling)
    largest = max(-(-rest // k), *falling[:1], 0)
    smallest = (rest - largest) // (k - 1) if k > 1 else rest
    for taken, size in enumerate(falling[: k - 1], 1):  # the colors without these vertices share the rest at most
        rest -= size
        smallest = min(smallest, rest // (k - taken))
    return unevenness(largest * unit, smallest * unit)
