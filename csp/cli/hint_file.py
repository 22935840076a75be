"""Reading the file of `--hint`, which holds the values from which a search should start.

The file is what an earlier run printed: lines of `name = value`, or JSON.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import suppress

from csp.errors import excerpt
from csp.formats.source import Source, Warn
from csp.model.network import Network
from csp.model.values import Name, Value, Values


def read_hint(path: str, network: Network, warn: Warn) -> dict[Name, Value]:
    """Return the values that a hint file gives to the network's variables.

    An entry with an unknown variable, or with a value outside the variable's domain, is left out with a warning.
    """
    source = Source(path, "plain text with a line name = value for each variable", warn)
    text = source.decode(source.content())
    entries = list(_json_entries(source, text) if text.lstrip().startswith("{") else _line_entries(source, text))
    if not entries:
        source.warn(None, "it gives no values, so the search starts without a hint")
    names: dict[str, Name | None] = {str(name): name for name in network.names}
    names.update((label, shown.variable) for label, shown in network.shown.items())
    hint: dict[Name, Value] = {}
    faults = []
    for line, label, word in entries:
        if label not in names:
            faults.append((line, f"the model has no variable {excerpt(label)}"))
        elif (name := names[label]) is not None:
            if meanings := _meanings(word, network.values[network.number[name]]):
                hint[name] = meanings[0]
            else:
                faults.append((line, f"{excerpt(word)} is not in the domain of {excerpt(label)}"))
    if faults:
        line, fault = faults[0]
        more = f" (and {len(faults) - 1:,} more)" if len(faults) > 1 else ""
        source.warn(line, f"left out of the hint: {fault}{more}")
    return hint


def _line_entries(source: Source, text: str) -> Iterator[tuple[int | None, str, str]]:
    """Yield the line number, the variable's name and the value's text for each `name = value` line."""
    for line, row in enumerate(map(str.strip, text.splitlines()), 1):
        label, equals, word = row.partition("=")
        if not row or row.startswith("#") or ": " in label or row.startswith(("Stopped", "No solution")):
            continue  # a comment, or the rest of what a run prints
        if not equals:
            raise source.error(line, f"a line of a hint is name = value, not {excerpt(row)}")
        yield line, label.strip(), word.strip()


def _json_entries(source: Source, text: str) -> Iterator[tuple[int | None, str, str]]:
    """Yield `(None, variable name, value as text)` for each value in a JSON hint file.

    The None stands in for a line number.
    """
    try:
        answer = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise source.error(getattr(error, "lineno", None), "this is not whole JSON, as --json prints it") from None
    solutions = answer.get("solutions")
    values: object = next(iter(solutions), {}) if isinstance(solutions, list) else answer
    if not isinstance(values, dict):
        raise source.error(None, f"a solution is an object of names and values, not {excerpt(values)}")
    for label, value in values.items():
        yield None, label, str(value)


def _meanings(word: str, values: Values) -> list[Value]:
    """Return the domain values that a word in a hint file may mean: "3" may be the text or the number.

    The most literal meaning comes first.
    """
    guesses: list[Value] = [word, word.strip("'\"")]
    with suppress(ValueError):
        guesses.append(int({"true": "1", "false": "0"}.get(word.lower(), word)))
    found = [guess for guess in guesses if guess in values.position]
    if found or isinstance(values.items, range):
        return found
    return [value for value in values.items if str(value) == word]
