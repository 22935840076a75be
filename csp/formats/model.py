"""Builds a network while a model file is read, enforcing limits on size and giving errors their line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from csp.errors import ModelError
from csp.formats.text import Text
from csp.model.network import Network
from csp.model.values import Value

MAX_DOMAIN = 100_000  # the most values that may be listed for one variable; a range may have any number
MAX_VALUES = 10_000_000  # the most listed values of all variables together


def check_domain(count: int) -> None:
    """Raise `ModelError` if `count` values are more than a file may list for one variable."""
    if count > MAX_DOMAIN:
        raise ModelError(f"the domain has more values than the limit of {MAX_DOMAIN:,}")


class Model:
    """A builder of a network from a file, which remembers the line number of each constraint."""

    def __init__(self, text: Text, strict: bool) -> None:
        self.network, self._text, self._values = Network(strict=strict), text, 0

    @contextmanager
    def at(self, line: int, row: str = "") -> Iterator[None]:
        """Attribute the errors, warnings and new constraints of a `with` block to the given line of the file."""
        known = len(self.network.constraints)
        self.network.warn = partial(self._text.warn, line)
        try:
            yield
        except ModelError as error:
            raise self._text.error(line, str(error)) from None
        except OverflowError:
            raise self._text.error(line, "it computes a number too large for a float") from None
        finally:
            self.network.warn = None
        self.network.lines.update(dict.fromkeys(range(known, len(self.network.constraints)), (line, row)))

    def declare(self, names: Sequence[str], values: Sequence[Value]) -> None:
        """Add variables with the given values, or raise `ModelError` if the domain is empty or exceeds a limit."""
        if not isinstance(values, range):
            check_domain(len(values))
            self._values += len(names) * len(values)
        if not values:
            raise ModelError("the domain is empty")
        if self._values > MAX_VALUES:
            raise ModelError(f"the domains together have more values than the limit of {MAX_VALUES:,}")
        self.network.add_variables(names, values)
