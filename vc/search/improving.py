"""Finds a coloring that is good for a goal: A*-GAC finds a first coloring, and annealing improves it."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from math import inf
from random import Random
from typing import Any

from astar.turns import Steps, Worker, take_turns
from csp import State
from vc.result import Result, loads_of, tally
from vc.search.annealed import Annealed
from vc.search.balance import best_conceivable, unevenness
from vc.search.coloring import Coloring
from vc.search.exact import exact_search
from vc.search.local.annealing import Annealing
from vc.search.local.goals import Balance, Clashes, Spread
from vc.search.local.partial import Partial
from vc.search.tuned import make_coloring
from vc.task import BALANCE, CLASHES, GOALS, SPREAD, Task

SECONDS = 10  # how long the search runs, unless a time limit is given
_TURN = 1000  # effort in one turn, which is about one batch of annealing moves
_QUICKLY_BUILT = 100_000  # edges; up to here annealing is set up even when time is up, to learn the cost
_PROOF_SHARE = 0.15  # proofs succeed only on small graphs, where this share of the effort is enough


class Improving(Annealed):
    """A search for the best K-coloring under a goal, such as the fewest clashes or evenly used colors.

    The goals are spread, balance and fewest clashes. A*-GAC finds a first coloring. Annealing then improves that
    coloring until it is proved best or time is up.
    """

    def __init__(
        self, task: Task, *, time_limit: float | None = None, node_limit: int | None = None, **options: Any
    ) -> None:
        super().__init__(task, SECONDS if time_limit is None else time_limit, node_limit)
        assert task.goal
        self.aim = task.goal
        self.aim_in_words = GOALS[task.goal]
        self._legal = make_coloring(task.with_colors(self.k), **options)
        self.first: Coloring = self._legal  # the search for the first coloring
        if self.aim == CLASHES:
            bare = self._legal.task.within(task.graph.without_edges())
            # In a single color, a huge clique would have millions of clashes to report if time ran out.
            in_turn = {task.graph.names[vertex]: i % self.k + 1 for i, vertex in enumerate(task.graph.known_clique)}
            self.first = make_coloring(replace(bare, draft=in_turn), seed=self._legal.seed)
        if self.aim == BALANCE:
            self._best.prove(best_conceivable(task.graph.all_sizes(), self.k))

    def steps(self) -> Steps[State]:
        legal = self.adopt(self._legal)
        if self.aim == CLASHES:  # a coloring without any clash may well exist, so look briefly for one
            two_descents = 200 + 4 * len(self.graph.names)
            yield from self._until_solved(self._legal, islice(legal, two_descents))
            self.first = self._legal if self._legal.goal else self.first
        if not self.first.goal:
            yield from self._until_solved(self.first, self.adopt(self.first) if self.aim == CLASHES else legal)
        if not self.first.goal:
            return
        if self.aim == BALANCE:  # the first coloring may be even already, and its cost needs no look at the edges
            self._offer_balanced(_colors_in(self.first.goal.state))
            self._note_shown(self._best.cost)
        yield from self._improve(self._annealer(self.first.goal.state), legal)
        self.goal = self._show_best()
        yield self.goal

    def _improve(self, annealing: Annealing, legal: Steps[State]) -> Steps[State]:
        """Improve the coloring by simulated annealing, until it is proved optimal or time is up.

        The annealing takes turns with the searches for a proof.
        """
        for _ in annealing.build():
            if self._is_over() and len(self.graph.edges) > _QUICKLY_BUILT:
                return
            yield None
        annealing.remember()
        self._take_from(annealing)
        self._note_shown(self._best.cost)
        workers = [
            Worker("annealing", self._anneal(annealing)),
            Worker("branch and bound", self._prove_exactly(), lambda: _PROOF_SHARE),
            Worker("a coloring without clashes", self._prove_clash(legal), lambda: _PROOF_SHARE),
        ]
        yield from take_turns(self.statistics, workers, _TURN, self._is_over)

    def _take_from(self, annealing: Annealing) -> None:
        if isinstance(annealing, Balance):
            self._best.offer(annealing.best, unevenness(int(annealing.least), annealing.smallest))
        else:
            super()._take_from(annealing)

    def _offer_balanced(self, colors: list[int]) -> None:
        """Keep the coloring if it fills the colors more evenly than the best coloring so far.

        The colors in the list count from 0.
        """
        loads = loads_of(self.graph, self.k, {name: color + 1 for name, color in zip(self.graph.names, colors)})
        self._best.offer(colors, unevenness(max(loads), min(loads)))

    def _until_solved(self, search: Coloring, steps: Steps[State]) -> Steps[State]:
        self.at_work = search
        for node in steps:
            self._shown = search.goal
            yield node
            if search.goal:
                return

    def _annealer(self, state: State) -> Annealing:
        """Return a simulated annealing search for the task's goal, starting from the coloring in `state`."""
        partial = Partial(Random(self._legal.seed), self.statistics)
        partial.start_from(self.graph, self.pins, self.k, _colors_in(state))
        if self.aim == BALANCE:
            return Balance(partial, self.graph.all_sizes(), self.capacity)
        return (Spread if self.aim == SPREAD else Clashes)(self.graph, partial, self.capacity)

    def _prove_exactly(self) -> Steps[State]:
        """Find and prove the best coloring by branch and bound, if the graph is small enough.

        The nodes of that search belong to another network, so they are not yielded for the user to see.
        """
        search = exact_search(self.task, self.k)
        if search is None:
            return
        spent, least = 0, inf
        for _ in search.steps():
            if search.leader and search.cheapest and search.cost.least < least:
                least = search.cost.least
                if self.aim == BALANCE:  # the exact search measures balance on another scale
                    self._offer_balanced(_colors_in(search.cheapest))
                else:
                    self._best.offer(_colors_in(search.cheapest), search.cost.of(search.cheapest))
            self.statistics.effort += search.statistics.effort - spent
            spent = search.statistics.effort
            yield None
        self._best.prove(self._best.cost)

    def _prove_clash(self, legal: Steps[State]) -> Steps[State]:
        """Find out whether a coloring without clashes exists, and raise the cost's lower bound if none does.

        This resumes the search `legal`. If every coloring has a clash, then the cost is at least the weight of the
        lightest edge.
        """
        if self.first is self._legal:
            return
        for _ in legal:
            if self._legal.goal:
                self._best.offer(_colors_in(self._legal.goal.state), 0)
                return
            yield None
        self._best.prove(min(self.graph.weight(*edge) for edge in self.graph.edges))

    def outcome(self) -> State | None:
        """Return the search state of the best coloring, or of a partial coloring if none is complete yet."""
        return self._show_best().state if self._shown else self.first.outcome()

    def result(self) -> Result:
        if not self._shown:
            self.first.status = self.status
            return self.answer(replace(self.first.result(), goal=self.aim, optimal=False, graph=self.graph))
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self.first.goal)
        result = Result(
            self.status,
            self.k,
            colors,
            counts,
            self.statistics.seconds,
            graph=self.graph,
            goal=self.aim,
            moves=self.statistics.moves,
        )
        return self.answer(replace(result, optimal=self._best.is_proved and (result.cost or 0) <= self.bound))


def _colors_in(state: State) -> list[int]:
    """Return the color of each vertex in a solved state, counted from 0."""
    return [mask.bit_length() - 1 for mask in state.masks()]
