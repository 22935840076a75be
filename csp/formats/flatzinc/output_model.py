"""The names and indices that a model gives its output, from the `.ozn` file that is compiled beside the FlatZinc.

Since MiniZinc 2.7.8 every array in FlatZinc is flat and counts from 1, so only that file says
`array [1..2,0..1] of int: grid = array2d(1..2,0..1,X_INTRODUCED_0_);`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

_NAME = r"(?:'[^'\n]*'|\w+)"
_RANGE = r"(-?\d+)\.\.(-?\d+)"
_SET = re.compile(rf"^set of \w+: ({_NAME}) = (.*);$", re.MULTILINE)
_ALIAS = re.compile(
    rf"^(?:array ?\[(?P<indices>.*?)\] of )?{_NAME}: (?P<name>{_NAME})(?: ?::[^=\n]*?)? = "
    r"(?:array\w+\(.*, ?(?P<reshaped>\w+)\)|(?P<same>\w+));$",
    re.MULTILINE,
)


class Alias(NamedTuple):
    """A variable or an array of the model that has the values of a differently named one in the FlatZinc."""

    name: str
    index_sets: list[range] | None  # None unless it is an array whose indices are known


def aliases_in(output_model: str) -> dict[str, list[Alias]]:
    """Return, for identifiers of the FlatZinc, what the model calls them, given the text of the `.ozn` file."""
    sets = dict(_SET.findall(output_model))
    found = list(_ALIAS.finditer(output_model))
    sources = {each["name"]: each["reshaped"] or each["same"] for each in found}
    aliases: dict[str, list[Alias]] = {}
    for each in found:
        source = _followed(each["name"], sources)
        written = (each["indices"] or "").split(",")
        ends = [re.fullmatch(_RANGE, _followed(index_set.strip(), sets)) for index_set in written]
        index_sets = [range(int(pair[1]), int(pair[2]) + 1) for pair in ends if pair]
        if not each["name"].startswith("X_INTRODUCED_"):
            aliases.setdefault(source, []).append(Alias(each["name"].strip("'"), index_sets if all(ends) else None))
    return aliases


def _followed(name: str, definitions: dict[str, str]) -> str:
    """Return what a name stands for in the end, where a definition may be another name."""
    for _ in definitions:
        if name not in definitions:
            break
        name = definitions[name]
    return name
