"""Lazy clause generation: search that learns a clause from every failure (Ohrimenko, Stuckey and Codish, 2009).

Read `literals`, `trail`, `propagation` and `analysis` first, and then `search`.
"""

from csp.learning.compile import translates
from csp.learning.literals import at_most, negation
from csp.learning.propagators.base import Propagator
from csp.learning.search import Learning

__all__ = ["Learning", "Propagator", "at_most", "negation", "translates"]
