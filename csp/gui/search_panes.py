"""Fills the panes that show a search, such as the tree, the step in words and the agenda.

The other panes are the queue of revisions, the table of domains and the implication graph.
"""

from __future__ import annotations

import tkinter as tk
from collections import OrderedDict

from astar import Agenda, Node
from csp import State
from csp.backtracking import Backtracking
from csp.drawing.search_tree import SearchTree
from csp.gui.domain_rows import DomainRows
from csp.gui.lesson import LessonInWords
from csp.gui.scene import Scene
from csp.gui.window import Window
from csp.learning.states import BoundsState
from csp.recording import reasons, telling
from csp.recording.journal import Journal
from csp.recording.replay import Replay
from csp.recording.step import Step
from csp.search.steering import search_at_work
from csp.words import assumed_at
from gui.panes.step_view import HEADLINE, NOW, PLAIN, REASON, Paragraph
from gui.player import HISTORY, Player

_AGENDAS_KEPT = 500  # snapshots of the agenda, one for each of the latest popped nodes
_AGENDA_ROWS = 40
_BEFORE_THE_START = [
    (REASON, "Each step is told here: what is assumed, why, and what follows from it."),
    (REASON, "Step goes one node further. Step Into follows a node one revision at a time."),
]


class SearchPanes:
    """A recorder of one search that fills the window's tree, agenda and other panes.

    All that the panes show is read from the steps in `journal`.
    """

    def __init__(self, window: Window, scene: Scene, player: Player[State]) -> None:
        self._window = window
        self._scene = scene
        self._player = player
        self.tree = SearchTree(scene.is_dead)
        self.journal = Journal(scene.search, scene.words, HISTORY, also=self.tree)
        self._agendas: OrderedDict[Node[State], tuple[list[Node[State]], int]] = OrderedDict()
        self._has_agenda = reasons.has_agenda(search_at_work(scene.search))
        self._rows: DomainRows | None = None
        window.tree.caption = scene.words.caption
        window.tree.fill = self._fill_of
        window.tree.costs = lambda node: telling.costs(self.journal.step_of(node))
        window.tree.rejection_caption = lambda move: (scene.words.variable(move[0]), str(move[1]))
        window.agenda.caption = scene.words.headline
        window.agenda.brief = scene.words.brief
        window.tree.show(self.tree, None)  # even hidden panes are cleared, so that they let go of the old nodes
        window.agenda.show(None, [], None)
        window.table.clear()

    def pulled(self, node: Node[State]) -> None:
        """Record a node that the search has just yielded."""
        step = self.journal.popped(node)
        self.tree.popped(node)
        self._has_agenda |= step.has_agenda  # stays true, or searches that take turns would make the pane flicker

    def note_the_agenda(self, node: Node[State]) -> None:
        """Remember the front of the agenda, right after this node was popped from it."""
        if (agenda := self.agenda_of(node)) is not None and node not in self._agendas:
            self._agendas[node] = agenda.waiting(_AGENDA_ROWS)
            if len(self._agendas) > _AGENDAS_KEPT:
                self._agendas.popitem(last=False)

    def agenda_of(self, node: Node[State]) -> Agenda[State] | None:
        """Return the agenda of the search that produced this node, or None if that search uses no agenda."""
        step = self.journal.step_of(node)
        return step.search.agenda if step.has_agenda and step.search else None

    def summary(self, node: Node[State], hides_outcome: bool) -> str:
        """Return a few words on the node for the status line, such as "assume that X = 3, a contradiction"."""
        assumption = self.journal.step_of(node).assumption
        what = f"assume that {self._scene.words.phrase(assumption)}" if assumption else "the root"
        return what + ", a contradiction" * (node.state.contradictory and not hides_outcome)

    def show(self, node: Node[State] | None, state: State | None, title: str, replay: Replay | None) -> None:
        """Update the open panes, such as the tree and the agenda, for the given node and state.

        `title` says which node that is.
        """
        window = self._window
        step = self.journal.step_of(node) if node else None
        unfinished = replay if replay and not replay.is_done else None
        has_something: dict[tk.Widget, bool] = {
            window.agenda: self._has_agenda,
            window.table: True,
            window.queue: replay is not None and replay.frame.length is not None,
            window.lesson: self._show_lesson(state),
        }
        window.offer_panes({pane for pane, is_so in has_something.items() if is_so})
        if window.is_open(window.tree):
            window.tree.unfinished = node if unfinished else None
            window.tree.show(self.tree, node)
        if window.is_open(window.step):
            window.step.show(title, _paragraphs(step, replay) if step else _BEFORE_THE_START)
        if window.is_open(window.agenda):
            self._show_agenda(None if unfinished else self._player.node, node)
        if replay and window.is_open(window.queue):
            window.queue.show(replay.queue_in_words(), replay.frame.length or 0)
        if window.is_open(window.table) and self._player.history:
            self._show_table(step, unfinished)

    def _show_agenda(self, popped: Node[State] | None, on_show: Node[State] | None) -> None:
        first, count = self._agendas.get(popped, ([], None)) if popped else ([], None)
        self._window.agenda.show(popped, first, count, popped is on_show)

    def _show_lesson(self, state: State | None) -> bool:
        """Draw the implication graph of the failure on show, and return whether there is such a graph.

        No graph is shown while the search is running by itself.
        """
        if self._player.playing or not isinstance(state, BoundsState) or not state.implications:
            return False
        self._window.lesson.show(LessonInWords(state, state.implications, self._scene.words).diagram())
        return True

    def _show_table(self, step: Step | None, unfinished: Replay | None) -> None:
        player = self._player
        if self._rows is None:
            has_rejections = isinstance(search_at_work(self._scene.search), Backtracking)
            self._rows = DomainRows(self._scene, self.journal, player.history, has_rejections)
        self._rows.unfinished = (unfinished.step.node, unfinished.frame.state) if unfinished else None
        row = column = None
        if step and step.node is player.node:
            row = len(player.history) - 1 - player.behind
            column = step.node.state.network.number.get(step.assumption.subject) if step.assumption else None
        self._window.table.show(self._rows, row, column)

    def _fill_of(self, node: Node[State]) -> tuple[str, str] | None:
        assumption = assumed_at(node)
        return self._scene.paint_of(assumption.value) if assumption and assumption.relation == "=" else None


def _paragraphs(step: Step, replay: Replay | None) -> list[Paragraph]:
    """Return the paragraphs that describe one step of the search.

    During Step Into, the parts of the step that have not been shown yet are left out.
    """
    if replay and replay.frame.is_before_the_assumption:
        return [(NOW, replay.frame.sentence)]
    paragraphs = [] if replay else [(PLAIN, sentence) for sentence in telling.rejections_and_backtracking(step)]
    paragraphs.append((HEADLINE, telling.headline(step)))
    paragraphs += [(REASON, sentence) for sentence in telling.why(step)]
    if replay:
        now = replay.frame.sentence.removeprefix(telling.headline(step)).strip()
        return [*paragraphs, (NOW, now)]
    paragraphs += [(PLAIN, sentence) for sentence in telling.consequences(step)]
    if costs := telling.costs(step):
        paragraphs.append((REASON, costs))
    return paragraphs
