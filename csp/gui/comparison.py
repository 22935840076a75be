"""The table in which the strategies are compared."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from tkinter import font, ttk
from typing import Any

from astar import Status
from astar.run import Run
from astar.work import Work
from csp import Network, State
from csp.counts import COLUMNS, SECONDS_EACH, row
from csp.reporting import worth
from csp.search.base import ConstraintSearch
from csp.solving import make_solver, result_of
from csp.strategies import options_for
from gui import theme
from gui.dialog import Dialog
from gui.job import Job

TITLE = "Compare Strategies"
#: A strategy, its search, and what gives its row when that has ended.
Entrant = tuple[str, Run[State], Callable[[], Sequence[str]]]


def entrants(network: Network, strategies: Sequence[str], options: dict[str, Any]) -> Iterator[Entrant]:
    for strategy in strategies:
        search = make_solver(network, time_limit=SECONDS_EACH, **options_for(strategy, options))
        yield strategy, search, partial(_row, strategy, search)


def _row(strategy: str, search: ConstraintSearch) -> Sequence[str]:
    result, totals = result_of(search), search.statistics
    cost = f", {worth(result)}" if search.network.has_cost and result.assignment else ""
    return row(strategy, result.status.value + cost, totals.generated, totals.expanded, totals.seconds)


class Comparison(Dialog):
    """The strategies run one after the other. Closing it ends them."""

    def __init__(self, root: tk.Tk, heading: str, strategies: Sequence[str], field: Iterator[Entrant]) -> None:
        super().__init__(root, TITLE, heading)
        self.add_text(f"Each strategy gets up to {SECONDS_EACH} seconds.")
        self.table = ttk.Treeview(
            self.body, columns=COLUMNS, show="headings", height=len(strategies), selectmode="none"
        )
        for i, column in enumerate(COLUMNS):
            width = max(font.nametofont(theme.BOLD).measure(column), theme.px(self, (90, 150, 0)[min(i, 2)]))
            self.table.heading(column, text=column, anchor="w" if i < 2 else "e")
            self.table.column(column, width=width + theme.px(self, 24), anchor="w" if i < 2 else "e")
        for strategy in strategies:
            self.table.insert("", "end", strategy, values=(strategy, "waiting"))
        self.add(self.table)
        self.present()
        self.job = Job(self)
        self.job.start(self._race(field))

    def _race(self, field: Iterator[Entrant]) -> Work[None]:
        for strategy, search, cells in field:
            self.table.item(strategy, values=(strategy, "running…"))
            while search.status is Status.RUNNING:
                search.step()
                yield
            self.table.item(strategy, values=list(cells()))
