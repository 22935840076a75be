"""The shortest round trip through some towns."""

from __future__ import annotations

from collections.abc import Sequence
from math import dist

from csp import Circuit, Network, solve

TOWNS = [(0, 0), (12, 5), (30, 2), (41, 18), (33, 35), (18, 28), (4, 37), (9, 19), (24, 15), (45, 40)]


def tour(towns: Sequence[tuple[float, float]] = TOWNS) -> Network:
    """Return a network for the shortest round trip, with a variable for the town that follows each town."""
    net = Network()
    distance = net.table([[round(dist(here, there)) for there in towns] for here in towns])
    after = net.array("after", len(towns), range(len(towns)))
    net.add_constraint(Circuit(after))
    net.minimize(sum(distance[town, after[town]] for town in range(len(towns))))
    return net


if __name__ == "__main__":
    print(solve(tour()).assignment)
