"""Splitting the lines of an edge list into fields, whichever separator and quotes it uses."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

from csp.formats.text import Row

SPACE = " "
SEPARATORS = ("\t", ";", ",")  # in order of preference: a name is likelier to hold a comma than a tab

_QUOTED = r'"((?:[^"]|"")*)"|“([^”]*)”|\'([^\']*)\''
_ANY_QUOTED = re.compile(rf"(?<![^\s,;])(?:{_QUOTED})(?![^\s,;])")
_COMMENT = re.compile(r"\s#(?!\d)")  # but "Room #1" is a name
# A third column that a space separates, holding a decimal comma or the attributes that NetworkX writes.
_EXTRA_COLUMN = re.compile(r"^([^\s,;]+ +[^\s,;]+) +(-?\d+,\d+$|\{).*")
_STRAY_TAB = re.compile(r"\t *(?=[,;])|(?<=[,;]) *\t+")


def _masked(row: str) -> str:
    """The row with what is quoted blotted out, character for character."""
    return _ANY_QUOTED.sub(lambda match: "_" * len(match[0]), row)


def without_comment(row: str) -> str:
    comment = _COMMENT.search(_masked(row)) if "#" in row else None
    return row[: comment.start()].rstrip() if comment else row


def separators_in(row: str) -> list[str]:
    bare = _STRAY_TAB.sub("", _EXTRA_COLUMN.sub(r"\1", _masked(row)))
    return [each for each in SEPARATORS if each in bare] or ([SPACE] if len(bare.split()) > 1 else [])


def main_separator(rows: list[Row]) -> str:
    """The separator of the most rows. Spaces win only by a wide margin, since names and titles hold them too."""
    counts = Counter(each for _, row in rows for each in separators_in(row))
    best = max(SEPARATORS, key=counts.__getitem__)
    return best if counts[best] and 2 * counts[best] >= counts[SPACE] else SPACE


@lru_cache
def _field(separator: str) -> re.Pattern[str]:
    gap = r"\s" if separator == SPACE else separator
    blank = {SPACE: "", "\t": " *"}.get(separator, r"\s*")
    return re.compile(rf"{blank}(?:(?:{_QUOTED}){blank}|([^{gap}]*))({gap}|$)")


def split(row: str, separator: str) -> list[str] | None:
    """The fields of a row, without their quotes and the spaces around them. None if a quote is left open."""
    runs_together = separator in (SPACE, "\t")
    if '"' not in row and "'" not in row and "“" not in row:
        fields = row.split() if separator == SPACE else [field.strip() for field in row.split(separator)]
        return [field for field in fields if field] if runs_together else fields
    fields = []
    for match in _field(separator).finditer(row):
        double, curly, single, bare, end = match.groups()
        if bare is not None and bare.startswith('"'):
            return None
        field = (double.replace('""', '"') if double else curly or single or bare or "").strip()
        if field or bare is None or not runs_together:
            fields.append(field)
        if not end:
            break
    return fields
