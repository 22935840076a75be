"""The constraint network: variables with their full domains, and constraints. No search ever changes it."""

from __future__ import annotations

import copy
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from math import inf
from numbers import Number
from pkgutil import resolve_name
from typing import Any, NamedTuple, Union, overload

from csp import model
from csp.errors import ModelError, depth_in_package, excerpt
from csp.model.checking.sorts import FRACTION, Kind, kind_of
from csp.model.checking.spelling import did_you_mean
from csp.model.constraint import Chunk, Constraint, always_has_value
from csp.model.constraints.not_equal import NotEqual
from csp.model.declarations import listed_names, listed_values
from csp.model.listing import counted, declarations, first_lines
from csp.model.objective import HasValue, Objective
from csp.model.objects.arrays import Array, array_of_variables
from csp.model.objects.formulas import Formula, Variable, plain
from csp.model.stand_in import StandIn
from csp.model.values import MOST_LISTED, Name, RangeValues, Value, Values, count_of

Rule = Union[str, Formula, Chunk, Constraint, int]  # int covers True, False and the `sum` of an empty list
Scope = tuple[int, ...]  # the numbers of a constraint's variables


class Preference(NamedTuple):
    """A soft constraint: a solution may break it, at a price."""

    constraint: Constraint
    penalty: float


class Differences(NamedTuple):
    """A network's not-equal constraints, stored compactly as a graph on the variables' numbers.

    `pairs` has the pairs that must differ, and `neighbors` has for each variable the others that it must differ from.
    """

    pairs: Sequence[Scope]
    neighbors: Sequence[Sequence[int]]


class Shown(NamedTuple):
    """The variable or constant to print on one line of a solution.

    `is_truth` says whether to show the value as True or False. It serves a network that has more variables than the
    model's author wrote.
    """

    variable: Name | None
    constant: Value = None  # what is shown if `variable` is None
    is_truth: bool = False


class SearchPhase(NamedTuple):
    """A group of variables with the orders in which to try them and their values, named as in MiniZinc."""

    variables: Sequence[Name]
    variable_order: str = "input_order"
    value_order: str = "indomain_min"


_BOTH = "a model has an objective or preferences, not both; add each preference to the objective, as in 3*(A != B)"


