"""Domains as bit masks. Bit i of a *mask* stands for the variable's i-th value."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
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

    __slots__ = ("count", "full", "items", "position")

    def __init__(self, values: Iterable[Value]) -> None:
        self.items: Sequence[Value] = tuple(dict.fromkeys(values))
        self.count = len(self.items)
        self.position: Mapping[Value, int] = {value: i for i, value in enumerate(self.items)}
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


MOST_LISTED = 4096  # values; a wider range stays a range
MOST_IN_A_MASK = 1_000_000


def count_of(values: Sequence[Value]) -> int:
    """As `len`, which fails on a very wide range."""
    if isinstance(values, range) and values:
        return (values[-1] - values[0]) // values.step + 1
    return len(values)


class RangeValues(Values):
    """A wide range. It costs no memory until a mask of it is asked for."""

    __slots__ = ()

    def __init__(self, values: range) -> None:
        self.items = values
        self.count = count_of(values)
        self.position = _Positions(values)
        if self.count <= MOST_IN_A_MASK:
            self.full = (1 << self.count) - 1


class _Positions(Mapping[Value, int]):
    def __init__(self, values: range) -> None:
        self._values = values

    def __getitem__(self, value: Value) -> int:
        try:
            if int(value) == value:
                return self._values.index(int(value))
        except (TypeError, ValueError, OverflowError):
            pass
        raise KeyError(value)

    def __iter__(self) -> Iterator[Value]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)
