"""The `learning` strategy, which uses clause learning to find one solution, the best solution, or all solutions.

A *run* is the search between two restarts. A *wish* is a literal that a run assumes first, and skips if the literal is
already false. A *dive* is a short run whose wishes keep most of the best solution so far. A *probe* is a short run that
wishes for a cost near the proved bound.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from math import inf
from random import Random
from typing import Any

from astar.node import Node
from astar.turns import Steps, Worker, take_turns
from astar.work import Work
from csp.filtering.state import State
from csp.filtering.terms.term import Number
from csp.learning.base import ClauseSearch
from csp.learning.branching import luby
from csp.learning.engine.literals import TRUE, ZERO, Literal, at_most, negation
from csp.learning.engine.origins import Implicit
from csp.learning.model_order import ModelOrder
from csp.learning.optimizing.neighborhoods import Neighborhoods
from csp.learning.optimizing.objective import CostVariable, cost_terms
from csp.learning.optimizing.prices import Prices, priced_sum
from csp.learning.propagators.reachable import add_reachable_sums
from csp.learning.states import BoundsState
from csp.learning.verdicts import without_false_proofs
from csp.model.network import Network
from csp.model.values import Name, Value

_CONFLICTS_PER_DIVE = 8  # multiplied by Luby's sequence; few, because most gains come early in a dive
_CONFLICTS_PER_PROBE = 25
_DIVES_PER_PROBE = 8
_CONFLICTS_FOR_A_HINT = 1000  # then the hint is dropped: refuting a wrong hint can be harder than solving
_CONFLICTS_BEFORE_COSTLY = 1500  # after this many without a solution, one is also sought where the cost is high
_PATIENCE = 40  # dives without a better solution, after which the best may well be optimal and the proof comes first
_EASY = 1_000_000  # effort, under a second; most small models are proved by then, and more dives would only delay that
_DIVING_SHARE = 3  # the dives' share after `_EASY`, while solutions still improve: dives find most of them
_LONG = 20_000_000  # effort, about ten seconds; a proof may then never come, and the dives get a full share again
_LATIN_SHARE = 20  # the activity worker's share in a Latin square; the others get little more than a first turn
_LEAST_SHARE = 0.15  # the share of a worker that has long found nothing; the rest goes to the proof


#: For each run between two restarts, its limit on conflicts and the literals that it assumes first.
Runs = Iterator[tuple[int, list[Literal]]]


class Learning(ClauseSearch):
    """A search that learns a clause from each contradiction, so that it does not make the same mistake again.

    Up to three workers take turns and share the clauses. The first decides the variables that were in recent conflicts,
    the second follows the model's own search order, and the third searches near the best solution so far.

    With `only_best`, a network that has a cost gets just one goal, and the search for that goal is quicker.
    """

    restart_unit = 50  # the conflicts between two restarts, which are multiplied by Luby's sequence
    prices_after = 30  # conflicts and improvements before linear programming is tried; an easy model needs none
    turn = 30_000  # the effort of one worker's turn

    def __init__(self, network: Network, *, only_best: bool = False, **options: Any) -> None:
        super().__init__(network, **options)
        self._only_best = only_best
        self._random = Random(self.seed)
        self._required: list[Literal] = []  # assumptions that this part of the search cannot do without
        self._is_refuted = False  # whether the required assumptions have no solution
        self.refuted: Literal = TRUE  # in that case, the required assumption that was found false
        self._found: Node[State] | None = None
        self._wishes: list[Literal] = []  # assumptions that are skipped if they turn out to be false
        self._granted = 0  # how many of the required literals and the wishes are already true or skipped
        self._worker = ""
        self._restart_at = 0  # the count of conflicts at which the next restart is due
        self._has_prices = False
        self._prices = Prices()
        self._improvements = 0
        self._dives_in_vain = 0  # since the latest improvement
        self._improving: Literal = TRUE  # the solutions that are wanted must beat the best so far while this is true
        self._leap = 0  # how much better than necessary the next solution is wished to be
        self._last_gain: dict[str, int] = {}  # for each worker, the effort at its latest improvement
        self._steering: list[Literal] = []
        self._cost_variable: CostVariable | None = None
        self._hint: Mapping[Name, Value] = {}

    def translate(self) -> Work[None]:
        yield from super().translate()
        if self.network.has_cost:
            self._cost_variable = CostVariable(self.compiler)
            self.encoder.labels[self._cost_variable.view & ~1] = "cost"

    def cost_view(self) -> int | None:
        return self._cost_variable.view if self._cost_variable else None

    def jump_back(self, level: int) -> None:
        super().jump_back(level)
        self._granted = 0

    def progress(self) -> str:
        sign = self.network.objective.sign if self.network.objective else 1
        return super().progress() + (f", best so far {sign * self.cost.least}" if self.leader else "")

    def proved_bound(self) -> Number:
        """Return the best lower bound on the cost that the search has proved so far.

        What is known without assumptions holds for every solution that beats the best so far.
        """
        if self._cost_variable is None:
            return -inf
        return min(self.cost.least, self._cost_variable.least_cost(self.trail.at_root[self._cost_variable.view]))

    def follow(self, hint: Mapping[Name, Value]) -> None:
        """Make the search try the values in `hint` first.

        This lasts until the search finds a solution or gives the hint up. A value is skipped if it does not fit the
        values before it.
        """
        self._hint = hint

    @property
    def is_following(self) -> bool:
        """Whether the search is still trying the values of a hint that was given to `follow`."""
        return bool(self._hint) and self.conflicts < _CONFLICTS_FOR_A_HINT and not (self.goal or self.cheapest)

    # Finding one solution, all solutions, or the best.

    def steps(self) -> Steps[State]:
        steps, stand_in = self._within_the_domains(), self.network.stand_in
        return without_false_proofs(self, steps, stand_in, self._only_best) if stand_in else steps

    def _within_the_domains(self) -> Steps[State]:
        yield from self.begin()
        if not self.is_exhausted:
            yield from self._from_the_best_down() if self.network.has_cost else self._each_solution()

    def _each_solution(self) -> Steps[State]:
        """Search for all solutions of a network that has no cost, yielding each step.

        Each solution splits the remaining search space into regions that differ from it, so no solution need be
        remembered.
        """
        is_second_try: list[bool] = []  # for each required literal, whether its negation is done
        while True:
            yield from self.solve_under(self._required)
            if self._found:
                yield self._announce(self._found)
                telling = self._replay_for_deciding_literals(self._as_shown())
                self._required += telling
                is_second_try += [False] * len(telling)
            while is_second_try and is_second_try[-1]:
                del is_second_try[-1], self._required[-1]
            if self.is_exhausted or not is_second_try:
                return
            self._required[-1] = negation(self._required[-1])
            is_second_try[-1] = True
            self.jump_back(0)

    def _as_shown(self) -> list[Literal]:
        """Return the current solution as literals, for just the model's output variables.

        Two solutions that differ only in variables that are not shown count as one.
        """
        network = self.network
        names = [each.variable for each in network.shown.values()] or network.names
        return self.variables.as_decided(network.number[name] for name in names if name in network.number)

    def _replay_for_deciding_literals(self, solution: list[Literal]) -> list[Literal]:
        """Return a subset of a solution's literals that is enough for propagation to deduce the rest.

        The required assumptions are taken as given.
        """
        self.jump_back(0)
        telling = []
        for place, literal in enumerate([*self._required, *solution]):
            if not self.trail.is_true(literal):
                self.trail.assume(literal)
                self.engine.propagate()
                if place >= len(self._required):
                    telling.append(literal)
        return telling

    def _from_the_best_down(self) -> Steps[State]:
        """Search for the best solution, then for the best of the rest, and so on, yielding each step."""
        while not self.is_exhausted:
            if not self._only_best:  # what is demanded of better solutions must not last
                self.at_root(self._begin_a_round)
            yield from self.solve_under([self._improving])
            if self.leader is None:
                return
            yield self._announce(self.leader)
            if self._only_best:
                return
            self.at_root(self._exclude_the_leader, Implicit.EXCLUSION)

    def _begin_a_round(self) -> None:
        self._improving = self.encoder.new_truth()
        self.leader = None
        self.cost = self.make_cost()

    def _exclude_the_leader(self) -> None:
        assert self._cost_variable
        self.encoder.forbid([self._improving])
        self.encoder.forbid(self._leading_literals)
        if self._cost_variable.is_exact:
            self.encoder.forbid([self._cost_variable.better_than(self.cost.least)])

    def _announce(self, node: Node[State]) -> Node[State]:
        self.goal = node
        if self.listener:
            self.listener.solved(node)
        return node

    # The search.

    def solve_under(self, required: list[Literal]) -> Steps[State]:
        """Search for a solution in which all the `required` literals are true.

        The search ends when a solution is in `_found` or none is left. If the network has a cost, the search goes on
        until no better solution is left.
        """
        self._required = required
        self._is_refuted = False
        self._found = None
        self._worker = ""
        return take_turns(self.statistics, self.workers(), self.turn, self._is_over)

    def workers(self) -> list[Worker]:
        """Return the branching strategies that take turns in this search, each as a `Worker`."""
        workers = [self._worker_for("activity", self._plain_runs(), self.order.next, self._activity_share)]
        if self.network.search_phases:
            own = ModelOrder(self.network.search_phases, self.variables, self.encoder, self._random)

            def choose() -> Literal | None:
                return own.next() or self.order.next()

            def share() -> float:
                return self._share("model") if self.leader else 1

            workers.insert(0, self._worker_for("model", self._plain_runs(), choose, share))
        if self.network.has_cost:
            workers.append(self._worker_for("neighborhoods", self._dives(), self.order.next, self._diving_share))
        return workers

    def _worker_for(
        self, name: str, runs: Runs, choose: Callable[[], Literal | None], share: Callable[[], float]
    ) -> Worker:
        """Return a `Worker` for one branching strategy, which picks its assumptions with `choose`.

        The worker searches in the given runs, which are the stretches between restarts.

        A change of worker forces a restart, so each worker keeps its turn until it would restart anyway.
        """
        return Worker(
            name, self._working(name, runs, choose), share, lambda: self._worker == name and not self._is_restart_due()
        )

    def _activity_share(self) -> float:
        """Return how much of the search effort goes to branching on the variables of recent conflicts.

        That strategy is the best at filling in a Latin square.
        """
        if self.leader or not self.encoder.listed:
            return 1
        at_root = self.trail.at_root
        undecided = sum(at_root[view] + at_root[view ^ 1] < 0 for view in self.variables.views)
        return _LATIN_SHARE if 2 * len(self.encoder.listed) > undecided else 1

    def _is_over(self) -> bool:
        return self.is_exhausted or self._is_refuted or self._found is not None

    def _share(self, worker: str) -> float:
        """Return a strategy's share of the effort, which drops if the strategy stops finding better solutions.

        The share stays full until the search has spent three times the effort that it had at the worker's latest
        success.
        """
        return 1 if self.statistics.effort < 3 * self._last_gain.get(worker, 5 * self.turn) else _LEAST_SHARE

    def _diving_share(self) -> float:
        """Return the share of the effort for the strategy that searches near the best solution so far."""
        if not self._improvements:
            return self.conflicts >= _CONFLICTS_BEFORE_COSTLY
        if self._dives_in_vain < _PATIENCE and self.statistics.effort > _EASY:
            return _DIVING_SHARE
        return 1 if self.statistics.effort > _LONG else self._share("neighborhoods")

    def _plain_runs(self) -> Runs:
        return ((length * self.restart_unit, []) for length in luby())

    def _dives(self) -> Runs:
        """Yield plans for short searches, each a limit on conflicts and a list of literals to assume first.

        They look for any solution at first, and then near the best solution or near the cost's lower bound.
        """
        while not self._improvements:
            yield self.restart_unit, [self._wish_for_a_costly_solution()]
        neighborhoods = self._neighborhoods()
        lengths = luby()
        while True:
            yield _CONFLICTS_PER_PROBE, [self._wish_near_the_bound(), *self._prices.wishes]
            for _ in range(_DIVES_PER_PROBE):
                last_gain = self._last_gain.get("neighborhoods")
                yield _CONFLICTS_PER_DIVE * next(lengths), neighborhoods.wishes(self.order.best_values)
                self._dives_in_vain += 1
                if self._last_gain.get("neighborhoods") != last_gain:
                    neighborhoods.reward()
                    lengths = luby()

    def _neighborhoods(self) -> Neighborhoods:
        network, views = self.network, self.variables.views
        cost = self.cost_view() or ZERO
        lists = [phase.variables for phase in network.search_phases] or [network.names]
        phases = [[view for view in map(self.variables.view_of, names) if view != cost & ~1] for names in lists]
        scopes = ([views[variable] for variable in scope] for scope in network.scopes)
        return Neighborhoods(phases, scopes, cost_terms(self.encoder, cost), self.encoder, self._random)

    def _wish_for_a_costly_solution(self) -> Literal:
        """Return a random lower bound on the cost, to assume while looking for a first solution.

        A first solution is often easier to find at a high cost. A model often has more room there, such as more steps
        or more bins.
        """
        view = self.cost_view() or ZERO
        least, most = self.trail.at_root[view], -self.trail.at_root[view ^ 1]
        return view, self._random.randint(least, most)

    def _working(self, name: str, runs: Runs, choose: Callable[[], Literal | None]) -> Steps[State]:
        while True:
            if self.has_news:
                yield self.propagate_and_learn()
            elif self._worker != name or self._is_restart_due():
                self._worker = name
                self._restart(*next(runs))
                if not self._has_prices and self.conflicts + self._improvements >= self.prices_after:
                    self._has_prices = True
                    self.at_root(partial(add_reachable_sums, self.encoder), Implicit.SUM)
                    self._prices = yield from priced_sum(self.encoder, self.cost_view())
                    self.at_root(self._prices.demand_sum, Implicit.SUM)
                    yield None
            elif literal := self._advance_to_next_wanted() or (None if self._is_refuted else choose()):
                yield self.assume_literal(literal)
            else:
                if not self._is_refuted:
                    self._handle_complete_assignment()
                yield None

    def _is_restart_due(self) -> bool:
        return self.conflicts >= self._restart_at or bool(self._steering)

    def _restart(self, conflicts: int, wishes: list[Literal]) -> None:
        self.statistics.restarts += self.trail.level > 0
        self.jump_back(0)
        self._restart_at = self.conflicts + conflicts
        self._wishes = [*self._steering, *self._wishes_of_the_hint(), *self._take_leap_wish(), *wishes]
        self._steering = []

    def _wishes_of_the_hint(self) -> list[Literal]:
        hint = self._hint if self.is_following else {}
        return [literal for name, value in hint.items() for literal in self._literals_for(name, value)]

    def _literals_for(self, name: Name, value: Value) -> list[Literal]:
        """Return literals that together give a variable a value of its domain."""
        variable = self.network.number[name]
        code = self.variables.code(variable, value)
        assert code is not None
        view = self.variables.views[variable]
        has_value = self.encoder.equalities.get(view, {}).get(code)
        return [has_value] if has_value else [(view, code), at_most(view, code)]

    def _take_leap_wish(self) -> list[Literal]:
        """Return an assumption that asks the next solution to be much better than the best so far, or an empty list.

        A cost on a wide range could improve by 1 at a time. So the step that is asked for doubles for as long as that
        succeeds.
        """
        if not (self._cost_variable and self.leader and self._leap):
            return []
        view, bound = self._cost_variable.better_than(self.cost.least)
        leap = min(self._leap, (self.trail.upper(view) - bound + 1) // 2)
        self._leap = leap // 4  # a smaller step next time, unless this one succeeds
        return [(view, bound + leap)]

    def _wish_near_the_bound(self) -> Literal:
        """Return an assumption that keeps the cost within a random distance of its proved lower bound.

        Where the bound is tight, few solutions are that good, and propagation leads to them.
        """
        view = self.cost_view() or ZERO
        least = self.trail.at_root[view]
        gap = -self.trail.at_root[view ^ 1] - least
        return at_most(view, least + (gap >> self._random.randint(1, max(gap.bit_length(), 1))))

    def _advance_to_next_wanted(self) -> Literal | None:
        trail, required = self.trail, self._required
        while self._granted < len(required) + len(self._wishes):
            is_required = self._granted < len(required)
            literal = required[self._granted] if is_required else self._wishes[self._granted - len(required)]
            if not trail.is_false(literal) and not trail.is_true(literal):
                return literal
            if is_required and trail.is_false(literal):
                self._is_refuted = True
                self.refuted = literal
                return None
            self._granted += 1
        return None

    def _handle_complete_assignment(self) -> None:
        node = self.path[-1]
        if broken := self.broken_constraint():
            rule, nogood = broken
            self.at_root(partial(self.encoder.forbid, nogood), rule)
        elif not self._cost_variable:
            self._found = node
        else:
            self.at_root(partial(self.encoder.forbid, self._take_solution(node, self._cost_variable)), Implicit.BOUND)

    def _take_solution(self, node: Node[State], cost: CostVariable) -> list[Literal]:
        """Keep the solution at `node` if it is the best so far.

        Returns literals to forbid together, so that the solution cannot recur.
        """
        before = self.cost.least
        if not self.offer(node.state):  # by rounding, or because the cost has no translation
            return [self._improving, *self.variables.as_decided(self.cost.scope)]
        better = cost.better_than(self.cost.least)
        if self.leader:
            self._leap = 2 * (better[1] - cost.better_than(before)[1]) - 1
        self.leader = node
        self._improvements += 1
        self._dives_in_vain = 0
        self._leading_literals = self._as_shown()
        self.order.best_values = self.trail.lower[::2]
        self._last_gain[self._worker] = self.statistics.effort
        self._restart_at = 0
        return [self._improving, negation(better)]

    # Steering by the user.

    def steer(self, node: Node[State], name: Name, value: Value) -> None:
        """Make the search go to `node` next, and there try `value` for the variable `name`.

        The search gets there by repeating the node's assumptions.
        """
        path = [each.state.literal for each in node.path() if isinstance(each.state, BoundsState)]
        self._steering = [*filter(None, path), *self._literals_for(name, value)]
