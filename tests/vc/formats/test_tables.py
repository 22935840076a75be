import json

import pytest

from csp import InputError
from tests.vc.formats.writers import workbook
from vc import Graph, color, read_graph
from vc.__main__ import main

#: Each is the triangle Art, Law, Zoë, and Math joined to Art.
SHAPES = {
    "pairs": "Art,Law\nLaw,Zoë\nZoë,Art\nArt,Math\n",
    "pairs among others": "id,source,target,weight\n1,Art,Law,3\n2,Law,Zoë,1\n3,Zoë,Art,2\n4,Art,Math,9\n",
    "carried down": "exam,clashes with\nArt,Law\n,Zoë\n,Math\nLaw,Zoë\n",
    "across": "Art,Law,Zoë,Math\nLaw,Art,Zoë\nZoë,Art,Law\nMath,Art\n",
    "in one cell": "exam,neighbors\nArt,Law Zoë Math\nLaw,Art Zoë\nZoë,Art Law\nMath,Art\n",
    "after an id": "id,name,neighbors\n1,Art,Law Zoë Math\n2,Law,Art Zoë\n3,Zoë,Art Law\n4,Math,Art\n",
    "turned round": "neighbors,exam\nLaw Zoë Math,Art\nArt Zoë,Law\nArt Law,Zoë\nArt,Math\n",
    "matrix": ",Art,Law,Zoë,Math\nArt,0,2,1,1\nLaw,2,0,1,0\nZoë,1,1,0,0\nMath,1,0,0,0\n",
    "crosses": ",Art,Law,Zoë,Math\nArt,,x,x,x\nLaw,x,,x,\nZoë,x,x,,\nMath,x,,,\n",
    "who takes what": "Term,Student,Exam\nW,s1,Art\nW,s1,Law\nW,s1,Zoë\nW,s2,Art\nW,s2,Math\nW,s3,Math\n",
    "a student a row": "Student,Exam 1,Exam 2,Exam 3\ns1,Art,Law,Zoë\ns2,Art,Math,\ns3,Math,,\n",
    "a list": "Student,Exams\ns1,Art|Law|Zoë\ns2,Art|Math\ns3,Math\n",
    "grid": "Student,Art,Law,Zoë,Math\ns1,1,1,1,0\ns2,1,0,0,1\ns3,0,0,0,1\n",
}
TYPED = ["Art - Law\nLaw - Zoë\nZoë - Art\nArt - Math", "(Art, Law)\n(Law, Zoë)\n(Zoë, Art)\n(Art, Math)"]
TYPED += [TYPED[0].replace(" - ", " -> "), TYPED[0].replace(" - ", "|"), "Art: Law, Zoë, Math\nLaw: Zoë\nMath:"]
PAIRS = {frozenset(pair.split()) for pair in ("Art Law", "Law Zoë", "Zoë Art", "Art Math")}
SAVED_AS = {
    "as it is": str.encode,
    "utf-16": lambda text: text.encode("utf-16"),
    "windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "semicolons": lambda text: text.replace(",", ";").encode("utf-8-sig"),
    "tabs": lambda text: text.replace(",", "\t"),
    "title": lambda text: "Winter exams of the faculty,,\n\n" + text,
    "empty rows": lambda text: ",,\n" + text.replace("\n", "\n,,\n"),
    "workbook": lambda text: workbook(Only=[line.split(",") for line in text.splitlines()]),
}


def pairs_of(graph):
    return {frozenset((graph.names[u], graph.names[v])) for u, v in graph.edges}


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_is_told_however_it_was_saved(shape, way, write):
    warnings = []
    graph = read_graph(write(SAVED_AS[way](SHAPES[shape])), warn=warnings.append)
    assert (len(graph.names), pairs_of(graph)) == (4, PAIRS)
    assert "--format" not in "".join(warnings)


@pytest.mark.parametrize("text", TYPED)
def test_pairs_may_be_typed_in_other_ways(text, write):
    assert pairs_of(read_graph(write(text))) == PAIRS


def test_enrollments_keep_their_numbers_and_the_command_says_how_it_read_them(write, command):
    path = write(SHAPES["who takes what"] + "W,s3,Art\nW,s3,Art\n", "registry.csv")
    graph = read_graph(path)
    assert (graph.students, graph.sizes[0], graph.weights[0, 3]) == (3, 3, 2)
    _, out, err = command(main, path, "-k", 3, "--json")
    assert err == "registry.csv: 3 students in 4 exams, 4 conflicts, from the columns Student,Exam\n"
    assert json.loads(out)["graph"] == {"format": "enrollments", "vertices": 4, "edges": 4}


def test_of_two_readings_the_released_one_is_kept_and_the_other_is_named(write):
    warnings, path = [], write("Ann,Art\nAnn,Law\nBob,Art\nBob,Math\n")
    assert len(read_graph(path, warn=warnings.append).names) == 5
    assert "--format enrollments" in warnings[0]
    assert read_graph(path, "enrollments").names == ["Art", "Law", "Math"]


def test_the_ending_decides_what_the_content_cannot(write):
    assert len(read_graph(write("1 2 3\n3 4\n", "a.stu")).edges) == 4
    assert len(read_graph(write("1 2 3\n3 4\n", "a.adjlist")).edges) == 3


def test_columns_sheets_and_code_pages_can_be_named(write):
    book = write(workbook(Notes=[["a", "b"]], Data=[["p", "q", "r"], ["1", "Art", "Law"]]))
    for columns in ("q,r", (2, 3)):
        assert read_graph(book, "edges", True, columns=columns, sheet="Data").names == ["Art", "Law"]
    with pytest.raises(InputError, match=r"no column 'z'.*p, q, r"):
        read_graph(book, columns="q,z", sheet=2)
    japanese = write("数学,物理\n物理,化学、上\n".encode("cp932"))
    with pytest.raises(InputError, match="--encoding"):
        read_graph(japanese)
    assert read_graph(japanese, encoding="cp932").names == ["数学", "物理", "化学、上"]


def test_marks_gaps_and_line_ends_inside_cells_do_not_shift_anything(write):
    text = 'note\tfrom\tto\n\tRoom #1\t50% off\nx\t"Art\nmodern"\tRoom #1\n'
    assert read_graph(write(text), warn=lambda _: None).names == ["Room #1", "50% off", "Art modern"]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_first_row_alone_can_be_read(shape, write):
    assert len(read_graph(write(SHAPES[shape].splitlines()[0]), warn=lambda _: None).edges) < 5


def test_a_lone_first_row_may_be_a_title(write):
    warnings = []
    read_graph(write("Conflicts\n" + SHAPES["pairs"]), warn=warnings.append)
    assert "title" in warnings[0]


def test_color_takes_groups_a_dict_and_whatever_has_adj():
    class Foreign:
        def __init__(self):
            self.adj = {1: {2: {}}, 2: {1: {}}, 3: {}}

    with pytest.warns(UserWarning, match="each letter"):
        assert color(Graph.from_groups(["abc", "cd"])).k == 3
    with pytest.warns(UserWarning, match="each letter"):
        assert color({"a": "bc", "b": "c"}).k == 3
    assert set(color(Foreign(), 2).colors) == {1, 2, 3}
