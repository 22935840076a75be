"""`python -m vc`: color a graph on the command line."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence

from csp.console import Watch, guarded, note, say
from vc.formats import read_graph
from vc.options import ColoringParser, checked_pins
from vc.result import Result
from vc.solving import make_search


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _color(argv))


def _color(argv: Sequence[str] | None) -> int:
    parser = ColoringParser("vc", "Color the vertices of a graph so that no edge joins two of one color.")
    parser.add_argument("file", metavar="FILE", help="a course file, a DIMACS file or an edge list")
    parser.add_coloring_options(k_required=True)
    parser.add_limit_options()
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    arguments = parser.parse_args(argv)
    options = parser.search_options(arguments)
    warnings: list[str] = []  # held back, so that bad input gets its one line and no more
    graph = read_graph(arguments.file, arguments.format, arguments.header, warnings.append)
    try:
        options["pins"] = checked_pins(arguments.pin, graph, arguments.k)
    except ValueError as error:
        parser.error(str(error))
    for warning in warnings:
        note(warning)
    watch, search = Watch(), make_search(graph, arguments.k, **options)
    watch.run(search)
    result = search.result()
    say(json.dumps(result.as_json()) if arguments.json else "\n".join([*_classes(result), result.report()]))
    return watch.exit_code(result.status)


def _classes(result: Result) -> list[str]:
    """A line for each color of a complete coloring, with its vertices."""
    if result.counts.path_length is None:
        return []
    members: dict[int, list[str]] = {}
    for name, color in result.colors.items():
        members.setdefault(color, []).append(f'"{name}"' if "," in str(name) else str(name))
    return [f"Color {color}: {', '.join(members[color])}" for color in sorted(members)]


if __name__ == "__main__":
    sys.exit(main())
