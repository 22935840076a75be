"""The reader for Graphviz DOT files, with their nodes, chains of edges and subgraphs.

A subgraph at the end of an edge stands for all the nodes in that subgraph.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from astar.work import Work
from csp.errors import InputError, excerpt
from csp.formats.source import Source
from vc.formats.containers import MAX_NESTING, too_deep
from vc.formats.graphs.declared import DeclaredGraph
from vc.formats.opened import Format, Opened
from vc.graph import Graph

_TOKEN = re.compile(
    r'(?P<nothing>\s+|//[^\r\n]*|#[^\r\n]*|/\*.*?(?:\*/|\Z))|"(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"'
    r"|<(?P<html>[^<>]*(?:<[^<>]*>[^<>]*)*)>|(?P<word>-?(?:[\w.]|[^\0-\x7f])+)|--|->|.",
    re.DOTALL,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ID, _END = "a name", "the end of the file"


def read(source: Source, text: str) -> Work[Graph]:
    """Return the graph in the text of a DOT file."""
    return _DotParser(source, text).graph()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Yield the kind, the text and the line number of each DOT token, and then end-of-file tokens forever."""
    from html import unescape

    line = 1
    for match in _TOKEN.finditer(text):
        token, group = match[0], match.lastgroup
        if group == "quoted":
            yield _ID, re.sub(r"\\\r?\n", "", match[group]).replace('\\"', '"'), line
        elif group == "html":
            yield _ID, " ".join(unescape(re.sub("<[^<>]*>", " ", match[group])).split()), line
        elif group != "nothing":
            yield (token.lower() if not group or token.lower() in _KEYWORDS else _ID), token, line
        line += token.count("\n")
    while True:
        yield _END, "", line


class _DotParser:
    """A recursive descent parser that turns the text of a DOT file into a graph."""

    def __init__(self, source: Source, text: str) -> None:
        self._source, self._tokens, self._declared = source, _tokens(text), DeclaredGraph(source)
        self._kind, self._text, self._line = next(self._tokens)
        self._subgraphs: dict[str, dict[str, None]] = {}

    def graph(self) -> Work[Graph]:
        """Parse the whole file, and return its graph."""
        self._consume_if("strict")
        if not self._consume_if("graph", "digraph"):
            raise self._expected("graph or digraph")
        self._consume_if(_ID)
        yield from self._block({}, 1)
        self._consume_if(";")
        if self._kind != _END:
            raise self._expected(f"{_END}, after its one graph,")
        return (yield from self._declared.graph())

    def _consume_if(self, *kinds: str) -> bool:
        """Consume the next token if it is of one of these kinds, and return whether it was consumed."""
        if found := self._kind in kinds:
            self._kind, self._text, self._line = next(self._tokens)
        return found

    def _expected(self, what: str) -> InputError:
        found = f"{_END}; it is cut short" if self._kind == _END else excerpt(self._text)
        return self._source.error(self._line, f"DOT has {what} here, not {found}")

    def _name(self) -> str:
        parts: list[str] = []
        while not parts or self._consume_if("+"):
            parts.append(self._text)
            if not self._consume_if(_ID):
                raise self._expected(_ID)
        return "".join(parts)

    def _block(self, members: dict[str, None], depth: int) -> Work[None]:
        if depth > MAX_NESTING:
            raise too_deep(self._source, self._line)
        if not self._consume_if("{"):
            raise self._expected("{")
        while not self._consume_if("}"):
            if self._consume_if("graph", "node", "edge"):
                self._attributes()
            elif not self._consume_if(";"):
                yield from self._statement(members, depth)
            yield

    def _statement(self, members: dict[str, None], depth: int) -> Work[None]:
        is_node, ends = self._kind == _ID, (yield from self._operand(depth))
        members.update(ends)
        while self._consume_if("--", "->"):
            line, is_node, starts = self._line, False, ends
            members.update(ends := (yield from self._operand(depth)))
            self._declared.check_edge_limit(line, len(starts) * len(ends))
            for start in starts:
                for end in ends:
                    self._declared.edge(line, start, end)
                yield
        attributes = self._attributes()
        for name in ends if is_node else ():
            label = re.sub(r"\\[nlr]", " ", attributes.get("label", "")).replace("\\N", name)
            self._declared.nodes[name].update({**attributes, "label": label} if label else attributes)

    def _operand(self, depth: int) -> Work[dict[str, None]]:
        members: dict[str, None] = {}
        if self._consume_if("subgraph") or self._kind == "{":
            if self._kind == _ID:
                members = self._subgraphs.setdefault(self._name(), {})
            if self._kind == "{":
                yield from self._block(members, depth + 1)
            return members
        while not members or self._consume_if(","):
            name = self._name()
            if self._consume_if("="):  # an attribute of the graph
                self._name()
                break
            while self._consume_if(":"):  # a port
                self._name()
            members[name] = None
            self._declared.nodes.setdefault(name, {})
        return members

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._consume_if("["):
            while not self._consume_if("]"):
                key = self._name()
                value = self._name() if self._consume_if("=") else ""
                if key in ("label", "pos"):
                    found[key] = value
                self._consume_if(",", ";")
        return found


_BEGINNING = r"(strict\s+)?(di)?graph\b[^{\n]*\s*\{(?!\}\s*\S|')"


def _recognizes(file: Opened) -> bool:
    return file.begins_with(_BEGINNING) or (file.ending in (".dot", ".gv") and "{" in file.text)


FORMAT = Format("dot", _recognizes, lambda file: read(file, file.text))
