"""How the window draws, counts and reports a search on any constraint network."""

from __future__ import annotations

from collections.abc import Sequence

from astar import Status
from astar.work import Work
from csp import State
from csp.counts import counts_of, labelled, outcome_of
from csp.drawing.views.view import FOCAL, NEWEST, WIPED, View
from csp.filtering.gac import Revision
from csp.gui.panes.legend import Swatch
from csp.gui.scene import SECONDS_TO_EXPLAIN, Scene, Verdict
from csp.learning.explanation import Explanation
from csp.recording.presenter import NetworkPresenter, Presenter
from csp.reporting import WITHOUT, bound_lines, core_lines, core_rows, result_lines, worth
from csp.search.base import ConstraintSearch
from csp.solving import result_of
from csp.words import shortened
from gui import theme


class NetworkScene(Scene):
    """A search on a constraint network, with the picture, the counts and the result that the window shows."""

    search: ConstraintSearch
    frame_cost = 0.06
    legend = tuple(
        (Swatch(fill, outline, heavy=outline == theme.ACCENT), None, meaning)
        for fill, outline, meaning in (
            (theme.PAPER, theme.ACCENT, "assumed"),
            (NEWEST, theme.QUIET, "newest assumption"),
            (FOCAL, theme.QUIET, "revised"),
            (WIPED, theme.QUIET, "wiped out"),
        )
    )

    def __init__(self, view: View, search: ConstraintSearch) -> None:
        self.search, self.view, self.words = search, view, view.words
        self._state: State | None = None
        self._worths: list[float] = []
        self._has_concluded = False
        self._told = search.on_improvement
        search.on_improvement, view.blamed = self._improved, ()

    def _improved(self) -> None:
        objective = self.search.network.objective
        self._worths.append(float(self.search.cost.least) * (objective.sign if objective else 1))
        if self._told:
            self._told()

    def draw(self, state: State | None, revision: Revision | None) -> None:
        self._state = state
        self.view.show(state, revision)

    def counts(self) -> dict[str, str]:
        counts = counts_of(self.search, self._state)
        if not self._has_concluded and not self._worths:  # the search may be a node ahead of what is on show
            counts["path_length"] = None
        return labelled(counts, self.search.statistics.moves, self.search.statistics.learned)

    def presenter(self) -> Presenter:
        presenter = NetworkPresenter(self.search, self.title)
        presenter.use_view(type(self.view))
        return presenter

    def trend(self) -> tuple[str, Sequence[float]]:
        best = f"{self._worths[-1]:,.10g}" if self._worths else "none yet"
        network = self.search.network
        aim = f"Goal: {shortened(network.objective, 36)}. " if network.objective else ""
        return f"{aim}Best so far: {best}" if network.has_cost else "", self._worths

    def invitation(self) -> str:
        network = self.search.network
        size = f"Variables: {len(network.names):,}. Constraints: {len(network.constraints):,}."
        return f"{size} Press Run, or click a value to assume it."

    def outcome(self) -> State | None:
        return outcome_of(self.search)

    def conclude(self) -> Verdict:
        self._has_concluded = True
        search, result = self.search, result_of(self.search)
        if result.assignment is None:
            headline = WITHOUT[result.status]
        elif search.network.has_cost:
            headline = (
                f"Solved: {worth(result)} is the best." if result else f"Stopped. The best so far has {worth(result)}."
            )
        else:
            headline = "Solved."
        counts = labelled(counts_of(search, self.outcome()), search.statistics.moves, search.statistics.learned)
        lines = [*result_lines(result, search.network), *map(": ".join, counts.items())]
        proved = " ".join(bound_lines(result, search.network))
        return Verdict(headline, proved, "\n".join(lines), result.status is Status.UNSOLVABLE)

    def explain(self) -> Work[str]:
        explanation = Explanation(self.search.network, proved=True, time_limit=SECONDS_TO_EXPLAIN)
        while explanation.status is Status.RUNNING:
            explanation.step()
            yield
        if explanation.goal:
            return "The network does have a solution, so this search must have left some out."
        self.view.blamed = [self.search.network.constraints[number] for number in explanation.core or ()]
        return "\n".join(core_lines(core_rows(explanation), explanation.minimal))
