"""Translating a network into the engine's clauses and propagators, one constraint at a time.

A translation may allow more assignments than its constraint does, but never fewer. That is safe because each solution
is checked against the constraints' own `holds`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import reduce
from itertools import chain
from typing import Any

from astar.work import Work
from csp.learning.engine.literals import TRUE, Literal, View
from csp.learning.engine.propagation import Engine
from csp.learning.propagators.base import Propagator
from csp.learning.propagators.distinct import StepOverTaken
from csp.learning.propagators.hall import HallIntervals
from csp.learning.propagators.matching import HallSets, HallSetsAtRoot
from csp.learning.propagators.opaque import Opaque
from csp.learning.translation import tables
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.expressions import Translator, tabulate
from csp.learning.translation.rounding import demand_comparison, number_of, rounded
from csp.learning.translation.sums import Sum, of_view, weighted
from csp.learning.translation.total_work import Resource
from csp.learning.translation.variables import Variables
from csp.model.arithmetic import NotArithmetic
from csp.model.constraint import CheckedForward, Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.cardinality import Cardinality
from csp.model.constraints.linear import Linear
from csp.model.constraints.not_equal import NotEqual
from csp.model.constraints.table import Table
from csp.model.expression import Expression
from csp.model.network import Network, Scope
from csp.model.objective import HasValue
from csp.model.values import Name, Values

_SMALL_TABLE = 2000  # a constraint without a translation becomes a table if it has at most this many tuples
_MOST_VALUES_FILTERED = 1000  # otherwise it is filtered, if no variable has more values than this
_SCARCE = 20  # in an all-different, this many values of a variable count as few, however short the constraint
_MOST_EXCLUSIONS = 2_000_000  # the most two-literal clauses that one all-different may take


class Compiler:
    """Translates the constraints of a network into clauses and propagators of the clause-learning engine."""

    def __init__(self, network: Network, engine: Engine) -> None:
        self.network = network
        self.encoder = Encoder(engine)
        self.variables = Variables(network, self.encoder)
        self.checks: list[tuple[Literal, Constraint, Scope]] = []
        self.resources: list[Resource] = []
        self._untranslated: list[tuple[Constraint, Scope, Literal]] = []

    def demand(self, rule: Constraint, scope: Scope, when: Literal = TRUE) -> None:
        """Add a constraint to the engine, and to the list of constraints that solutions are checked against.

        The constraint applies while the literal `when` is true.
        """
        self.checks.append((when, rule, scope))
        self.encoder.engine.origin = rule
        self.translate(rule, when)

    def translate(self, rule: Constraint, when: Literal) -> None:
        """Translate one constraint into clauses and propagators.

        The constraint may be a piece of a decomposed constraint. A constraint that has no translation is left to
        `finish`.
        """
        try:
            translation_of(type(rule))(rule, self, when)
        except NotArithmetic:
            self._untranslated.append((rule, self.network.scope(rule), when))

    def finish(self) -> Work[None]:
        """Complete the translation of the network, by adding the constraints that were put off.

        The waiting list look-ups are added first. The constraints that have no translation come last, so that the other
        constraints have made the domains as small as they can.
        """
        yield from tables.finish_lookups(self.encoder)
        self.encoder.engine.propagate()
        while self._untranslated:
            self._demand_untranslated(*self._untranslated.pop())
            yield

    def _demand_untranslated(self, rule: Constraint, scope: Scope, when: Literal) -> None:
        variables = self.variables
        self.encoder.engine.origin = rule
        if tuples := variables.tuples(scope, _SMALL_TABLE):
            rows = [codes for codes, values in tuples if rule.allows(values)]
            tables.demand_table(self.encoder, [variables.views[variable] for variable in scope], rows, when)
        elif all(self.network.values[variable].count <= _MOST_VALUES_FILTERED for variable in scope):
            for part in rule.parts():
                self._add_opaque(part, [self.network.values[variable] for variable in self.network.scope(part)], when)
        elif all(self.encoder.has_few_values(variables.views[each], _MOST_VALUES_FILTERED) for each in scope):
            left = [
                [variables.value(each, code) for code in self.encoder.values(variables.views[each])] for each in scope
            ]
            self._add_opaque(rule, list(map(Values, left)), when)

    def _add_opaque(self, rule: Constraint, domains: list[Values], when: Literal) -> None:
        scope = self.network.scope(rule)
        choices = [[self.variables.has(each, value) for value in values.items] for each, values in zip(scope, domains)]
        self.add(Opaque(rule, domains, choices, when))

    def views(self, names: Iterable[Name]) -> list[View]:
        """Return the engine's references (*views*) to the named variables, whose values must be whole numbers.

        Raises `NotArithmetic` for any other variable.
        """
        numbers = [self.network.number[name] for name in names]
        if not all(self.variables.is_whole[number] for number in numbers):
            raise NotArithmetic
        return [self.variables.views[number] for number in numbers]

    def number(self, rule: Constraint) -> tuple[Sum, list[list[Literal]]]:
        """Translate an objective into a weighted sum, and also return the cases where the objective is undefined.

        Each case is a list of literals that are all true in it, such as a divisor being 0.
        """

        def translate() -> tuple[Sum, list[list[Literal]]]:
            if not isinstance(rule, Expression):
                return tabulate(self.variables, self.encoder, self.network.scope(rule), rule.holds, number_of)
            translator = Translator(rule, self.variables, self.encoder)
            return translator.number(rule.tree, ()), translator.faults

        return self.encoder.once(("number of", id(rule)), translate)

    def add(self, propagator: Propagator) -> None:
        """Add a propagator to the engine."""
        self.encoder.engine.add_propagator(propagator)


#: A translation gets the constraint, the compiler, and the literal under which the constraint applies.
Translation = Callable[[Any, Compiler, Literal], None]
_TRANSLATIONS: dict[type, Translation] = {}


def translates(kind: type[Constraint]) -> Callable[[Translation], Translation]:
    """Return a decorator that registers a function as the translation for constraints of the class `kind`.

    The function gets the constraint, the `Compiler`, and the literal under which the constraint applies.
    """

    def register(translation: Translation) -> Translation:
        _TRANSLATIONS[kind] = translation
        return translation

    return register


def translation_of(kind: type) -> Translation:
    """Return the function that translates constraints of a class. Raises `NotArithmetic` if there is none.

    A subclass inherits its parent's translation, unless it defines its own `holds` or `allows_so_far`.
    """
    for owner in kind.__mro__:
        if owner in _TRANSLATIONS:
            return _TRANSLATIONS[owner]
        if "holds" in vars(owner) or (issubclass(owner, CheckedForward) and "allows_so_far" in vars(owner)):
            break
    raise NotArithmetic


@translates(Expression)
def _expression(rule: Expression, compiler: Compiler, when: Literal) -> None:
    translator = Translator(rule, compiler.variables, compiler.encoder)
    translator.demand(rule.tree, when)
    for fault in translator.faults:
        compiler.encoder.forbid([when, *fault])


@translates(HasValue)
def _has_value(rule: HasValue, compiler: Compiler, when: Literal) -> None:
    with suppress(NotArithmetic):  # an objective nearly always has a value; the final check will tell
        for fault in compiler.number(rule.objective.constraint)[1]:
            compiler.encoder.forbid([when, *fault])


@translates(Linear)
def _linear(rule: Linear, compiler: Compiler, when: Literal) -> None:
    encoder = compiler.encoder
    addends = []
    for view, coefficient in zip(compiler.views(rule.variables), map(number_of, rule.coefficients)):
        addend = of_view(view).times(coefficient.constant)._replace(rounds=coefficient.rounds)
        addends.append(rounded(encoder, addend, [of_view(view), coefficient]))
    if any(addend.rounds for addend in addends):
        total = reduce(lambda left, right: rounded(encoder, left.plus(right), [left, right]), addends)
    else:
        total = weighted((1, addend) for addend in addends)
    demand_comparison(encoder, total.minus(number_of(rule.total)), rule.relation, when)


@translates(Table)
def _table(rule: Table, compiler: Compiler, when: Literal) -> None:
    scope = compiler.network.scope(rule)
    coded: list[Any] = [tuple(map(compiler.variables.code, scope, row)) for row in rule.rows]
    rows = sorted(row for row in coded if None not in row)
    tables.demand_table(compiler.encoder, [compiler.variables.views[variable] for variable in scope], rows, when)


@translates(Cardinality)
def _cardinality(rule: Cardinality, compiler: Compiler, when: Literal) -> None:
    encoder = compiler.encoder
    scope = compiler.network.scope(rule)
    for value, (least, most) in rule.counts.items():
        count = weighted((1, encoder.as_number(compiler.variables.has(variable, value))) for variable in scope)
        encoder.demand_at_most_zero(count.shifted(-most), when)
        encoder.demand_at_most_zero(count.times(-1).shifted(least), when)


@translates(NotEqual)
@translates(AllDifferent)
def _all_different(rule: Constraint, compiler: Compiler, when: Literal) -> None:
    variables = compiler.variables
    scope = compiler.network.scope(rule)
    if all(variables.is_whole[variable] for variable in scope):
        demand_all_different(compiler.encoder, compiler.views(rule.variables), when)
        return
    [domain, *others] = {compiler.network.values[variable] for variable in scope}
    if not others and domain.count * len(scope) ** 2 > _MOST_EXCLUSIONS:  # then their positions must differ
        demand_all_different(compiler.encoder, [variables.views[variable] for variable in scope], when)
        return
    listed = [compiler.network.values[each].items for each in scope if not variables.is_whole[each]]
    for value in dict.fromkeys(chain.from_iterable(listed)):
        compiler.encoder.demand_at_most_one([variables.has(variable, value) for variable in scope], when)
    whole = [variables.views[variable] for variable in scope if variables.is_whole[variable]]
    demand_all_different(compiler.encoder, whole, when)


def demand_all_different(encoder: Encoder, views: Sequence[View], when: Literal) -> None:
    """Add the constraint that the variables all have different values, which applies while `when` is true."""
    if len(views) < 2:
        return
    # A literal for each value pays where values are scarce. Elsewhere it only slows each change of a bound.
    few = min(max(_SCARCE, 3 * len(views) // 2), _MOST_EXCLUSIONS // len(views) ** 2)
    if all(encoder.has_few_values(view, few) for view in views):
        takers: dict[int, list[Literal]] = {}
        domains = list(map(encoder.values, views))
        for view, values in zip(views, domains):
            for value in values:
                takers.setdefault(value, []).append(encoder.equals(view, value))
        if len(takers) < len(views):
            encoder.forbid([when])
        for literals in takers.values():
            encoder.demand_at_most_one(literals, when)
            if len(takers) == len(views):  # each value is needed
                encoder.demand_any(literals, when)
        if len(views) > 3:
            bit_of = {value: 1 << place for place, value in enumerate(takers)}
            choices = [
                [(bit_of[value], encoder.equals(view, value)) for value in own]
                for view, own in zip(views, domains)
                if len(own) > 1 or len(takers[own[0]]) > 1  # else its value is given, and no other variable's
            ]
            # Among the cells of a Latin square, the long reasons of Hall sets cost more than their pruning saves.
            is_latin = all(view in encoder.listed or len(own) == 1 for view, own in zip(views, domains))
            encoder.engine.add_propagator((HallSetsAtRoot if is_latin else HallSets)(choices, when))
    elif len(views) == 2:
        encoder.demand_not_zero(of_view(views[0]).minus(of_view(views[1])), when)
    else:
        encoder.engine.add_propagator(StepOverTaken(views, when))
        for side in (0, 1):
            encoder.engine.add_propagator(HallIntervals([view ^ side for view in views], when))
