"""What has been released keeps working. A later release may add to `released.json`, and never take from it.

`python -m tests.test_released` prints the surface of the checkout that it is run in.
"""

import dataclasses
import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

PACKAGES = ["astar", "csp", "csp.backtracking", "csp.formats", "csp.gui", "vc", "vc.formats"]
EXAMPLES = {
    "csp.examples.queens": ["queens", "main"],
    "csp.examples.sudoku": ["sudoku", "main", "ROWS", "COLUMNS", "BOXES"],
}
COMMANDS = ["vc", "vc.gui", "csp", "csp.gui", "csp.examples.queens", "csp.examples.sudoku"]


def parameters(function):
    """As "a b= *c k=": = marks a default, and the names after a * go by keyword."""
    found = inspect.signature(function).parameters.values()
    return " ".join(
        {p.VAR_POSITIONAL: "*", p.VAR_KEYWORD: "**", p.KEYWORD_ONLY: ":"}.get(p.kind, "")
        + p.name
        + "=" * (p.default is not p.empty)
        for p in found
    )


def surface():
    found = {}
    for module, names in {**{each: import_module(each).__all__ for each in PACKAGES}, **EXAMPLES}.items():
        for name in names:
            thing = getattr(import_module(module), name)
            found[f"{module}.{name}"] = parameters(thing) if inspect.isfunction(thing) else ""
            for owner in reversed(thing.__mro__) if inspect.isclass(thing) else ():
                fields = [field.name for field in dataclasses.fields(owner)] if dataclasses.is_dataclass(owner) else []
                for member in [*vars(owner), *fields] if owner.__module__.split(".")[0] in PACKAGES else ():
                    value = getattr(thing, member, None)
                    if member == "__init__" or not member.startswith("_"):
                        found[f"{module}.{name}.{member}"] = parameters(value) if inspect.isfunction(value) else ""
    for command in COMMANDS:
        text = subprocess.check_output([sys.executable, "-m", command, "--help"], text=True, cwd=ROOT)
        found.update((f"-m {command} {flag}", "") for flag in re.findall(r"(?<![\w-])--?[a-z][a-z-]*\w|-k\b", text))
    return found


def still_takes(old, new):
    """Whether each call that the old parameters took is taken by the new."""
    old, new = old.split(), new.split()
    positional = [each for each in old if each[0] not in ":*"]
    kept = all(now in (was, f"{was}=") for was, now in zip(positional, new + [""] * len(old)))
    named = all(each in new or each.lstrip(":") in new for each in old[len(positional) :])
    return kept and named and all(each in old or each[-1] == "=" or each[0] == "*" for each in new)


ROOT = Path(__file__).parent.parent


def test_the_released_surface_has_not_shrunk():
    released, now = json.loads((ROOT / "tests" / "released.json").read_text()), surface()
    flat = {f"{owner}{member}": old for owner, members in released.items() for member, old in members.items()}
    assert len(flat) > 400
    assert [name for name, old in flat.items() if name not in now or not still_takes(old, now[name])] == []


@pytest.mark.parametrize("new", ["a", "b= a", "a b", "a b= c", "a :b="])
def test_a_narrower_signature_is_noticed(new):
    assert still_takes("a b=", "a b= c= :d= **e") and not still_takes("a b=", new)


if __name__ == "__main__":
    grouped = {}
    for name, signature in surface().items():
        owner = re.match(r"-m \S+|[a-z0-9_.]+(\.[A-Z]\w+|$)", name)[0]
        grouped.setdefault(owner, {})[name[len(owner) :]] = signature
    print("{\n" + ",\n".join(f"{json.dumps(owner)}: {json.dumps(each)}" for owner, each in grouped.items()) + "\n}")
