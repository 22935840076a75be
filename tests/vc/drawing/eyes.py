"""How far apart two colors look, also to color-blind viewers (Machado, Oliveira and Fernandes, 2009)."""

from functools import cache
from math import dist

EYES = {
    "usual": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "protan": ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    "deutan": ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    "tritan": ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),
}
_XYZ = ((0.4339, 0.3762, 0.1899), (0.2126, 0.7152, 0.0722), (0.0178, 0.1095, 0.8728))  # with white as 1, 1, 1


def _times(matrix, vector):
    return [min(max(sum(a * b for a, b in zip(row, vector)), 0), 1) for row in matrix]


@cache
def lab(color, eye):
    channels = [int(color[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    x, y, z = (t ** (1 / 3) if t > 0.008856 else 7.787 * t + 16 / 116 for t in _times(_XYZ, _times(EYES[eye], linear)))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def apart(a, b, eyes=EYES):
    """The least distance in CIELAB, where about 2 can just be seen."""
    return min(dist(lab(a, eye), lab(b, eye)) for eye in eyes)


def contrast(a, b):
    """The ratio of WCAG, by which 4.5 is enough for small text."""
    lightnesses = sorted(lab(color, "usual")[0] for color in (a, b))
    dark, light = (((each + 16) / 116) ** 3 if each > 8 else each / 903.3 for each in lightnesses)
    return (light + 0.05) / (dark + 0.05)
