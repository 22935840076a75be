import pytest

from csp.filtering.constraints import expression
from csp.filtering.terms import building, sums


@pytest.fixture(params=["as it is", "split to the end"])
def splitting(request, monkeypatch):
    if request.param != "as it is":
        monkeypatch.setattr(expression, "_FEW_PAIRS", 0)
        monkeypatch.setattr(building, "_FEW_PAIRS", 0)
        monkeypatch.setattr(sums, "_BLOCK", 2)
