"""Putting the engine's facts into words for the user, such as "x ≤ 3", with the model's own names and values."""

from __future__ import annotations

import ast
from copy import deepcopy
from itertools import compress, islice
from typing import NamedTuple

from csp.learning.engine.literals import Literal, View, negation
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import Sum
from csp.learning.translation.variables import Variables
from csp.model.values import Name, Value

_LONGEST_NAME = 40  # the most characters of a subexpression that is spelled out


class Phrase(NamedTuple):
    """A fact as it is shown to the user, such as x ≤ 3. If `relation` is empty, `subject` is the whole text."""

    subject: Name
    relation: str = ""
    value: Value = ""

    def __str__(self) -> str:
        return f"{self.subject} {self.relation} {self.value}".strip()


class Wording:
    """Turns the engine's literals into phrases such as "x ≤ 3", with the model's own names and values."""

    def __init__(self, variables: Variables, encoder: Encoder) -> None:
        self._variables = variables
        self._encoder = encoder
        self._numbers = {view: variable for variable, view in enumerate(variables.views)}
        self._subexpressions = {
            view: (tree if factor == 1 else ast.UnaryOp(ast.USub(), tree), numbers)
            for number, tree, numbers in reversed(encoder.subexpressions)
            for view, factor in number.terms.items()
            if abs(factor) == 1
        }

    def variable_of(self, literal: Literal) -> int | None:
        """Return the number of the network variable in a literal (x in x >= 3), or None if there is none."""
        meanings = self._encoder.meanings
        view, _ = literal
        if view & ~1 not in self._numbers:
            view, _ = meanings.get(literal) or meanings.get(negation(literal)) or literal
        return self._numbers.get(view & ~1)

    def phrase(self, literal: Literal) -> Phrase:
        """Return a literal of the engine as a phrase for the user, such as "x ≤ 3" or "color ≠ red"."""
        encoder = self._encoder
        view, bound = literal
        if view & ~1 in self._numbers:
            return self._bound_on(self._numbers[view & ~1], view & 1 == 1, bound)
        for each, relation in ((literal, "="), (negation(literal), "≠")):
            if each in encoder.meanings:
                view, code = encoder.meanings[each]
                value = self._variables.value(self._numbers[view], code) if view in self._numbers else code
                return Phrase(self._name(view), relation, value)
        if literal in encoder.definitions:
            return Phrase(self._inequality(encoder.definitions[literal]))
        return Phrase(self._name(view & ~1), "≤" if view & 1 else "≥", -bound if view & 1 else bound)

    def _bound_on(self, variable: int, is_upper: bool, bound: int) -> Phrase:
        """Return a bound on a variable as a phrase for the user, such as "x ≤ 3".

        The phrase uses = if the bound leaves one value, and ≠ if the bound removes just one value.
        """
        variables = self._variables
        name = variables.network.names[variable]
        items = variables.network.values[variable].items
        if not isinstance(items, range):
            codes = items if variables.is_whole[variable] else range(len(items))
            is_kept = [(-code if is_upper else code) >= bound for code in codes]
            if is_kept.count(True) == 1:
                return Phrase(name, "=", items[is_kept.index(True)])
            if is_kept.count(False) == 1:
                return Phrase(name, "≠", items[is_kept.index(False)])
            if not variables.is_whole[variable]:
                return Phrase(name, "in", "{" + ", ".join(map(str, compress(items, is_kept))) + "}")
        return Phrase(name, "≤", -bound) if is_upper else Phrase(name, "≥", bound)

    def _name(self, view: View) -> Name:
        if view in self._numbers:
            return self._variables.network.names[self._numbers[view]]
        return self._encoder.labels.get(view) or self._spelled_out(view) or f"t{view >> 1}"

    def _spelled_out(self, view: View) -> str | None:
        """Return the expression behind an auxiliary variable as text, such as "x + y".

        Return None if there is no short text.
        """
        if view not in self._subexpressions:
            return None
        tree, numbers = self._subexpressions[view]
        if list(islice(ast.walk(tree), _LONGEST_NAME, _LONGEST_NAME + 1)):
            return None
        tree = deepcopy(tree)
        for node in ast.walk(tree):
            if isinstance(node, ast.Name) and node.id in numbers:
                name = self._variables.network.names[numbers[node.id]]
                node.id = name if isinstance(name, str) else f"[{name}]"
        text = ast.unparse(tree)
        return text if len(text) <= _LONGEST_NAME else None

    def _inequality(self, total: Sum) -> str:
        """Return the text of the inequality `total <= 0`, with the negative terms moved to the right side."""
        sides: tuple[list[str], list[str]] = ([], [])
        for view, factor in total.terms.items():
            sides[factor < 0].append(f"{abs(factor)}·{self._name(view)}".removeprefix("1·"))
        if total.constant:
            sides[total.constant < 0].append(str(abs(total.constant)))
        return " ≤ ".join(" + ".join(side) or "0" for side in sides)
