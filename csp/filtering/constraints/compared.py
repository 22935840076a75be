"""A constraint that is rewritten as an arithmetic term compared with 0, and filtered by the term's bounds."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from csp.filtering.terms.sums import SumTerm
from csp.filtering.terms.term import Term
from csp.model.constraint import Constraint, MaskFilter
from csp.model.values import Values

#: The whole numbers that stand in each relation to 0.
RANGES = {"<": (-inf, -1), "<=": (-inf, 0), "==": (0, 0), ">=": (0, inf), ">": (1, inf)}


class Compared(Constraint):
    """A constraint rewritten as a comparison with 0, such as `x + y - z <= 0`, for faster filtering.

    It holds when the original constraint, `meaning`, does, and then `term` stands in `relation` to 0. If it is `exact`,
    its filter removes all that REVISE* would.
    """

    def __init__(self, meaning: Constraint, term: Term, relation: str, exact: bool = True) -> None:
        super().__init__(meaning.variables)
        self.meaning, self.holds = meaning, meaning.holds
        self.term, self.relation, self.exact = term, relation, exact
        self.idempotent = exact and relation != "=="

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        term, (low, high) = self.term, RANGES.get(self.relation, (0, 0))
        special = None
        if isinstance(term, SumTerm) and term.separable:
            special = {"==": term.narrow_to_zero, "!=": term.narrow_off_zero}.get(self.relation)

        def narrow(masks: list[int]) -> list[int] | None:
            masks = masks.copy()
            is_possible = special(masks) if special else term.narrow(masks, low, high)
            return masks if is_possible else None

        return narrow

    def __repr__(self) -> str:
        return repr(self.meaning)
