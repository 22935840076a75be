"""Escapes any text so that pdflatex prints it as it is, using only packages that every installation has."""

from __future__ import annotations

import re
import unicodedata

_ESCAPES = {
    **{each: "\\" + each for each in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\`{}",
}
_LIGATURES = re.compile(r"([-<>,'])(?=\1)")  # two of these would be printed as a dash or a quotation mark
_LONGEST_WORD = 10  # letters that always fit on a line of the widest column; a longer word may be broken anywhere

# fmt: off
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0326": "c", "\u0327": "c",
    "\u0328": "k",
}
_IN_TEXT = {
    "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "œ": "oe", "Œ": "OE", "ß": "ss", "ł": "l", "Ł": "L", "đ": "dj",
    "Đ": "DJ", "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH", "ŋ": "ng", "Ŋ": "NG", "ı": "i",
    "–": "textendash", "—": "textemdash", "‘": "textquoteleft", "’": "textquoteright", "“": "textquotedblleft",
    "”": "textquotedblright", "…": "dots", "€": "texteuro", "£": "pounds", "°": "textdegree", "§": "S",
}
_IN_MATH = {
    "≤": "leq", "≥": "geq", "≠": "neq", "∞": "infty", "×": "times", "·": "cdot", "±": "pm", "→": "rightarrow",
    "¬": "neg", "∈": "in", "∧": "wedge", "∨": "vee", "λ": "lambda", "Λ": "Lambda", "ς": "varsigma",
    **{letter: unicodedata.name(letter).split()[-1].lower() for letter in "αβγδεζηθικμνξπρστυφχψω"},
    **{letter: unicodedata.name(letter).split()[-1].title() for letter in "ΓΔΘΞΠΣΥΦΨΩ"},
}
# fmt: on
_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο−", "ABEZHIKMNOPTXo-"))
_CODE_POINT_EMS = 5.0  # the width of "[U+4E2D]"


def plain(text: str) -> str:
    """Return the text with accents joined to their letters, and a space for each line break or control character."""
    text = unicodedata.normalize("NFC", text)
    return text if text.isprintable() else "".join(each if each.isprintable() else " " for each in text)


def escaped(text: str) -> str:
    """Return a text with LaTeX's special characters escaped, and with long words allowed to break.

    The text must have been through `plain`. Each letter beyond ASCII stays, and needs its `declaration`.
    """
    words = []
    for word in text.split(" "):
        joint = r"\allowbreak{}" if len(word) > _LONGEST_WORD or ems(word) > _LONGEST_WORD else ""
        words.append(joint.join(_ESCAPES.get(each, each) for each in word))
    return _LIGATURES.sub(r"\1{}", " ".join(words))


def declaration(character: str) -> str:
    """Return the line of a preamble that tells LaTeX how to print a character beyond ASCII.

    Where the standard fonts lack the character, as with Cyrillic and Chinese, its code point is printed instead.
    """
    code = f"{ord(character):04X}"
    return rf"\DeclareUnicodeCharacter{{{code}}}{{{_command(character) or f'[U+{code}]'}}}"


def ems(text: str) -> float:
    """Return an upper bound on the width of the printed text, in ems."""
    return sum(map(_ems_of, text))


def _ems_of(character: str) -> float:
    if not character.isascii():
        return 1.05 if _command(character) else _CODE_POINT_EMS
    if character in " ,.:;!'[]il":
        return 0.34
    if character in "()":
        return 0.4
    if character in "MWmw":
        return 1.05
    return 0.56 if character.islower() or character.isdigit() or character in "{}-" else 0.85


def _command(character: str) -> str | None:
    """Return the LaTeX that prints a character, or None if the standard fonts have no way to."""
    if character in _IN_MATH:
        return rf"\ensuremath{{\{_IN_MATH[character]}}}"
    if character in _IN_TEXT:
        return rf"\{_IN_TEXT[character]}{{}}"
    if character in _AS_LATIN:
        return _AS_LATIN[character]
    if character.isascii():
        return character if character.isalpha() else None
    base, *accents = list(unicodedata.normalize("NFD", character))
    command = _command(base) if accents and all(each in _ACCENTS for each in accents) else None
    for accent in accents if command else ():
        command = rf"\{_ACCENTS[accent]}{{{command}}}"
    return command
