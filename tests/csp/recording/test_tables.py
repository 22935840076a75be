import csv
import itertools
import random
import re
import shutil
import subprocess

import pytest

from astar import Listener, Search
from csp import AStarGAC, InputError, Network, make_search, read_model, record
from csp.counts import counts_of
from csp.recording import latex_text
from csp.recording.domain_table import as_set
from csp.solving import make_solver
from csp.strategies import STRATEGIES
from tests.conftest import ROOT

RULES = ["{} != {}", "{} < {}", "{} + {} != 3", "abs({} - {}) > 1", "{} + {} > {}", "{} + {} != {}"]
AWKWARD = ["a_b", "R&D", "5%", "#1", "a\\b", "~x", "y^2", "{z}", "$", "=1+1", "<b>x</b>", "a|b", "*s*", "a--b", "Åse"]
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def table_of(recording, folder):
    recording.save(folder / "run.csv")
    with open(folder / "run.csv", encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def all_different(names, size):
    net = Network()
    net.add_variables(names, range(size))
    for pair in itertools.combinations(names, 2):
        net.add_constraint(lambda one, other: one != other, pair)
    return net


def random_problem(seed):
    chance = random.Random(seed)
    domains = {name: list(range(chance.randint(2, 4))) for name in "ABCDE"}
    rules = {}
    for rule in chance.choices(RULES, k=chance.randint(3, 7)):
        scope = chance.sample(list(domains), rule.count("{}"))
        rules[rule.format(*scope)] = scope
    net = Network()
    for name, values in domains.items():
        net.add_variables([name], values)
    for text in rules:
        net.add_constraint(text)
    return net, domains, rules


# A*-GAC as the textbook has it, which shares no code with the product.


def filter_by_hand(domains, rules, queue):
    """Narrow the domains, and return each revision with the domains and the queue after it."""
    revisions = []
    while queue and all(domains.values()):
        name, text = queue.pop(0)
        choices = [dict(zip(rules[text], each)) for each in itertools.product(*map(domains.get, rules[text]))]
        kept = [value for value in domains[name] if any(c[name] == value and eval(text, {}, c) for c in choices)]
        removed = [value for value in domains[name] if value not in kept]
        domains[name] = kept
        if removed and kept:
            queue += [each for each in requests_by_hand(rules, name) if each[1] != text and each not in queue]
        revisions.append(((name, text), removed, dict(domains), queue[:]))
    return revisions


def requests_by_hand(rules, name):
    return [(other, text) for text, scope in rules.items() if name in scope for other in scope if other != name]


def search_by_hand(domains, rules):
    """Yield the assumption, g, h, domains and revisions of each popped node."""

    def node(assumption, g, domains, queue):
        revisions = filter_by_hand(domains, rules, queue)
        return assumption, g, max(sum(len(each) - 1 for each in domains.values()), 0), domains, revisions

    agenda = [node("", 0, dict(domains), [(name, text) for text, scope in rules.items() for name in scope])]
    while agenda:
        popped = min(reversed(agenda), key=lambda each: each[1] + each[2])
        agenda.remove(popped)
        yield popped
        _, g, h, domains, _ = popped
        if not all(domains.values()):
            continue
        if h == 0:
            return
        name = min((each for each in domains if len(domains[each]) > 1), key=lambda each: len(domains[each]))
        for value in domains[name]:
            agenda.append(node(f"{name} = {value}", g + 1, {**domains, name: [value]}, requests_by_hand(rules, name)))


def braced(values):
    return "{" + ", ".join(map(str, values)) + "}"


@pytest.mark.parametrize("seed", range(40))
def test_the_table_has_the_rows_of_a_search_by_hand(seed, tmp_path):
    net, domains, rules = random_problem(seed)
    header, *rows = table_of(record(make_search(net, "textbook")), tmp_path)
    assert header == ["step", "assumption", "f", "g", "h", *"ABCDE"]
    # How far a contradiction has spread, and so its h and its turn, depends on the order of revisions.
    alive = [row[1:] for row in rows if "{}" not in row]
    assert alive == [
        [assumption, str(g + h), str(g), str(h), *map(braced, left.values())]
        for assumption, g, h, left, _ in search_by_hand(domains, rules)
        if all(left.values())
    ]
    assert [row[0] for row in rows] == [str(number + 1) for number in range(len(rows))]


@pytest.mark.parametrize("seed", range(40))
def test_the_rows_for_revisions_are_those_of_filtering_by_hand(seed, tmp_path):
    net, domains, rules = random_problem(seed)
    header, *rows = table_of(record(make_search(net, "textbook"), revisions=True), tmp_path)
    assert header[-3:] == ["revise", "removed", "queue"]
    steps = [list(group) for _, group in itertools.groupby(rows, lambda row: row[0])]
    recorded = [[row[5:] for row in step[:-1]] for step in steps if step is steps[0] or "{}" not in step[-1]]
    request = "({}, {})".format
    assert recorded == [
        [
            [
                *map(braced, after.values()),
                request(*done),
                braced(removed),
                " ".join(itertools.starmap(request, queue)) or "empty",
            ]
            for done, removed, after, queue in revisions
        ]
        for assumption, _, _, left, revisions in search_by_hand(domains, rules)
        if all(left.values()) or not assumption
    ]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("step_limit", [2, 1000])
def test_recording_changes_neither_the_result_nor_the_counts(strategy, step_limit):
    for seed in range(12):
        net, _, _ = random_problem(seed)
        if seed % 3 == 0 and strategy != "min-conflicts":
            net.maximize("A + 2 * B - C")
        alone, recorded = (make_solver(net, strategy, node_limit=300) for _ in range(2))
        popped = list(alone)
        recording = record(recorded, revisions=True, step_limit=step_limit)
        assert len(recording.steps) == min(len(popped), step_limit)
        assert ("The recording stops" in recording.notice) == (len(popped) > step_limit)
        alone.statistics.seconds = recorded.statistics.seconds
        assert (recorded.status, recorded.statistics) == (alone.status, alone.statistics)
        assert not alone.goal or recorded.goal.state.assignment() == alone.goal.state.assignment()
        cells = {}
        for step, node in zip(recording.steps, popped):
            cells.update(step.domains)
            assert [cells[column] for column in range(5)] == list(map(braced, node.state.domains().values()))
            assert list(step.counts.values())[:2] == list(map(str, counts_of(alone, node.state).values()))[:2]


def test_the_tree_grows_and_its_nodes_change_kind_step_by_step():
    recording = record(make_search(all_different("ABC", 3), "textbook"))
    assert [node.parent for node in recording.nodes] == [None, 0, 0, 0, 3, 3]
    assert [step.node for step in recording.steps] == [0, 3, 5]
    assert recording.nodes[3].kinds == [(1, "popped"), (2, "expanded")]
    assert recording.nodes[5].kinds == [(2, "solution")]
    assert list(recording.counts.values()) == list(recording.steps[-1].counts.values()) == ["0", "0", "6", "2", "2"]


def test_a_listener_of_the_user_goes_on_hearing_and_keeps_its_notes():
    class Numbering(Listener):
        def __init__(self):
            self.nodes = []

        def generated(self, node):
            node.note = len(self.nodes)
            self.nodes.append(node)

    search = AStarGAC(all_different("ABC", 3))
    search.listener = listener = Numbering()
    record(search, step_limit=1)
    assert [node.note for node in listener.nodes] == list(range(6))
    assert search.listener is listener


def test_a_search_without_variables_gets_a_column_for_its_state(tmp_path):
    class Doubling(Search):
        def start(self):
            return -1

        def is_goal(self, number):
            return number == -4

        def successors(self, number):
            return [(number * 2, 1.5)]

    assert table_of(record(Doubling(), revisions=True), tmp_path) == [
        ["step", "assumption", "f", "g", "h", "state"],
        ["1", "", "0", "0", "0", "-1"],
        ["2", "from step 1", "1.5", "1.5", "0", "-2"],
        ["3", "from step 2", "3", "3", "0", "-4"],
    ]


def test_clause_learning_tells_its_clauses_and_says_that_it_has_no_revisions():
    recording = record(make_search(all_different("ABCD", 3), "learning"), revisions=True)
    assert any("learns the clause" in each for step in recording.steps for each in step.sentences)
    assert "do not use REVISE*" in recording.notice


def test_the_rows_for_revisions_stop_at_their_limit_and_say_so():
    recording = record(make_search(all_different("ABCDEF", 6), "textbook"), revisions=True, step_limit=2)
    assert sum(len(step.revisions) for step in recording.steps) == 20
    assert "limit of 20, in step 1" in recording.notice


def test_a_large_domain_is_put_in_runs_without_losing_a_value():
    assert as_set([*range(20), 22, 23, 30]) == "{0..19, 22, 23, 30}"
    assert as_set(range(0, 10**12, 5)) == "{0..999999999995 in steps of 5}"


def test_a_variable_with_the_name_of_a_column_is_told_apart(tmp_path):
    header = table_of(record(make_search(all_different("efg", 3))), tmp_path)[0]
    assert header[2:] == ["f", "g", "h", "e", "f (variable)", "g (variable)"]


def test_no_cell_of_a_csv_file_is_a_formula(tmp_path):
    table = table_of(record(make_search(all_different(["=1+1", "@x", 'a,"b"\nc'], 3), "textbook")), tmp_path)
    assert table[0][5:] == ["'=1+1", "'@x", 'a,"b"\nc']
    assert table[2][1] == "'=1+1 = 2"


def test_names_are_no_markup_in_markdown(tmp_path):
    net = all_different(["a|b", "<b>&", "*s*_\\", "[x](y)\nz"], 4)
    record(make_search(net, "textbook")).save(tmp_path / "run.MD")
    lines = (tmp_path / "run.MD").read_text(encoding="utf-8").splitlines()
    assert lines[0] == r"| step | assumption | f | g | h | a\|b | &lt;b>&amp; | \*s\*\_\\ | \[x\](y) z |"
    assert {len(re.findall(r"(?<!\\)\|", line)) for line in lines[:6]} == {10}


def test_what_cannot_be_recorded_or_saved_is_refused(tmp_path):
    net = all_different("AB", 2)
    with pytest.raises(TypeError, match="make_search"):
        record(net)
    search = make_search(net)
    with pytest.raises(ValueError, match="step_limit"):
        record(search, step_limit=0)
    recording = record(search)
    with pytest.raises(ValueError, match="already run"):
        record(search)
    with pytest.raises(InputError, match="end the name with"):
        recording.save(tmp_path / "run.pdf")


def compiled(recording, folder):
    """Return the log of one run of pdflatex, which must succeed with all its text inside the page."""
    recording.save(folder / "run.tex")
    done = subprocess.run(["pdflatex", "-halt-on-error", "run.tex"], cwd=folder, input=b"", capture_output=True)
    log = (folder / "run.log").read_text(errors="replace")
    assert done.returncode == 0, log
    assert not re.findall("Overfull.*|Missing character.*|Rerun LaTeX", log)
    return log


@needs_latex
def test_latex_compiles_with_any_names_in_a_long_and_wide_table(tmp_path):
    names = [*AWKWARD, "Łódź", "Việt", "λ", "Жук", "数学", "two\n\nlines", "W" * 400, "!`?`\"''"]
    net = Network()
    net.add_variables(names, AWKWARD[:3])
    for pair in zip(names, names[1:]):
        net.add_constraint(lambda one, other: one != other, pair)
    log = compiled(record(make_search(net, "textbook"), revisions=True, title=" ".join(AWKWARD)), tmp_path)
    assert int(re.search(r"\((\d+) pages", log)[1]) > 4


@needs_latex
def test_latex_can_print_every_letter_that_it_declares(tmp_path):
    letters = latex_text.plain("".join(map(chr, [*range(0x20, 0x400), *range(0x1E00, 0x2300)])))
    net = Network()
    net.add_variables([letters[start : start + 20] for start in range(0, len(letters), 20)], [1])
    assert "pages" in compiled(record(make_search(net)), tmp_path)


def test_the_cells_of_a_sudoku_are_named_by_row_and_column():
    network = read_model(ROOT / "csp/examples/sudoku_hard.txt")
    recording = record(make_search(network, "textbook"), step_limit=2)
    assert recording.columns[:2] == ["r1c1", "r1c2"]
    assert re.fullmatch(r"r\dc\d = \d", recording.steps[1].assumption)
