"""What a search must know about domains that only stand in for all the whole numbers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any


class StandIn(ABC):
    """The judge of whether a search of finite domains proves anything about variables that have no bounds."""

    @abstractmethod
    def is_harmless(self, network: Any, cost: Any, found: Sequence[dict[Any, Any]]) -> bool:
        """Return whether it is proved that a wanted solution, if there is any, can be found within the domains.

        A solution is wanted if it costs less than `cost`, and is none of the assignments already `found`.
        """

    @abstractmethod
    def warn(self) -> None:
        """Tell the user why a search that has ended gives no verdict."""
