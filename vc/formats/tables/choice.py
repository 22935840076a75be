"""Deciding a table's *shape*: whether its rows are edges, neighbors, a matrix, enrollments or groups.

The module for each shape says how well the rows fit that shape, and only this module decides between them.
"""

from __future__ import annotations

from collections.abc import Sequence

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.tables import adjacency, edges, enrollments, groups, matrix
from vc.formats.tables.columns import code_pattern
from vc.formats.tables.header import Top, doubt_first_row
from vc.formats.tables.table import FORCED, POSSIBLE, SURE, Cells, Fit, PickedColumns, TextTable, trimmed
from vc.graph import Graph

#: Each shape of table, with its meaning in words. Of shapes that fit equally well, the first is taken.
MEANINGS = {
    "edges": edges.MEANING,
    "adjacency": adjacency.MEANING,
    "matrix": matrix.MEANING,
    "enrollments": enrollments.MEANING,
    "groups": groups.MEANING,
}
_ENDINGS = {".stu": "groups", ".adjlist": "adjacency", ".edgelist": "edges"}


class Choice:
    """The decision whether a table's rows are edges, neighbors, a matrix, enrollments or groups.

    Call `choose` to make the decision, and then `build` to get the graph.
    """

    def __init__(self, source: Source, cells: Cells, header: bool | None, columns: Sequence[str] | None) -> None:
        self._source, self._header, (self.cells, numbers) = source, header, trimmed(cells)
        if not self.cells.rows:
            raise source.error(None, "the file holds nothing but comments and empty rows")
        self._gapless = not numbers or numbers[-1] - numbers[0] < len(numbers)
        names = [name for each in columns or () for name in {each, *each.split("+")} if not name.isdecimal()]
        self.whole = Top(source, self.cells, numbers, header).table(names)
        self.table = _picked(self.whole, columns, self.cells) if columns else self.whole
        self.shape, self.is_sure = "", False
        self._fits: dict[str, Fit] = {}

    def _fit(self, shape: str) -> Fit:
        if shape == "matrix":
            fit = matrix.fit(self._source, self.cells, self._gapless)
            return fit._replace(strength=FORCED) if self.table.picked else fit
        fits = {"edges": edges.fit, "adjacency": adjacency.fit, "enrollments": enrollments.fit, "groups": groups.fit}
        return fits[shape](self.table)

    def choose(self, shape: str | None, ending: str) -> Work[None]:
        """Decide how to read the table, such as "edges" or "matrix", and store that name in `self.shape`.

        A `shape` that the user names decides first, then the content, then the file's `ending`.
        """
        shape = shape if self.table.rows or shape == "matrix" else "edges"  # a header alone is an empty graph
        for each in [shape] if shape else MEANINGS:
            self._fits[each] = self._fit(each)
            yield
        strengths = {each: fit.strength for each, fit in self._fits.items()}
        self.shape = max(strengths, key=strengths.__getitem__)
        self.is_sure = bool(shape) or strengths[self.shape] >= SURE
        if not self.is_sure and ending in _ENDINGS:
            is_coded = code_pattern(self.table.column(0)) not in (None, "9", code_pattern(self.table.column(1)))
            paired = ending == ".stu" and self.table.width == 2 and strengths["enrollments"] >= POSSIBLE and is_coded
            self.shape, self.is_sure = "enrollments" if paired else _ENDINGS[ending], True

    def strength(self, shape: str) -> int:
        """Return a score for how well the table fits the given layout, such as "edges".

        The scores run from `FORCED` up to `CERTAIN`. A layout that `choose` has not weighed gets `FORCED`.
        """
        return self._fits[shape].strength if shape in self._fits else FORCED

    def build(self) -> Work[Graph]:
        """Return the graph that the table holds when read as `choose` decided, and warn of other likely readings."""
        fit, source = self._fits[self.shape], self._source
        if fit.strength == FORCED and not self.is_sure:
            shown = " | ".join(", ".join(row) for row in self.cells.rows[:3])
            advice = "name two columns with --columns, and their meaning with --format"
            raise source.error(
                None, f"no columns look like edges or like who takes what: {excerpt(shown, 200)}; {advice}"
            )
        for line, remark, doubt in fit.table.remarks if fit.table else ():
            if self.shape == "edges" or not remark.endswith("as a header"):
                (source.doubt if doubt else source.warn)(line, remark)
        if fit.table and self._header is None:
            doubt_first_row(fit.table)
        others = [
            each
            for each in MEANINGS
            if each != self.shape and not self.is_sure and self._fits[each].strength >= POSSIBLE
        ]
        if others:
            ways = "; ".join(f"--format {each} reads it as {MEANINGS[each]}" for each in others)
            source.doubt(None, f"read as {MEANINGS[self.shape]}; {ways}")
        graph = yield from fit.build()
        graph.format = self.shape
        return graph


def _picked(table: TextTable, columns: Sequence[str], cells: Cells) -> TextTable:
    """Return a table of only the columns that the user names, where `A+B` joins two columns into one."""
    places = {str(number): i for i, number in enumerate(table.numbers)}
    headed = reversed(list(enumerate(table.header or ())))
    places.update((name.casefold(), i) for i, name in headed if not name.isdecimal())

    def place_of(name: str) -> int:
        if name.strip().casefold() not in places:
            first = next((row for row in cells.rows[:12] if len(row) > 1), cells.rows[0])
            shown = excerpt(", ".join(table.header or first), 120)
            known = f"the columns are {table.numbers[0]} to {table.numbers[-1]}: {shown}"
            raise table.source.error(None, f"there is no column {excerpt(name)}; {known}")
        return places[name.strip().casefold()]

    parts = [tuple(map(place_of, [name] if name.casefold() in places else name.split("+"))) for name in columns]
    if parts[0] == parts[1]:
        raise table.source.error(None, f"both {excerpt(columns[0])} and {excerpt(columns[1])} are the same column")
    rows, _ = trimmed(Cells(list(map(list, zip(*map(table.joined, parts)))), table.lines, table.separator))
    headings = [*(table.header or ()), *[""] * table.width]
    picked = TextTable(table.source, rows, table.header and [" ".join(headings[i] for i in part) for part in parts])
    called = [table.called(part).strip('"') for part in parts]
    picked.picked = PickedColumns(called, max(map(len, parts)) > 1, table.width - sum(map(len, parts)), table, parts)
    picked.remarks = table.remarks
    return picked
