"""From the text of a constraint to the constraint that it turns out to be."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from csp.model.arithmetic import Combination, NotArithmetic
from csp.model.chunk import compile_chunk, free_names
from csp.model.constraint import Constraint, Predicate
from csp.model.constraints.compared import Compared
from csp.model.constraints.not_equal import NotEqual
from csp.model.kinds import Kind
from csp.model.terms.building import Binding, Builder, as_sum
from csp.model.terms.operators import AtMost, Extreme
from csp.model.terms.sums import Sum
from csp.model.terms.tables import Cases
from csp.model.terms.term import Single, Term
from csp.model.trees import comparison, conjuncts
from csp.model.values import Name, Values

#: Up to this many pairs, remembering each value's supports beats arithmetic on bounds.
_FEW_PAIRS = 20_000


class Expression(Predicate):
    """A constraint compiled from a checked tree. `text` is how it is shown, if not as the tree is."""

    def __init__(self, tree: ast.expr, binding: Binding, text: str = "") -> None:
        self.names = [name for name in free_names(tree) if name in binding]
        super().__init__(compile_chunk(tree, self.names), [binding[name][0] for name in self.names])
        self.tree, self._binding, self._text = tree, binding, text
        self._parts: Sequence[Constraint] | None = None

    def parts(self) -> Sequence[Constraint]:
        if self._parts is None:
            trees = [self.tree] if self._is_small() else list(conjuncts(self.tree))
            whole = [self] if len(trees) == 1 else [Expression(tree, self._binding) for tree in trees]
            if not all(each.variables for each in whole):
                return [self]
            parts = [part for each in whole for part in each._recognized()]
            # Parts that form a cycle see less one by one than the whole does.
            self._parts = parts if _acyclic(whole) else [*parts, self]
        return self._parts

    def as_number(self, places: Mapping[Name, int]) -> Combination[Term] | None:
        """Its value in terms, with each variable at the given place."""
        binding = {name: self._binding[name] for name in self.names}
        try:
            return Builder(binding, {name: places[binding[name][0]] for name in binding}).number(self.tree)
        except NotArithmetic:
            return None

    def _is_small(self) -> bool:
        sizes = [len(self._binding[name][1].items) for name in self.names[:3]]
        return len(sizes) < 2 or (len(sizes) == 2 and sizes[0] * sizes[1] <= _FEW_PAIRS)

    def _recognized(self) -> list[Constraint]:
        left, relation, right = comparison(self.tree) or (None, None, None)
        if relation == "!=" and len(self.variables) == 2 and isinstance(left, ast.Name) and isinstance(right, ast.Name):
            return [NotEqual(*self.variables)]
        if self._is_small():
            return [self]
        found = _split(self.tree, tuple((name, *self._binding[name][1:]) for name in self.names))
        if found is None or (len(self.names) == 2 and not found[2]):
            return [self]
        return [Compared(self, *found)] if found[2] else [Compared(self, *found), self]

    def spelled_out(self) -> str:
        """The text with the variables in place of the names that stand for them."""
        renamed = {name: str(variable) for name, (variable, _, _) in self._binding.items() if name != variable}
        if not renamed:
            return repr(self)
        return re.sub(
            r"'[^']*'|\w+", lambda word: f"[{renamed[word[0]]}]" if word[0] in renamed else word[0], repr(self)
        )

    def __repr__(self) -> str:
        return self._text or ast.unparse(self.tree)


@lru_cache(maxsize=512)
def _split(tree: ast.expr, names: tuple[tuple[str, Values, Kind], ...]) -> tuple[Term, str, bool] | None:
    """A term, its relation to 0, and whether it filters exactly. Constraints of one shape share it."""
    builder = Builder({each[0]: each for each in names}, {each[0]: place for place, each in enumerate(names)})
    try:
        if compared := comparison(tree):
            left, relation, right = compared
            difference = builder.difference(left, right)
            term = as_sum(difference)
            if not difference.error and (term.separable or relation != "!="):
                return term, relation, term.separable
        truth = builder.truth(tree)
    except NotArithmetic:
        return None
    return truth, ">", _is_exact(truth)


def _is_exact(truth: Term) -> bool:
    """Whether making it true removes all that REVISE* would."""
    if isinstance(truth, Extreme):
        return truth.largest and all(map(_is_exact, truth.parts))
    if isinstance(truth, AtMost):
        return truth.beyond == truth.most + 1 and isinstance(truth.term, Sum) and truth.term.separable
    return isinstance(truth, (Single, Cases))


def _acyclic(parts: Sequence[Constraint]) -> bool:
    """Whether no part binds two variables that the parts before it already link."""
    linked: list[set[Name]] = []
    for part in parts:
        variables = set(part.variables)
        touched = [group for group in linked if group & variables]
        if any(len(group & variables) > 1 for group in touched):
            return False
        linked = [group for group in linked if not group & variables] + [variables.union(*touched)]
    return True
