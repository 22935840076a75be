"""The palettes, which give each color number the RGB color in which it is drawn."""

from __future__ import annotations

import re
from colorsys import hls_to_rgb
from functools import lru_cache

from csp.errors import excerpt

# The standard colors. Each was chosen to differ clearly from those before it, also to color-blind eyes.
# White is kept for undecided vertices.
_CHOSEN = (
    *("#f08a4b", "#6cb8f0", "#fbe66c", "#1f8a70", "#864ce6", "#aff2a6", "#ac53a1", "#702810"),
    *("#28348a", "#e29cb6", "#8a6f42", "#7987ec", "#673253", "#b3c91d", "#415841", "#788613"),
    *("#cdb298", "#3820df", "#c639c6", "#36e2e2", "#1dc95d", "#226277", "#e64c73", "#bd87c5"),
)

#: The RGB colors for the first color numbers. Higher numbers are drawn as in the standard palette.
Palette = tuple[str, ...]
PALETTES: dict[str, Palette] = {
    "standard": (),
    "atlas": ("#f4c7a1", "#b9d8a8", "#f7e9a3", "#c9b7dd", "#f2b5bd", "#a9d3d0"),
    "bold": ("#d7263d", "#1b6ca8", "#f6c90e", "#1f9d55", "#6a3d9a", "#ff7f11"),
    "gray": ("#e4e4e4", "#5a5a5a", "#b4b4b4", "#2b2b2b", "#878787"),
}
_EQUAL_CONTRAST = 0.179  # the luminance on which black and white can be read equally well
_GOLDEN = 0.6180339887  # steps of this share of the circle keep any run of hues well apart


@lru_cache(maxsize=1024)
def fill(color: int, palette: Palette = ()) -> str:
    """Return the RGB color, as "#rrggbb", in which the color with this number is drawn. Numbers start at 1."""
    if color <= len(palette):
        return palette[color - 1]
    if color <= len(_CHOSEN):
        return _CHOSEN[color - 1]
    channels = hls_to_rgb(color * _GOLDEN % 1, (0.32, 0.74, 0.52)[color % 3], (0.75, 0.5)[color % 2])
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def palette_in(text: str) -> Palette:
    """Parse a palette from text: either a palette's name, or hex colors such as `#e63946 #457b9d`.

    Raise `ValueError` if the text is neither.
    """
    words = re.split(r"[\s,;]+", text.strip().lower())
    if len(words) == 1 and words[0] in PALETTES:
        return PALETTES[words[0]]
    colors = []
    for word in words:
        if not re.fullmatch(r"#?([0-9a-f]{3}){1,2}", word):
            raise ValueError(f"{excerpt(word)} is neither a color such as #e63946, nor one of {', '.join(PALETTES)}")
        digits = word.lstrip("#")
        colors.append("#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits)))
    if len(set(colors)) < len(colors):
        raise ValueError("a palette must not have a color twice, or neighbors could look alike")
    return tuple(colors)


@lru_cache(maxsize=1024)
def ink(background: str) -> str:
    """Return black or white, whichever is easier to read on the background color.

    The contrast is always over 4.5 to 1.
    """
    channels = (int(background[i : i + 2], 16) / 255 for i in (1, 3, 5))
    red, green, blue = (each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in channels)
    luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue  # as WCAG defines it
    return "#000000" if luminance > _EQUAL_CONTRAST else "#ffffff"
