"""The reader for GML (Graph Modelling Language) files.

GML is made of keys with values, where a value is a number, a string or more keys and values in brackets.
"""

from __future__ import annotations

import re
from typing import Any

from astar.work import Work, batches
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.containers import MAX_NESTING, too_deep
from vc.formats.graphs.declared import DeclaredGraph
from vc.formats.opened import Format, Opened
from vc.graph import Graph

_TOKEN = re.compile(r'\r\n?|\n|#[^\r\n]*|"[^"]*"?|[\[\]]|[^\s"\[\]]+')


def read(source: Source, text: str) -> Work[Graph]:
    """Return the graph in the text of a GML file."""
    from html import unescape

    declared, line, key, graphs = DeclaredGraph(source), 1, "", 0
    stack: list[tuple[str, dict[str, Any]]] = [("", {})]
    for batch in batches(match[0] for match in _TOKEN.finditer(text)):
        for token in batch:
            if token[0] in "\r\n#":
                line += token[0] != "#"
            elif token == "]" and not key and len(stack) > 1:
                name, fields = stack.pop()
                inside = [each for each, _ in stack[1:]]
                if inside == ["graph"] and name == "node":
                    declared.node(line, fields.get("id"), {**fields.get("graphics]", {}), **fields})
                elif inside == ["graph"] and name == "edge":
                    declared.edge(line, fields.get("source"), fields.get("target"))
                elif not inside and name == "graph" and (graphs := graphs + 1) > 1:
                    raise source.error(line, "a second graph ends here; save each in a file of its own")
                stack[-1][1][f"{name}]"] = fields
            elif not key and token[0].isidentifier():
                key = token.lower()
            elif not key or token == "]":
                raise source.error(line, f"GML has a key and its value here, not {excerpt(token)}")
            elif token == "[":
                if len(stack) > MAX_NESTING:
                    raise too_deep(source, line)
                stack.append((key, {}))
                key = ""
            else:
                fields, value = stack[-1][1], unescape(token.strip('"'))
                repeated = key == "pos" and key in fields  # how NetworkX writes a pair
                fields[key], key, line = f"{fields[key]},{value}" if repeated else value, "", line + token.count("\n")
        yield
    if len(stack) > 1 or not graphs:
        raise source.error(line, "the file ends before the ] of its graph; it is cut short, or not GML")
    return (yield from declared.graph())


_BEGINNING = r"((creator|version|comment)\s.*\s+)*graph\s*\["


def _recognizes(file: Opened) -> bool:
    return file.begins_with(_BEGINNING) or (file.ending == ".gml" and "[" in file.text)


FORMAT = Format("gml", _recognizes, lambda file: read(file, file.text))
