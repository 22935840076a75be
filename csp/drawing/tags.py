"""Evaluates Tk's tag expressions, such as `cell && !given`, which select items of a drawing."""

from __future__ import annotations

import re
from collections.abc import Collection

_OPERATORS = {"||": bool.__or__, "^": bool.__xor__, "&&": bool.__and__}  # from the loosest to the tightest
_OPERATOR = re.compile(r"(&&|\|\||[!^()])")


def matches(expression: str, tags: Collection[str]) -> bool:
    """Return whether an item with these `tags` is selected by a tag, or by an expression of tags.

    >>> matches("cell && !(given || wiped)", ["cell"]), matches("cell ^ given", ["cell", "given"])
    (True, False)
    """
    if not _OPERATOR.search(expression):
        return expression in tags
    words = [word.strip() for word in _OPERATOR.split(expression) if word.strip()]
    return _value(words, list(_OPERATORS), tags)


def _value(words: list[str], operators: list[str], tags: Collection[str]) -> bool:
    """Evaluate a Boolean expression of tags, such as `a && !b`, for an item with the given `tags`.

    The longest expression that `operators` join is removed from the front of `words`, and its value is returned.
    """
    if operators:
        value = _value(words, operators[1:], tags)
        while words[:1] == operators[:1]:
            value = _OPERATORS[words.pop(0)](value, _value(words, operators[1:], tags))
        return value
    if not words:
        raise ValueError("an expression of tags ends where a tag should follow")
    word = words.pop(0)
    if word == "!":
        return not _value(words, [], tags)
    if word == "(":
        value = _value(words, list(_OPERATORS), tags)
        del words[:1]  # the closing parenthesis
        return value
    return word in tags
