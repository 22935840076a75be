"""Turns the rules that a user gives, as text, functions, formulas or lists, into checked constraints."""

from __future__ import annotations

import ast
import copy
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from numbers import Number
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.checking.declared import Declared
from csp.model.checking.slips import about_membership
from csp.model.checking.spelling import did_you_mean
from csp.model.constraint import UNDEFINED, Constraint, Predicate
from csp.model.constraints.cardinality import Cardinality
from csp.model.constraints.composed import ArgumentSource, Constant, Decomposed, OnExpressions
from csp.model.constraints.scheduling import Cumulative, Named
from csp.model.expression import Expression
from csp.model.objects.arguments import Argument, argument_of, flattened
from csp.model.objects.formulas import Formula, Variable, name_of, plain
from csp.model.values import Name, Value

_DEEPEST_DECOMPOSITION = 100  # levels; a deeper one would soon pass Python's limit on recursion


def is_many(rule: Any) -> bool:
    """Return whether `rule` is a list, an array or a generator of rules, rather than a single rule."""
    if isinstance(rule, (str, Formula, Constraint, bytes, Mapping)) or callable(rule):
        return False
    return isinstance(plain(rule), Iterable)


def each_rule(rules: Any) -> Iterator[Any]:
    """Yield the single rules in a list, an array or a generator of any depth, or a lone rule as it is."""
    if not is_many(rules):
        yield rules
        return
    for rule in rules:
        yield from each_rule(rule)


class RuleReader:
    """A converter of rules, such as texts, functions and formulas, into constraints on declared variables.

    It raises `ModelError` for a rule that does not fit those variables.
    """

    def __init__(self, declared: Declared, name_types: set[type]) -> None:
        self._declared = declared
        self._name_types = name_types
        self._depth = 0

    def constraint(self, rule: Any, variables: Any = None, numeric: bool = False) -> Constraint:
        """Convert one rule, such as a text, a function or a formula, into a `Constraint`.

        `numeric` says that the rule is an objective.
        """
        rule = plain(rule)
        sought = Variable.last_sought
        if sought is not None and sought.name in self._declared.number:
            self._declared.advise(about_membership(rule, sought))
        try:
            return self._read(rule, variables, numeric)
        finally:
            Variable.last_sought = None

    def _read(self, rule: Any, variables: Any, numeric: bool) -> Constraint:
        if isinstance(rule, str):
            return self._declared.parsed(rule, _names(variables), numeric)
        if callable(rule) and not isinstance(rule, Constraint):
            return self._global(_predicate(rule, variables), numeric)
        if not isinstance(rule, (Constraint, Formula, Number if numeric else bool)):
            raise ModelError(_why_not(rule, numeric))
        if variables is not None and numeric:
            raise ModelError("there is one objective at a time; weigh several in a sum, or solve for each in turn")
        if variables is not None:
            raise ModelError(f"{excerpt(rule)} already has its variables; give several constraints as one list")
        if isinstance(rule, Constraint):
            return self._global(rule, numeric)
        if isinstance(rule, Formula):
            return self._constant_if_no_variables(self._declared.built(rule, numeric), numeric)
        return self._constant(rule, str(rule))

    def check_listed(self, constraint: Constraint) -> None:
        """Refuse a bare variable in a list of constraints, unless its values are only 0 and 1.

        Such a list was most likely meant as the argument of a constraint like `AllDifferent`.
        """
        if isinstance(constraint, Expression) and isinstance(constraint.tree, ast.Name):
            values = self._declared.values[self._declared.number[constraint.variables[0]]]
            if any(value not in (0, 1) for value in values.items):
                advice = f"compare it, as in {constraint} != 0, or give the list to a constraint such as AllDifferent"
                raise ModelError(f"{excerpt(constraint)} is a variable, not a constraint; {advice}")

    def _constant(self, value: Any, text: str) -> Constant:
        return Constant(value, islice(self._declared.number, 1), text)

    def _constant_if_no_variables(self, constraint: Constraint, numeric: bool) -> Constraint:
        """Replace a constraint that has no variables by a `Constant`, and return any other unchanged."""
        if constraint.variables:
            return constraint
        if not numeric:
            return self._constant(constraint.allows(()), repr(constraint))
        try:
            return self._constant(constraint.holds(), repr(constraint))
        except UNDEFINED:
            raise ModelError(f"the objective {excerpt(constraint)} has no value") from None

    def _global(self, rule: Constraint, numeric: bool) -> Constraint:
        """Check a constraint object such as `AllDifferent`, and return it ready to add to the network.

        The constraint is wrapped if it has expressions, constants or a decomposition.
        """
        if not hasattr(rule, "variables"):
            raise ModelError(f"{type(rule).__name__} has no variables; its __init__ must call super().__init__(them)")
        whole = rule
        try:
            is_on_variables = all(map(self._declared.number.__contains__, rule.variables))
        except TypeError:
            raise ModelError(f"{excerpt(rule)} takes variables, expressions and constants, in a list") from None
        if not is_on_variables:
            whole = self._on_expressions(rule)
        if isinstance(rule, Cardinality):
            self._check_words(rule.counts)
        if isinstance(rule, Cumulative):
            self._check_presence(rule)
        has_meaning = hasattr(rule, "holds")
        pieces = None if numeric or type(rule).decompose is Constraint.decompose else self._pieces(rule, whole)
        if pieces is not None:
            if has_meaning and not whole.variables:
                pieces.append(self._constant_if_no_variables(whole, numeric))
            whole = Decomposed(rule, whole if has_meaning and whole.variables else None, pieces)
        elif not has_meaning:
            raise ModelError(f"{type(rule).__name__} must define holds or decompose")
        return self._constant_if_no_variables(whole, numeric)

    def _check_words(self, values: Iterable[Value]) -> None:
        """Warn about each string among the values that is in no variable's domain."""
        words = self._declared.words
        for value in values:
            if isinstance(value, str) and value not in words:
                self._declared.advise(f"the value {excerpt(value)} is in no domain{did_you_mean(value, sorted(words))}")

    def _check_presence(self, rule: Cumulative) -> None:
        """Warn if the variable that switches an optional task on or off has values other than 0 and 1."""
        declared = self._declared
        for name in (each.name for each in rule.present if isinstance(each, Named) and each.name in declared.number):
            if any(value not in (0, 1) for value in declared.values[declared.number[name]].items):
                declared.advise(f"a task is present whenever {excerpt(name)} is not 0; did you mean {name} == a value?")
                return

    def _pieces(self, rule: Constraint, whole: Constraint) -> list[Constraint] | None:
        """Return the simpler constraints that `rule` decomposes into, or None if `rule` does not decompose."""
        if self._depth == _DEEPEST_DECOMPOSITION:
            raise ModelError(f"{excerpt(rule)} decomposes more than {_DEEPEST_DECOMPOSITION} levels deep")
        twin = copy.copy(rule)
        if isinstance(whole, OnExpressions):
            twin._expressions = list(map(_as_object, whole.sources, whole.sources.values()))
        else:
            twin._expressions = list(map(Variable, rule.variables))
        for each in twin._expressions:
            if isinstance(each, Variable):
                self._declared.mark([each])
        given = twin.decompose()
        if given is None:
            return None
        self._depth += 1
        pieces = [self.constraint(piece) for piece in each_rule(given)]
        self._depth -= 1
        for piece in pieces:
            check_variables(piece)
        return pieces

    def _on_expressions(self, rule: Constraint) -> OnExpressions:
        sources: dict[Name, ArgumentSource] = {}
        for name in map(argument_of, rule.variables):
            source = self._source(name)
            if name in sources and name in self._declared.number:
                raise ModelError(f"{excerpt(rule)} names a variable twice")
            sources[Argument(name) if name in sources else name] = source
        inner = copy.copy(rule)
        inner.variables = tuple(sources)
        return OnExpressions(rule, inner, sources)

    def _source(self, name: Any) -> ArgumentSource:
        """Return the variable, expression or constant that an argument of a constraint stands for.

        An argument that is the name of a variable is never taken as a constant.
        """
        declared = self._declared
        if not isinstance(name, Argument):
            return (
                ArgumentSource((name,))
                if name in declared.number
                else ArgumentSource(constant=self._checked_constant(name))
            )
        given = name.given
        if isinstance(given, (str, Formula)):
            expression = declared.parsed(given, None, False) if isinstance(given, str) else declared.built(given, False)
            return ArgumentSource(expression.variables, expression)
        if given not in declared.number:
            return ArgumentSource(constant=given)
        declared.advise(f"took {given} as the variable of that name; for the constant, name the variables with words")
        return ArgumentSource((given,))

    def _checked_constant(self, value: Value) -> Value:
        """Return a constant argument, or raise `ModelError` if it looks like a mistyped name of a variable."""
        declared = self._declared
        is_slip = value not in declared.words if isinstance(value, str) else type(value) in self._name_types
        if is_slip:
            raise ModelError(f"{excerpt(value)} is not a declared variable{did_you_mean(value, declared.number)}")
        return value


