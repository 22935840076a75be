"""A flexible job shop: each step of a job chooses a machine, and all jobs should be done as early as can be."""

from __future__ import annotations

from csp import Network, NoOverlap, solve

#: For each job and each of its steps, the minutes that the step takes on each machine.
MINUTES = [
    [[3, 1, 5], [2, 4, 6], [2, 3, 1]],
    [[2, 3, 4], [1, 5, 4], [2, 1, 4]],
    [[2, 1, 4], [2, 3, 4], [3, 1, 5]],
]

net = Network()
minutes = net.table(MINUTES)
jobs, steps, machines = minutes.shape
start = net.array("start", (jobs, steps), range(minutes.sum()))
on = net.array("on", (jobs, steps, machines), range(2))  # 1 where the step runs on that machine
end = start + (on * minutes).sum(axis=2)

net.add_constraint(on.sum(axis=2) == 1)
net.add_constraint(end[:, :-1] <= start[:, 1:])
for machine in range(machines):
    net.add_constraint(NoOverlap(start.flat, minutes[:, :, machine].flat, present=on[:, :, machine].flat))
net.minimize(end[:, -1].max())

if __name__ == "__main__":
    best = solve(net, time_limit=10)
    print(f"All is done after {best.objective} minutes.")
    for job in range(jobs):
        print(f"Job {job}: machines {best[on[job] @ range(machines)]}, starting at {best[start[job]]}")
