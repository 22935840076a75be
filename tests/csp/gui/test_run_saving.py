"""File > Save Run."""

import csv

import pytest

from astar.work import finish
from csp.__main__ import main
from csp.recording.tracer import trace
from tests.conftest import ROOT
from tests.csp.gui.test_window import assume

TRIANGLE = "A, B, C in 1..3\nA != B\nB != C\nA != C\n"


def save(user, answer, path, entry):
    answer(path)
    user.choose("File", "Save Run", entry)
    user.app.files.saving.finish()


def test_a_run_that_was_watched_to_its_end_is_that_of_the_command(launch_model, write, answer, command, tmp_path):
    model = write(TRIANGLE)
    user = launch_model(model)
    user.finish()
    save(user, answer, tmp_path / "window.csv", "Table with Revisions as CSV…")
    command(main, model, "--strategy", "textbook", "--trace", tmp_path / "command.csv", "--revisions")
    assert (tmp_path / "window.csv").read_text() == (tmp_path / "command.csv").read_text()


def test_a_saved_run_has_the_assumptions_made_by_hand_and_can_go_on(launch_model, write, answer, tmp_path):
    user = launch_model(write(TRIANGLE))
    user.step()
    assume(user, "C", 2)
    save(user, answer, tmp_path / "run.csv", "Table as CSV…")
    rows = list(csv.DictReader((tmp_path / "run.csv").read_text().splitlines()))
    assert [(row["assumption"], row["A"]) for row in rows] == [("", "{1, 2, 3}"), ("C = 2", "{1, 3}")]
    save(user, answer, tmp_path / "run.html", "Web Page That Replays It…")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "your choice" in page and "The search has not ended." in page
    assert user.finish()[0].startswith("Solved")


def test_a_name_with_an_unknown_ending_is_refused(launch_model, write, answer, tmp_path, capsys):
    user = launch_model(write(TRIANGLE))
    user.step()
    save(user, answer, tmp_path / "run.pdf", "Table as CSV…")
    assert "cannot tell what to save" in capsys.readouterr().err
    assert not (tmp_path / "run.pdf").exists()


@pytest.mark.parametrize(
    "arguments",
    [["petersen.txt", "-k", "3"], ["grotzsch.txt", "--min-colors"], ["exams.csv", "-k", "8"], ["australia.geojson"]],
    ids=" ".join,
)
def test_a_coloring_is_saved_with_the_five_counts_of_the_window(launch, arguments):
    user = launch(ROOT / "graphs" / arguments[0], *arguments[1:])
    user.step(3)
    recording = finish(trace(user.app.playback.recorder, revisions=True))
    assert recording.picture and recording.steps
    for counts in (recording.counts, recording.steps[-1].counts):
        assert list(counts)[:5] == list(user.app.playback.scene.counts())[:5]
