"""The command-line options that `python -m vc` and `python -m vc.gui` have in common."""

from __future__ import annotations

import argparse
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import partial
from math import inf

from csp.cli.options import Parser, whole
from csp.errors import InputError, excerpt
from csp.formats.source import Warn
from vc.asking import TIMETABLE_OPTIONS, slots_and_maker
from vc.drawing.palette import PALETTES, Palette, palette_in
from vc.edges import line_graph
from vc.formats.file import NAMES
from vc.formats.opened import Options, two_columns
from vc.graph import Graph
from vc.pins import Pins
from vc.task import BALANCE, CLASHES, MAX_K, SPREAD, Task

parse_k, parse_capacity = whole("K", MAX_K), whole("the capacity")


NEEDS_K = "one of the arguments -k --min-colors --slots is required"
_GOALS = {
    SPREAD: "keep each student's exams apart",
    BALANCE: "even out the loads, the largest first",
    CLASHES: "color everything, although K is too few",
}


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


class ColoringParser(Parser):
    """A command-line parser with the options for colors, timetables and reading a graph file."""

    def add_coloring_options(self, k_required: bool) -> None:
        """Add the options for colors, timetables, reading files and choosing a strategy.

        `k_required` is false for the window, where the number of colors can be set later.
        """
        self._k_required, task = k_required, self.add_argument_group("colors")
        colors = task.add_mutually_exclusive_group()
        colors.add_argument("-k", type=parse_k, metavar="K", help="the number of colors")
        colors.add_argument("--min-colors", action="store_true", help="find the fewest colors that will do")
        task.add_argument(
            "--pin", type=_pin, action="append", default=[], metavar="VERTEX=COLOR", help="fix a color; repeatable"
        )
        task.add_argument("--edges", action="store_true", help="color the edges, as for the rounds of a league")
        task.add_argument("--pins", metavar="FILE", help="vertex,color rows, such as a saved result")
        task.add_argument(
            "--palette", type=_palette, default=(), metavar="NAME", help=f"{', '.join(PALETTES)}, or as #e63946,#457b9d"
        )
        timetable = self.add_argument_group("timetables")
        timetable.add_argument(
            "--slots", metavar="FILE", help="date,start,minutes rows, or just a name on each line; it sets K"
        )
        add = timetable.add_argument
        add("--rooms", metavar="FILE", help="room,seats,closed rows")
        add("--exams", metavar="FILE", help="exam,minutes,slots,rooms,alone rows")
        add("--rules", metavar="FILE", help="rule,exam,other rows; a rule is together, before or apart")
        add("--students", metavar="FILE", help="student,name,extra_time,room rows; extra time is as 25%% or 30 min")
        add(
            "--accept-clashes",
            action="store_true",
            default=None,
            help="keep exams together although they share students, and list those students",
        )
        add(
            "--most-per-day",
            type=whole("the limit"),
            metavar="N",
            help="the most exams that a student may have in a day",
        )
        add("--weight", type=_weight, action="append", default=[], metavar="NAME=N", help="change a cost; repeatable")
        add("--keep", metavar="FILE", help="a published timetable, from which as few exams as possible are moved")
        if k_required:  # the window has File > Publish instead
            add("--publish", metavar="FOLDER", help="write the timetable, door lists, students' slips and calendars")
        add("--date-order", choices=["dmy", "mdy"], help="for dates such as 03/04/2027")
        timetable.add_argument("--capacity", type=parse_capacity, metavar="N", help="the most seats in a slot")
        goals = timetable.add_mutually_exclusive_group()
        for goal, meaning in _GOALS.items():
            goals.add_argument(_flag(goal), dest="goal", action="store_const", const=goal, help=meaning)

        reading = self.add_argument_group("reading the file").add_argument
        reading("--format", choices=NAMES, metavar="NAME", help=f"{', '.join(NAMES)}; default: told by the content")
        reading("--header", action=argparse.BooleanOptionalAction, help="whether a table starts with a header")
        reading(
            "--columns",
            type=_columns,
            metavar="A,B",
            help="by name or number; the student first, as in ID,Subject+Number",
        )
        reading("--sheet", metavar="NAME", help="the sheet of an xlsx workbook, by name or number")
        reading("--encoding", metavar="NAME", help="the code page of the text, such as cp932")
        maps = self.add_argument_group("reading a map").add_argument
        maps("--layer", metavar="NAME", help="a TopoJSON object or a file in the zip; default: the most regions")
        maps("--name", metavar="FIELD", help="the field that names the regions; default: a likely one")
        maps("--corners", action="store_true", help="also join regions that only touch at a point")
        maps("--gap", type=parse_gap, default=0, metavar="D", help="join borders that run within D of each other")
        self.add_strategy_options()

    def parse_coloring(self, argv: Sequence[str] | None) -> argparse.Namespace:
        """Return the parsed arguments, or exit with a usage error if K is missing or options conflict."""
        arguments = self.parse_args(argv)
        may_have_slots = (arguments.file or "").lower().removesuffix(".gz").endswith((".exam", ".xlsx"))
        if self._k_required and not (arguments.k or arguments.min_colors or arguments.slots or may_have_slots):
            self.error(NEEDS_K)
        if arguments.min_colors and (arguments.slots or arguments.goal):
            other = "--slots" if arguments.slots else _flag(arguments.goal)
            self.error(f"{other} is for a given number of colors, so not for --min-colors")
        return arguments


