"""The options that the command line and the window have in common."""

from __future__ import annotations

import argparse
from collections.abc import Hashable
from contextlib import suppress
from math import inf

from csp.console import Parser, whole
from csp.errors import excerpt
from vc.formats.file import FORMATS, Options, two_columns
from vc.graph import Graph
from vc.search.coloring import MAX_K, check_pins

parse_k = whole("K", MAX_K)


class ColoringParser(Parser):
    def add_coloring_options(self, k_required: bool) -> None:
        colors = self.add_mutually_exclusive_group(required=k_required)
        colors.add_argument("-k", type=parse_k, metavar="K", help="the number of colors")
        colors.add_argument("--min-colors", action="store_true", help="find the fewest colors that will do")
        self.add_argument(
            "--pin", type=_pin, action="append", default=[], metavar="VERTEX=COLOR", help="fix a color; repeatable"
        )
        reading = self.add_argument_group("reading the file").add_argument
        reading("--format", choices=FORMATS, metavar="NAME", help=f"{', '.join(FORMATS)}; default: told by the content")
        reading("--header", action=argparse.BooleanOptionalAction, help="whether a table starts with a header")
        reading("--columns", type=_columns, metavar="A,B", help="two columns, by name or number; the student first")
        reading("--sheet", metavar="NAME", help="the sheet of an xlsx workbook, by name or number")
        reading("--encoding", metavar="NAME", help="the code page of the text, such as cp932")
        maps = self.add_argument_group("reading a map").add_argument
        maps("--layer", metavar="NAME", help="a TopoJSON object or a file in the zip; default: the most regions")
        maps("--name", metavar="FIELD", help="the field that names the regions; default: a likely one")
        maps("--corners", action="store_true", help="also join regions that only touch at a point")
        maps("--gap", type=parse_gap, default=0, metavar="D", help="join borders that run within D of each other")
        self.add_strategy_options()


def reading_options(arguments: argparse.Namespace) -> Options:
    return Options(*(getattr(arguments, field) for field in Options._fields))


def _columns(text: str) -> list[str]:
    try:
        return two_columns(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def parse_gap(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) < inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"the gap must be a distance from 0 up, not {excerpt(text)}")


def _pin(text: str) -> tuple[str, int]:
    name, equals, color = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"a pin is VERTEX=COLOR, not {excerpt(text)}")
    return name.strip(), whole("the color", MAX_K)(color)


def checked_pins(pairs: list[tuple[str, int]], graph: Graph, k: int | None) -> dict[Hashable, int]:
    """The pins from the command line. Raises `ValueError` for one that does not fit."""
    pins: dict[Hashable, int] = {}
    for name, color in pairs:
        if pins.setdefault(name, color) != color:
            raise ValueError(f"cannot pin {name!r} to both color {pins[name]} and color {color}")
    check_pins(graph, k or MAX_K, pins)
    return pins
