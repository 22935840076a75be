"""One search on show: which state the widgets draw, and what is said about it."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable

from astar import LimitReached, Node, Status
from astar.run import Run
from astar.work import Work
from csp import State
from csp.filtering.quick_revise import QuickRevise
from csp.gui.announcer import COLORS, Announcer
from csp.gui.lesson import LessonInWords
from csp.gui.scene import Scene, Verdict
from csp.gui.window import Window
from csp.learning.base import ClauseSearch
from csp.learning.states import BoundsState
from csp.model.values import Name, Value
from csp.recording.replay import Trace
from csp.recording.words import assumed_at
from csp.search.min_conflicts import Move
from csp.search.steering import choose, search_at_work, why_no_choice
from gui.job import Job
from gui.panes.implication_view import Diagram
from gui.player import Player
from gui.search_tree import SearchTree

_NO_TRACE = "Press Step Into, or the Down key, to follow the filtering of the next node one REVISE* at a time."
_AGENDAS_KEPT, _AGENDA_ROWS = 500, 40


class Playback:
    """Stepping, history, the tree and the tracer, for any scene. `changed` is called after everything that it draws."""

    scene: Scene
    search: Run[State]

    def __init__(self, window: Window, changed: Callable[[], object]) -> None:
        self.window, self._changed = window, changed
        self.player: Player[State] = Player(window.root, self._popped, self._update)
        self.announcer, self.trace_job = Announcer(window, self.show_best), Job(window.root)
        window.tree.picked = window.agenda.picked = self.pick

    def load(self, scene: Scene) -> None:
        """Drop the search on show for the scene's, which has not started."""
        self.scene, self.search = scene, scene.search
        self.search.listener = self.tree = SearchTree(lambda state: state.contradictory)
        self.result: Verdict | None = None
        self.trace: Trace | None = None
        self.state: State | None = None  # the one on show
        self.node: Node[State] | None = None
        self._gac: QuickRevise | None = None
        self._agendas: OrderedDict[Node[State], tuple[list[Node[State]], int]] = OrderedDict()  # as each was popped
        self._wants_trace = self._shows_best = False
        self._moves = self._moves_now = 0  # of local search, at the last two frames
        self.trace_job.cancel()
        self.player.load(self.search)
        self.player.frame_cost = scene.frame_cost
        self.announcer.withdraw()
        self.window.tree.caption = scene.words.caption
        self.window.agenda.caption = scene.words.headline
        self.window.tree.show(self.tree, None)  # also if they are hidden, so that they let go of the old nodes
        self.window.agenda.show(None, [], None)
        self.window.legend.show(scene.legend)
        self.window.queue.show(_NO_TRACE, [], 0)
        self.redraw()

    def redraw(self) -> None:
        self._show(self.node, self.state, self._shows_best)
        self._update()

    def rearrange(self) -> None:
        self.window.arrange()
        self._update()

    # What the user can do.

    def run(self) -> None:
        self._leave_trace()
        self.player.play()
        self._changed()

    def step(self) -> None:
        """On to the next popped node, or in the middle of a trace, to the end of that."""
        unfinished = self.tracing
        self._leave_trace()
        if unfinished:
            self._update()
        else:
            self.player.step()

    @property
    def can_go_back(self) -> bool:
        return self.player.can_go_back or bool(self.trace and self.trace.place)

    def back(self) -> None:
        """In a trace it undoes one revision."""
        if self.trace and self.trace.place:
            self.trace_job.cancel()
            self.trace.place -= 1
            self._show_trace(self.trace)
        else:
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

    def show_best(self) -> None:
        """The result, or the best so far, with its node selected if the tree still has that."""
        self._leave_trace()
        self.player.pause()
        self._show_outcome()
        self._update()

    def revise(self) -> None:
        """One REVISE*. Between two nodes, it shows the next one's queue. Under learning, the next failure."""
        if self.trace_job.busy:
            return
        if self.is_learning:
            self.trace_job.start(self._on_to_a_failure())
            return
        if not self.window.queue.winfo_ismapped():
            self.window.open_queue()
        if self.tracing and self.trace:
            self.trace_job.start(self._tracing(self.trace, self.trace.revise(self.window.skips_idle.get())))
        else:
            self._leave_trace()
            self._wants_trace = True
            self.player.step()

    @property
    def is_learning(self) -> bool:
        return isinstance(self.search.at_work or self.search, ClauseSearch)

    def _on_to_a_failure(self) -> Work[None]:
        before = self.node
        while self.player.can_step:
            self.player.step()
            if self.node and self.node is not before and self.node.state.contradictory:
                return
            yield

    def _lesson(self) -> Diagram | None:
        """That of the failure on show. It would flicker during a run."""
        state = self.state
        if self.player.playing or not isinstance(state, BoundsState) or not state.implications:
            return None
        return LessonInWords(state, state.implications, self.scene.words).diagram()

    @property
    def tracing(self) -> bool:
        return self.trace is not None and not self.trace.done

    def may_choose(self) -> bool:
        """Whether the user may make the next assumption now. If not, it tells them why."""
        if self.player.playing or self.node is None:
            refusal: str | None = "Pause or step first, and then choose a value."
        elif self.tracing:
            refusal = "Press Step to finish the filtering, and then choose a value."
        else:
            refusal = why_no_choice(self.search, self.node)
        if refusal:
            self.window.tell(refusal)
        return not refusal

    def choose(self, name: Name, value: Value) -> None:
        if not self.may_choose() or not self.node or value not in self.node.state.domain(name):
            return
        self._leave_trace()
        try:
            choose(self.search, self.node, name, value)
        except LimitReached:
            self.search.stop()
        self.player.behind = 0
        self.player.step()

    # Drawing.

    def _popped(self, node: Node[State]) -> None:
        self._moves, self._moves_now = self._moves_now, self.search.statistics.moves
        if isinstance(learner := self.search.at_work or self.search, ClauseSearch):
            learner.records_implications = not self.player.is_flat_out
        is_new = not (self.player.behind or node in self._agendas or isinstance(node, Move))
        if is_new and (search := search_at_work(self.search)):
            self._agendas[node] = search.agenda.waiting(_AGENDA_ROWS)
            if len(self._agendas) > _AGENDAS_KEPT:
                self._agendas.popitem(last=False)
        wants_trace, self._wants_trace = self._wants_trace and not isinstance(node, Move), False
        if not wants_trace:
            self._show(node, node.state)
            return
        if self._gac is None or self._gac.network is not node.state.network:
            self._gac = QuickRevise(node.state.network)
        self.node, self.trace = node, Trace(node, self.scene.words, self._gac)
        self.trace_job.start(self._tracing(self.trace, self.trace.begin()))

    def _tracing(self, trace: Trace, work: Work[None]) -> Work[None]:
        yield from work
        self._show_trace(trace)

    def _show_trace(self, trace: Trace) -> None:
        self._show(self.node, trace.frame.state)
        self.window.queue.show(trace.frame.sentence, trace.listed(), trace.frame.length)
        self._update()

    def _leave_trace(self) -> None:
        self._wants_trace = False
        self.trace_job.cancel()
        if self.trace and self.node:
            self.trace = None
            self._show(self.node, self.node.state)
            self.window.queue.show(_NO_TRACE, [], 0)

    def _show(self, node: Node[State] | None, state: State | None, is_best: bool = False) -> None:
        self.node, self.state, self._shows_best = node, state, is_best
        self.scene.draw(state, self.trace.frame.revision if self.trace and self.trace.frames else None)

    def _show_outcome(self) -> None:
        state, known = self.scene.outcome(), (self.search.goal, self.node)
        node = next((each for each in known if each and each.state is state), None) or self.tree.node_with(state)
        self._show(node, state, is_best=True)

    def _update(self) -> None:
        window = self.window
        if self.result is None and not self.player.searching and not self.tracing:
            self.result, self.trace = self.scene.conclude(), None
            self._show_outcome()
            self.announcer.announce(self.scene, self.result)
        window.counts.show(self.scene.figures())
        window.show_trend(*self.scene.trend())
        if (
            self.result is not None
            and self.state is self.scene.outcome()
            and (self._shows_best or not self.player.behind)
        ):
            window.tell(self.result.headline, COLORS[self.search.status])
        else:
            window.tell(self._situation())
        window.invite(self.player.node is None)
        window.show_lesson(self._lesson())
        if window.shows_search.get() and window.shows_tree.get():
            window.tree.show(self.tree, self.node)
        if window.shows_search.get() and window.shows_agenda.get():
            popped = self.player.node
            window.agenda.show(popped, *(self._agendas.get(popped) if popped else None) or ([], None))
        self._changed()

    def _situation(self) -> str:
        node, player = self.node, self.player
        if not player.started:
            return self.scene.invitation()
        if self._shows_best and self.state:
            return "The best so far." if self.search.status is Status.RUNNING else "The result."
        if node is None:
            return "Preparing the search…"
        if isinstance(node, Move):
            return (
                f"Local search: this assignment breaks {node.h:,.0f} of the constraints."
                if node.h
                else "Local search has found this."
            )
        what, state = "the root", node.state
        if phrase := assumed_at(node):
            what = f"assume that {self.scene.words.phrase(phrase)}"
        is_popped = node is player.node
        where = f"Popped node {player.popped - player.behind:,}" if is_popped else "Selected node"
        of = f" of {player.popped:,}" if player.behind and is_popped else ""
        dead = ", a contradiction" if state.contradictory and not self.tracing else ""
        guided = player.playing and self.search.statistics.moves > self._moves
        return f"{where}{of}: {what}{dead}.{' Local search is looking for a solution to follow.' if guided else ''}"
