"""Explaining why there is no solution, by shrinking the problem to a minimal part that still has none."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Generator, Iterator, Sequence
from typing import Any, TypeVar

from astar import Node
from astar.run import Run
from csp.filtering.state import State
from csp.search.base import ConstraintSearch

T = TypeVar("T")


class Core(list[T]):
    """An unsatisfiable core: a list of constraints, or other requirements, that cannot all hold together.

    If `minimal` is false, a limit ended the shrinking early, and some of the items may not be needed for the conflict.
    """

    minimal = True


class Shrinking(Run[State]):
    """A search that explains why a problem has no solution, by finding a minimal set of conflicting parts.

    The candidate parts, such as constraints, are called *suspects*. It leaves out ever smaller stretches of the
    suspects, and keeps each cut after which there is still no solution. `core` is the smallest set so far that is known
    to have no solution. If all the suspects together have a solution, that becomes the `goal`.
    """

    def __init__(self, suspects: Sequence[int], *, proved: bool = False, **limits: Any) -> None:
        super().__init__(**limits)
        self._suspects = list(suspects)
        self.core: list[int] | None = self._suspects if proved else None
        self.minimal = False

    @abstractmethod
    def search_with(self, suspects: list[int]) -> ConstraintSearch:
        """Return a search of a smaller problem, which has only the listed parts, such as constraints."""

    @abstractmethod
    def involved(self, suspects: list[int], variables: set[int]) -> list[int]:
        """Return the listed parts of the problem, such as constraints, that involve any of the given variables.

        The variables have the numbers that they have in `search_with(suspects)`.
        """

    def steps(self) -> Iterator[Node[State] | None]:
        self.goal = yield from self.attempt(self._suspects)
        if self.goal or self.core is None:
            yield self.goal
            return
        needed: set[int] = set()
        length = len(self.core)
        while spare := [each for each in self.core if each not in needed]:
            length = max(min(length, len(spare)) // 2, 1)
            for start in range(0, len(spare), length):
                cut = set(spare[start : start + length]).intersection(self.core)
                if cut and (yield from self.attempt([each for each in self.core if each not in cut])) and len(cut) == 1:
                    needed |= cut
        self.minimal = True

    def attempt(self, suspects: list[int]) -> Generator[None, None, Node[State] | None]:
        """Try to solve the problem with only the listed parts, such as constraints, and return the goal or None.

        Without a solution, these suspects become the `core`. If the proof touched clearly fewer of them, those few are
        tried next.
        """
        search = self.search_with(suspects)
        touched: set[int] = set()
        for node in self.adopt(search):
            if search.goal:
                return search.goal
            if node:
                touched.update(node.state.failed or (), (variable for variable, _, _, _ in node.state.changes))
            yield None
        self.core = suspects
        if len(fewer := self.involved(suspects, touched)) < 0.9 * len(suspects):
            yield from self.attempt(fewer)
        return None

    def progress(self) -> str:
        return super().progress() + (f", {len(self.core):,} left to blame" if self.core else "")
