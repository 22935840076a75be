"""How variables, values and revisions are put into words. A problem with words of its own subclasses this."""

from __future__ import annotations

from collections.abc import Sequence

from astar import Node
from csp import Constraint, State
from csp.filtering.gac import Revision
from csp.learning.states import BoundsState
from csp.learning.wording import Phrase
from csp.model.expression import Expression
from csp.model.values import Name, Value

_MOST_VALUES, _LONGEST = 12, 70


def shortened(thing: object, width: int = _LONGEST) -> str:
    return text if len(text := str(thing)) <= width else text[: width - 1] + "…"


class Words:
    value, variables, other_ends = "value", "variables", "its other variables"
    beyond_gac = "The strategy sees still more."

    def variable(self, name: Name) -> str:
        return name if isinstance(name, str) else f"[{name}]"

    def short(self, name: Name) -> str:
        return self.variable(name)

    def values(self, values: Sequence[Value]) -> str:
        more = f" and {len(values) - _MOST_VALUES:,} more" if len(values) > _MOST_VALUES else ""
        return ", ".join(map(str, values[:_MOST_VALUES])) + more

    def constraint(self, constraint: Constraint, focal: Name) -> str:
        return shortened(self.rule(constraint))

    def assumption(self, name: Name, value: Value) -> str:
        return f"{self.variable(name)} = {value}"

    def reason(self, revision: Revision, state: State) -> str:
        """Why the revision removed what it did."""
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
        if phrase.relation == "=":
            return self.assumption(phrase.subject, phrase.value)
        return str(phrase._replace(subject=self.variable(phrase.subject)))

    def fact(self, phrase: Phrase) -> str:
        """As `phrase`, where there is little room."""
        return str(phrase._replace(subject=self.short(phrase.subject)))

    def rule(self, constraint: Constraint) -> str:
        """A constraint by itself."""
        return constraint.spelled_out() if isinstance(constraint, Expression) else str(constraint)

    def headline(self, node: Node[State]) -> tuple[str, str]:
        """A node in the agenda, and whether it is dead, or back there to make more children."""
        mark = ", a dead end" if node.state.contradictory else ", again" if node.pending else ""
        phrase = assumed_at(node)
        return self.phrase(phrase) if phrase else "the root", mark

    def caption(self, node: Node[State]) -> tuple[str, str]:
        """The title of a node's row in the tree, and its own short text."""
        phrase = assumed_at(node)
        if phrase is None:
            return "root", ""
        return self.variable(phrase.subject), f"{phrase.relation.strip('=')}{phrase.value}"


def assumed_at(node: Node[State]) -> Phrase | None:
    state = node.state
    if isinstance(state, BoundsState):
        return state.reader.wording.phrase(state.literal) if state.literal else None
    return Phrase(state.assumption[0], "=", state.assumption[1]) if node.parent and state.assumption else None
