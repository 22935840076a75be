import time

import pytest

from astar import Search


class Counting(Search):
    """Its preparation outlasts several callbacks."""

    def prepare(self):
        for _ in range(10):
            time.sleep(0.01)
            yield

    def start(self):
        return 0

    def is_goal(self, n):
        return n == 20

    def successors(self, n):
        return [(n + 1, 1)]


@pytest.fixture
def played(display, monkeypatch):
    """Makes a player do something, and returns the states that it showed until it came to rest."""
    from gui import player, theme

    monkeypatch.setattr(player, "HISTORY", 5)
    root, shown = theme.make_root(), []
    subject = player.Player(root, lambda node: shown.append(node.state), lambda: None)
    subject.load(Counting())
    subject.set_rate(500)

    def played(action):
        shown.clear()
        getattr(subject, action)()
        while root.tk.call("after", "info"):
            root.update()
        return shown

    yield played
    root.destroy()


def test_a_run_waits_out_a_long_preparation(played):
    assert played("play") == list(range(21))


def test_a_step_shows_exactly_one_node(played):
    assert played("step") == [0]
    assert played("step") == [1]


def test_the_way_back_ends_at_the_cap(played):
    played("play")
    assert [list(played("back")) for _ in range(5)] == [[19], [18], [17], [16], []]
    assert played("play") == [17, 18, 19, 20]
