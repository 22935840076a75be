"""Reading vertices and edges from a Python value, such as a dict, a matrix or a NetworkX graph.

No other library is imported: a value's kind is recognized by its attributes.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from math import isfinite
from numbers import Number, Real
from reprlib import repr as brief
from typing import Any, NamedTuple

Link = tuple[Hashable, Hashable, Any]  # two ends, and a weight or None

_END_COLUMNS = (("source", "target"), ("from", "to"), ("u", "v"), ("a", "b"))
_AS_MATRIX = "for a matrix, write {i: {j: x for j, x in enumerate(row) if x} for i, row in enumerate(rows)}"
_AS_EDGES = "for edges, write [tuple(row) for row in rows]"


class Given(NamedTuple):
    """The vertices and edges read from a Python value, with notes on how the value was understood."""

    vertices: Iterable[Hashable]
    links: Iterable[Link]
    is_edge_list: bool = False
    is_two_way: bool = False  # whether a link from a to b and one from b to a are the same edge
    doubt: str = ""  # a message about another way to read the value, if there is any
    has_vertex_weights: bool = False


def warn(message: str) -> None:
    """Issue a Python warning about a value that the user gave as a graph."""
    warnings.warn(message, stacklevel=4)


def is_map(value: Any) -> bool:
    """Return whether a Python value holds geographic shapes, such as GeoJSON.

    A map is GeoJSON, a `__geo_interface__` object, or a list or dict of either.
    """
    if isinstance(value, dict) and not hasattr(value, "tocoo"):
        return _is_shape(value) or _is_shape(next(iter(value.values()), None))
    if isinstance(value, (list, tuple)) or (getattr(value, "ndim", 0) == 1 and hasattr(value, "tolist")):
        return _is_shape(value) or _is_shape(next(iter(value), None))
    return _is_shape(value)


def _is_shape(value: Any) -> bool:
    if isinstance(value, dict) and isinstance(kind := dict.get(value, "type"), str):
        return kind in ("FeatureCollection", "Feature", "GeometryCollection", "Polygon", "MultiPolygon")
    return hasattr(type(value), "__geo_interface__") or hasattr(value, "__geo_interface__")


def read(value: Any) -> Given:
    """Return the vertices, edges and weights of a Python value, such as a dict, a matrix or a NetworkX graph.

    Raises `TypeError` or `ValueError` with what to write instead.
    """
    if isinstance(value, (str, bytes, os.PathLike)):
        raise TypeError(f"{brief(value)} is not a graph; for a file, write read_graph(path)")
    if is_map(value):
        raise TypeError("these are regions, not edges; give them to color() as they are")
    if hasattr(value, "columns"):
        return _of_frame(value)
    if hasattr(value, "tocoo"):
        return _of_sparse_matrix(value.tocoo())
    if isinstance(getattr(value, "adj", None), Mapping):
        return _of_networkx(value) if hasattr(value, "is_multigraph") else _of_dict(value.adj)
    if isinstance(getattr(value, "neighbors", None), Mapping):  # spatial weights, as in PySAL
        return _of_dict(value.neighbors)
    if isinstance(value, Mapping) and isinstance(value, Set) and hasattr(value, "data"):  # NetworkX's `edges`
        return _of_rows(list(value.data()))
    if isinstance(value, Mapping):
        return _of_dict(value)
    if hasattr(value, "to_dict") and hasattr(value, "tolist"):
        raise TypeError("a series could be edges or neighbors; write series.tolist() or series.to_dict()")
    if hasattr(value, "tolist") and getattr(value, "ndim", 0) > 0:
        return _of_rows(value.tolist(), is_array=True)
    if not isinstance(value, Iterable):
        kinds = "a list of edges, a dict of neighbors, an adjacency matrix, a NetworkX graph or a map"
        raise TypeError(f"a graph is a Graph, {kinds}, not {type(value).__name__}")
    return _of_rows(list(value))


def _of_networkx(graph: Any) -> Given:
    is_weighted = any(weight not in (None, 1) for _, weight in graph.nodes(data="weight"))
    return Given(graph.adj, _networkx_links(graph), has_vertex_weights=is_weighted)


def _networkx_links(graph: Any) -> Iterator[Link]:
    is_counted = graph.is_multigraph() or graph.is_directed()  # then edges with the same ends add their weights
    for a, b, weight in graph.edges(data="weight"):
        yield a, b, 1 if weight is None and is_counted else weight


def _of_dict(neighbors: Mapping[Any, Any]) -> Given:
    values = neighbors.values()
    if "nodes" in neighbors and ("links" in neighbors or "edges" in neighbors):
        raise TypeError("this is node-link data; write networkx.node_link_graph(data), or read_graph(path) for a file")
    if _could_be_columns(neighbors):
        warn(
            "took each list as the neighbors of its key; if they are columns of edges, write zip(*lists.values()), "
            "and if they are the rows of a matrix, list(lists.values())"
        )
    if neighbors and all(isinstance(key, (tuple, frozenset)) and len(key) == 2 for key in neighbors):
        inner_keys = [key for each in values if isinstance(each, Mapping) for key in each]
        has_attributes = bool(inner_keys) and all(isinstance(key, str) for key in inner_keys)
        if has_attributes or not any(isinstance(each, Iterable) and not isinstance(each, str) for each in values):
            links = [(a, b, _weight_in(data)) for (a, b), data in zip(map(_in_order, neighbors), values)]
            return Given((), links, is_edge_list=True)
    _warn_of_twins(neighbors)
    return Given(neighbors, _dict_links(neighbors), is_two_way=True)


def _warn_of_twins(neighbors: Mapping[Any, Any]) -> None:
    """Warn if a neighbor is spelled like a key of the dict but has another type, such as 1 and "1".

    That happens when JSON turns keys into text.
    """
    keys = {str(key): key for key in neighbors}
    for others in neighbors.values():
        for other in others if isinstance(others, (list, tuple, set, dict)) else ():
            if isinstance(other, (int, str)) and other not in neighbors and str(other) in keys:
                warn(f"took {other!r} and {keys[str(other)]!r} as two vertices; if they are one, give them one type")
                return


def _could_be_columns(lists: Mapping[Any, Any]) -> bool:
    """Return whether a dict of lists might be the columns of an edge table, or the rows of a matrix."""
    if len(lists) < 2 or not all(isinstance(each, list) for each in lists.values()):
        return False
    if len(widths := set(map(len, lists.values()))) > 1:
        return False
    if widths == {len(lists)} and all(entry in (0, 1) for each in lists.values() for entry in each):
        return True
    return any(all(end in lists for end in ends) for ends in _END_COLUMNS[:2])


def _dict_links(neighbors: Mapping[Any, Any]) -> Iterator[Link]:
    has_warned_of_word = has_warned_of_pair = False
    for name, others in neighbors.items():
        is_word = isinstance(others, (str, bytes)) and len(others) > 1
        if is_word and others not in neighbors and all(len(str(key)) == 1 for key in neighbors):
            if not has_warned_of_word:
                warn(f"took {others!r} as a neighbor for each letter; for one neighbor, write [{others!r}]")
            has_warned_of_word = True
        elif is_word or not isinstance(others, Iterable):
            example = f"{{{name!r}: [{'' if others is None else brief(others)}]}}"
            raise TypeError(f"the neighbors of {name!r} must be in a list, as in {example}")
        if hasattr(others, "to_dict"):
            others = others.to_dict()
        if isinstance(others, Mapping):  # a 0 or False is an empty cell of a matrix
            yield from ((name, other, _weight_in(data)) for other, data in others.items() if data != 0)
            continue
        for other in _in_order(others):
            is_pair = isinstance(other, tuple) and len(other) == 2 and isinstance(other[1], Real)
            if is_pair and not has_warned_of_pair and other[0] in neighbors and other not in neighbors:
                has_warned_of_pair = True
                example = f"{{{name!r}: {{{other[0]!r}: {other[-1]!r}}}}}"
                warn(f"took {other!r} as the name of a vertex; for a neighbor with a weight, write {example}")
            yield name, other, None


def _weight_in(data: Any) -> Any:
    """Return the weight in an edge's data, which is a number, a dict of attributes or a dict of parallel edges."""
    if not isinstance(data, Mapping):
        return data
    if data and "weight" not in data and all(isinstance(each, Mapping) for each in data.values()):
        return sum(each.get("weight", 1) for each in data.values())
    return data.get("weight")


