"""Each measurement gets a process of its own, which can be killed and has its own peak of memory."""

import gc
import multiprocessing
import resource
import sys
from time import perf_counter
from typing import Any, NamedTuple

from csp.cli.printing import collect_seldom


class Measurement(NamedTuple):
    value: Any
    seconds: float
    megabytes: float


def measure(function, limit=None):
    """None if the function fails or takes longer than the limit."""

    def child():
        gc.freeze()  # the peers' modules are nobody's garbage
        collect_seldom()  # as the command lines do, and for every solver alike
        began = perf_counter()
        value = function()
        seconds, peak = perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        sender.send(Measurement(value, seconds, peak / 2 ** (20 if sys.platform == "darwin" else 10)))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    sender.close()
    try:
        result = receiver.recv() if receiver.poll(limit and limit + 0.3) else None
    except EOFError:
        result = None
    process.kill()
    process.join()
    return result if result and (limit is None or result.seconds <= limit) else None
