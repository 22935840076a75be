"""The whole search for an exam timetable: first place every exam, then lower the cost by annealing.

Beside both runs an attempt to prove that no timetable exists.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import Any

from astar.node import Node
from astar.run import LimitReached, Status
from astar.turns import Steps, Worker, charged, take_turns
from csp.filtering.state import State
from csp.learning.search import Learning
from csp.model.network import Network
from vc.result import Result, tally
from vc.search.annealed import Annealed
from vc.search.coloring import FollowingColoring
from vc.search.local.annealing import Annealing
from vc.task import SPREAD, Task
from vc.timetable.accepted import without_accepted_clashes
from vc.timetable.office import NOWHERE, Office, Timetable, with_pins
from vc.timetable.result import TimetableResult
from vc.timetable.rules.costs import total_cost
from vc.timetable.rules.hard import faults_of
from vc.timetable.search.annealing import BROKEN_RULE, OfficeAnnealing
from vc.timetable.search.blocks import Blocks
from vc.timetable.search.impossible import Proof, overloaded_students, plain_impossibility
from vc.timetable.search.placing import Placer
from vc.timetable.search.seating import seating_for
from vc.timetable.task import OfficeTask

SECONDS = 20  # how long the search runs unless a time limit is given
_TURN = 20_000  # the effort that one search spends before the other has its turn
_PROOF_AFTER = 500_000  # effort spent before a proof is tried; nearly always a timetable is found sooner
_PROOF_AFTER_EACH = 5000  # effort for each exam, so that a small office does not wait so long
_PROOF_SHARE = 0.3


class Scheduling(Annealed):
    """A search for the cheapest exam timetable that keeps every hard rule."""

    def __init__(
        self, task: OfficeTask, *, time_limit: float | None = None, node_limit: int | None = None, **options: Any
    ) -> None:
        super().__init__(task, SECONDS if time_limit is None else time_limit, node_limit)
        self.office_task = task
        self.office = office_of(task)
        self.aim_in_words = "Cost"
        self._random = Random(options.get("seed", 0))
        self._blocks = Blocks(self.office)
        self._placed: Timetable | None = None  # the first placing; it may break rules that annealing mends later
        self._nearest: Callable[[], Timetable] | None = None  # gives the best attempt while no timetable is legal
        self._cause: str | None = None
        self._outcome: State | None = None
        self._followed: Node[State] | None = None

    def steps(self) -> Steps[State]:
        if self.graph.known_clique:  # one student has so many exams that their pairs are slow to list
            self._cause = next(overloaded_students(self.office), None)
            if self._cause:
                return
        yield from self._blocks.build()
        self._cause = plain_impossibility(self._blocks)
        proof = Worker("proof", self._prove(), self._proof_share)
        yield from take_turns(
            self.statistics, [Worker("placing", self._place()), proof], _TURN, lambda: self._placed or self._cause
        )
        if self._cause or not self._placed:
            return
        annealing = OfficeAnnealing(self._blocks, self._placed, self._random, self.statistics)
        yield from annealing.build()
        annealing.remember()
        self._nearest = annealing.timetable
        self._take_from(annealing)
        workers = [Worker("annealing", self._anneal_and_follow(annealing)), proof]
        yield from take_turns(self.statistics, workers, _TURN, self._is_over)
        if self._best.result is not None:
            yield from self._replay_first_timetable()
            self.goal = self._show_best()
            yield self.goal
        elif not self._cause:
            raise LimitReached

    def _is_over(self) -> bool:
        return bool(self._cause) or self._is_as_kept() or super()._is_over()

    def _is_as_kept(self) -> bool:
        """Return whether the best timetable so far equals the published timetable, but for forced room changes.

        Other rooms are excused only for an exam that would not fit its published seats even if all rooms were empty.
        """
        kept, best = self.office.kept, self._best.result
        if kept is None or best is None or kept.slots != best.slots:
            return False
        changed = [exam for exam, seats in enumerate(kept.seats) if seats and seats.keys() != best.seats[exam].keys()]
        empty = seating_for(self.office)
        return not any(empty.fits(exam, kept.slots[exam], kept.seats[exam]) for exam in changed)

    def _place(self) -> Steps[State]:
        placer = Placer(self._blocks, self._random, self.statistics)
        self._nearest = lambda: placer.best
        if start := self.office.kept or self.office.stored:
            placer.start_from(start)
        yield from charged(self.statistics, placer.place_all())
        self._placed = placer.best

    def _proof_share(self) -> float:
        patience = min(_PROOF_AFTER, _PROOF_AFTER_EACH * len(self.office.exams))
        is_needed = self._best.result is None and self.statistics.effort > patience
        return _PROOF_SHARE if is_needed else 0

    def _prove(self) -> Steps[State]:
        proof = Proof(self._blocks)
        if not proof.is_in_reach:
            return
        yield from charged(self.statistics, (200 for _ in proof.build()))
        learner = Learning(proof.network)
        steps = self.adopt(learner)
        learner.listener = None
        for _ in steps:
            if learner.goal:
                timetable = proof.timetable(learner.goal.state.assignment())
                if not faults_of(self.office, timetable):
                    self._placed = timetable
                    self._best.offer(timetable, total_cost(self.office, timetable))
                return
            yield None
        self._cause = "A search of all the possibilities has proved it."

    def _anneal_and_follow(self, annealing: OfficeAnnealing) -> Steps[State]:
        yield from self._replay_first_timetable()
        for node in self._anneal(annealing):
            yield node
            yield from self._replay_first_timetable()

    def _replay_first_timetable(self) -> Steps[State]:
        """Yield the nodes of a graph-coloring search that retraces the first legal timetable found.

        The timetable's slots are thus reached through assumptions and GAC, as every coloring is. Nothing happens if
        there is no timetable yet, or if one has been shown already.
        """
        if self._best.result is None or self._shown:
            return
        cost = int(self._best.cost)
        self.at_work = search = FollowingColoring(
            Task(without_accepted_clashes(self.office), self.k), [slot + 1 for slot in self._best.result.slots]
        )
        for node in self.adopt(search):
            if search.goal:
                self._shown = self._followed = search.goal
                self._note_shown(cost)
            yield node

    def _take_from(self, annealing: Annealing) -> None:
        assert isinstance(annealing, OfficeAnnealing)
        if annealing.least < min(self._best.cost, BROKEN_RULE):
            self._best.offer(annealing.timetable(), annealing.least)

    def _colors_of(self, result: Any) -> list[int]:
        slots: list[int] = result.slots
        return slots

    def timetable(self) -> Timetable:
        """Return the best legal timetable so far, or the closest attempt if no legal timetable has been found."""
        if self._best.result is not None:
            best: Timetable = self._best.result
            return best
        count = len(self.office.exams)
        return self._nearest() if self._nearest else Timetable([NOWHERE] * count, [{}] * count)

    def outcome(self) -> State | None:
        if self._shown:
            return self._show_best().state
        if self._outcome is None or self.status is Status.RUNNING:
            network = Network()
            network.add_variables(self.graph.names, range(1, self.k + 1))
            self._outcome = State(network)
            for exam, slot in enumerate(self.timetable().slots):
                if slot != NOWHERE:
                    self._outcome.narrow(exam, 1 << slot, ())
        return self._outcome

    def result(self) -> Result:
        timetable = self.timetable()
        _, counts = tally(self.graph, self.outcome(), self.statistics, self._followed)
        if self._best.result is not None and (faults := faults_of(self.office, timetable)):
            raise AssertionError(f"the search has broken a rule: {faults[0][1]}")
        result = TimetableResult(
            self.status,
            self.k,
            {name: slot + 1 for name, slot in zip(self.graph.names, timetable.slots) if slot != NOWHERE},
            counts if self._followed or self._best.result is None else replace(counts, path_length=0),
            self.statistics.seconds,
            optimal=self._best.is_proved,
            graph=self.graph,
            moves=self.statistics.moves,
            office=self.office,
            timetable=timetable,
        )
        return replace(self.answer(result), cause=self._cause)


def office_of(task: OfficeTask) -> Office:
    """Return the task's timetabling problem, with the task's own options applied.

    The options are the pinned exams, the capacity of a slot, and the goal.
    """
    office = task.office
    by_days = dict.fromkeys(("three_in_a_day", "two_in_a_row", "two_in_a_day", "closeness"), 0)
    weights = {**by_days, "spread": 1, **office.weights} if task.goal == SPREAD else office.weights
    return replace(with_pins(office, task.pins), capacity=task.capacity or office.capacity, weights=weights)