def check_variables(constraint: Constraint) -> None:
    """Raise `ModelError` if the constraint has no variable, or names a variable twice."""
    names = constraint.variables
    if not names or len(set(names)) < len(names):
        raise ModelError(f"{excerpt(constraint)} names {'a variable twice' if names else 'no variable'}")


def _as_object(name: Name, source: ArgumentSource) -> Any:
    """Return an argument as an expression object or a constant."""
    if source.expression is None:
        return Variable(source.variables[0]) if source.variables else source.constant
    while isinstance(name, Argument):
        name = name.given
    return name


def _names(variables: Any) -> Any:
    """Return a list or a dict of variables with each variable object replaced by its name.

    These are the variables to which a constraint's text is bound. None stays None.
    """
    if isinstance(variables, Mapping):
        return {key: name_of(variable) for key, variable in variables.items()}
    return None if variables is None else list(map(name_of, flattened(variables)))


def _predicate(function: Callable[..., object], variables: Any) -> Predicate:
    if isinstance(function, type) and issubclass(function, Constraint):
        raise ModelError(f"{function.__name__} needs its variables, as in {function.__name__}([x, y])")
    if variables is None:
        parameters = inspect.signature(function).parameters.values()
        variables = [each.name for each in parameters if each.default is each.empty]
    predicate = Predicate(function, variables)
    if not predicate.variables:
        raise ModelError(f"{excerpt(predicate)} names no variable")
    return predicate


def _why_not(rule: Any, numeric: bool) -> str:
    if is_many(rule) and numeric:
        return "an objective is one number, not an array or a list; give its sum or its maximum"
    if is_many(rule):
        return "a preference is one constraint; add one for each item, or give all_of(them) for a single penalty"
    if isinstance(rule, Mapping):
        return "a dict is no constraint; give its .values()"
    if rule is None and numeric:
        return "None is no objective; drop_objective() takes the objective away"
    return f"a constraint is text, a function or a Constraint, not {excerpt(rule)}"
