"""The table in which the strategies are compared."""

from __future__ import annotations

import tkinter as tk
from tkinter import font, ttk
from typing import Any

from astar import Status
from astar.work import Work
from csp.strategies import STRATEGIES
from gui import theme
from gui.dialog import Dialog
from gui.job import Job
from vc.graph import Graph
from vc.search.compare import COLUMNS, SECONDS_EACH, contenders, row

TITLE = "Compare Strategies"


class Comparison(Dialog):
    """The strategies run one after the other. Closing it ends them."""

    def __init__(self, root: tk.Tk, name: str, graph: Graph, k: int | None, options: dict[str, Any]) -> None:
        super().__init__(root, TITLE, f"{name}, {f'K = {k}' if k else 'fewest colors'}")
        self.add_text(f"Each strategy gets up to {SECONDS_EACH} seconds.")
        self.table = ttk.Treeview(
            self.body, columns=COLUMNS, show="headings", height=len(STRATEGIES), selectmode="none"
        )
        for i, column in enumerate(COLUMNS):
            width = max(font.nametofont(theme.BOLD).measure(column), theme.px(self, 100 if i == 1 else 0))
            self.table.heading(column, text=column, anchor="w" if i < 2 else "e")
            self.table.column(column, width=width + theme.px(self, 24), anchor="w" if i < 2 else "e")
        for strategy in STRATEGIES:
            self.table.insert("", "end", strategy, values=(strategy, "waiting"))
        self.add(self.table)
        self.present()
        self.job = Job(self)
        self.job.start(self._race(graph, k, options))

    def _race(self, graph: Graph, k: int | None, options: dict[str, Any]) -> Work[None]:
        for strategy, search in contenders(graph, k, **options):
            self.table.item(strategy, values=(strategy, "running…"))
            while search.status is Status.RUNNING:
                search.step()
                yield
            self.table.item(strategy, values=row(strategy, search.result()))
