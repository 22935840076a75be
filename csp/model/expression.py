"""A constraint that is given as text."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping, Sequence
from typing import Any

from csp.model.checking.sorts import Kind
from csp.model.chunk import compile_chunk, free_names
from csp.model.constraint import Constraint, Predicate
from csp.model.trees import spelled
from csp.model.values import Name, Values

#: For each name in a text: the variable that it stands for, and that variable's values and their kind.
Binding = Mapping[str, tuple[Name, Values, Kind]]


class Expression(Predicate):
    """A constraint compiled from a checked tree. `text` is how it is shown, if not as the tree is."""

    def __init__(self, tree: ast.expr, binding: Binding, text: str = "") -> None:
        self.names = [name for name in free_names(tree) if name in binding]
        super().__init__(compile_chunk(tree, self.names), [binding[name][0] for name in self.names])
        self.tree, self.binding, self._text = tree, binding, text
        self._parts: Sequence[Constraint] | None = None

    def parts(self) -> Sequence[Constraint]:
        if self._parts is None:
            self._parts = super().parts()
        return self._parts

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle and copy the tree, from which the chunk is compiled anew."""
        return type(self), (self.tree, self.binding, self._text)

    def spelling(self) -> Mapping[str, str]:
        """Return how to show those names in its tree that its author did not write."""
        return {}

    def spelled_out(self) -> str:
        """The text with the variables in place of the names that stand for them."""
        renamed = {name: str(variable) for name, (variable, _, _) in self.binding.items() if name != variable}
        if not renamed:
            return repr(self)
        return re.sub(
            r"'[^']*'|\w+", lambda word: f"[{renamed[word[0]]}]" if word[0] in renamed else word[0], repr(self)
        )

    def __repr__(self) -> str:
        return self._text or ast.unparse(self.tree)


class BuiltExpression(Expression):
    """One from operators on variables. Its tree is shared, so the names in that are only numbers."""

    def spelled_out(self) -> str:
        return repr(self)

    def spelling(self) -> Mapping[str, str]:
        return {name: str(variable) for name, (variable, _, _) in self.binding.items()}

    def __repr__(self) -> str:
        return spelled(self.tree, self.spelling())
