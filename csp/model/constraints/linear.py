"""A weighted sum compared with a constant."""

from __future__ import annotations

import operator
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from functools import partial

from csp.errors import ModelError
from csp.model.constraint import Constraint, MaskFilter, translated
from csp.model.values import Name, Value, Values, is_single, mask_of, size

_RELATIONS = {
    **{"==": operator.eq, "!=": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}

#: An equation is filtered exactly while (the spread of its sums) × (the values left) is at most this.
#: Above it only bounds are trimmed, which is weaker than REVISE*.
EXACT_WORK = 2**25


class Linear(Constraint):
    """`Linear({"x": 2, "y": -1}, "<=", 7)` is 2x - y <= 7. The fast filter applies when all numbers are whole."""

    def __init__(self, coefficients: Mapping[Name, Value], relation: str, total: Value) -> None:
        if relation not in _RELATIONS:
            raise ModelError(f"the relation is {relation!r}, but must be one of {' '.join(_RELATIONS)}")
        super().__init__(coefficients)
        self.coefficients, self.relation, self.total = tuple(coefficients.values()), relation, total

    def holds(self, *values: Value) -> bool:
        return bool(_RELATIONS[self.relation](sum(map(operator.mul, self.coefficients, values)), self.total))

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        numbers = [self.total, *self.coefficients, *(value for each in set(values) for value in each.items)]
        if not all(isinstance(number, int) for number in numbers):
            return None
        rising = {
            each: each if list(each.items) == sorted(each.items) else Values(sorted(each.items)) for each in {*values}
        }
        terms = [_Term(coefficient, rising[each]) for coefficient, each in zip(self.coefficients, values)]
        total = self.total + {"<": -1, ">": 1}.get(self.relation, 0)
        if self.relation == "==":
            narrow = partial(_equal, terms, total)
        elif self.relation == "!=":
            narrow = partial(_unequal, terms, total)
        else:
            narrow = partial(_between, terms, *((None, total) if "<" in self.relation else (total, None)))
        return translated(narrow, values, [term.values for term in terms])


class _Term:
    """A coefficient times a variable whose values are in rising order."""

    def __init__(self, coefficient: int, values: Values) -> None:
        self.coefficient, self.values = coefficient, values

    def bounds(self, mask: int) -> tuple[int, int]:
        a, b = self.coefficient * self.values.last(mask & -mask), self.coefficient * self.values.last(mask)
        return (a, b) if a <= b else (b, a)

    def within(self, low: int, high: int) -> int:
        """The mask of the values for which the term lies in low..high."""
        c, items = self.coefficient, self.values.items
        if c == 0:
            return self.values.full if low <= 0 <= high else 0
        if c < 0:
            low, high = high, low
        return ((1 << bisect_right(items, high // c)) - 1) & -(1 << bisect_left(items, -(-low // c)))


def _between(terms: list[_Term], least: int | None, most: int | None, masks: list[int]) -> list[int] | None:
    """Trim each term to what the bounds of the others leave it. For an inequality that is all that REVISE* does."""
    bounds = [term.bounds(mask) for term, mask in zip(terms, masks)]
    lowest, highest = map(sum, zip(*bounds))
    rise = highest - lowest if most is None else most - lowest
    fall = highest - lowest if least is None else highest - least
    masks = masks.copy()
    for i, (low, high) in enumerate(bounds):
        if high - low > min(rise, fall):
            masks[i] &= terms[i].within(high - fall, low + rise)
    return masks if all(masks) else None


def _equal(terms: list[_Term], total: int, masks: list[int]) -> list[int] | None:
    trimmed = _between(terms, total, total, masks)
    if trimmed is None:
        return None
    lows = [term.bounds(mask)[0] for term, mask in zip(terms, trimmed)]
    target = total - sum(lows)
    undecided = [i for i, mask in enumerate(trimmed) if not is_single(mask)]
    if target < 0:
        return None
    if len(undecided) < 2 or (target + 1) * sum(map(size, trimmed)) > EXACT_WORK:
        return trimmed
    # Subset sum on bit sets: bit s of sums[j] says that the first j open terms can rise by s above their lows.
    rises, sums = [], [1]
    for i in undecided:
        values, reached = terms[i].values, 0
        rises.append({values.position[v]: terms[i].coefficient * v - lows[i] for v in values.decode(trimmed[i])})
        for rise in rises[-1].values():
            reached |= sums[-1] << rise if rise <= target else 0
        sums.append(reached & ((2 << target) - 1))
    needed = sums.pop() & (1 << target)
    if not needed:
        return None
    for i in reversed(undecided):
        earlier, kept, still_needed = sums.pop(), [], 0
        for position, rise in rises.pop().items():
            if rest := (needed >> rise) & earlier:
                kept.append(position)
                still_needed |= rest
        trimmed[i], needed = mask_of(kept, trimmed[i].bit_length()), still_needed
    return trimmed


def _unequal(terms: list[_Term], total: int, masks: list[int]) -> list[int] | None:
    bounds = [term.bounds(mask) for term, mask in zip(terms, masks)]
    varying = [i for i, (low, high) in enumerate(bounds) if low != high]
    missing = total - sum(low for low, _ in bounds)
    if len(varying) != 1:
        return masks if varying or missing else None
    (i,), masks = varying, masks.copy()
    masks[i] &= ~terms[i].within(bounds[i][0] + missing, bounds[i][0] + missing)
    return masks
