"""Lazy clause generation: search that learns a clause from every failure (Ohrimenko, Stuckey and Codish, 2009).

Read `literals`, `trail`, `propagation` and `analysis` in `engine` first, and then `search`. The package `translation`
turns a network into the engine's clauses and `propagators`. The package `optimizing` has what is needed only in the
search for a best solution.
"""

from typing import TYPE_CHECKING

from csp.startup import names_on_demand

if TYPE_CHECKING:
    from csp.learning.engine.literals import at_most, negation
    from csp.learning.propagators.base import Propagator
    from csp.learning.search import Learning
    from csp.learning.translation.compile import translates
else:
    __getattr__, __dir__ = names_on_demand(
        __name__,
        {
            # Taken from this module so that the built-in translations are registered before a user's own.
            "translates": "csp.learning.translation.global_constraints",
            "at_most": "csp.learning.engine.literals",
            "negation": "csp.learning.engine.literals",
            "Propagator": "csp.learning.propagators.base",
            "Learning": "csp.learning.search",
        },
    )

__all__ = ["Learning", "Propagator", "at_most", "negation", "translates"]
