"""A week's roster for five nurses, with the nights shared as evenly as can be."""

from __future__ import annotations

from csp import Network, maximum, solve

NEEDED = {"day": 2, "night": 1}


def roster() -> Network:
    net = Network()
    shift = net.array("shift", (5, 7), ["off", "day", "night"])
    for day in range(7):
        for kind, count in NEEDED.items():
            net.add_constraint(sum(nurse == kind for nurse in shift[:, day]) == count)
    for week in shift:
        net.add_constraint(sum(today == "off" for today in week) >= 2)
        for today, tomorrow in zip(week, week[1:]):
            net.add_constraint((today == "night").implies(tomorrow != "day"))
    net.minimize(maximum(sum(today == "night" for today in week) for week in shift))
    return net


if __name__ == "__main__":
    print(solve(roster()).assignment)
