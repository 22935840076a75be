import pytest


@pytest.mark.parametrize(
    ("sample", "cells"),
    [
        ("A ladder: backtracking methods differ", ["26 / 117", "16 / 78", "9 / 205"]),
        ("Five talks: backtracking methods differ", ["29 / 102", "13 / 49", "6 / 93"]),
    ],
    ids=["graph", "model"],
)
def test_compare_shows_that_the_methods_differ_on_the_samples_made_for_that(launch, sample, cells):
    user = launch()
    user.choose("File", "Samples", sample)
    user.choose("Search", "Compare Strategies…")
    dialog = user.dialog("Compare Strategies")
    user.wait(lambda: not dialog.job.busy)
    assert list(dialog.orders.item("first/listed", "values")) == ["First unassigned", "As listed", *cells]
    user.click(user.button("Compare Strategies", "OK"))
    assert not dialog.winfo_exists()


def test_the_grotzsch_sample_opens_with_a_k_that_is_too_small(launch):
    user = launch()
    user.choose("File", "Samples", "Grötzsch graph: three colors do not do")
    assert user.app.document.k == 3
    assert user.finish()[0].startswith("No")
