"""Recording a search for a coloring, from Python and with --trace."""

import csv
import json
import re
from html import unescape

import pytest

from csp import record
from csp.strategies import STRATEGIES
from tests.conftest import ROOT
from vc import TextbookColoring, make_search, read_graph
from vc.__main__ import main
from vc.drawing.palette import fill

GRAPHS = ROOT / "graphs"


def pictures(recording):
    """Yield the SVG of the parts at each step, and the domains at that step by name."""
    parts, domains = {}, {}
    for step in recording.steps:
        parts.update(step.parts)
        domains.update({recording.columns[column]: cell for column, cell in step.domains.items()})
        yield "".join(part.elements for part in parts.values() if part), domains


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("file, k", [("grotzsch.txt", 4), ("australia.geojson", 3), ("australia.csv", None)])
def test_each_picture_tells_the_colors_that_the_table_has(file, k, strategy):
    search = make_search(read_graph(GRAPHS / file), k, strategy, node_limit=300)
    recording = record(search)
    assert recording.steps
    for svg, domains in pictures(recording):
        told = dict(re.findall(r"<title>([^<]*): color (\d+), [a-z]+</title>", unescape(svg)))
        decided = {name: cell.strip("{}") for name, cell in domains.items() if cell.strip("{}").isdigit()}
        assert told == decided
    result = search.result()
    assert recording.verdict == result.verdict()
    assert recording.counts == result.counts.labelled(result.moves, result.learned)


def test_a_subclass_gets_its_graph_and_the_words_and_counts_of_a_coloring():
    class LastFirst(TextbookColoring):
        def order_values(self, state, name):
            return list(super().order_values(state, name))[::-1]

    recording = record(LastFirst([("a", "b"), ("b", "c"), ("a", "c")], 3))
    assert [step.counts["Uncolored vertices"] for step in recording.steps] == ["3", "2", "0"]
    assert list(recording.counts.values()) == ["0", "0", "6", "2", "2"]
    assert "has color" in " ".join([recording.steps[1].headline, *recording.steps[1].sentences])
    assert ">a</text>" in recording.picture.backdrop
    *_, (svg, _) = pictures(recording)
    assert all(fill(number) in svg and f">{number}</text>" in svg for number in (1, 2, 3))


def test_a_coloring_of_the_edges_is_drawn_on_the_edges():
    search = make_search(read_graph(GRAPHS / "petersen.txt"), 4, "textbook", edges=True)
    *_, (svg, _) = pictures(record(search))
    assert all(f"{edge}: color {number}," in svg for edge, number in search.result().colors.items())


def test_the_page_of_a_spiral_of_500_vertices_is_under_a_megabyte(command, tmp_path):
    page = tmp_path / "run.html"
    assert command(main, GRAPHS / "spiral-500.txt", "-k", 4, "--strategy", "textbook", "--trace", page)[0] == 0
    assert 100_000 < page.stat().st_size < 1_000_000


@pytest.mark.parametrize(
    "file, options",
    [
        *(("grotzsch.txt", ["-k", 4, "--strategy", strategy]) for strategy in STRATEGIES),
        ("grotzsch.txt", ["--min-colors"]),
        ("grotzsch.txt", ["-k", 3, "--why"]),
        ("australia.geojson", ["-k", 3, "--pin", "Tasmania=2", "--palette", "bold"]),
        ("enrollments.csv", ["-k", 9, "--capacity", 400]),
    ],
)
def test_tracing_saves_every_form_and_changes_no_answer(command, tmp_path, file, options):
    paths = [tmp_path / f"run.{ending}" for ending in ("csv", "md", "tex", "svg", "html")]
    flags = [each for path in paths for each in ("--trace", path)]
    plain = command(main, GRAPHS / file, *options, "--json")
    traced = command(main, GRAPHS / file, *options, "--json", "--revisions", *flags)
    assert traced[0] == plain[0]
    assert {**json.loads(traced[1]), "seconds": 0} == {**json.loads(plain[1]), "seconds": 0}
    assert all(path.stat().st_size for path in paths)
    header, *rows = csv.reader(paths[0].read_text(encoding="utf-8-sig").splitlines())
    assert rows and set(read_graph(GRAPHS / file).names) <= set(header)


def test_an_office_can_be_traced(command, tmp_path):
    code, _, _ = command(main, GRAPHS / "office.xlsx", "--time-limit", 0.3, "--trace", tmp_path / "run.html")
    assert code == 0 and "Algebra" in (tmp_path / "run.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "options, message",
    [
        (["--trace", "run.pdf"], "end the name with"),
        (["--trace", "pins.csv", "--pins", "pins.csv"], "cannot save over"),
        (["--trace", "run.csv", "--output", "./run.csv"], "the same file"),
        (["--trace", "run.csv", "--compare"], "not for --compare"),
        (["--revisions"], "need --trace"),
    ],
)
def test_a_trace_that_cannot_be_saved_is_refused_before_the_search(command, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pins.csv").write_text("A,1\n")
    code, out, err = command(main, GRAPHS / "grotzsch.txt", "-k", 4, *options)
    assert (code, out) == (2, "") and message in err
    assert (tmp_path / "pins.csv").read_text() == "A,1\n" and not (tmp_path / "run.csv").exists()
