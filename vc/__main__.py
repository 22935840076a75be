"""`python -m vc`: color a graph on the command line."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from csp.startup import collector_paused, quiet_ctrl_c

with quiet_ctrl_c(), collector_paused():
    from astar.work import finish
    from csp import InputError
    from csp.cli.comparing import add_compare_options, check_compare_options, run_contest
    from csp.cli.printing import guarded, lasting_objects, note, say
    from csp.cli.tracing import add_trace_options, check_trace_options, run_traced, title_of
    from csp.cli.watch import Watch
    from csp.strategies import DEFAULT, limits_left
    from vc.cli.options import NEEDS_K, ColoringParser, reading_options, task_of
    from vc.formats.file import GraphFile
    from vc.outputs import check_target, endings_in_words, is_workbook
    from vc.result import Result
    from vc.search.annealed import Annealed
    from vc.solving import ColoringRun, search_for, why_not
    from vc.task import CLASHES
    from vc.wording import listing

if TYPE_CHECKING:
    from vc.presenting import ColoringPresenter


def main(argv: Sequence[str] | None = None) -> int:
    """Run `python -m vc` with the arguments `argv`, and return the exit code."""
    return guarded(lambda: _color(argv))


def _parse(argv: Sequence[str] | None) -> tuple[ColoringParser, Namespace]:
    parser = ColoringParser("vc", "Color the vertices of a graph so that no edge joins two of one color.")
    parser.add_argument("file", metavar="FILE", help="a map, a table of edges or of who takes what, or a graph file")
    parser.add_coloring_options(k_required=True)
    parser.add_limit_options()
    answer = parser.add_argument_group("the answer")
    add = answer.add_argument
    add("--json", action="store_true", help="print the result as JSON")
    add(
        "--output",
        metavar="FILE",
        help=f"save the result as {endings_in_words()}, or the task as .cnf",
    )
    add("--why", action="store_true", help="if K colors do not do, name the vertices to blame")
    add_compare_options(answer.add_mutually_exclusive_group())
    add_trace_options(parser)
    arguments = parser.parse_coloring(argv)
    check_compare_options(parser, arguments)
    arguments.cnf = (arguments.output or "").lower().endswith(".cnf")
    if arguments.min_colors and (arguments.cnf or arguments.why):
        parser.error(f"{'a CNF file' if arguments.cnf else '--why'} is about one number of colors, so it needs -k K")
    if arguments.cnf and (arguments.capacity or arguments.goal == CLASHES):
        parser.error("a CNF file holds the edges and the pins, and can have neither --capacity nor --fewest-clashes")
    if arguments.edges and (arguments.output or "").lower().endswith(".geojson"):
        parser.error("the colors of edges are saved as .csv or .svg")
    if arguments.compare and arguments.why:
        parser.error("--why and --compare exclude each other")
    if arguments.compare and arguments.trace:
        parser.error("--trace records one search, so not for --compare")
    if arguments.output and os.path.realpath(arguments.output) in map(os.path.realpath, arguments.trace or ()):
        parser.error("--output and --trace name the same file")
    if arguments.publish is not None:
        _check_publishing(parser, arguments)
    sources = (getattr(arguments, name) for name in ("pins", "slots", "rooms", "exams", "rules", "students", "keep"))
    check_trace_options(parser, arguments, sources)
    return parser, arguments


def _check_publishing(parser: ColoringParser, arguments: Namespace) -> None:
    """Check that the timetable's pages can be written into the `--publish` folder.

    The folder is refused if it cannot be written, or if another option would write a file over one of the pages.
    """
    from vc.timetable.reports.publishing import PAGES, check_folder

    check_folder(arguments.publish)
    pages = {os.path.realpath(os.path.join(arguments.publish, name)) for name in PAGES}
    for path in filter(None, [arguments.output, *(arguments.trace or ())]):
        if os.path.realpath(path) in pages:
            parser.error(f"--publish writes {path} itself, so choose another name for that file")


def _publish(result: Result, folder: str) -> None:
    """Publish the timetable into the folder if the search found a timetable, and say what was written."""
    from vc.timetable.reports.publishing import published_in_words

    note(published_in_words(folder, result.publish(folder)) if result else "Nothing is published without a timetable.")


def _color(argv: Sequence[str] | None) -> int:
    parser, arguments = _parse(argv)
    options, output = parser.search_options(arguments, every_strategy=bool(arguments.compare)), arguments.output
    if output is not None:
        check_target(output, None if is_workbook(output) else arguments.file, cnf=True)
    warnings: list[str] = []  # held back, so that bad input gets its one line and no more
    file = GraphFile(arguments.file, reading_options(arguments), warnings.append)
    with lasting_objects():
        graph = finish(file.read())
    try:
        task = task_of(arguments, graph, warnings.append)
        if output is not None:
            from vc.saving import check_output

            check_output(output, task)
        if task.k is None and not arguments.min_colors:
            parser.error(NEEDS_K)
        if task.has_own_search and (arguments.compare or arguments.cnf or arguments.strategy != DEFAULT):
            parser.error("dates, rooms and rules have a search of their own, so no --compare, --strategy or CNF file")
        search = search_for(task, **({} if arguments.compare else options))
    except InputError:
        raise
    except ValueError as error:
        parser.error(str(error))
    for line in [*warnings, file.account(graph)]:
        note(line)
    file.choice = None  # free the table's cells, which may take more memory than the graph
    if arguments.cnf and task.k:
        from vc.saving import save_cnf

        save_cnf(output, task)
    watch = Watch(always=isinstance(search, Annealed))
    if arguments.compare:
        from vc.compare import ColoringContest

        search, text = run_contest(watch, ColoringContest(task, options), arguments, _as_json)
        result = search.result()
    else:
        run_traced(watch, search, arguments, _presenter(search, arguments) if arguments.trace else None)
        result = _result(watch, search, options if arguments.why else None)
        text = json.dumps(result.as_json()) if arguments.json else "\n".join([*listing(result), result.report()])
    try:
        if output is not None and not arguments.cnf:  # save before printing, since printing can fail
            from vc.saving import save_result

            save_result(result, output, arguments.palette, note)
        if arguments.publish is not None:
            _publish(result, arguments.publish)
    finally:
        say(text)
    return watch.exit_code(result.status)


def _presenter(search: ColoringRun, arguments: Namespace) -> ColoringPresenter:
    """Return the object that supplies the text and pictures for a `--trace` recording of the search.

    The recording's title names the file, K and the strategy.
    """
    from vc.presenting import ColoringPresenter

    colors = "least K" if arguments.min_colors else f"K = {search.task.k}"
    title = title_of(arguments, colors, with_strategy=not search.task.has_own_search)
    return ColoringPresenter(search, title, arguments.palette)


def _as_json(search: ColoringRun) -> dict[str, Any]:
    return search.result().as_json()


def _result(watch: Watch, search: ColoringRun, why: dict[str, Any] | None) -> Result:
    """Return a finished search's result, adding an explanation of "no coloring" if the user asked for it.

    The explanation is a set of vertices that cannot be colored together. `why` holds the search options for that
    explanation, or is None if no explanation is wanted.
    """
    if why is not None and (explanation := why_not(search, **limits_left(why, search.statistics))):
        watch.run(explanation)
        return explanation.result()
    return search.result()


if __name__ == "__main__":
    sys.exit(main())
