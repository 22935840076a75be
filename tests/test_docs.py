import doctest
import re
import shlex
import textwrap

import pytest

from csp import read_model, record, solve
from tests.conftest import ROOT
from vc import make_search, read_graph

PAGES = [ROOT / "README.md", ROOT / "graphs" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language, pages=PAGES):
    fenced = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in pages for block in fenced.findall(page.read_text(encoding="utf-8"))]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks("pycon", [page])], ids=lambda page: page.name)
def test_the_python_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon", [page])), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("block", blocks("console"), ids=lambda block: block.splitlines()[0])
def test_a_command_prints_what_the_docs_show(block, spawn):
    for example in block.split("$ python ")[1:]:
        command, _, shown = example.partition("\n")
        assert spawn(*shlex.split(command)).communicate()[0] == shown


@pytest.mark.parametrize("block", blocks("python"), ids=lambda block: block.splitlines()[0])
def test_an_excerpt_is_the_real_code(block):
    heading, _, code = block.partition("\n")
    source = (ROOT / heading.removeprefix("# ")).read_text(encoding="utf-8")
    assert any(textwrap.indent(code, "    " * depth) in source for depth in range(6))


def test_the_example_files_can_be_read(write):
    graphs = [read_graph(write(block), warn=lambda _: None) for block in blocks("(?:course|dimacs|csv)")]
    assert [len(graph.edges) for graph in graphs] == [2] * 6
    assert [bool(solve(read_model(write(block)))) for block in blocks("model")] == [True, True]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert all((page.parent / target).exists() for target in targets)


def test_the_handout_in_the_docs_is_the_table_that_is_saved(tmp_path):
    record(make_search(read_graph(ROOT / "graphs" / "five.txt"), 3, "textbook")).save(tmp_path / "handout.md")
    table = (tmp_path / "handout.md").read_text(encoding="utf-8").split("\n\n")[0]
    assert table in (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
