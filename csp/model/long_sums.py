"""Puts brackets into very long sums, so that Python's parser can read them.

The parser nests a sum as deep as it is long, and gives up on a long one.
"""

from __future__ import annotations

import re

_LONG, _GROUP = 100, 24  # a sum of more than _LONG terms is split into groups of _GROUP terms
_TOKEN = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?:\d+\.?\d*|\.\d+)[eE][+-]\d+|[\w.]+|\s+|.""")
# The tokens that bind less tightly than + and -, and so end a sum.
_LOOSER = {"<", ">", "=", "!", ",", ":", "and", "or", "not", "in", "if", "else", "is", "lambda"}


def bracketed(text: str) -> str:
    """Return the expression's text with each long sum rewritten as a sum of short sums in brackets."""
    if text.count("+") + text.count("-") < _LONG:
        return text
    # For each open bracket: the text that is finished, and the terms of the sum that is being read.
    levels: list[tuple[list[str], list[list[str]]]] = [([], [[]])]
    after_operand = False
    for token in _TOKEN.findall(text):
        done, terms = levels[-1]
        if token in ("(", "[", "{"):
            levels.append(([token], [[]]))
        elif token in (")", "]", "}") and len(levels) > 1:
            levels.pop()
            levels[-1][1][-1].append("".join(done) + _joined(terms) + token)
        elif token in _LOOSER:
            done += _joined(terms), token
            terms[:] = [[]]
        elif token in ("+", "-") and after_operand:
            terms.append([token])
        else:
            terms[-1].append(token)
        if not token.isspace():
            after_operand = token not in _LOOSER and token not in ("(", "[", "{", "+", "-", "*", "/", "%")
    return "".join("".join(done) + _joined(terms) for done, terms in levels)


def _joined(tokens: list[list[str]]) -> str:
    terms = list(map("".join, tokens))
    longest = _LONG
    while len(terms) > longest:
        groups = ["".join(terms[i : i + _GROUP]) for i in range(0, len(terms), _GROUP)]
        terms = [f" ({groups[0]})", *(f"+({'0' + each if each[0] == '-' else each[1:]})" for each in groups[1:])]
        longest = _GROUP
    return "".join(terms)


def longest_chain(text: str) -> int:
    """Return an upper bound on how deeply a parser must nest to read the expression.

    The bound is the most tokens that are chained together in the text. A chain goes on into brackets, and ends at a
    comma, `and` or `or`. A text of up to 1,000 characters gives 0.
    """
    counts, longest = [0], 0
    for token in _TOKEN.findall(text) if len(text) > 1000 else ():
        if token in ("(", "[", "{"):
            counts[-1] += 1
            counts.append(counts[-1])
        elif token in (")", "]", "}") and len(counts) > 1:
            counts.pop()
        elif token in (",", "and", "or"):
            counts[-1] = counts[-2] if len(counts) > 1 else 0
        elif not token.isspace():
            counts[-1] += 1 + token.count(".")
        longest = max(longest, counts[-1])
    return longest
