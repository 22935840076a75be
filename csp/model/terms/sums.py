"""Sums of terms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import getitem, sub

from csp.model.terms.term import NOTHING, Bounds, Costs, Number, Single, Term
from csp.model.values import Values, bits, is_single, size

#: An equation is filtered exactly while (the spread of its sums) × (the values left) is at most this,
EXACT_WORK = 2**25
#: and (its terms) × (its undecided terms) at most this. Otherwise only bounds are trimmed, which is weaker.
EXACT_TERMS = 2**21
_BLOCK = 128


@lru_cache(maxsize=1024, typed=True)
def multiples(values: Values, factor: Number) -> Costs:
    items = values.items
    whole = items and factor and all(isinstance(number, int) for number in (factor, *items))
    if whole and items == tuple(range(items[0], items[0] + len(items))):
        return Costs(range(factor * items[0], factor * (items[-1] + 1), factor))
    return Costs([factor * item for item in items])


class _Block:
    """Some terms of one variable each. In a long sum, only the blocks that have changed are added up again."""

    def __init__(self, singles: Sequence[Single]) -> None:
        self.places, self.costs = [each.place for each in singles], [each.costs for each in singles]
        self._span = slice(self.places[0], self.places[-1] + 1)
        self._gapless = self.places[-1] - self.places[0] == len(singles) - 1
        self._masks: list[int] = []

    def update(self, masks: list[int]) -> None:
        own = masks[self._span] if self._gapless else [masks[place] for place in self.places]
        if own != self._masks:
            self.lows, self.highs = zip(*map(getitem, self.costs, own))
            self.low, self.high, self._masks = sum(self.lows), sum(self.highs), own
            self.widths = list(map(sub, self.highs, self.lows))
            self.widest, self.undecided = max(self.widths), len(own) - self.widths.count(0)


class Sum(Term):
    """All the terms on one variable become one, so `(X == 1) + 3*(X == 2) - X` is filtered exactly."""

    def __init__(self, terms: Iterable[Term], constant: Number = 0) -> None:
        merged: dict[int, Single] = {}
        self.others: list[Term] = []
        for term in terms:
            if not isinstance(term, Single):
                self.others.append(term)
            elif term.place in merged:
                pairs = zip(merged[term.place].costs.numbers, term.costs.numbers)
                merged[term.place] = Single(term.place, Costs([None if None in pair else sum(pair) for pair in pairs]))
            else:
                merged[term.place] = term
        self.singles, self.constant = [merged[place] for place in sorted(merged)], constant
        self.parts = [*self.singles, *self.others]
        self._consists_of(self.parts)
        self.whole &= isinstance(constant, int)
        self._blocks = [_Block(self.singles[i : i + _BLOCK]) for i in range(0, len(self.singles), _BLOCK)]
        self._other_bounds: list[Bounds] = []
        self._pair = len(self.singles) == 2 and self.separable and not self.partial

    def bounds(self, masks: list[int]) -> Bounds:
        lowest = highest = self.constant
        for block in self._blocks:
            block.update(masks)
            lowest, highest = lowest + block.low, highest + block.high
        if self.others:
            self._other_bounds = [term.bounds(masks) for term in self.others]
            for low, high in self._other_bounds:
                lowest, highest = lowest + low, highest + high
        return (lowest, highest) if lowest <= highest else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """Trim each term to what the bounds of the others leave it. For an inequality that is all that REVISE* does."""
        if self._pair:
            return self._narrow_pair(masks, low - self.constant, high - self.constant)
        lowest, highest = self.bounds(masks)
        if lowest > high or highest < low or lowest > highest:
            return False
        rise = high - lowest if high < highest else highest - lowest
        fall = highest - low if low > lowest else highest - lowest
        if not self.whole:  # a side that does not bind must not cut by rounding
            rise, fall = rise if high < highest else 2 * rise + 1, fall if low > lowest else 2 * fall + 1
        slack = -1 if self.partial else rise if rise < fall else fall
        for block in self._blocks:
            if block.widest > slack:
                for i, width in enumerate(block.widths):
                    if width > slack:
                        masks[block.places[i]] &= block.costs[i].within(block.highs[i] - fall, block.lows[i] + rise)
                        if not masks[block.places[i]]:
                            return False
        for term, (least, most) in zip(self.others, self._other_bounds):
            if most - least > slack and not term.narrow(masks, most - fall, least + rise):
                return False
        return True

    def _narrow_pair(self, masks: list[int], low: Number, high: Number) -> bool:
        """The same for two terms, which is where a schedule spends its time."""
        first, second = self.singles
        (a, b), (c, d) = first.costs[masks[first.place]], second.costs[masks[second.place]]
        if a + c > high or b + d < low:
            return False
        if low <= a + c and b + d <= high:
            return True
        return first.narrow(masks, low - d, high - c) and second.narrow(masks, low - b, high - a)

    @property
    def separable(self) -> bool:
        """Whether each term has a variable to itself, and is whole. Then the filters here are exact."""
        return self.whole and not self.others

    def narrow_to_zero(self, masks: list[int]) -> bool:
        """For a separable sum: subset sum on bit sets."""
        if not self.narrow(masks, 0, 0):
            return False
        target, count = -self.bounds(masks)[0], sum(block.undecided for block in self._blocks)
        if count * len(self.singles) > EXACT_TERMS or (target + 1) * sum(map(size, masks)) > EXACT_WORK:
            return bool(target >= 0)
        # Bit s of sums[j] says that the first j open terms can rise by s above their lows.
        opened, sums = [], [1]
        for single in self.singles if target >= 0 else ():
            if not is_single(mask := masks[single.place]):
                numbers, low, last, reached = single.costs.numbers, single.costs[mask][0], sums[-1], 0
                rises = [(bit, numbers[bit.bit_length() - 1] - low) for bit in bits(mask)]
                for _, rise in rises:
                    reached |= last << rise if rise <= target else 0
                opened.append((single.place, rises))
                sums.append(reached & ((2 << target) - 1))
        if target < 0 or not (needed := sums.pop() & (1 << target)):
            return False
        for place, rises in reversed(opened):
            earlier, kept, still_needed = sums.pop(), 0, 0
            for bit, rise in rises:
                if rest := (needed >> rise) & earlier:
                    kept, still_needed = kept | bit, still_needed | rest
            masks[place], needed = kept, still_needed
        return True

    def narrow_off_zero(self, masks: list[int]) -> bool:
        """For a separable sum."""
        if self.partial and not self.narrow(masks, *self.bounds(masks)):
            return False
        lowest, highest = self.bounds(masks)
        if sum(block.undecided for block in self._blocks) != 1:
            return bool(lowest or highest)
        single = next(each for each in self.singles if len(set(each.bounds(masks))) > 1)
        barred = single.bounds(masks)[0] - lowest
        masks[single.place] &= ~single.costs.within(barred, barred)
        return True
