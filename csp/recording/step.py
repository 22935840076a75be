"""The record of one step of a search, which the status line, the panes and the table of domains all read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from astar import Node
from csp.filtering.state import State
from csp.learning.wording import Phrase
from csp.model.constraint import Constraint, is_broken
from csp.model.values import Name, Value, count_of
from csp.recording import reasons
from csp.search.base import ConstraintSearch
from csp.words import Words, assumed_at


class Origin(Enum):
    """The way that a search came to a node: from the agenda, by the user's choice, or without an agenda."""

    AGENDA = "agenda"  # the strategy made the node, and the search loop took it from the agenda
    HAND = "hand"  # the user made the node's assumption
    OTHER = "other"  # a search that drives itself made the node, as clause learning and local search do


class Costs(NamedTuple):
    """The numbers by which A* orders a node: f = g + h."""

    f: float
    g: float
    h: float


class Removal(NamedTuple):
    """A variable whose domain a step has narrowed, with the domain before and after."""

    variable: Name
    before: Sequence[Value]
    after: Sequence[Value]


class Rejection(NamedTuple):
    """A value that backtracking tried at a node and found inconsistent, so that it made no child."""

    node: Node[State]
    variable: Name
    value: Value
    was_last: bool = False  # whether the variable then had no value left to try

    def attempt(self) -> State:
        """Return the state that assigning the rejected value would have given, before any inference."""
        network = self.node.state.network
        variable = network.number[self.variable]
        return self.node.state.assume(variable, network.values[variable].bit(self.value))

    def broken(self, constraints: Sequence[Constraint]) -> tuple[Constraint, dict[Name, Value]]:
        """Return the first constraint that the rejected value breaks.

        The constraint is one of `constraints`, and comes with the values of its assigned variables.
        """
        state = self.node.state
        number = state.network.number
        for constraint in constraints:
            known = {name: state.domain(name)[0] for name in constraint.variables if state.is_assumed(number[name])}
            if is_broken(constraint, {**known, self.variable: self.value}):
                return constraint, known
        raise ValueError(f"{self.variable} = {self.value} was rejected, but now breaks no constraint")


@dataclass(eq=False)
class Step:
    """The record of one step of a search: the assumption that made a node, its reasons and its consequences.

    A step is cheap to make. Whatever takes time is worked out when it is first read.
    """

    node: Node[State]
    search: ConstraintSearch | None  # the search that made the node, if that is known
    words: Words
    origin: Origin
    number: int | None = None  # counts the popped nodes from 1, and is None for a node that still waits
    previous: Node[State] | None = None  # the node that was popped before this node
    rejections: Sequence[Rejection] = ()  # the values that were tried in vain since the previous node
    had_least_f: bool = False  # whether the node was popped for having the least f on the agenda

    @property
    def assumption(self) -> Phrase | None:
        """The assumption that made this node, or None at a root."""
        return assumed_at(self.node)

    @property
    def has_agenda(self) -> bool:
        """Whether the node competed with others on an agenda, as it does under A*-GAC and not under backtracking."""
        return self.origin is not Origin.OTHER and reasons.has_agenda(self.search)

    @property
    def costs(self) -> Costs | None:
        """The node's f, g and h, or None if its strategy does not go by them."""
        if self.search and self.has_agenda and self.search.agenda.reopens:
            return Costs(self.node.f, self.node.g, self.node.h)
        return None

    @property
    def is_solution(self) -> bool:
        """Whether the node gives every variable a value, and the search has accepted that."""
        return self.search is not None and self.node in (self.search.goal, self.search.leader)

    @cached_property
    def why_variable(self) -> str:
        """The reason in words why the step's assumption is about its variable, or "" if that is not known."""
        assumption = self.assumption
        if assumption is None or self.node.parent is None:
            return ""
        if self.origin is Origin.HAND:
            return "your choice"
        if self.origin is Origin.OTHER or self.search is None:
            return ""
        return reasons.for_variable(self.search, self.node.parent.state, assumption.subject, self.words)

    @cached_property
    def why_value(self) -> str:
        """The reason in words why the step assumes this value for its variable, or "" if that is not known."""
        assumption = self.assumption
        if assumption is None or self.node.parent is None or self.origin is not Origin.AGENDA or self.search is None:
            return ""
        state = self.node.parent.state
        return reasons.for_value(self.search, state, assumption.subject, assumption.value, self.had_least_f)

    @cached_property
    def removals(self) -> list[Removal]:
        """The domains that inference has narrowed in this step, each with its values before and after.

        The domain that the assumption itself narrowed is left out, unless it became empty. A `Replay` of the step tells
        which constraint removed each value.
        """
        state = self.node.state
        parent = self.node.parent
        variables = sorted(state.changed_since(parent.state if parent else None))
        assumed = self.assumption
        removals = []
        for variable, before, after in zip(variables, self.domains_before(variables), self.domains(variables)):
            name = state.network.names[variable]
            is_assumed = assumed is not None and assumed.subject == name and count_of(after) > 0
            if count_of(after) < count_of(before) and not is_assumed:
                removals.append(Removal(name, before, after))
        return removals

    def domains(self, variables: Sequence[int]) -> list[Sequence[Value]]:
        """Return the domains that the variables with these numbers have after the step."""
        return [self.node.state.left(variable) for variable in variables]

    def domains_before(self, variables: Sequence[int]) -> list[Sequence[Value]]:
        """Return the domains that the numbered variables had before the step, which at a root are the full domains."""
        if self.node.parent:
            return [self.node.parent.state.left(variable) for variable in variables]
        return [self.node.state.network.values[variable].items for variable in variables]
