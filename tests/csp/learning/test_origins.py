"""What each fact of an implication graph says has forced it, against brute force."""

from collections import Counter
from itertools import product
from random import Random

from csp import AllDifferent, Constraint, Network, NoOverlap, NotEqual
from csp.learning import Learning, negation
from csp.learning.engine.origins import Implicit, LearnedClause
from tests.csp.learning.test_soundness import some_network, translation  # noqa: F401


def crowded_network(rng):
    """Constraints on the same pairs, narrow ones beside wide ones, and comparisons that several contain."""
    net = some_network(rng, 2)
    for _ in range(3):
        x, y, z = rng.sample("abcd", 3)
        kinds = [f"{x} != {y}", f"{x} != {y} + 1", f"{x} <= {y} + 2", f"a < b or {x} > {y}", f"{x} + {y} >= {z}"]
        net.add_constraint(rng.choice(kinds))
    return net


def failures(search):
    """Each failure of a whole search, as its state, with the bounds that held at the root."""
    search.records_implications = True
    for node in search.steps():
        if node and getattr(node.state, "implications", None):
            yield node.state, search.trail.at_root[:]


def meaning(search, literal):
    """A literal as a test on a row of values, or None if it speaks of a variable of the engine's own."""
    place = {view: number for number, view in enumerate(search.variables.views)}
    encoder = search.encoder
    view, bound = literal
    if view < 2:
        return lambda row: bound <= 0
    if view & ~1 in place:
        return lambda row: row[place[view & ~1]] * (-1 if view & 1 else 1) >= bound
    for each, is_equal in ((literal, True), (negation(literal), False)):
        subject, value = encoder.meanings.get(each, (None, None))
        if subject in place:
            return lambda row, subject=subject, value=value, wanted=is_equal: (row[place[subject]] == value) == wanted
    total = encoder.definitions.get(literal)
    if total and total.terms.keys() <= place.keys():
        return lambda row: total.constant + sum(row[place[each]] * total.terms[each] for each in total.terms) <= 0
    return None


def rows_at_root(search, at_root):
    tests = list(filter(None, (meaning(search, literal) for literal in enumerate(at_root))))
    rows = product(*(values.items for values in search.network.values))
    return [row for row in rows if all(test(row) for test in tests)]


def allows(net, source, row):
    return source is Implicit.DOMAIN or source.allows([row[variable] for variable in net.scope(source)])


def test_a_fact_follows_from_its_causes_its_sources_and_the_root(translation):  # noqa: F811
    checked = Counter()
    for seed in range(150):
        net = crowded_network(Random(seed))
        search = Learning(net, seed=seed)
        at_first = None
        for (state, at_root), _ in zip(failures(search), range(6)):
            facts = state.implications.facts
            at_first = at_first or set(enumerate(at_root))
            if not all(meaning(search, literal) for literal in set(enumerate(at_root)) - at_first):
                break  # the root has learned a bound on a variable of the engine's own, which no row can show
            rows = rows_at_root(search, at_root)
            claims = [(negation(fact.literal), fact.causes, fact.sources) for fact in facts.values()]
            for denial, causes, sources in [*claims, ((0, 0), state.implications.conflict, state.implications.broken)]:
                is_plain = all(isinstance(each, Constraint) or each is Implicit.DOMAIN for each in sources)
                if not sources or not is_plain or not facts.keys() >= set(causes):
                    continue
                tests = [meaning(search, each) for each in (denial, *(facts[cause].literal for cause in causes))]
                if all(tests):
                    against = [row for row in rows if all(test(row) for test in tests)]
                    assert not any(all(allows(net, each, row) for each in sources) for row in against), seed
                    checked[type(sources[0]).__name__] += bool(against)
                    checked["shared"] += len(sources) > 1
    assert checked["Expression"] > 100 and checked["shared"] and len(+checked) >= 5


def test_a_fact_follows_from_its_causes_and_the_learned_clause_of_its_number():
    lengths = Counter()
    for seed in range(30):
        rng = Random(seed)
        net = Network()
        net.add_variables(range(12), range(3))
        for _ in range(26):
            net.add_constraint(NotEqual(*rng.sample(range(12), 2)))
        nogoods = {}
        for (state, at_root), _ in zip(failures(Learning(net)), range(30)):
            facts = state.implications.facts
            for fact in facts.values():
                if fact.sources and isinstance(fact.sources[0], LearnedClause) and facts.keys() >= set(fact.causes):
                    nogood = nogoods[fact.sources[0].number]
                    known = [negation(fact.literal), *(facts[cause].literal for cause in fact.causes)]
                    for view, bound in nogood:
                        assert bound <= max([at_root[view], *(least for each, least in known if each == view)]), seed
                    lengths[len(nogood)] += 1
            if state.lesson:
                nogoods[state.implications.clause_number] = state.lesson.nogood
        assert list(nogoods) == list(range(1, len(nogoods) + 1))
    assert lengths[2] > 5 and lengths[3] > 5


def test_what_the_search_adds_is_named_for_what_it_is(eager):
    named = set()
    for seed in range(12):
        rng = Random(seed)
        net = Network()
        net.add_variables("abcd", range(7))
        lengths = dict(zip("abcd", (rng.randint(1, 2) for _ in "abcd")))
        if seed % 2:
            net.add_constraint(AllDifferent("abcd"))
            net.add_constraint(NoOverlap("abc", [2, 1, 2]))
        for x, y in [] if seed % 2 else ["ab", "ac", "ad", "bc", "bd", "cd"]:
            net.add_constraint(f"{x} + {lengths[x]} <= {y} or {y} + {lengths[y]} <= {x}")
        net.add_constraint("a + b + 2 * c >= 7")
        net.minimize(" + ".join(f"{rng.randint(1, 5)} * {name}" for name in "abcd"))
        for (state, _), _ in zip(failures(Learning(net)), range(150)):
            named.update(state.implications.broken, *(fact.sources for fact in state.implications.facts.values()))
    assert {Implicit.BOUND, Implicit.EXCLUSION, Implicit.SUM, Implicit.DOMAIN} <= named
    assert Implicit.ADDED not in named
