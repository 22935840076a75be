"""The pane that lists the nodes on the agenda, in the order in which they would be popped."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from tkinter import font, ttk
from typing import Any

from astar import Node
from gui import theme
from gui.canvases.scrolled import clipped


class AgendaView(ttk.Frame):
    """A pane that lists the nodes at the front of the agenda, with their f, g and h.

    The node that has just been popped heads the list, so that the user sees which nodes it was preferred to.
    """

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        self.caption: Callable[[Node[Any]], tuple[str, str]] = lambda _: (
            "",
            "",
        )  # a name, which may be cut, and the rest
        #: Returns a node's name in brief, for a row too narrow for its caption: a part to cut, and a part to keep.
        self.brief: Callable[[Node[Any]], tuple[str, str] | None] = lambda _: None
        self.picked: Callable[[Node[Any]], object] = lambda _: None
        #: Whether the nodes are listed by name and without f, so that the list does not tell which is popped next.
        self.hides_order = False
        self._nodes: list[Node[Any]] = []
        self._shown: object = None  # all that the rows depend on
        self.title = ttk.Label(self, text="Agenda", font=theme.BOLD, padding=theme.px(self, 6))
        self.title.pack(fill="x")
        self._note = ttk.Label(self, style="Quiet.TLabel", font=theme.SMALL, padding=theme.px(self, 6))
        self._note.pack(side="bottom", fill="x")
        self.table = ttk.Treeview(self, columns=("f", "g", "h"), selectmode="none", takefocus=False)
        self.table.heading("#0", text="Node", anchor="w")
        self.table.tag_configure("popped", background="#ffe08a")
        self.table.pack(fill="both", expand=True)
        self.table.bind("<Button-1>", self._click)
        self.bind("<Configure>", lambda event: self._fit(event.width))
        theme.refuse_focus(self.table)

    def _fit(self, width: int) -> None:
        digits = max((len(text) for node in self._nodes for text in _numbers(node)), default=0)
        narrow = theme.px(self, max(30, 8 + 9 * digits))
        self._note.configure(wraplength=max(width - theme.px(self, 20), 1))
        self.table.column("#0", width=max(width - 3 * narrow - 4, 10), minwidth=10)
        for column in "fgh":
            self.table.heading(column, text=column, anchor="e")
            self.table.column(column, width=narrow, minwidth=10, anchor="e", stretch=False)

    def show(
        self, popped: Node[Any] | None, first: Sequence[Node[Any]], count: int | None, is_on_show: bool = True
    ) -> None:
        """List the node just popped, and then the nodes in `first`, which are at the front of the agenda.

        `count` is the number of nodes on the whole agenda, or None if that is not known. `is_on_show` says whether the
        popped node is the node that the rest of the window shows.
        """
        waiting = sorted(first, key=lambda node: (self.caption(node)[0], id(node))) if self.hides_order else first
        nodes = [] if count is None else [popped, *waiting] if popped else list(waiting)
        self.title.configure(text="Agenda" if count is None else f"Agenda: {count:,} waiting")
        if popped and not is_on_show:
            self._note.configure(text="Marked: the last popped, not the one on show.")
        elif not self.hides_order:
            self._note.configure(text="The marked node has just been popped." if popped else "")
        elif count and count > len(first):
            self._note.configure(text=f"The front {len(first)}, listed by name.")
        else:
            self._note.configure(text="Listed by name.")
        if (nodes, popped, self.hides_order) == self._shown:
            return
        self._nodes = nodes
        self._shown = (nodes, popped, self.hides_order)
        self._fit(self.winfo_width())
        self.table.delete(*self.table.get_children())
        for row, node in enumerate(nodes):
            is_secret = self.hides_order and node is not popped
            f, g, h = _numbers(node)
            values = ("?" if is_secret else f, g, h)
            tags = "popped" if node is popped else ""
            self.table.insert("", "end", str(row), text=self._text(node, is_secret), values=values, tags=tags)
        if count and count > len(first):
            self.table.insert("", "end", text=f"… and {count - len(first):,} more")

    def _text(self, node: Node[Any], is_secret: bool) -> str:
        (name, rest), face = self.caption(node), font.nametofont("TkDefaultFont")
        rest = "" if is_secret else rest
        room = self.table.column("#0", "width") - 10
        if face.measure(name + rest) > room and (brief := self.brief(node)):
            name, rest = brief[0], brief[1] + rest
        return clipped(name, max(room - face.measure(rest), 30), face) + rest

    def _click(self, event: tk.Event[ttk.Treeview]) -> None:
        if (row := self.table.identify_row(event.y)).isdecimal():
            self.picked(self._nodes[int(row)])


def _numbers(node: Node[Any]) -> list[str]:
    return [f"{float(number):.5g}".replace("inf", "∞") for number in (node.f, node.g, node.h)]
