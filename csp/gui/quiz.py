"""Putting the questions of Practice to the user, taking their answers, and keeping the score."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from csp.gui.panes.practice_panel import Action, PracticePanel
from csp.model.values import Value
from csp.recording.practice.branching import ValueQuestion, VariableQuestion
from csp.recording.practice.question import Question, Score
from csp.recording.practice.revising import RevisionQuestion
from csp.recording.practice.topics import topics_of, what_is_asked
from csp.words import shortened
from gui import theme

_LONGEST_CHOICE = 16  # letters on a value's button
_MOST_LISTED = 200  # variables in a menu


class Quiz:
    """A quiz on the steps of a search, which asks questions, judges answers and keeps the score.

    Practice mode shows the quiz in its panel. `question` is the question that waits for an answer. `answered` is called
    once the verdict on an answer is shown, and `step` when the user presses Next or Step.
    """

    def __init__(self, panel: PracticePanel, answered: Action, step: Callable[[], object]) -> None:
        self._panel = panel
        self._answered = answered
        self._step = step
        self.score = Score()
        self.question: Question[Any] | None = None
        self._verdict = ""  # the verdict on the latest answer, kept while the user may be reading it
        self._marked: list[Value] = []  # the values that the user has marked as removed by a revision

    def start_afresh(self) -> None:
        """Reset the quiz, clearing the current question, the feedback and the score."""
        self.withdraw()
        self.score = Score()

    def withdraw(self) -> None:
        """Discard the unanswered question, and the verdict on the previous answer."""
        self.question = None
        self._verdict = ""

    def ask(self, question: Question[Any], paint_of: Callable[[Value], tuple[str, str] | None]) -> None:
        """Show a quiz question and its answer buttons.

        A question about values has a button for each value, colored as `paint_of` says.
        """
        self.question = question
        self._marked = []
        actions: dict[str, Action] = {"Skip": self._skip}
        if isinstance(question, VariableQuestion):  # for a picture in which a variable cannot be clicked
            actions["From a List…"] = partial(self._list_candidates, question)
        if isinstance(question, RevisionQuestion):
            actions["Check"] = partial(self.answer, self._marked)
        self._panel.show(question.text, question.hint, actions)
        if isinstance(question, (ValueQuestion, RevisionQuestion)):
            self._panel.offer(
                [(shortened(value, _LONGEST_CHOICE), partial(self.take_value, value)) for value in question.values]
            )
            for place, value in enumerate(question.values):
                if paint := paint_of(value):
                    self._panel.paint(place, paint[0])

    def _list_candidates(self, question: VariableQuestion) -> None:
        names = question.candidates[:_MOST_LISTED]
        if question.answer() not in names:
            names[-1] = question.answer()
        self._panel.pop_up([(question.words.variable(name), partial(self.answer, name)) for name in names])

    def take_value(self, value: Value) -> None:
        """Handle the user's click on a value during a quiz question.

        In a question on a revision, the click marks or unmarks the value as removed. Otherwise the value is the answer.
        """
        if not isinstance(self.question, RevisionQuestion):
            self.answer(value)
            return
        if value in self._marked:
            self._marked.remove(value)
        else:
            self._marked.append(value)
        self._panel.mark(self.question.values.index(value), value in self._marked)

    def answer(self, answer: object) -> None:
        """Judge the user's answer to the current question, add it to the score, and show the verdict."""
        assert self.question
        is_right, explanation = self.question.judge(answer)
        self.score.add(self.question.topic, is_right)
        headline, color = ("Right.", theme.GOOD) if is_right else ("Not quite.", theme.BAD)
        self._give_verdict(headline, explanation, color)

    def _skip(self) -> None:
        assert self.question
        self._give_verdict("Skipped.", self.question.judge(self.question.answer()).explanation, theme.INK)

    def _give_verdict(self, headline: str, explanation: str, color: str) -> None:
        self.question = None
        self._verdict = f"{headline} {explanation}"
        self._panel.show(headline, explanation, {"Next": self._step}, color)
        self._panel.score.configure(text=self.score.in_short())
        self._answered()

    def invite(self, search: object) -> None:
        """Show an introduction that says what the quiz will ask about this search.

        The introduction is not shown while the user is still reading the verdict on an answer.
        """
        self._panel.score.configure(text=self.score.in_short())
        if self._verdict:
            return
        if topics_of(search):
            self._say("Practice: press Step.", what_is_asked(search), {"Step": self._step})
        else:
            self._say("Practice has no questions for this strategy.", what_is_asked(search), {})

    def conclude(self) -> None:
        """Show the quiz's final score.

        The verdict on the last answer is shown too, if the user has had no time to read it.
        """
        self._panel.score.configure(text="")
        self._say(self.score.in_words(), self._verdict or "Press Reset to practice again.", {})

    def _say(self, headline: str, detail: str, actions: dict[str, Action]) -> None:
        """Show a headline, an explanation and buttons in the quiz panel.

        Do nothing if the same texts are already shown, since new buttons flicker.
        """
        panel = self._panel
        if not panel.winfo_manager() or (panel.headline["text"], panel.detail["text"]) != (headline, detail):
            panel.show(headline, detail, actions)
