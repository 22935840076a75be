"""A job shop: each job visits the machines in its own order, and all should be done as early as can be."""

from __future__ import annotations

from csp import Network, NoOverlap, solve

#: For each job its steps, each a machine and its minutes.
JOBS = [[(0, 30), (1, 20), (2, 20)], [(0, 20), (2, 10), (1, 40)], [(1, 40), (2, 30), (0, 15)]]


def job_shop() -> Network:
    """Return the network of a job-shop schedule that should finish as early as possible.

    The variables are the start times of the steps in `JOBS`, and the end time, which is minimized.
    """
    net = Network()
    minutes = range(sum(length for job in JOBS for _, length in job) + 1)
    start = net.array("start", (len(JOBS), 3), minutes)
    end = net.variable("end", minutes)
    for starts, job in zip(start, JOBS):
        for begins, following, (_, length) in zip(starts, [*starts[1:], end], job):
            net.add_constraint(begins + length <= following)
    steps = list(zip(start.flat, (step for job in JOBS for step in job)))
    for machine in range(3):
        own = [(begins, length) for begins, (on, length) in steps if on == machine]
        net.add_constraint(NoOverlap(*zip(*own)))
    net.minimize(end)
    return net


if __name__ == "__main__":
    print(solve(job_shop()).assignment)
