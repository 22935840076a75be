"""Whether a box lies inside a polygon, worked out side by side and without the product's geometry."""


def sides_of(rings):
    return [(a, b) for ring in rings for a, b in zip(ring, [*ring[1:], ring[0]])]


def has_point(rings, x, y):
    crossed = [a for a, b in sides_of(rings) if (a[0] > x) != (b[0] > x) and _height_at(a, b, x) > y]
    return len(crossed) % 2 == 1


def _height_at(a, b, x):
    return a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])


def _meets(a, b, box):
    left, top, right, bottom = box
    if max(a[0], b[0]) <= left or min(a[0], b[0]) >= right or max(a[1], b[1]) <= top or min(a[1], b[1]) >= bottom:
        return False
    turns = [(b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) for x in (left, right) for y in (top, bottom)]
    return min(turns) < 0 < max(turns)


def has_box(rings, box):
    middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
    return has_point(rings, *middle) and not any(_meets(a, b, box) for a, b in sides_of(rings))


def overlap(box, other):
    return box[0] < other[2] and other[0] < box[2] and box[1] < other[3] and other[1] < box[3]
