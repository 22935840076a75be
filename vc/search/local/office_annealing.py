"""An office's costs, as they are annealed. Its vertices are blocks, and its colors are slots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random

from astar.run import Statistics
from csp.model.values import mask_of
from vc.office import Timetable
from vc.search.local.annealing import Annealing
from vc.search.local.partial import Partial
from vc.timetable.blocks import Blocks
from vc.timetable.costs import CountedCost, PairCost, SlotCost, costs_of, total_cost
from vc.timetable.seating import Seating

BROKEN_RULE = 10**9  # the weight of a hard rule that is still being mended
_SHORT_CHAIN, _LONG_CHAIN = 5, 40  # blocks
_LONG_SHARE = 1 / 8
_ROOM_MOVES = 6  # before each slice of the other moves
_LAST_TEMPERATURE = 0.5


class OfficeAnnealing(Annealing):
    """`_prices[block]` is one integer with a field for each slot: what the block would cost there, given the others.

    So pricing a move takes two shifts, and making it takes one addition for each neighbor. The upper half of a field
    counts the students that the block shares with that very slot.
    """

    share_of_pairs = 0.3

    def __init__(self, blocks: Blocks, timetable: Timetable, random: Random, statistics: Statistics) -> None:
        self._office = office = blocks.office
        self._blocks = blocks
        self._seating = Seating(office)
        self._room_prices = [0] * len(blocks.members)  # about what each would save by leaving its rooms
        for exam, (slot, seats) in enumerate(zip(*timetable)):
            self._room_prices[blocks.of_exam[exam]] += self._seating.put(exam, slot, seats)
        partial = Partial(random, statistics)
        partial.neighbors = list(map(sorted, blocks.neighbors))
        partial.k = len(office.slots)
        partial.colors = [timetable.slots[members[0]] for members in blocks.members]
        restricted = ((block, slots) for block, slots in enumerate(blocks.allowed) if len(slots) < partial.k)
        partial.allowed = {block: mask_of(slots, partial.k) for block, slots in restricted}
        super().__init__(partial, blocks.sizes, office.capacity)
        self._ordered = {block for block in range(len(blocks.members)) if blocks.earlier[block] or blocks.later[block]}
        self._costs = costs_of(office)
        self.best_timetable = timetable

    def build(self) -> Iterator[None]:
        yield from super().build()
        timetable = self.best_timetable
        self._counters = [(BROKEN_RULE, each) for rule in self._blocks.rules if (each := rule.counter(timetable.slots))]
        self.cost = total_cost(self._office, timetable) + sum(weight * each.count for weight, each in self._counters)
        yield
        if self._office.has_dates:
            counted = [cost for cost in self._costs if isinstance(cost, CountedCost)]
            self._counters += [(cost.weight, cost.counter(timetable.slots)) for cost in counted]
        self._hope = sum(weight * counter.count for weight, counter in self._counters)
        yield from self._build_prices()

    def _build_prices(self) -> Iterator[None]:
        office, blocks = self._office, self._blocks
        slots = range(len(office.slots))
        pair_costs = [cost for cost in self._costs if isinstance(cost, PairCost)]
        slot_costs = [cost for cost in self._costs if isinstance(cost, SlotCost)]
        self._between = [
            [sum(cost.weight * cost.price(p, q) for cost in pair_costs if p != q) for p in slots] for q in slots
        ]
        own = []
        for members in blocks.members:
            own.append(
                [sum(cost.weight * cost.price(exam, slot) for exam in members for cost in slot_costs) for slot in slots]
            )
            yield
        shared: list[Counter[int]] = [Counter() for _ in blocks.members]
        for a, b in office.graph.edges:
            shared[blocks.of_exam[a]][blocks.of_exam[b]] += office.graph.weight(a, b)
            shared[blocks.of_exam[b]][blocks.of_exam[a]] += office.graph.weight(a, b)
        self._shared = [list(each.items()) for each in shared]
        most_shared = max((sum(each.values()) for each in shared), default=0)
        self._half = (most_shared * max(map(max, self._between)) + max(map(max, own), default=0)).bit_length()
        self._width = width = self._half + most_shared.bit_length() + 1

        def packed(fields: Iterable[int]) -> int:
            return sum(field << width * slot for slot, field in enumerate(fields))

        self._beside = [packed(row) + (1 << self._half + width * slot) for slot, row in enumerate(self._between)]
        self._prices = []
        for fields, neighbors in zip(own, self._shared):
            self._prices.append(
                packed(fields) + sum(count * self._beside[self.colors[other]] for other, count in neighbors)
            )
            yield

    def begin_round(self, number: int) -> tuple[float, float]:
        return max(self.cost % BROKEN_RULE / max(len(self.colors), 1), 4), _LAST_TEMPERATURE

    def longest_chain(self, done: float) -> int:
        return _LONG_CHAIN if self.partial.random.random() < _LONG_SHARE else _SHORT_CHAIN

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        """Of the costs in the table."""
        colors, prices = self.colors, self._prices
        at_a, at_b = self._width * a, self._width * b
        field, low = (1 << self._width) - 1, (1 << self._half) - 1
        rise = within = 0
        for block in group:
            own = prices[block]
            new, old = (
                (own >> at_b & field, own >> at_a & low)
                if colors[block] == a
                else (own >> at_a & field, own >> at_b & low)
            )
            rise += (new & low) - old
            within += new >> self._half
        return rise + within * self._between[a][b]  # the pairs inside the group keep their distance

    def accept(self, group: list[int], a: int, b: int, shift: int, tolerated: float) -> bool:
        """The dear checks come last: most moves fail on the table alone."""
        rise = self.rise(group, a, b, shift)
        room_hope = sum(map(self._room_prices.__getitem__, group))
        if rise - room_hope - self._hope > tolerated or not self._keeps_order(group, a, b):
            return False
        colors = self.colors
        moves = [
            (exam, colors[block], a + b - colors[block]) for block in group for exam in self._blocks.members[block]
        ]
        rise += sum(weight * counter.price(moves) for weight, counter in self._counters)
        if rise - room_hope > tolerated:
            return False
        moves.sort(key=lambda move: -self._office.sizes[move[0]])
        room_rise = self._seating.move(moves, tolerated - rise) if self._office.rooms else 0
        if room_rise is None:
            return False
        self.swap(group, a, b, shift, rise + room_rise)
        return True

    def _keeps_order(self, group: list[int], a: int, b: int) -> bool:
        if self._ordered.isdisjoint(group):
            return True
        after = self.colors[:]
        for block in group:
            after[block] = a + b - after[block]
        return not any(self._blocks.out_of_order(block, after[block], after) for block in group)

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        prices = self._prices
        a_to_b = self._beside[b] - self._beside[a]
        for block in group:
            change = a_to_b if self.colors[block] == a else -a_to_b
            for other, count in self._shared[block]:
                prices[other] += count * change
        super().swap(group, a, b, shift, rise)
        self.cost += int(rise)
        self._hope = 0
        for weight, counter in self._counters:
            counter.commit()
            self._hope += weight * counter.count
        for block in group:
            self._note_room_price(block)

    def _note_room_price(self, block: int) -> None:
        self._room_prices[block] = sum(
            self._seating.price_of(exam, self.colors[block]) for exam in self._blocks.members[block]
        )

    def urgent(self) -> list[int]:
        """None. But between two slices, a few exams try to trade rooms with others in their slot."""
        random, members = self.partial.random, self._blocks.members
        for _ in range(_ROOM_MOVES if self._office.rooms and members and not self._office.kept else 0):
            block = random.randrange(len(members))
            slot = self.colors[block]
            self._note_room_price(block)
            if self._room_prices[block] or random.random() < 0.2:
                others = {each for each in (self.partner(slot), self.partner(slot)) if each not in (None, block)}
                exams = [exam for each in (block, *others) if each is not None for exam in members[each]]
                self.cost += self._seating.move([(exam, slot, slot) for exam in exams], 0) or 0
        if self.cost < self.least:
            self.remember()
        return []

    def remember(self) -> None:
        super().remember()
        self._best_seats = self._seating.seats[:]

    def timetable(self) -> Timetable:
        """The best so far."""
        return self._blocks.timetable(self.best, self._best_seats)
