"""The base of the searches that improve a coloring by annealing, until it is proved best or time is up."""

from __future__ import annotations

from abc import abstractmethod
from math import inf
from typing import TYPE_CHECKING, Any

from astar.node import Node
from astar.run import Run, Status
from astar.turns import Best, Steps, charged
from csp.filtering.state import State
from csp.search.min_conflicts import Move
from vc.result import Result
from vc.search.base import TaskSearch
from vc.task import Task

if TYPE_CHECKING:
    from vc.search.local.annealing import Annealing

_BETWEEN_MOVES = 0.1  # seconds that must pass before the next better coloring is shown


class Annealed(TaskSearch, Run[State]):
    """A search that improves a coloring by simulated annealing, until it is proved best or time is up.

    Once the search has a coloring, reaching a limit is its normal end, and its status is SOLVED. Only time spent
    searching counts toward the limit, so a window may pause the search.
    """

    aim_in_words: str  # the name of the cost in reports, such as "Largest load"

    def __init__(self, task: Task, seconds: float, node_limit: int | None) -> None:
        super().__init__(node_limit=node_limit)
        assert task.k
        self.task = task
        self.k = task.k
        self._seconds = seconds
        self._best: Best[Any] = Best(bound=0)
        self.costs: list[int] = []  # of the colorings shown so far
        self._shown: Node[State] | None = None
        self._shown_cost = inf  # of the coloring on show, with the tie-breaking fraction that `costs` leaves out

    @abstractmethod
    def outcome(self) -> State | None:
        """Return the search state to report as the answer, or None if there is none yet."""

    @abstractmethod
    def result(self) -> Result:
        """Return the verdict, the color of each vertex and the search's counts, as they stand now."""

    def _has_answer(self) -> bool:
        return self._shown is not None or self._best.result is not None

    def _take_from(self, annealing: Annealing) -> None:
        self._best.offer(annealing.best, annealing.least)

    def _colors_of(self, result: Any) -> list[int]:
        """Return the color of each vertex, counted from 0, in a result that the annealing has found."""
        colors: list[int] = result
        return colors

    @property
    def bound(self) -> int:
        """The proved lower bound on the cost: no coloring costs less."""
        return int(self._best.bound)

    def _is_over(self) -> bool:
        return self._best.is_proved or self.statistics.seconds >= self._seconds

    def _anneal(self, annealing: Annealing) -> Steps[State]:
        """Run simulated annealing for the remaining time, yielding the best coloring now and then for display."""
        totals = self.statistics
        began = last_shown = totals.seconds

        def progress() -> float:
            return (totals.seconds - began) / max(self._seconds - began, 1e-9)

        for _ in charged(totals, annealing.cool(progress)):
            self._take_from(annealing)
            if self.costs and self._best.cost < self._shown_cost and totals.seconds > last_shown + _BETWEEN_MOVES:
                last_shown = totals.seconds
                yield self._show_best()
            else:
                yield None

    def _show_best(self) -> Node[State]:
        """Make the best coloring so far the search node to display, and return that node."""
        assert self._shown
        if self._best.result is not None and self._best.cost < self._shown_cost:
            state = State(self._shown.state.network)
            for vertex, color in enumerate(self._colors_of(self._best.result)):
                state.narrow(vertex, 1 << color, ())
            self._note_shown(self._best.cost)
            self._shown = Move(state, None, self.cost, 0)
        return self._shown

    def _note_shown(self, cost: float) -> None:
        """Record the cost of the coloring that is now displayed."""
        self._shown_cost = cost
        if int(cost) not in self.costs[-1:]:
            self.costs.append(int(cost))

    def step(self) -> Node[State] | None:
        if not self._has_answer() and self.statistics.seconds >= self._seconds:
            self.stop()
        return super().step()

    @property
    def status(self) -> Status:
        return Status.SOLVED if self._status is Status.LIMIT and self._has_answer() else self._status

    @status.setter
    def status(self, status: Status) -> None:
        self._status = status

    @property
    def cost(self) -> float:
        """The cost of the best coloring so far, or infinity if there is none."""
        return int(self._best.cost) if self._best.cost < inf else inf

    def progress(self) -> str:
        return super().progress() + (f", cost {self.cost:,}" if self.costs else "")
