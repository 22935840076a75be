"""Random small networks, and the brute force that they are checked against."""

import re
from itertools import product

from hypothesis import strategies as st

from csp import AllDifferent, Linear, Network, NotEqual, Table

TEXTS = {
    1: ["a != 1", "a > 0", "a in {0, 2, 3}"],
    2: ["a != b", "a < b", "a == b", "abs(a - b) != 1", "a + b != 3", "a // b == 1", "a % 2 == b % 2 or a > b"],
    3: ["a + b > c", "a < b < c", "a + b == c", "a * b != c", "a != b and b != c and a != c", "max(a, b) == c"],
    4: ["a + 2*b - c == d", "a - b != c - d", "a == b or c == d", "a < b and c != d"],
}


NUMBERS = ["{n} + {n}", "{n} - {n}", "-{n}", "3*{n}", "{n} * -2", "{n} * {n}", "abs({n})", "max({n}, {n})", "{t}"]
NUMBERS += ["min({n}, {n}, 1)", "{n} // {n}", "{n} / 4", "0.1*{n}", "{n} ** 2", "[5, -1, 2][{v}]", "[{n}, 2, {n}][{v}]"]
NUMBERS += ["[4, 0, 7, 1, 3, 2][2*{v} + {v} - {v}]", "{n} + {n} + {n}"]
TRUTHS = [f"{{n}} {relation} {{n}}" for relation in ("<", "<=", "==", "!=", ">", ">=")]
TRUTHS += ["{t} or {t}", "{t} and {t}", "not {t}", "{n} < {n} <= {n}", "{n} in (0, 2)", "{t} or {t} or {t}"]


def _filled(rng, form, depth):
    makers = {"n": random_number, "t": random_truth, "v": lambda *_: rng.choice("abcd")}
    return "(" + re.sub(r"\{(\w)\}", lambda slot: makers[slot[1]](rng, depth - 1), form) + ")"


def random_number(rng, depth):
    """An expression in a, b, c and d."""
    return _filled(rng, rng.choice(NUMBERS), depth) if depth > 0 else rng.choice("abcdabcd2")


def random_truth(rng, depth):
    return _filled(rng, rng.choice(TRUTHS if depth > 0 else TRUTHS[:6]), depth)


def random_constraint(net, rng):
    """The arguments for add_constraint or add_preference."""
    scope = rng.sample(net.names, rng.randint(1, min(4, len(net.names))))
    kind = rng.random()
    if kind < 0.15:
        return (AllDifferent(scope),)
    if kind < 0.25:
        return (Table(scope, [row for row in product(range(4), repeat=len(scope)) if rng.random() < 0.7]),)
    if kind < 0.35:
        weights = {name: rng.randint(-3, 3) for name in scope}
        return (Linear(weights, rng.choice(["==", "!=", "<", "<=", ">", ">="]), rng.randint(-2, 4)),)
    return rng.choice(TEXTS[len(scope)]), scope


def random_network(rng):
    net = Network()
    for name in range(rng.randint(1, 6)):
        net.add_variable(name, range(4) if rng.random() < 0.6 else rng.sample(range(4), rng.randint(1, 4)))
    for _ in range(rng.randint(0, 5)):
        net.add_constraint(*random_constraint(net, rng))
    return net


def random_symmetric_network(rng):
    """Not-equal and all-different near the edge of solvability, with a few values pinned or forbidden."""
    net, count, values = Network(), rng.randint(4, 9), rng.randint(2, 4)
    net.add_variables(range(count), range(values))
    density = rng.uniform(0.5, 1.3) * (0.1 + 0.14 * values)
    for a in range(count):
        for b in range(a):
            if rng.random() < density:
                net.add_constraint(NotEqual(a, b))
    if rng.random() < 0.3:
        net.add_constraint(AllDifferent(rng.sample(range(count), values)))
    for _ in range(rng.choice([0, 0, 1, 2])):
        net.add_constraint(f"a {rng.choice(['==', '!='])} {rng.randrange(values)}", [rng.randrange(count)])
    return net


networks = st.randoms(use_true_random=False).map(random_network)


def brute_force(net):
    """Every solution, as a tuple of values, by extending tuples and checking each constraint once it is covered."""
    rows = [()]
    for last, values in enumerate(net.values):
        due = [(each, scope) for each, scope in zip(net.constraints, net.scopes) if max(scope) == last]
        rows = [(*row, value) for row in rows for value in values.items]
        rows = [row for row in rows if all(each.allows([row[i] for i in scope]) for each, scope in due)]
    return sorted(rows)


def found_by(search):
    return sorted(tuple(goal.state.assignment().values()) for goal in search.goals())
