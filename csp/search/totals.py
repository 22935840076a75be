"""Redundant constraints that are made by adding up a network's sums, and that prune more than each alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import inf

from csp.filtering.constraints.compared import RANGES, Compared
from csp.filtering.terms.sums import SumTerm
from csp.filtering.terms.term import Number, Single
from csp.model.constraint import Constraint, Predicate
from csp.model.constraints.linear import Linear
from csp.model.network import Network, Scope


def _sums(network: Network, constraints: Iterable[Constraint]) -> Iterator[tuple[Scope, SumTerm, str]]:
    """Yield each constraint that puts a limit on a sum of one-variable terms.

    A constraint is given as its variables, the sum, and the sum's relation to 0.
    """
    for constraint in constraints:
        for part in constraint.parts():
            scope = network.scope(part)
            found = part.compared([network.values[each] for each in scope]) if isinstance(part, Linear) else part
            if not isinstance(found, Compared) or not isinstance(found.term, SumTerm):
                continue
            if found.relation in RANGES and found.term.separable and not found.term.partial:
                yield scope, found.term, found.relation


def totals(network: Network) -> Iterator[Constraint]:
    """Yield redundant constraints that are made by adding up several counting constraints.

    The sums that are added count values over the same variables. Such a total shows at once, for example, that 21 exams
    do not fit in 5 slots of 4.
    """
    groups: dict[tuple[frozenset[int], str], list[tuple[Scope, SumTerm, Number]]] = defaultdict(list)
    wide = (each for each, scope in zip(network.constraints, network.scopes) if len(scope) > 2)
    for scope, term, relation in _sums(network, wide):
        counted = frozenset(
            scope[each.place] for each in term.singles if not isinstance(each.numbers.by_position, range)
        )
        for side, end in zip((">=", "<="), RANGES[relation]):
            if len(counted) > 2 and abs(end) < inf:
                groups[counted, side].append((scope, term, end))
    for (_, side), group in ((key, group) for key, group in groups.items() if len(group) > 1):
        place = {variable: i for i, variable in enumerate(sorted({each for scope, _, _ in group for each in scope}))}
        terms = [Single(place[scope[each.place]], each.numbers) for scope, term, _ in group for each in term.singles]
        total = SumTerm(terms, sum(term.constant - end for _, term, end in group))
        yield Compared(Predicate(lambda *_: True, map(network.names.__getitem__, place)), total, side)
