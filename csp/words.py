"""Putting variables, values and revisions into words. A problem with words of its own subclasses `Words`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby

from astar import Node
from csp.filtering.gac import Revision
from csp.filtering.state import State
from csp.learning.states import BoundsState
from csp.learning.wording import Phrase
from csp.model.constraint import Constraint
from csp.model.expression import Expression
from csp.model.values import Name, Value, count_of

_MOST_VALUES = 12  # the most values that a sentence lists
_MOST_NAMES = 4  # the most variables that a sentence names
_LONGEST = 70  # the most characters of a constraint that a sentence quotes
_MOST_RUNS = 3  # the most ranges, such as 0..4, that the short text of a domain has
_MOST_SCANNED = 400  # the most values of a domain that are searched for such ranges


def listed(names: Sequence[str]) -> str:
    """Return the names as "A, B and C", or if there are many, the first few and the number of the others."""
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 1], f"{len(names) - _MOST_NAMES + 1:,} more"]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


def in_short(values: Sequence[Value]) -> str:
    """Return a domain as a short text, with whole numbers in runs, as in "0..4, 7"."""
    scanned = values[:_MOST_SCANNED]
    is_cut = count_of(values) > _MOST_SCANNED
    if not all(type(value) is int for value in scanned):
        return ", ".join(map(str, values[:_MOST_VALUES])) + "…" * (count_of(values) > _MOST_VALUES)
    if isinstance(values, range) and values.step == 1 and is_cut:
        return f"{values[0]}..{values[-1]}"
    runs = [[value for _, value in run] for _, run in groupby(enumerate(scanned), lambda pair: pair[1] - pair[0])]
    if len(runs) == 1 and is_cut and values[-1] - values[0] == count_of(values) - 1:
        return f"{values[0]}..{values[-1]}"
    texts = [f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:_MOST_RUNS]]
    return ", ".join(texts) + "…" * (is_cut or len(runs) > _MOST_RUNS)


def shortened(thing: object, width: int = _LONGEST) -> str:
    """Return `str(thing)`, cut with an ellipsis to at most `width` characters."""
    return text if len(text := str(thing)) <= width else text[: width - 1] + "…"


class Words:
    """The phrases that describe a search to the user: its variables, values, constraints and assumptions.

    Graph coloring has a subclass that speaks of vertices and colors.
    """

    value, variables = "value", "variables"
    other_ends = "each other variable in it, whose values must now be checked again"
    beyond_gac = "The strategy sees still more."
    ranked_first = "the strategy ranks it ahead of the others"
    ranked_last = "the strategy ranks it last, and no other is left"

    def variable(self, name: Name) -> str:
        """Return the name of a variable as a sentence shows it."""
        return name if isinstance(name, str) else f"[{name}]"

    def heading(self, name: Name) -> str:
        """Return the heading of the variable's column in a saved table."""
        return str(name)

    def short(self, name: Name) -> str:
        """Return the name of a variable for a place with little room."""
        return self.variable(name)

    def values(self, values: Sequence[Value]) -> str:
        """Return values as a list with commas. If there are many, give the first few and the number of the rest."""
        more = f" and {len(values) - _MOST_VALUES:,} more" if len(values) > _MOST_VALUES else ""
        return ", ".join(map(str, values[:_MOST_VALUES])) + more

    def a_value(self, value: Value) -> str:
        """Return one value as a sentence names it, such as "value 3"."""
        return f"{self.value} {value}"

    def objection(self, constraint: Constraint, name: Name, known: Mapping[Name, Value]) -> str:
        """Return why backtracking rejected a value of the variable `name`, such as "it breaks X < Y while Y = 1".

        `known` holds the values of the other variables.
        """
        given = [self.assumption(other, value) for other, value in known.items()]
        return f"it breaks {self.constraint(constraint, name)}" + (f" while {listed(given)}" if given else "")

    def constraint(self, constraint: Constraint, focal: Name) -> str:
        """Return a constraint as a short text for a sentence about the variable `focal`."""
        return shortened(self.rule(constraint))

    def assumption(self, name: Name, value: Value) -> str:
        """Return an assumption as text, such as "X = 3"."""
        return f"{self.variable(name)} = {value}"

    def reason(self, revision: Revision, state: State) -> str:
        """Return the words that explain why one REVISE* call removed values, or removed none."""
        constraint, many = self.constraint(revision.constraint, revision.focal), len(revision.removed) > 1
        if not revision.removed:
            return f"each of its values has support in {constraint}"
        others = [name for name in revision.constraint.variables if name != revision.focal]
        if len(others) == 1:
            return (
                f"{constraint} fails while {self.variable(others[0])} is in {{{self.values(state.domain(others[0]))}}}"
            )
        them = "them" if many else "it"
        return (
            f"no values left to the others satisfy {constraint} with {them}"
            if others
            else f"{constraint} forbids {them}"
        )

    def phrase(self, phrase: Phrase) -> str:
        """Return a `Phrase`, a statement about a variable, as text such as "X ≤ 3"."""
        if phrase.relation == "=":
            return self.assumption(phrase.subject, phrase.value)
        return str(phrase._replace(subject=self.variable(phrase.subject)))

    def fact(self, phrase: Phrase) -> str:
        """Return a statement such as "X ≤ 3" as compact text, using the variable's short name."""
        return str(phrase._replace(subject=self.short(phrase.subject)))

    def rule(self, constraint: Constraint) -> str:
        """Return the full text of a constraint, to be shown by itself."""
        return constraint.spelled_out() if isinstance(constraint, Expression) else str(constraint)

    def headline(self, node: Node[State]) -> tuple[str, str]:
        """Return a node's label in the agenda as two texts, such as "X = 3" and ", a dead end".

        The first text is the node's assumption. The second is a remark, which may be empty. The remark says that the
        node is a dead end, or is back on the agenda to make more children.
        """
        mark = ", a dead end" if node.state.contradictory else ", again" if node.pending else ""
        phrase = assumed_at(node)
        return self.phrase(phrase) if phrase else "the root", mark

    def brief(self, node: Node[State]) -> tuple[str, str] | None:
        """Return a node's assumption in two parts, such as "Tasmania" and " = 3", or None if it assumes nothing."""
        phrase = assumed_at(node)
        return (self.variable(phrase.subject), f" {phrase.relation} {phrase.value}") if phrase else None

    def caption(self, node: Node[State]) -> tuple[str, str]:
        """Return a node's two labels in the search tree: the variable branched on, and its value.

        The variable serves as the title of the node's row.
        """
        phrase = assumed_at(node)
        if phrase is None:
            return "root", ""
        return self.variable(phrase.subject), f"{phrase.relation.strip('=')}{phrase.value}"


def assumed_at(node: Node[State]) -> Phrase | None:
    """Return the assumption that a node makes, as a statement about a variable, or None if it makes none."""
    state = node.state
    if isinstance(state, BoundsState):
        return state.reader.wording.phrase(state.literal) if state.literal else None
    return Phrase(state.assumption[0], "=", state.assumption[1]) if node.parent and state.assumption else None
