"""Min-conflicts (Minton, Johnston, Philips and Laird, 1992): give every variable a value, then repair."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, compress, repeat
from operator import not_
from random import Random
from typing import Any

from astar import LimitReached, Node
from astar.work import Work, with_checkpoints
from csp import model
from csp.errors import ModelError
from csp.filtering.instances import ConstraintInstance, revise
from csp.filtering.state import State
from csp.model.constraint import UNDEFINED, Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network, Scope
from csp.model.values import Value
from csp.search.base import ConstraintSearch


class Move(Node[State]):
    """A complete assignment on the way. It is yielded like a node, but belongs to no tree."""

    __slots__ = ()


class MinConflicts(ConstraintSearch):
    """It gives up after `max_moves`, or as many as the node limit, and that proves nothing."""

    noise = 0.02  # the share of moves that take any value, which leads out of a local minimum

    def __init__(self, network: Network, *, max_moves: int | None = None, **options: Any) -> None:
        if network.has_cost:
            raise ModelError("min-conflicts cannot tell that a solution is the best; choose another strategy")
        super().__init__(network, **options)
        self._max_moves, self._random = max_moves, Random(self.seed)
        self.current: dict[int, Value] = {}  # by the number of the variable
        self.broken: dict[int, None] = {}  # the numbers of the constraints that it breaks

    def steps(self) -> Iterator[Node[State] | None]:
        yield from self.prepare()
        root = self._pop()
        yield root
        if root is None or root.state.contradictory:  # an empty domain
            return
        for variable in range(len(self.network.names)):
            self.assign(variable, self.least_conflicting(variable))
            yield None
        state, fewest = self._complete(root.state), len(self.broken) + 1
        for moves in range(int(min(self._max_moves or 10_000 + 1000 * len(self.current), self._node_limit)) + 1):
            if len(self.broken) < fewest:
                self.best, fewest = state, len(self.broken)
            move = Move(state, None, 0, len(self.broken))
            self.goal = None if self.broken else move
            yield move
            if self.goal:
                raise LimitReached  # if it is asked for more, it cannot say that there are none
            variable = self._random.choice(self._constraints[self._random.choice(list(self.broken))][1])
            anything = self._random.random() < self.noise
            value = self._random.choice(self._domains[variable]) if anything else self.least_conflicting(variable)
            self.assign(variable, value)
            self.statistics.moves += 1
            if (moves + 1) % (len(self.current) + 20) == 0:  # or each state would keep all those before it alive
                state = self._complete(root.state)
            state = state.moved(variable, self.network.values[variable].bit(value))
        raise LimitReached

    def least_conflicting(self, variable: int) -> Value:
        """The value that breaks the fewest constraints, given the others so far. Ties are drawn by lot."""
        values = self._domains[variable]
        conflicts = Counter(chain.from_iterable(self._breaking(each, variable) for each in self._ready(variable)))
        fewest = min(map(conflicts.__getitem__, values))
        return self._random.choice([value for value in values if conflicts[value] == fewest])

    def assign(self, variable: int, value: Value) -> None:
        self.current[variable] = value
        for number in self._ready(variable):
            constraint, scope = self._constraints[number]
            if constraint.allows(map(self.current.__getitem__, scope)):
                self.broken.pop(number, None)
            else:
                self.broken[number] = None

    def prepare(self) -> Work[None]:
        """A large all-different counts as its pairs, so that a move can make it less broken."""
        yield from super().prepare()
        network = self.network
        self._constraints: list[tuple[Constraint, Scope]] = []
        self._on: list[list[int]] = [[] for _ in network.names]
        for constraint in model.pieces_of(network.constraints):
            for piece in with_checkpoints(_as_pairs(constraint, network)):
                part = (piece, network.scope(piece))
                for variable in part[1]:
                    self._on[variable].append(len(self._constraints))
                self._constraints.append(part)
            yield

    def root(self) -> State:
        """With just the constraints on one variable applied."""
        root = State(self.network)
        for constraint, scope in self._constraints:
            if len(scope) == 1 and not root.contradictory:
                instance = ConstraintInstance(root, constraint)
                revise(instance.variables[0], instance)
        self._domains = list(map(root.left, range(len(self.network.names))))
        return root

    def children(self, state: State) -> Iterable[State]:
        return ()

    def _ready(self, variable: int) -> list[int]:
        """Its constraints whose other variables have values. The first values are given in order."""
        own, count = self._on[variable], max(len(self.current), variable + 1)
        return own if count == len(self._on) else [each for each in own if max(self._constraints[each][1]) < count]

    def _breaking(self, number: int, variable: int) -> list[Value]:
        """The values with which the variable would break this constraint."""
        (constraint, scope), values = self._constraints[number], self._domains[variable]
        columns = [values if each == variable else repeat(self.current[each]) for each in scope]
        if len(scope) > 2:  # a row may then be so long that a limit cannot wait for all the values
            return list(compress(values, map(not_, map(constraint.allows, with_checkpoints(zip(*columns))))))
        try:
            return list(compress(values, map(not_, map(constraint.holds, *columns))))
        except UNDEFINED:  # `allows` lets that fail just the one tuple, but is slower
            return list(compress(values, map(not_, map(constraint.allows, zip(*columns)))))

    def _complete(self, root: State) -> State:
        state = root.child()
        for variable, value in self.current.items():
            state.narrow(variable, self.network.values[variable].bit(value), ())
        return state


def _as_pairs(constraint: Constraint, network: Network) -> list[Constraint]:
    """Return an all-different as its pairs, and any other constraint alone."""
    pairs: list[Constraint] = []
    if type(constraint) is AllDifferent:
        pairs = [
            pair
            for name in with_checkpoints(constraint.variables)
            for other, pair in constraint.pairs_with(name)
            if network.number[name] < network.number[other]
        ]
    elif isinstance(constraint, model.OnExpressions) and type(constraint.inner) is AllDifferent:
        twos = with_checkpoints(combinations(constraint.inner.variables, 2))
        pairs = [constraint.on_same_arguments(NotEqual(*two)) for two in twos]
        if not all(pair.variables or pair.allows(()) for pair in pairs):
            return [constraint]
    return [pair for pair in pairs if pair.variables] or [constraint]
