"""The base class of all practice questions, and the score that a student's answers add up to."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from enum import Enum
from typing import Generic, NamedTuple, TypeVar

A = TypeVar("A")  # the type of a question's answers


class Topic(Enum):
    """The subject of a quiz question for students, such as choosing a variable.

    A member's value is the name that is shown in the score.
    """

    NODE = "Popping"
    VARIABLE = "Choosing a variable"
    VALUE = "Choosing a value"
    REVISION = "REVISE*"


class Judgment(NamedTuple):
    """The verdict on a student's answer: whether it is right, and the reason in words."""

    is_right: bool
    explanation: str


class Question(ABC, Generic[A]):
    """The base class of quiz questions that ask a student what the search does next.

    A question can also judge the student's answer.

    `text` asks the question, and `hint` says where to click.
    """

    topic: Topic
    text: str
    hint = ""

    @abstractmethod
    def answer(self) -> A:
        """Return the answer that matches what the search really does."""

    @abstractmethod
    def judge(self, answer: A) -> Judgment:
        """Return the verdict on a student's answer: whether the answer is right, and why.

        An answer is right if the search's rule allows it, even if the search breaks a tie another way.
        """


class Score:
    """How many questions of each topic have been answered, and how many of the answers were right."""

    def __init__(self) -> None:
        self.answered: Counter[Topic] = Counter()
        self.right: Counter[Topic] = Counter()

    def add(self, topic: Topic, is_right: bool) -> None:
        """Count one answer on the given topic, as right or wrong."""
        self.answered[topic] += 1
        self.right[topic] += is_right

    def in_short(self) -> str:
        """Return the total score, such as "3 of 4 right", which is empty before the first answer."""
        return f"{sum(self.right.values())} of {sum(self.answered.values())} right" if self.answered else ""

    def in_words(self) -> str:
        """Return the total score, followed by the score of each topic that has come up."""
        if not self.answered:
            return "No question was answered."
        topics = [topic for topic in Topic if topic in self.answered]
        parts = [f"{topic.value}: {self.right[topic]} of {self.answered[topic]}." for topic in topics]
        return " ".join([f"Your score: {self.in_short()}.", *parts])
