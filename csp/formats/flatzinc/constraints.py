"""FlatZinc's built-in constraints: linear comparisons, clauses, functions and membership in a set.

Each class can test values, and can translate itself for the clause-learning solver. An *operand* is the name of a
variable, or a whole number. A truth is 0 or 1.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, Union

from csp.errors import ModelError
from csp.learning.engine.literals import FALSE, TRUE, Literal, negation
from csp.learning.translation import functions, tables
from csp.learning.translation.compile import Compiler, translates
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.powers import demand_power
from csp.learning.translation.sums import Sum, constant, of_view, weighted
from csp.model.constraint import Constraint
from csp.model.values import Value

Operand = Union[str, int]
_RELATIONS = {"==": operator.eq, "!=": operator.ne, "<=": operator.le}


class Builtin(Constraint):
    """The base class of FlatZinc's built-in constraints, whose operands are variable names or whole numbers."""

    needs_learning = True

    def __init__(self, operands: Iterable[Operand]) -> None:
        self.variables = tuple(dict.fromkeys(each for each in operands if isinstance(each, str)))

    def holds(self, *values: Value) -> bool:
        known: dict[Any, int] = dict(zip(self.variables, values))
        return self.is_met(lambda operand: known.get(operand, operand))

    def is_met(self, value: Callable[[Any], int]) -> bool:
        """Return whether the constraint holds, where `value(operand)` gives the number for each operand."""
        raise NotImplementedError

    def translate(self, compiler: Compiler, when: Literal) -> None:
        """Add the constraint to the clause-learning solver, to hold whenever the literal `when` is true."""
        raise NotImplementedError


@translates(Builtin)
def _builtin(rule: Builtin, compiler: Compiler, when: Literal) -> None:
    rule.translate(compiler, when)


def _sum(compiler: Compiler, operand: Operand) -> Sum:
    return Sum({compiler.variables.view_of(operand): 1}) if isinstance(operand, str) else constant(operand)


def _truth(compiler: Compiler, operand: Operand) -> Literal:
    return (compiler.variables.view_of(operand), 1) if isinstance(operand, str) else TRUE if operand else FALSE


def _reified(text: str, truth: Operand) -> str:
    return text if truth == 1 else f"not ({text})" if truth == 0 else f"{truth} == ({text})"


class LinearComparison(Builtin):
    """The constraint that `truth` is 1 if a comparison such as 2x + 3y <= 7 holds, and 0 otherwise.

    `truth` is 1 exactly when the sum stands in `relation` to `total`.
    """

    def __init__(self, factors: Sequence[int], operands: Sequence[Operand], relation: str, total: int, truth: Operand):
        if len(factors) != len(operands):
            raise ModelError(f"it has {len(factors)} coefficients for {len(operands)} variables")
        super().__init__([*operands, truth])
        self.factors = factors
        self.operands = operands
        self.relation = relation
        self.total = total
        self.truth = truth
        self.passes_values = False  # whether the model asks to prune single values here, and not only bounds

    def is_met(self, value: Callable[[Any], int]) -> bool:
        total = sum(map(operator.mul, self.factors, map(value, self.operands)))
        return bool(_RELATIONS[self.relation](total, self.total) == value(self.truth))

    def translate(self, compiler: Compiler, when: Literal) -> None:
        encoder = compiler.encoder
        total = weighted(zip(self.factors, (_sum(compiler, each) for each in self.operands))).shifted(-self.total)
        truth = _truth(compiler, self.truth)
        if self.relation == "!=":
            truth = negation(truth)
        if encoder.trail.is_true(truth):
            (encoder.demand_at_most_zero if self.relation == "<=" else encoder.demand_zero)(total, when)
            if self.passes_values and when == TRUE and self.relation == "==":
                _pass_values(encoder, total)
        elif encoder.trail.is_false(truth) and self.relation != "<=":
            encoder.demand_not_zero(total, when)
        else:
            define = encoder.is_at_most_zero if self.relation == "<=" else encoder.is_zero
            encoder.demand_same(define(total, truth if when == TRUE else None), truth, when)

    def __repr__(self) -> str:
        terms = " + ".join(f"{factor}*{operand}" for factor, operand in zip(self.factors, self.operands))
        terms = re.sub(r"(?<![\w.])1\*", "", terms).replace("+ -", "- ")
        return _reified(f"{terms} {self.relation} {self.total}", self.truth)


def _pass_values(encoder: Encoder, total: Sum) -> None:
    widest = max(total.terms, key=lambda view: encoder.trail.upper(view) - encoder.trail.lower[view], default=None)
    if widest is not None and abs(factor := total.terms[widest]) == 1:
        tables.tie_by_values(encoder, widest, of_view(widest).minus(total.times(factor)))


class Clause(Builtin):
    """The constraint that `truth` is the result of a logical "or", such as `a or b or not c`.

    `truth` is 1 exactly when a `plain` operand is true or an `opposite` operand is false. With `negated`, `truth` is 0
    exactly then.
    """

    def __init__(self, plain: Sequence[Operand], opposite: Sequence[Operand], truth: Operand, negated: bool = False):
        super().__init__([*plain, *opposite, truth])
        self.plain = plain
        self.opposite = opposite
        self.truth = truth
        self.negated = negated

    def is_met(self, value: Callable[[Any], int]) -> bool:
        is_true = any(map(value, self.plain)) or not all(map(value, self.opposite))
        return (is_true != self.negated) == value(self.truth)

    def translate(self, compiler: Compiler, when: Literal) -> None:
        literals = [_truth(compiler, each) for each in self.plain]
        literals += [negation(_truth(compiler, each)) for each in self.opposite]
        truth = _truth(compiler, self.truth)
        truth = negation(truth) if self.negated else truth
        if when == TRUE:
            compiler.encoder.any_of(literals, truth)
        else:
            compiler.encoder.demand_same(compiler.encoder.any_of(literals), truth, when)

    def __repr__(self) -> str:
        if self.negated:
            return _reified(" and ".join(map(str, self.opposite)), self.truth)
        return _reified(" or ".join([*map(str, self.plain), *(f"not {each}" for each in self.opposite)]), self.truth)


