"""The interface through which the window plays any search: how its states are drawn, counted and reported."""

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
    """The result of a search in words: a headline and details for the dialog, and a report for stdout."""

    headline: str
    detail: str
    report: str  # for stdout
    explainable: bool = False


class Scene(ABC):
    """The window's presentation of one search: pictures of the states, the counts and the result."""

    search: Run[State]
    title = ""  # the problem's title, for stdout
    words = Words()
    frame_cost = 0.0  # roughly the seconds to draw everything; at full speed, this sets the time between frames
    legend: Sequence[Meaning] = ()

    @abstractmethod
    def draw(self, state: State | None, revision: Revision | None) -> None:
        """Draw a state, highlighting the revision just done on it. `state` is None before the search has started."""

    @abstractmethod
    def counts(self) -> dict[str, str]:
        """Return the search's counts, such as the nodes expanded, as text by their labels."""

    def is_dead(self, state: State) -> bool:
        """Return whether the search drops this state instead of expanding it."""
        return state.contradictory

    def paint_of(self, value: Value) -> tuple[str, str] | None:
        """Return the fill color and text color for a domain value, or None if the value has no color."""
        return None

    def presenter(self) -> Presenter:
        """Return the object that supplies the text and pictures when this search is saved to a file.

        That `Presenter` also supplies the counts.
        """
        return presenter_for(self.search, self.title)

    def figures(self) -> dict[str, str]:
        """Return the statistics to show at the bottom of the window, as text by label.

        By default they are the search's counts.
        """
        return self.counts()

    @abstractmethod
    def invitation(self) -> str:
        """Return the text of the status line before the search starts."""

    @abstractmethod
    def outcome(self) -> State | None:
        """Return the solution state, or the best state reached if no solution was found.

        Return None if there is no state to show.
        """

    @abstractmethod
    def conclude(self) -> Verdict:
        """Return the result of the search in words. This is called once, when the search has ended."""

    def trend(self) -> tuple[str, Sequence[float]]:
        """Return the caption and the data for a small plot of the search's progress.

        The caption gives the best figure so far, such as a cost, and the data are that figure's earlier values. Both
        are empty if the search has no such figure.
        """
        return "", ()

    def offers(self) -> dict[str, Callable[[], object]]:
        """Return the extra buttons of the result dialog, as actions by their labels."""
        return {}

    def explain(self) -> Work[str]:
        """Explain why there is no solution: highlight the conflicting constraints, and return a text.

        This is called only if the verdict is `explainable`.
        """
        raise NotImplementedError
