"""The Practice mode, in which the window asks the user what the search does next before showing it."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Union

from astar import Node, Search
from astar.work import Work
from csp.drawing.search_tree import DEAD, WAITING
from csp.filtering.gac import Revision
from csp.filtering.quick_revise import QuickRevise
from csp.gui.playback import Playback
from csp.gui.quiz import Quiz
from csp.gui.scene import Scene
from csp.gui.search_panes import SearchPanes
from csp.gui.window import Window
from csp.model.values import Name, Value
from csp.recording.practice.branching import ValueQuestion, VariableQuestion, value_question, variable_question
from csp.recording.practice.popping import NodeQuestion
from csp.recording.practice.question import Question, Topic
from csp.recording.practice.revising import RevisionQuestion, revision_questions
from csp.recording.practice.topics import topics_of
from csp.recording.replay import Replay


class _Pause:
    """A pause in the quiz that lets the user read the feedback on an answer.

    The pause lasts until the user presses Next.
    """


#: The course of one step: its questions, the pauses between them, and None wherever work takes long.
_Script = Iterator[Union[Question[Any], _Pause, None]]


class PlaybackWithPractice(Playback):
    """A search controller that can quiz the user on each step of the search.

    It asks questions and keeps the score while Practice mode is on. Step asks about a few revisions of a node, and Step
    Into about all of them.
    """

    def __init__(self, window: Window, changed: Callable[[], object]) -> None:
        super().__init__(window, changed)
        self.practices = tk.BooleanVar(window.root, False)
        self.quiz = Quiz(window.practice, lambda: self.replay_job.start(self._go_on()), self.step)
        self._script: _Script | None = None  # the remaining questions of the step that is under way
        self._show_held: Callable[[], object] | None = None  # draws the panes while the newest node is a secret
        window.tree.is_secret = self._is_secret

    def load(self, scene: Scene, panes: type[SearchPanes] = SearchPanes) -> None:
        self._script = self._show_held = None
        self.quiz.start_afresh()
        super().load(scene, panes)

    def switch_practice(self) -> None:
        """Turn the quiz on or off, to match the Practice switch in the menu.

        The switch is `practices`. The search is not reset.
        """
        score = self.quiz.score
        self.quiz.start_afresh()
        self._end_the_step()
        if self.practices.get():
            self.player.pause()
            for switch in (self.window.shows_search, self.window.shows_step, self.window.shows_agenda):
                switch.set(True)
        else:
            self.window.practice.pack_forget()
        self.rearrange()
        if score.answered:
            self.window.tell(score.in_words())

    @property
    def _is_asking(self) -> bool:
        """Whether the user is being quizzed on the current search.

        That needs Practice mode to be on, and an unfinished search for which there are questions.
        """
        return self.practices.get() and self.result is None and bool(topics_of(self.search))

    # The commands of playback, as they work during practice.

    @property
    def can_step(self) -> bool:
        return self._script is not None or super().can_step

    @property
    def can_go_back(self) -> bool:
        return self._script is None and super().can_go_back

    @property
    def can_stop(self) -> bool:
        return self._script is not None or super().can_stop

    def run(self) -> None:
        if not self._try_to_ask_next(asks_all=False):
            super().run()

    def step(self) -> None:
        if not self._try_to_ask_next(asks_all=False):
            super().step()

    def step_into(self) -> None:
        if not self._try_to_ask_next(asks_all=True):
            super().step_into()

    def stop(self) -> None:
        """End the search, and drop any open quiz question.

        During Practice, keep showing the last popped node instead of the best node so far. The best node so far may
        still be on the agenda.
        """
        was_asking = self._is_asking
        self.quiz.withdraw()
        self._end_the_step()
        super().stop()
        if was_asking and self.player.node and self.node is not self.player.node:
            self.announcer.withdraw()  # the dialog would describe the best so far, which is not shown
            super().pick(self.player.node)

    def pick(self, node: Node[Any]) -> None:
        if isinstance(self.quiz.question, NodeQuestion):
            if node is self.quiz.question.node or _waits(node):
                self.quiz.answer(node)
            else:
                self.window.tell("That node is not on the agenda. Click one that waits.")
        elif self._is_asking and _waits(node):
            self.window.tell("During practice, a node is shown only once it has been popped.")
        elif not self._warn_if_in_a_step():
            super().pick(node)

    def go_to(self, place: int) -> None:
        if not self._warn_if_in_a_step():
            super().go_to(place)

    def show_best(self) -> None:
        if self._is_asking:
            self.window.tell("The best so far could give an answer away. Press Stop to end the practice.")
        else:
            super().show_best()

    def take_click_as_answer(self, name: Name, *value: Value) -> bool:
        """Treat a click on a variable or value as a quiz answer, and return whether the quiz took the click.

        The result is False if no practice is going on.
        """
        question = self.quiz.question
        if isinstance(question, VariableQuestion):
            self.quiz.answer(name)
        elif isinstance(question, (ValueQuestion, RevisionQuestion)):
            if name == question.variable and value and value[0] in question.values:
                self.quiz.take_value(value[0])
            else:
                self.window.tell(f"Click among the values of {self.scene.words.variable(question.variable)} above.")
        elif self._is_asking and not self._warn_if_in_a_step():
            self.window.tell("Press Step for a question. For assumptions of your own, turn Search > Practice off.")
        return self._is_asking

    def _warn_if_in_a_step(self) -> bool:
        """Return whether a search step's quiz is unfinished, and if so tell the user how to go on."""
        if self._script:
            self.window.tell("Answer the question above, or skip it." if self.quiz.question else "Press Next to go on.")
        return self._script is not None

    # The course of a step.

    def _try_to_ask_next(self, asks_all: bool) -> bool:
        """Go on to the next quiz question, and return False if this step of the search has no questions."""
        if self._script is None:
            if not self._is_asking or self.player.behind or self.is_replaying or not self.player.searching:
                return False
            self._leave_replay()
            self._script = self._one_step(asks_all)
        if self.quiz.question:
            self._warn_if_in_a_step()
        elif not self.replay_job.busy:
            self.quiz.withdraw()
            self.replay_job.start(self._go_on())
        return True

    def _go_on(self) -> Work[None]:
        """Move on to the quiz's next question or pause.

        If no question is left, finish the current step of the search.
        """
        for cue in self._script or ():
            if cue is None:
                yield
                continue
            if isinstance(cue, Question):
                self.quiz.ask(cue, self.scene.paint_of)
                if isinstance(cue, RevisionQuestion):
                    self._show(self.node, self.state)  # redraw, to highlight the revision
            self._update()
            return
        self._end_the_step()

    def _one_step(self, asks_all: bool) -> _Script:
        """Yield the quiz questions for the next step of the search.

        The step leads from the newest node to the next. The picture is drawn for each question.
        """
        topics = topics_of(self.search)
        if Topic.VARIABLE in topics and self.player.node:
            yield from self._branching(self.player.node)
        self._show_held = lambda: None
        before = self.player.popped
        while self.player.popped == before and self.player.searching:
            self.player.step()
            yield None
        node, search = self.player.node, self.search
        if self.player.popped == before or node is None or not isinstance(search, Search):
            return
        revisions: list[RevisionQuestion] = []
        if Topic.REVISION in topics:
            replay = Replay(self.panes.journal.step_of(node), QuickRevise(node.state.network))
            revisions = yield from revision_questions(replay, self.scene.words, asks_all)
        if Topic.NODE in topics and search.has_just_popped(node):
            question = NodeQuestion(search, node, lambda each: self.window.agenda.caption(each)[0])
            if question.count > 1:
                self._show_held = partial(self._show_candidates, question)
                yield question
                if revisions:
                    yield _Pause()
        self._show_held = None
        for revision in revisions:
            yield from self._revising(replay, revision)

    def _branching(self, node: Node[Any]) -> _Script:
        """Yield the quiz questions on which variable and value the search will pick at this node.

        The node has been popped, but not yet expanded.
        """
        self._show(node, node.state)
        for make in (variable_question, value_question):
            if question := make(self.search, node.state, self.scene.words):
                yield question
                yield _Pause()

    def _revising(self, replay: Replay, question: RevisionQuestion) -> _Script:
        """Show the domains before a revision, yield the question about that revision, and then show its result."""
        self.replay = replay
        replay.place = question.place - 1
        self._show(replay.step.node, replay.frame.state)
        yield question
        replay.place = question.place
        self._show(replay.step.node, replay.frame.state)
        yield _Pause()

    def _end_the_step(self) -> None:
        """Skip the remaining questions of the current step, and show the newest node with nothing hidden."""
        if self._script is None:
            return
        self._script = self._show_held = None
        self._leave_replay()
        if node := self.player.node:
            self._show(node, node.state)
        self._update()

    # Drawing.

    def _popped(self, node: Node[Any]) -> None:
        if self._show_held:
            self.panes.note_the_agenda(node)
        else:
            super()._popped(node)

    def _is_secret(self, node: Node[Any]) -> bool:
        """Return whether a node's outcome must be hidden, so as not to give away a quiz answer.

        The tree draws such a node as still waiting.
        """
        return self._is_asking and (_waits(node) or (self._show_held is not None and node is self.player.node))

    def _show_candidates(self, question: NodeQuestion) -> None:
        """Show the tree and the agenda for a quiz question on which node is popped next.

        Both appear as they were just before that node was popped.
        """
        window = self.window
        window.offer_panes({window.agenda})
        window.tree.show(self.panes.tree, self.node)
        window.agenda.show(None, question.candidates, question.count)

    def _revision_on_show(self) -> Revision | None:
        if isinstance(self.quiz.question, RevisionQuestion):
            return self.quiz.question.revision._replace(removed=[])
        return super()._revision_on_show()

    def _update(self) -> None:
        self.window.agenda.hides_order = self._is_asking
        if self._show_held:
            self._show_held()
            self.window.tell("A node is about to be popped.")
            self._changed()
        else:
            super()._update()
        if not self.practices.get() or self._script:
            return
        if self.result is not None and (self.quiz.score.answered or topics_of(self.search)):
            self.quiz.conclude()
        else:
            self.quiz.invite(self.search)


def _waits(node: Node[Any]) -> bool:
    """Return whether the node is still on the agenda.

    A dead end waits there too, until it is popped.
    """
    twig = node.note
    return twig is not None and twig.number is None and twig.kind in (WAITING, DEAD)
