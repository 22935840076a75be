"""Domains as bit masks. Bit i of a *mask* stands for the variable's i-th value."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

Name = Hashable
Value = Any  # anything hashable

#: The number of values in a mask.
size: Callable[[int], int] = getattr(int, "bit_count", lambda mask: bin(mask).count("1"))


def is_single(mask: int) -> bool:
    return mask != 0 and not mask & (mask - 1)


def mask_of(positions: Iterable[int], width: int) -> int:
    """The mask with these bits set, in time linear in its width."""
    digits = bytearray(b"0" * (width + 1))
    for position in positions:
        digits[width - position] = 49  # "1"
    return int(digits, 2)


def bits(mask: int) -> Iterator[int]:
    """The mask of each single value, lowest first."""
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class Values:
    """A full domain. Variables that share one have masks that can be compared bit for bit."""

    __slots__ = ("full", "items", "position")

    def __init__(self, values: Iterable[Value]) -> None:
        self.items = tuple(dict.fromkeys(values))
        self.position = {value: i for i, value in enumerate(self.items)}
        self.full = (1 << len(self.items)) - 1

    def bit(self, value: Value) -> int:
        return 1 << self.position[value]

    def encode(self, values: Iterable[Value]) -> int:
        """The mask of those of the values that are in this domain."""
        position = self.position
        return mask_of((position[value] for value in values if value in position), len(self.items))

    def decode(self, mask: int) -> list[Value]:
        if is_single(mask):
            return [self.last(mask)]
        return [value for value, digit in zip(self.items, bin(mask)[:1:-1]) if digit == "1"]

    def last(self, mask: int) -> Value:
        """The last value in a mask, which for a decided variable is its value."""
        return self.items[mask.bit_length() - 1]
