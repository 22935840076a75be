"""The reader for GraphML files, with the labels and positions that NetworkX, Gephi and yEd write."""

from __future__ import annotations

from typing import Any

from astar.work import Work
from csp.formats.source import Source
from vc.formats.containers import XML_PROLOG, elements
from vc.formats.graphs.declared import DeclaredGraph
from vc.formats.opened import Format
from vc.graph import Graph


def read(source: Source, text: str) -> Work[Graph]:
    """Return the graph in the text of a GraphML file."""
    declared, graphs = DeclaredGraph(source), 0
    keys: dict[str | None, str] = {}
    data: dict[int, dict[str, Any]] = {}  # the data of each node not yet ended, by the id() of its attributes
    for batch in elements(source, text):
        for tag, attributes, content, parent, line in batch:
            if tag == "key":
                keys[attributes.get("id")] = attributes.get("attr.name", attributes.get("id", ""))
            elif tag == "node":
                declared.node(line, attributes.get("id"), data.pop(id(attributes), {}))
            elif tag == "edge":
                declared.edge(line, attributes.get("source"), attributes.get("target"))
            elif tag == "hyperedge":
                raise source.error(line, "a hyperedge cannot be read; list its vertices in a row, as a group")
            elif tag == "graph" and parent and parent.tag == "graphml" and (graphs := graphs + 1) > 1:
                raise source.error(line, "a second graph begins here; save each in a file of its own")
            elif tag in ("data", "NodeLabel", "Geometry"):
                while parent and parent.tag not in ("node", "edge", "graph"):
                    parent = parent.parent
                if parent and parent.tag == "node":
                    own = data.setdefault(id(parent.attributes), {})
                    if tag == "Geometry":  # yEd has y downward
                        own.update(x=attributes.get("x"), y=f"-{attributes.get('y')}".replace("--", ""))
                    elif content.strip():
                        own[keys.get(key := attributes.get("key", "label"), key)] = content
        yield
    if not graphs:
        raise source.error(None, "the file holds no GraphML graph")
    return (yield from declared.graph())


_BEGINNING = XML_PROLOG + r"<(\w+:)?graphml"

FORMAT = Format(
    "graphml",
    lambda file: file.begins_with(_BEGINNING) or (file.ending == ".graphml" and file.begins_with("<")),
    lambda file: read(file, file.text),
)
