"""One search on show: which state the widgets draw, and what is said about it."""

from __future__ import annotations

from collections.abc import Callable

from astar import Node, Status
from astar.run import Run
from astar.work import Work
from csp import State
from csp.console import say
from csp.gui.scene import Scene, Verdict
from csp.gui.tracer import Trace
from csp.gui.window import Window
from csp.search.min_conflicts import Move
from gui import theme
from gui.dialog import Dialog, close_dialog
from gui.job import Job
from gui.player import Player
from gui.search_tree import SearchTree

_VERDICT_COLORS = {Status.SOLVED: theme.GOOD, Status.UNSOLVABLE: theme.BAD, Status.LIMIT: "#8a5a00"}
_NO_TRACE = "Press Revise, or the Down key, to follow the filtering of the next node one REVISE* at a time."


class Playback:
    """Stepping, history, the tree and the tracer, for any scene. `changed` is called after everything that it draws."""

    scene: Scene
    search: Run[State]

    def __init__(self, window: Window, changed: Callable[[], object]) -> None:
        self.window, self._changed = window, changed
        self.player: Player[State] = Player(window.root, self._popped, self._update)
        window.tree.picked = self.pick
        self.explaining = Job(window.root)

    def load(self, scene: Scene) -> None:
        """Drop the search on show for the scene's, which has not started."""
        self.explaining.cancel()
        self.scene, self.search = scene, scene.search
        self.search.listener = self.tree = SearchTree(lambda state: state.contradictory)
        self.result: Verdict | None = None
        self.trace: Trace | None = None
        self.state: State | None = None  # the one on show
        self._node: Node[State] | None = None
        self._wants_trace = False
        self._moves = self._moves_now = 0  # of local search, at the last two frames
        self.player.load(self.search)
        close_dialog(self.window.root, "Result")
        self.window.tree.caption = scene.words.caption
        self.window.legend.show(scene.legend)
        self.window.queue.show(_NO_TRACE, [], 0)
        self.redraw()

    def redraw(self) -> None:
        self._show(self._node, self.state)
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
        self._moves, self._moves_now = self._moves_now, self.search.statistics.moves
        if self._wants_trace:
            self._wants_trace, self._node, self.trace = False, node, Trace(node, self.scene.words)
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
        self._node, self.state = node, state
        self.scene.draw(state, self.trace.revision if self.trace else None)

    def _update(self) -> None:
        if self.result is None and not self.player.searching and not self.tracing:
            self._conclude()
        result = self.result
        self.window.counts.show(self.scene.counts())
        if result is not None and self.state is self.scene.outcome() and not self.player.behind:
            self.window.tell(result.headline, _VERDICT_COLORS[self.search.status])
        else:
            self.window.tell(self._situation())
        if self.window.shows_tree.get():
            self.window.tree.show(self.tree, self._node)
        self._changed()

    def _situation(self) -> str:
        node, player = self._node, self.player
        if not player.started:
            return self.scene.invitation()
        if node is None:
            return "Preparing the search…"
        if isinstance(node, Move):
            return f"Local search: this assignment breaks {node.h:,.0f} of the constraints."
        what, state = "the root", node.state
        if node.parent and state.assumption:
            what = f"assume that {self.scene.words.assumption(*state.assumption)}"
        is_popped = node is player.node
        where = f"Popped node {player.popped - player.behind:,}" if is_popped else "Selected node"
        of = f" of {player.popped:,}" if player.behind and is_popped else ""
        dead = ", a contradiction" if state.contradictory and not self.tracing else ""
        guided = player.playing and self.search.statistics.moves > self._moves
        return f"{where}{of}: {what}{dead}.{' Local search is looking for a solution to follow.' if guided else ''}"

    def _conclude(self) -> None:
        self.result, self.trace = (result := self.scene.conclude()), None
        self._show(self.search.goal or self._node, self.scene.outcome())
        say(result.report)
        self._present(result)

    def _present(self, result: Verdict) -> None:
        dialog = Dialog(self.window.root, "Result", result.headline, _VERDICT_COLORS[self.search.status], width=260)
        if result.detail:
            dialog.add_text(result.detail if len(result.detail) < 240 else result.detail[:240] + "…")
        dialog.add_pairs(self.scene.counts())
        more = {"Why Not?": lambda: self.explaining.start(self._explain(result))} if result.explainable else {}
        dialog.present(corner=True, more=more)

    def _explain(self, result: Verdict) -> Work[None]:
        self._present(result._replace(detail="Looking for what is to blame…", explainable=False))
        reason = yield from self.scene.explain()
        say(reason)
        self._present(result._replace(detail=reason, explainable=False))
        self.redraw()
