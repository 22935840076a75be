"""Cells that hold a list of names. A comma or a space may just as well be part of one name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial

from vc.formats.tables.fields import COLON, split
from vc.formats.tables.table import SAMPLE, Table

Lister = Callable[[str], list[str]]

NOBODY = frozenset({"-", "–", "—", "none", "None", "NONE", "null", "NULL", "n/a", "N/A", "nan", "NaN", "[]", "set()"})


def _items(delimiter: str, cell: str) -> list[str]:
    if cell[:1] + cell[-1:] in ("[]", "{}"):
        cell = cell[1:-1]
    return list(filter(None, split(cell, delimiter) or [cell]))


def lister(table: Table, column: int, key: int) -> Lister | None:
    """What takes the cells of a column apart, if their pieces turn up again. `key` is what each list belongs to."""
    cells = list(dict.fromkeys(table.column(column)[: 10 * SAMPLE]))[:SAMPLE]
    keys = table.values(key)
    once = table.is_unique(key)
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
        elif delimiter == "/":  # which may as well be part of one name, as in CS/101
            is_list = once and again > 0.7 and len({len(items(cell)) for cell in cells}) > 1
        elif once or table.separator == COLON:
            is_list = again > 0 or delimiter not in ",\n" or table.separator == COLON
        else:
            is_list = named > 0.8 or (again > 0.8 and delimiter in ";|")
        if is_list:
            return items
    return partial(_items, ",") if cells and all(cell[:1] + cell[-1:] in ("[]", "") for cell in cells) else None
