"""The constraint that limits how many variables take each value."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.constraint import Constraint
from csp.model.objects.formulas import Formula, plain
from csp.model.values import Name, Value


class Cardinality(Constraint):
    """The constraint that limits, for each listed value, how many of the variables take that value.

    `Cardinality("ABC", {1: (0, 1), 2: (2, 3)})` says that at most one variable is 1, and that two or three are 2. Other
    values are free. A count may also be one number or a range. An expression may stand for a count, or for either of
    its ends.
    """

    def __init__(self, variables: Iterable[Any], counts: Mapping[Value, Any]) -> None:
        super().__init__(variables)
        if not hasattr(counts, "keys"):
            counts = _as_dict(counts)
        self.counts: dict[Value, tuple[int, int]] = {}
        self._computed: dict[Value, tuple[Any, Any]] = {}  # the counts that have an expression at one end or both
        for value, count in dict(counts).items():
            if isinstance(value, Formula):
                raise ModelError("Cardinality counts constants; to count an expression, write sum(x == y for x in xs)")
            ends = _ends(value, plain(count))
            is_computed = any(isinstance(end, Formula) for end in ends)
            (self._computed if is_computed else self.counts)[plain(value)] = ends

    def decompose(self) -> Any:
        """Return simpler constraints to use when a limit on a value's count is itself an expression.

        Each such count becomes a constraint on a sum. Return None if all counts are numbers. The counts that are
        numbers stay together in one `Cardinality`.
        """
        if not self._computed:
            return None
        items = self.expressions()
        pieces: list[Any] = [Cardinality(items, self.counts)] if self.counts else []
        for value, (least, most) in self._computed.items():
            count = sum(item == value for item in items)
            pieces += [count == least] if least is most else [count >= least, count <= most]
        return pieces

    def holds(self, *values: Value) -> bool:
        return self._possible(values, 0)

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        return self._possible(known.values(), len(self.variables) - len(known))

    def _possible(self, values: Iterable[Value], to_come: int) -> bool:
        seen = Counter(values)
        missing = sum(max(least - seen[value], 0) for value, (least, _) in self.counts.items())
        return missing <= to_come and all(seen[value] <= most for value, (_, most) in self.counts.items())


def _as_dict(counts: Any) -> dict[Value, Any]:
    try:
        return dict(counts)
    except (TypeError, ValueError):
        raise ModelError("Cardinality takes a dict from values to counts, such as dict(zip(values, counts))") from None


def _ends(value: Value, count: Any) -> tuple[Any, Any]:
    """Return the least and the most number of times that `count` allows the value to occur."""
    if isinstance(count, range) and count.step == 1:
        count = (count.start, count.stop - 1)
    ends = tuple(map(plain, count)) if isinstance(count, (tuple, list)) else (count, count)
    numbers = [end for end in ends if not isinstance(end, Formula)]
    if len(ends) != 2 or not all(isinstance(end, int) and end >= 0 for end in numbers) or numbers != sorted(numbers):
        raise ModelError(f"the count of {excerpt(value)} must be (least, most), from 0 up, not {excerpt(count)}")
    return ends[0], ends[1]
