"""A failure of the learning search in the model's own words, as the pane of implications draws it."""

from __future__ import annotations

from collections.abc import Sequence

from csp.learning.implications import Fact, Implications
from csp.learning.literals import Literal, negation
from csp.learning.states import BoundsState
from csp.recording.words import Words, shortened
from gui.panes.implication_view import Box, Diagram

_MOST_IN_A_CLAUSE = 8  # literals that are spelled out
_BY_DOMAIN = "by its domain"
_FAILURE = -1  # the key of the last box


class LessonInWords:
    def __init__(self, state: BoundsState, implications: Implications, words: Words) -> None:
        self._state = state
        self._implications = implications
        self._words = words
        self._wording = state.reader.wording
        self._boxes: dict[int, Box] = {}
        self._key: dict[int, int] = {}  # for each fact, the box that stands for it

    def diagram(self) -> Diagram:
        implications = self._implications
        for position in sorted(implications.facts):
            self._add(position, implications.facts[position])
        conflict = [implications.facts[each] for each in implications.conflict if each in implications.facts]
        note = self._reason([fact.literal for fact in conflict], "no value left")
        self._boxes[_FAILURE] = Box("Conflict", note, self._keys(implications.conflict), is_past_cut=True)
        for key in list(self._boxes):
            self._fold_into(key)
        return Diagram(self._boxes, self._sentence())

    def _fold_into(self, key: int) -> None:
        """A removal that serves only to leave a last value shares that value's box, which halves the width."""
        box = self._boxes.get(key)
        if box is None or box.note != _BY_DOMAIN:
            return
        for removal in sorted(box.causes, reverse=True):
            cause = self._boxes[removal]
            uses = sum(removal in each.causes for each in self._boxes.values())
            if uses == 1 and cause.is_past_cut == box.is_past_cut and not (cause.is_assumed or cause.is_blamed):
                causes = [each for each in dict.fromkeys([*cause.causes, *box.causes]) if each != removal]
                self._boxes[key] = box._replace(note=cause.note, causes=causes)
                del self._boxes[removal]
                return

    def _add(self, position: int, fact: Fact) -> None:
        """The engine holds some statements twice, as a bound and as an equality. They share a box."""
        text = self._text(fact.literal)
        causes = self._keys(fact.causes)
        is_blamed = position in self._implications.blamed
        twin = next((key for key in causes if self._boxes[key].text == text), None)
        if twin is not None:
            self._key[position] = twin
            self._boxes[twin] = self._boxes[twin]._replace(is_blamed=is_blamed or self._boxes[twin].is_blamed)
            return
        facts = self._implications.facts
        if fact.is_assumed:
            note = f"assumption {fact.level}"
        elif fact.is_by_learned_clause:
            note = "by a learned clause"
        elif len(fact.causes) > sum(each in facts for each in fact.causes):
            note = "by earlier facts"
        else:
            note = self._reason([fact.literal, *(facts[each].literal for each in fact.causes)], _BY_DOMAIN)
        self._key[position] = position
        self._boxes[position] = Box(
            text, note, causes, fact.is_assumed, is_blamed, position in self._implications.resolved
        )

    def _keys(self, positions: Sequence[int]) -> list[int]:
        return list(dict.fromkeys(self._key[each] for each in positions if each in self._key))

    def _text(self, literal: Literal) -> str:
        return self._words.fact(self._wording.phrase(literal))

    def _reason(self, literals: Sequence[Literal], of_one_variable: str) -> str:
        """The engine does not keep which constraint it was. So this names the narrowest ones on these variables."""
        network = self._state.network
        variables = set(map(self._wording.variable_of, literals))
        if None in variables or not variables:
            return "by a part of a constraint"
        if len(variables) == 1:
            return of_one_variable
        fitting = [(len(scope), number) for number, scope in enumerate(network.scopes) if variables.issubset(scope)]
        if not fitting:
            return "by what it has derived"
        narrowest = [network.constraints[number] for size, number in fitting if size == min(fitting)[0]]
        return "by " + " or ".join(shortened(self._words.rule(constraint), 40) for constraint in narrowest[:3])

    def _sentence(self) -> str:
        lesson = self._state.lesson
        if lesson is None:
            return "This contradiction depends on no assumption, so the search is over."
        denials = [self._text(negation(literal)) for literal in lesson.nogood]
        clause = " or ".join(denials[:_MOST_IN_A_CLAUSE]) + " or …" * (len(denials) > _MOST_IN_A_CLAUSE)
        target = f"assumption {lesson.level}" if lesson.level else "the root"
        return (
            f"The yellow facts before the dashed cut cannot all hold, so it learns the clause: {clause}. "
            f"It jumps back from assumption {self._state.depth} to {target}, where the clause forces {denials[0]}."
        )
