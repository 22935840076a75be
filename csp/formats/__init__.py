"""Readers of model files, whose format is recognized by their content.

Read `readable` first. `source` serves every reader.
"""

from typing import TYPE_CHECKING

from csp.startup import names_on_demand

if TYPE_CHECKING:
    from csp.formats.choice import read_model
else:
    __getattr__, __dir__ = names_on_demand(__name__, {"read_model": "csp.formats.choice"})

__all__ = ["read_model"]
