"""Simulated annealing that lowers the cost of an exam timetable by moving exams between slots and rooms.

The annealing's colors are slots, and its vertices are blocks: groups of exams that must share a slot.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random

from astar.run import Statistics
from csp.model.values import mask_of
from vc.search.local.annealing import Annealing
from vc.search.local.partial import Partial
from vc.timetable.office import Timetable
from vc.timetable.rules.cost import CountedCost, PairCost, SlotCost
from vc.timetable.rules.costs import costs_of, total_cost
from vc.timetable.rules.day_loads import Moves
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.seating import seating_for

BROKEN_RULE = 10**12  # the weight of a hard rule that is still being mended
_SHORT_CHAIN, _LONG_CHAIN = 5, 40  # the most blocks in a Kempe chain
_LONG_SHARE = 1 / 8  # how often the long chains are allowed
# The share of moves that try random rooms while a recounted rule is broken. The other moves take the best rooms, and so
# can still find a seat when few are left.
_BLIND_ROOMS = 0.5
_ROOM_MOVES = 6  # tries at trading rooms, before each batch of the other moves

# How a move's slot is chosen. The rest of the moves take a cheap slot, and swap a Kempe chain to get there.
_BLIND_SHARE = 0.1  # any slot, since a chain can gain where its first block loses
_FREE_SHARE = 0.4  # a cheap slot in which nothing is in the way
_EJECTING_SHARE = 0.25  # a cheap slot, from which the one block in the way is sent elsewhere

# Temperatures. The smallest rise in cost, 1, is accepted often at the lowest start, and one time in twenty at the end.
_LOWEST_START = 2
_LAST_TEMPERATURE = 0.35


class OfficeAnnealing(Annealing):
    """Simulated annealing that lowers a timetable's cost by moving exams between slots.

    Exams that must share a slot move as one group, called a block. `_prices[block]` is one integer with a field of bits
    for each slot: what the block would cost there, given the other blocks. So pricing a move takes two shifts, and
    making the move takes one addition for each neighbor. The upper half of a field counts the students that the block
    shares with the blocks in that very slot.
    """

    share_of_pairs = 0.3

    def __init__(self, blocks: Blocks, timetable: Timetable, random: Random, statistics: Statistics) -> None:
        self._office = office = blocks.office
        self._blocks = blocks
        self._seating = seating_for(office)
        self._room_prices = [0] * len(blocks.members)  # about what each block would save by leaving its rooms
        for exam, (slot, seats) in enumerate(zip(*timetable)):
            self._room_prices[blocks.of_exam[exam]] += self._seating.put(exam, slot, seats)
        partial = Partial(random, statistics)
        partial.neighbors = list(map(sorted, blocks.neighbors))
        partial.k = len(office.slots)
        partial.colors = [timetable.slots[members[0]] for members in blocks.members]
        restricted = ((block, slots) for block, slots in enumerate(blocks.allowed) if len(slots) < partial.k)
        partial.allowed = {block: mask_of(slots, partial.k) for block, slots in restricted}
        super().__init__(partial, blocks.sizes, office.capacity)
        self._linked = {block for block, links in enumerate(blocks.links) if links}
        self._recounted = [rule for rule in blocks.rules if rule.needs_recount]
        self._faults = self._count_faults(timetable)  # how often the recounted rules are broken
        self._within: list[list[int]] = [[] for _ in office.slots]  # the blocks of each slot
        for block, slot in enumerate(self.colors):
            self._within[slot].append(block)
        self._costs = costs_of(office)
        self._first = timetable

    def build(self) -> Iterator[None]:
        """Compute the starting cost and the lookup tables for the cost of each move, yielding now and then."""
        yield from super().build()
        timetable = self._first
        self._counters = [(BROKEN_RULE, each) for rule in self._blocks.rules if (each := rule.counter(timetable.slots))]
        self.cost = total_cost(self._office, timetable) + sum(weight * each.count for weight, each in self._counters)
        self.cost += BROKEN_RULE * self._faults
        yield
        if self._office.has_dates:
            counted = [cost for cost in self._costs if isinstance(cost, CountedCost)]
            self._counters += [(cost.weight, cost.counter(timetable.slots)) for cost in counted]
        self._hope = BROKEN_RULE * self._faults + sum(weight * counter.count for weight, counter in self._counters)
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
            if blocks.of_exam[a] == blocks.of_exam[b]:  # an accepted clash, which costs the same in every slot
                continue
            shared[blocks.of_exam[a]][blocks.of_exam[b]] += office.graph.weight(a, b)
            shared[blocks.of_exam[b]][blocks.of_exam[a]] += office.graph.weight(a, b)
        self._shared = [list(each.items()) for each in shared]
        most_shared = max((sum(each.values()) for each in shared), default=0)
        self._half = (most_shared * max(map(max, self._between)) + max(map(max, own), default=0)).bit_length()
        self._width = width = self._half + (most_shared + 1).bit_length() + 1

        def packed(fields: Iterable[int]) -> int:
            return sum(field << width * slot for slot, field in enumerate(fields))

        self._beside = [packed(row) + (1 << self._half + width * slot) for slot, row in enumerate(self._between)]
        self._ones = packed(1 for _ in slots)
        self._tops = self._ones << width - 1
        self._lower_halves = self._ones * ((1 << self._half) - 1)
        self._prices = []
        for fields, neighbors, allowed in zip(own, self._shared, map(set, blocks.allowed)):
            barred = packed(slot not in allowed for slot in slots) << self._half  # as if by a clash
            beside = sum(count * self._beside[self.colors[other]] for other, count in neighbors)
            self._prices.append(packed(fields) + barred + beside)
            yield

    def begin_round(self, number: int) -> tuple[float, float]:
        return max(self.cost % BROKEN_RULE / max(len(self.colors), 1), _LOWEST_START), _LAST_TEMPERATURE

    def longest_chain(self, done: float) -> int:
        return _LONG_CHAIN if self.partial.random.random() < _LONG_SHARE else _SHORT_CHAIN

    def begin_move(self, vertex: int, tolerated: float) -> int:
        """Choose and return the target slot for the next move of the exam group `vertex`.

        Now and then, a group that is in the way there is moved out first.
        """
        draw = self.partial.random.random()
        slot = self._promising_slot(vertex, draw, tolerated)
        if draw > 1 - _EJECTING_SHARE:
            self._make_way(vertex, slot)
        return slot

    def _promising_slot(self, block: int, draw: float, tolerated: float) -> int:
        """Return a random slot to try for a group of exams, favoring the cheap slots.

        `draw` is a random number from 0 to 1, which decides how the slot is chosen.
        """
        if draw < _BLIND_SHARE:
            return self.random_color(block)
        if draw < _BLIND_SHARE + _FREE_SHARE:
            return self._cheap_slot(block, self._prices[block], tolerated)
        return self._cheap_slot(block, self._prices[block] & self._lower_halves, tolerated)

    def _make_way(self, block: int, slot: int) -> None:
        """Try to free `slot` for the exam group `block`, by moving a clashing group to another slot.

        Nothing is done unless exactly one group clashes there.
        """
        rival = self.rival(block, slot)
        if rival is not None:
            gain = self._price(block, self.colors[block]) - self._price(block, slot)
            self._eject(rival, gain)

    def _price(self, block: int, slot: int) -> int:
        return self._prices[block] >> self._width * slot & (1 << self._half) - 1

    def _cheap_slot(self, block: int, prices: int, tolerated: float) -> int:
        """Return a random cheap slot to which a group of exams could move.

        If no other slot is cheap enough, the group's present slot is returned. `prices` has a field of bits for each
        slot, and one subtraction tests all the fields at once.
        """
        slot, width = self.colors[block], self._width
        most = self._price(block, slot) + self._room_prices[block] + self._hope + int(tolerated)
        most = max(0, min(most, (1 << self._half) - 1))
        cheap = (self._ones * most + self._tops - prices) & self._tops  # a field that is too high borrows its top bit
        cheap &= ~(1 << width * slot + width - 1)
        if not cheap:
            return slot
        below = cheap & (1 << width * int(self.partial.random.random() * self.partial.k)) - 1
        return (below or cheap).bit_length() // width - 1

    def _eject(self, block: int, tolerated: float) -> None:
        """Try to move a group of exams to a cheap other slot, to make way for another group.

        The group may go to a third slot, which a Kempe chain cannot do.
        """
        a = self.colors[block]
        b = self._cheap_slot(block, self._prices[block], tolerated)
        size = self.sizes[block]
        is_free = self._blocks.neighbors[block].isdisjoint(self._within[b])  # a rule may part exams without students
        if b != a and is_free and self.loads[b] + size <= self._capacity:
            self.accept([block], a, b, size, tolerated)

    def partner(self, color: int) -> int | None:
        """Return a random group of exams from the slot `color`, or None if the slot is empty.

        The group is drawn from the slot's list, which is quicker than drawing from a set of bits.
        """
        within = self._within[color]
        return within[int(self.partial.random.random() * len(within))] if within else None

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        """Return how much the cost would rise if the exams of `group` swapped between the slots `a` and `b`.

        Only the costs in the table of prices count here: those of a pair of exams, and those of an exam's slot.
        """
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
        """Swap the exams of `group` between the slots `a` and `b`, if the rules and the cost allow that.

        Return whether the swap was made. The cost may rise by at most `tolerated`. The slow checks come last, since
        most moves fail on the table of prices alone.
        """
        rise = self.rise(group, a, b, shift)
        room_hope = sum(map(self._room_prices.__getitem__, group))
        if rise - room_hope - self._hope > tolerated or not self._keeps_links(group, a, b):
            return False
        colors = self.colors
        moves = [
            (exam, colors[block], a + b - colors[block]) for block in group for exam in self._blocks.members[block]
        ]
        rise += sum(weight * counter.price(moves) for weight, counter in self._counters)
        if rise - room_hope - BROKEN_RULE * self._faults > tolerated:
            return False
        moves.sort(key=lambda move: -self._office.sizes[move[0]])
        room_rise = self._reseat(moves, tolerated - rise)
        if room_rise is None:
            return False
        self.swap(group, a, b, shift, rise + room_rise)
        return True

    def _reseat(self, moves: Moves, tolerated: float) -> int | None:
        """Give rooms to the moving exams, and return the rise in cost from rooms and from broken rules.

        If the exams find no seats or the rise is above `tolerated`, nothing changes and None is returned.
        """
        seating, rooms, random = self._seating, self._office.rooms, self.partial.random
        if not self._recounted:
            return seating.move(moves, tolerated) if rooms else 0
        before = [seating.seats[exam] for exam, _, _ in moves]
        # A recounted rule may want other rooms than the cheapest, and does not say which.
        is_blind = rooms and random.random() < (_BLIND_ROOMS if self._faults else _BLIND_SHARE)
        tried = random.sample(range(len(rooms)), random.randint(1, min(len(rooms), 2))) if is_blind else ()
        rise = seating.move(moves, tolerated + BROKEN_RULE * self._faults, tried)
        if rise is None:
            return None
        timetable = self._blocks.timetable(self.colors, seating.seats)
        for exam, _, new in moves:
            timetable.slots[exam] = new
        faults = self._count_faults(timetable)
        rise += BROKEN_RULE * (faults - self._faults)
        if rise > tolerated:
            seating.take_back(moves, before, len(moves))
            return None
        self._hope += BROKEN_RULE * (faults - self._faults)
        self._faults = faults
        return rise

    def _count_faults(self, timetable: Timetable) -> int:
        return sum(1 for rule in self._recounted for _ in rule.faults(timetable))

    def _keeps_links(self, group: list[int], a: int, b: int) -> bool:
        if self._linked.isdisjoint(group):
            return True
        after = self.colors[:]
        for block in group:
            after[block] = a + b - after[block]
        return not any(self._blocks.disagreeing(block, after[block], after) for block in group)

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        prices = self._prices
        a_to_b = self._beside[b] - self._beside[a]
        for block in group:
            slot = self.colors[block]
            self._within[slot].remove(block)
            self._within[a + b - slot].append(block)
            change = a_to_b if slot == a else -a_to_b
            for other, count in self._shared[block]:
                prices[other] += count * change
        super().swap(group, a, b, shift, rise)
        self.cost += int(rise)
        self._hope = BROKEN_RULE * self._faults
        for weight, counter in self._counters:
            counter.commit()
            self._hope += weight * counter.count
        for block in group:
            self._note_room_price(block)

    def _note_room_price(self, block: int) -> None:
        self._room_prices[block] = sum(
            self._seating.price_of(exam, self.colors[block]) for exam in self._blocks.members[block]
        )

    def make_side_moves(self) -> None:
        """Let a few exams try to trade rooms within their slot."""
        random, members = self.partial.random, self._blocks.members
        for _ in range(_ROOM_MOVES if self._office.rooms and members else 0):
            block = random.randrange(len(members))
            slot = self.colors[block]
            self._note_room_price(block)
            if self._room_prices[block] or random.random() < 0.2:
                others = {each for each in (self.partner(slot), self.partner(slot)) if each not in (None, block)}
                exams = [exam for each in (block, *others) if each is not None for exam in members[each]]
                self.cost += self._reseat([(exam, slot, slot) for exam in exams], 0) or 0
        if self.cost < self.least:
            self.remember()

    def remember(self) -> None:
        super().remember()
        self._best_seats = self._seating.seats[:]

    def timetable(self) -> Timetable:
        """Return the cheapest timetable that the annealing has found so far."""
        return self._blocks.timetable(self.best, self._best_seats)
