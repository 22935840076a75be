"""The dual simplex method, which finds the multipliers (*prices*) by which inequalities best bound a cost.

Every column, or unknown, lies between two bounds. So the cheapest corner of that box is a start, and each pivot mends
one broken inequality at the least cost. The prices are valid at any time: stopping early only makes the bound weaker.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import copysign, inf

from astar.work import Work

Row = dict[int, float]

_TINY = 1e-9  # less than this is rounding noise
_BROKEN = 1e-7


def find_prices(
    costs: Row, rows: Sequence[tuple[Row, float]], bounds: Sequence[tuple[float, float]], effort: int
) -> Work[tuple[list[float], list[float]]]:
    """Solve a linear program, and return the inequalities' dual values (*prices*) and the unknowns' values.

    Each of the `rows` says Σ coefficient·column <= most. Prices are 0 or more. If the rows cannot all hold, the prices
    add the rows up to a contradiction. The method stops early once `effort` is spent.
    """
    count = len(bounds)
    limits = [*bounds, *[(0.0, inf)] * len(rows)]  # each row gets a column for its slack
    reduced = dict(costs)
    values = [most if costs.get(column, 0) < 0 else least for column, (least, most) in enumerate(bounds)]
    values += [most - sum(factor * values[column] for column, factor in row.items()) for row, most in rows]
    # Each basic column plus its row of other columns is constant.
    tableau = {count + number: dict(row) for number, (row, _) in enumerate(rows)}
    while effort > 0 and tableau:
        leaving = max(tableau, key=lambda column: _excess(values[column], *limits[column]))
        least, most = limits[leaving]
        if _excess(values[leaving], least, most) < _BROKEN:
            break
        shift = (least if values[leaving] < least else most) - values[leaving]
        row = tableau.pop(leaving)
        helpful = [
            column
            for column, factor in row.items()
            if (values[column] < limits[column][1] if factor * shift < 0 else values[column] > limits[column][0])
        ]
        if not helpful:
            ray = {**row, leaving: 1.0}
            return [max(ray.get(count + i, 0) * copysign(1, shift), 0) for i in range(len(rows))], values
        entering = min(helpful, key=lambda column: (abs(reduced.get(column, 0) / row[column]), -abs(row[column])))
        pivot = row.pop(entering)
        step = -shift / pivot
        values[leaving] = least if shift > 0 else most
        values[entering] += step
        solved = {column: factor / pivot for column, factor in row.items()}
        solved[leaving] = 1 / pivot
        for basic, other in tableau.items():
            if entering in other:
                values[basic] -= other[entering] * step
                _substitute(other, entering, solved)
                effort -= len(solved)
        _substitute(reduced, entering, solved)
        tableau[entering] = solved
        effort -= 3 * len(tableau) + 3 * len(solved)
        yield
    return [max(reduced.get(count + number, 0), 0) for number in range(len(rows))], values


def _excess(value: float, least: float, most: float) -> float:
    return max(least - value, value - most)


def _substitute(row: Row, column: int, solved: Row) -> None:
    factor = row.pop(column, 0)
    for other, coefficient in solved.items():
        value = row.get(other, 0) - factor * coefficient
        if abs(value) > _TINY:
            row[other] = value
        else:
            row.pop(other, None)
