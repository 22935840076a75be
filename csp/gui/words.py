"""How variables, values and revisions are put into words. A problem with words of its own subclasses this."""

from __future__ import annotations

from collections.abc import Sequence

from astar import Node
from csp import Constraint, State
from csp.filtering.gac import Revision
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
        return shortened(constraint.spelled_out() if isinstance(constraint, Expression) else constraint)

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

    def headline(self, node: Node[State]) -> tuple[str, str]:
        """A node in the agenda, with × if it is dead, and with + if it is back there to make more children."""
        assumption, mark = node.state.assumption, " ×" if node.state.contradictory else " +" if node.pending else ""
        return (
            (self.short(assumption[0]), f" = {assumption[1]}{mark}") if node.parent and assumption else ("root", mark)
        )

    def caption(self, node: Node[State]) -> tuple[str, str]:
        """The title of a node's row in the tree, and its own short text."""
        assumption = node.state.assumption
        return (self.variable(assumption[0]), str(assumption[1])) if node.parent and assumption else ("root", "")