def _in_order(items: Any) -> Any:
    """Return a set as a sorted list, an array as a plain list, and any other value unchanged.

    A set of strings has no fixed order, and the same input must give the same run.
    """
    if isinstance(items, (set, frozenset)):
        return sorted(items, key=repr)
    return items.tolist() if hasattr(items, "tolist") else items


def _of_frame(frame: Any) -> Given:
    columns, index = list(frame.columns), list(getattr(frame, "index", ()))
    if columns == list(range(len(columns))) and index == list(range(len(index))):
        return _of_rows(list(map(list, zip(*(frame[column] for column in columns)))), is_array=True)
    if len(index) == len(columns) == len(set(columns)) and set(index) == set(columns):
        return _of_matrix(list(zip(*(frame[name] for name in index))), index)
    headed = {str(column).lower(): column for column in columns}
    for ends in _END_COLUMNS:
        if all(end in headed for end in ends):
            picked = [frame[headed[heading]] for heading in (*ends, "weight") if heading in headed]
            return Given((), map(_link, zip(*picked)), is_edge_list=True)
    raise ValueError(
        f"cannot tell what the columns {brief(columns)} are; for edges, write zip(frame[A], frame[B]); "
        "for who takes what, Graph.from_groups(frame.groupby(STUDENT)[EXAM].agg(list)); "
        "a matrix needs the same names as its index and its columns"
    )


def _of_sparse_matrix(matrix: Any) -> Given:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix is square, but this one has the shape {matrix.shape}")
    matrix = matrix.tocsr().tocoo()  # converting adds up the entries that share a cell
    cells = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist())
    return Given(range(matrix.shape[0]), _matrix_links(cells), is_two_way=True)


