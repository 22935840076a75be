"""The propagator for a constraint that has no translation, and offers only its test `holds` or its own filter."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.engine.literals import Literal, View, negation
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator
from csp.model.constraint import Constraint
from csp.model.values import Values, bits, is_single


class Opaque(Propagator):
    """A propagator that treats a constraint as a black box: it runs the constraint's filter, or tests values.

    The reason for each deduction is everything that is known about the constraint's variables. `choices` has for each
    variable the literal `x == v` of each of its values, in the order of its domain.
    """

    is_slow = True

    def __init__(
        self, rule: Constraint, values: Sequence[Values], choices: Sequence[Sequence[Literal]], condition: Literal
    ) -> None:
        self._rule = rule
        self._values = values
        self._choices = choices
        self._filter = rule.mask_filter(values) or self._check_forward
        self.condition = condition
        self.effort = 10 + sum(map(len, choices))

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for literals in self._choices for view, _ in literals for side in (0, 1)]

    def propagate(self, trail: Trail) -> None:
        masks = [
            sum(1 << place for place, literal in enumerate(literals) if not trail.is_false(literal))
            for literals in self._choices
        ]
        narrowed = self._filter(masks[:])
        if narrowed == masks:
            return
        because = self._known(trail)
        if narrowed is None:
            self.fail(because)
        for literals, old, new in zip(self._choices, masks, narrowed):
            for bit in bits(old & ~new):
                self.deduce(trail, negation(literals[bit.bit_length() - 1]), because)

    def _known(self, trail: Trail) -> list[Literal]:
        known = []
        for literals in self._choices:
            taken = [literal for literal in literals if trail.is_true(literal)]
            known += taken or [negation(literal) for literal in literals if trail.is_false(literal)]
        return known

    def _check_forward(self, masks: list[int]) -> list[int] | None:
        """Return the domains without the values that break the constraint, once at most one variable is undecided.

        Domains are bit masks. Returns None if no value is left.
        """
        undecided = [place for place, mask in enumerate(masks) if not is_single(mask)]
        if len(undecided) > 1:
            return masks
        place = undecided[0] if undecided else 0
        row = [values.last(mask) for values, mask in zip(self._values, masks)]
        for bit in bits(masks[place]):
            row[place] = self._values[place].last(bit)
            if not self._rule.allows(row):
                masks[place] ^= bit
        return masks if masks[place] else None
