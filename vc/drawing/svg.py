"""A picture as SVG."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from math import cos, radians, sin
from textwrap import wrap
from unicodedata import east_asian_width, normalize

from astar.work import Work
from vc.drawing.labels import Space
from vc.drawing.layout import spacing
from vc.drawing.names import Placement, RegionNames
from vc.drawing.palette import fill, ink
from vc.drawing.picture import Look, Picture
from vc.drawing.regions import BORDER, SEA, Region
from vc.graph import Point

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
FONT = 13
_ZOOMED_WIDTH = 1200
_KEY = 36  # the width of a color in the key
_LEADING = 1.2  # from one line of text to the next, in font sizes
_SMALLEST_DISC = 4  # pixels of radius
#: How wide letters are at most, in font sizes, in the common sans-serif fonts. The others are told by their kind.
_WIDTHS = {**dict.fromkeys("ijlIJ.,:;' ", 0.34), **dict.fromkeys("frt-()", 0.42), **dict.fromkeys("mwMW@%", 1.0)}


def svg_lines(picture: Picture, positions: list[Point]) -> Iterator[str]:
    names, gap = picture.graph.names, spacing(positions)
    scale = min(max(800, 16 / (gap or 1)), 8000)
    radius = min(max(0.36 * gap * scale, 3), 20)
    longest = max(map(text_width, names), default=0) if picture.shows_names else 0
    margin = max(radius + 2 * FONT, longest / 2 + 4)
    corner = (max((x for x, _ in positions), default=0), max((y for _, y in positions), default=0))
    scale, left, top, width, height = _frame(picture, scale, margin, corner)
    radius = min(max(0.36 * gap * scale, 3), 20)
    points = [(round(left + x * scale, 1), round(top + y * scale, 1)) for x, y in positions]
    halos, marked = picture.marks(with_clique=not picture.is_colored)

    def line(u: int, v: int, style: str = "") -> str:
        return f'<line x1="{points[u][0]}" y1="{points[u][1]}" x2="{points[v][0]}" y2="{points[v][1]}"{style}/>'

    yield from _start(picture, width, height, "#ffffff")
    yield '<g stroke="#a9b1ba">'
    yield from (line(u, v) for u, v in picture.graph.edges)
    yield from (line(u, v, f' stroke="{color}" stroke-width="3"') for u, v, color in marked)
    yield "</g>"
    for vertex, (x, y) in enumerate(points):
        halo = _circle(x, y, radius + 5, "none", halos[vertex], 3) if vertex in halos else ""
        title = f"<title>{escaped(picture.describe(vertex))}</title>"
        yield f"<g>{title}{halo}{_vertex(picture.look(vertex), x, y, radius)}</g>"
    space = Space(width, height)
    for point in points if picture.shows_names else ():
        space.take(*point, 2 * radius, 2 * radius)
    for name, (x, y) in zip(names, points) if picture.shows_names else ():
        yield from _label(name, space.place(x, y, radius + 3, text_width(name), FONT + 2), "#000000")
    yield from _end(picture)


def map_lines(picture: Picture, regions: list[Region]) -> Work[list[str]]:
    """Return the lines of a map's picture. A clique is not marked on it; one that explains a "no" is named below."""
    scale, margin = min(max(900, 40 * len(regions) ** 0.5), 4000), 20
    corner = (max(region.box[2] for region in regions), max(region.box[3] for region in regions))
    scale, left, top, width, height = _frame(picture, scale, margin, corner)
    largest_first = sorted(range(len(regions)), key=lambda vertex: -regions[vertex].area)

    def outline(vertex: int) -> str:
        rings = (ring for part in regions[vertex].simplified(0.25 / scale) for ring in part)
        points = (" ".join([f"{left + x * scale:.1f} {top + y * scale:.1f}" for x, y in ring[:-1]]) for ring in rings)
        return "".join(f"M{each}Z" for each in points)

    def pixel(point: Point) -> Point:
        return round(left + point[0] * scale, 1), round(top + point[1] * scale, 1)

    lines = list(_start(picture, width, height, SEA, _caption(picture)))
    thickness = 0.6 if len(regions) < 500 else 0.25
    lines.append(f'<g stroke="{BORDER}" stroke-width="{thickness}" stroke-linejoin="round" fill-rule="evenodd">')
    for vertex in largest_first:
        title = f"<title>{escaped(picture.describe(vertex))}</title>"
        lines.append(f'<path fill="{picture.look(vertex).fill}" d="{outline(vertex)}">{title}</path>')
        yield
    for vertex, color in picture.marks(with_clique=False)[0].items():
        lines.append(f'<path fill="none" stroke="{color}" stroke-width="3" d="{outline(vertex)}"/>')
    lines.append("</g>")
    names = RegionNames(picture.graph.names, regions, _text_size)
    for vertex in largest_first:
        look, disc = picture.look(vertex), regions[vertex].center
        radius = min(0.8 * min(regions[vertex].room) * scale, 14)
        if radius < _SMALLEST_DISC or not (look.sectors or look.square or look.text):
            radius = 0
        if picture.shows_names and (placement := (yield from names.place(vertex, scale, radius))):
            disc, radius = placement.disc, placement.radius
            lines.append(_region_name(placement, pixel(placement.middle), ink(look.fill)))
        if radius:
            lines.append(_vertex(look, *pixel(disc), radius))
        yield
    return [*lines, *_end(picture)]


