"""The interface for checking a search in which finite domains stand in for unbounded whole numbers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any


class StandIn(ABC):
    """A check that no answer was lost by giving finite domains to unbounded variables."""

    @abstractmethod
    def is_harmless(self, network: Any, cost: Any, found: Sequence[dict[Any, Any]]) -> bool:
        """Return whether limiting the unbounded variables to finite domains is proved to lose no answer.

        That is so if a wanted solution, if there is any, can be found within the domains. A solution is wanted if it
        costs less than `cost`, and is none of the assignments already `found`.
        """

    @abstractmethod
    def warn(self) -> None:
        """Tell the user why a search that has ended gives no verdict."""
