"""The translations of the constraint classes `OnExpressions`, `Decomposed` and `Constant`."""

from __future__ import annotations

import copy
from contextlib import suppress

from csp.learning.engine.literals import Literal, View
from csp.learning.translation.compile import Compiler, translates, translation_of
from csp.learning.translation.expressions import Translator
from csp.learning.translation.sums import of_view
from csp.learning.translation.variables import Variables
from csp.model.arithmetic import NotArithmetic
from csp.model.constraint import Constraint
from csp.model.constraints.composed import ArgumentSource, Constant, Decomposed, OnExpressions
from csp.model.network import Network
from csp.model.values import RangeValues, Values


@translates(Constant)
def _constant(rule: Constant, compiler: Compiler, when: Literal) -> None:
    if not rule.value:
        compiler.encoder.forbid([when])


@translates(Decomposed)
def _decomposed(rule: Decomposed, compiler: Compiler, when: Literal) -> None:
    """Translate a constraint that is defined by simpler constraints, by translating each of those.

    The whole constraint is translated too if it has its own translation or filter.
    """
    for piece in rule.given:
        compiler.translate(piece, when)
    if rule.whole and type(rule.rule).filter is not Constraint.filter:
        compiler.translate(rule.whole, when)
    elif rule.whole:
        with suppress(NotArithmetic):
            translation_of(type(rule.whole))(rule.whole, compiler, when)


@translates(OnExpressions)
def _on_expressions(rule: OnExpressions, compiler: Compiler, when: Literal) -> None:
    """Translate a constraint whose arguments are expressions, by giving each argument a variable of the engine.

    The inner constraint is then translated as if those variables were a network of their own.
    """
    translate = translation_of(type(rule.inner))
    encoder = compiler.encoder
    arguments = Network()
    views: list[View] = []
    taken: set[int] = set()
    for name, source in rule.sources.items():
        view, values = _argument(source, compiler, when)
        if view >> 1 in taken:  # a propagator expects different variables, which `x` and `-x` are not
            original = of_view(view)
            view = encoder.new_integer(*encoder.bounds(original))
            encoder.demand_zero(original.minus(of_view(view)))
        taken.add(view >> 1)
        arguments.number[name] = len(views)
        arguments.names.append(name)
        arguments.values.append(values)
        views.append(view)
    inner = copy.copy(compiler)
    inner.network = arguments
    inner.variables = Variables(arguments, encoder)
    inner.variables.views = views
    translate(rule.inner, inner, when)


def _argument(source: ArgumentSource, compiler: Compiler, when: Literal) -> tuple[View, Values]:
    """Return the engine's variable for one argument of a constraint, and the values that the argument can take.

    Raises `NotArithmetic` for an expression whose value need not be a whole number.
    """
    encoder = compiler.encoder
    if source.expression:
        translator = Translator(source.expression, compiler.variables, encoder)
        number = translator.number(source.expression.tree, ())
        if number.rounds or number.denominator() != 1:
            raise NotArithmetic
        for fault in translator.faults:
            encoder.forbid([when, *fault])
        view = encoder.as_view(number.in_whole_numbers(1))
        return view, RangeValues(range(encoder.trail.lower[view], encoder.trail.upper(view) + 1))
    if source.variables:
        variable = compiler.network.number[source.variables[0]]
        return compiler.variables.views[variable], compiler.network.values[variable]
    value = int(source.constant) if isinstance(source.constant, bool) else source.constant
    code = value if type(value) is int else 0
    return encoder.new_integer(code, code), Values([value])
