"""Parsing XML and JSON safely, so that no file can expand or nest past the limits."""

from __future__ import annotations

import ast
import json
import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple

from csp.errors import InputError, excerpt
from csp.formats.source import Source

MAX_NESTING = 100
_MAX_LITERAL = 5 * 2**20  # characters; Python's parser needs some hundred bytes for each
_BLOCK = 2**16


def too_deep(source: Source, line: int | None = None) -> InputError:
    """Return the error for a file that is nested more than `MAX_NESTING` levels deep."""
    return source.error(line, f"the file is nested deeper than the limit of {MAX_NESTING} levels")


class Element(NamedTuple):
    """An XML element whose end tag has just been parsed, with its attributes, text and parent.

    The tag is given without its namespace prefix.
    """

    tag: str
    attributes: dict[str, str]
    text: str
    parent: Element | None  # the enclosing element, whose text is empty because it has not ended yet
    line: int


def elements(source: Source, blocks: Iterable[bytes] | str) -> Iterator[list[Element]]:
    """Parse XML, and yield its elements in small lists, in the order of their end tags."""
    from xml.parsers import expat

    ended: list[Element] = []
    stack: list[tuple[Element, list[str]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) >= MAX_NESTING:
            raise too_deep(source, parser.CurrentLineNumber)
        parent = stack[-1][0] if stack else None
        stack.append((Element(tag.rpartition(":")[2], attributes, "", parent, parser.CurrentLineNumber), []))

    def end(_: str) -> None:
        (tag, attributes, _, parent, line), texts = stack.pop()
        ended.append(Element(tag, attributes, "".join(texts), parent, line))

    def declaration(*_: object) -> None:
        raise source.error(parser.CurrentLineNumber, "the XML declares entities, which could swell past any limit")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = parser.AttlistDeclHandler = declaration
    parser.CharacterDataHandler = lambda text: stack[-1][1].append(text)
    whole = blocks.lstrip() if isinstance(blocks, str) else ""
    pieces = (whole[i : i + _BLOCK] for i in range(0, len(whole), _BLOCK)) if isinstance(blocks, str) else blocks
    try:
        fed = 0
        for piece in pieces:
            parser.Parse(piece, False)
            if (fed := fed + len(piece)) - parser.CurrentByteIndex > 2**23:  # expat keeps rescanning an open tag
                raise source.error(parser.CurrentLineNumber, "an XML tag or comment is longer than the limit of 8 MB")
            yield ended
            ended = []
        parser.Parse(b"", True)
        yield ended
    except expat.ExpatError as error:
        raise source.error(error.lineno, f"the XML is broken or cut short: {expat.ErrorString(error.code)}") from None
    except LookupError:
        raise source.error(1, "the XML names an unknown encoding") from None


def parse_json(source: Source, text: str) -> Any:
    """Return the value in a text that is JSON or a Python literal.

    A key that appears twice with different values is refused, since one value would hide the other.
    """

    def checked(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
        found = dict(pairs)
        for key, value in pairs if len(found) < len(pairs) else ():
            if found[key] != value:
                raise source.error(None, f"the key {excerpt(key)} stands twice in one object")
        return found

    brackets = re.sub(r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[^"\[\]{}]+', "", text)
    if max(accumulate(map({"[": 1, "{": 1, "]": -1, "}": -1}.__getitem__, brackets)), default=0) > MAX_NESTING:
        raise too_deep(source)
    try:
        return json.loads(text, object_pairs_hook=checked)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        features = len(re.findall(r'"type"\s*:\s*"Feature"', text[: error.pos]))
        place = f" in or after feature {features}" if features else f" at column {error.colno}"
        cause = f"cut short{place}" if cut else f"broken{place}: {error.msg.lower()}"
        fault = source.error(error.lineno, f"the JSON is {cause}")
    except ValueError:
        raise source.error(None, "the JSON holds a number with too many digits") from None
    if len(text) > _MAX_LITERAL:
        raise fault
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            (statement,) = ast.parse(text.strip()).body
        tree = statement.value  # type: ignore[attr-defined]
        if isinstance(tree, ast.Dict):
            pairs = [(ast.literal_eval(key or ""), ast.literal_eval(each)) for key, each in zip(tree.keys, tree.values)]
        else:
            return ast.literal_eval(tree)
        dict(pairs)
    except (SyntaxError, ValueError, TypeError, AttributeError, RecursionError, MemoryError):
        raise fault from None
    return checked(pairs)


#: A pattern for the comments and declarations that may come before the first XML element.
XML_PROLOG = r"(?:<!--(?s:.*?)-->\s*|<(?!!--)[?!][^<]*)*"
