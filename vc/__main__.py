"""`python -m vc`: color a graph on the command line."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Sequence

from astar import Status
from astar.work import finish
from csp.console import Watch, guarded, limits_left, note, say
from vc.drawing.export import check_target, save, write_lines
from vc.drawing.picture import Picture
from vc.formats.cnf import cnf_lines
from vc.formats.file import GraphFile
from vc.options import ColoringParser, checked_pins, reading_options
from vc.result import Result
from vc.search.compare import SECONDS_EACH, contenders, table
from vc.search.runs import ColoringRun, make_search, why_not


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _color(argv))


def _color(argv: Sequence[str] | None) -> int:
    parser = ColoringParser("vc", "Color the vertices of a graph so that no edge joins two of one color.")
    parser.add_argument("file", metavar="FILE", help="a map, a table of edges or of who takes what, or a graph file")
    parser.add_coloring_options(k_required=True)
    parser.add_limit_options()
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--output",
        metavar="FILE",
        help="save the coloring as .csv, a map as .geojson, a picture as .svg, or the task as .cnf",
    )
    parser.add_argument(
        "--compare", action="store_true", help=f"run every strategy, by default for up to {SECONDS_EACH} s each"
    )
    parser.add_argument("--why", action="store_true", help="if K colors do not do, name the vertices to blame")
    arguments = parser.parse_args(argv)
    as_cnf = (arguments.output or "").lower().endswith(".cnf")
    if arguments.min_colors and (as_cnf or arguments.why):
        parser.error(f"{'a CNF file' if as_cnf else '--why'} is about one number of colors, so it needs -k K")
    if arguments.compare and arguments.why:
        parser.error("--why and --compare exclude each other")
    options = parser.search_options(arguments, every_strategy=arguments.compare)
    if arguments.output is not None:
        check_target(arguments.output, arguments.file, cnf=True)
    warnings: list[str] = []  # held back, so that bad input gets its one line and no more
    file = GraphFile(arguments.file, reading_options(arguments), warnings.append)
    graph = finish(file.read())
    if arguments.output is not None:
        check_target(arguments.output, graph=graph, cnf=True)
    try:
        options["pins"] = checked_pins(arguments.pin, graph, arguments.k)
    except ValueError as error:
        parser.error(str(error))
    for warning in warnings:
        note(warning)
    note(file.account(graph))
    if as_cnf:
        finish(
            write_lines(
                arguments.output,
                cnf_lines(graph, arguments.k, {name: [color] for name, color in options["pins"].items()}),
            )
        )
    watch = Watch()
    if arguments.compare:
        search, result = _compare(watch, contenders(graph, arguments.k, **options), arguments.json)
    else:
        search = make_search(graph, arguments.k, **options)
        watch.run(search)
        result = search.result()
        if arguments.why and (explanation := why_not(search, **limits_left(options, search.statistics))):
            watch.run(explanation)
            result = explanation.result()
        say(json.dumps(result.as_json()) if arguments.json else "\n".join([*_classes(result), result.report()]))
    if arguments.output is not None and not as_cnf:
        picture = Picture(graph, result.k, options["pins"])
        picture.show(search.outcome())
        picture.conclude(result)
        finish(save(arguments.output, picture))
    return watch.exit_code(result.status)


def _compare(watch: Watch, searches: Iterable[tuple[str, ColoringRun]], as_json: bool) -> tuple[ColoringRun, Result]:
    """Print the table, and return the first search that came to a verdict, or else the first of all."""
    results, best = {}, None
    for strategy, search in searches:
        watch.run(search)
        results[strategy] = result = search.result()
        if best is None or (best[1].status is Status.LIMIT and result.status is not Status.LIMIT):
            best = (search, result)
        if watch.interrupted:
            break
    say(json.dumps({strategy: each.as_json() for strategy, each in results.items()}) if as_json else table(results))
    assert best
    return best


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
