"""Domains, and their subsets stored as bit masks: integers in which bit i stands for the i-th value."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

Name = Hashable
Value = Any  # anything hashable

#: Return the number of values that a domain's bit mask holds.
size: Callable[[int], int] = getattr(int, "bit_count", lambda mask: bin(mask).count("1"))


def is_single(mask: int) -> bool:
    """Return whether a domain's bit mask holds exactly one value."""
    return mask != 0 and not mask & (mask - 1)


def mask_of(positions: Iterable[int], width: int) -> int:
    """Return the bit mask in which just the given positions are set, in time linear in `width`."""
    digits = bytearray(b"0" * (width + 1))
    for position in positions:
        digits[width - position] = 49  # "1"
    return int(digits, 2)


def bits(mask: int) -> Iterator[int]:
    """Yield each set bit of a bit mask as a mask of its own, lowest first."""
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class Values:
    """A variable's full domain, which converts between its values and bit masks of them.

    Variables that share a `Values` have masks that can be compared bit for bit.
    """

    __slots__ = ("count", "full", "items", "position")

    def __init__(self, values: Iterable[Value]) -> None:
        self.items: Sequence[Value] = tuple(dict.fromkeys(values))
        self.count = len(self.items)
        self.position: Mapping[Value, int] = {value: i for i, value in enumerate(self.items)}
        self.full = (1 << len(self.items)) - 1

    def bit(self, value: Value) -> int:
        """Return 2 to the power of the value's position in the domain.

        A subset of the domain is stored as an int with a bit for each value, and this is the subset with only `value`.
        """
        return 1 << self.position[value]

    def encode(self, values: Iterable[Value]) -> int:
        """Return the bit mask of the given values, leaving out any that are not in this domain."""
        position = self.position
        return mask_of((position[value] for value in values if value in position), len(self.items))

    def decode(self, mask: int) -> list[Value]:
        """Return the values that a bit mask holds, in the domain's order."""
        if is_single(mask):
            return [self.last(mask)]
        return [value for value, digit in zip(self.items, bin(mask)[:1:-1]) if digit == "1"]

    def last(self, mask: int) -> Value:
        """Return the last value in a subset of the domain, which is given as a bit mask.

        For a decided variable that is its only value.
        """
        return self.items[mask.bit_length() - 1]


MOST_LISTED = 4096  # a range with more values than this is kept as a range, and not listed
MOST_IN_A_MASK = 1_000_000


def count_of(values: Sequence[Value]) -> int:
    """Return the number of values, even for a range that is too wide for `len`."""
    if isinstance(values, range) and values:
        return (values[-1] - values[0]) // values.step + 1
    return len(values)


class RangeValues(Values):
    """A domain that is a wide range of whole numbers, kept as a `range` and never listed value by value.

    Only a range of up to `MOST_IN_A_MASK` values has the bit mask `full`.
    """

    __slots__ = ()

    def __init__(self, values: range) -> None:
        self.items = values
        self.count = count_of(values)
        self.position = _Positions(values)
        if self.count <= MOST_IN_A_MASK:
            self.full = (1 << self.count) - 1


class _Positions(Mapping[Value, int]):
    """A mapping from each number in a range to its position, computed on demand."""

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
