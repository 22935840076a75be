"""The adapter that lets a user's own `Constraint.filter`, written for lists of values, work on bit masks."""

from __future__ import annotations

from collections.abc import Sequence

from astar.work import with_checkpoints
from csp.errors import ModelError
from csp.model.constraint import Constraint, MaskFilter, filter_for
from csp.model.values import Values, is_single


@filter_for.register(Constraint)
def _filter(rule: Constraint, values: Sequence[Values]) -> MaskFilter | None:
    if type(rule).filter is Constraint.filter:
        return None

    def narrow(masks: list[int]) -> list[int] | None:
        domains = [each.decode(mask) for each, mask in with_checkpoints(zip(values, masks))]
        if all(map(is_single, masks)):  # there is nothing left to filter, and the engine asks `holds`
            return masks
        kept = list(rule.filter(domains))
        if len(kept) != len(masks):
            raise ModelError(f"the filter of {rule} returned {len(kept)} domains, not {len(masks)}")
        masks = [mask & each.encode(keep) for mask, each, keep in zip(masks, values, kept)]
        return masks if all(masks) else None

    return narrow
