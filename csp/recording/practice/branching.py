"""The practice questions of which variable is chosen, and which of its values is tried first."""

from __future__ import annotations

from abc import abstractmethod

from csp.backtracking import Assignment, Backtracking, ordering
from csp.filtering.gac import GAC
from csp.filtering.state import State
from csp.model.values import Name, Value
from csp.recording.practice.question import Judgment, Question, Topic
from csp.recording.reasons import assignment_at, inherits
from csp.search.astar_gac import AStarGAC
from csp.words import Words, listed

MOST_VALUES = 16  # the most values that a question offers as buttons; that many fit in one row


class VariableQuestion(Question[Name]):
    """A quiz question that asks a student which variable the search branches on next.

    The student chooses among the `candidates`.

    A subclass states one rule for choosing.
    """

    topic = Topic.VARIABLE
    rule: str  # the rule for choosing a variable, in words

    def __init__(self, state: State, candidates: list[Name], words: Words) -> None:
        self.candidates = candidates
        self._state = state
        self.words = words
        self.text = f"Which of the {words.variables} is chosen next?"
        self.hint = f"The rule: {self.rule}. Click it in the picture. Of those that tie, any one counts."

    def answer(self) -> Name:
        return self.allowed()[0]

    @abstractmethod
    def rank(self, name: Name) -> tuple[int, ...]:
        """Return a sort key for a variable, such that the search chooses the variable with the least key."""

    @abstractmethod
    def figures(self, name: Name) -> str:
        """Return a phrase that explains a variable's rank for branching, such as "has 2 values left"."""

    def allowed(self) -> list[Name]:
        """Return all the variables that are right answers, because they tie for the best rank.

        The search itself takes the first of these variables.
        """
        ranks = [self.rank(name) for name in self.candidates]
        best = min(ranks)
        return [name for name, rank in zip(self.candidates, ranks) if rank == best]

    def judge(self, answer: Name) -> Judgment:
        allowed = self.allowed()
        yours, chosen = self.words.variable(answer), self.words.variable(allowed[0])
        if answer == allowed[0]:
            return Judgment(True, f"The search chooses {chosen}, which {self.figures(answer)}.")
        if answer in allowed:
            tie = f"The rule allows {yours}, which {self.figures(answer)}."
            return Judgment(True, f"{tie} Of the {len(allowed):,} that tie, the search takes the first: {chosen}.")
        fault = self.figures(answer) if answer in self.candidates else f"has its {self.words.value} already"
        best = listed([self.words.variable(name) for name in allowed])
        fact = f"You chose {yours}, which {fault}, but {chosen} {self.figures(allowed[0])}."
        return Judgment(False, fact + f" The rule allows {best}." * (len(allowed) > 1))

    def _size(self, name: Name) -> int:
        return self._state.size(self._state.network.number[name])


class _FirstUnassigned(VariableQuestion):
    """A quiz question on the next variable, when the search takes the first unassigned variable."""

    rule = "the first that is unassigned"

    def rank(self, name: Name) -> tuple[int, ...]:
        return (self._state.network.number[name],)

    def figures(self, name: Name) -> str:
        return f"is unassigned and number {self._state.network.number[name] + 1:,} in the problem's order"


class _FewestValues(VariableQuestion):
    """A quiz question on the next variable, when backtracking takes the variable with the fewest values."""

    rule = "the smallest domain among the unassigned"

    def rank(self, name: Name) -> tuple[int, ...]:
        return (self._size(name),)

    def figures(self, name: Name) -> str:
        size = self._size(name)
        return f"has {size:,} {self.words.value}{'s' * (size != 1)} left"


class _FewestValuesOfTheUndecided(_FewestValues):
    """A quiz question that asks a student which variable A*-GAC branches on next.

    A*-GAC takes the smallest domain among those that still have several values.
    """

    rule = "the smallest domain among the undecided"


