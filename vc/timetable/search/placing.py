"""A first timetable: place the heaviest block where it evicts the least weight. Each placing makes a block heavier."""

from __future__ import annotations

from collections.abc import Container, Iterator
from functools import partial
from math import inf
from random import Random

from astar.run import Statistics
from vc.timetable.office import NOWHERE, Timetable
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.seating import Seating


class Placer:
    def __init__(self, blocks: Blocks, random: Random, statistics: Statistics) -> None:
        self._blocks = blocks
        self._office = blocks.office
        self._random = random
        self._statistics = statistics
        self.seating = Seating(blocks.office)
        self.slots = [NOWHERE] * len(blocks.members)  # by block
        self._within: list[set[int]] = [set() for _ in blocks.office.slots]  # the blocks of each slot
        self._waiting = set(range(len(blocks.members)))
        # At first the large and the entangled go first, but any block that has been placed once outweighs those.
        most = max(map(len, blocks.neighbors), default=0) + max(blocks.sizes, default=0) + 1
        self._weights = [1 + (len(own) + size) / most for own, size in zip(blocks.neighbors, blocks.sizes)]
        self.best = blocks.timetable(self.slots, self.seating.seats)  # with the fewest blocks left over

    def start_from(self, timetable: Timetable) -> None:
        """Place all that can stay as they are."""
        blocks = self._blocks
        for block, members in enumerate(blocks.members):
            slot = timetable.slots[members[0]]
            if slot in blocks.allowed[block] and not self._conflicts(block, slot):
                self._place(block, slot, timetable)

    def place_all(self) -> Iterator[int]:
        """Yields the effort of each step."""
        fewest = inf
        while True:
            if len(self._waiting) < fewest:
                fewest = len(self._waiting)
                self.best = self._blocks.timetable(self.slots, self.seating.seats)
            if not self._waiting:
                return
            block = max(self._waiting, key=self._weights.__getitem__)
            slot = self._best_slot(block)
            for other in self._conflicts(block, slot):
                self._evict(other)
            self._place(block, slot, None)
            self._weights[block] += 1
            self._statistics.moves += 1
            yield 30 + 3 * len(self._blocks.allowed[block]) + len(self._waiting) // 10

    def _conflicts(self, block: int, slot: int) -> set[int]:
        """Those that must leave, rooms apart."""
        blocks = self._blocks
        leaving = blocks.neighbors[block] & self._within[slot]
        if blocks.earlier[block] or blocks.later[block]:
            leaving.update(blocks.out_of_order(block, slot, self.slots))
        if capacity := self._office.capacity:
            staying = sorted(
                self._within[slot] - leaving, key=lambda each: -self._weights[each] / (blocks.sizes[each] or 1)
            )
            load = blocks.sizes[block] + sum(blocks.sizes[each] for each in staying)
            while load > capacity and staying:
                leaving.add(staying[-1])
                load -= blocks.sizes[staying.pop()]
        return leaving

    def _best_slot(self, block: int) -> int:
        weights, of_exam = self._weights, self._blocks.of_exam
        options = []
        for slot in self._blocks.allowed[block]:
            leaving = self._conflicts(block, slot)
            options.append((sum(map(weights.__getitem__, leaving)) + self._random.random() / 2, slot, leaving))
        best, least = NOWHERE, inf
        for weight, slot, leaving in sorted(options):
            if weight >= least:
                break
            for exam in self._blocks.members[block]:
                if self.seating.find(exam, slot) is None:
                    weight_of = partial(self._weight_of_exam, leaving)
                    others = self.seating.in_the_way(exam, slot, weight_of)
                    crowd = self._within[slot] if others is None else {of_exam[other] for other in others}
                    weight += sum(weights[each] for each in crowd - leaving) / (2 if others is None else 1)
            if weight < least:
                best, least = slot, weight
        return best

    def _weight_of_exam(self, leaving: Container[int], exam: int) -> float:
        block = self._blocks.of_exam[exam]
        return 0 if block in leaving else self._weights[block] if self.slots[block] != NOWHERE else inf

    def _place(self, block: int, slot: int, wished: Timetable | None) -> None:
        """It evicts for rooms, unless it follows a timetable. If it finds none, the block goes on waiting."""
        blocks, seating = self._blocks, self.seating
        for count, exam in enumerate(blocks.members[block]):
            is_as_wished = wished and seating.fits(exam, slot, wished.seats[exam])
            seats = wished.seats[exam] if wished and is_as_wished else seating.find(exam, slot)
            while seats is None and self._within[slot] and not wished:
                others = seating.in_the_way(exam, slot, partial(self._weight_of_exam, ()))
                self._evict(
                    blocks.of_exam[others[0]] if others else min(self._within[slot], key=self._weights.__getitem__)
                )
                seats = seating.find(exam, slot)
            if seats is None:
                for each in blocks.members[block][:count]:
                    seating.remove(each, slot)
                self._random.shuffle(blocks.members[block])  # another order may fit
                return
            seating.put(exam, slot, seats)
        self.slots[block] = slot
        self._within[slot].add(block)
        self._waiting.remove(block)

    def _evict(self, block: int) -> None:
        slot = self.slots[block]
        for exam in self._blocks.members[block]:
            self.seating.remove(exam, slot)
        self.slots[block] = NOWHERE
        self._within[slot].remove(block)
        self._waiting.add(block)
