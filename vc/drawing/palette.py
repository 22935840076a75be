"""What each color number looks like."""

from __future__ import annotations

from colorsys import hls_to_rgb
from functools import lru_cache

# They differ in lightness as well as in hue. White is kept for undecided vertices, and black for outlines.
_FIRST_TEN = (
    *("#e5383b", "#2f7de1", "#ffd23f", "#2ea44f", "#8e44c9"),
    *("#ff8c1a", "#5fdde5", "#ff9ed2", "#8a5a2b", "#a3a9b0"),
)
_GOLDEN = 0.6180339887  # steps of this share of the circle keep any run of hues well apart


@lru_cache(maxsize=1024)
def fill(color: int) -> str:
    if color <= len(_FIRST_TEN):
        return _FIRST_TEN[color - 1]
    channels = hls_to_rgb(color * _GOLDEN % 1, (0.32, 0.74, 0.52)[color % 3], (0.75, 0.5)[color % 2])
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def ink(background: str) -> str:
    """Black or white, whichever can be read on it."""
    red, green, blue = (int(background[i : i + 2], 16) for i in (1, 3, 5))
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#ffffff"
