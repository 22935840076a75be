"""Connects a coloring search to the window, which shows the search step by step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from astar import Status
from astar.work import Work
from csp import State
from csp.filtering.gac import Revision
from csp.gui.scene import SECONDS_TO_EXPLAIN, Scene, Verdict
from csp.model.values import Value
from vc.drawing import picture
from vc.drawing.palette import fill, ink
from vc.drawing.picture import FOCAL, Picture, look_of
from vc.drawing.words import ColoringWords, verdict_in_slots, words_for
from vc.graph import counted
from vc.gui.stage import Stage
from vc.presenting import ColoringPresenter
from vc.result import Counts, Result
from vc.search.annealed import Annealed
from vc.search.fewest import FewestColors
from vc.solving import ColoringRun, why_not
from vc.task import MAX_K
from vc.wording import clash_lines

_MEANINGS = [
    (picture.UNDECIDED, (1, 2, 4), None, "colors left"),
    (picture.ASSUMED, (2,), None, "assumed"),
    (picture.DEDUCED, (2,), None, "deduced"),
    (picture.PINNED, (2,), None, "pinned"),
    (picture.ASSUMED, (2,), picture.NEWEST, "newest assumption"),
    (picture.EMPTY, (), picture.WIPED, "wiped out"),
    (picture.UNDECIDED, (1, 2, 4), picture.FOCAL, "revised"),
    (picture.UNDECIDED, (1, 2, 3, 4), picture.CLIQUE, "clique"),
]


class ColoringScene(Scene):
    """One coloring search as the window shows it: the drawing of each state, the counts and the verdict."""

    search: ColoringRun
    run_with: Callable[[int], object]  # runs the search again with another K
    is_task_fixed = False  # whether the user can change neither K nor the pins
    words: ColoringWords
    legend = tuple((look_of(role, left, 4, True, False), halo, text) for role, left, halo, text in _MEANINGS)

    def __init__(self, stage: Stage, search: ColoringRun) -> None:
        self.search, self._stage = search, stage
        task = search.task
        draft = [task.draft.get(name, 0) for name in task.graph.names] if task.draft else []
        self.picture = stage.coloring = self.new_picture(draft)
        self.words = words_for(task)
        self.frame_cost = min((len(search.graph.names) + len(search.graph.edges)) / 150_000, 1)
        self.picture.capacity = search.capacity
        self.result: Result | None = None
        self._best: State | None = None  # the state of the result
        self._marked = (False, False)
        stage.restyle()

    @property
    def is_timetable(self) -> bool:
        return self.search.task.graph.students is not None

    def new_picture(self, draft: Sequence[int]) -> Picture:
        """Return the picture of the graph to show before the search starts.

        `draft` gives a starting color for each vertex, and may be empty.
        """
        task = self.search.task
        return Picture(task.graph, task.k or 0, task.pins, task.slots, draft)

    def draw(self, state: State | None, revision: Revision | None) -> None:
        changed = self.picture.show(state)
        if state is not None and state is self._best and self.result is not None:
            self.picture.conclude(self.result)
        else:
            self.picture.forget_verdict()
        if self._marked != (marked := (bool(self.picture.core), self.picture.is_renumbered)):
            self._marked, changed = marked, range(len(self.picture.colors))
        halos, edges = self.picture.marks()
        if state and revision:
            if not state.contradictory:
                halos[state.network.number[revision.focal]] = FOCAL
            if len(scope := state.network.scope(revision.constraint)) == 2:
                edges.append((scope[0], scope[1], FOCAL))
        self._stage.show(changed, halos, edges)

    def presenter(self) -> ColoringPresenter:
        return ColoringPresenter(self.search, self.title, self._stage.palette)

    def paint_of(self, value: Value) -> tuple[str, str]:
        color = fill(value, self._stage.palette)
        return color, ink(color)

    def counts(self) -> dict[str, str]:
        picture, totals = self.picture, self.search.statistics
        length = None if self.result is None else self.result.counts.path_length
        counts = Counts(picture.clashes, picture.uncolored, totals.generated, totals.expanded, length)
        return counts.labelled(totals.moves, totals.learned)

    def figures(self) -> dict[str, str]:
        picture = self.picture
        if not self.is_timetable:
            return self.counts()
        shown = {"Clashes": picture.clashes, "Exams not placed": picture.uncolored}
        shown.update(self.slot_figures())
        if picture.before:
            shown["Exams moved"] = sum(map(picture.has_moved, range(len(picture.colors))))
        return {label: f"{count:,}" for label, count in shown.items()}

    def slot_figures(self) -> dict[str, int]:
        """Return statistics about the timetable's time slots by label, such as `{"Slots in use": 12}`."""
        return {"Slots in use": len(self.picture.colors_in_use())}

    def invitation(self) -> str:
        graph = self.search.graph
        if graph.base:
            return f"{graph.base.summary()}. Press Run to color the edges."
        summary = graph.summary()
        if graph.students is not None:  # without the count of conflicts, which would be taken for clashes
            summary = f"{counted(graph.students, 'student')} in {counted(len(graph.names), 'exam')}"
        if self.is_task_fixed:
            return f"{summary}. Press Run."
        if self._stage.shows_timetable.get():
            return f"{summary}. Press Run, or drag an exam to a slot to pin it there."
        return f"{summary}. Press Run, or click a {'region' if graph.map else 'vertex'} to pin its color."

    def trend(self) -> tuple[str, Sequence[float]]:
        search = self.search
        if isinstance(search, FewestColors):
            return (
                f"Best K: {search.costs[-1] if search.costs else 'none yet'}, lower bound: {search.lower_bound}",
                search.costs,
            )
        if isinstance(search, Annealed):
            return f"{search.aim_in_words}: {f'{search.costs[-1]:,}' if search.costs else 'none yet'}", search.costs
        return "", ()

    def has_coloring(self) -> bool:
        return self.search.result().counts.path_length is not None

    def outcome(self) -> State | None:
        return self.search.outcome()

    def conclude(self) -> Verdict:
        self.result = result = self.search.result()
        self._best = self.outcome()
        self._stage.timetable.sheet.forget()
        detail = "\n".join(filter(None, [result.worth(), *clash_lines(result)[:3]]))
        partial = "The graph shows the best partial coloring reached." if result.counts.path_length is None else ""
        headline = result.verdict()
        if self.is_timetable:
            headline = verdict_in_slots(headline)
            partial = partial and "The timetable on show is the nearest that it came."
        return Verdict(headline, result.reason() or detail or partial, result.report(), bool(why_not(self.search)))

    def offers(self) -> dict[str, Callable[[], object]]:
        """Return a button such as "Try K = 5" to offer when the graph needs more than K colors.

        The button goes in the dialog that shows the result. The button is given as an action by its label, and tries
        the next K that may work.
        """
        task, result = self.search.task, self.result
        if result is None or result.status is not Status.UNSOLVABLE or not task.k or task.slots or task.capacity:
            return {}
        if self.is_task_fixed:
            return {}
        k = max(task.k + 1, len(result.clique or ()))
        return {f"Try K = {k}": partial(self.run_with, k)} if k <= MAX_K else {}

    def explain(self) -> Work[str]:
        search = why_not(self.search, time_limit=SECONDS_TO_EXPLAIN)
        assert search
        while search.status is Status.RUNNING:
            search.step()
            yield
        self.result = search.result()
        return self.result.reason() or ""
