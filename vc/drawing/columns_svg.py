"""A picture as a timetable in SVG: a column for each slot, with a card for each exam."""

from __future__ import annotations

from collections.abc import Iterator

from vc.drawing.palette import fill, ink
from vc.drawing.picture import WIPED, Picture
from vc.drawing.svg import FONT, escaped, head, text_width

_COLUMNS_ACROSS = 6  # about what fits a sheet of paper on its side
_LINE = FONT + 9  # the height of a card
_GAP = 12
_NARROWEST = 110


def timetable_lines(picture: Picture) -> Iterator[str]:
    graph = picture.graph
    sizes = graph.all_sizes()
    exams: list[list[int]] = [[] for _ in range(picture.k + 1)]  # by color; 0 is for those not placed
    for vertex, color in enumerate(picture.colors):
        exams[color].append(vertex)
    colors = list(range(1, picture.k + 1))
    if exams[0] or not colors:
        colors.append(0)
    titles = {color: picture.slot_name(color) if color else "Not placed" for color in colors}
    longest = max(text_width(text) for text in [*graph.names, *titles.values()])
    width = max(_NARROWEST, round(longest + text_width(f"! {sum(sizes):,}") + 2 * _GAP))

    shapes: list[str] = []
    top = _GAP
    for start in range(0, len(colors), _COLUMNS_ACROSS):
        band = colors[start : start + _COLUMNS_ACROSS]
        for place, color in enumerate(band):
            left = _GAP + place * (width + _GAP)
            paint = fill(color, picture.palette) if color else "#dde1e6"
            load = sum(sizes[vertex] for vertex in exams[color])
            shapes.append(_card((left, top, width), titles[color], load, paint, ink(paint), "bold"))
            for row, vertex in enumerate(exams[color], 1):
                clashes = picture.has_clash(vertex)
                name = f"! {graph.names[vertex]}" if clashes else graph.names[vertex]
                box = (left, top + row * _LINE, width)
                shapes.append(_card(box, name, sizes[vertex], "#ffffff", WIPED if clashes else "#1b1f24", "normal"))
        top += _GAP + _LINE * (1 + max(len(exams[color]) for color in band))

    yield from head(_GAP + min(len(colors), _COLUMNS_ACROSS) * (width + _GAP), top, "#ffffff")
    yield from shapes
    yield "</svg>"


def _card(box: tuple[int, int, int], name: object, size: int, paint: str, pen: str, weight: str) -> str:
    left, top, width = box
    baseline = top + (_LINE + FONT) // 2 - 2
    return (
        f'<rect x="{left}" y="{top}" width="{width}" height="{_LINE}" fill="{paint}" stroke="#c5ccd3"/>'
        f'<g fill="{pen}" font-weight="{weight}">'
        f'<text x="{left + 6}" y="{baseline}" text-anchor="start">{escaped(name)}</text>'
        f'<text x="{left + width - 6}" y="{baseline}" text-anchor="end">{size:,}</text></g>'
    )
