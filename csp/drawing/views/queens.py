"""The picture of N queens: a chessboard with a row for each variable, and dots on the squares still open."""

from __future__ import annotations

from itertools import product

from csp.drawing import inks
from csp.drawing.views.view import View
from csp.filtering.state import State
from csp.model.constraints.all_different import AllDifferent
from csp.model.network import Network


class QueensView(View):
    """A picture of the N-queens problem as a chessboard, with a dot on each square still open to a queen."""

    @classmethod
    def suits(cls, network: Network) -> bool:
        """Return whether the network looks like N queens, judged by the constraints on a few pairs of rows."""
        n, items = len(network.names), network.values[0].items if network.values else ()
        if not 4 <= n == len(items) <= 30 or any(each.items != items for each in network.values):
            return False
        for upper, lower in ((0, 1), (0, n - 2), (n - 3, n - 1)):
            rules = [
                (each, scope) for each, scope in zip(network.constraints, network.scopes) if {upper, lower} <= {*scope}
            ]
            pairs = [(each, scope) for each, scope in rules if len(scope) == 2]
            for a, b in product(range(n), repeat=2):
                allowed = all(each.allows(items[a if row == upper else b] for row in scope) for each, scope in pairs)
                allowed &= a != b or not any(isinstance(each, AllDifferent) for each, _ in rules)
                if allowed != (abs(a - b) not in (0, lower - upper)):
                    return False
        return True

    def draw(self, state: State, width: int, height: int) -> None:
        canvas, names = self.canvas, self.network.names
        side = (min(width, height) - 32) / len(names)
        left, top = (width + 16 - side * len(names)) / 2, (height - side * len(names)) / 2
        for row, name in enumerate(names):
            domain, mark = state.domain(name), self.background(name)
            for column, value in enumerate(self.network.values[row].items):
                x, y = left + column * side, top + row * side
                box, middle = (x, y, x + side, y + side), (x + side / 2, y + side / 2)
                canvas.create_rectangle(box, fill=mark or ("#f4efe4", "#d9cdb4")[(row + column) % 2], outline="#b8aa8c")
                if domain == [value]:
                    canvas.create_text(middle, text="♛", fill=self.ink(name), font=inks.sized(0.75 * side))
                elif value in domain:
                    canvas.create_text(middle, text="•", fill=inks.GOOD, font=inks.sized(0.5 * side))
                elif self.revision and self.revision.focal == name and value in self.revision.removed:
                    canvas.create_text(middle, text="×", fill=inks.BAD, font=inks.sized(0.5 * side))
                self.offer(box, name, value)
