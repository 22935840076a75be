"""Constraints that are compiled from an expression, written as text or with operators on variables."""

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
    """A constraint compiled from the checked syntax tree of an expression such as `x + y < 3`.

    It prints as `text` if that is given, and otherwise as its tree.
    """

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
        """Tell `pickle` and `copy` to keep the syntax tree, from which the function is compiled anew."""
        return type(self), (self.tree, self.binding, self._text)

    def spelling(self) -> Mapping[str, str]:
        """Return the variable name to show the user for each internal name in the syntax tree.

        An expression that was written as text has no internal names.
        """
        return {}

    def spelled_out(self) -> str:
        """Return the expression's text, with its placeholder names replaced by the real variables' names."""
        renamed = {name: str(variable) for name, (variable, _, _) in self.binding.items() if name != variable}
        if not renamed:
            return repr(self)
        return re.sub(
            r"'[^']*'|\w+", lambda word: f"[{renamed[word[0]]}]" if word[0] in renamed else word[0], repr(self)
        )

    def __repr__(self) -> str:
        return self._text or ast.unparse(self.tree)


class BuiltExpression(Expression):
    """An expression constraint that was built with Python's operators on variable objects, not from text.

    Expressions of the same form share one syntax tree, so the names in the tree are only numbers.
    """

    def spelled_out(self) -> str:
        return repr(self)

    def spelling(self) -> Mapping[str, str]:
        return {name: str(variable) for name, (variable, _, _) in self.binding.items()}

    def __repr__(self) -> str:
        return spelled(self.tree, self.spelling())
