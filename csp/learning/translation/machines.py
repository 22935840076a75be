"""Finding the machines in a model that only says, pair by pair, that one task ends before the other starts."""

from __future__ import annotations

from itertools import permutations

from csp.learning.engine.edges import Edge
from csp.learning.engine.literals import TRUE, Literal, View, negation
from csp.learning.engine.origins import Implicit
from csp.learning.propagators.overload import Overload, Workload
from csp.learning.translation.encoder import Encoder


def add_machines(encoder: Encoder) -> None:
    """Add an overload check for each group of tasks that must run one at a time, as if on one machine.

    The check is that the group's work fits in the time available.
    """
    gaps: dict[View, dict[View, int]] = {}  # gaps[a][b]: how long after a's start b may start, if a goes first
    needless = []
    encoder.engine.origin = Implicit.ORDER
    for clause in encoder.clauses:
        encoder.engine.checkpoint()
        orders = [_order(encoder, literal) for literal in clause] if len(clause) == 2 else [None, None]
        first, second = orders
        if first and second and (first[0], first[2]) == (second[2], second[0]) and clause[0] != negation(clause[1]):
            encoder.forbid(clause)  # one order excludes the other
            for literal, (before, gap, after) in zip(clause, (first, second)):
                needless.append(Edge(after, 1 - gap, before, negation(literal)))  # the other order says more
                gaps.setdefault(before, {})[after] = gap
    encoder.engine.drop_edges(needless)
    encoder.engine.origin = Implicit.MACHINE
    covered: set[tuple[View, View]] = set()
    for task, others in gaps.items():
        for other in others:
            if (task, other) not in covered:
                encoder.engine.checkpoint()
                machine = _clique(gaps, task, other)
                covered.update(permutations(machine, 2))
                durations = [min(gaps[one][each] for each in machine if each != one) for one in machine]
                if len(machine) > 2:
                    encoder.engine.add_propagator(Overload(list(map(Workload, machine, durations, durations)), 1, TRUE))


def _order(encoder: Encoder, literal: Literal) -> tuple[View, int, View] | None:
    """Return (x, d, y) if the literal says `x + d <= y` with d above 0, and otherwise None."""
    total = encoder.definitions.get(literal)
    if total is None or sorted(total.terms.values()) != [-1, 1] or total.constant <= 0:
        return None
    after, before = sorted(total.terms, key=total.terms.__getitem__)
    return before, total.constant, after


def _clique(gaps: dict[View, dict[View, int]], task: View, other: View) -> list[View]:
    members = [task, other]
    for candidate in gaps[task]:
        if all(member in gaps[candidate] for member in members):
            members.append(candidate)
    return members
