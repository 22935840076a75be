"""A limit or Ctrl-C waits for the next checkpoint, so the work between two must not grow with the square of a model."""

import json
import sys
from itertools import count

import pytest

from astar.run import Run
from csp import AllDifferent, Cardinality, Circuit, Cumulative, Network, NoOverlap, Table, make_search
from csp.__main__ import main
from csp.formats.choice import read_networks

SIZE = 400
MOST_LINES = 100 * SIZE  # of Python between two checkpoints; a loop over all pairs has many times that
NAMES = [f"x{number}" for number in range(SIZE)]
WORDS = [f"word{number}" for number in range(SIZE)]
LARGE = {
    "cumulative": (range(40), lambda: Cumulative(NAMES, [2] * SIZE, [1] * SIZE, 30)),
    "no overlap": (range(3 * SIZE), lambda: NoOverlap(NAMES, [2] * SIZE)),
    "optional tasks": (range(2), lambda: NoOverlap(NAMES, [2] * SIZE, present=NAMES[::-1])),
    "all different": (range(SIZE), lambda: AllDifferent(NAMES)),
    "different words": (WORDS, lambda: AllDifferent(NAMES)),
    "circuit": (range(SIZE), lambda: Circuit(NAMES)),
    "cardinality": (range(SIZE), lambda: Cardinality(NAMES, dict.fromkeys(range(SIZE), (0, 2)))),
    "table": (range(9), lambda: Table(NAMES, [[row] * SIZE for row in range(9)])),
}


class Enough(BaseException):
    pass


class LineCounter:
    """It counts the lines of Python that run between two pauses, until it has seen enough."""

    def __init__(self):
        self.total = self.since_pause = self.longest = 0

    def pause(self):
        self.since_pause = 0

    def trace(self, frame, event, argument):
        self.total += 1
        self.since_pause += 1
        self.longest = max(self.longest, self.since_pause)
        if self.total > 25 * MOST_LINES:
            raise Enough
        return self.trace

    def longest_in(self, pieces):
        before = sys.gettrace()
        sys.settrace(self.trace)
        try:
            for _ in pieces:
                self.pause()
        except Enough:
            pass
        finally:
            sys.settrace(before)
        return self.longest


def longest_stretch(kind, strategy, monkeypatch):
    values, make = LARGE[kind]
    net = Network()
    net.add_variables(NAMES, values)
    net.add_constraint(make())
    counter = LineCounter()
    monkeypatch.setattr(Run, "checkpoint", lambda self: counter.pause())
    search = make_search(net, strategy)
    return counter.longest_in(search.step() for _ in range(2000))


@pytest.mark.parametrize("kind", LARGE)
def test_learning_looks_at_the_clock_while_it_translates_and_propagates(kind, monkeypatch):
    assert longest_stretch(kind, "learning", monkeypatch) < 2 * MOST_LINES


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "forward", "mac", "min-conflicts"])
@pytest.mark.parametrize("kind", LARGE)
def test_so_does_every_other_strategy(kind, strategy, monkeypatch):
    assert longest_stretch(kind, strategy, monkeypatch) < 2 * MOST_LINES


def test_the_command_stops_reading_when_its_time_is_up(write, monkeypatch, capsys):
    clock = count()
    monkeypatch.setattr("csp.__main__.perf_counter", lambda: next(clock))
    lines = [f"{name} in 0..9" for name in NAMES]
    main([str(write("\n".join([*lines, "a line that is never reached"]))), "--time-limit", "50", "--json"])
    assert json.loads(capsys.readouterr().out) == {"status": "limit", "solutions": []}


def test_a_model_file_is_read_in_pieces(write):
    lines = [f"{name} in 0..9" for name in NAMES] + [f"{a} + 1 != {b}" for a, b in zip(NAMES, NAMES[1:])]
    assert LineCounter().longest_in(read_networks(write("\n".join(lines)))) < MOST_LINES
