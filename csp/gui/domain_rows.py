"""The textbooks' table of domains: a row for each step, and a column for each variable."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from astar import Node
from csp import State
from csp.drawing.views.view import FOCAL, WIPED
from csp.gui.scene import Scene
from csp.model.values import Value, count_of
from csp.recording.journal import Journal
from csp.recording.step import Step
from csp.words import in_short
from gui.panes.step_table import CellContent, Chip

_MOST_LISTED = 12  # the most values that a cell lists one by one; a larger domain is abbreviated
_STEP, _ASSUMPTION, _REJECTED = ("Step", 48), ("Assumption", 150), ("Rejected before it", 150)  # with widths in pixels


class DomainRows:
    """The data for a table of domains, with a row per search step and a column per variable.

    The steps are the nodes in `history`. `history` must hold a node already, and may go on growing. While a step is
    replayed, set `unfinished` to its node and the state on show; the node's row then shows that state.
    """

    def __init__(self, scene: Scene, journal: Journal, history: Sequence[Node[State]], has_rejections: bool) -> None:
        self._scene = scene
        self._journal = journal
        self._history = history
        self._network = history[-1].state.network
        self._has_rejections = has_rejections
        self.unfinished: tuple[Node[State], State] | None = None
        self.leading: Sequence[tuple[str, int]] = [_STEP, _ASSUMPTION, *[_REJECTED] * has_rejections]
        largest = max(set(self._network.values), key=lambda values: values.count, default=None)
        self.widest = self._domain_cell(largest.items if largest else ())

    def size(self) -> tuple[int, int]:
        """Return the size of the table, as the number of search steps and the number of variables."""
        return len(self._history), len(self._network.names)

    def heading(self, column: int) -> str:
        """Return the short name of the variable that has this column."""
        return self._scene.words.short(self._network.names[column])

    def cells(self, row: int, columns: range) -> list[CellContent]:
        """Return the cells of the table row for one step of the search.

        They are the step's number, its assumption, any rejected values, and then the domains of the variables in
        `columns`.
        """
        step = self._journal.step_of(self._history[row])
        words = step.words
        assumption = step.assumption
        cells = [
            CellContent(f"{step.number:,}" if step.number else ""),
            CellContent(words.fact(assumption) if assumption else "none"),
        ]
        if self._has_rejections:
            cells.append(self._rejections_cell(step))
        domains = step.domains(columns)
        if self.unfinished and self.unfinished[0] is step.node:
            domains = [self.unfinished[1].left(column) for column in columns]
        for column, before, after in zip(columns, step.domains_before(columns), domains):
            is_assumed = assumption is not None and assumption.subject == self._network.names[column]
            has_lost = count_of(after) < count_of(before) and not is_assumed
            ground = WIPED if not after else FOCAL if has_lost else ""
            cells.append(self._domain_cell(after)._replace(ground=ground, is_boxed=is_assumed))
        return cells

    def _rejections_cell(self, step: Step) -> CellContent:
        groups = [list(group) for _, group in groupby(step.rejections, lambda each: each.node)]
        texts = [
            f"{step.words.short(group[0].variable)} = {', '.join(str(each.value) for each in group)}"
            for group in groups
        ]
        return CellContent("; ".join(texts), short=f"{len(step.rejections):,} {step.words.value}s")

    def _domain_cell(self, values: Sequence[Value]) -> CellContent:
        if not values:
            return CellContent("none")
        if count_of(values) > _MOST_LISTED:
            return CellContent(in_short(values))
        paints = map(self._scene.paint_of, values)
        chips = [Chip(str(value), *paint) for value, paint in zip(values, paints) if paint]
        return CellContent(" ".join(map(str, values)), chips, short=in_short(values))
