"""Graphs with known answers, and brute force for the others."""

from itertools import combinations

from vc import Graph


def complete(n):
    return Graph(combinations(range(n), 2), range(n))


def random_graph(rng, most=10):
    n, density = rng.randint(1, most), rng.uniform(0.15, 0.75)
    return Graph([edge for edge in combinations(range(n), 2) if rng.random() < density], range(n))


def mycielski_edges(chromatic):
    """No triangle, and yet this chromatic number."""
    n, edges = 2, [(0, 1)]
    for _ in range(chromatic - 2):
        shadows = [(a, n + b) for u, v in edges for a, b in ((u, v), (v, u))]
        n, edges = 2 * n + 1, edges + shadows + [(n + i, 2 * n) for i in range(n)]
    return edges


def grid_edges(side):
    """A triangular grid, in which nearly every vertex has six neighbors."""
    cells = [(x, y) for y in range(side) for x in range(side)]
    steps = ((1, 0), (0, 1), (1, 1))
    return [((x, y), (x + dx, y + dy)) for x, y in cells for dx, dy in steps if max(x + dx, y + dy) < side]


def as_text(edges):
    return "".join(f"v{u} v{v}\n" for u, v in edges)


def colorable(graph, k, pins=()):
    pins = dict(pins)

    def extend(colors):
        vertex = len(colors)
        if vertex == len(graph.names):
            return True
        taken = {colors[other] for other in graph.neighbors[vertex] if other < vertex}
        choices = [pins[graph.names[vertex]]] if graph.names[vertex] in pins else range(1, k + 1)
        return any(extend([*colors, color]) for color in choices if color not in taken and color <= k)

    return extend([])


def is_proper(graph, result, pins=()):
    colors = [result.colors[name] for name in graph.names]
    return (
        all(colors[u] != colors[v] for u, v in graph.edges)
        and all(1 <= color <= result.k for color in colors)
        and dict(pins).items() <= result.colors.items()
    )


def planted(rng, n, k, density):
    """It has a coloring with k colors, which is hard to see."""
    edges = [(u, v) for u, v in combinations(range(n), 2) if (u - v) % k and rng.random() < density]
    return Graph(edges, rng.sample(range(n), n))


def hajos_edges(rng, copies):
    """Complete graphs on four vertices, joined by Hajós's construction: three colors never do, and barely so."""
    edges = list(combinations(range(4), 2))
    for n in range(4, 3 * copies + 1, 3):
        u, v = edges.pop(rng.randrange(len(edges)))
        edges += [(u, n + 1), (u, n + 2), *combinations(range(n, n + 3), 2), (v, n)]
    return edges
