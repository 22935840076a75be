"""A van's shortest route from the depot, place 0, past customers who each take deliveries only at certain times."""

from __future__ import annotations

from math import dist

from csp import Circuit, Network, solve

PLACES = [(20, 20), (12, 5), (30, 2), (41, 18), (33, 35), (18, 28), (4, 37), (9, 19)]
OPENS = [0, 0, 90, 0, 60, 0, 30, 120]  # minutes from the start of the day
CLOSES = [0, 200, 180, 40, 120, 200, 100, 200]

net = Network()
places = range(len(PLACES))
drive = net.table([[round(dist(here, there)) for there in PLACES] for here in PLACES])  # minutes
after = net.array("after", len(places), places)  # the next place on the route
time = net.array("time", len(places), range(max(CLOSES) + 1))  # the minute of each delivery; the van may wait
leg = drive[places, after]

net.add_constraint(Circuit(after))
net.add_constraint([time >= OPENS, time <= CLOSES])
net.add_constraint((after != 0).implies(time + leg <= time[after]))
net.minimize(leg.sum())

if __name__ == "__main__":
    best = solve(net, time_limit=10)
    print(f"The van drives for {best.objective} minutes.")
    place = 0
    while place := best[after[place]]:
        print(f"Place {place} at minute {best[time[place]]}")
