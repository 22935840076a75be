"""Guesses which known word was meant by a misspelled word."""

from __future__ import annotations

from collections.abc import Iterable

from csp.errors import excerpt

_LONGEST = 60  # characters; comparing longer words is slow, and nobody types them
_SHORTEST_STEM = 3  # characters that a word must have to count as the beginning of another


def did_you_mean(word: object, known: Iterable[object]) -> str:
    """Return "; did you mean ...?" with the known word nearest to `word`, or "" if no known word is near.

    >>> did_you_mean("Tsamania", ["Victoria", "Tasmania"])
    "; did you mean 'Tasmania'?"
    """
    if not isinstance(word, str) or len(word) > _LONGEST:
        return ""
    meant = _nearest(_plain(word), {each: _plain(each) for each in known if isinstance(each, str) and each != word})
    return f"; did you mean {excerpt(meant, _LONGEST)}?" if meant else ""


def _plain(word: str) -> str:
    return word.casefold().replace("_", "")


def _nearest(typed: str, plain: dict[str, str]) -> str | None:
    """Return the known word that is fewest typing slips away from `typed`, or None if there is no good guess.

    If no word is close enough, a word will do that alone begins with `typed`, or with which `typed` begins. `plain`
    maps each known word to its form in lower case without underscores.
    """
    allowed = min((len(typed) + 2) // 4, 3)  # none in one letter, one in up to five, two in up to nine
    letters = set(typed)
    slips = {
        word: _slips(typed, each)
        for word, each in plain.items()
        if abs(len(each) - len(typed)) <= allowed and len(letters.symmetric_difference(each)) <= 2 * allowed
    }
    fewest = min(slips.values(), default=allowed + 1)
    if fewest <= allowed:
        best = [word for word in slips if slips[word] == fewest]
        # X4 is as near to X1 as to X2, and is more likely a variable that was never declared.
        return None if len(best) > 1 and fewest and (len(typed) < _SHORTEST_STEM or typed[-1].isdigit()) else best[0]
    stems = [
        word
        for word, each in plain.items()
        if min(len(each), len(typed)) >= _SHORTEST_STEM and (each.startswith(typed) or typed.startswith(each))
    ]
    return stems[0] if len(stems) == 1 else None


def _slips(typed: str, word: str) -> int:
    """Return how many letters must be added, dropped, changed or swapped to turn `typed` into `word`.

    Only neighboring letters can be swapped.
    """
    rows = [list(range(len(word) + 1))]
    for i, letter in enumerate(typed, 1):
        row = [i]
        for j, other in enumerate(word, 1):
            least = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != other))
            if i > 1 and j > 1 and letter == word[j - 2] and typed[i - 2] == other:
                least = min(least, rows[-2][j - 2] + 1)
            row.append(least)
        rows.append(row)
    return rows[-1][-1]
