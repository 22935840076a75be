import pytest

from csp import InputError
from tests.files import SAVED_AS, mutations
from vc import color, read_graph
from vc.samples import SAMPLES

COURSE = "4 3\n0 0.5 1\n1 -2 3\n2 4 4\n3 1 0\n0 1\n1 2\n2 0\n"
DIMACS = "c a triangle\np edge 4 3\ne 1 2\ne 2 3\ne 3 1\n"
EDGES = "source,target\nAnn,José\nJosé,Cy\nCy,Ann\nDee\n"
TRIANGLE = [(0, 1), (1, 2), (2, 0)]


@pytest.fixture
def read(write):
    def read(content, **options):
        graph = read_graph(write(content), warn=read.warnings.append, **options)
        return graph.names, graph.edges, graph.positions

    read.warnings = []
    return read


def test_each_format_is_told_by_its_content(read):
    assert read(COURSE) == (list("0123"), TRIANGLE, [(0.5, 1), (-2, 3), (4, 4), (1, 0)])
    assert read(DIMACS) == (list("1234"), TRIANGLE, None)
    assert not read.warnings
    assert read(EDGES) == (["Ann", "José", "Cy", "Dee"], TRIANGLE, None)
    assert "header" in read.warnings[0]


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("text", [COURSE, DIMACS, EDGES], ids=["course", "dimacs", "edges"])
def test_a_file_reads_the_same_however_it_was_saved(read, text, way):
    assert read(SAVED_AS[way](text)) == read(text)


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n3 1 0\n1 -2 3\n0 0,5 1\n2 4e0 0.4E1\n0 1\n1 2\n2 0",
        "4 4\n0 0.5 1\n1 -2 3\n2 4 4\n3 1 0\n0 1\n1 2\n2 0\n1 0\n",
        "4 3\n1 0.5 1\n2 -2 3\n3 4 4\n4 1 0\n1 2\n2 3\n3 1\n",
    ],
)
def test_a_course_file_may_vary(read, text):
    assert read(text)[1:] == read(COURSE)[1:]


@pytest.mark.parametrize(
    "text",
    [
        DIMACS.upper(),
        DIMACS.replace("p edge", "p col"),
        DIMACS.replace("edge 4 3", "edges 4 6") + "n 1 5\n",
        DIMACS.replace("4 3", "4 6") + "e 2 1\ne 3 2\ne 1 3\n",
    ],
)
def test_a_dimacs_file_may_vary_without_a_warning(read, text):
    assert read(text) == read(DIMACS)
    assert not read.warnings


@pytest.mark.parametrize(
    "text, names",
    [
        ("a b\nb c\n", ["a", "b", "c"]),
        ("From;To;Weight\na;b;1,5\nb;c;2\n", ["a", "b", "c"]),
        ("New York\tNew Jersey\nNew Jersey\tDelaware\n", ["New York", "New Jersey", "Delaware"]),
        ('"Li, Wei",C#\nC#,"say ""hi"""  # why not\n', ["Li, Wei", "C#", 'say "hi"']),
        ("007 7\n7 1.0\n", ["007", "7", "1.0"]),
        ("3 2\n2 1\n", ["3", "2", "1"]),
        ("e f\nf p\n", ["e", "f", "p"]),
    ],
)
def test_an_edge_list_keeps_names_as_they_were_typed(read, text, names):
    assert read(text) == (names, [(0, 1), (1, 2)], None)


def test_names_that_look_the_same_are_one_vertex_and_near_misses_get_a_warning(read):
    assert read("Zoë Li,a\nb,Zoe\u0308\xa0Li\n")[0] == ["Zoë Li", "a", "b"]
    assert not read.warnings
    assert read("Math,Art\nmath,Law\n")[0] == ["Math", "Art", "math", "Law"]
    assert ":2: took 'math' and 'Math' as two vertices" in read.warnings[0]


def test_the_options_settle_the_header_and_the_format(read):
    assert read(EDGES, header=False)[0][:2] == ["source", "target"]
    assert read("x y\na b\n", header=True)[0] == ["a", "b"]
    assert read("3 2\n0 1 5\n1 2 7\n", format="edges")[0] == ["3", "2", "0", "1"]


def test_a_loop_and_missing_edges_get_warnings(read):
    assert read("p edge 3 9\ne 1 2\ne 2 2\n")[1] == [(0, 1)]
    assert ":3:" in read.warnings[0] and "promises 9" in read.warnings[1]


@pytest.mark.parametrize("text, count", [("0 0\n", 0), ("p edge 0 0\n", 0), ("p edge 3 0\n", 3), ("a\nb\n", 2)])
def test_a_graph_without_vertices_or_edges_is_valid(write, text, count):
    result = color(read_graph(write(text)), 1)
    assert result and len(result.colors) == count


def test_a_course_file_that_is_cut_short_never_passes_for_a_graph(read):
    for length in range(3, len(COURSE) - 1):
        with pytest.raises(InputError):
            read(COURSE[:length])


@pytest.mark.parametrize(
    "content, complaint",
    [
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "binary"),
        ("é,ü\n".encode() + b"a,\xff\n", ":2: .*damaged utf-8"),
        (b"PK\x03\x04...", "xlsx.*save it as CSV"),
        ('<?xml version="1.0"?>\n<graphml>', ":2: .*cut short"),
        ('{"nodes": [', "JSON is cut short"),
        (COURSE.replace("2 0\n", "2 40\n"), ":8: .*40"),
        (COURSE.replace("3 1 0", "2 1 0"), ":5: .*twice"),
        (COURSE.replace("-2", "nan"), ":3: .*finite"),
        (DIMACS + "e 1 5\n", ":6: .*5"),
        ("p edge 99999999999 1\n", ":1: .*limit"),
        ('a,b\n"b,c\n', ":2: .*quote"),
    ],
)
def test_a_bad_file_is_refused_with_its_place_and_cause(read, content, complaint):
    with pytest.raises(InputError, match=complaint):
        read(content)


def test_a_folder_and_a_missing_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="folder"):
        read_graph(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read_graph(tmp_path / "missing")


@pytest.mark.parametrize("text", [COURSE, DIMACS, EDGES], ids=["course", "dimacs", "edges"])
def test_a_damaged_file_gives_a_graph_or_our_own_error(read, text):
    outcomes = set()
    for data in mutations(text, 600):
        try:
            names, edges, _ = read(data)
            assert all(u != v and max(u, v) < len(names) for u, v in edges)
            outcomes.add("read")
        except InputError as error:
            assert "\n" not in str(error) and len(error.cause) < 300
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.file)
def test_each_sample_can_be_colored_with_its_k_unless_its_title_says_otherwise(sample):
    result = color(read_graph(sample.path, warn=lambda _: None), sample.k)
    assert result.status.value == ("unsolvable" if "do not do" in sample.title else "solved")
