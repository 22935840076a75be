"""Measures how evenly a coloring spreads the load, which is the total size of the vertices of a color.

A lower largest load is better. Between equal largest loads, a higher smallest load is better.
"""

from __future__ import annotations

from fractions import Fraction
from math import gcd
from typing import cast


def unevenness(largest: int, smallest: int) -> float:
    """Return a score for how unevenly the colors are filled; lower is better.

    A color's load is the total size of its vertices, and the arguments are the largest and the smallest load. The score
    is the largest load plus a fraction below 1, which falls as the smallest load rises.
    """
    return cast(float, largest + Fraction(1, smallest + 2))


def best_conceivable(sizes: list[int], k: int) -> float:
    """Return a lower bound on the `unevenness` of any split of vertices with these sizes into k colors."""
    unit = gcd(*sizes) or 1  # every load is a multiple of this unit
    falling = sorted((size // unit for size in sizes), reverse=True)
    rest = sum(falling)
    largest = max(-(-rest // k), *falling[:1], 0)
    smallest = (rest - largest) // (k - 1) if k > 1 else rest
    for taken, size in enumerate(falling[: k - 1], 1):  # colors without the largest vertices share at most `rest`
        rest -= size
        smallest = min(smallest, rest // (k - taken))
    return unevenness(largest * unit, smallest * unit)
