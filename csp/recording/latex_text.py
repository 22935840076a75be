"""Any text in a form that pdflatex prints as it is, with no package beyond those that every installation has."""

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

_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328", "`'^~=u.\"rHvdcck"
    )
)
_LETTERS = dict(zip("æÆøØœŒßłŁđĐðÐþÞŋŊı", "ae AE o O oe OE ss l L dj DJ dh DH th TH ng NG i".split()))
_MARKS = dict(
    zip("–—‘’“”…", "textendash textemdash textquoteleft textquoteright textquotedblleft textquotedblright dots".split())
)
_MATH = {
    **dict(zip("≤≥≠∞×·±→¬∈∧∨", "leq geq neq infty times cdot pm rightarrow neg in wedge vee".split())),
    **dict(zip("αβγδεζηθικλμ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu".split())),
    **dict(zip("νξπρςστυφχψω", "nu xi pi rho varsigma sigma tau upsilon varphi chi psi omega".split())),
    **dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split())),
}
_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο−", "ABEZHIKMNOPTXo-"))
_CODE_POINT_EMS = 5.0  # the width of "[U+4E2D]"


def plain(text: str) -> str:
    """Return the text with accents joined to their letters, and a space for each line break or control character."""
    text = unicodedata.normalize("NFC", text)
    return text if text.isprintable() else "".join(each if each.isprintable() else " " for each in text)


def escaped(text: str) -> str:
    """Return LaTeX source for a `plain` text. Each letter beyond ASCII stays, and needs its `declaration`."""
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
    """Return a width, in ems, that the printed text does not exceed."""
    return sum(map(_ems_of, text))


def _ems_of(character: str) -> float:
    if not character.isascii():
        return 1.05 if _command(character) else _CODE_POINT_EMS
    if character in " ,.:;!'()[]il":
        return 0.4
    if character in "MWmw":
        return 1.05
    return 0.56 if character.islower() or character.isdigit() or character in "{}-" else 0.85


def _command(character: str) -> str | None:
    """Return the LaTeX that prints a character, or None if the standard fonts have no way to."""
    if character in _MATH:
        return rf"\ensuremath{{\{_MATH[character]}}}"
    if name := _LETTERS.get(character) or _MARKS.get(character):
        return rf"\{name}{{}}"
    if character.isascii() or character in _AS_LATIN:
        return _AS_LATIN.get(character, character) if character.isalpha() or character in _AS_LATIN else None
    base, *accents = unicodedata.normalize("NFD", character)
    command = _command(base) if accents and all(each in _ACCENTS for each in accents) else None
    for accent in accents if command else ():
        command = rf"\{_ACCENTS[accent]}{{{command}}}"
    return command