def _of_matrix(rows: Sequence[Any], names: Sequence[Hashable]) -> Given:
    cells = ((a, b, entry) for a, row in zip(names, rows) for b, entry in zip(names, row) if entry != 0)
    return Given(names, _matrix_links(cells), is_two_way=True)


def _matrix_links(cells: Iterable[Link]) -> Iterator[Link]:
    for a, b, entry in cells:
        if not isinstance(entry, Real) or not isfinite(entry):
            raise ValueError(f"the matrix has {brief(entry)} in row {a!r}, column {b!r}; write 0 for no edge")
        if entry:
            yield a, b, entry


def _of_rows(rows: list[Any], is_array: bool = False) -> Given:
    """Return the graph in a list of rows, where each row is an edge or a row of an adjacency matrix."""
    is_array = is_array or any(hasattr(row, "tolist") for row in rows[:1])
    if rows and getattr(rows[0], "_fields", ())[:1] == ("Index",):
        raise ValueError("each row begins with its index in the data frame; write itertuples(index=False)")
    rows = [row if type(row) is tuple else _as_row(row) for row in rows]
    size = len(rows)
    is_square = size > 0 and all(not isinstance(row, str) and len(row) == size for row in rows)
    doubt = ""
    if is_square and size not in (2, 3):
        if all(isinstance(entry, Real) for entry in rows[0]):
            return _of_matrix(rows, range(size))
    elif is_square and all(isinstance(entry, Real) for row in rows for entry in row):
        is_hollow = not any(row[i] for i, row in enumerate(rows))
        is_binary = all(entry in (0, 1) for row in rows for entry in row)
        is_symmetric = list(map(tuple, rows)) == list(zip(*rows))
        are_tuples = all(isinstance(row, tuple) for row in rows)
        if (is_binary and not (are_tuples and size == 2)) or (is_hollow and size == 3):
            return _of_matrix(rows, range(size))
        if is_array or (is_symmetric and not are_tuples and (is_hollow or size == 3)):
            doubt = f"these {size} rows could be edges or a matrix; {_AS_EDGES}; {_AS_MATRIX}"
    elif is_array and size == 2 and len(rows[0]) == 3:
        doubt = f"these rows could be 2 edges with weights or the ends of 3; {_AS_EDGES}, or else list(zip(*rows))"
    if word := next((row for row in rows if isinstance(row, str)), None):
        edge = (word[0], word[1])
        doubt = f"{word!r} could be a vertex or the edge {edge}; write edges as pairs, and vertices as vertices=[...]"
    elif _are_pairs_with_neighbors(rows):
        doubt = "each row could be an edge, or a vertex and its neighbors; for those, write dict(rows)"
    elif _is_list_of_neighbors(rows):
        doubt = f"each row could be an edge or a vertex's neighbors; {_AS_EDGES}, or else dict(enumerate(rows))"
    if is_array:  # in an array, one fractional weight turns the vertex numbers into floats too
        rows = [[int(each) if isinstance(each, float) and each.is_integer() else each for each in row] for row in rows]
    return Given((), map(_link, rows), is_edge_list=True, doubt=doubt)


def _as_row(row: Any) -> Any:
    row = _in_order(row)
    if isinstance(row, str) and len(row) == 2:
        return row
    if isinstance(row, (str, bytes, Mapping)) or not isinstance(row, Iterable):
        raise TypeError(f"an edge is a pair such as ('a', 'b'), not {brief(row)}; lone vertices go in vertices=[...]")
    return row if isinstance(row, (list, tuple)) else tuple(row)


def _are_pairs_with_neighbors(rows: list[Any]) -> bool:
    """Return whether each row could be a pair of a vertex and its neighbors, as `dict.items()` would give."""
    if len(rows) < 2 or not all(len(row) == 2 and isinstance(row[1], (tuple, frozenset)) for row in rows):
        return False
    firsts = {row[0] for row in rows if isinstance(row[0], Hashable)}
    return len(firsts) == len(rows) and all(not others or not firsts.isdisjoint(others) for _, others in rows)


def _is_list_of_neighbors(rows: list[Any]) -> bool:
    """Return whether the rows could be an adjacency list, where row i holds the neighbors of vertex i.

    Three rows never count, since a triangle is the same graph whether its rows are edges or neighbors.
    """
    return len(rows) > 3 and all(
        isinstance(row, list) and all(type(j) is int and 0 <= j < len(rows) and j != i and i in rows[j] for j in row)
        for i, row in enumerate(rows)
    )


def _link(row: Sequence[Any]) -> Link:
    if len(row) == 2:
        return row[0], row[1], None
    if len(row) == 3 and (row[2] is None or isinstance(row[2], (Number, Mapping))):
        return row[0], row[1], _weight_in(row[2])
    raise ValueError(
        f"an edge is (a, b) or (a, b, weight), and a matrix is square, but here is the row {brief(row)}; "
        "for vertices that all conflict, write Graph.from_groups(rows); for neighbors, dict(enumerate(rows)); "
        "for two rows of ends, zip(*rows)"
    )
