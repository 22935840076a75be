"""The loop of clause learning: assume, propagate, and after a conflict learn and jump back."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from random import Random
from typing import Any

from astar.node import Node
from astar.turns import Steps
from astar.work import Work, batches
from csp.filtering.state import State
from csp.learning.branching import ActivityOrder
from csp.learning.engine.analysis import Lesson, analyze
from csp.learning.engine.clauses import LearnedClauses
from csp.learning.engine.implications import Implications, record_implications
from csp.learning.engine.literals import Literal
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.propagation import Engine
from csp.learning.engine.trail import Conflict
from csp.learning.states import BoundsReader, BoundsState, ListedState
from csp.learning.translation import composed, global_constraints  # noqa: F401  (registers their translations)
from csp.learning.translation.compile import Compiler
from csp.learning.translation.givens import encode_latin_cells_by_value, remove_given_values
from csp.learning.translation.machines import add_machines
from csp.learning.translation.total_work import bound_total_work
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.search.base import EFFORT_OF_A_NODE, ConstraintSearch

_EFFORT_OF_A_CONFLICT = 60  # the fixed cost of a conflict, without the steps of its analysis


class ClauseSearch(ConstraintSearch):
    """The base class of searches that learn a clause from each conflict.

    Such a search assumes and propagates, and after a conflict it learns and jumps back.

    A subclass chooses what to assume. There is no agenda: the learned clauses say what is left to do.

    Each assumption makes a node of the search tree. After a jump back, a node that knows more takes the place of the
    node that was jumped to.
    """

    records_implications = False  # whether each conflict's implication graph is kept, for display

    def __init__(self, network: Network, **options: Any) -> None:
        super().__init__(network, **options)
        self.is_exhausted = False  # whether no solution is left
        self.has_news = False  # whether there are changes that have not been propagated yet
        self.conflicts = 0
        self.path: list[Node[State]] = []  # a node for each level
        self._furthest = -1  # the most changes in a state without a contradiction

    def check_widths(self) -> None:
        """Skip the check for domains that are too large.

        This search stores only the bounds of a domain, so any size will do.
        """

    def prepare(self) -> Work[None]:
        """Set up the propagation engine with the network's constraints, and run the first propagation.

        No assumption is made yet.
        """
        self.cost = self.make_cost()
        self.engine = Engine(self.checkpoint)
        self.trail = self.engine.trail
        self.compiler = Compiler(self.network, self.engine)
        self.encoder = self.compiler.encoder
        self.variables = self.compiler.variables
        self.clauses = LearnedClauses(self.engine)
        self.reader = BoundsReader(self.variables, self.encoder)
        try:
            yield from self.variables.declare()
            yield from self.translate()
            yield from self.compiler.finish()
            self.engine.propagate()
            yield from bound_total_work(self.encoder, self.compiler.resources, self.cost_view())
        except Conflict:
            self.is_exhausted = True
        self.engine.origin = Implicit.ADDED
        self.order = ActivityOrder(
            self.encoder,
            max(self.variables.views, default=0) >> 1,
            self.cost_view(),
            Random(self.seed) if self.seed else None,
        )
        self.order.take_in_new_variables()

    def translate(self) -> Work[None]:
        """Translate the network's constraints into the engine's clauses and propagators.

        Constraints on one variable go first, since they make the translations of the others smaller.
        """
        network = self.network
        yield from remove_given_values(self.variables, self.encoder)
        yield from encode_latin_cells_by_value(self.variables, self.encoder)
        numbers = sorted(range(len(network.scopes)), key=lambda number: len(network.scopes[number]) > 1)
        for batch in batches(numbers, 20):
            for number in batch:
                self.checkpoint()
                self.compiler.demand(network.constraints[number], network.scopes[number])
                self.statistics.effort += 20 * len(network.scopes[number])
            yield
        add_machines(self.encoder)

    def cost_view(self) -> int | None:
        """Return the engine's variable for the cost that is minimized, or None if there is no cost.

        The result is a *view*: a number that refers to a variable or its negative.
        """
        return None

    def root(self) -> State:
        root = ListedState(self.network) if self.is_exhausted else BoundsState(self.reader, None, [])
        if self.is_exhausted:
            root.fail(())
        return root

    def children(self, state: State) -> Iterable[State]:
        """Return no children, because this search makes its nodes one at a time, in `assume_literal`."""
        return ()

    # The loop.

    def begin(self) -> Steps[State]:
        """Prepare the search step by step, and then yield its root node."""
        yield from self.prepare()
        root = self.start()
        self.is_exhausted = root.contradictory
        yield self._add_node(root)

    def assume_literal(self, literal: Literal) -> Node[State]:
        """Assume a literal such as x >= 3, propagate, and return the node that results."""
        self.statistics.expanded += 1
        self.trail.assume(literal)
        return self.propagate_and_learn()

    def propagate_and_learn(self) -> Node[State]:
        """Propagate, and return the resulting node. After a conflict, also learn a clause and jump back.

        In that case `has_news` is set, and the caller must call this method again.
        """
        self.has_news = False
        try:
            self.engine.propagate()
        except Conflict as conflict:
            lesson = analyze(self.trail, conflict.literals)
            implications = None
            if self.records_implications:
                implications = record_implications(self.engine, conflict, lesson, self.clauses.next_number)
        else:
            return self._add_node_for_level()
        dead_end = self._add_node_for_level(lesson, implications, is_contradictory=True)
        if lesson is None:
            self.is_exhausted = True
            return dead_end
        self.conflicts += 1
        self.statistics.learned += 1
        self.engine.effort += _EFFORT_OF_A_CONFLICT + 8 * (len(lesson.steps) + len(lesson.nogood))
        self.order.reward(lesson)
        self.jump_back(lesson.level)
        self.clauses.learn(lesson)
        self.has_news = True
        return dead_end

    def jump_back(self, level: int) -> None:
        self.engine.jump_back(level)
        self.order.jumped_back(level)
        self._close_from(level + 1)

    def at_root(self, change: Callable[[], object], origin: Origin = Implicit.ADDED) -> None:
        """Undo all assumptions, and then call the function `change` to add permanent constraints.

        `origin` is the constraint or rule that the additions are shown to come from.
        """
        self.jump_back(0)
        self.engine.origin = origin
        try:
            change()
        except Conflict:
            self.is_exhausted = True
        self.engine.origin = Implicit.ADDED
        self.order.take_in_new_variables()
        self.has_news = True

    def broken_constraint(self) -> tuple[Constraint, list[Literal]] | None:
        """Return a constraint that the current complete assignment breaks, or None if all constraints hold.

        The constraint comes with the literals to forbid, so that its variables never get these values together again.
        """
        variables, lower = self.variables, self.trail.lower
        values = [variables.value(variable, lower[view]) for variable, view in enumerate(variables.views)]
        self.engine.effort += 2 * len(self.compiler.checks)
        for when, rule, scope in self.compiler.checks:
            if self.trail.is_true(when) and not rule.allows([values[variable] for variable in scope]):
                return rule, [when, *variables.as_decided(scope)]
        return None

    # The tree.

    def _add_node_for_level(
        self, lesson: Lesson | None = None, implications: Implications | None = None, is_contradictory: bool = False
    ) -> Node[State]:
        trail = self.trail
        self._close_from(trail.level)
        changes = trail.changes[trail.starts[-1] if trail.starts else 0 :]
        state = BoundsState(self.reader, self.path[-1].state if self.path else None, changes)
        if is_contradictory:
            state.fail(())
            state.lesson = lesson
            state.implications = implications
        elif len(trail.changes) > self._furthest:
            self._furthest = len(trail.changes)
            self.best = state
        self.statistics.effort += self.engine.effort + EFFORT_OF_A_NODE
        self.engine.effort = 0
        return self._add_node(state)

    def _add_node(self, state: State) -> Node[State]:
        self.path.append(self.join_tree(state, self.path[-1] if self.path else None, len(self.path)))
        return self.path[-1]

    def _close_from(self, level: int) -> None:
        for node in reversed(self.path[level:]) if self.listener else ():
            self._close(node)
        del self.path[level:]
