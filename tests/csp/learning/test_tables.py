"""Tables and look-ups as propagators, and given values of an all-different, against brute force."""

from itertools import product
from random import Random

import pytest

from csp import AllDifferent, Network, Table
from csp.learning import Learning
from csp.learning.engine.propagation import Engine
from csp.learning.engine.trail import Conflict
from csp.learning.propagators.rows import SomeRow
from csp.learning.translation import tables
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import of_view


@pytest.fixture(autouse=True)
def all_tables_are_long(monkeypatch):
    for name in ("_SHORT_LIST", "_ROWS_PER_VALUE", "FEW_VALUES"):
        monkeypatch.setattr(tables, name, 0)


def some_table(rng, encoder):
    views = [encoder.new_integer(-1, 3) ^ rng.randint(0, 1) for _ in range(3)]
    rows = [row for row in product(*map(encoder.values, views)) if rng.random() < 0.2]
    tables.demand_table(encoder, views, rows)
    return views, rows


def some_lookups(rng, encoder, index, keys):
    """Two results of one index, and for each key the row of their numbers."""
    results = [encoder.new_integer(-3, 5) for _ in range(2)]
    lists = [{key: rng.randint(-3, 5) for key in keys} for _ in results]
    for value in range(-3, 6) if rng.random() < 0.5 else ():
        encoder.equals(results[0], value)
    for result, numbers in zip(results, lists):
        tables.demand_lookup(encoder, result, index, numbers)
    return results, {key: [numbers[key] for numbers in lists] for key in keys}


def lookups_in_a_list(rng, encoder):
    index = encoder.new_integer(0, 14)
    results, numbers = some_lookups(rng, encoder, index, range(15))
    return [index, *results], [(key, *numbers[key]) for key in numbers]


def lookups_in_a_grid(rng, encoder):
    row, column, index = encoder.new_integer(0, 3), encoder.new_integer(0, 3), encoder.new_integer(0, 15)
    total = of_view(row).times(4).plus(of_view(column))
    encoder.demand_zero(total.minus(of_view(index)))
    results, numbers = some_lookups(rng, encoder, index, range(16))
    tables.tie_by_values(encoder, index, total)
    return [row, column, index, *results], [(*divmod(key, 4), key, *numbers[key]) for key in numbers]


def holds(encoder, views, row, literal):
    values = {0: 0} | {view & ~1: -value if view & 1 else value for view, value in zip(views, row)}
    view, bound = literal
    if view & ~1 in values:
        value = values[view & ~1]
    else:
        subject, wanted = encoder.meanings[view & ~1, 1]
        value = int(values[subject] == wanted)
    return (-value if view & 1 else value) >= bound


@pytest.mark.parametrize("make", [some_table, lookups_in_a_list, lookups_in_a_grid])
def test_a_table_leaves_only_supported_bounds_and_gives_true_reasons(make):
    explained = 0
    for seed in range(200):
        rng = Random(seed)
        engine = Engine(lambda: None)
        encoder, trail = Encoder(engine), engine.trail
        views, rows = make(rng, encoder)
        list(tables.finish_lookups(encoder))
        engine.propagate()

        def rows_with(literals, encoder=encoder, views=views, rows=rows):
            return [row for row in rows if all(holds(encoder, views, row, each) for each in literals)]

        assumed = []
        while open_views := [view for view in range(len(trail.lower)) if trail.lower[view] < trail.upper(view)]:
            view = rng.choice(open_views)
            assumed.append((view, rng.randint(trail.lower[view] + 1, trail.upper(view))))
            trail.assume(assumed[-1])
            try:
                engine.propagate()
            except Conflict as conflict:
                assert all(map(trail.is_true, conflict.literals)) and not rows_with(conflict.literals), seed
                assert not rows_with(assumed), seed
                break
            assert rows_with(list(enumerate(trail.lower))) == rows_with(assumed), seed
            if make is not lookups_in_a_grid:  # whose index follows only the bounds of the row and the column
                for view, cells in zip(views, zip(*rows_with(assumed))):
                    assert (trail.lower[view], trail.upper(view)) == (min(cells), max(cells)), seed
        else:
            assert len(rows_with(assumed)) == 1, seed
        for position, (view, new, old, _, reason, _) in enumerate(trail.changes):
            for bound in range(old + 1, new + 1) if isinstance(reason, SomeRow) else ():
                because = trail.because(position, bound)
                assert all(trail.lower_before(each, position) >= least for each, least in because), seed
                assert not rows_with([*because, (view ^ 1, 1 - bound)]), seed
                explained += 1
    assert explained > 200


def test_a_network_of_tables_lookups_and_givens_has_the_solutions_of_brute_force():
    solved = 0
    for seed in range(60):
        rng = Random(seed)
        net = Network()
        net.add_variables("abcd", range(4))
        for name in "ef":
            net.add_variable(name, [rng.randrange(4)])
        net.add_constraint(AllDifferent([*rng.sample("abcd", 2), "e"]))
        net.add_constraint(AllDifferent([rng.choice("abcd"), "f"]))
        rows = [row for row in product(range(4), repeat=3) if rng.random() < 0.6]
        net.add_constraint(Table(rng.sample("abcd", 3), rows))
        for _ in range(2):
            x, y, z = rng.sample("abcd", 3)
            net.add_constraint(f"{[rng.randrange(6) for _ in range(rng.choice([13, 16]))]}[4 * {x} + {y}] >= {z}")
        expected = [
            row
            for row in product(*(values.items for values in net.values))
            if all(rule.allows([row[each] for each in scope]) for rule, scope in zip(net.constraints, net.scopes))
        ]
        found = [tuple(map(goal.state.assignment().get, net.names)) for goal in Learning(net, seed=seed).goals()]
        assert sorted(found) == expected, seed
        solved += bool(found)
    assert solved > 30


def test_lookups_that_share_a_propagator_are_both_named_as_its_origin():
    encoder = Encoder(Engine(lambda: None))
    index = encoder.new_integer(0, 5)
    for encoder.engine.origin in ("first", "second"):
        tables.demand_lookup(encoder, encoder.new_integer(0, 25), index, {key: key * key for key in range(6)})
    list(tables.finish_lookups(encoder))
    encoder.engine.propagate()
    encoder.trail.assume((index, 3))
    encoder.engine.propagate()
    assert encoder.engine.origin_of(1).users == ["first", "second"]