class _FewestValuesThenDegree(_FewestValues):
    """A quiz question on the next variable, when the smallest domain wins and the highest degree breaks ties."""

    rule = "the smallest domain among the unassigned, then the most constraints on unassigned ones"

    def __init__(self, state: State, candidates: list[Name], words: Words) -> None:
        super().__init__(state, candidates, words)
        self._assignment = _assignment(state)

    def rank(self, name: Name) -> tuple[int, ...]:
        return self._size(name), -ordering.degree(self._assignment, name)

    def figures(self, name: Name) -> str:
        degree = ordering.degree(self._assignment, name)
        constraints = f"{degree:,} constraint{'s' * (degree != 1)}"
        return f"{super().figures(name)} and {constraints} on unassigned {self.words.variables}"


_BY_VARIABLE_ORDER: dict[object, type[VariableQuestion]] = {
    ordering.first_unassigned: _FirstUnassigned,
    ordering.minimum_remaining_values: _FewestValues,
    ordering.minimum_remaining_values_then_degree: _FewestValuesThenDegree,
}


def variable_rule(search: object) -> type[VariableQuestion] | None:
    """Return the class of quiz question that matches the search's rule for choosing a variable.

    Return None if the search's rule is not known.
    """
    if isinstance(search, Backtracking) and inherits(search, Backtracking, "children"):
        return _BY_VARIABLE_ORDER.get(search.variable_order)
    if isinstance(search, AStarGAC) and inherits(search, AStarGAC, "choose_variable", "children"):
        return _FewestValuesOfTheUndecided
    return None


def variable_question(search: object, state: State, words: Words) -> VariableQuestion | None:
    """Return a quiz question that asks which variable the search branches on in `state`.

    Return None if there is no choice to make, or if the search's rule is not known.
    """
    kind = variable_rule(search)
    if kind is None or state.contradictory:
        return None
    if isinstance(search, Backtracking):
        candidates = list(_assignment(state).unassigned())
    else:
        candidates = [name for variable, name in enumerate(state.network.names) if state.size(variable) > 1]
    return kind(state, candidates, words) if len(candidates) > 1 else None


class ValueQuestion(Question[Value]):
    """The practice question of which value backtracking tries first, by the least-constraining-value rule."""

    topic = Topic.VALUE

    def __init__(self, state: State, name: Name, words: Words) -> None:
        self.variable = name
        self._words = words
        self._ruled_out = ordering.values_ruled_out(_assignment(state), name)
        self.values = list(self._ruled_out)
        self.text = f"Which {words.value} is tried first for {words.variable(name)}?"
        self.hint = f"The rule: it takes the fewest {words.value}s from the neighbors, assigned or not."

    def answer(self) -> Value:
        return min(self.values, key=self._ruled_out.__getitem__)

    def judge(self, answer: Value) -> Judgment:
        counts = self._ruled_out
        first = self.answer()
        yours = f"With {self._words.a_value(answer)}, the neighbors lose {counts[answer]:,}"
        theirs = self._words.a_value(first)
        if counts[answer] > counts[first]:
            return Judgment(False, f"{yours}, but with {theirs} they lose {counts[first]:,}.")
        tie = f" Of those that tie, the search takes the first: {theirs}." * (answer != first)
        return Judgment(True, f"{yours}, and with no other do they lose fewer.{tie}")


def tries_the_least_constraining_value(search: object) -> bool:
    """Return whether the search is backtracking that tries the least constraining value first.

    Its rule for choosing a variable must also be one that practice knows.
    """
    is_known = variable_rule(search) is not None
    return is_known and isinstance(search, Backtracking) and search.value_order is ordering.least_constraining


def value_question(search: object, state: State, words: Words) -> ValueQuestion | None:
    """Return a quiz question that asks which value the search tries first in `state`.

    Return None if there is nothing to ask.
    """
    if not isinstance(search, Backtracking) or not tries_the_least_constraining_value(search) or state.contradictory:
        return None
    assignment = _assignment(state)
    if not assignment.unassigned():
        return None
    name = search.variable_order(assignment)
    return ValueQuestion(state, name, words) if 1 < state.size(state.network.number[name]) <= MOST_VALUES else None


def _assignment(state: State) -> Assignment:
    return assignment_at(state, GAC(state.network))
