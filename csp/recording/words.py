"""The former home of `csp.words`."""

from csp.words import *  # noqa: F403
