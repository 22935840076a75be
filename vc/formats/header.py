"""Whether an edge list starts with a header, and which columns then hold the names."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from vc.formats.numbers import is_whole

_TITLE_ROWS = 5
_FROM = {"source", "src", "from", "start", "origin", "tail", "parent", "von", "fra", "fromnodeid"}
_TO = {"target", "dst", "dest", "destination", "to", "end", "head", "child", "nach", "til", "tonodeid"}
_THINGS = {"node", "vertex", "name", "exam", "course", "region", "country", "state", "class", "item", "id"}
_OTHERS = {"neighbor", "neighbour", "neighbors", "neighbours", "borders", "adjacent", "clash", "clashes", "conflict"}
_PAIRED = {("1", "2"), ("a", "b"), ("first", "second"), ("u", "v"), ("i", "j"), ("x", "y")}


class Header(NamedTuple):
    row: int  # it and the rows above it are not part of the graph
    columns: tuple[int, int] = (0, 1)


def find_header(rows: list[list[str]], uses: Counter[str], certain: bool) -> Header | None:
    """`rows` are the first rows as fields, and `uses` counts the rows in the file that have each name.

    A row whose names turn up again as vertices is no header, unless the user is `certain` that there is one.
    """
    for i, row in enumerate(rows[: _TITLE_ROWS + 1]):
        if columns := _named_columns(row):
            copies = rows.count(row)
            if certain or all(uses[row[column]] <= copies for column in columns):
                return Header(i, columns)
        if len(row) > 1 and _is_numbered_pair(row, rows[i + 1 :], uses):
            return Header(i)
        if any(uses[name] > 1 for name in row[:2] if name) and not (certain and i == 0):
            break  # the graph has begun
    if certain:
        return Header(next((i for i, row in enumerate(rows) if len(list(filter(None, row))) > 1), 0))
    words = [i for i, row in enumerate(rows) if not all(is_whole(name) for name in row[:2] if name)]
    above_numbers = words and words[-1] == len(words) - 1 < min(_TITLE_ROWS, len(rows) - 2)
    if above_numbers and all(uses[name] == 1 for i in words for name in rows[i][:2] if name and not is_whole(name)):
        return Header(words[-1]) if not any(map(is_whole, rows[words[-1]][:2])) or len(words) == 1 else None
    return None


def _words(field: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", field.lower())


def _named_columns(row: list[str]) -> tuple[int, int] | None:
    """The columns of a pair such as source and target, or exam and clashes with."""
    words = [_words(field) for field in row]
    for firsts, seconds in ((_FROM, _TO), (_THINGS, _OTHERS)):
        a = next((i for i, each in enumerate(words) if 0 < len(each) < 3 and each[0] in firsts), None)
        b = next((i for i, each in enumerate(words) if 0 < len(each) < 3 and each[0] in seconds), None)
        if a is not None and b is not None and (b == a + 1 or (a == b + 1 and firsts is _FROM)):
            return min(a, b), max(a, b)
    return None


def _is_numbered_pair(row: list[str], below: list[list[str]], uses: Counter[str]) -> bool:
    """A pair such as `Exam 1, Exam 2` or `node_a, node_b`, in a file whose vertices are not named that way."""
    a, b = _words(row[0]), _words(row[1])
    if not (below and len(a) == len(b) == 2 and uses[row[0]] == uses[row[1]] == 1):
        return False
    if a[0] == b[0] and (a[1], b[1]) in _PAIRED:
        stem = a[0]
    elif a[1] == b[1] and (a[0], b[0]) in _PAIRED:
        stem = a[1]
    else:
        return False
    return stem in _THINGS | {"v"} and not any(stem in _words(name) for other in below for name in other[:2])