def reading_options(arguments: argparse.Namespace) -> Options:
    """Return the parsed arguments that say how to read the graph file, such as `--format` and `--sheet`."""
    return Options(*(getattr(arguments, field) for field in Options._fields))


def _columns(text: str) -> list[str]:
    try:
        return two_columns(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _palette(text: str) -> Palette:
    try:
        return palette_in(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def parse_gap(text: str) -> float:
    """Return the distance given to `--gap`, which must be a finite number from 0 up."""
    with suppress(ValueError):
        if 0 <= float(text) < inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"the gap must be a distance from 0 up, not {excerpt(text)}")


def _weight(text: str) -> tuple[str, int]:
    name, _, number = text.partition("=")
    if not (number.strip().isdecimal() and len(number) < 20):
        raise argparse.ArgumentTypeError(f"a weight is NAME=N, with a whole number from 0 up, not {excerpt(text)}")
    return name.strip().replace("-", "_"), int(number)


def _pin(text: str) -> tuple[str, str]:
    name, equals, color = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"a pin is VERTEX=COLOR, not {excerpt(text)}")
    return name.strip(), color.strip()


def task_of(arguments: argparse.Namespace, graph: Graph, warn: Warn) -> Task:
    """Return the coloring or timetabling task that the command-line arguments ask for on this graph.

    Raises `ValueError` for an option that does not fit.
    """
    if arguments.edges:
        if arguments.pin or arguments.pins:
            raise ValueError("pins are for vertices, so not for --edges")
        graph = line_graph(graph)
    wishes = {name: vars(arguments).get(name) for name in TIMETABLE_OPTIONS}
    wishes["weights"] = dict(arguments.weight) or None
    if arguments.min_colors and any(wishes.values()):
        raise ValueError("rooms, exams and rules are for given slots, so not for --min-colors")
    slots, make_task = (
        ([], partial(Task, graph)) if arguments.min_colors else slots_and_maker(graph, arguments.k, wishes, warn)
    )
    if slots and arguments.k not in (None, len(slots)):
        raise InputError(arguments.slots or graph.path, None, f"it names {len(slots)} slots, but K is {arguments.k}")
    k = len(slots) or arguments.k
    flagged: dict[Hashable, int] = {}
    for name, text in arguments.pin:
        from vc.formats.pins import color_named

        if (color := color_named(text, slots)) is None:
            raise ValueError(f"cannot pin {name!r}: the color must be a whole number or a slot, not {excerpt(text)}")
        if flagged.setdefault(name, color) != color:
            raise ValueError(f"cannot pin {name!r} to both color {flagged[name]} and color {color}")
    listed: dict[Hashable, list[int]] = {}
    if arguments.pins:
        from vc.formats.pins import read_pins

        listed, slots = read_pins(arguments.pins, graph, k or MAX_K, slots, warn)
    pins: Pins = {**listed, **flagged}
    parts = {"pins": pins, "capacity": arguments.capacity, "goal": arguments.goal, "wants_loads": bool(arguments.pins)}
    files = {name: path for name, path in {**wishes, "pins": arguments.pins}.items() if isinstance(path, str)}
    return make_task(k, slots=slots, files=files, **parts)
