import pytest

from csp.model import expression
from csp.model.terms import building, sums


@pytest.fixture(params=["as it is", "split to the end"])
def splitting(request, monkeypatch):
    if request.param != "as it is":
        monkeypatch.setattr(expression, "_FEW_PAIRS", 0)
        monkeypatch.setattr(building, "_FEW_PAIRS", 0)
        monkeypatch.setattr(sums, "_BLOCK", 2)
