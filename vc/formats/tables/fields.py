"""Splitting one line into cells, whichever separator and quotes it uses."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

SPACE, TAB, ARROW, DASH, COLON, PAIRS, HYPHEN = " ", "\t", "->", " - ", ":", "()", "-"
_SEPARATORS = (TAB, ARROW, ";", ",", "|", DASH)  # in order of preference: a name is likelier to hold a comma than a tab
_PATTERNS = {SPACE: r"\s", ARROW: r"<?(?:--?|=)>|[→↔⟶]|\s<-\s|(?<!-)--(?![->])", DASH: r"\s[-–—]\s", "|": r"\|"}

_QUOTED = r'"((?:[^"]|"")*)"|“([^”]*)”|\'([^\']*)\''
_ANY_QUOTED = re.compile(rf"(?<![^\s,;|:(\[])(?:{_QUOTED})(?![^\s,;|:)\]])")
# A third column that a space separates, holding a decimal comma or the attributes that NetworkX writes.
_EXTRA_COLUMN = re.compile(r"^([^\s,;]+ +[^\s,;]+) +(-?\d+,\d+$|\{).*")
_STRAY_TAB = re.compile(r"\t *(?=[,;])|(?<=[,;]) *\t+")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ONLY_PAIRS = re.compile(r"\[?(?:[(\[{][^()\[\]{}]*[, ][^()\[\]{}]*[)\]}][,;\s]*)+(?:\{.*\})?\]?")


def masked(line: str) -> str:
    """Return the line with each character of its quoted text replaced by an underscore."""
    return _ANY_QUOTED.sub(lambda match: "_" * len(match[0]), line)


@lru_cache
def _gap(separator: str) -> re.Pattern[str]:
    return re.compile(_PATTERNS.get(separator, separator))


def separators_in(line: str) -> dict[str, int]:
    """Return how often each possible separator occurs in the line, outside quotes."""
    bare = _STRAY_TAB.sub("", _EXTRA_COLUMN.sub(r"\1", masked(line).strip()))
    found = {each: count for each in _SEPARATORS if (count := len(_gap(each).findall(bare)))}
    return found or ({SPACE: 1} if len(bare.split()) > 1 else {})


def main_separator(lines: list[str]) -> str:
    """Return the separator that most of the lines use between their cells.

    Spaces win only by a wide margin, since names and titles hold spaces too.
    """
    if 2 * sum(1 for line in lines if _ONLY_PAIRS.fullmatch(masked(line).strip())) > len(lines):
        return PAIRS
    if _has_heads(lines):
        return COLON
    found = [separators_in(line) or ({TAB: 1} if TAB in line.strip(" ") and line[0] == TAB else {}) for line in lines]
    counts = Counter(each for own in found for each in own)
    steady = {each: max(Counter(own.get(each, 0) for own in found).values(), default=0) for each in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda each: (counts[each], each == TAB or steady[each] == len(lines)))
    if counts[best] and 2 * counts[best] >= counts[SPACE]:
        return best
    halves = [line.strip().split(HYPHEN) for line in lines if line.count(HYPHEN) == 1 and len(line.split()) == 1]
    chained = {a for a, _ in halves if a} & {b for _, b in halves}
    return HYPHEN if chained and len(halves) >= max(len(lines) - 1, 2) else SPACE


def _has_heads(lines: list[str]) -> bool:
    """Return whether the lines have the form `name: a, b`, with a colon that is not just part of a name."""
    parts = [line.split(COLON) for line in lines if re.fullmatch(r"[^:,;\t|]+:[^:]*", masked(line).strip())]
    parts = [each for each in parts if len(each) == 2]
    if not parts or len(parts) < min(0.8 * len(lines), max(len(lines) - 2, 2)):
        return False
    heads, tails = [head.strip(" \"'") for head, _ in parts], [tail for _, tail in parts]
    if any(head in re.findall(r"[^\s,;\"'\[\]]+|$", " ".join(tails)) for head in heads[:20]):
        return True
    items = {item.strip(" \t\"'[]") for tail in tails for item in re.split("[,;\t]", tail)}
    ragged = len({len(re.findall("[,;\t]", tail)) for tail in tails}) > 1 or not re.search("[,;\t]", "".join(tails))
    return not items.isdisjoint(heads) or (
        all(tail[:1] in " \t" for tail in tails) and (ragged or len({*heads}) == len(heads))
    )


@lru_cache
def _field(separator: str) -> re.Pattern[str]:
    gap, blank = (
        _gap(separator).pattern,
        {SPACE: "", TAB: " *"}.get(separator, r"\s*?" if len(separator) > 1 else r"\s*"),
    )
    return re.compile(rf"{blank.rstrip('?')}(?:(?:{_QUOTED}){blank}|(.*?))({gap}|\Z)", re.DOTALL)


def split(line: str, separator: str) -> list[str] | None:
    """Return the cells of a line without their quotes and surrounding spaces, or None if a quote is left open."""
    if separator == COLON:
        head, _, tail = line.partition(COLON)
        return [head.strip().strip("\"'"), tail.strip()]
    if len(separator) > 1:
        line = line.rstrip(" \t;")
    if '"' not in line and "'" not in line and "“" not in line:
        return line.split() if separator == SPACE else [cell.strip() for cell in _gap(separator).split(line)]
    cells = []
    for match in _field(separator).finditer(line):
        double, curly, single, bare, end = match.groups()
        if bare is not None and bare.startswith('"'):
            return None
        cell = (double.replace('""', '"') if double else curly or single or bare or "").strip()
        if cell or bare is None or separator != SPACE:
            cells.append(cell)
        if not end:
            break
    return cells


def pairs_in(line: str) -> list[list[str]]:
    """Return a row of cells for each bracketed pair in a line such as `(a, b), (b, c)`.

    A line of two pairs with no comma between them is a single edge, whose ends are named by those pairs.
    """
    hidden = masked(line).strip()
    if not _ONLY_PAIRS.fullmatch(hidden):
        return [[line.strip()]] if line.strip("[]{}, \t") else []
    found = [line.strip()[match.start(1) : match.end(1)] for match in _BRACKETED.finditer(hidden)]
    if re.fullmatch(r"\([^()]*\) +\([^()]*\)( +\{.*\})?", hidden):
        return [[f"({each})" for each in found[:2]]]
    return [split(each, "," if "," in each else SPACE) or [each] for each in found]
