"""What the user states: variables, values and constraints. Read `network` first, then `constraint`.

A network that has nothing but a graph's edges reads no expression. So the modules that every search needs write
`model.Expression` and the like, and the code for expressions is imported when one of these names is first used.
"""

from typing import TYPE_CHECKING

from csp.startup import names_on_demand

if TYPE_CHECKING:
    from csp.model.arithmetic import is_stored_inexactly
    from csp.model.checking.advice import about_equation, about_objective
    from csp.model.checking.declared import Declared
    from csp.model.constraints.composed import Constant, OnExpressions, pieces_of
    from csp.model.constraints.linear import Linear
    from csp.model.expression import Expression
    from csp.model.objects.lookups import table_of
    from csp.model.rules import RuleReader, check_variables, each_rule, is_many
else:
    __getattr__, __dir__ = names_on_demand(
        __name__,
        {
            "about_equation": "csp.model.checking.advice",
            "about_objective": "csp.model.checking.advice",
            "is_stored_inexactly": "csp.model.arithmetic",
            "Constant": "csp.model.constraints.composed",
            "OnExpressions": "csp.model.constraints.composed",
            "pieces_of": "csp.model.constraints.composed",
            "Linear": "csp.model.constraints.linear",
            "Declared": "csp.model.checking.declared",
            "Expression": "csp.model.expression",
            "table_of": "csp.model.objects.lookups",
            "RuleReader": "csp.model.rules",
            "check_variables": "csp.model.rules",
            "each_rule": "csp.model.rules",
            "is_many": "csp.model.rules",
        },
    )

__all__ = [
    "Constant",
    "Declared",
    "Expression",
    "Linear",
    "OnExpressions",
    "RuleReader",
    "about_equation",
    "about_objective",
    "check_variables",
    "each_rule",
    "is_many",
    "is_stored_inexactly",
    "pieces_of",
    "table_of",
]
