"""What each color number looks like."""

from __future__ import annotations

from colorsys import hls_to_rgb
from functools import lru_cache

# Each was chosen to be far from those before it, also to color-blind eyes. White is kept for undecided vertices.
_CHOSEN = (
    *("#f08a4b", "#6cb8f0", "#fbe66c", "#1f8a70", "#864ce6", "#aff2a6", "#ac53a1", "#702810"),
    *("#28348a", "#e29cb6", "#8a6f42", "#7987ec", "#673253", "#b3c91d", "#415841", "#788613"),
    *("#cdb298", "#3820df", "#c639c6", "#36e2e2", "#1dc95d", "#226277", "#e64c73", "#bd87c5"),
)
_GOLDEN = 0.6180339887  # steps of this share of the circle keep any run of hues well apart


@lru_cache(maxsize=1024)
def fill(color: int) -> str:
    if color <= len(_CHOSEN):
        return _CHOSEN[color - 1]
    channels = hls_to_rgb(color * _GOLDEN % 1, (0.32, 0.74, 0.52)[color % 3], (0.75, 0.5)[color % 2])
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def ink(background: str) -> str:
    """Black or white, whichever can be read on it."""
    red, green, blue = (int(background[i : i + 2], 16) for i in (1, 3, 5))
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#ffffff"
