"""The flags with which a command records its search: `--trace`, `--revisions` and `--trace-steps`."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from astar.run import Run
from astar.work import finish
from csp.cli.options import whole
from csp.cli.printing import note
from csp.cli.watch import Watch
from csp.errors import InputError
from csp.recording import STEP_LIMIT
from csp.recording.choice import presenter_for

if TYPE_CHECKING:
    from csp.recording.presenter import Presenter


def add_trace_options(parser: ArgumentParser) -> None:
    """Add the flags `--trace`, `--revisions` and `--trace-steps` to a command's parser."""
    add = parser.add_argument_group("recording the run").add_argument
    add(
        "--trace",
        action="append",
        metavar="FILE",
        help="save the run as a table (.csv, .md, .tex), its tree (.svg) or a page that replays it (.html); "
        "may be given several times",
    )
    add("--revisions", action="store_true", help="add each REVISE*, with the queue, to a table or a page")
    add("--trace-steps", type=whole("the limit"), metavar="N", help=f"record this many steps; default: {STEP_LIMIT}")


def check_trace_options(parser: ArgumentParser, arguments: Namespace, sources: Iterable[str | None] = ()) -> None:
    """Check the flags for recording a search, such as `--trace`, before the search starts.

    Flags that would do nothing are refused, and `InputError` is raised if a trace file could not be saved. The
    command's FILE and the other `sources` that it reads are never saved over.
    """
    paths = arguments.trace or []
    if not paths:
        if arguments.revisions or arguments.trace_steps:
            parser.error("--revisions and --trace-steps need --trace FILE")
        return

    from csp.recording.recording import TREE, check_target, ending_of

    existing = [each for each in (getattr(arguments, "file", None), *sources) if each and os.path.exists(each)]
    for path in paths:
        check_target(path)
        if os.path.exists(path) and any(os.path.samefile(path, source) for source in existing):
            raise InputError(path, None, "cannot save over a file that the problem comes from")
    if arguments.revisions and all(ending_of(path) == TREE for path in paths):
        parser.error("--revisions is for a table or a page; the picture of the tree has none")


def title_of(arguments: Namespace, detail: str = "", with_strategy: bool = True) -> str:
    """Return a title for a recorded search, such as "queens.csp, tuned strategy".

    The text `detail`, if given, stands between the file's name and the strategy. The strategy is left out if it is not
    known.
    """
    name = os.path.basename(getattr(arguments, "file", None) or "")
    strategy = getattr(arguments, "strategy", None) if with_strategy else None
    return ", ".join(filter(None, [name, detail, strategy and f"{strategy} strategy"])) if name else ""


def run_traced(watch: Watch, search: Run[Any], arguments: Namespace, presenter: Presenter | None = None) -> None:
    """Run the search, and save a recording of its steps in each file named by `--trace`.

    The search is run as by `watch.run`. A file that cannot be saved is reported and changes the exit code, but the
    command still prints its answer.
    """
    if not arguments.trace:
        watch.run(search)
        return

    from csp.recording.recorder import Recorder
    from csp.recording.recording import PAGE, ending_of
    from csp.recording.tracer import trace

    recorder = Recorder(presenter or presenter_for(search, title_of(arguments)), arguments.trace_steps or STEP_LIMIT)
    watch.run(search, recorder.popped)
    has_page = any(ending_of(path) == PAGE for path in arguments.trace)
    recording = finish(trace(recorder, arguments.revisions, pictures=has_page))
    if recording.notice:
        note(recording.notice + (" --trace-steps raises the limit." if "limit" in recording.notice else ""))
    for path in arguments.trace:
        try:
            recording.save(path)
        except InputError as error:
            note(str(error))
            watch.has_failed_to_save = True
