"""Building a graph from a file's vertices and edges, within the limits on a graph's size."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Literal
from unicodedata import normalize

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.graph import MAX_EDGES, MAX_VERTICES, Graph

_BATCH = 10_000  # rows read between two pauses, which let the window respond


class GraphBuilder:
    """A collector of a file's vertices and edges, which enforces the size limits and drops self-loops."""

    def __init__(self, source: Source) -> None:
        self.graph, self._source = Graph(), source
        self._spelled: dict[str, int] = {}  # the vertex for each name, exactly as the name was typed
        self._first: dict[str, str] = {}  # the first spelling of names that look much the same
        self._loops: list[tuple[int | None, int]] = []

    def vertex(self, line: int | None, name: str) -> int:
        """Return the number of the vertex called `name`, adding the vertex if no name looks the same.

        This is meant for names that were typed by hand. Two spellings that look the same on screen name the same
        vertex.
        """
        if (vertex := self._spelled.get(name)) is None:
            vertex = self._spelled[name] = self.add(line, self._register_spelling(line, name.replace("\n", " ")))
        return vertex

    def known_vertex(self, name: str) -> int | None:
        """Return the number of the vertex already read with exactly this spelling, or None if there is none."""
        return self._spelled.get(name)

    def add(self, line: int | None, name: str) -> int:
        """Return the number of the vertex with exactly this name, adding the vertex if it is new."""
        vertex = self.graph.add_vertex(name)
        if vertex >= MAX_VERTICES:
            raise self._source.error(line, f"the graph has more vertices than the limit of {MAX_VERTICES:,}")
        return vertex

    def join(self, line: int | None, u: int, v: int) -> None:
        """Add an edge between the vertices u and v, or note the edge for a warning if it is a self-loop."""
        if u == v:
            self._loops.append((line, u))
            return
        self.graph.join(u, v)
        if len(self.graph.edges) > MAX_EDGES:
            raise self._source.error(line, f"the graph has more edges than the limit of {MAX_EDGES:,}")

    def join_named(self, lines: Sequence[int], firsts: list[str], seconds: list[str]) -> Work[None]:
        """Add all the graph's edges at once, joining each name in `firsts` to its partner in `seconds`.

        A name whose partner is empty adds a vertex but no edge.
        """
        edges: list[tuple[int, int]] = []
        known = self._spelled.get
        rows = zip(lines, firsts, seconds)
        for _ in range(0, len(lines), _BATCH):
            for line, first, second in islice(rows, _BATCH):
                if (u := known(first)) is None and first:
                    u = self.vertex(line, first)
                if (v := known(second)) is None and second:
                    v = self.vertex(line, second)
                if u is None or v is None:
                    continue
                if u == v:
                    self._loops.append((line, u))
                else:
                    edges.append((u, v))
            yield
        self.graph.join_all(edges)
        if len(self.graph.edges) > MAX_EDGES:
            raise self._source.error(None, f"the graph has more edges than the limit of {MAX_EDGES:,}")

    def finish(self) -> Graph:
        """Return the finished graph, after warning of any self-loops that were dropped."""
        if self._loops:
            (line, vertex), more = self._loops[0], len(self._loops) - 1
            others = f", and {more:,} more like it" if more else ""
            self._source.warn(line, f"dropped the edge from {self.graph.names[vertex]} to itself{others}")
        return self.graph

    def _register_spelling(self, line: int | None, name: str) -> str:
        """Return the spelling to use for a vertex's name, so that look-alike spellings mean the same vertex.

        That is an earlier spelling that looks the same, or else `name`. A name that is spelled in two ways would
        silently become two vertices, each with part of its edges. Spellings that are only similar, as in upper and
        lower case, stay two vertices but get a warning.
        """
        if (len(name) < 2 and name.isascii()) or name.isdigit():
            return name
        first = self._first.setdefault(_visible(name, "NFKC").casefold().rstrip("."), name)
        if first == name or _visible(first, "NFC") == _visible(name, "NFC"):
            return first
        self._source.warn(line, f"took {excerpt(name)} and {excerpt(first)} as two vertices")
        return name


def _visible(name: str, form: Literal["NFC", "NFKC"]) -> str:
    return name if name.isascii() else normalize(form, name).replace("\N{NO-BREAK SPACE}", " ")
