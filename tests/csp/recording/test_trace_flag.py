import os

import pytest

from csp.__main__ import main
from csp.recording.recording import FORMS

TRIANGLE = "A, B, C in 1..3\nA != B\nB != C\nA != C\n"


@pytest.fixture
def model(write):
    return write(TRIANGLE, "triangle.model")


def test_the_command_prints_the_same_with_a_trace_as_without(command, model, tmp_path):
    arguments = (model, "--strategy", "textbook", "--counts")
    assert command(main, *arguments, "--trace", tmp_path / "run.csv") == command(main, *arguments)
    assert (tmp_path / "run.csv").read_text().splitlines() == [
        "step,assumption,f,g,h,A,B,C",
        '1,,6,0,6,"{1, 2, 3}","{1, 2, 3}","{1, 2, 3}"',
        '2,A = 3,3,1,2,{3},"{1, 2}","{1, 2}"',
        "3,B = 2,2,2,0,{3},{2},{1}",
    ]


@pytest.mark.parametrize("ending", FORMS)
def test_every_form_says_where_the_recording_stopped_and_the_search_goes_on(command, model, tmp_path, ending):
    path = tmp_path / f"run{ending}"
    code, printed, noted = command(main, model, "--strategy", "textbook", "--trace", path, "--trace-steps", 2)
    assert code == 0 and "C = 1" in printed
    assert "after step 2" in noted and "--trace-steps" in noted
    assert "recording stops" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "flags, cause",
    [
        (["--trace", "run.pdf"], "end the name with .csv, .md, .tex, .svg or .html"),
        (["--trace", "nowhere/run.csv"], "the folder does not exist"),
        (["--trace", "folder.csv"], "this is a folder"),
        (["--trace", "x" * 300 + ".csv"], "cannot save"),
        (["--trace", "run.csv", "--all"], "for the search for one solution"),
        (["--trace", "run.svg", "--revisions"], "is for a table or a page"),
        (["--trace", "run.csv", "--trace-steps", "0"], "from 1 up"),
        (["--revisions"], "need --trace FILE"),
    ],
)
def test_a_trace_that_cannot_be_saved_is_refused_before_the_search(command, model, tmp_path, monkeypatch, flags, cause):
    monkeypatch.chdir(tmp_path)
    os.mkdir("folder.csv")
    code, printed, noted = command(main, model, *flags)
    assert (code, printed) == (2, "") and cause in noted and noted.count("\n") == 1
    assert sorted(os.listdir()) == ["folder.csv", "triangle.model"]


def test_the_model_is_never_saved_over(command, write, tmp_path):
    model = write(TRIANGLE, "model.md")
    assert command(main, model, "--trace", model)[0] == 2
    assert (tmp_path / "model.md").read_text() == TRIANGLE


def test_the_answer_is_printed_even_if_saving_fails_after_the_search(command, model, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    code, printed, noted = command(main, model, "--trace", tmp_path / "run.md")
    assert code == 2 and "A = " in printed and "no space left" in noted
