"""Works out the bounds that FlatZinc's constraints imply, even for variables that are declared without any."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from math import inf, isqrt
from typing import Any

from csp.formats.flatzinc.constraints import Function, LinearComparison, Membership, Operand
from csp.model.constraint import Constraint
from csp.model.constraints.table import Table

#: The least and the greatest value. Each is a whole number, or infinite.
Interval = tuple[Any, Any]
_VAST = 2**200  # a bound beyond this is not kept, so that whole numbers can always be added to infinite floats
_MOST_VISITS = 8  # the most times to apply one constraint, since bounds can keep shrinking for ever


class Intervals(dict[Any, Interval]):
    """A dict from each variable's name to its least and greatest value, which constraints can narrow.

    Looking up a number gives the interval of just that number.
    """

    def __missing__(self, number: int) -> Interval:
        return number, number

    def size(self, operand: Operand) -> Any:
        """Return the greatest absolute value of an operand, which may be infinite."""
        return max(map(abs, self[operand]))

    def narrow(self, rules: Sequence[Constraint]) -> bool:
        """Narrow the intervals by the constraints, and return False if that shows there to be no solution."""
        users: dict[Any, list[int]] = {}
        for number, rule in enumerate(rules):
            for name in rule.variables:
                users.setdefault(name, []).append(number)
        queue, queued = deque(range(len(rules))), set(range(len(rules)))
        visits: Counter[int] = Counter()
        while queue:
            number = queue.popleft()
            queued.remove(number)
            visits[number] += 1
            for operand, least, most in self._implied(rules[number]):
                old = self[operand]
                new_least = max(old[0], least) if abs(least) < _VAST else old[0]
                new_most = min(old[1], most) if abs(most) < _VAST else old[1]
                new = new_least, new_most
                if new[0] > new[1]:
                    return False
                if new != old:
                    self[operand] = new
                    is_first_bound = inf in map(abs, set(old) - set(new))
                    for user in users[operand]:
                        if user not in queued and (is_first_bound or visits[user] < _MOST_VISITS):
                            queue.append(user)
                            queued.add(user)
        return True

    def _implied(self, rule: Constraint) -> Iterator[tuple[Any, Any, Any]]:
        """Yield the bounds that a constraint implies for its operands, as (operand, least, greatest)."""
        if isinstance(rule, LinearComparison):
            is_true, is_false = self[rule.truth] == (1, 1), self[rule.truth] == (0, 0)
            is_equation = (rule.relation == "==" and is_true) or (rule.relation == "!=" and is_false)
            if is_equation or (rule.relation == "<=" and is_true):
                yield from self._at_most(rule, 1, rule.total)
            if is_equation or (rule.relation == "<=" and is_false):
                yield from self._at_most(rule, -1, -rule.total - (not is_equation))
        elif isinstance(rule, Membership) and rule.values and self[rule.truth] == (1, 1):
            yield rule.operand, *ends_of(rule.values)
        elif isinstance(rule, Table):
            for name, column in zip(rule.variables, zip(*rule.rows)):
                if all(isinstance(cell, int) for cell in column):
                    yield name, min(column), max(column)
        elif isinstance(rule, Function):
            yield from self._by_function(rule.name, rule.arguments, rule.result)

    def _at_most(self, rule: LinearComparison, sign: int, total: int) -> Iterator[tuple[Any, Any, Any]]:
        """Yield the bounds on each variable that follow from a weighted sum being at most `total`.

        The sum is that of the comparison `rule`, times `sign`.
        """
        terms = [(sign * factor, operand) for factor, operand in zip(rule.factors, rule.operands) if factor]
        lows = [factor * self[operand][factor < 0] for factor, operand in terms]
        endless = lows.count(-inf)
        room = total - sum(low for low in lows if low != -inf)
        for (factor, operand), low in zip(terms, lows):
            if endless == (low == -inf):  # all the other terms have a least value
                most = (room if endless else room + low) // abs(factor)
                yield (operand, -inf, most) if factor > 0 else (operand, -most, inf)

    def _by_function(self, name: str, arguments: Sequence[Operand], result: Operand) -> Iterator[tuple[Any, Any, Any]]:
        """Yield the bounds that follow if the result is the named function of the arguments."""
        if not arguments:
            return
        lows, highs = zip(*(self[each] for each in arguments))
        x, y = arguments[0], arguments[-1]
        size = self.size(result)
        if name == "element" and len(arguments) > 1:
            yield x, 1, len(arguments) - 1
            yield result, min(lows[1:]), max(highs[1:])
        elif name == "max":
            yield result, max(lows), max(highs)
            yield from ((each, -inf, self[result][1]) for each in arguments)
        elif name == "min":
            yield result, min(lows), min(highs)
            yield from ((each, self[result][0], inf) for each in arguments)
        elif name == "abs":
            yield result, 0, self.size(x)
            yield x, -size, size
        elif name in ("div", "mod"):
            most = self.size(x) if name == "div" else min(self.size(x), self.size(y))
            yield result, 0 if min(lows) >= 0 else -most, most
            if name == "div" and self.size(y):
                yield x, -(size + 1) * self.size(y), (size + 1) * self.size(y)
        elif name == "times":
            corners = [a * b if a and b else 0 for a in self[x] for b in self[y]]
            yield result, max(min(corners), 0 if x == y else -inf), max(corners)
            for factor, other in ((x, y), (y, x)):
                if x == y and size < inf:
                    yield x, -isqrt(size), isqrt(size)
                elif self._is_never_zero(other) or self._is_never_zero(result):
                    yield factor, -size, size
        elif name == "pow":
            is_modest = self.size(x) < inf and highs[1] < _VAST.bit_length()
            most = max(self.size(x), 1) ** max(highs[1], 0) if is_modest else inf
            is_even = lows[1] == highs[1] and lows[1] % 2 == 0
            yield result, 0 if lows[0] >= 0 or is_even else -most, most
            if size < inf and lows[1] >= 1:
                yield x, -size, size
            if size < inf and (lows[0] >= 2 or highs[0] <= -2):
                yield y, 0 if self._is_never_zero(result) else -inf, size.bit_length()

    def _is_never_zero(self, operand: Operand) -> bool:
        least, most = self[operand]
        return bool(least > 0 or most < 0)


def ends_of(values: Any) -> Interval:
    """Return the least and the greatest of the numbers, reading only the two ends if they are a range."""
    ends = (values[0], values[-1]) if isinstance(values, range) else values
    return min(ends), max(ends)
