"""What playback must know of a problem: its search, how its states are drawn, and what is said of them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple

from astar.run import Run
from astar.work import Work
from csp import State
from csp.filtering.gac import Revision
from csp.gui.panes.legend import Meaning
from csp.model.values import Value
from csp.recording.choice import presenter_for
from csp.recording.presenter import Presenter
from csp.words import Words

SECONDS_TO_EXPLAIN = 10


class Verdict(NamedTuple):
    headline: str
    detail: str
    report: str  # for stdout
    explainable: bool = False


class Scene(ABC):
    """One search, from before its first step to its end."""

    search: Run[State]
    title = ""  # of the problem, for stdout
    words = Words()
    frame_cost = 0.0  # about the seconds that it takes to draw everything; flat out, frames are spaced by it
    legend: Sequence[Meaning] = ()

    @abstractmethod
    def draw(self, state: State | None, revision: Revision | None) -> None:
        """Show a state, or None before the first, and mark the revision that has just been done on it."""

    @abstractmethod
    def counts(self) -> dict[str, str]:
        """The five counts, by label."""

    def is_dead(self, state: State) -> bool:
        """Return whether the search drops this state instead of expanding it."""
        return state.contradictory

    def paint_of(self, value: Value) -> tuple[str, str] | None:
        """Return the fill that stands for a value and the ink to write on it, or None if values have no colors."""
        return None

    def presenter(self) -> Presenter:
        """Return what names, counts and draws this search in a saved run."""
        return presenter_for(self.search, self.title)

    def figures(self) -> dict[str, str]:
        """Those under the view."""
        return self.counts()

    @abstractmethod
    def invitation(self) -> str:
        """The status line before the search starts."""

    @abstractmethod
    def outcome(self) -> State | None:
        """The state that the verdict describes."""

    @abstractmethod
    def conclude(self) -> Verdict:
        """Called once, when the search has ended."""

    def trend(self) -> tuple[str, Sequence[float]]:
        """The best figure so far in words, if the search has one, and how it has gone."""
        return "", ()

    def offers(self) -> dict[str, Callable[[], object]]:
        """What the user may want to do after the verdict, by label."""
        return {}

    def explain(self) -> Work[str]:
        """Find and mark what is to blame, and put it into words. Called if the verdict is `explainable`."""
        raise NotImplementedError
