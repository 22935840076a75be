"""Writes the items of a drawing as SVG elements.

Each element carries all of its style, so it can stand in any picture.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from html import escape

from csp.drawing.colors import svg_color
from csp.drawing.fonts import Font
from csp.drawing.items import Item, flattened, pixels
from csp.drawing.viewport import Point, bounds

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DASHES = {".": 2, ",": 4, "-": 6, "_": 8}  # the length of each sign of a pattern such as "-.", in line widths
_GAP = 4  # line widths after each of those dashes
_STIPPLES = {"gray12": 0.125, "gray25": 0.25, "gray50": 0.5, "gray75": 0.75}  # the share of pixels that each paints
_JUSTIFIED = {"left": 0, "center": 0.5, "right": 1}
_TEXT_ANCHORS = {0: "", 0.5: ' text-anchor="middle"', 1: ' text-anchor="end"'}


def escaped(text: object) -> str:
    """Return the text escaped for an element or an attribute of XML, so that it cannot be read as markup."""
    return escape(_NOT_IN_XML.sub("\ufffd", str(text)))


def number(value: float) -> str:
    """Return a length as short text for SVG, rounded to a tenth of a pixel."""
    return f"{value:.1f}".removesuffix(".0")


def element(item: Item) -> str:
    """Return the SVG of an item, with its tooltip."""
    shape = _WRITERS[item.kind](item)
    return f"<g><title>{escaped(item.tooltip)}</title>{shape}</g>" if item.tooltip else shape


def _rectangle(item: Item) -> str:
    left, top, right, bottom = bounds(item.points)
    if left == right or top == bottom:  # SVG would not draw even its outline
        return f'<path d="{_straight(item.points)}"{_stroke(item, "outline")}/>'
    size = f'width="{number(right - left)}" height="{number(bottom - top)}"'
    return f'<rect x="{number(left)}" y="{number(top)}" {size}{_paint(item)}/>'


def _oval(item: Item) -> str:
    left, top, right, bottom = bounds(item.points)
    middle = f'cx="{number((left + right) / 2)}" cy="{number((top + bottom) / 2)}"'
    across, down = (number(max(span / 2, 0.1)) for span in (right - left, bottom - top))
    if across == down:
        return f'<circle {middle} r="{across}"{_paint(item)}/>'
    return f'<ellipse {middle} rx="{across}" ry="{down}"{_paint(item)}/>'


def _arc(item: Item) -> str:
    left, top, right, bottom = bounds(item.points)
    start, extent = item.sweep()
    turn = f"A{_pairs(((right - left) / 2, (bottom - top) / 2))} 0 0 {int(extent < 0)} "
    # A viewer computes an arc's center from its rounded end points, which is accurate only well under half a turn.
    # So a longer arc is written in pieces.
    pieces = int(abs(extent) // 120) + 1
    stops = [_pairs(item.on_oval(start + extent * piece / pieces)) for piece in range(pieces + 1)]
    path = "M" + turn.join(stops)
    if item["style"] == "arc":
        return f'<path d="{path}" fill="none"{_stroke(item, "outline")}/>'
    if item["style"] == "pieslice":
        path += "L" + _pairs(((left + right) / 2, (top + bottom) / 2))
    return f'<path d="{path}Z"{_paint(item)}{_corners(item)}/>'


def _polygon(item: Item) -> str:
    points = item.points
    ring = points if points[0] == points[-1] else [*points, points[0]]
    return f'<path d="{_path(item, ring)}Z" fill-rule="evenodd"{_paint(item)}{_corners(item)}/>'


def _line(item: Item) -> str:
    points, heads = item.shaft_and_heads()
    style = _stroke(item, "fill")
    if len(points) > 2:
        style += f' fill="none"{_corners(item)}'
    if item["capstyle"] != "butt":
        style += f' stroke-linecap="{"round" if item["capstyle"] == "round" else "square"}"'
    shaft = f'<path d="{_path(item, points)}"{style}/>'
    return shaft + "".join(f'<path d="{_straight(head)}Z"{_fill(item)}/>' for head in heads)


def _text(item: Item) -> str:
    lines, font, (left, top, right, _) = item.paragraph()
    # A single line hangs from its anchor, so that its place does not depend on our estimate of its width.
    share = item.anchor()[0] if len(lines) == 1 else _JUSTIFIED[str(item["justify"])]
    style = _font(font) + _fill(item) + _TEXT_ANCHORS[share]
    if angle := float(item["angle"]):
        style += f' transform="rotate({number(-angle)} {_pairs(item.points[0])})"'
    x = number(left + share * (right - left))
    elements = []
    for row, line in enumerate(line.expandtabs() for line in lines):
        y = number(top + font.ascent + row * font.line_height)
        spacing = ' xml:space="preserve"' if "  " in f" {line} " else ""
        if line:
            elements.append(f'<text x="{x}" y="{y}"{style}{spacing}>{escaped(line)}</text>')
    return "".join(elements)


def _font(font: Font) -> str:
    family = re.sub(r"[^\w -]", "", font.family)
    families = f"'{family}',{font.generic_family}" if family else font.generic_family
    style = f' font-family="{families}" font-size="{number(font.pixels)}"'
    if font.bold:
        style += ' font-weight="bold"'
    if font.italic:
        style += ' font-style="italic"'
    strokes = ["underline"] * font.underline + ["line-through"] * font.struck
    return style + (f' text-decoration="{" ".join(strokes)}"' if strokes else "")


def _paint(item: Item) -> str:
    return _fill(item) + _stroke(item, "outline")


def _fill(item: Item) -> str:
    opacity = _STIPPLES.get(item["stipple"])
    return f' fill="{svg_color(item["fill"])}"' + (f' fill-opacity="{opacity}"' if opacity else "")


def _stroke(item: Item, color_option: str) -> str:
    width = item.stroke_width()
    if not width:
        return ""
    style = f' stroke="{svg_color(item[color_option])}"'
    if width != 1:
        style += f' stroke-width="{number(width)}"'
    if item["dash"]:
        style += f' stroke-dasharray="{" ".join(map(number, _dash_lengths(item["dash"], round(width))))}"'
    if offset := pixels(item["dashoffset"] or 0):
        style += f' stroke-dashoffset="{number(offset)}"'
    if opacity := _STIPPLES.get(item["stipple" if item.kind == "line" else "outlinestipple"]):
        style += f' stroke-opacity="{opacity}"'
    return style


def _dash_lengths(pattern: object, width: int) -> list[float]:
    """Return the length in pixels of each dash and gap of a Tk dash pattern, such as (6, 4) or "-."."""
    if not isinstance(pattern, str) or pattern[0] not in _DASHES:
        return flattened([pattern])
    lengths: list[float] = []
    for sign in pattern:
        if sign == " ":
            lengths[-1] += width + 1
        else:
            lengths += _DASHES[sign] * width, _GAP * width
    return lengths


def _corners(item: Item) -> str:
    join = item["joinstyle"] or "round"
    return f' stroke-linejoin="{escaped(join)}"' if item.stroke_width() else ""


def _path(item: Item, points: Sequence[Point]) -> str:
    return {"": _straight, "spline": _spline, "raw": _bezier}[item.smoothing()](points)


def _straight(points: Sequence[Point]) -> str:
    return "M" + _pairs(*points)


def _spline(points: Sequence[Point]) -> str:
    """Return the SVG path of a smoothed line, which rounds each corner with a parabola as Tk does.

    Each parabola runs from the middle of one side to the middle of the next.
    """
    middles = [((x + next_x) / 2, (y + next_y) / 2) for (x, y), (next_x, next_y) in zip(points, points[1:])]
    if points[0] == points[-1]:
        start, ends = middles[0], [*middles[1:], middles[0]]
    else:
        start, ends = points[0], [*middles[1:-1], points[-1]]
    return f"M{_pairs(start)}" + "".join(f"Q{_pairs(corner, end)}" for corner, end in zip(points[1:], ends))


def _bezier(points: Sequence[Point]) -> str:
    """Return the SVG path for a chain of cubic Bézier curves.

    The curves pass through every third point, and the other points are control points. If the last curve lacks points,
    the first points are used again to complete it.
    """
    missing = -(len(points) - 1) % 3
    return f"M{_pairs(points[0])}C{_pairs(*points[1:], *points[:missing])}"


def _pairs(*points: Point) -> str:
    return " ".join([f"{number(x)} {number(y)}" for x, y in points])


_WRITERS = {"rectangle": _rectangle, "oval": _oval, "arc": _arc, "polygon": _polygon, "line": _line, "text": _text}
