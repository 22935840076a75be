"""The sorts of value that a domain holds, such as whole numbers or words, and how large the values are."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from math import isfinite, log2
from typing import NamedTuple

from csp.model.values import Value

WHOLE, FRACTION, DECIMAL, WORD, OTHER = "whole", "fraction", "Decimal", "word", "other"


class Kind(NamedTuple):
    """A summary of a set of values: which sorts occur, such as words or whole numbers, and how large they get."""

    sorts: frozenset[str]
    bits: float = 0  # no number is larger than 2**bits
    length: float = 0  # no word is longer


def kind_of(values: Iterable[Value]) -> Kind:
    """Return a summary of the values: which types occur, and how large the values get.

    A number's size is counted in bits, and a word's in characters.
    """
    sorts, largest, length = set(), 1, 0
    for value in values:
        if isinstance(value, str):
            sorts.add(WORD)
            length = max(length, len(value))
        elif isinstance(value, int) or (isinstance(value, float) and isfinite(value)):
            sorts.add(WHOLE if isinstance(value, int) else FRACTION)
            largest = max(largest, abs(value))  # type: ignore[assignment]
        else:
            sorts.add(DECIMAL if isinstance(value, Decimal) else OTHER)
    return Kind(frozenset(sorts), log2(largest), length)