class Function(Builtin):
    """The constraint that `result` equals a named function, such as "max" or "div", of the arguments.

    Where the function has no value, the constraint fails.
    """

    def __init__(self, name: str, arguments: Sequence[Operand], result: Operand) -> None:
        super().__init__([*arguments, result])
        self.name = name
        self.arguments = arguments
        self.result = result

    def is_met(self, value: Callable[[Any], int]) -> bool:
        if self.name == "element":
            index = value(self.arguments[0])
            return 0 < index < len(self.arguments) and value(self.arguments[index]) == value(self.result)
        return bool(_MEANINGS[self.name](*map(value, self.arguments)) == value(self.result))

    def translate(self, compiler: Compiler, when: Literal) -> None:
        encoder = compiler.encoder
        arguments = [_sum(compiler, each) for each in self.arguments]
        result = _sum(compiler, self.result)
        if self.name in ("element", "max", "min") and when == TRUE:
            self._define(encoder, encoder.as_view(result), arguments)
        elif self.name == "pow":
            demand_power(encoder, result, arguments[0], arguments[1], when)
        else:
            encoder.demand_zero(self._value(encoder, arguments, when).minus(result), when)

    def _define(self, encoder: Encoder, result: int, arguments: list[Sum]) -> None:
        """Add an "element", "max" or "min" constraint to the clause-learning solver.

        The constraint is stated directly on the result's own variable. That saves making a second variable for the
        function's value.
        """
        if self.name != "element":
            sign = 1 if self.name == "max" else -1
            functions.demand_maximum(encoder, result ^ (sign < 0), [each.times(sign) for each in arguments])
            return
        index = encoder.as_view(arguments[0])
        encoder.restrict(index, range(1, len(arguments)))
        items = {key: arguments[key] for key in encoder.values(index)}
        if any(item.terms for item in items.values()):
            functions.demand_element(encoder, result, index, items)
        else:
            tables.demand_lookup(encoder, result, index, {key: item.constant for key, item in items.items()})

    def _value(self, encoder: Encoder, arguments: list[Sum], when: Literal) -> Sum:
        if self.name == "abs":
            return functions.absolute(encoder, *arguments)
        if self.name == "times":
            return functions.product(encoder, *arguments)
        if self.name in ("div", "mod"):
            encoder.forbid([when, encoder.is_zero(arguments[1])])
            return functions.quotient_and_remainder(encoder, arguments[0], arguments[1], True)[self.name == "mod"]
        if self.name in ("max", "min"):
            sign = 1 if self.name == "max" else -1
            return functions.maximum(encoder, [each.times(sign) for each in arguments]).times(sign)
        if self.name == "xor":
            return functions.quotient_and_remainder(encoder, weighted((1, each) for each in arguments), constant(2))[1]
        if len(arguments) == 1:  # an element of an empty array
            encoder.forbid([when])
            return constant(0)
        index = encoder.new_integer(1, len(arguments) - 1)  # the model's own index need fit only while `when` is true
        encoder.demand_zero(arguments[0].minus(of_view(index)), when)
        return functions.element(encoder, index, dict(enumerate(arguments[1:], 1)))

    def __repr__(self) -> str:
        if self.name == "element":
            return f"{self.result} == [{', '.join(map(str, self.arguments[1:]))}][{self.arguments[0]} - 1]"
        return f"{self.result} == {self.name}({', '.join(map(str, self.arguments))})"


class Membership(Builtin):
    """The constraint that `truth` is 1 if a number is in a given set, and 0 otherwise.

    `truth` is 1 exactly when `operand` is one of the `values`.
    """

    def __init__(self, operand: Operand, values: Collection[int], truth: Operand) -> None:
        super().__init__([operand, truth])
        self.operand = operand
        self.values = values
        self.truth = truth

    def is_met(self, value: Callable[[Any], int]) -> bool:
        return (value(self.operand) in self.values) == value(self.truth)

    def translate(self, compiler: Compiler, when: Literal) -> None:
        encoder = compiler.encoder
        view = encoder.as_view(_sum(compiler, self.operand))
        if self.truth == 1:
            encoder.restrict(view, self.values if isinstance(self.values, range) else sorted(self.values), when)
        else:
            encoder.demand_same(encoder.is_in(view, self.values), _truth(compiler, self.truth), when)

    def __repr__(self) -> str:
        values = self.values
        listed = (
            f"{values.start}..{values.stop - 1}" if isinstance(values, range) else ", ".join(map(str, sorted(values)))
        )
        return _reified(f"{self.operand} in {{{listed}}}", self.truth)


_HIGHEST_EXPONENT = 133  # above this, only 0 and ±1 have a power within the 40 digits that a file's numbers may have


def _quotient(x: int, y: int) -> int:
    """Return x divided by y, rounded toward zero as MiniZinc does."""
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


def _power(base: int, exponent: int) -> int | None:
    if abs(base) > 1 and abs(exponent) > _HIGHEST_EXPONENT:
        return None if exponent > 0 else 0
    power: int = base ** abs(exponent)
    return power if exponent >= 0 else _quotient(1, power)


_MEANINGS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "times": operator.mul,
    "div": _quotient,
    "mod": lambda x, y: x - y * _quotient(x, y),
    "pow": _power,
    "max": lambda *values: max(values),
    "min": lambda *values: min(values),
    "xor": lambda *values: sum(values) % 2,
}
