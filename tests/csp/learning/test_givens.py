"""Latin squares, whose variables are plain choices among values, and the clauses learned on them."""

from itertools import permutations, product
from random import Random

from csp import AllDifferent, Network
from csp.learning import Learning
from csp.model.network import SearchPhase
from tests.csp.learning.test_origins import meaning

ROWS = list(permutations(range(4)))
SQUARES = [
    sum(rows, ())
    for top in product(ROWS, repeat=2)
    if all(a != b for a, b in zip(*top))
    for rows in ((*top, *bottom) for bottom in product(ROWS, repeat=2))
    if all(len(set(column)) == 4 for column in zip(*rows))
]


def some_square(rng):
    """A network with a few givens and a few values missing, and its solutions."""
    domains = [rng.sample(range(4), rng.choice([1, 3, 3, 3, 4, 4, 4, 4, 4, 4])) for _ in range(16)]
    net = Network()
    for cell, domain in enumerate(domains):
        net.add_variable(cell, domain)
    for line in range(4):
        net.add_constraint(AllDifferent(range(4 * line, 4 * line + 4)))
        net.add_constraint(AllDifferent(range(line, 16, 4)))
    diagonal = [0, 5, 10, 15][: rng.choice([2, 4])]
    net.add_constraint(AllDifferent(diagonal))
    if rng.random() < 0.5:
        net.search_phases.append(SearchPhase(net.names, "first_fail", rng.choice(["indomain_max", "indomain_min"])))
    fitting = [square for square in SQUARES if all(value in domain for value, domain in zip(square, domains))]
    return net, [square for square in fitting if len({square[cell] for cell in diagonal}) == len(diagonal)]


def test_a_latin_square_has_the_solutions_of_brute_force_and_no_learned_clause_excludes_one():
    listed = lessons = 0
    for seed in range(150):
        net, expected = some_square(Random(seed))
        search = Learning(net, seed=seed)
        found = []
        for node in filter(None, search.steps()):
            if lesson := getattr(node.state, "lesson", None):
                tests = [meaning(search, literal) for literal in lesson.nogood]
                assert not any(all(test(square) for test in tests) for square in expected), seed
                lessons += 1
            if node is search.goal:
                found.append(tuple(map(node.state.assignment().get, net.names)))
        assert sorted(set(found)) == expected, seed
        listed += bool(search.encoder.listed)
    assert listed > 100 and lessons > 30
