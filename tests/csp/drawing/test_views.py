"""Views without a display: in a recording and in a notebook."""

import pickle
import random
import subprocess
import sys
from dataclasses import asdict
from itertools import combinations
from xml.etree import ElementTree

import pytest

from csp import AStarGAC, Network, NoOverlap, solve
from csp.drawing.drawing import Drawing
from csp.drawing.views.queens import QueensView
from csp.examples.queens import queens
from csp.gui import View
from csp.recording.view_illustrator import ChangingParts, ViewIllustrator
from tests.conftest import ROOT


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter() if each.tag.endswith("text")]


def small():
    net = Network()
    net.add_variables(["<x>", "y"], range(3))
    net.add_constraint(lambda x, y: x > y + 1, ["<x>", "y"])
    return net


def view_with_widgets():
    """Return a view as the first releases invited: with fonts, a label, bindings and a timer of its own."""
    tk = pytest.importorskip("tkinter", exc_type=ImportError)
    from tkinter import font, ttk

    class Busy(View):
        def __init__(self, parent, network):
            super().__init__(parent, network)
            self.heavy = font.Font(family="Courier", size=-20, weight="bold")
            self.label = ttk.Label(self, text="Busy")
            self.label.pack(in_=self, side="bottom")
            tk.Button(self, text="Again", command=self.paint).pack()
            self.canvas.configure(background="ivory")
            self.canvas.tag_bind("count", "<Enter>", print)
            self.bind("<Leave>", lambda _: None)
            self.after_cancel(self.after(1000, self.paint))

        def draw(self, state, width, height):
            self.label["text"] = text = f"{state.undecided} to go"
            line = font.nametofont("TkDefaultFont").metrics("linespace")
            middle = self.canvas.winfo_width() / 2
            self.canvas.create_text(middle, 2 * line, text=text, font=self.heavy, tags="count")
            self.canvas.create_line(0, 60, self.heavy.measure(text), 60)

    return Busy


def test_a_view_draws_where_tkinter_is_missing():
    program = """if True:
        import sys
        sys.modules["tkinter"] = None
        from csp.examples.queens import queens
        from csp.gui import View
        class Own(View):
            def draw(self, state, width, height):
                self.canvas.create_text(9, 9, text=state.undecided)
        view = Own(None, queens(5))
        view.show(None, None)
        print(view.picture().svg())
    """
    assert texts(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT)) == ["5"]


def test_a_view_with_fonts_and_widgets_is_recorded_without_a_window():
    search = AStarGAC(queens(4))
    illustrator = ViewIllustrator(view_with_widgets(), search.network)
    text, line = (part.elements for part in illustrator.changes(next(iter(search)), []).values())
    assert "'Courier',monospace" in text and 'font-size="20" font-weight="bold"' in text and "4 to go" in text
    assert "M0 0 85 0" in line and "ivory" in illustrator.backdrop()


@pytest.mark.parametrize("seed", range(20))
def test_the_changes_add_up_to_each_drawing_with_overlapping_items_in_order(seed):
    rng = random.Random(seed)
    corners = [(rng.randrange(-50, 150), rng.randrange(-50, 150)) for _ in range(14)]
    parts = ChangingParts()
    shown = {}
    for _ in range(15):
        drawing = Drawing()
        drawn = {f"#{number:06}": corner for number, corner in enumerate(rng.choices(corners, k=10))}
        for color, (x, y) in drawn.items():
            drawing.create_rectangle(x, y, x + 40, y + 40, fill=color)
        shown.update(parts.changes(drawing))
        stack = [(ElementTree.fromstring(part.elements).get("fill"), part[1:]) for part in shown.values() if part]
        assert sorted(stack) == list(drawn.items())
        for (lower, (a, b)), (upper, (c, d)) in combinations(stack, 2):
            assert lower < upper or abs(a - c) > 40 or abs(b - d) > 40


def test_a_step_stores_only_what_it_changes():
    search = AStarGAC(queens(12))
    illustrator = ViewIllustrator(QueensView, search.network)
    first, *later = (len(illustrator.changes(node, [])) for node in search)
    assert first == 2 * 12 * 12 and sum(later) / len(later) < first / 4


def test_a_notebook_shows_a_network_and_its_solution():
    assert texts(small()._repr_svg_()) == ["<x>", "0", "1", "2", "y", "0", "1", "2"]
    assert solve(small())._repr_svg_().count("line-through") == 4
    assert texts(solve(queens(6))._repr_svg_()) == ["♛"] * 6


def test_a_notebook_shows_a_schedule_with_wide_domains():
    net = Network()
    net.add_variables("AB", range(10**9))
    net.add_constraint(NoOverlap("AB", [3, 4]))
    assert {"One at a time", "A", "B"} <= set(texts(net._repr_svg_())) & set(texts(solve(net)._repr_svg_()))


def test_a_notebook_shows_no_picture_that_would_be_empty_or_incomplete():
    net = small()
    net.add_variables(range(200), range(2))
    assert [each._repr_svg_() for each in (net, solve(net), Network(), solve(queens(3)))] == [None] * 4


def test_a_result_can_be_pickled_although_its_network_cannot():
    result = solve(small())
    assert pickle.loads(pickle.dumps(result)) == result and "_network" not in asdict(result)
