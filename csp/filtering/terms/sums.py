"""Sums of arithmetic terms, and the filters for a sum in an inequality, an equation or a not-equal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import getitem, sub

from csp.filtering.terms.term import NOTHING, Bounds, Number, Single, Term
from csp.model.values import bits, is_single, size

#: An equation is filtered exactly while (the spread of its sums) × (the values left) is at most this.
EXACT_WORK = 2**25
#: Exact filtering also needs (terms) × (undecided terms) to be at most this. Otherwise only bounds are trimmed.
EXACT_TERMS = 2**21
_BLOCK = 128  # terms in a `_Block`; about the square root of the length of the longest sums


class _Block:
    """A group of consecutive terms of a long sum, with cached bounds on the group's total.

    Each of the terms depends on one variable. Only the blocks in which a domain has changed are added up again.
    """

    def __init__(self, singles: Sequence[Single]) -> None:
        self.places = [each.place for each in singles]
        self.numbers = [each.numbers for each in singles]
        self._span = slice(self.places[0], self.places[-1] + 1)
        self._is_gapless = self.places[-1] - self.places[0] == len(singles) - 1
        self._masks: list[int] = []

    def update(self, masks: list[int]) -> None:
        """Compute the bounds of the block's terms again, if any of their variables' domains has changed."""
        own = masks[self._span] if self._is_gapless else [masks[place] for place in self.places]
        if own != self._masks:
            self._masks = own
            self.lows, self.highs = zip(*map(getitem, self.numbers, own))
            self.low = sum(self.lows)
            self.high = sum(self.highs)
            self.widths = list(map(sub, self.highs, self.lows))
            self.widest = max(self.widths)
            self.undecided = len(own) - self.widths.count(0)


class SumTerm(Term):
    """A term that is the sum of other terms and a constant.

    All the terms on the same variable are merged, so `(X == 1) + 3*(X == 2) - X` is filtered exactly.
    """

    def __init__(self, terms: Iterable[Term], constant: int = 0) -> None:
        by_place: dict[int, Single] = {}
        self.others: list[Term] = []
        for term in terms:
            if not isinstance(term, Single):
                self.others.append(term)
            elif term.place in by_place:
                by_place[term.place] = Single(term.place, by_place[term.place].numbers.plus(term.numbers))
            else:
                by_place[term.place] = term
        self.singles = [by_place[place] for place in sorted(by_place)]
        self.constant = constant
        self._consists_of([*self.singles, *self.others])
        self._blocks = [_Block(self.singles[i : i + _BLOCK]) for i in range(0, len(self.singles), _BLOCK)]
        self._other_bounds: list[Bounds] = []
        self._is_pair = len(self.singles) == 2 and self.separable and not self.partial

    @property
    def separable(self) -> bool:
        """Whether each term of the sum has a single variable of its own, as in `2*x + 3*y`.

        The filters of such a sum are exact.
        """
        return not self.others

    def bounds(self, masks: list[int]) -> Bounds:
        lowest = highest = self.constant
        for block in self._blocks:
            block.update(masks)
            lowest += block.low
            highest += block.high
        if self.others:
            self._other_bounds = [term.bounds(masks) for term in self.others]
            for low, high in self._other_bounds:
                lowest += low
                highest += high
        return (lowest, highest) if lowest <= highest else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """Remove the values that put the sum outside low..high, and return False if the sum cannot be inside.

        Each term is trimmed to what the bounds of the other terms leave it. For an inequality, that removes all that
        REVISE* would.
        """
        if self._is_pair:
            return self._narrow_pair(masks, low - self.constant, high - self.constant)
        lowest, highest = self.bounds(masks)
        if lowest > high or highest < low or lowest > highest:
            return False
        rise = (high if high < highest else highest) - lowest  # how far any one term can be above its least value
        fall = highest - (low if low > lowest else lowest)  # how far any one term can be below its greatest value
        slack = rise if rise < fall else fall
        if self.partial:  # then every term is narrowed, to lose the values for which it has no number
            slack = -1
        for block in self._blocks:
            if block.widest > slack:
                for i, width in enumerate(block.widths):
                    if width > slack:
                        masks[block.places[i]] &= block.numbers[i].within(block.highs[i] - fall, block.lows[i] + rise)
                        if not masks[block.places[i]]:
                            return False
        for term, (least, most) in zip(self.others, self._other_bounds):
            if most - least > slack and not term.narrow(masks, most - fall, least + rise):
                return False
        return True

    def _narrow_pair(self, masks: list[int], low: Number, high: Number) -> bool:
        """Remove the values that put a sum of just two terms outside low..high.

        This is a faster form of `narrow`, with the same result. Solving a schedule spends its time here.
        """
        first, second = self.singles
        first_low, first_high = first.numbers[masks[first.place]]
        second_low, second_high = second.numbers[masks[second.place]]
        if first_low + second_low > high or first_high + second_high < low:
            return False
        if low <= first_low + second_low and first_high + second_high <= high:
            return True
        if not first.narrow(masks, low - second_high, high - second_low):
            return False
        return second.narrow(masks, low - first_high, high - first_low)

    def narrow_to_zero(self, masks: list[int]) -> bool:
        """Filter the domains by `sum == 0`, and return False if the sum cannot be 0.

        The sum must be `separable`.
        """
        if not self.narrow(masks, 0, 0):
            return False
        target = -self.bounds(masks)[0]
        if target < 0:
            return False
        undecided = sum(block.undecided for block in self._blocks)
        if undecided * len(self.singles) > EXACT_TERMS or (target + 1) * sum(map(size, masks)) > EXACT_WORK:
            return True
        return self._narrow_by_subset_sum(masks, target)

    def _narrow_by_subset_sum(self, masks: list[int], target: int) -> bool:
        """Keep only the values that let the sum reach an exact total, by solving a subset-sum problem.

        The total is `target` above the sum's lowest possible value. Return False if no choice of values gives that sum.
        A term's *rise* is how far it is above its own lowest.
        """
        undecided = []  # for each undecided term: its variable's place, and the bit and the rise of each value
        reachable = [1]  # bit s of reachable[j] says that the first j undecided terms can rise by s
        for single in self.singles:
            mask = masks[single.place]
            if is_single(mask):
                continue
            numbers = single.numbers.by_position
            low = single.numbers[mask][0]
            rises = [(bit, numbers[bit.bit_length() - 1] - low) for bit in bits(mask)]
            before = reachable[-1]
            after = 0
            for _, rise in rises:
                if rise <= target:
                    after |= before << rise
            undecided.append((single.place, rises))
            reachable.append(after & ((2 << target) - 1))
        needed = reachable.pop() & (1 << target)  # the rises of the first j terms that the others can complete
        if not needed:
            return False
        for place, rises in reversed(undecided):
            before = reachable.pop()
            kept = still_needed = 0
            for bit, rise in rises:
                if rest := (needed >> rise) & before:
                    kept |= bit
                    still_needed |= rest
            masks[place] = kept
            needed = still_needed
        return True

    def narrow_off_zero(self, masks: list[int]) -> bool:
        """Filter the domains by `sum != 0`, and return False if the sum cannot differ from 0.

        The sum must be `separable`. Only the last undecided term can lose a value.
        """
        if self.partial and not self.narrow(masks, *self.bounds(masks)):
            return False
        lowest, highest = self.bounds(masks)
        if sum(block.undecided for block in self._blocks) != 1:
            return bool(lowest or highest)
        last = next(each for each in self.singles if len(set(each.bounds(masks))) > 1)
        barred = last.bounds(masks)[0] - lowest
        masks[last.place] &= ~last.numbers.within(barred, barred)
        return True
