"""From the text of a constraint to the constraint that it turns out to be."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping, Sequence

from csp.model.chunk import compile_chunk, free_names
from csp.model.constraint import Constraint, Predicate
from csp.model.constraints.linear import Linear
from csp.model.constraints.not_equal import NotEqual
from csp.model.kinds import WHOLE, Kind
from csp.model.values import Name, Values

#: Up to this many pairs, remembering each value's supports beats arithmetic on bounds.
_FEW_PAIRS = 20_000
_RELATIONS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}

#: For each name in a text: the variable that it stands for, and that variable's values and their kind.
Binding = Mapping[str, tuple[Name, Values, Kind]]
_Sum = dict[str, int]  # name → coefficient, with the constant under ""


class Expression(Predicate):
    """A constraint compiled from a checked tree."""

    def __init__(self, tree: ast.expr, binding: Binding) -> None:
        names = [name for name in free_names(tree) if name in binding]
        super().__init__(compile_chunk(tree, names), [binding[name][0] for name in names])
        self._tree, self._binding = tree, binding

    def parts(self) -> Sequence[Constraint]:
        pairs = len(self.variables) <= 2 and _pairs(self._binding) <= _FEW_PAIRS
        conjuncts = [self._tree] if pairs else list(_conjuncts(self._tree))
        parts = [self._recognized(tree) for tree in conjuncts]
        if not all(part.variables for part in parts):
            return [self]
        # Parts that form a cycle see less one by one than the whole does.
        return parts if _acyclic(parts) else [*parts, self]

    def _recognized(self, tree: ast.expr) -> Constraint:
        binding = {name: self._binding[name] for name in free_names(tree) if name in self._binding}
        if isinstance(tree, ast.Compare) and len(tree.ops) == 1 and type(tree.ops[0]) in _RELATIONS:
            relation, sides = _RELATIONS[type(tree.ops[0])], (tree.left, tree.comparators[0])
            if relation == "!=" and len(binding) == 2 and all(isinstance(side, ast.Name) for side in sides):
                return NotEqual(*(variable for variable, _, _ in binding.values()))
            large = len(binding) > 2 or (len(binding) == 2 and _pairs(binding) > _FEW_PAIRS)
            if large and (terms := _sum(ast.BinOp(sides[0], ast.Sub(), sides[1]), binding)):
                total = -terms.pop("", 0)
                return Linear({binding[name][0]: terms[name] for name in terms}, relation, total)
        return self if tree is self._tree else Expression(tree, binding)

    def __repr__(self) -> str:
        return ast.unparse(self._tree)


def _pairs(binding: Binding) -> int:
    sizes = [len(values.items) for _, values, _ in binding.values()]
    return sizes[0] * sizes[1] if len(sizes) > 1 else 1


def _conjuncts(tree: ast.expr) -> Iterator[ast.expr]:
    """The conditions that are joined by `and` or by a chain of comparisons."""
    if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And):
        for value in tree.values:
            yield from _conjuncts(value)
    elif isinstance(tree, ast.Compare) and len(tree.ops) > 1:
        for left, operator, right in zip([tree.left, *tree.comparators], tree.ops, tree.comparators):
            yield ast.Compare(left, [operator], [right])
    else:
        yield tree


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


def _sum(tree: ast.expr, binding: Binding) -> _Sum | None:
    """The tree as a linear sum of whole numbers, if it is one."""
    if isinstance(tree, ast.Constant):
        return {"": tree.value} if isinstance(tree.value, int) else None
    if isinstance(tree, ast.Name):
        return {tree.id: 1} if tree.id in binding and binding[tree.id][2].sorts == {WHOLE} else None
    if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, (ast.UAdd, ast.USub)):
        return _sum(
            ast.BinOp(ast.Constant(-1 if isinstance(tree.op, ast.USub) else 1), ast.Mult(), tree.operand), binding
        )
    if not isinstance(tree, ast.BinOp):
        return None
    left, right = _sum(tree.left, binding), _sum(tree.right, binding)
    if left is None or right is None:
        return None
    if isinstance(tree.op, (ast.Add, ast.Sub)):
        sign = 1 if isinstance(tree.op, ast.Add) else -1
        return {name: left.get(name, 0) + sign * right.get(name, 0) for name in {**left, **right}}
    if isinstance(tree.op, ast.Pow) and set(left) == set(right) == {""} and right[""] >= 0:
        return {"": left[""] ** right[""]}
    factor, terms = (left, right) if set(left) == {""} else (right, left)
    if isinstance(tree.op, ast.Mult) and set(factor) == {""}:
        return {name: factor[""] * coefficient for name, coefficient in terms.items()}
    return None
