"""The practice question of which values a REVISE* removes."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice, product
from random import Random

from astar.work import Work
from csp.backtracking import Backtracking, inference
from csp.model.values import Value
from csp.recording.practice.branching import MOST_VALUES
from csp.recording.practice.question import Judgment, Question, Topic
from csp.recording.reasons import inherits
from csp.recording.replay import Replay
from csp.search.astar_gac import AStarGAC
from csp.words import Words, in_short, listed

_MOST_FRAMES = 300  # questions come from a step's first frames only; the root of a large problem has millions
_ASKED_IN_A_STEP = 2  # questions on one step; few, so that practice gets through a whole search in minutes
_CHANCE_OF_IDLE = 0.3  # the chance of asking about a revision that removes nothing, when others remove values
_MOST_DOMAINS = 3  # the most domains of the constraint's other variables that a question spells out
_MOST_ROWS = 20_000  # tuples among which an explanation looks for a value's support


class RevisionQuestion(Question[Collection[Value]]):
    """A quiz question that asks a student which values one call of REVISE* removes.

    The student chooses among a variable's `values`.

    `place` is the position of that revision among the frames of a replay.
    """

    topic = Topic.REVISION
    hint = "Mark those that go, if any, and press Check."

    def __init__(self, replay: Replay, place: int, words: Words) -> None:
        revision = replay.frames[place].revision
        assert revision
        self.place = place
        self.revision = revision
        self.variable = revision.focal
        self._words = words
        self._before = replay.frames[place - 1].state
        self.values = list(self._before.domain(self.variable))
        self._others = [name for name in revision.constraint.variables if name != self.variable]
        constraint = words.constraint(revision.constraint, self.variable)
        self.text = (
            f"REVISE* checks {words.variable(self.variable)} against {constraint}{self._given()}. "
            f"Which {words.value}s does it remove?"
        )

    def answer(self) -> Collection[Value]:
        return self.revision.removed

    def judge(self, answer: Collection[Value]) -> Judgment:
        words, removed = self._words, self.revision.removed
        lost = words.values(removed) if removed else "nothing"
        sentences = [f"It removes {lost}, because {words.reason(self.revision, self._before)}."]
        supported = [value for value in self.values if value in answer and value not in removed]
        missed = [value for value in removed if value not in answer]
        if supported:
            sentences.append(f"You marked {words.a_value(supported[0])}, which {self._support(supported[0])}.")
        if missed:
            sentences.append(f"You kept {words.values(missed)}.")
        return Judgment(not supported and not missed, " ".join(sentences))

    def _given(self) -> str:
        """Return words that give the other variables' domains, such as ", where Y has {1, 2}".

        The text is empty if the constraint has no other variables, or too many.
        """
        if not 0 < len(self._others) <= _MOST_DOMAINS:
            return ""
        words = self._words
        domains = [f"{words.variable(name)} has {{{in_short(self._before.domain(name))}}}" for name in self._others]
        return f", where {listed(domains)}"

    def _support(self, value: Value) -> str:
        """Return a phrase that explains why REVISE* keeps `value`.

        The phrase names the supporting values of the other variables, if those are soon found.
        """
        constraint = self.revision.constraint
        if self._others:
            domains = [self._before.left(self._before.network.number[name])[:_MOST_ROWS] for name in self._others]
            for row in islice(product(*domains), _MOST_ROWS):
                known = dict(zip(self._others, row))
                if constraint.allows(known.get(name, value) for name in constraint.variables):
                    return f"has support when {listed([self._words.assumption(*pair) for pair in known.items()])}"
        return "can still satisfy the constraint"


def revises_in_the_open(search: object) -> bool:
    """Return whether the search filters by REVISE* alone, so that a replay shows just what it does."""
    if isinstance(search, Backtracking):
        return search.inference in (inference.forward_checking, inference.maintain_arc_consistency)
    return isinstance(search, AStarGAC) and inherits(search, AStarGAC, "assume")


def revision_questions(replay: Replay, words: Words, asks_all: bool) -> Work[list[RevisionQuestion]]:
    """Return practice questions on the calls of REVISE* in one step of a search, in order.

    `replay` is a new replay of the step, which is run ahead to find the calls. With `asks_all` every suitable revision
    gets a question. Otherwise a few are drawn by lot, so that being asked does not tell whether a revision removes
    anything.
    """
    while not replay.is_done and len(replay.frames) < _MOST_FRAMES:
        yield from replay.advance(skips_idle=False)
        yield
    idle: list[int] = []
    removing: list[int] = []
    for place, frame in enumerate(replay.frames):
        if frame.revision and not frame.is_before_the_assumption:
            before = replay.frames[place - 1].state
            if before.size(before.network.number[frame.revision.focal]) <= MOST_VALUES:
                (removing if frame.revision.removed else idle).append(place)
    places = idle + removing if asks_all else _drawn(idle, removing, Random(replay.step.number))
    return [RevisionQuestion(replay, place, words) for place in sorted(places)]


def _drawn(idle: list[int], removing: list[int], lot: Random) -> list[int]:
    """Pick at random a few calls of REVISE* to ask a student about, and return their positions.

    At most one of the picked calls removes no value.
    """
    places = lot.sample(removing, min(len(removing), _ASKED_IN_A_STEP))
    if idle and (not places or lot.random() < _CHANCE_OF_IDLE):
        places[_ASKED_IN_A_STEP - 1 :] = [lot.choice(idle)]
    return places
