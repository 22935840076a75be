"""Reads the plain-text model format, with one statement a line, such as `X, Y in 0..5` or `X < Y`.

A statement is a declaration, a constraint, a preference or an objective.
"""

from __future__ import annotations

import keyword
import re
from collections.abc import Callable, Collection, Container
from math import isfinite

from astar.work import Work, batches
from csp.errors import ModelError, excerpt
from csp.formats.arguments import arguments_in, is_bracketed, split_at_commas
from csp.formats.model import Model, check_domain
from csp.formats.text import Row, Text
from csp.model.checking.spelling import did_you_mean
from csp.model.chunk import FUNCTIONS, MAX_LENGTH
from csp.model.constraint import Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.cardinality import Cardinality
from csp.model.constraints.circuit import Circuit
from csp.model.constraints.scheduling import Cumulative, NoOverlap
from csp.model.network import Network, Rule
from csp.model.values import Name, Value, count_of

_QUOTED = r""""[^"]*"|'[^']*'"""
_RANGE = r"([+-]?\d+) ?\.\. ?([+-]?\d+)"
_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_DECLARATION = re.compile(r"(\w+(?: ?, ?\w+)*) in ?(\{[^{}]*\}?|[^{} ]{0,200} ?\.\. ?[^{} ]*)", re.IGNORECASE)
_OBJECTIVE = re.compile(r"(m(?:in|ax)imi[sz]e)\b:? ?(.*)", re.IGNORECASE)
_TYPOGRAPHY = {"≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "×": "*", "…": ".."}
_CONSTANTS = {"True": True, "False": False, "None": None}
_TITLE_ROWS = 3
_OPERATORS = ("and", "or", "not", "in")
_OPENINGS = ("minimize", "maximize", "prefer")  # the words with which a statement may begin
_CALLS = ("alldifferent", "nooverlap", "cumulative", "circuit", "cardinality", *FUNCTIONS)
_KEYWORDS = {*_OPERATORS, *_OPENINGS, *_CALLS, "minimise", "maximise"}


def _tidy(row: str) -> str:
    """Return a line without its comment, with single spaces, and with signs such as ≠ and ≤ in ASCII.

    Text in quotes stays as it is.
    """

    def plain(match: re.Match[str]) -> str:
        part = match[0]
        return part if part[0] in "\"'" else "" if part[0] == "#" else _TYPOGRAPHY.get(part, " ")

    row = re.sub("[‘’]", "'", re.sub("[“”]", '"', row)) if not re.search("[\"']", row) else row
    return re.sub(rf"{_QUOTED}|#.*|\s+|[{''.join(_TYPOGRAPHY)}]", plain, row).strip(" ;,")


def recognizes(text: Text) -> bool:
    """Return whether some line of the text is a declaration such as `X, Y in 0..5`."""
    return any(_DECLARATION.fullmatch(_tidy(row)) for _, row in text.rows)


def read(text: Text) -> Work[Network]:
    """Read a plain-text model, and return its network.

    This generator yields often, so that the caller can check the time. Declarations are read first, so they may stand
    anywhere in the file.
    """
    rows: list[Row] = []
    for batch in batches(text.rows, 200):
        rows += [(line, tidy) for line, row in batch if (tidy := _tidy(row))]
        yield
    for _ in range(_TITLE_ROWS):
        if _starts_with_title(rows) and recognizes(text):
            line, row = rows.pop(0)
            first = row.split()[0]
            hint = "" if first.lower() in _KEYWORDS else did_you_mean(first, _OPENINGS)
            text.warn(line, f"took {excerpt(row)} as a title{hint}")
    model, statements = Model(text, strict=True), []
    for line, row in rows:
        found = _DECLARATION.fullmatch(row)
        if found and not (found[1] in model.network.number and found[2].startswith("{")):
            with model.at(line):
                model.declare([_name(name.strip()) for name in found[1].split(",")], _domain(found[2]))
        else:
            statements.append((line, row))
        yield
    network = model.network
    for line, row in statements:
        with model.at(line):
            _check_for_misspelled_in(row)
        yield
    if not network.names:
        raise text.error(text.rows[0][0], "no variable is declared; a model starts with a line such as 'X, Y in 0..5'")
    listed = [values for values in set(network.values) if not isinstance(values.items, range)]
    own = {*network.names, *(value for values in listed for value in values.items)}
    own.update(_numbers_in_ranges(network, statements))
    for line, row in statements:
        with model.at(line, row):
            try:
                _add_statement(network, row, own)
            except ModelError:
                _check_keywords(row, own)  # a misspelled keyword, if there is one, is the better explanation
                raise
        yield
    return network


def _check_for_misspelled_in(row: str) -> None:
    """Raise `ModelError` if a declaration misspells the keyword `in`, as `X inn 0..5` does.

    Otherwise some other line would be blamed for using the declared variables.
    """
    found = re.fullmatch(r"\w+(?: ?, ?\w+)* ([^\W\d]+) ?(?:\{[^{}]*\}|[+-]?\d+ ?\.\. ?[+-]?\d+)", row)
    if found and found[1].lower() not in _KEYWORDS and (hint := did_you_mean(found[1], ["in"])):
        raise ModelError(f"{excerpt(found[1])} is not a keyword{hint}")


def _check_keywords(row: str, own: Container[Value]) -> None:
    """Raise `ModelError` if a word of the line looks like a misspelled keyword or function name.

    Only a word that stands where nothing but a keyword or a function can is suspected.
    """
    tokens = ["", *re.findall(rf"{_QUOTED}|\w+|\S", row[:MAX_LENGTH]), ""]
    for before, word, after in zip(tokens, tokens[1:], tokens[2:]):
        if not word.isidentifier() or word in own or word.lower().replace("_", "") in _KEYWORDS:
            continue
        fitting: list[str] = []
        if _is_operand(before) or before in (")", "]", "}"):
            fitting += _OPERATORS
        elif after == "(" or _is_operand(after) or (not before and after in (":", "-")):
            fitting += _CALLS if after == "(" else ()
            fitting += ("not",) if before else ("not", *_OPENINGS)
        if hint := did_you_mean(word, fitting):
            what = "a known function or constraint" if after == "(" else "a keyword"
            raise ModelError(f"{excerpt(word)} is not {what}{hint}") from None


def _is_operand(token: str) -> bool:
    return bool(re.match(r"[\w'\"]", token)) and token.lower() not in (*_OPERATORS, *_OPENINGS, "minimise", "maximise")


def _numbers_in_ranges(network: Network, statements: list[Row]) -> set[int]:
    """Return the numbers in `cardinality` statements that are also values of a domain such as 0..9.

    Only domains that are given as ranges are looked at.
    """
    ranges = [values.items for values in set(network.values) if isinstance(values.items, range)]
    rows = (row for _, row in statements if ranges and row.lower().count("cardinality"))
    named = {int(digits) for row in rows for digits in re.findall(r"-?\d{1,100}", row)}
    return {number for number in named if any(number in each for each in ranges)}


def _starts_with_title(rows: list[Row]) -> bool:
    """Return whether the first line is a title rather than a statement.

    A title has none of the signs of a statement, and begins with a word that no other line has.
    """
    if len(rows) < 2 or re.search(r"[=<>{}]|\.\.|\w[(\[]|^(prefer|all_?diff)| in [\W\d]", rows[0][1], re.IGNORECASE):
        return False
    if goal := _OBJECTIVE.fullmatch(rows[0][1]):  # an objective has no words but those of the model
        later = {word for _, row in rows[1:] for word in re.findall(r"\w+", row)}
        if later.issuperset(re.findall(r"\b[^\W\d]\w*", goal[2])):
            return False
    first = re.findall(r"\w+", rows[0][1])[:1]
    return not any(word in re.findall(r"\w+", row) for word in first for _, row in rows[1:] if word in row)


def _name(name: str) -> str:
    if not name.isidentifier() or keyword.iskeyword(name):
        why = "is a reserved word" if name.isidentifier() else "must begin with a letter"
        raise ModelError(f"the name {excerpt(name)} {why}")
    return name


def _range(low: str, high: str) -> range:
    if max(len(low), len(high)) > 100:
        raise ModelError("a bound of the range has more than 100 digits")
    if int(low) > int(high):
        raise ModelError(f"the range {low}..{high} is empty")
    return range(int(low), int(high) + 1)


def _listed(low: str, high: str) -> range:
    """Return the range `low..high`, or raise `ModelError` if it has too many values to list one by one."""
    values = _range(low, high)
    check_domain(count_of(values))
    return values


def _domain(text: str) -> list[Value] | range:
    if found := re.fullmatch(_RANGE, text):
        return _range(*found.groups())
    if not text.startswith("{") or not text.endswith("}"):
        raise ModelError(f"a domain is a range of whole numbers, as 0..5, or a set, as {{a, b}}, not {excerpt(text)}")
    values: list[Value] = []
    for item in map(str.strip, re.findall(rf"(?:{_QUOTED}|[^,;])+", text[1:-1])):
        if item:
            values += _listed(*found.groups()) if (found := re.fullmatch(_RANGE, item)) else [_value(item)]
            check_domain(len(values))
    return values


def _value(item: str) -> Value:
    if re.fullmatch(_QUOTED, item):
        return item[1:-1]
    if len(item) <= 100 and re.fullmatch(_NUMBER, item) and isfinite(float(item)):
        return int(item) if item.lstrip("+-").isdecimal() else float(item)
    if not item.isidentifier():
        raise ModelError(f"the value {excerpt(item)} is not a number or one word; put it in quotes")
    return _CONSTANTS.get(item, item)


def _add_statement(network: Network, row: str, own: Collection[Value]) -> None:
    preference = re.fullmatch(r"prefer\b([^:]*):(.*)", row, re.IGNORECASE)
    if preference:
        penalty = preference[1].strip().replace(",", ".") or "1"
        if len(penalty) > 100 or not re.fullmatch(_NUMBER, penalty) or not isfinite(float(penalty)):
            raise ModelError(f"a penalty is a number from 0 up, not {excerpt(penalty)}")
        network.add_preference(_rule(preference[2].strip(), own), penalty=_value(penalty))
    elif (goal := _OBJECTIVE.fullmatch(row)) and goal[1] not in own:
        if not goal[2]:
            raise ModelError(f"{goal[1]} needs an expression, as in '{goal[1]} 3*X + Y'")
        if network.objective:
            raise ModelError("a model has one objective; add the two up, with weights")
        (network.minimize if goal[1].lower().startswith("min") else network.maximize)(_rule(goal[2], own))
    elif row.lower().startswith("prefer ") and row[:6] not in own:
        raise ModelError("a preference is written 'prefer PENALTY: CONSTRAINT'")
    else:
        network.add_constraint(_rule(row, own))


def _cardinality(row: str, own: Collection[Value]) -> Cardinality:
    found = re.fullmatch(r"\w+ ?\(([^{}]*)\{(.*)\} ?\)", row)
    count = rf" ?({_QUOTED}|[^ ,:]+) ?: ?\(? ?(\d{{1,9}})(?: ?(?:\.\.|,(?=[ \d]+\))) ?(\d{{1,9}}))? ?\)? ?(?:,|$)"
    if not found or re.sub(count, "", found[2]).strip():
        raise ModelError("cardinality is written as in 'cardinality(A, B, C, {Mon: 0..2, Tue: 1})'")
    counts = {}
    for item, least, most in re.findall(count, found[2]):
        if (value := _value(item)) in counts or value not in own:
            fault = "listed twice" if value in counts else f"in no domain{did_you_mean(value, sorted(own, key=str))}"
            raise ModelError(f"the value {excerpt(item)} is {fault}")
        counts[value] = (int(least), int(most or least))
    return Cardinality(arguments_in(found[1]), counts)


_GLOBALS: dict[str, tuple[Callable[..., Constraint], str]] = {
    "nooverlap": (NoOverlap, "nooverlap([A, B, C], [3, 1, 2])"),
    "cumulative": (Cumulative, "cumulative([A, B, C], [3, 1, 2], [1, 1, 2], 2)"),
    "circuit": (Circuit, "circuit([A, B, C])"),
}


def _global(name: str, text: str) -> Constraint:
    """Return the `nooverlap`, `cumulative` or `circuit` constraint whose arguments are written in `text`.

    Arguments of the wrong form raise a `ModelError` that shows an example.
    """
    make, example = _GLOBALS[name]
    if name == "circuit":
        return make(arguments_in(text))
    parts = split_at_commas(text)
    options = {}
    if parts and (found := re.fullmatch(r"present ?= ?(\[.*\])", parts[-1], re.IGNORECASE)):
        options["present"] = [_CONSTANTS.get(str(each), each) for each in _amounts(found[1])]
        parts.pop()
    lists = [part.startswith("[") for part in split_at_commas(example[len(name) + 1 : -1])]
    arguments = list(map(_amounts, parts))
    is_one_each = all(is_list or len(each) == 1 for is_list, each in zip(lists, arguments))
    if list(map(is_bracketed, parts)) != lists or not is_one_each:
        if re.search(r"\w ?= ?\[|present", text):
            example = f"{example[:-1]}, present=[P, Q, 1])"
        raise ModelError(f"{name} is written as in '{example}'")
    return make(*(each if is_list else each[0] for is_list, each in zip(lists, arguments)), **options)


def _amounts(text: str) -> list[Name]:
    """Parse one list in a scheduling constraint, such as the durations, and return its items.

    The items are names, numbers and expressions. A fraction is returned as a number, so that the constraint can refuse
    it.
    """
    return [_value(str(each)) if re.fullmatch(_NUMBER, str(each)) else each for each in arguments_in(text)]


def _rule(row: str, own: Collection[Value]) -> Rule:
    """Return the constraint that one line of a model states.

    A global constraint is returned as an object, and any other as an expression in Python's spelling. `own` holds the
    model's names and values, which are never taken for keywords, as IN and OR in a map of states.
    """
    if found := re.fullmatch(r"all_?different ?\((.*)\)", row, re.IGNORECASE):
        return AllDifferent(arguments_in(found[1]))

    if found := re.fullmatch(r"(no_?overlap|cumulative|circuit) ?\((.*)\)", row, re.IGNORECASE):
        return _global(found[1].lower().replace("_", ""), found[2])
    if re.match(r"cardinality ?\(", row, re.IGNORECASE):
        return _cardinality(row, own)

    def spelled(match: re.Match[str]) -> str:
        word, call = match[0], row[match.end() : match.end() + 2].lstrip().startswith("(")
        if match[1]:
            return f"{{{', '.join(map(str, _listed(match[1], match[2])))}}}"
        is_keyword = word.lower() in FUNCTIONS if call else False
        return word.lower() if is_keyword or (word.lower() in _OPERATORS and word not in own) else word

    return row if len(row) > MAX_LENGTH else re.sub(rf"{_QUOTED}|{_RANGE}|\w+", spelled, row)
