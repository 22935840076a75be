"""Detecting and splitting table cells that hold a list of names.

This takes evidence from the whole column, since a comma or a space may just as well be part of one name.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Container
from functools import partial

from vc.formats.tables.fields import COLON, split
from vc.formats.tables.table import SAMPLE, TextTable

Lister = Callable[[str], list[str]]

NOBODY = frozenset({"-", "–", "—", "none", "None", "NONE", "null", "NULL", "n/a", "N/A", "nan", "NaN", "[]", "set()"})

#: Signs and words that join the names in a list, but may as well be part of one, as in C++ or Art and Design.
_JOINERS = [
    re.compile(pattern)
    for pattern in (
        r"\s*(?!(?<=\+)\+\s)\+(?!\+|\s*$)\s*",
        r"\s*(?:,?\s*&|,)\s*",
        r"(?i)\s*(?:,?\s(?:and|und|et|og|och|en|y)\s|,)\s*",
        r"\s*[;|、，；・·•]\s*",
        r"\s[-–—]\s",
        *(rf"\s*{re.escape(sign)}\s*" for sign in "/\\:*~^#_-."),
    )
]
_DELIMITED = re.compile(r'[\n\t;|,\[{"]')
_MOSTLY = 0.7  # the least fraction of listed names that must recur; the rest are exams that one student takes


def _pieces(joiner: re.Pattern[str], cell: str) -> list[str]:
    return list(filter(None, joiner.split(cell)))


def joined_names(name: str, names: Container[str]) -> list[str]:
    """Split a text such as "Art + Law" into known names, or return [] if it is not a list of `names`."""
    splits = (_pieces(joiner, name) for joiner in _JOINERS)
    return next((pieces for pieces in splits if len(pieces) > 1 and all(each in names for each in pieces)), [])


def _ends_as_prose(joiner: re.Pattern[str], cell: str) -> bool:
    """Return whether the cell is like `A, B and C`, with commas between all its names but the last two."""
    gaps = [gap.strip() for gap in joiner.findall(cell)]
    return set(gaps[:-1]) == {","} and gaps[-1] != ","


def _joined_lister(cells: list[str], keys: set[str]) -> Lister | None:
    """Return a function that splits a cell like "Art + Law" into names, or None if the cells are not lists.

    The names are joined by a sign or a word, such as + or "and". The cells count as lists if their pieces mix freely,
    as the parts of a code do not.
    """
    for joiner in _JOINERS:
        listed = sum(not _ends_as_prose(joiner, cell) for cell in cells if _DELIMITED.search(cell))
        if listed > (1 - _MOSTLY) * sum(1 for cell in cells if joiner.search(cell)):
            continue  # a delimiter separates the names, and the joiner is part of a name
        lists = [_pieces(joiner, cell) for cell in cells]
        long = [each for each, cell in zip(lists, cells) if len(each) > 1 and cell not in keys]
        pieces = [piece for each in long for piece in each]
        if len(long) < 2 or not all(re.search(r"[^\W\d]", piece) or "+" in joiner.pattern for piece in pieces):
            continue  # dates, times and decimals are no lists
        uses = Counter(piece for each in lists for piece in set(each))
        firsts = {each[0] for each in lists if each}
        later = [piece for each in long for piece in each[1:]]
        again = sum(piece in keys or uses[piece] > 1 for piece in pieces) / len(pieces)
        also_first = sum(piece in firsts or piece in keys for piece in later) / len(later)
        if again > _MOSTLY and also_first > 1 - _MOSTLY:
            return partial(_pieces, joiner)
    return None


def _items(delimiter: str, cell: str) -> list[str]:
    if cell[:1] + cell[-1:] in ("[]", "{}"):
        cell = cell[1:-1]
    return list(filter(None, split(cell, delimiter) or [cell]))


def lister(table: TextTable, column: int, key: int) -> Lister | None:
    """Return a function that splits a cell of `column` into names, or None if the column holds no lists.

    Cells count as lists if their pieces turn up again. `key` is the column that names the owner of each list.
    """
    cells = list(dict.fromkeys(table.column(column)[: 10 * SAMPLE]))[:SAMPLE]
    keys = table.values(key)
    once = table.is_unique(key)
    if once and (joined := _joined_lister(cells, keys)):
        return joined
    for delimiter in ("\n", "\t", ";", "|", ",", "/", " "):
        several = [cell for cell in cells if delimiter in cell]
        if not several or 2 * len(keys.intersection(several)) > len(several):
            continue
        items = partial(_items, delimiter)
        uses = Counter(item for cell in cells for item in set(items(cell)))
        pieces = [item for cell in several for item in items(cell)] or [""]
        named = sum(item in keys or item in table.values(column) for item in pieces) / len(pieces)
        again = sum(item in keys or uses[item] > 1 for item in pieces) / len(pieces)
        if delimiter == " ":
            is_list = once and (named == 1 or (again > 0.7 and len({len(items(cell)) for cell in cells}) > 1))
            is_list |= table.separator == COLON and not any(" " in each for each in keys) and again > 0.5
        elif delimiter == "/":  # a slash may as well be part of one name, as in CS/101
            is_list = once and again > 0.7 and len({len(items(cell)) for cell in cells}) > 1
        elif once or table.separator == COLON:
            is_list = again > 0 or delimiter not in ",\n" or table.separator == COLON
        else:
            is_list = named > 0.8 or (again > 0.8 and delimiter in ";|")
        if is_list:
            return items
    return partial(_items, ",") if cells and all(cell[:1] + cell[-1:] in ("[]", "") for cell in cells) else None
