"""Runs and steps through a search in the window, and decides which node is drawn and what the status line says."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter

from astar import LimitReached, Node, Status
from astar.run import Run
from astar.work import Work
from csp import State
from csp.filtering.gac import Revision
from csp.filtering.quick_revise import QuickRevise
from csp.gui.announcer import COLORS, Announcer
from csp.gui.scene import Scene, Verdict
from csp.gui.search_panes import SearchPanes
from csp.gui.window import Window
from csp.learning.base import ClauseSearch
from csp.model.values import Name, Value
from csp.recording.recorder import Recorder
from csp.recording.replay import Replay
from csp.search.min_conflicts import Move
from csp.search.steering import choose, why_no_choice
from gui.job import Job
from gui.player import Player

_WAIT_FOR_THE_ROOT = 0.5  # seconds; longer, and the window would seem to hang


class Playback:
    """The controller that runs or steps through a search, and draws the current node.

    It carries out the Run, Step, Back and Step Into buttons. `changed` is called after each time that it draws.
    """

    scene: Scene
    search: Run[State]
    panes: SearchPanes

    def __init__(self, window: Window, changed: Callable[[], object]) -> None:
        self.window = window
        self._changed = changed
        self.player: Player[State] = Player(window.root, self._popped, self._update)
        self.announcer = Announcer(window, self.show_best)
        self.replay_job = Job(window.root)
        window.tree.picked = window.agenda.picked = self.pick
        window.table.picked = self.go_to

    def load(self, scene: Scene, panes: type[SearchPanes] = SearchPanes) -> None:
        """Switch playback to a new search, which is given by its `Scene`.

        The search must not have started. `panes` is the class that fills the tree, the agenda and the other panes for
        this search.
        """
        self.scene = scene
        self.search = scene.search
        self.result: Verdict | None = None
        self.replay: Replay | None = None  # the revisions of the node that is being stepped into
        self.state: State | None = None  # the state that is drawn
        self.node: Node[State] | None = None
        self._gac: QuickRevise | None = None
        self._wants_replay = self._shows_best = False
        self._moves = self._moves_now = 0  # local search's count of moves at the last two frames
        self.replay_job.cancel()
        self.player.load(self.search)
        self.player.frame_cost = scene.frame_cost
        self.panes = panes(self.window, scene, self.player)
        self.recorder = Recorder(scene.presenter())
        self.player.pulled = self._pulled
        self.announcer.withdraw()
        self.window.legend.show(scene.legend)
        self.redraw()

    def redraw(self) -> None:
        """Draw the same state again, as after a change of style."""
        self._show(self.node, self.state, self._shows_best)
        self._update()

    def rearrange(self) -> None:
        """Open and close the panes as the View menu says, and fill the panes that have just opened."""
        self.window.arrange()
        self._update()

    # What the user can do.

    @property
    def can_step(self) -> bool:
        """Whether the Step button has anything more to show.

        That may be another node, the rest of a node's revisions, or the result after them.
        """
        return self.player.can_step or self.replay is not None

    def run(self) -> None:
        """Let the search run on by itself at the chosen speed."""
        self._leave_replay()
        self.player.play()
        self._changed()

    def show_the_root(self) -> None:
        """Start the search, and wait briefly until its root node is shown.

        This lets the click that starts a search also choose a value.
        """
        deadline = perf_counter() + _WAIT_FOR_THE_ROOT
        self.player.step()
        while self.node is None and self.player.searching and perf_counter() < deadline:
            self.player.step()

    def step(self) -> None:
        """Advance the search by one node, as the Step button does.

        If Step Into is partway through a node, skip to the end of that node's revisions instead.
        """
        was_unfinished = self.is_replaying
        self._leave_replay()
        if was_unfinished:
            self._update()
        else:
            self.player.step()

    @property
    def can_go_back(self) -> bool:
        return self.player.can_go_back or bool(self.replay and self.replay.place > 0)

    def back(self) -> None:
        """Go back one step in the search, as the Back button does.

        That is the previous node, or the previous revision during Step Into.
        """
        if self.replay and self.replay.place > 0:
            self.replay_job.cancel()
            self.replay.place -= 1
            self._show_replay(self.replay)
        else:
            self._leave_replay()
            self.player.back()

    @property
    def can_stop(self) -> bool:
        """Whether the search has started, and has not yet ended."""
        return self.player.started and self.player.searching

    def stop(self) -> None:
        self._leave_replay()
        if self.player.started:
            self.player.stop()

    def pick(self, node: Node[State]) -> None:
        """Pause the search, and show the given node of the tree."""
        self._leave_replay()
        self.player.pause()
        self._show(node, node.state)
        self._update()

    def go_to(self, place: int) -> None:
        """Pause the search, and show the node with index `place` in the history of popped nodes."""
        self._leave_replay()
        self.player.go_to(place)

    def show_best(self) -> None:
        """Pause the search, and show the best state so far, or the result if the search has ended.

        The state's node is selected if it is still in the tree.
        """
        self._leave_replay()
        self.player.pause()
        self._show_outcome()
        self._update()

    def step_into(self) -> None:
        """Advance by one small step within a node, as the Step Into button does.

        The step shows one more revision or rejected value. Under clause learning, it goes on to the next failure.
        """
        if self.replay_job.busy:
            return
        if self.is_learning:
            self.replay_job.start(self._on_to_a_failure())
            return
        self.window.shows_search.set(True)
        self.window.shows_step.set(True)
        self.window.arrange()
        if self.replay and self.is_replaying:
            self.replay_job.start(self._advance(self.replay))
        else:
            self._leave_replay()
            self._wants_replay = self.player.can_step
            self.player.step()

    @property
    def is_learning(self) -> bool:
        """Whether the search that is now at work learns clauses."""
        return isinstance(self.search.at_work or self.search, ClauseSearch)

    def _on_to_a_failure(self) -> Work[None]:
        before = self.node
        while self.player.can_step:
            self.player.step()
            if self.node and self.node is not before and self.node.state.contradictory:
                return
            yield

    @property
    def is_replaying(self) -> bool:
        """Whether the user is partway through stepping through a node's domain revisions.

        The Step Into button shows these revisions one at a time.
        """
        return self.replay is not None and not self.replay.is_done

    def may_choose(self) -> bool:
        """Return whether the user may make the next assumption now. If not, tell them why."""
        if self.result is not None:
            refusal: str | None = "The search is over. Press Reset to make assumptions of your own."
        elif self.player.playing or self.node is None:
            refusal = "Pause or step first, and then choose a value."
        elif self.is_replaying:
            refusal = "Press Step to finish the filtering, and then choose a value."
        else:
            refusal = why_no_choice(self.search, self.node)
        if refusal:
            self.window.tell(refusal)
        return not refusal

    def choose(self, name: Name, value: Value) -> None:
        """Branch on the variable and value that the user has picked, and show the new child node."""
        if not self.may_choose() or not self.node or value not in self.node.state.domain(name):
            return
        self._leave_replay()
        try:
            choose(self.search, self.node, name, value)
        except LimitReached:
            self.search.stop()
        self.panes.journal.expect_a_choice()
        self.recorder.expect_a_choice()
        self.player.behind = 0
        self.player.step()

    # Drawing.

    def _pulled(self, node: Node[State]) -> None:
        self.panes.pulled(node)
        self.recorder.popped(node)

    def _popped(self, node: Node[State]) -> None:
        self._moves, self._moves_now = self._moves_now, self.search.statistics.moves
        if isinstance(learner := self.search.at_work or self.search, ClauseSearch):
            learner.records_implications = not self.player.is_flat_out
        if not self.player.behind:
            self.panes.note_the_agenda(node)
        wants_replay = self._wants_replay and not isinstance(node, Move)
        self._wants_replay = False
        if not wants_replay:
            self._show(node, node.state)
            return
        if self._gac is None or self._gac.network is not node.state.network:
            self._gac = QuickRevise(node.state.network)
        self.node = node
        self.replay = Replay(self.panes.journal.step_of(node), self._gac)
        self.replay_job.start(self._advance(self.replay))

    def _advance(self, replay: Replay) -> Work[None]:
        yield from replay.advance(self.window.skips_idle.get())
        self._show_replay(replay)

    def _show_replay(self, replay: Replay) -> None:
        self._show(self.node, replay.frame.state)
        self._update()

    def _leave_replay(self) -> None:
        self._wants_replay = False
        self.replay_job.cancel()
        if self.replay and self.node:
            self.replay = None
            self._show(self.node, self.node.state)

    def _show(self, node: Node[State] | None, state: State | None, is_best: bool = False) -> None:
        self.node, self.state, self._shows_best = node, state, is_best
        self.scene.draw(state, self._revision_on_show())

    def _revision_on_show(self) -> Revision | None:
        """Return the domain revision that the user has stepped to, or None.

        The Step Into button shows revisions, and the picture highlights the current revision.
        """
        return self.replay.frame.revision if self.replay and self.replay.frames else None

    def _show_outcome(self) -> None:
        state = self.scene.outcome()
        known = (each for each in (self.search.goal, self.node) if each and each.state is state)
        self._show(next(known, None) or self.panes.tree.node_with(state), state, is_best=True)

    def _update(self) -> None:
        window = self.window
        if self.replay and not self.replay.frames:  # its first frame is still being made
            self._changed()
            return
        if self.result is None and not self.player.searching and self.replay is None:
            self.result = self.scene.conclude()
            self._show_outcome()
            self.announcer.announce(self.scene, self.result)
        window.counts.show(self.scene.figures())
        window.show_trend(*self.scene.trend())
        is_at_the_end = self.state is self.scene.outcome() and (self._shows_best or not self.player.behind)
        if self.result is not None and is_at_the_end:
            window.tell(self.result.headline, COLORS[self.search.status])
        else:
            window.tell(self._situation())
        self.panes.show(self.node, self.state, self._which_node(), self.replay)
        self._changed()

    def _which_node(self) -> str:
        """Return a title for the node on show, such as "Popped node 3 of 8"."""
        player = self.player
        if self.node is None:
            return "The step"
        if self.node is not player.node:
            return "The best node reached" if self._shows_best else "Selected node"
        kind = "Popped node" if self.panes.agenda_of(self.node) is not None else "Node"
        return f"{kind} {player.popped - player.behind:,}" + (f" of {player.popped:,}" if player.behind else "")

    def _situation(self) -> str:
        """Return the status line's description of the current search node.

        This text is used whenever the final result is not shown.
        """
        node = self.node
        if not self.player.started:
            return self.scene.invitation()
        if self._shows_best and self.state is not None:
            return "The best so far." if self.search.status is Status.RUNNING else "The result."
        if node is None:
            return "Preparing the search…"
        if isinstance(node, Move) and node.h:
            return f"Local search: this assignment breaks {node.h:,.0f} of the constraints."
        if isinstance(node, Move):
            return "Local search has found this."
        if self.replay and self.replay.frame.is_before_the_assumption:
            return f"On the way to {self._which_node().lower()}."
        sentence = f"{self._which_node()}: {self.panes.summary(node, self.is_replaying)}."
        if self.player.playing and self.search.statistics.moves > self._moves:
            sentence += " Local search is looking for a solution to follow."
        if self.replay and self.replay.is_done and not self.player.can_step and self.result is None:
            sentence += " Press Step for the result."
        return sentence
