"""A picture as SVG."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from math import cos, radians, sin

from vc.drawing.layout import spacing
from vc.drawing.picture import Look, Picture
from vc.graph import Point

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FONT = 13


def svg_lines(picture: Picture, positions: list[Point]) -> Iterator[str]:
    names, gap = picture.graph.names, spacing(positions)
    scale = min(max(800, 16 / (gap or 1)), 8000)
    radius = min(max(0.36 * gap * scale, 3), 20)
    longest = max((len(str(name)) for name in names), default=0) if picture.shows_names else 0
    margin = max(radius + 2 * _FONT, 0.35 * _FONT * longest)
    points = [(round(margin + x * scale, 1), round(margin + y * scale, 1)) for x, y in positions]
    width, height = (round(max((point[i] for point in points), default=margin) + margin) for i in (0, 1))
    halos, marked = picture.marks()

    def line(u: int, v: int, style: str = "") -> str:
        return f'<line x1="{points[u][0]}" y1="{points[u][1]}" x2="{points[v][0]}" y2="{points[v][1]}"{style}/>'

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    yield f'     font-family="sans-serif" font-size="{_FONT}" text-anchor="middle">'
    yield '<rect width="100%" height="100%" fill="#ffffff"/>'
    yield '<g stroke="#a9b1ba">'
    yield from (line(u, v) for u, v in picture.graph.edges)
    yield from (line(u, v, f' stroke="{color}" stroke-width="3"') for u, v, color in marked)
    yield "</g>"
    for vertex, (x, y) in enumerate(points):
        halo = _circle(x, y, radius + 5, "none", halos[vertex], 3) if vertex in halos else ""
        title = f"<title>{_text(picture.describe(vertex))}</title>"
        yield f"<g>{title}{halo}{_vertex(picture.look(vertex), x, y, radius)}</g>"
    for name, (x, y) in zip(names, points) if picture.shows_names else ():
        yield f'<text x="{x}" y="{y + radius + _FONT + 3:.1f}">{_text(name)}</text>'
    yield "</svg>"


def _text(name: object) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", str(name)))


def _circle(x: float, y: float, radius: float, fill: str, stroke: str, width: float) -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius:.1f}" fill="{fill}" stroke="{stroke}" stroke-width="{width:.1f}"/>'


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
