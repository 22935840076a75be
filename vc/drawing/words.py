"""The words with which the steps of a search are explained: vertices and colors, or exams and slots."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from csp import Constraint, State
from csp.filtering.gac import Revision
from csp.model.values import Name, Value
from csp.words import Words
from vc.drawing.picture import called, in_words
from vc.search.capacity import Capacity
from vc.task import Task


class ColoringWords(Words):
    """The phrases that explain a search's steps in terms of vertices and colors, not variables and values."""

    value, variables = "color", "vertices"
    other_ends = "a neighbor, whose colors must now be checked again"
    beyond_gac = "The strategy sees still more in its cliques, or has learned it from failures."
    ranked_first = "it is in the largest clique found, which is colored first"
    ranked_last = "it is sure to have a color left, so it was kept for the end"

    def variable(self, name: Name) -> str:
        return called(name)

    def short(self, name: Name) -> str:
        return f"v{name}" if str(name).isdigit() else str(name)

    def values(self, values: Sequence[Value]) -> str:
        return in_words(values)

    def constraint(self, constraint: Constraint, focal: Name) -> str:
        if isinstance(constraint, Capacity):
            return str(constraint)
        others = [name for name in constraint.variables if name != focal]
        return f"its edge to {called(others[0])}" if others else "its pin"

    def objection(self, constraint: Constraint, name: Name, known: Mapping[Name, Value]) -> str:
        if isinstance(constraint, Capacity) or not known:
            return f"it breaks {self.constraint(constraint, name)}"
        [other] = known
        return f"its neighbor, {self.variable(other)}, has that {self.value}"

    def rule(self, constraint: Constraint) -> str:
        is_edge = len(constraint.variables) == 2 and not isinstance(constraint, Capacity)
        return "edge {}–{}".format(*constraint.variables) if is_edge else str(constraint)

    def assumption(self, name: Name, value: Value) -> str:
        return f"{called(name)} has color {value}"

    def reason(self, revision: Revision, state: State) -> str:
        if isinstance(revision.constraint, Capacity):
            return f"of {revision.constraint}" if revision.removed else f"it fits within {revision.constraint}"
        other = next((name for name in revision.constraint.variables if name != revision.focal), None)
        if other is None:
            return "it is pinned"
        if revision.removed:
            return f"its neighbor, {called(other)}, has only that color left"
        theirs = state.domain(other)
        if len(theirs) == 1:
            return f"it has already lost color {theirs[0]}, the color of {called(other)}"
        return f"{called(other)} can still take {in_words(theirs)}"


class TimetableWords(ColoringWords):
    """The phrases that explain a search's steps in terms of exams and slots, not vertices and colors."""

    value, variables = "slot", "exams"
    other_ends = "another exam, whose slots must now be checked again"

    def __init__(self, slots: Sequence[str]) -> None:
        self._slots = slots

    def variable(self, name: Name) -> str:
        return f"exam {name}" if str(name).isdigit() else str(name)

    def values(self, values: Sequence[Value]) -> str:
        return super().values(values).replace("color", "slot")

    def assumption(self, name: Name, value: Value) -> str:
        slot = self._slots[value - 1] if value <= len(self._slots) else ""
        return f"{self.variable(name)} is in {slot or f'slot {value}'}"

    def constraint(self, constraint: Constraint, focal: Name) -> str:
        return (
            super()
            .constraint(constraint, focal)
            .replace("its edge to", "its conflict with")
            .replace("vertex ", "exam ")
        )

    def reason(self, revision: Revision, state: State) -> str:
        return re.sub(
            r"\b(color|vertex)(?=s?\b)",
            lambda word: {"color": "slot", "vertex": "exam"}[word[1]],
            super().reason(revision, state),
        )


def words_for(task: Task) -> ColoringWords:
    """Return the phrases used to explain the steps of a search for this coloring task.

    The phrases speak of exams and slots if the task is a timetable, and of vertices and colors if it is not.
    """
    is_timetable = task.graph.students is not None or task.has_own_search
    return TimetableWords(task.slots) if is_timetable else ColoringWords()


def verdict_in_slots(verdict: str) -> str:
    """Return a search's result message reworded for a timetable, such as with "slot" for "color"."""
    return verdict.replace("Colored with", "Placed in").replace("coloring", "timetable").replace("color", "slot")
