"""The surface without a display, held against Tk's own canvas."""

import random
from xml.etree import ElementTree

import pytest

from csp.drawing import inks
from csp.drawing.colors import svg_color
from csp.drawing.drawing import Drawing
from tests.csp.drawing.specimens import SPECIMENS, draw_specimens


@pytest.fixture
def canvas(display):
    import tkinter as tk

    root = tk.Tk()
    root.tk.call("tk", "scaling", 96 / 72)
    yield tk.Canvas(root)
    root.destroy()


def test_each_item_lies_where_tk_puts_it(canvas):
    drawing = Drawing()
    for (kind, _, options), real, ours in zip(SPECIMENS, draw_specimens(canvas), draw_specimens(drawing)):
        if (
            kind == "text"
            and canvas.tk.call("font", "actual", canvas.itemcget(real, "font"), "-family")[:6] != "DejaVu"
        ):
            continue  # the widths of another font are only estimated
        slack = 3 + (options.get("width", 1) / 2 if kind == "line" else 0)  # Tk is generous with thick lines
        assert drawing.bbox(ours) == pytest.approx(canvas.bbox(real), abs=slack), options


def test_a_copy_of_a_canvas_has_the_shapes_that_were_drawn_on_it(canvas):
    from csp.gui.canvases.copying import copy_of

    drawing = Drawing()
    draw_specimens(canvas)
    draw_specimens(drawing)
    for (kind, _, options), copied, ours in zip(SPECIMENS, copy_of(canvas).elements(), drawing.elements()):
        if kind == "text":
            words = ["".join(ElementTree.fromstring(f"<g>{each}</g>").itertext()) for each in (copied, ours)]
            assert words[0].replace(" ", "") == words[1].replace(" ", "")
        elif "arrow" not in options and options.get("width") != "1m":  # Tk gives those lengths back a little changed
            assert copied.replace("#000000", "black") == ours, options


@pytest.mark.parametrize("seed", range(10))
def test_items_are_found_moved_and_stacked_as_on_a_canvas(canvas, seed):
    rng = random.Random(seed)
    drawing = Drawing()
    for _ in range(150):
        which = rng.choice(["a", "b", "all", "a && !b", "!(a || c)", "b ^ c", rng.randint(1, 30)])
        other = rng.choice(drawing.find_all() or [None])
        new = ("create_line", [[(1, 2), (3, rng.randint(0, 9))], 5, 6, {"tags": rng.choice(["a b", ("b", "c"), ""])}])
        method, arguments = rng.choice(
            [
                *[new] * 4,
                ("delete", [rng.choice([which, 3, 4])]),
                ("move", [which, 3, -2]),
                ("scale", [which, 1, 1, 2, 0.5]),
                ("tag_raise", [which, other][: rng.randint(1, 2)]),
                ("tag_lower", [which, other][: rng.randint(1, 2)]),
                ("addtag_withtag", ["c", which]),
                ("dtag", [which, "b"]),
                ("itemconfigure", [which, {"tags": "a"}]),
            ]
        )
        for surface in (canvas, drawing):
            getattr(surface, method)(*arguments)
        assert drawing.find_all() == canvas.find_all()
        assert drawing.find_withtag(which) == canvas.find_withtag(which)
        assert drawing.coords(which) == pytest.approx(canvas.coords(which))


def test_numbered_colors_are_those_of_tk(canvas):
    shades = [f"{name}{shade}" for name in ("red", "SteelBlue", "wheat", "OliveDrab") for shade in "1234"]
    for name in [*shades, *(f"gray{level}" for level in range(101)), "violet red", "#123456789abc"]:
        real = [part >> 8 for part in canvas.winfo_rgb(name)]
        assert list(bytes.fromhex(svg_color(name)[1:])) == pytest.approx(real, abs=1), name


def test_drawings_have_the_colors_of_the_widgets():
    theme = pytest.importorskip("gui.theme", exc_type=ImportError)
    shared = [name for name in vars(inks) if name.isupper() and hasattr(theme, name)]
    assert len(shared) >= 10 and all(getattr(inks, name) == getattr(theme, name) for name in shared)


def test_text_stays_text_wherever_it_stands():
    text = "</text><script>\"'&\x00"
    drawing = Drawing(title=text)
    drawing.set_tooltip(drawing.create_text(0, 0, text=text, font=(text, 12)), text)
    root = ElementTree.fromstring(drawing.svg())
    assert {each.tag.split("}")[1] for each in root.iter()} == {"svg", "title", "rect", "g", "text"}
    assert [each for each in root.itertext() if each.strip()] == [text.replace("\x00", "\ufffd")] * 3


def test_a_hidden_item_is_not_drawn_and_takes_no_room():
    drawing = Drawing()
    drawing.create_oval(0, 0, 9, 9, state="hidden")
    assert drawing.elements() == [] and drawing.bbox("all") is None


def test_what_tk_refuses_is_refused():
    drawing = Drawing()
    with pytest.raises(ValueError, match="3 coordinates"):
        drawing.create_oval(1, 2, 3)
    drawing.create_oval(1, 2, 3, 4, fill='"red')
    with pytest.raises(ValueError, match="unknown color"):
        drawing.svg()
