"""The titles and the files of the sample models in the File > Samples menu."""

from __future__ import annotations

from pathlib import Path

_FOLDER = Path(__file__).parent.parent / "examples"
SAMPLES = {
    "The zebra puzzle": _FOLDER / "zebra.model",
    "X > Y and X + Y > Z: what GAC removes": _FOLDER / "xyz.model",
    "Five talks: backtracking methods differ": _FOLDER / "talks.model",
    "SEND + MORE = MONEY": _FOLDER / "send_more.model",
    "Eight queens": _FOLDER / "queens.model",
    "An easy Sudoku": _FOLDER / "sudoku_easy.txt",
    "A hard Sudoku": _FOLDER / "sudoku_hard.txt",
    "A knapsack": _FOLDER / "knapsack.model",
    "A job shop": _FOLDER / "job_shop.model",
    "A dinner, as a Gantt chart": _FOLDER / "kitchen.model",
}
