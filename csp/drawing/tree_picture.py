"""A whole search tree as one picture that suits a slide."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import ceil
from typing import Any

from astar import Node
from csp.drawing import inks
from csp.drawing.drawing import Drawing
from csp.drawing.ruler import Ruler
from csp.drawing.search_tree import DEAD, SOLUTION, SearchTree
from csp.drawing.tree_layout import ROW, TEXT, Projection, TreeLayout
from csp.drawing.tree_marks import OMITTED, REJECTED, Excerpt, Mark, give_words
from csp.drawing.tree_painter import Colors, TreePainter

# Lengths in pixels.
_SLIDE_WIDTH, _SLIDE_HEIGHT = 1200, 600  # the room for the tree on a slide of 1280×720, less its title and key
_NARROWEST = 460  # so that the key takes few lines
_PAD = 10
_TITLE_SIZE = 16
_LEAST_READABLE = 0.6  # the scale on a slide below which the nodes lose their words
_MOST_WITH_WORDS = 1500  # marks; more never fit at that scale, so they are not measured
_AIRY = 1.7  # how much further apart the rows stand if there is room, so that the lines pass clear of the notes
_LEAST_MARK = 0.3  # the scale at which a square can still be told from a circle; crowded marks overlap instead
_MOST_ZOOM = 1.6  # for a tree that leaves room on the slide; its words are then about 18 pixels high
_DEPTHS_NAMED = 10  # in the margin of a tree whose rows are too close for a title each


def whole_tree(
    tree: SearchTree,
    caption: Callable[[Node[Any]], tuple[str, str]] = lambda node: ("", str(node.state)),
    fill: Callable[[Node[Any]], Colors | None] = lambda _: None,
    rejection_caption: Callable[[Any], tuple[str, str]] = lambda move: ("", str(move)),
    title: str = "",
    shows_f: bool = False,
) -> Drawing:
    """Return a picture of the whole recorded search tree, sized for a slide.

    It shows the order of popping, the paths to solutions in bold, and a legend. `caption` gives the title of a node's
    row and the node's own text, `rejection_caption` the same for a rejected move, and `fill` a node's colors. If the
    words would be too small to read on a slide, they become tooltips.
    """
    drawing = Drawing(title=title or "Search tree")
    painter = TreePainter(drawing, Ruler())
    marks = give_words(Excerpt(tree).whole(), caption, rejection_caption)
    tooltips = {mark: _tooltip(mark, shows_f) for mark in marks}
    _mark_paths_to_solutions(marks)
    layout = _lay_out(marks, painter, shows_f)
    rejections_left_out = len(marks) - len(layout.marks)
    marks = list(layout.marks)
    zoom = _zoom(layout)
    painter = TreePainter(drawing, Ruler(), zoom)
    colors = {mark: fill(mark.twig.node) for mark in marks if mark.twig}
    blank = (inks.PAPER, inks.INK) if any(colors.values()) else None  # gray would look like a value among colored nodes
    margin = painter.room_for([*layout.titles.values(), *([] if layout.has_words else [f"depth {layout.rows}"])])
    projection = _projection(layout, margin, zoom)
    width = max(projection.x + layout.right * projection.across + 2 * _PAD, _NARROWEST * zoom)
    height = ceil(projection.y + layout.rows * ROW * projection.down + _PAD)

    painter.titles(layout, projection, margin, height)
    if not painter.has_room_for_titles(projection):
        _name_some_depths(drawing, layout, projection)
    for mark in sorted(marks, key=lambda mark: mark.is_on_path):
        if mark.parent:
            painter.line(mark.parent, mark, projection)
    for mark in sorted(marks, key=lambda mark: (mark.kind == SOLUTION, mark.kind == DEAD)):  # these are drawn on top
        own = projection._replace(least_scale=1) if mark.kind == SOLUTION else projection
        for item in painter.mark(mark, colors.get(mark) or blank, own, layout.has_words):
            drawing.set_tooltip(item, tooltips[mark])

    bottom: float = height + painter.key({mark.kind for mark in marks}, width, height, inks.PAPER if blank else None)
    bottom = _write(drawing, _footnote(tree, layout, shows_f, rejections_left_out), bottom, width, round(TEXT * zoom))
    if title:
        drawing.addtag_withtag("body", "all")
        top = _write(drawing, title, _PAD, width, round(_TITLE_SIZE * zoom), bold=True)
        drawing.move("body", 0, top)
        bottom += top
    drawing.width, drawing.height = ceil(width), ceil(bottom)
    return drawing


def _mark_paths_to_solutions(marks: Sequence[Mark]) -> None:
    """Flag the drawn nodes that lie on a path from the root to a solution.

    The flag is `is_on_path`. Parents must come before their children.
    """
    for mark in reversed(marks):
        mark.is_on_path = mark.kind == SOLUTION or any(child.is_on_path for child in mark.children)


def _lay_out(marks: Sequence[Mark], painter: TreePainter, shows_f: bool) -> TreeLayout:
    """Return the most detailed layout of the tree that fits a slide.

    If room is short, the rejected moves are left out first, and then the words.
    """
    if layout := _readable_layout(marks, painter, shows_f):
        return layout
    kept = [mark for mark in marks if mark.kind != REJECTED]
    for mark in kept:
        mark.children = [child for child in mark.children if child.kind != REJECTED]
        mark.label = ""
    return _readable_layout(kept, painter, shows_f) or TreeLayout(kept, None)


def _readable_layout(marks: Sequence[Mark], painter: TreePainter, shows_f: bool) -> TreeLayout | None:
    """Return a layout of the tree with captions, or None if they would be too small to read on a slide."""
    if len(marks) > _MOST_WITH_WORDS:
        return None
    for mark in marks:
        if twig := mark.twig:
            lines = [f"#{twig.number}"] * bool(twig.number) + [f"f={_figure(twig.node.f)}"] * shows_f
            mark.note = "\n".join(lines)
    layout = TreeLayout(marks, painter.measure)
    return layout if min(_scales_on_a_slide(layout)) >= _LEAST_READABLE else None


def _scales_on_a_slide(layout: TreeLayout) -> tuple[float, float]:
    """Return the horizontal and vertical scale factors at which the tree fills a presentation slide."""
    return _SLIDE_WIDTH / max(layout.right - layout.left, 1), _SLIDE_HEIGHT / max(layout.rows * ROW, 1)


def _zoom(layout: TreeLayout) -> float:
    """Return the factor by which a small tree and its words are enlarged, to use the room on a slide."""
    across, down = _scales_on_a_slide(layout)
    return max(1, min(across, down / _AIRY, _MOST_ZOOM)) if layout.has_words else 1


def _projection(layout: TreeLayout, margin: float, zoom: float) -> Projection:
    """Return the conversion from a search tree's layout coordinates to the pixels of the picture.

    A layout with room for captions is enlarged by `zoom`. Any other layout is squeezed into a slide.
    """
    across, down = _scales_on_a_slide(layout)
    if layout.has_words:
        across, down = zoom, zoom * max(1, min(down / min(across, 1), _AIRY))
    else:
        across, down = min(across, 1), min(down, _AIRY)
    spare = max(_NARROWEST * zoom - margin - 4 * _PAD - (layout.right - layout.left) * across, 0)
    return Projection(across, down, margin + 2 * _PAD + spare / 2 - layout.left * across, _PAD, _LEAST_MARK)


def _name_some_depths(drawing: Drawing, layout: TreeLayout, projection: Projection) -> None:
    """Write the depths of a few evenly spaced rows in the margin."""
    for row in range(0, layout.rows, ceil(layout.rows / _DEPTHS_NAMED)):
        y = projection.middle_of_row(row)
        drawing.create_text(6, y, text=f"depth {row}", anchor="w", fill=inks.QUIET, font=inks.sized(TEXT))


def _write(drawing: Drawing, text: str, top: float, width: float, size: int, bold: bool = False) -> float:
    """Write a paragraph across the picture, and return the y coordinate of the free space below."""
    font, ink = inks.sized(size, bold), inks.INK if bold else inks.QUIET
    item = drawing.create_text(6, top, text=text, anchor="nw", width=width - 2 * _PAD, font=font, fill=ink)
    return float(drawing.bbox(item)[3] + _PAD)


def _footnote(tree: SearchTree, layout: TreeLayout, shows_f: bool, rejections_left_out: int) -> str:
    """Return the sentences under the legend, which say how large the tree is and how to read the picture."""
    if not layout.marks:
        return "The search has made no tree."
    sentences = [f"{tree.size:,} node{'s' * (tree.size != 1)}."]
    if (trees := len(tree.roots) + tree.forgotten) > 1:
        sentences.append(f"The search started from a root {trees:,} times, from left to right.")
    if not layout.has_words:
        sentences.append("They are too many for labels; in a browser, point at one to read it.")
    elif any(mark.twig and mark.twig.number for mark in layout.marks):
        sentences.append("# gives the order of popping" + (", and f = g + h." if shows_f else "."))
    if any(mark.is_on_path and mark.parent for mark in layout.marks):
        sentences.append("Bold lines lead to a solution.")
    if hidden := tree.size - sum(mark.twig is not None for mark in layout.marks):
        sentences.append(f"The {hidden:,} nodes that were finished first are left out.")
    if rejections_left_out:
        sentences.append("Rejected values make no nodes, and are left out for lack of room.")
    return " ".join(sentences)


def _tooltip(mark: Mark, shows_f: bool) -> str:
    """Return the text to show when the pointer rests on a node of the search tree.

    The text has the node's full caption, its kind, its place in the order of popping, and f, g and h if `shows_f` is
    set.
    """
    if mark.kind == OMITTED:
        return mark.text
    parts = [": ".join(filter(None, [mark.variable, mark.text])), mark.kind]
    if mark.twig and mark.twig.number:
        parts.append(f"#{mark.twig.number}")
    if mark.twig and shows_f:
        node = mark.twig.node
        parts.append(f"f = {_figure(node.f)}, g = {_figure(node.g)}, h = {_figure(node.h)}")
    return ", ".join(filter(None, parts))


def _figure(number: float) -> str:
    return f"{float(number):.6g}".replace("inf", "∞")
