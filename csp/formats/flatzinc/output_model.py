"""Reads the names and indices of a MiniZinc model's output from the `.ozn` file that the compiler writes.

Since MiniZinc 2.7.8 every array in FlatZinc is flat and counts from 1, so only that file says `array [1..2,0..1] of
int: grid = array2d(1..2,0..1,X_INTRODUCED_0_);`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

_NAME = r"(?:'[^'\n]*'|\w+)"
_RANGE = re.compile(r"(-?\d+)\.\.(-?\d+)")
_ALIAS = re.compile(
    rf"^(?:array ?\[.*?\] of )?{_NAME}: (?P<name>{_NAME})(?: ?::[^=\n]*?)? = "
    rf"(?:array\w+\((?P<indices>.*), ?)?(?P<source>{_NAME})\)?;$",
    re.MULTILINE,
)


class Alias(NamedTuple):
    """The original MiniZinc name and shape of a variable or array that the compiler has renamed."""

    name: str
    index_sets: list[range] | None  # None if the shape is the same as in the FlatZinc


def aliases_in(output_model: str) -> dict[str, list[Alias]]:
    """Return the MiniZinc model's own names for each FlatZinc identifier, given the text of the `.ozn` file."""
    definitions = {each["name"]: each for each in _ALIAS.finditer(output_model)}
    aliases: dict[str, list[Alias]] = {}
    for name in definitions:
        source, indices = name, ""
        for _ in definitions:  # one name may stand for another in turn
            if source not in definitions:
                break
            indices = indices or definitions[source]["indices"] or ""
            source = definitions[source]["source"]
        index_sets = [range(int(first), int(last) + 1) for first, last in _RANGE.findall(indices)]
        if not name.startswith("X_INTRODUCED_"):
            aliases.setdefault(source, []).append(Alias(name.strip("'"), index_sets or None))
    return aliases
