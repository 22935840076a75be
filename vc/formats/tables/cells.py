"""Splitting a text into rows of cells.

This finds the separator, and handles quotes that span lines, comments, and lines typed with another separator.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import chain, repeat

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from csp.formats.text import lines_of
from vc.formats.tables.bulk import BulkRows, Row
from vc.formats.tables.fields import COLON, PAIRS, SPACE, TAB, main_separator, masked, pairs_in, separators_in, split
from vc.formats.tables.table import Cells

_SAMPLE = 500  # how many lines are examined to choose the separator
_HEAD = 2000  # how many lines at the top are always split one by one
_MANY_LINES = 20_000
_LONGEST_CELL = 100  # the most lines that a quoted cell may span
_MARK = re.compile(r'\s*("?#|//|%|```)')
_RULE = re.compile(r"[-=+|:\s]*[-=]{3}[-=+|:\s]*")
_COMMENT = re.compile(r"\s#(?![\d,;\t])")  # starts a comment, unlike the # in "Room #1" or the heading "Student #"
_RECORD_COMMENT = re.compile(r'\s*("?#+(\s|$)|//|```)')  # a comment line, unlike the name #3 or the heading #
_TITLE_LINES = 5  # how many lines `record_separator` examines
RECORD_SEPARATORS = ",\t;|"
_ATTRIBUTES = re.compile(r"""\s\{(\}|['"].*\})\s*$""")  # an edge's attributes, as NetworkX writes them


def cells_of(source: Source, text: str) -> Work[Cells]:
    """Split the text of a graph's table into rows of cells.

    The names on the other lines help to tell what an ambiguous line means.
    """
    return _Splitter(source, lines_of(source, text)).cells()


def records_of(source: Source, text: str, separator: str) -> Work[Cells]:
    """Split a table whose cells hold free text, such as names of rooms, into rows of cells.

    Each line is judged without regard to the rest.
    """
    return _RecordSplitter(source, lines_of(source, text), separator).cells()


def record_separator(text: str) -> str:
    """Return the character that separates a table's cells, such as a comma or a tab.

    It is judged by the header, or by the first rows if the header does not show it. Later rows are not consulted, since
    a cell in them may hold a list.
    """
    lines = [masked(line) for line in text[:100_000].splitlines() if line.strip() and not _is_no_record(line)]
    lines = lines[:_TITLE_LINES]
    headers = [line for line in lines if not re.search(r"\d", line) and re.search(f"[{RECORD_SEPARATORS}]", line)]

    def fit(separator: str) -> tuple[bool, int, int]:
        counts = [line.count(separator) for line in lines]
        in_header = any(separator in line for line in headers)
        return in_header and counts[-1] > 0, sum(map(bool, counts)), min(filter(None, counts), default=0)

    return max(RECORD_SEPARATORS, key=fit)


def _is_no_record(line: str) -> bool:
    return bool(_RECORD_COMMENT.match(line) or _RULE.fullmatch(line))


class _Splitter:
    """A parser that splits the lines of a text table into cells.

    It leaves each ambiguous line until last. Such a line, which may be a comment or use another separator, is judged by
    the names found in the other lines.
    """

    def __init__(self, source: Source, lines: list[str], separator: str | None = None) -> None:
        self._source, self._lines = source, lines
        self._rows: list[Row] = []
        self._numbers: list[int] = []
        self._waiting: list[tuple[int, str]] = []  # each ambiguous line's index in _rows, and its text
        self._next = 0  # the lines up to this line number are done
        said = ((i, line) for i, line in enumerate(lines) if line.strip(" \t,;") and not _RULE.fullmatch(line))
        sample = next(batches(said, 4 * _SAMPLE), [])
        sample = ([each for each in sample if not _MARK.match(each[1])] or sample)[:_SAMPLE]
        if sample and (declared := re.fullmatch(r'"?sep=([,;|]?)"?[,;]*', sample[0][1].strip(), re.IGNORECASE)):
            self._separator, self._next = declared[1] or TAB, sample[0][0] + 1
        elif separator:
            self._separator = separator
        else:
            whole = re.sub(r'(?<![^\n,;\t])"[^"]*"(?![^\n,;\t])', '"_"', "\n".join(line for _, line in sample))
            self._separator = main_separator([_uncommented(line, sure=True) for line in whole.split("\n")])

    def cells(self) -> Work[Cells]:
        """Split every line, and return the rows with their line numbers."""
        separator, rows, numbers = self._separator, self._rows, self._numbers
        # A line whose quotes hide nothing, and that has no comment, needs no more than str.split.
        cell = rf'(?:"[^"#{separator}]*"|[^"\'“#%/`={separator}\s-][^"“#{separator}]*|)'
        is_plain = re.compile(rf"{cell}(?:[{separator}]{cell})+" if separator in ",;|\t" else "(?!)").fullmatch
        if separator == SPACE:
            is_plain = re.compile(r"\w[\w. ]*").fullmatch
        bulk = yield from self._bulk(is_plain)
        for batch in batches(enumerate(self._lines[:_HEAD] if bulk else self._lines, 1), 5000):
            for number, line in batch:
                if number <= self._next:
                    continue
                if is_plain(line):
                    line = line.replace('"', "")
                    rows.append(line.split() if separator == SPACE else list(map(str.strip, line.split(separator))))
                    numbers.append(number)
                else:
                    self._add(number, line)
            yield
        if self._waiting:
            yield from self._settle()
        if bulk:
            return Cells(BulkRows(rows, bulk), [*numbers, *range(_HEAD + 1, len(self._lines) + 1)], separator)
        if separator == TAB and _is_aligned(rows[:_SAMPLE]):
            rows = [list(filter(None, row)) for row in rows]
        return Cells(rows, numbers, separator)

    def _bulk(self, is_plain: Callable[[str], object]) -> Work[list[list[str]] | None]:
        """Split the later lines of a long table straight into columns, or return None if that shortcut is unsafe.

        The lines after the first `_HEAD` must be many, have the same number of cells, and have no quotes or comments.
        """
        lines = self._lines
        while lines and not lines[-1].strip():
            lines.pop()
        if len(lines) < _MANY_LINES or not is_plain(lines[-1]) or '"' in "".join(lines[_HEAD - _LONGEST_CELL : _HEAD]):
            return None
        separator = " " if self._separator == SPACE else self._separator
        width = lines[-1].count(separator) + 1
        columns: list[list[str]] = [[] for _ in range(width)]
        shared: dict[str, str] = {}  # equal cells share one string object, to save memory
        for start in range(_HEAD, len(lines), _MANY_LINES):
            batch = lines[start : start + _MANY_LINES]
            text = separator.join(batch)
            cells = text.split(separator)
            if separator != " " and re.search(r"[^\S\t]", text):
                cells = list(map(str.strip, cells))
            is_regular = set(map(str.count, batch, repeat(separator))) == {width - 1} and all(cells)
            is_words = text.replace(separator, "").isalnum()  # a much quicker test than `is_plain`
            if not is_regular or not (is_words or ('"' not in text and all(map(is_plain, batch)))):
                return None
            cells = list(map(shared.setdefault, cells, cells))
            for place, column in enumerate(columns):
                column += cells[place::width]
            yield
        return columns

    def _add(self, number: int, line: str) -> None:
        separator, found = self._separator, [Row()]
        if not line.strip() or _RULE.fullmatch(line):
            return
        if _MARK.match(line) or ("#" in line and _COMMENT.search(masked(line))) or self._other_separator(line):
            self._waiting.append((len(self._rows), line))
        elif separator == PAIRS:
            found = pairs_in(line)
        else:
            found = [self._split(number, line)]
            if separator == SPACE and len(found[0]) == 1 and self._is_indented(line):
                found[0].insert(0, "")
        self._rows += found
        self._numbers += [number] * len(found)

    def _is_indented(self, line: str) -> bool:
        if not self._rows or len(self._rows[-1]) < 2:
            return False
        above = self._lines[self._numbers[-1] - 1]
        deeper = len(line) - len(line.lstrip()) - (len(above) - len(above.lstrip()))
        return deeper > 1 if self._rows[-1][0] else deeper == 0

    def _split(self, number: int, line: str) -> Row:
        """Return the cells of a line, taking in the lines that follow for as long as a quote is left open."""
        text = _ATTRIBUTES.sub("", line) if self._separator == SPACE else line
        for end in range(number, min(number + _LONGEST_CELL, len(self._lines) + 1)):
            if (cells := split(text, self._separator)) is not None:
                self._next = max(self._next, end)
                return cells
            text += "\n" + "".join(self._lines[end : end + 1]).strip()
        raise self._source.error(number, f"a quote is not closed at the end of its field in {excerpt(line.strip())}")

    def _other_separator(self, line: str) -> str | None:
        """Return the separator that a line uses instead of the file's own, or None if it uses no other."""
        separator = self._separator
        if separator in (COLON, PAIRS) or (separator != SPACE and separator in masked(line)) or line.count('"') % 2:
            return None
        others = list(separators_in(line))
        if not others or separator in others:
            return None
        only_later = others[0] in (TAB, "|") or len(line.partition(others[0])[0].split()) > 2
        return None if separator == SPACE and only_later else others[0]

    def _settle(self) -> Work[None]:
        self._uses = Counter(chain.from_iterable(self._rows))
        self._width = Counter(map(len, filter(None, self._rows[:_SAMPLE]))).most_common(1)
        self._hashed = Counter(
            cell for _, line in self._waiting if not _MARK.match(line) for cell in self._try(line) if "#" in cell
        )
        self._stems = Counter(_uncommented(cell) for cell in self._hashed)
        for place, line in self._waiting:
            number = self._numbers[place]
            if not _MARK.match(line) or self._is_name(number, line):
                line = self._without_comment(number, line) if not _MARK.match(line) else line
                other = self._other_separator(line)
                pairs = pairs_in(line)[:1] if self._separator == PAIRS else []
                row = pairs[0] if pairs else self._stray(number, line, other) if other else self._split(number, line)
                self._rows[place] = row
                self._uses.update(row)
            yield

    def _try(self, line: str) -> Row:
        return [] if self._separator == PAIRS else list(filter(None, split(line, self._separator) or ()))

    def _is_name(self, number: int, line: str) -> bool:
        """Return whether a line that looks like a comment in fact begins with a name, such as #3 or %Lab."""
        first, *others = self._try(line) or [""]
        usual = not self._width or len(others) + 1 == self._width[0][0]
        if first == "#":  # the heading of a column of numbers
            return usual and self._separator != SPACE and bool(self._rows) and self._is_first(number)
        if not others or not first.strip("#%/`") or first[1:2] == " " or first.startswith("`"):
            quoted = line.lstrip()[0] == '"' and " " not in first  # a spreadsheet quotes a comment that has a comma
            return (first in self._uses or quoted) and first.strip("#%/`") != ""
        if first in self._uses or first in self._hashed or line.lstrip()[0] == '"' or others[0][0] == first[0]:
            return True
        if usual and others[0] in self._uses and first.lstrip("#%/") not in self._uses:
            self._source.warn(
                number, f"took {excerpt(line.strip())} as a comment; put {excerpt(first)} in quotes if it is a name"
            )
        return False

    def _is_first(self, number: int) -> bool:
        return all(len(row) < 2 for row, other in zip(self._rows[:_SAMPLE], self._numbers) if other < number)

    def _without_comment(self, number: int, line: str) -> str:
        """Return the line without its trailing comment, which begins at a # after a space.

        The # is kept if the rest of the file shows that it is part of a name.
        """
        cut = _uncommented(line)
        cells, kept = self._try(line), self._try(cut)
        if cut == line or not cells or not kept or self._separator == SPACE:
            is_second = len(kept) == 1 and len(cells) > 1 and len(cells[1]) > 1
            return line if is_second and self._hashed[cells[1]] + self._uses[cells[1]] > 1 else cut
        name, stem = cells[len(kept) - 1], kept[-1]
        if name in self._uses:
            return line
        if name == stem or (stem in self._uses and len(kept) > 1):
            return cut
        spaced = line[len(cut) :].split("#", 1)[1][:1] in " "
        if len(kept) == 1 < len(cells) or self._hashed[name] > 1 or self._stems[stem] > 1:
            return _uncommented(line, sure=True) if not spaced or "# " not in name or not name[-1].isdigit() else line
        if not spaced:
            self._source.warn(number, f"took the end of {excerpt(name)} as a comment; put it in quotes if it is a name")
        return cut

    def _stray(self, number: int, line: str, other: str) -> Row:
        """Split a line that uses a different separator from the rest of the file, and return its cells.

        `other` is the line's separator. The line is split if it names known vertices or was clearly typed as a row, and
        is otherwise taken as one name.
        """
        line, uses = line.strip(), self._uses
        cells = split(line, other)
        if line in uses or cells is None:
            return [line]
        known = sum(name in uses for name in cells[:2])
        typed = other in (TAB, ";", ",") and (self._separator in (SPACE, TAB, ";", ",") or known)
        if typed or '"' in line or known == len(cells) == 2:
            return cells
        if not any(self._rows[: self._numbers.index(number, 0, _SAMPLE)] if number in self._numbers[:20] else [1]):
            return [line]  # keep a line at the top whole, since it may be a title
        if known and len(cells) == 2 and not any(" " in name for name, _ in zip(uses, range(_SAMPLE))):
            self._source.warn(number, f"took {excerpt(line)} as an edge; put it in quotes if it is one name")
            return cells
        if known or len(cells) == 2:
            self._source.warn(
                number, f"took {excerpt(line)} as one name; put {self._separator!r} in it if it is an edge"
            )
        return [line]


class _RecordSplitter(_Splitter):
    """A splitter for tables of free text, in which a space, a colon or a # within a line is part of a cell.

    An empty cell keeps its place.
    """

    def cells(self) -> Work[Cells]:
        """Split every line that is not a comment or empty, and return the rows with their line numbers."""
        for batch in batches(enumerate(self._lines, 1), 5000):
            for number, line in batch:
                if number > self._next and not _is_no_record(line) and any(row := self._record(number, line)):
                    self._rows.append(row)
                    self._numbers.append(number)
            yield
        return Cells(self._rows, self._numbers, self._separator)

    def _record(self, number: int, line: str) -> Row:
        bare = masked(line).strip()
        if self._separator in ",;|" and self._separator not in bare and TAB in bare:  # pasted from a spreadsheet
            return split(line, TAB) or self._split(number, line)
        row = self._split(number, line)
        is_markdown = self._separator == "|" and bare.startswith("|") and self._is_boxed
        return row[1 : len(row) - bare.endswith("|")] if is_markdown else row

    @cached_property
    def _is_boxed(self) -> bool:
        """Whether the table has a left border of vertical bars, as a Markdown table does.

        The bar that begins every row is then not the end of an empty cell.
        """
        return all(line.lstrip()[0] == "|" for line in self._lines if "|" in line and not _is_no_record(line))


def _uncommented(line: str, sure: bool = False) -> str:
    """Return the line without a trailing comment that begins with #.

    With `sure`, only a # between spaces begins a comment.
    """
    found = re.search(r"\s#\s(?!\d)", masked(line)) if sure else _COMMENT.search(masked(line))
    return line[: found.start()].rstrip() if found else line


def _is_aligned(rows: list[Row]) -> bool:
    """Return whether the rows repeat tabs only to line the columns up, and not to mark empty cells."""
    rows = [row for row in rows if sum(map(bool, row)) > 1]
    if len(set(map(len, rows))) < 2:
        return False
    filled = [sum(map(bool, row)) for row in rows]
    reach = [max(i for i, cell in enumerate(row, 1) if cell) for row in rows]
    return max(reach[1:]) > max(filled) + (not rows[0][0]) or (len(set(filled)) == 1 and filled[0] < max(reach))
