"""Reads the course's partial assignment files, which narrow or fix the variables of a `.csp` model.

Such a file holds the name of the `.csp` file, narrowed domains, a line with `0`, and assigned values.
"""

from __future__ import annotations

import os

from astar.work import Work
from csp.errors import excerpt
from csp.formats import course
from csp.formats.model import Model
from csp.formats.text import Text, plain_text
from csp.model.network import Network
from csp.model.objects.formulas import Variable


def _names_a_model(row: str) -> bool:
    return row.strip(" \t,;\"'").lower().endswith(".csp")


def recognizes(text: Text) -> bool:
    """Return whether the text is a partial assignment: it names a `.csp` file at its top and has no constraints."""
    return any(_names_a_model(row) for _, row in text.rows[:2]) and not course.has_constraints(text)


def read(text: Text) -> Work[Network]:
    """Read a file with a partial assignment, and return the network of the model that the file names.

    The network gains a constraint for each line of the assignment.
    """
    start = next(i for i, (_, row) in enumerate(text.rows) if _names_a_model(row))
    (first, name), model = text.rows[start], Model(text, strict=False)
    for line, row in text.rows[:start]:
        text.warn(line, f"took {excerpt(row)} as a title")
    path = _find(text, first, name.strip(" \t,;\"'"))
    model.network = network = yield from course.read(plain_text(path, "a course .csp file", text.source.pass_on))
    network.lines = {i: (line, f"{row} (in {os.path.basename(path)})") for i, (line, row) in network.lines.items()}
    is_assigning = False
    for line, (variable, *fields) in (record for record in course.records(text) if record[0] > first):
        if [variable, *fields] == ["0"]:
            is_assigning = True
            continue
        if variable not in network.number:
            raise text.error(line, f"{os.path.basename(path)} has no variable {excerpt(variable)}")
        if not fields or (is_assigning and len(fields) > 1):
            raise text.error(line, f"a variable is followed by {'one value' if is_assigning else 'its values'} here")
        values = tuple(map(course.value_of, fields))
        for value in values:
            if value not in network.values[network.number[variable]].position:
                raise text.error(line, f"{excerpt(value)} is not in the domain of {excerpt(variable)}")
        with model.at(line, " ".join([variable, *fields])):
            network.add_constraint(
                Variable(variable).is_in(values) if len(values) > 1 else Variable(variable) == values[0]
            )
        yield
    if not is_assigning:
        raise text.error(text.rows[-1][0], "the file ends before its line with just 0; it is cut short")
    return network


def _find(text: Text, line: int, name: str) -> str:
    """Return the path of the model file `name`, looking beside the assignment file and then one folder up.

    The name is tried with its folders first, and then without them.
    """
    folder, parts = os.path.dirname(text.source.path), name.replace("\\", "/").split("/")
    for relative in ("/".join(parts), parts[-1]):
        for start in (folder, os.path.join(folder, os.pardir)):
            if os.path.isfile(path := os.path.join(start, relative)):
                return path
    raise text.error(line, f"the model {excerpt(name)} is neither beside this file nor one folder up")
