"""A week's shift roster for five nurses, with the nights shared as evenly as can be, and then their wishes met."""

from __future__ import annotations

from csp import Network, any_of, solve

NEEDED = {"day": 2, "night": 1}
WISHED_OFF = [(0, 5), (0, 6), (1, 5), (2, 0), (3, 5), (4, 2)]  # a nurse and a day

net = Network()
shift = net.array("shift", (5, 7), ["off", "day", "night"])
is_off, is_night = shift == "off", shift == "night"
net.add_constraint([(shift == kind).sum(axis=0) == count for kind, count in NEEDED.items()])
net.add_constraint(is_night[:, :-1].implies(shift[:, 1:] != "day"))
net.add_constraint([any_of(week[:-1] & week[1:]) for week in is_off])  # two days off in a row
most_nights = is_night.sum(axis=1).max()
net.minimize(most_nights)


def roster() -> Network:
    """Return a copy of the roster's network, whose objective is to share the night shifts evenly."""
    return net.copy()


if __name__ == "__main__":
    even, wishes = solve(net), roster()
    wishes.add_constraint(most_nights <= even.objective)
    wishes.maximize(sum(is_off[nurse, day] for nurse, day in WISHED_OFF))  # in place of the first objective
    best = solve(wishes, hint=even)
    print(f"At most {best[most_nights]} nights each, and {best.objective} of {len(WISHED_OFF)} wishes met.")
    for week in best[shift]:
        print(*(f"{kind:5}" for kind in week))
