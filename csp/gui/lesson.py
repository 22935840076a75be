"""Describes a failure of the clause-learning search in the model's own terms, as an implication graph."""

from __future__ import annotations

from collections.abc import Sequence

from csp.drawing.implication_layout import Diagram, FactBox
from csp.learning.engine.implications import Fact, Implications
from csp.learning.engine.literals import FALSE, Literal, negation
from csp.learning.engine.origins import Implicit, LearnedClause, Source
from csp.learning.states import BoundsState
from csp.model.objective import HasValue, Objective
from csp.words import Words, shortened

_MOST_IN_A_CLAUSE = 8  # the most literals of a learned clause that are written out
_MOST_SOURCES = 3  # the most constraints or clauses that are named as the reason for one fact
_LONGEST_SOURCE = 300  # characters; the pane shows this many when the user points at a box
_BY_DOMAIN = f"by {Implicit.DOMAIN.value}"
# The keys of the two special boxes. Any other box's key is its fact's position on the trail.
_FAILURE, _UNRECORDED = -1, -2


class LessonInWords:
    """A builder of a readable implication graph for one conflict in a clause-learning search.

    Each fact is worded in the model's own terms.
    """

    def __init__(self, state: BoundsState, implications: Implications, words: Words) -> None:
        self._state = state
        self._implications = implications
        self._words = words
        self._wording = state.reader.wording
        self._boxes: dict[int, FactBox] = {}
        self._key: dict[int, int] = {}  # for each fact, the box that stands for it

    def diagram(self) -> Diagram:
        """Return the conflict's implication graph, with a sentence that says what the search learns."""
        facts = self._implications.facts
        for position in sorted(facts):
            if facts[position].literal != FALSE:
                self._add(position, facts[position])
        self._boxes[_FAILURE] = self._failure()
        for key in list(self._boxes):
            self._merge_last_removal(key)
        return Diagram(self._boxes, self._sentence())

    def _failure(self) -> FactBox:
        """Return the implication graph's last box, which shows the conflict.

        The box names the emptied variable or the broken constraint.
        """
        facts = self._implications.facts
        causes = self._implications.conflict
        broken = self._implications.broken
        if not broken and facts:
            latest = facts[max(facts)]
            variable = self._wording.variable_of(latest.literal)
            if variable is not None:
                name = self._words.short(self._state.network.names[variable])
                return FactBox(
                    f"{name} has no {self._words.value} left", "conflict", self._keys(causes), is_past_cut=True
                )
            broken = latest.sources
            if latest.literal == FALSE:  # a sum reports that it is exceeded by deriving FALSE
                causes = latest.causes
            else:  # a variable of the engine's own has no value left: its last step is the conflict itself
                causes = [each for each in causes if each != max(facts)] + list(latest.causes)
                if self._key[max(facts)] == max(facts):
                    del self._boxes[max(facts)]
        note = f"breaks {self._named(broken)}" if broken else "at the root"
        return FactBox("Conflict", note, self._keys(causes), is_past_cut=True)

    def _merge_last_removal(self, key: int) -> None:
        """Combine two boxes of the graph: the removal of a value, and the assignment that the removal forces.

        `key` is the box of the assignment, which gives a variable the only value that it has left. This is done only if
        the removal has no other effect. It halves the width of the graph.
        """
        box = self._boxes.get(key)
        if box is None or box.note != _BY_DOMAIN:
            return
        for removal in sorted(set(box.causes) - {_UNRECORDED}, reverse=True):
            cause = self._boxes[removal]
            uses = sum(removal in each.causes for each in self._boxes.values())
            if uses == 1 and cause.is_past_cut == box.is_past_cut and not (cause.is_assumed or cause.is_blamed):
                causes = [each for each in dict.fromkeys([*cause.causes, *box.causes]) if each != removal]
                self._boxes[key] = box._replace(note=cause.note, causes=causes)
                del self._boxes[removal]
                return

    def _add(self, position: int, fact: Fact) -> None:
        """Add a box for one fact to the implication graph.

        No box is added if a cause of the fact already has a box with the same text. That happens when the engine holds
        a statement both as a bound and as an equality.
        """
        text = self._text(fact.literal)
        causes = self._keys(fact.causes)
        is_blamed = position in self._implications.blamed
        twin = next((key for key in causes if self._boxes[key].text == text), None)
        if twin is not None:
            self._key[position] = twin
            self._boxes[twin] = self._boxes[twin]._replace(is_blamed=is_blamed or self._boxes[twin].is_blamed)
            return
        note = f"by {self._named(fact.sources)}" if fact.sources else f"assumption {fact.level}"
        self._key[position] = position
        self._boxes[position] = FactBox(
            text, note, causes, not fact.sources, is_blamed, position in self._implications.resolved
        )

    def _keys(self, positions: Sequence[int]) -> list[int]:
        """Return the keys of the graph's boxes that show the given facts.

        Each fact is given by its position on the trail, the solver's list of facts in the order they became true. All
        facts that were not recorded share a single box, which is added here if it is missing.
        """
        keys = list(dict.fromkeys(self._key.get(each, _UNRECORDED) for each in positions))
        if _UNRECORDED in keys and _UNRECORDED not in self._boxes:
            is_blamed = any(each not in self._implications.facts for each in self._implications.blamed)
            box = FactBox("Earlier facts", "too many to show", (), is_blamed=is_blamed)
            self._boxes = {_UNRECORDED: box, **self._boxes}
        return keys

    def _text(self, literal: Literal) -> str:
        return self._words.fact(self._wording.phrase(literal))

    def _named(self, sources: Sequence[Source]) -> str:
        """Return a text that names the constraints or clauses that imply a fact.

        Of many names, only the first few are listed.
        """
        names = list(dict.fromkeys(shortened(self._name(each), _LONGEST_SOURCE) for each in sources[:_MOST_SOURCES]))
        if len(sources) > _MOST_SOURCES:
            names.append(f"{len(sources) - _MOST_SOURCES} more")
        return "; with ".join(names)

    def _name(self, source: Source) -> str:
        if isinstance(source, Implicit):
            return source.value
        if isinstance(source, LearnedClause):
            return f"learned clause {source.number}"
        if isinstance(source, (Objective, HasValue)):
            return "the objective"
        return self._words.rule(source)

    def _sentence(self) -> str:
        lesson = self._state.lesson
        if lesson is None:
            return "This contradiction depends on no assumption, so the search is over."
        denials = [self._text(negation(literal)) for literal in lesson.nogood]
        clause = " or ".join(denials[:_MOST_IN_A_CLAUSE]) + " or …" * (len(denials) > _MOST_IN_A_CLAUSE)
        target = f"assumption {lesson.level}" if lesson.level else "the root"
        return (
            "The yellow facts before the dashed cut cannot all hold, "
            f"so it learns clause {self._implications.clause_number}: {clause}. "
            f"It jumps back from assumption {self._state.depth} to {target}, where the clause forces {denials[0]}."
        )
