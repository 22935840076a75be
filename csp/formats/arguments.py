"""Parses the arguments of a global constraint, such as `alldifferent`, in a model file."""

from __future__ import annotations

import re

from csp.errors import ModelError, excerpt
from csp.model.objects.arguments import Argument
from csp.model.values import Name

_TOKEN = re.compile(r""""[^"]*"|'[^']*'|[^"'()\[\]{},;]+|.""")


def split_at_commas(text: str) -> list[str]:
    """Split a text at its outermost commas and semicolons, so that `a, f(b, c)` gives `a` and `f(b, c)`.

    Commas and semicolons inside brackets or quotes do not split the text.
    """
    parts: list[list[str]] = [[]]
    depth = 0
    for token in _TOKEN.findall(text):
        depth += (token in "([{") - (token in ")]}")
        if depth < 0:
            raise ModelError(f"{excerpt(text)} closes a bracket that is not open; a global constraint stands alone")
        if token in ",;" and not depth:
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for tokens in parts if (part := "".join(tokens).strip())]


def arguments_in(text: str) -> list[Name]:
    """Return the names, whole numbers and expressions in a list, which may stand in square brackets.

    >>> arguments_in("A B, max(A, B) + 1, 3")
    ['A', 'B', max(A, B) + 1, 3]
    """
    parts = split_at_commas(text)
    if len(parts) == 1 and is_bracketed(parts[0]):
        parts = split_at_commas(parts[0][1:-1])
    arguments: list[Name] = []
    for part in parts:
        words = part.split()
        if re.fullmatch(r"[+-]?\d{1,100}", part):
            arguments.append(int(part))
        elif all(word.isidentifier() and word not in ("and", "or", "not", "in") for word in words):
            arguments += words
        else:
            arguments.append(Argument(part))
    return arguments


def is_bracketed(text: str) -> bool:
    """Return whether one pair of brackets encloses the whole text, as in `[a, b]` but not `[a] + [b]`."""
    depth = 0
    for token in _TOKEN.findall(text)[:-1]:
        depth += (token in "([{") - (token in ")]}")
        if not depth:
            return False
    return text[0] + text[-1] in ("[]", "()")
