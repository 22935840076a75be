import json

import pytest

from csp import InputError
from csp.formats.source import Source
from tests.vc.formats.writers import workbook
from vc import Graph, read_graph
from vc.formats.pins import read_pins, read_slots
from vc.formats.tables.reader import cells_in_file

ROOMS = [["room", "seats", "closed"], ["Hall #1", "20", "Mon 9:00 - 11:00"], ["Lab, north", "", "1;2"]]
CSV = 'room,seats,closed\nHall #1,20,Mon 9:00 - 11:00\n"Lab, north",,1;2\n'
TABS = "".join("\t".join(row) + "\n" for row in ROOMS)
SAVED = {
    "commas": CSV,
    "utf-16": TABS.encode("utf-16"),
    "comments": "# rooms; all of them\n// new\n,,\n" + CSV.replace("\n", "\r\n"),
    "declared": 'sep=;\nroom;seats;closed\nHall #1;20;Mon 9:00 - 11:00\nLab, north;;"1;2"\n',
    "pasted under a header": TABS.replace("\t", ",", 2).replace("Lab, north\t\t", '"Lab, north",,'),
    "markdown": "".join(f"| {' | '.join(row)} |\n" for row in ROOMS).replace("\n", "\n|---|:-:|---|\n", 1),
    "workbook": workbook(Notes=[["a"], ["b"]], Rooms=ROOMS),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_has_the_same_cells_however_it_is_saved(write, way):
    assert cells_in_file(Source(write(SAVED[way]), "CSV"), "rooms").rows == ROOMS


def test_a_quote_that_is_left_open_is_refused(write):
    with pytest.raises(InputError, match=":2: a quote"):
        cells_in_file(Source(write('room,seats\n"Hall,20\nLab,5\n'), "CSV"))


def test_a_slot_keeps_its_commas(write):
    assert read_slots(write('# June\nMon, 9:00\n"Tue, 9:00"\n'), 9) == ["Mon, 9:00", "Tue, 9:00"]


def test_saved_pins_keep_names_that_look_like_comments_or_quotes(write):
    names = ["# a", "//b", "'c'", "c", " c", "# d, e", "#", "---"]
    saved = "vertex,color\n# a,1\n//b,2\n'c',3\nc,4\n c,5\n\"# d, e\",6\n#,7\n'---,8\n"
    assert read_pins(write(saved), Graph(vertices=names), 9).pins == {name: [i] for i, name in enumerate(names, 1)}
    assert read_pins(write("c,4\n"), Graph(vertices=names), 9).pins == {"c": [4]}


@pytest.mark.parametrize("header", [["Candidate", "Paper"], ["Kandidat", "Fach"], None])
def test_the_enrollments_are_found_among_other_sheets(write, header):
    taken = [[f"S{i:03}", exam] for i in range(12) for exam in ["Art", "Law", "Math", "Art"][i % 3 :][:2]]
    rules = [["Rule", "Exam", "Other"], ["before", "Art", "Law"]]
    venues = [["Room", "Seats"], ["Hall", "20"], ["Lab", "5"]]
    book = workbook(Venues=venues, Constraints=rules, Export=[header] * bool(header) + taken, Empty=[])
    graph = read_graph(write(book), "enrollments", warn=lambda warning: None)
    assert set(graph.names) == {"Art", "Law", "Math"}
    assert {name: cells.rows for name, cells in graph.tables.items()} == {
        "Venues": venues,
        "Constraints": rules,
        "Empty": [],
    }


def test_a_second_sheet_of_enrollments_is_named(write):
    rows = [["Student", "Exam"], ["s1", "Art"], ["s1", "Law"]]
    said = []
    read_graph(write(workbook(Fall=rows, Spring=rows)), warn=said.append)
    assert any("--sheet" in each and "Spring" in each for each in said)


PAPERS = ["Latin Music", "Music Drama Welsh", "Welsh Maths", "Maths Latin", "Drama Maths", "Latin Welsh", "Music Drama"]


@pytest.mark.parametrize("joiner", ["+", " + ", "&", " & ", " and ", "、", " · ", " - ", "/", "_", "\\", ":"])
@pytest.mark.parametrize("header", ["Entrant,Papers\n", "Student,Exams\n", ""])
@pytest.mark.parametrize("most", [2, 3])
def test_any_sign_may_join_the_exams_of_a_student(write, joiner, header, most):
    lists = [each.split()[:most] for each in PAPERS]
    text = header + "".join(f"E0{i},{joiner.join(each)}\n" for i, each in enumerate(lists))
    graph = read_graph(write(text), warn=lambda warning: None)
    assert set(graph.names) == {"Latin", "Music", "Drama", "Welsh", "Maths"}
    assert len(graph.edges) == len(Graph.from_groups(lists).edges)


def test_a_plus_or_a_hyphen_within_a_name_stays(write):
    text = "Student,Exams\ns1,C+++CS-101\ns2,CS-101+MA-101\ns3,MA-101+C++\ns4,C++\n"
    assert set(read_graph(write(text)).names) == {"C++", "CS-101", "MA-101"}


@pytest.mark.parametrize("name", ["Art and Design", "R&D", "C++", "Anglo-Saxon"])
def test_a_joiner_within_a_list_of_commas_is_part_of_a_name(write, name):
    rows = "".join(f'E0{i},"{", ".join(each.split())}"\n' for i, each in enumerate(PAPERS))
    graph = read_graph(write("Student,Exams\n" + rows.replace("Drama", name)))
    assert set(graph.names) == {"Latin", "Music", name, "Welsh", "Maths"}


@pytest.mark.parametrize("odd", ['"Art, modern"', "Art;Law"])
def test_one_odd_cell_leaves_the_other_lists_as_they_are(write, odd):
    rows = "".join(f"E0{i},{each.replace(' ', '+')}\n" for i, each in enumerate(PAPERS))
    assert len(read_graph(write(f"Student,Exams\n{rows}E09,{odd}\n")).edges) == 8


def test_a_list_may_be_written_as_prose(write):
    text = 'Student,Exams\ns1,"Art, Law and Math"\ns2,Law and Art\ns3,Math\n'
    assert set(read_graph(write(text)).names) == {"Art", "Law", "Math"}


def test_an_exam_that_is_named_as_two_others_gets_a_warning(write):
    with pytest.warns(UserWarning, match="Art & Law.* as one exam"):
        assert len(read_graph(write("Student,Exam\ns1,Art\ns1,Law\ns2,Art & Law\ns2,Math\ns3,Art\n")).names) == 4


def test_lists_too_few_to_be_sure_of_are_asked_about(write):
    with pytest.warns(UserWarning, match="--format enrollments"):
        read_graph(write("Ann,Art+Law\nBob,Math+Latin\n"))


def strip_of_squares(objects):
    arcs = [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]] for x in range(5)]
    return json.dumps({"type": "Topology", "objects": objects, "arcs": arcs})


def polygon(arc):
    return {"type": "Polygon", "arcs": [[arc]]}


def collection(*members):
    return {"type": "GeometryCollection", "geometries": members}


@pytest.mark.parametrize(
    "last",
    [
        polygon(2),
        collection(polygon(2)),
        collection(collection(polygon(2))),
        collection({"type": "Point", "coordinates": [2, 0]}, polygon(2)),
        collection(polygon(2), polygon(4)),
    ],
)
def test_a_topology_may_have_an_object_for_each_region(write, last):
    objects = {"A": collection(polygon(0)), "B": collection(polygon(1)), "C": last, "D": polygon(3)}
    graph = read_graph(write(strip_of_squares(objects)), warn=lambda warning: None)
    assert list(graph.names) == ["A", "B", "C", "D"] and len(graph.edges) == 3


def test_regions_that_are_left_out_in_other_objects_are_named(write):
    objects = {"main": collection(*map(polygon, range(3))), "A": collection(polygon(3)), "B": polygon(4)}
    with pytest.warns(UserWarning, match="--layer picks another.*A, B"):
        assert len(read_graph(write(strip_of_squares(objects))).names) == 3
