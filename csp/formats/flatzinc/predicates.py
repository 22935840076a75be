"""The table of FlatZinc predicates that this solver supports, with the constraint that each becomes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from csp.formats.flatzinc.constraints import Clause, Function, LinearComparison, Membership, Operand
from csp.model.constraint import Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.circuit import Circuit
from csp.model.constraints.scheduling import Cumulative, NoOverlap
from csp.model.constraints.table import Table

#: A function that turns variables and numbers into variables, no two of which are the same.
Distinct = Callable[[Sequence[Operand]], list[str]]


class BuiltIn(NamedTuple):
    """A supported FlatZinc predicate: the kinds of its arguments, and the function that makes its constraint.

    `arguments` has a letter for each argument: x is a variable or a number, X a list of those, n a number, N a list of
    numbers, and s a set.
    """

    arguments: str
    make: Callable[..., Constraint]
    is_global: bool = False  # if true, `make` gets a `Distinct` function as its first argument


def _comparing(relation: str, total: int) -> Callable[..., Constraint]:
    return lambda x, y, truth=1: LinearComparison([1, -1], [x, y], relation, total, truth)


def _summing(relation: str) -> Callable[..., Constraint]:
    return lambda factors, operands, total, truth=1: LinearComparison(factors, operands, relation, total, truth)


def _function(name: str) -> Callable[..., Constraint]:
    return lambda *operands: Function(name, operands[:-1], operands[-1])


def _extreme(name: str) -> Callable[..., Constraint]:
    return lambda result, operands: Function(name, operands, result) if operands else Clause([], [], 1)


def _table(distinct: Distinct, operands: list[Operand], cells: list[int]) -> Constraint:
    width = len(operands) or 1
    return Table(distinct(operands), (cells[start : start + width] for start in range(0, len(cells), width)))


_ELEMENT = BuiltIn("xXx", lambda index, items, result: Function("element", [index, *items], result))
_TWO = {"eq": ("==", 0), "ne": ("!=", 0), "le": ("<=", 0), "lt": ("<=", -1)}
_SUMS = {"eq": "==", "ne": "!=", "le": "<="}

_ALL: list[tuple[str, BuiltIn]] = [
    *((f"{kind}_{name}", BuiltIn("xx", _comparing(*_TWO[name]))) for kind in ("int", "bool") for name in _TWO),
    *((f"{kind}_{name}_reif", BuiltIn("xxx", _comparing(*_TWO[name]))) for kind in ("int", "bool") for name in _TWO),
    *((f"int_lin_{name}", BuiltIn("NXn", _summing(sign))) for name, sign in _SUMS.items()),
    *((f"int_lin_{name}_reif", BuiltIn("NXnx", _summing(sign))) for name, sign in _SUMS.items()),
    *((f"int_{name}", BuiltIn("xxx", _function(name))) for name in ("times", "div", "mod", "pow", "max", "min")),
    *((f"array_{kind}_element", _ELEMENT) for kind in ("int", "bool", "var_int", "var_bool")),
    ("int_pow_fixed", BuiltIn("xnx", _function("pow"))),
    ("int_abs", BuiltIn("xx", _function("abs"))),
    ("int_plus", BuiltIn("xxx", lambda x, y, z: LinearComparison([1, 1, -1], [x, y, z], "==", 0, 1))),
    ("array_int_maximum", BuiltIn("xX", _extreme("max"))),
    ("array_int_minimum", BuiltIn("xX", _extreme("min"))),
    ("bool2int", BuiltIn("xx", _comparing("==", 0))),
    ("bool_not", BuiltIn("xx", _comparing("!=", 0))),
    ("bool_xor", BuiltIn("xx", _comparing("!=", 0))),
    ("bool_xor", BuiltIn("xxx", _comparing("!=", 0))),
    (
        "bool_lin_eq",
        BuiltIn("NXx", lambda factors, xs, total: LinearComparison([*factors, -1], [*xs, total], "==", 0, 1)),
    ),
    ("bool_lin_le", BuiltIn("NXn", _summing("<="))),
    ("bool_or", BuiltIn("xxx", lambda x, y, truth: Clause([x, y], [], truth))),
    ("bool_and", BuiltIn("xxx", lambda x, y, truth: Clause([], [x, y], truth, negated=True))),
    ("bool_clause", BuiltIn("XX", lambda plain, opposite: Clause(plain, opposite, 1))),
    ("bool_clause_reif", BuiltIn("XXx", Clause)),
    ("array_bool_or", BuiltIn("Xx", lambda operands, truth: Clause(operands, [], truth))),
    ("array_bool_and", BuiltIn("Xx", lambda operands, truth: Clause([], operands, truth, negated=True))),
    ("array_bool_xor", BuiltIn("X", lambda operands: Function("xor", operands, 1))),
    ("set_in", BuiltIn("xs", lambda operand, values: Membership(operand, values, 1))),
    ("set_in_reif", BuiltIn("xsx", Membership)),
    # The global constraints that this solver's MiniZinc library passes through whole.
    ("fzn_all_different_int", BuiltIn("X", lambda distinct, xs: AllDifferent(distinct(xs)), True)),
    ("fzn_disjunctive", BuiltIn("XX", lambda distinct, xs, durations: NoOverlap(distinct(xs), durations), True)),
    ("fzn_cumulative", BuiltIn("XXXx", lambda distinct, xs, *amounts: Cumulative(distinct(xs), *amounts), True)),
    ("astar_gac_circuit", BuiltIn("Xn", lambda distinct, xs, first: Circuit(distinct(xs), first), True)),
    ("astar_gac_table", BuiltIn("XN", _table, True)),
]
#: The supported predicates, by name and number of arguments.
PREDICATES = {(name, len(predicate.arguments)): predicate for name, predicate in _ALL}
