"""Why there is no solution: a set of culprits of which none can be spared."""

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
    """Things that cannot hold together. Unless it is `minimal`, a limit came first, and some may be spare."""

    minimal = True


class Shrinking(Run[State]):
    """Leaves out ever smaller runs of the suspects, and keeps each cut after which there is still no solution.

    `core` is the smallest set so far that is known to have none. If all together have one, that becomes the `goal`.
    """

    def __init__(self, suspects: Sequence[int], *, proved: bool = False, **limits: Any) -> None:
        super().__init__(**limits)
        self._suspects = list(suspects)
        self.core: list[int] | None = self._suspects if proved else None
        self.minimal = False

    @abstractmethod
    def search_with(self, suspects: list[int]) -> ConstraintSearch:
        """The problem that has just these."""

    @abstractmethod
    def involved(self, suspects: list[int], variables: set[int]) -> list[int]:
        """Those that have to do with these variables of `search_with(suspects)`."""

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
        """A solution, if they have one. If not, they become the core, and so may the few that the proof touched."""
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
