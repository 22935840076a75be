from random import Random

from csp.examples.queens import queens
from csp.learning.model_order import DomainSizes
from csp.learning.search import Learning


def test_domain_sizes_match_a_fresh_count_after_every_assumption_and_jump():
    search = Learning(queens(10), seed=1)
    steps = search.steps()
    while not search.path:
        next(steps)
    encoder, trail, views = search.encoder, search.trail, search.variables.views
    sizes = DomainSizes(views, encoder)
    random = Random(1)
    compared = 0
    for _ in zip(range(1500), steps):
        if search.has_news or random.random() < 0.3:
            continue
        expected = {}
        for view in views:
            equalities = encoder.equalities.get(view, {})
            ruled_out = {value for value, literal in equalities.items() if trail.is_false(literal)}
            inner = set(range(trail.lower[view] + 1, trail.upper(view)))
            if trail.lower[view] < trail.upper(view):
                expected[view] = 2 + len(inner - ruled_out)
        assert sizes.now() == expected
        compared += 1
    assert compared > 300
