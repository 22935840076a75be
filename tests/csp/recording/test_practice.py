"""The answers that Practice accepts, against a recount that knows only the tables of a random network."""

from itertools import chain, combinations, product
from random import Random

import pytest

from astar import BestFirst, BreadthFirst, DepthFirst, Listener, Search
from astar.work import finish
from csp import AStarGAC, Network
from csp.backtracking import Backtracking, inference, ordering
from csp.filtering.quick_revise import QuickRevise
from csp.recording.journal import Journal
from csp.recording.practice.branching import value_question, variable_question
from csp.recording.practice.popping import NodeQuestion
from csp.recording.practice.question import Score, Topic
from csp.recording.practice.revising import revision_questions
from csp.recording.practice.topics import topics_of, what_is_asked
from csp.recording.replay import Replay
from csp.solving import make_solver
from csp.words import Words

SEEDS = range(25)


def random_network(seed, arities=(2, 2, 3)):
    """Return a network, and for each scope of its constraints the tuples that are allowed."""
    rng, network, tables = Random(seed), Network(), {}
    domains = {name: range(rng.randint(2, 4)) for name in "ABCDE"}
    for name, domain in domains.items():
        network.add_variables([name], domain)
    for _ in range(6):
        scope = tuple(sorted(rng.sample("ABCDE", rng.choice(arities))))
        rows = tuple(row for row in product(*map(domains.get, scope)) if rng.random() < 0.7)
        if scope not in tables and rows:
            tables[scope] = rows
            network.add_constraint(f"({', '.join(scope)}) in {rows}")
    return network, tables


def assigned_at(node):
    return {each.state.assumption[0] for each in node.path()[1:]}


def accepted(question, answers):
    return [answer for answer in answers if question.judge(answer).is_right]


class Ledger(Listener):
    def __init__(self):
        self.waiting = []

    def generated(self, node):
        self.waiting.append(node)


@pytest.mark.parametrize(
    "agenda, rank",
    [(BestFirst, lambda n: n.g + n.h), (BreadthFirst, lambda n: len(n.path())), (DepthFirst, lambda n: -len(n.path()))],
)
def test_every_node_that_ties_for_first_place_counts_and_no_other(agenda, rank):
    ties = wrong = 0
    for seed in SEEDS:
        search = AStarGAC(random_network(seed)[0], agenda=agenda())
        search.listener = ledger = Ledger()
        for node in search:
            question = NodeQuestion(search, node, str)
            best = [each for each in ledger.waiting if rank(each) == min(map(rank, ledger.waiting))]
            assert accepted(question, ledger.waiting) == best
            assert question.count == len(ledger.waiting)
            ties += len(best) > 1
            wrong += len(best) < len(ledger.waiting)
            ledger.waiting.remove(node)
    assert ties > 10 and wrong > 10


@pytest.mark.parametrize("order", ["textbook", "first", "fewest", "degree"])
def test_every_variable_that_the_rule_allows_counts_and_the_search_takes_the_one_named(order):
    asked = 0
    for seed in SEEDS:
        network, tables = random_network(seed)
        variable_order = {
            "first": ordering.first_unassigned,
            "fewest": ordering.minimum_remaining_values,
            "degree": ordering.minimum_remaining_values_then_degree,
        }.get(order)
        options = {"inference": inference.forward_checking, "variable_order": variable_order}
        search = Backtracking(network, **options) if variable_order else AStarGAC(network)
        said = {}
        for node in search:
            if node.parent in said:
                assert node.state.assumption[0] == said[node.parent]
            if not (question := variable_question(search, node.state, Words())):
                continue
            sizes = {name: len(node.state.domain(name)) for name in "ABCDE"}
            free = [name for name in sizes if (name not in assigned_at(node) if variable_order else sizes[name] > 1)]
            best = free[:1] if order == "first" else [x for x in free if sizes[x] == min(map(sizes.get, free))]
            if order == "degree":
                degrees = {x: sum(x in scope and bool(set(scope) & set(free) - {x}) for scope in tables) for x in best}
                best = [name for name in best if degrees[name] == max(degrees.values())]
            assert accepted(question, "ABCDE") == best
            said[node] = question.answer()
            asked += 1
    assert asked > 30


