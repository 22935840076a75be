"""The reader for graph6, a format that packs a graph into one line of text.

The line has the number of vertices, then the adjacency matrix's upper triangle column by column, at six bits a
character.
"""

from __future__ import annotations

import re
from math import isqrt

from astar.work import Work, batches
from csp.formats.source import Source
from vc.formats.graphs.numbers import numbered
from vc.formats.opened import Format, Opened
from vc.graph import MAX_EDGES, Graph

_LINE = re.compile(r"(?:>>graph6<<)?(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_ONES = bytes(bin(max(code - 63, 0)).count("1") for code in range(256))


def _parsed(line: str) -> tuple[int, str] | None:
    """Split a graph6 line into the number of vertices and the characters that encode the edges.

    The answer is None if the line is not graph6, or has the wrong length for that number of vertices.
    """
    if not (found := _LINE.fullmatch(line)):
        return None
    count = 0
    for character in found[1][{1: 0, 4: 1, 8: 2}[len(found[1])] :]:
        count = 64 * count + ord(character) - 63
    return (count, found[2]) if len(found[2]) == (count * (count - 1) // 2 + 5) // 6 else None


def recognizes(text: str) -> bool:
    """Return whether the first lines of the text are all valid graph6, and not merely short words.

    A short word may be valid graph6 by chance, and is more likely the name of a vertex.
    """
    lines = text.split(None, 20)[:20]
    return all(map(_parsed, lines)) and any(len(each) > 20 or not each.replace("_", "").isalpha() for each in lines)


def read(source: Source, text: str) -> Work[Graph]:
    """Return the first graph in the text of a graph6 file."""
    first, *others = text.split(None, 1) or [""]
    if not (parsed := _parsed(first)):
        raise source.error(1, "this is not graph6, or it is cut short")
    if others:
        source.warn(2, "read only the first graph in the file")
    count, triangle = parsed
    if sum(triangle.encode().translate(_ONES)) > MAX_EDGES:
        raise source.error(1, f"the graph has more edges than the limit of {MAX_EDGES:,}")
    builder = yield from numbered(source, count, 0)
    for batch in batches(re.finditer(r"[^?]", triangle), 500):
        for match in batch:
            for place in (6 * match.start() + i for i in range(6) if ord(match[0]) - 63 & 32 >> i):
                v = (1 + isqrt(1 + 8 * place)) // 2
                if v < count:
                    builder.join(1, place - v * (v - 1) // 2, v)
        yield
    return builder.finish()


def _is_graph6(file: Opened) -> bool:
    return file.ending in (".g6", ".graph6") or file.begins_with(">>graph6<<") or recognizes(file.text)


FORMAT = Format("graph6", _is_graph6, lambda file: read(file, file.text))