def _caption(picture: Picture) -> str:
    """Return why a map could not be colored, if the picture knows. A saved file has no status line to say it."""
    if picture.core:
        return "The regions in pink cannot all be colored."
    if len(picture.clique) < 2 or picture.is_colored:
        return ""
    members = ", ".join(map(str, picture.clique))
    return f"These regions all border each other, so they need {len(picture.clique)} colors: {members}."


def _region_name(placement: Placement, middle: Point, color: str) -> str:
    rows, size = placement.text.split("\n"), placement.font_size
    first = middle[1] + size * (0.35 - _LEADING * (len(rows) - 1) / 2)  # the first line's baseline
    texts = (
        f'<text x="{middle[0]}" y="{first + i * _LEADING * size:.1f}">{escaped(row)}</text>'
        for i, row in enumerate(rows)
    )
    return f'<g class="name" font-size="{size}" fill="{color}">{"".join(texts)}</g>'


def _text_size(text: str, size: int) -> Point:
    rows = text.split("\n")
    return max(map(text_width, rows)) * size / FONT, len(rows) * _LEADING * size


def _frame(picture: Picture, scale: float, margin: float, corner: Point) -> tuple[float, float, float, int, int]:
    """The scale, the place of the drawing's origin, and the size. `corner` is the drawing's last."""
    if picture.view is None:
        return scale, margin, margin, round(2 * margin + scale * corner[0]), round(2 * margin + scale * corner[1])
    left, top, right, bottom = picture.view
    scale = _ZOOMED_WIDTH / (right - left)
    return scale, -left * scale, -top * scale, _ZOOMED_WIDTH, round((bottom - top) * scale)


def _end(picture: Picture) -> Iterator[str]:
    yield from ["</svg>"] * (2 if picture.view else 1)


def _start(picture: Picture, width: int, height: int, background: str, caption: str = "") -> Iterator[str]:
    """Begin the file, with a key to the colors and the caption below the picture."""
    used, across = picture.colors_in_use(), max(1, (width - 20) // _KEY)
    below_key = height + 26 * -(-len(used) // across) + 8 * bool(used)
    rows = wrap(caption, max(int(len(caption) * (width - 40) / (1.2 * text_width(caption) or 1)), 10))
    yield from head(width, below_key + 2 * FONT * len(rows), background)
    for i, row in enumerate(rows):
        yield from _label(row, (width / 2, below_key + (2 * i + 0.7) * FONT), "#000000")
    for i, color in enumerate(used):
        x, y = 20 + i % across * _KEY, height + i // across * 26
        yield f'<rect x="{x}" y="{y}" width="{_KEY - 4}" height="22" rx="3" fill="{fill(color, picture.palette)}"/>'
        yield from _label(color, (x + _KEY / 2 - 2, y + 11), ink(fill(color, picture.palette)))
    if picture.view:
        yield f'<svg width="{width}" height="{height}">'  # which cuts off what is out of view


def head(width: int, height: int, background: str) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    yield f'     font-family="sans-serif" font-size="{FONT}" text-anchor="middle">'
    yield f'<rect width="100%" height="100%" fill="{background}"/>'


def text_width(name: object) -> float:
    """Return a generous guess at the width of a text, since the font is the viewer's."""
    return FONT * sum(map(_letter_width, str(name)))


def _letter_width(letter: str) -> float:
    if east_asian_width(letter) in "WF":
        return 1
    letter = normalize("NFD", letter)[0]  # without its accent
    if not letter.isascii():
        return 0.9 if letter.isupper() else 0.75
    return _WIDTHS.get(letter, 0.79 if letter.isupper() else 0.64)


def _label(name: object, place: Point | None, color: str) -> Iterator[str]:
    if place:
        yield f'<text x="{place[0]:.1f}" y="{place[1] + 0.35 * FONT:.1f}" fill="{color}">{escaped(name)}</text>'


def escaped(name: object) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", str(name)))


def _circle(x: float, y: float, radius: float, paint: str, stroke: str, width: float) -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius:.1f}" fill="{paint}" stroke="{stroke}" stroke-width="{width:.1f}"/>'


def _vertex(look: Look, x: float, y: float, radius: float) -> str:
    width = max(1.5, radius / 5) if look.heavy else 1
    shapes = [_circle(x, y, radius, look.fill, look.outline, width)]
    if look.square:
        box = f'x="{x - radius:.1f}" y="{y - radius:.1f}" width="{2 * radius:.1f}" height="{2 * radius:.1f}"'
        shapes = [f'<rect {box} fill="{look.fill}" stroke="{look.outline}" stroke-width="{width:.1f}"/>']
    ring = 0.8 * radius
    for start, extent, color in look.sectors:
        a, b = (
            f"{x + ring * sin(radians(at)):.1f} {y - ring * cos(radians(at)):.1f}" for at in (start, start + extent)
        )
        style = f'fill="none" stroke="{color}" stroke-width="{0.36 * radius:.1f}"'
        shapes.append(f'<path d="M {a} A {ring:.1f} {ring:.1f} 0 0 1 {b}" {style}/>')
    if look.text:
        font = radius * (1.1 if len(look.text) < 3 else 0.55)
        shapes.append(
            f'<text x="{x}" y="{y + 0.35 * font:.1f}" font-size="{font:.1f}" fill="{look.ink}">{look.text}</text>'
        )
    return "".join(shapes)
