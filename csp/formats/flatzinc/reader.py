"""Reads a FlatZinc file into a constraint network."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from math import prod
from typing import Any, NamedTuple

from astar.work import Work, batches
from csp.errors import ModelError, excerpt
from csp.formats.flatzinc.constraints import Clause, LinearComparison, Membership, Operand
from csp.formats.flatzinc.output_model import Alias, aliases_in
from csp.formats.flatzinc.predicates import PREDICATES
from csp.formats.flatzinc.syntax import FLOATS, Call, Declaration, Requirement, Solve, StatementParser, statements
from csp.formats.flatzinc.unbounded import UNBOUNDED, UnboundedVariables
from csp.formats.source import Source
from csp.formats.text import beginning_of
from csp.model.constraint import Constraint
from csp.model.network import Network, SearchPhase, Shown
from csp.model.objects.formulas import Variable
from csp.model.values import count_of

_KINDS = {"x": "a variable or a number", "n": "a number", "s": "a set"}


class FlatZincOutput(NamedTuple):
    """A variable or an array that a FlatZinc file asks to have printed with each solution."""

    name: str
    index_sets: list[range] | None  # None unless the output is an array
    operands: list[Operand]
    is_truth: bool


def recognizes(text: str) -> bool:
    """Return whether the text begins as a FlatZinc file does."""
    return bool(re.match(r"(predicate \w+\(|array ?\[1\.\.\d+\] of |var [^;:]+: ?\w+.*;)", beginning_of(text)))


class FlatZinc:
    """A reader of one FlatZinc file, which holds the file's `network` and `outputs` after `read`."""

    def __init__(self, source: Source, has_lines: bool = True) -> None:
        self._has_lines = has_lines  # False for compiled text, whose line numbers mean nothing to the user
        self._source = source
        self.network = Network()
        self.outputs: list[FlatZincOutput] = []
        self.unbounded = UnboundedVariables(partial(source.warn, None))
        self._meanings: dict[str, Any] = {}  # what each identifier stands for: an operand, a set, or a list
        self._labels: dict[str, str] = {}  # the model's own name for a variable of the file
        self._same: dict[str, str] = {}  # of two variables that bool2int equates, the later maps to the earlier
        self._aliases: dict[str, list[Alias]] = {}  # the model's own names for an output of the file
        self._line = 0

    def read(self, text: str, output_model: str = "") -> Work[Network]:
        """Read a FlatZinc text, and return its network.

        This generator yields often, so that the caller can check the time. `output_model` is the text of the `.ozn`
        file, if there is one, which gives the model's own names.
        """
        self._aliases = aliases_in(output_model)
        try:
            items = []
            for batch in batches(statements(text), 500):
                for self._line, statement, is_closed in batch:
                    items.append((self._line, StatementParser(statement).item()))
                    if not is_closed:
                        raise ModelError("a semicolon is missing, or a quote is never closed")
                yield
            if not items or not isinstance(items[-1][1], Solve):
                raise ModelError("the file does not end with a solve item, so it may have been cut short")
            self._note_labels_and_equal_variables([item for _, item in items])
            for self._line, item in items:
                self._add(item)
                yield  # pause after each statement, since a short line can name a long array
        except ModelError as error:
            raise self._source.error(self._line if self._has_lines else None, str(error)) from None
        if self.unbounded.names:
            self.network.stand_in = self.unbounded
        for output in self.outputs:
            for name, index_sets in self._names_in_model(output.name, output.index_sets):
                for label, operand in zip(_labels(name, index_sets), output.operands):
                    variable = operand if isinstance(operand, str) else None
                    self.network.shown[label] = Shown(variable, operand, output.is_truth)
        return self.network

    def _names_in_model(self, name: str, index_sets: list[range] | None) -> list[Alias]:
        """Return the original MiniZinc names of a FlatZinc output variable or array, each with its shape."""
        aliases = [Alias(each.name, each.index_sets or index_sets) for each in self._aliases.get(name, ())]
        return aliases if aliases and name.startswith("X_INTRODUCED_") else [Alias(name, index_sets), *aliases]

    def _note_labels_and_equal_variables(self, items: list[Any]) -> None:
        """Note each variable's name in the MiniZinc model, and which variables must be equal.

        All statements are scanned first, and the equal variables are those that `bool2int` joins. Both facts come only
        after the variable's declaration, but are needed in order to declare it.
        """
        scalars = {item.name: item for item in items if isinstance(item, Declaration) and not item.is_array}
        order = {name: place for place, name in enumerate(scalars)}
        for item in items:
            if isinstance(item, Declaration) and (index_sets := _index_sets(item)) and isinstance(item.value, list):
                for label, operand in zip(_labels(*self._names_in_model(item.name, index_sets)[0]), item.value):
                    if (
                        isinstance(operand, str)
                        and operand in scalars
                        and "output_var" not in scalars[operand].annotations
                    ):
                        self._labels.setdefault(operand, label)
            elif isinstance(item, Requirement) and item.call.name == "bool2int":
                pair = [each for each in item.call.arguments if isinstance(each, str) and each in scalars]
                pair.sort(key=order.__getitem__)
                if len(set(pair)) == 2 and scalars[pair[1]].value is None:
                    self._same.setdefault(pair[1], pair[0])

    def _add(self, item: Any) -> None:
        if isinstance(item, Declaration):
            self._declare(item)
        elif isinstance(item, Requirement):
            self._require(item)
        elif isinstance(item, Solve):
            self._aim(item)

    def _meaning(self, value: Any) -> Any:
        if isinstance(value, str):
            if value not in self._meanings:
                raise ModelError(f"{excerpt(value)} is not declared")
            return self._meanings[value]
        if isinstance(value, list):
            return list(map(self._meaning, value))
        if isinstance(value, Call):
            items, index = (
                self._meaning(value.arguments) if value.name == "[]" and len(value.arguments) == 2 else (0, 0)
            )
            if not (isinstance(items, list) and isinstance(index, int) and 0 < index <= len(items)):
                raise ModelError("a value is a name, a number, a set, or an item within its array")
            return items[index - 1]
        return int(value) if isinstance(value, bool) else value

    def _declare(self, item: Declaration) -> None:
        if item.name in self._meanings:
            raise ModelError(f"{excerpt(item.name)} is declared twice")
        if item.is_variable and item.domain == "set":
            raise ModelError("a set variable must be compiled with this solver's library, which turns it into truths")
        values = {"bool": range(2), "int": range(-UNBOUNDED, UNBOUNDED + 1)}.get(item.domain, item.domain)
        given = self._same.get(item.name, item.value)
        if given is None and (item.is_array or not item.is_variable):
            raise ModelError(f"{excerpt(item.name)} has no value")
        if given is None:
            meaning = self._new_variable(self._labels.get(item.name, item.name), values)
            if item.domain == "int":
                self.unbounded.names.add(meaning)
        else:
            meaning = self._meaning(given)
        self._meanings[item.name] = meaning
        if not item.is_variable:
            return
        operands = self._checked(meaning, "X") if item.is_array else [self._checked(meaning, "x")]
        for operand in operands if given is not None and item.domain != "int" else ():
            if not isinstance(operand, str) or operand in self.unbounded.names or self._values_of(operand) != values:
                self._add_constraint(Membership(operand, values, 1))
        if "output_var" in item.annotations or _index_sets(item):
            self.outputs.append(FlatZincOutput(item.name, _index_sets(item), operands, item.domain == "bool"))

    def _values_of(self, name: str) -> range | None:
        values = self.network.values[self.network.number[name]]
        is_range = values.count and values.items[-1] - values.items[0] + 1 == values.count
        return range(values.items[0], values.items[-1] + 1) if is_range else None

    def _new_variable(self, name: str, values: Collection[int]) -> str:
        self.network.add_variable(name, values)
        return name

    def _distinct(self, operands: Sequence[Operand]) -> list[str]:
        """Return a constraint's arguments as variables, with no variable occurring twice.

        A new variable is added for each constant and each repeated name.
        """
        names: dict[str, None] = {}
        for operand in operands:
            name = f"copy {len(self.network.names)}"
            if not isinstance(operand, str):
                operand = self._new_variable(name, [operand])
            elif operand in names:
                self._new_variable(name, self.network.values[self.network.number[operand]].items)
                self._add_constraint(LinearComparison([1, -1], [name, operand], "==", 0, 1))
                if operand in self.unbounded.names:
                    self.unbounded.names.add(name)
                operand = name
            names[operand] = None
        return list(names)

    def _checked(self, value: Any, kind: str) -> Any:
        wanted: Any = {"x": (str, int), "n": int, "s": (range, frozenset)}[kind.lower()]
        if kind.islower() and not isinstance(value, wanted):
            raise ModelError(f"expected {_KINDS[kind]}, but found {excerpt(value)}")
        if kind.isupper() and not (isinstance(value, list) and all(isinstance(each, wanted) for each in value)):
            raise ModelError(f"expected an array in which each is {_KINDS[kind.lower()]}, but found {excerpt(value)}")
        return value

    def _require(self, item: Requirement) -> None:
        name, arguments = item.call
        predicate = PREDICATES.get((name, len(arguments)))
        if predicate is None:
            cause = f"there is no constraint {excerpt(name)} with {len(arguments)} arguments"
            raise ModelError(FLOATS if "float" in name else f"{cause}; compile the model with this solver's library")
        arguments = list(map(self._checked, self._meaning(arguments), predicate.arguments))
        rule = predicate.make(self._distinct, *arguments) if predicate.is_global else predicate.make(*arguments)
        if isinstance(rule, LinearComparison):
            rule.passes_values = "domain" in item.annotations or "domain_propagation" in item.annotations
        if name != "bool2int" or arguments[0] != arguments[1]:
            self._add_constraint(rule)

    def _add_constraint(self, rule: Constraint) -> None:
        if not rule.variables:
            if rule.allows(()):
                return
            rule = Clause(self._distinct([0]), [], 1)
        if self._has_lines:
            self.network.lines[len(self.network.constraints)] = (self._line, "")
        self.network.add_constraints([rule], [self.network.scope(rule)])

    def _aim(self, item: Solve) -> None:
        if item.objective is not None:
            [objective] = self._distinct([self._checked(self._meaning(item.objective), "x")])
            (self.network.minimize if item.goal == "minimize" else self.network.maximize)(Variable(objective))
        for annotation in item.annotations:
            self._add_phases(annotation)

    def _add_phases(self, annotation: Any) -> None:
        """Store the variable order and the value order that a FlatZinc search annotation asks for.

        They are added to the network's `search_phases`.

        Annotations are advice, so an annotation that is not understood is skipped.
        """
        name, arguments = annotation if isinstance(annotation, Call) else ("", [])
        if name == "seq_search" and arguments and isinstance(arguments[0], list):
            for each in arguments[0]:
                self._add_phases(each)
        elif name in ("int_search", "bool_search") and len(arguments) >= 3:
            names = [each for each in self._checked(self._meaning(arguments[0]), "X") if isinstance(each, str)]
            self.network.search_phases.append(SearchPhase(names, str(arguments[1]), str(arguments[2])))


def _index_sets(item: Declaration) -> list[range] | None:
    for annotation in item.annotations:
        if isinstance(annotation, Call) and annotation.name == "output_array":
            given = annotation.arguments[0] if annotation.arguments else None
            if not isinstance(given, list) or not all(isinstance(each, range) or each == frozenset() for each in given):
                raise ModelError(f"output_array of {excerpt(item.name)} takes a list of ranges")
            return [each or range(1, 1) for each in given]
    return None


def _labels(name: str, index_sets: list[range] | None) -> Iterator[str]:
    """Yield a label such as `q[2,3]` for each cell of an array, or just the name if it is not an array.

    The labels are made one by one, since the file may claim any size.
    """
    if index_sets is None:
        yield name
        return
    sizes = list(map(count_of, index_sets))
    for place in range(prod(sizes)):
        indices = []
        for index_set, size in zip(index_sets[::-1], sizes[::-1]):
            place, position = divmod(place, size)
            indices.append(str(index_set[position]))
        yield f"{name}[{','.join(reversed(indices))}]"
