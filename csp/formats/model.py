"""A network that is being read from a file, within the limits for one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from csp.errors import ModelError
from csp.formats.text import Text
from csp.model.network import Network
from csp.model.values import Value

MAX_DOMAIN = 100_000  # values of one variable that are listed; a range may have any number
MAX_VALUES = 10_000_000  # of all variables together


def check_domain(count: int) -> None:
    if count > MAX_DOMAIN:
        raise ModelError(f"the domain has more values than the limit of {MAX_DOMAIN:,}")


class Model:
    def __init__(self, text: Text, strict: bool) -> None:
        self.network, self._text, self._values = Network(strict=strict), text, 0

    @contextmanager
    def at(self, line: int, row: str = "") -> Iterator[None]:
        """Gives a `ModelError`, or a new constraint, its place in the file."""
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
        if not isinstance(values, range):
            check_domain(len(values))
            self._values += len(names) * len(values)
        if not values:
            raise ModelError("the domain is empty")
        if self._values > MAX_VALUES:
            raise ModelError(f"the domains together have more values than the limit of {MAX_VALUES:,}")
        self.network.add_variables(names, values)
