"""Fast filtering of a binary constraint, by remembering which values of its variables go together.

So the constraint's function runs just once for each pair of values that matters.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import compress, count, repeat

from csp.model.constraint import UNDEFINED, Constraint
from csp.model.values import Values, bits, mask_of

_REMEMBERED = 4096  # domains that an arc remembers at most, so that a long search does not fill memory


class Arc(dict[int, int]):
    """One direction of a binary constraint, from a source variable to a target variable.

    An arc caches which of the target's values have support. As a dict, it maps a domain of the source variable to the
    target's values that this domain supports. Both are bit masks, with a bit for each value.
    """

    __slots__ = ("_checkpoint", "_constraint", "_forward", "_rows", "_source", "_target")

    def __init__(
        self, constraint: Constraint, source: Values, target: Values, forward: bool, checkpoint: Callable[[], None]
    ) -> None:
        self._constraint, self._source, self._target = constraint, source, target
        self._forward, self._checkpoint = forward, checkpoint
        self._rows: dict[int, int] = {}

    def __missing__(self, mask: int) -> int:
        """Return the target variable's values that are compatible with some value of the source variable.

        `mask` is the source's domain. The result is a bit mask too, and is cached.
        """
        supported, rows, full = 0, self._rows, self._target.full
        for bit in bits(mask):
            supported |= rows[bit] if bit in rows else self._row(bit)
            if supported == full:
                break
        if len(self) >= _REMEMBERED:
            self.clear()
        self[mask] = supported
        return supported

    def _row(self, bit: int) -> int:
        """Return the target variable's values that are compatible with one given value of the source variable.

        `bit` stands for the source's value. The result is a bit mask, and is cached.
        """
        self._checkpoint()
        value, others = repeat(self._source.last(bit)), self._target.items
        sides = (value, others) if self._forward else (others, value)
        try:
            verdicts = list(map(self._constraint.holds, *sides))
        except UNDEFINED:  # as from a division by zero; `allows` rejects only the pair at fault, but is slower
            verdicts = list(map(self._constraint.allows, zip(*sides)))
        row = self._rows[bit] = mask_of(compress(count(), verdicts), len(others))
        return row
