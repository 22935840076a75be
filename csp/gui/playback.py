"""One search on show: which state the widgets draw, and what is said about it."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterable

from astar import Node, Status
from csp import State
from csp.console import say
from gui import theme
from gui.dialog import Dialog, close_dialog
from gui.player import Player
from gui.search_tree import SearchTree
from vc.graph import Graph
from vc.gui.tracer import Trace
from vc.gui.window import Window
from vc.drawing.picture import Picture, called
from vc.result import Counts, Result
from vc.solving import ColoringRun, make_search

_VERDICT_COLORS = {Status.SOLVED: theme.GOOD, Status.UNSOLVABLE: theme.BAD, Status.LIMIT: "#8a5a00"}
_NO_TRACE = "Press Revise, or the Down key, to follow the filtering of the next node one REVISE* at a time."


class Playback:
    """`changed` is called after everything that it draws."""

    def __init__(self, root: tk.Tk, changed: Callable[[], object]) -> None:
        self.picture = Picture(Graph(), 1, {})
        self.window = Window(root, lambda vertex: self.picture.look(vertex), self.pick)
        self.player: Player[State] = Player(root, self._popped, self._update)
        self._changed = changed
        self._begin(make_search(Graph(), 1))

    def _begin(self, search: ColoringRun) -> None:
        self.search = search
        search.listener = self.tree = SearchTree(lambda state: state.contradictory)
        self.result: Result | None = None
        self.trace: Trace | None = None
        self._node: Node[State] | None = None  # the one on show
        self._wants_trace = False
        self.player.load(search)

    def load(self, search: ColoringRun, k: int | None) -> None:
        """Drop the search on show for a new one that has not started."""
        self._begin(search)
        self.picture = Picture(search.graph, k or 0, search.pins)
        close_dialog(self.window.root, "Result")
        self.window.queue.show(_NO_TRACE, [], 0)
        self.restyle()

    def restyle(self) -> None:
        """Draw everything as the View menu says."""
        window, picture = self.window, self.picture
        picture.shows_domains, picture.shows_numbers = window.shows_domains.get(), window.shows_numbers.get()
        picture.shows_names = window.shows_names.get()
        window.canvas.set_style(picture.shows_names, picture.shows_numbers)
        window.canvas.review()
        self._draw(())
        self._update()

    def rearrange(self) -> None:
        self.window.arrange()
        self._update()

    # What the user can do.

    def run(self) -> None:
        self._leave_trace()
        self.player.play()

    def step(self) -> None:
        """On to the next popped node, or in the middle of a trace, to the end of that."""
        unfinished = self.tracing
        self._leave_trace()
        if unfinished:
            self._update()
        else:
            self.player.step()

    def back(self) -> None:
        self._leave_trace()
        self.player.back()

    def stop(self) -> None:
        self._leave_trace()
        if self.player.started:
            self.player.stop()

    def pick(self, node: Node[State]) -> None:
        self._leave_trace()
        self.player.pause()
        self._show(node, node.state)
        self._update()

    def revise(self) -> None:
        """One REVISE*. Between two nodes, it shows the queue that the next one starts with."""
        if not self.window.shows_queue.get():
            self.window.shows_queue.set(True)
            self.window.arrange()
        if self.tracing and self.trace:
            self.trace.revise()
            self._show_trace(self.trace)
            self._update()
        else:
            self._leave_trace()
            self._wants_trace = True
            self.player.step()

    @property
    def tracing(self) -> bool:
        return self.trace is not None and not self.trace.done

    # Drawing.

    def _popped(self, node: Node[State]) -> None:
        if self._wants_trace:
            self._wants_trace, self._node, self.trace = False, node, Trace(node)
            self._show_trace(self.trace)
        else:
            self._show(node, node.state)

    def _show_trace(self, trace: Trace) -> None:
        self._show(self._node, trace.state)
        self.window.queue.show(trace.sentence, trace.listed(), len(trace.queue))

    def _leave_trace(self) -> None:
        self._wants_trace = False
        if self.trace and self._node:
            self.trace = None
            self._show(self._node, self._node.state)
            self.window.queue.show(_NO_TRACE, [], 0)

    def _show(self, node: Node[State] | None, state: State | None) -> None:
        self._node = node
        self._draw(self.picture.show(state))

    def _draw(self, changed: Iterable[int]) -> None:
        halos, edges = self.picture.marks()
        if self.trace:
            halos, edges = {**halos, **self.trace.halos}, edges + self.trace.edges
        self.window.canvas.show(changed, halos, edges)

    def _update(self) -> None:
        if self.result is None and not self.player.searching and not self.tracing:
            self._conclude()
        picture, totals = self.picture, self.search.statistics
        result = self.result
        length = None if result is None else result.counts.path_length
        counts = Counts(picture.clashes, picture.uncolored, totals.generated, totals.expanded, length)
        self.window.counts.show(counts.labelled())
        if result is not None and picture.state is self.search.outcome() and not self.player.behind:
            self.window.tell(result.verdict(), _VERDICT_COLORS[result.status])
        else:
            self.window.tell(self._situation())
        if self.window.shows_tree.get():
            self.window.tree.show(self.tree, self._node)
        self._changed()

    def _situation(self) -> str:
        graph, node, player = self.search.graph, self._node, self.player
        if not player.started:
            size = f"{len(graph.names):,} vertices and {len(graph.edges):,} edges"
            return f"{size}. Press Run, or click a vertex to pin its color."
        if node is None:
            return "Preparing the search…"
        what, state = "the root", node.state
        if node.parent and state.assumption:
            what = f"assume that {called(state.assumption[0])} has color {state.assumption[1]}"
        is_popped = node is player.node
        where = f"Popped node {player.popped - player.behind:,}" if is_popped else "Selected node"
        of = f" of {player.popped:,}" if player.behind and is_popped else ""
        return f"{where}{of}: {what}{', a contradiction' if state.contradictory and not self.tracing else ''}."

    def _conclude(self) -> None:
        self.result = result = self.search.result()
        self.picture.clique, self.trace = result.clique or [], None
        self._show(self.search.goal or self._node, self.search.outcome())
        say(result.report())
        dialog = Dialog(self.window.root, "Result", result.verdict(), _VERDICT_COLORS[result.status], width=260)
        if reason := result.reason():
            dialog.add_text(reason if len(reason) < 240 else reason[:240] + "…")
        elif result.counts.path_length is None:
            dialog.add_text("The graph shows the best partial coloring reached.")
        dialog.add_pairs(result.counts.labelled())
        dialog.present(corner=True)
