"""Lazy clause generation: search that learns a clause from every failure (Ohrimenko, Stuckey and Codish, 2009).

Read `literals`, `trail`, `propagation` and `analysis` first, and then `search`.
"""

from typing import TYPE_CHECKING

from csp.startup import names_on_demand

if TYPE_CHECKING:
    from csp.learning.compile import translates
    from csp.learning.literals import at_most, negation
    from csp.learning.propagators.base import Propagator
    from csp.learning.search import Learning
else:
    __getattr__, __dir__ = names_on_demand(
        __name__,
        {
            "translates": "csp.learning.global_constraints",  # so ours are registered before any of a user's
            "at_most": "csp.learning.literals",
            "negation": "csp.learning.literals",
            "Propagator": "csp.learning.propagators.base",
            "Learning": "csp.learning.search",
        },
    )

__all__ = ["Learning", "Propagator", "at_most", "negation", "translates"]
