"""Constraint solving over finite domains. Read `model` first, then `filtering` and `search`.

>>> net = Network()
>>> net.add_variables("XY", range(3))
>>> net.add_constraint("X > Y + 1")
X > Y + 1
>>> solve(net).assignment
{'X': 2, 'Y': 0}
"""

from typing import TYPE_CHECKING

from csp.startup import collector_paused, names_on_demand, quiet_ctrl_c

with quiet_ctrl_c(), collector_paused():
    from astar import LimitReached, Status
    from csp.errors import InputError, ModelError
    from csp.filtering.gac import GAC
    from csp.filtering.instances import ConstraintInstance, VariableInstance, revise
    from csp.filtering.state import State
    from csp.model.constraint import Constraint
    from csp.model.constraints.all_different import AllDifferent
    from csp.model.constraints.not_equal import NotEqual
    from csp.model.network import Network
    from csp.model.objects.formulas import all_of, any_of, maximum, minimum
    from csp.search.astar_gac import AStarGAC
    from csp.search.min_conflicts import MinConflicts
    from csp.search.tuned import TunedGAC

if TYPE_CHECKING:
    from csp.comparison import compare_strategies
    from csp.formats import read_model
    from csp.model.constraints.cardinality import Cardinality
    from csp.model.constraints.circuit import Circuit
    from csp.model.constraints.linear import Linear
    from csp.model.constraints.scheduling import Cumulative, NoOverlap
    from csp.model.constraints.table import Table
    from csp.recording.running import record
    from csp.solving import Result, StopSearch, count_solutions, explain, filter_domains, make_search, solutions, solve
else:
    __getattr__, __dir__ = names_on_demand(
        __name__,
        {
            "compare_strategies": "csp.comparison",
            "read_model": "csp.formats",
            "Circuit": "csp.model.constraints.circuit",
            "Cardinality": "csp.model.constraints.cardinality",
            "Linear": "csp.model.constraints.linear",
            "Cumulative": "csp.model.constraints.scheduling",
            "NoOverlap": "csp.model.constraints.scheduling",
            "Table": "csp.model.constraints.table",
            "record": "csp.recording.running",
            "Result": "csp.solving",
            "StopSearch": "csp.solving",
            "count_solutions": "csp.solving",
            "explain": "csp.solving",
            "filter_domains": "csp.solving",
            "make_search": "csp.solving",
            "solutions": "csp.solving",
            "solve": "csp.solving",
        },
    )

__all__ = [
    "GAC",
    "AStarGAC",
    "AllDifferent",
    "Cardinality",
    "Circuit",
    "Constraint",
    "ConstraintInstance",
    "Cumulative",
    "InputError",
    "LimitReached",
    "Linear",
    "MinConflicts",
    "ModelError",
    "Network",
    "NoOverlap",
    "NotEqual",
    "Result",
    "State",
    "Status",
    "StopSearch",
    "Table",
    "TunedGAC",
    "VariableInstance",
    "all_of",
    "any_of",
    "compare_strategies",
    "count_solutions",
    "explain",
    "filter_domains",
    "make_search",
    "maximum",
    "minimum",
    "read_model",
    "record",
    "revise",
    "solutions",
    "solve",
]