def test_every_value_that_takes_the_least_from_the_neighbors_counts():
    asked = 0
    for seed in SEEDS:
        network, tables = random_network(seed, arities=(2,))
        search = Backtracking(network, inference=inference.forward_checking, value_order=ordering.least_constraining)
        for node in search:
            if question := value_question(search, node.state, Words()):
                name = question.variable
                lost = dict.fromkeys(node.state.domain(name), 0)
                for value, (scope, rows) in product(lost, tables.items()):
                    if name in scope:
                        domains = [[value] if each == name else node.state.domain(each) for each in scope]
                        lost[value] += sum(row not in rows for row in product(*domains))
                assert accepted(question, lost) == [value for value in lost if lost[value] == min(lost.values())]
                asked += 1
    assert asked > 30


@pytest.mark.parametrize("strategy", ["textbook", "forward", "mac"])
def test_only_the_set_of_values_without_support_counts(strategy):
    removing = idle = 0
    for seed in SEEDS:
        network, tables = random_network(seed)
        search = make_solver(network, strategy=strategy)
        journal = Journal(search, Words(), 100, Listener())
        for node in search:
            replay = Replay(journal.popped(node), QuickRevise(node.state.network))
            for question in finish(revision_questions(replay, Words(), asks_all=True)):
                before, scope = replay.frames[question.place - 1].state, question.revision.constraint.variables
                rows = set(product(*map(before.domain, scope))) & set(tables[tuple(scope)])
                values = before.domain(question.variable)
                unsupported = tuple(x for x in values if all(row[scope.index(question.variable)] != x for row in rows))
                subsets = chain.from_iterable(combinations(values, size) for size in range(len(values) + 1))
                assert accepted(question, subsets) == [unsupported]
                removing += bool(unsupported)
                idle += not unsupported
    assert removing > 30 and idle > 30


def less_than():
    network = Network()
    network.add_variables("XY", range(1, 4))
    network.add_variables("Z", range(1, 5))
    network.add_constraint("X < Y")
    return network


def test_a_wrong_answer_is_explained_with_the_numbers():
    search = AStarGAC(less_than())
    step = Journal(search, Words(), 9, Listener()).popped(next(search))
    revision, _ = finish(revision_questions(Replay(step, QuickRevise(search.network)), Words(), asks_all=True))
    assert revision.judge([1]).explanation == (
        "It removes 3, because X < Y fails while Y is in {1, 2, 3}. "
        "You marked value 1, which has support when Y = 2. You kept 3."
    )
    assert variable_question(search, step.node.state, Words()).judge("Z").explanation == (
        "You chose Z, which has 4 values left, but X has 2 values left. The rule allows X and Y."
    )
    question = NodeQuestion(search, next(search), lambda node: "X = {1}".format(*node.state.assumption))
    assert "“X = 1”, has f = 1 + 4 = 5, but “X = 2” has f = 1 + 3 = 4" in question.judge(question.candidates[1])[1]


def test_a_rule_of_the_users_own_is_not_asked_about():
    class Last(AStarGAC):
        def choose_variable(self, state):
            return "Z"

    class Counting(Search):
        start = is_goal = successors = None

    assert topics_of(Last(less_than())) == [Topic.NODE, Topic.REVISION]
    assert "variables by a rule of its own" in what_is_asked(Last(less_than()))
    assert topics_of(Backtracking(less_than(), variable_order=lambda _: "Z")) == []
    assert topics_of(Counting()) == [Topic.NODE]


@pytest.mark.parametrize("strategy", ["tuned", "learning", "min-conflicts"])
def test_a_strategy_that_cannot_be_worked_out_by_hand_gets_no_questions(strategy):
    assert topics_of(make_solver(less_than(), strategy=strategy)) == []


def test_the_score_is_given_in_all_and_by_topic():
    score = Score()
    for topic, is_right in ((Topic.REVISION, True), (Topic.NODE, False), (Topic.NODE, True)):
        score.add(topic, is_right)
    assert score.in_words() == "Your score: 2 of 3 right. Popping: 1 of 2. REVISE*: 1 of 1."
