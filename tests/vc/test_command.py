import csv
import json
import os
from xml.etree import ElementTree

import pytest

from csp.strategies import COMPLETE, STRATEGIES
from tests.vc.graphs import as_text, mycielski_edges
from vc.__main__ import main

TRIANGLE = "a b\nb c\nc a\n"
AWKWARD = '"=1+1","<b>&"\n"<b>&","Li, 伟"\n'


@pytest.fixture
def hard(write):
    return write("from to\n" + as_text(mycielski_edges(8)), "hard.txt")


def test_the_json_follows_the_contract(command, write):
    code, out, err = command(main, write(TRIANGLE), "-k", 3, "--strategy", "textbook", "--json")
    answer = json.loads(out)
    assert (code, err, answer["status"], answer["k"]) == (
        0,
        "input.txt: 3 vertices and 3 edges, read as edges, from the columns 1,2\n",
        "solved",
        3,
    )
    assert list(answer) == ["status", "k", "colors", "seconds", "counts", "graph"]
    assert sorted(answer["colors"].values()) == [1, 2, 3]
    assert list(answer["counts"].values()) == [0, 0, 6, 2, 2]


def test_no_coloring_is_proved_with_the_clique_and_the_five_counts(command, write):
    code, out, _ = command(main, write(TRIANGLE), "-k", 2)
    verdict, reason, *counts = out.splitlines()
    assert (code, verdict, len(counts)) == (1, "No coloring with 2 colors exists.", 5)
    assert reason.endswith("a, b, c.") and counts[-1] == "Solution path length: none"


@pytest.mark.parametrize("limit", [("--node-limit", 20), ("--time-limit", 0.05)])
def test_a_limit_is_not_a_verdict(command, hard, limit):
    code, out, _ = command(main, hard, "-k", 7, *limit)
    assert (code, out.split()[0]) == (3, "Stopped")


def test_fewest_colors_adds_its_bound(command, write):
    answer = json.loads(command(main, write(TRIANGLE), "--min-colors", "--json")[1])
    assert (answer["k"], answer["lower_bound"], answer["optimal"]) == (3, 3, True)


def test_pins_are_kept_or_found_impossible(command, write):
    answer = json.loads(command(main, write(TRIANGLE), "-k", 3, "--pin", "a=3", "--pin", "b=1", "--json")[1])
    assert answer["colors"] == {"a": 3, "b": 1, "c": 2}
    assert command(main, write(TRIANGLE), "-k", 3, "--pin", "a=1", "--pin", "b=1")[0] == 1


def test_compare_prints_a_row_for_each_strategy(command, write):
    rows = [line.split()[:2] for line in command(main, write(TRIANGLE), "-k", 2, "--compare")[1].splitlines()[1:]]
    assert rows == [[strategy, "unsolvable" if strategy in COMPLETE else "limit"] for strategy in STRATEGIES]


@pytest.mark.parametrize(
    "flags",
    ["", "-k 0", "-k 1000000000", "-k 2 --min-colors", "-k 3 --pin z=1", "-k 3 --pin a=4", "-k 3 --output x.png"],
)
def test_bad_usage_gets_one_line(command, write, flags):
    code, out, err = command(main, write(TRIANGLE), *flags.split())
    assert (code, out, len(err.splitlines())) == (2, "", 1)


def test_ctrl_c_prints_the_counts_so_far(spawn, hard):
    # The signal is sent from inside the first step, so the test waits for nothing.
    script = """if True:
        import signal, sys, vc.__main__, vc.search.tuned
        root = vc.search.tuned.TunedColoring.root
        vc.search.tuned.TunedColoring.root = lambda self: signal.raise_signal(signal.SIGINT) or root(self)
        sys.exit(vc.__main__.main())"""
    process = spawn("-c", script, hard, "-k", 7)
    out, err = process.communicate(timeout=60)
    assert process.returncode == 130
    assert "Nodes in search tree: 1" in out and "Traceback" not in err


def test_output_survives_a_closed_pipe(spawn, write):
    process = spawn("-m", "vc", write(AWKWARD), "-k", 2)
    process.stdout.close()
    assert (process.wait(), process.stderr.read().splitlines()[1:]) == (0, [])


def test_names_stay_text_in_csv_and_svg(command, write, tmp_path):
    for name in ("out.csv", "out.svg"):
        assert command(main, write(AWKWARD), "-k", 2, "--output", tmp_path / name)[0] == 0
    rows = list(csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[0] for row in rows] == ["vertex", "'=1+1", "<b>&", "Li, 伟"]
    assert rows[1][1] == rows[3][1] != rows[2][1]
    svg = ElementTree.parse(tmp_path / "out.svg")
    assert [text.text for text in svg.iterfind(".//{*}text")] == ["=1+1", "<b>&", "Li, 伟", "1", "2"]
    assert len(svg.findall(".//{*}path")) == 2


def test_a_failed_save_leaves_the_old_file_whole(command, write, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    old = write("precious", "out.csv")
    monkeypatch.setattr(os, "fsync", full)
    code, _, err = command(main, write(TRIANGLE), "-k", 3, "--output", old)
    assert (code, err.splitlines()[1:]) == (2, [f"{old}: cannot save: no space left on device"])
    assert old.read_text() == "precious" and sorted(os.listdir(tmp_path)) == ["input.txt", "out.csv"]


def test_the_graph_is_never_saved_over(command, write):
    path = write(TRIANGLE, "graph.csv")
    assert command(main, path, "-k", 3, "--output", path)[0] == 2
    assert path.read_text() == TRIANGLE


def test_redirected_output_is_utf_8_in_any_locale(spawn, write):
    process = spawn("-m", "vc", write(AWKWARD), "-k", 2, env={"PYTHONIOENCODING": "cp1252"}, encoding="utf-8")
    assert "Li, 伟" in process.communicate()[0]


def test_a_pipe_that_windows_has_closed_loses_no_file(spawn, write, tmp_path):
    script = """if True:
        import builtins, errno, sys, vc.__main__
        def closed(*_, **__): raise OSError(errno.EINVAL, "Invalid argument")
        builtins.print = closed
        sys.exit(vc.__main__.main(sys.argv[1:]))"""
    process = spawn("-c", script, write("＝A1 ＋B\n－C ＠D\n"), "-k", 2, "--output", tmp_path / "out.csv")
    assert process.wait() == 0
    assert [line[0] for line in (tmp_path / "out.csv").read_text("utf-8").splitlines()[1:]] == ["'"] * 4


def test_a_stopped_search_for_the_fewest_saves_the_numbers_that_it_prints(command, hard, tmp_path):
    flags = ["--strategy", "textbook", "--node-limit", 30_000, "--json", "--output", tmp_path / "out.csv"]
    printed = json.loads(command(main, hard, "--min-colors", *flags)[1])["colors"]
    saved = {name: int(color) for name, color in list(csv.reader((tmp_path / "out.csv").read_text().splitlines()))[1:]}
    assert saved == printed and set(saved.values()) == set(range(1, max(saved.values()) + 1))
