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
    """A complete assignment that local search passes through. It is yielded like a node, but is in no tree."""

    __slots__ = ()


class MinConflicts(ConstraintSearch):
    """Min-conflicts local search, which repairs a complete assignment one variable at a time.

    Each move picks a variable of a broken constraint, and gives that variable its least conflicting value. It gives up
    after `max_moves` moves, or as many as the node limit. That does not prove that there is no solution.
    """

    noise = 0.02  # the share of moves that take a random value, which leads out of a local minimum

    def __init__(self, network: Network, *, max_moves: int | None = None, **options: Any) -> None:
        if network.has_cost:
            raise ModelError("min-conflicts cannot tell that a solution is the best; choose another strategy")
        super().__init__(network, **options)
        self._max_moves, self._random = max_moves, Random(self.seed)
        self.current: dict[int, Value] = {}  # the current value of each variable, by its number
        self.broken: dict[int, None] = {}  # the numbers of the constraints that the current values break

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
                raise LimitReached  # asked for more solutions, local search cannot prove that there are none
            variable = self._random.choice(self._constraints[self._random.choice(list(self.broken))][1])
            anything = self._random.random() < self.noise
            value = self._random.choice(self._domains[variable]) if anything else self.least_conflicting(variable)
            self.assign(variable, value)
            self.statistics.moves += 1
            if (moves + 1) % (len(self.current) + 20) == 0:  # start afresh, or all earlier states stay in memory
                state = self._complete(root.state)
            state = state.moved(variable, self.network.values[variable].bit(value))
        raise LimitReached

    def least_conflicting(self, variable: int) -> Value:
        """Return the variable's value that breaks the fewest constraints, given the other variables' values.

        Ties are broken at random.
        """
        values = self._domains[variable]
        conflicts = Counter(chain.from_iterable(self._breaking(each, variable) for each in self._ready(variable)))
        fewest = min(map(conflicts.__getitem__, values))
        return self._random.choice([value for value in values if conflicts[value] == fewest])

    def assign(self, variable: int, value: Value) -> None:
        """Give the variable this value, and update the set of broken constraints."""
        self.current[variable] = value
        for number in self._ready(variable):
            constraint, scope = self._constraints[number]
            if constraint.allows(map(self.current.__getitem__, scope)):
                self.broken.pop(number, None)
            else:
                self.broken[number] = None

    def prepare(self) -> Work[None]:
        """List the constraints on each variable, with every all-different split into its not-equal pairs.

        The pairs are counted one by one so that a move can make a large all-different less broken.
        """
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
        """Return the first state, whose domains are filtered only by the constraints on a single variable."""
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
        """Return the constraints on this variable that can be tested, because their other variables have values.

        The constraints are given by number. This relies on the variables getting their first values in the order of
        their numbers.
        """
        own, count = self._on[variable], max(len(self.current), variable + 1)
        return own if count == len(self._on) else [each for each in own if max(self._constraints[each][1]) < count]

    def _breaking(self, number: int, variable: int) -> list[Value]:
        """Return the values with which the variable would break the constraint with this number."""
        (constraint, scope), values = self._constraints[number], self._domains[variable]
        columns = [values if each == variable else repeat(self.current[each]) for each in scope]
        if len(scope) > 2:  # testing a long tuple for every value can be slow, so look at the clock between values
            return list(compress(values, map(not_, map(constraint.allows, with_checkpoints(zip(*columns))))))
        try:
            return list(compress(values, map(not_, map(constraint.holds, *columns))))
        except UNDEFINED:  # as from a division by zero; `allows` rejects only the tuple at fault, but is slower
            return list(compress(values, map(not_, map(constraint.allows, zip(*columns)))))

    def _complete(self, root: State) -> State:
        """Return a child of the root state in which every variable has its current value."""
        state = root.child()
        for variable, value in self.current.items():
            state.narrow(variable, self.network.values[variable].bit(value), ())
        return state


def _as_pairs(constraint: Constraint, network: Network) -> list[Constraint]:
    """Split an all-different constraint into a list of not-equal constraints on pairs.

    Any other constraint is returned unchanged, in a list of one.
    """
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