class Network:
    """A constraint problem: variables with their domains, constraints, and perhaps an objective or preferences.

    Variables are numbered in the order in which they are added. Names and values may be anything hashable.

    >>> net = Network()
    >>> net.add_variables("XYZ", range(8))
    >>> net.add_constraint("X + Y > Z")
    X + Y > Z

    A `strict` network also refuses text that tests a word and a number for equality.
    """

    def __init__(self, *, strict: bool = False) -> None:
        self.names: list[Name] = []
        self.values: list[Values] = []  # the full domain of each variable
        self.number: dict[Name, int] = {}
        self.stated: list[Constraint] = []  # the constraints, apart from the `differences`
        self.stated_scopes: list[Scope] = []
        self.differences = Differences((), ())
        self._all: list[Constraint] | None = None
        self._all_scopes: list[Scope] = []
        self.preferences: list[Preference] = []
        self.objective: Objective | None = None
        self.search_phases: list[SearchPhase] = []  # search orders that `learning` alternates with its own
        self.shown: dict[str, Shown] = {}  # if not empty, an answer shows these entries instead of the variables
        self.stand_in: StandIn | None = None  # set if some finite domains stand in for unbounded whole numbers
        self.lines: dict[int, tuple[int, str]] = {}  # for a network read from a file: each constraint's line and text
        self.warn: Callable[[str], None] | None = None  # gets advice on the model, in place of `warnings`
        self._strict = strict
        self._inexact: set[Values] = set()  # the domains with a float such as 0.1
        self._shared: dict[object, Values] = {}
        self._kinds: dict[Values, Kind] = {}
        self._words: set[str] = set()
        self._name_types: set[type] = set()
        self._total_penalty: float = 0

    def __repr__(self) -> str:
        counts = [counted(len(self.names), "variable"), counted(self._constraint_count(), "constraint")]
        if self.preferences:
            counts.append(counted(len(self.preferences), "preference"))
        return f"<Network of {', '.join(counts)}{' and an objective' if self.objective else ''}>"

    def _repr_svg_(self) -> str | None:
        """Return the picture that a notebook shows, or None if the network is too large for one."""
        svg: str | None = resolve_name("csp.drawing.views.notebook:network_svg")(self)  # a higher layer draws it
        return svg

    def __str__(self) -> str:
        """Return the model as text, with one statement a line and with long lists cut short."""
        differences = (NotEqual(self.names[u], self.names[v]) for u, v in self.differences.pairs)
        rules = (each for each in chain(self.stated, differences) if not isinstance(each, HasValue))
        preferences = (f"prefer {penalty}: {_spelled_out(rule)}" for rule, penalty in self.preferences)
        lines = [
            *declarations(self.names, self.values),
            *first_lines(map(_spelled_out, rules), self._constraint_count()),
            *first_lines(preferences, len(self.preferences)),
            *([str(self.objective)] if self.objective else []),
        ]
        return "\n  ".join([repr(self), *lines])

    def _constraint_count(self) -> int:
        return sum(not isinstance(each, HasValue) for each in self.stated) + len(self.differences.pairs)

    def add_variable(self, name: Name, values: Iterable[Value]) -> None:
        self.add_variables([name], values)

    def add_variables(self, names: Iterable[Name], values: Iterable[Value]) -> None:
        """Add a variable for each of the names, all with the domain `values`.

        A set of values is sorted, so that runs repeat.
        """
        names = listed_names(names, self._advise)
        items = listed_values(values, self._advise)
        numbers = {name: i for i, name in enumerate(names, len(self.names))}
        if len(numbers) < len(names) or not self.number.keys().isdisjoint(numbers):
            twice = next(
                name for i, name in enumerate(names, len(self.names)) if self.number.get(name, numbers[name]) != i
            )
            raise ModelError(f"the variable {excerpt(twice)} is declared twice")
        self.number.update(numbers)
        self.names += names
        self.values += [self._intern(items)] * len(names)
        self._name_types.update(map(type, names))

    def variable(self, name: Name, values: Iterable[Value]) -> Variable:
        """Add a variable, and return it for use in expressions: `net.add_constraint(x + y < 3)`."""
        self.add_variable(name, values)
        variable = Variable(name)
        self._declared().mark([variable])
        return variable

    def array(self, name: str, shape: int | Sequence[int], values: Iterable[Value]) -> Array:
        """Add an array of variables that share a domain, and return the array for use in expressions.

        The variables are named as `name[2]` or `name[2,0]`.
        """
        array = array_of_variables(name, shape)
        self.add_variables([variable.name for variable in array.flat], values)
        self._declared().mark(array.flat)
        return array

    def table(self, rows: Iterable[Any]) -> Any:
        """Return a list or a dict as a table that can be indexed by a variable, as in `cost[x]`.

        A list may hold rows, and the cells may be constants or variables.
        """
        return model.table_of(rows)

    def as_shown(self, assignment: dict[Name, Value]) -> dict[Name, Value]:
        """Return an assignment under the names that the model's author gave, without any helper variables."""
        shown: dict[Name, Value] = {}
        for label, (variable, constant, is_truth) in self.shown.items():
            value = constant if variable is None else assignment[variable]
            shown[label] = bool(value) if is_truth else value
        return shown or assignment

    @overload
    def add_constraint(self, rule: Rule, variables: Iterable[Any] | None = None) -> Constraint: ...

    @overload
    def add_constraint(self, rule: Iterable[Any], variables: Iterable[Any] | None = None) -> list[Constraint]: ...

    def add_constraint(self, rule: Any, variables: Iterable[Any] | None = None) -> Constraint | list[Constraint]:
        """Add a `Constraint`, an expression or a function, and return it as a `Constraint`.

        Without `variables`, an expression's names and a function's parameters are the variables' names.
        With them, they are bound in order of first appearance, or by a dict from those names to variables.

        Of an array, a list or a generator of rules it adds all, or none if one is refused, and returns a flat list.
        """
        if isinstance(variables, Iterator):
            variables = list(variables)
        constraints = [self._checked(each, variables) for each in model.each_rule(rule)]
        for constraint in constraints if model.is_many(rule) else ():
            self._reader().check_listed(constraint)
        needed = [each for each in constraints if not (isinstance(each, model.Constant) and each.value)]
        self.add_constraints(needed, list(map(self.scope, needed)))
        return constraints if model.is_many(rule) else constraints[0]

    def __iadd__(self, rule: Any) -> Network:
        """Add a constraint or a list of them with `net += rule`, just as `add_constraint` does."""
        self.add_constraint(rule)
        return self

    def add_constraints(self, constraints: Sequence[Constraint], scopes: Sequence[Scope]) -> None:
        """Add many constraints at once, without checking them.

        `scopes` has the numbers of each constraint's variables.
        """
        self.stated += constraints
        self.stated_scopes += scopes
        self._all = None

    def set_differences(self, pairs: Sequence[Scope], neighbors: Sequence[Sequence[int]]) -> None:
        """Set the pairs of variables that must differ, such as a graph's edges, without an object for each pair.

        The variables must have the same values. `neighbors` lists the same pairs by variable. A pair gets a `NotEqual`
        object only if someone asks for `constraints`.
        """
        self.differences = Differences(pairs, neighbors)
        self._all = None

    @property
    def constraints(self) -> list[Constraint]:
        if not self.differences.pairs:
            return self.stated
        if self._all is None:
            self._all = [*self.stated, *(NotEqual(self.names[u], self.names[v]) for u, v in self.differences.pairs)]
            self._all_scopes = [*self.stated_scopes, *self.differences.pairs]
        return self._all

    @constraints.setter
    def constraints(self, constraints: list[Constraint]) -> None:
        self.stated_scopes = self.scopes
        self.stated = constraints
        self.set_differences((), ())

    @property
    def scopes(self) -> list[Scope]:
        """The numbers of each constraint's variables, in the same order as `constraints`."""
        return self._all_scopes if self.differences.pairs and self.constraints else self.stated_scopes

    @scopes.setter
    def scopes(self, scopes: list[Scope]) -> None:
        self.constraints = self.constraints
        self.stated_scopes = scopes

    def add_preference(self, rule: Rule, variables: Iterable[Name] | None = None, *, penalty: float = 1) -> Preference:
        """Add a soft constraint. Solutions then come in order of their total penalty, least first."""
        if self.objective:
            raise ModelError(_BOTH)
        penalty = plain(penalty)
        is_number = isinstance(penalty, Number)
        if not (is_number and 0 <= penalty < inf):
            raise ModelError(f"a penalty is a number from 0 up, not {penalty}")
        try:
            total = self._total_penalty + penalty
        except TypeError:
            raise ModelError(f"the penalty {penalty!r} cannot be added to the others; give all the same type") from None
        constraint = self._checked(rule, variables)
        self.scope(constraint)
        self._total_penalty = total
        self.preferences.append(Preference(constraint, penalty))
        return self.preferences[-1]

    def minimize(self, rule: Rule, variables: Iterable[Name] | None = None) -> None:
        """Ask for a solution in which an expression or a function is least, in place of any earlier objective.

        The arguments are `add_constraint`'s.
        """
        self._aim(Objective(self._reader().constraint(rule, variables, numeric=True), 1))

    def maximize(self, rule: Rule, variables: Iterable[Name] | None = None) -> None:
        """Ask for a solution in which an expression or a function is greatest, in place of any earlier objective."""
        self._aim(Objective(self._reader().constraint(rule, variables, numeric=True), -1))

    def drop_objective(self) -> None:
        """Remove the network's objective.

        The constraint that the objective must be computable in a solution is removed too.
        """
        self.objective = None
        for number in reversed(range(len(self.stated))):
            if isinstance(self.stated[number], HasValue):
                del self.stated[number], self.stated_scopes[number]
                self.lines = {old - (old > number): line for old, line in self.lines.items() if old != number}
        self._all = None

    @property
    def has_cost(self) -> bool:
        """Whether some solutions are better than others, because there is an objective or a preference."""
        return bool(self.objective or self.preferences)

    def _aim(self, objective: Objective) -> None:
        if self.preferences:
            raise ModelError(_BOTH)
        rule = objective.constraint
        scope = self.scope(rule)
        self._advise(model.about_objective(rule, [self.values[variable] for variable in scope]))
        has_value = isinstance(rule, model.Constant) or always_has_value(rule)
        self.drop_objective()
        if not has_value:
            self.add_constraints([HasValue(objective)], [scope])
        self.objective = objective

    def _checked(self, rule: Rule, variables: Iterable[Name] | None) -> Constraint:
        """Convert a rule, such as the text `x < y`, into a `Constraint`, and warn about likely mistakes."""
        constraint = self._reader().constraint(rule, variables)
        may_have_fractions = not isinstance(rule, str) or self._inexact or "." in rule or "e-" in rule.lower()
        if may_have_fractions and isinstance(constraint, (model.Expression, model.Linear)):
            inexact = {name: self.values[self.number[name]] in self._inexact for name in constraint.variables}
            self._advise(model.about_equation(constraint, inexact))
        return constraint

    def _advise(self, advice: str | None) -> None:
        if advice and self.warn:
            self.warn(advice)
        elif advice:
            warnings.warn(advice, stacklevel=depth_in_package())

    def scope(self, constraint: Constraint) -> Scope:
        """Return the numbers of a constraint's variables, or raise `ModelError` if a variable is not declared."""
        try:
            scope = tuple(map(self.number.__getitem__, constraint.variables))
        except KeyError as error:
            hint = did_you_mean(error.args[0], self.names)
            raise ModelError(f"{excerpt(error.args[0])} is not a declared variable{hint}") from None
        model.check_variables(constraint)
        return scope

    def copy(self) -> Network:
        """Return a copy of the network, which later additions to the original do not change."""
        twin = object.__new__(type(self))
        vars(twin).update((field, copy.copy(value)) for field, value in vars(self).items())
        return twin

    def __copy__(self) -> Network:
        return self.copy()

    def without_preferences(self) -> Network:
        """Return a copy of the network with the same solutions, but without preferences or an objective."""
        twin = self.copy()
        twin.preferences = []
        twin.objective = None
        twin._total_penalty = 0
        return twin

    def _intern(self, items: Sequence[Value]) -> Values:
        """Return the `Values` object for a domain, which all variables with the same values share."""
        key = items if isinstance(items, range) else (items, tuple(map(type, items)))  # 1 == 1.0 == True
        if key not in self._shared and isinstance(items, range) and count_of(items) > MOST_LISTED:
            self._shared[key] = RangeValues(items)
            self._kinds[self._shared[key]] = kind_of([items[0], items[-1]])
        elif key not in self._shared:
            shared = self._shared[key] = Values(items)
            self._kinds[shared] = kind_of(shared.items)
            if FRACTION in self._kinds[shared].sorts and any(map(model.is_stored_inexactly, shared.items)):
                self._inexact.add(shared)
            self._words.update(value for value in shared.items if isinstance(value, str))
        return self._shared[key]

    def _reader(self) -> model.RuleReader:
        return model.RuleReader(self._declared(), self._name_types)

    def _declared(self) -> model.Declared:
        return model.Declared(self.number, self.values, self._kinds, self._words, self._strict, self._advise)


def _spelled_out(rule: Constraint) -> str:
    return rule.spelled_out() if isinstance(rule, model.Expression) else str(rule)
