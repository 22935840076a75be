import json

import pytest

from tests.vc.formats.writers import workbook
from vc import Graph, color
from vc.__main__ import main
from vc.formats.pins import read_pins

REGISTRY = "student,exam\n" + "".join(
    f"s{i},{exam}\n" for i, exams in enumerate(["Art Law", "Law Music", "Law", "Art Zoology"]) for exam in exams.split()
)


@pytest.fixture
def registry(write):
    return write(REGISTRY, "registry.csv")


@pytest.fixture
def slots(write):
    return write("Mon 9:00\r\nMon, 14:00\r\n\r\nTue 9:00\r\n", "slots.txt")


def test_enrollments_are_printed_as_a_timetable_and_saved_with_their_slots(command, write, registry, slots, tmp_path):
    pins, saved = write('vertex;color\nArt;mon 9:00\nLaw;"Mon, 14:00"\nLaw;3\nMusic;\n'), tmp_path / "out.csv"
    code, out, _ = command(main, registry, "--slots", slots, "--pins", pins, "--spread", "--output", saved)
    assert code == 0 and out.splitlines()[:6] == [
        "Slot        Load  Exams",
        "Mon 9:00       3  Art, Music",
        "Mon, 14:00     0",
        "Tue 9:00       4  Law, Zoology",
        "Colored with 2 of the 3 colors.",
        "Spread cost: 24 (6.00 per student), the least possible.",
    ]
    assert saved.read_text().splitlines()[:3] == ["vertex,color,slot,size", "Art,1,Mon 9:00,2", "Law,3,Tue 9:00,3"]
    again = json.loads(command(main, registry, "--slots", slots, "--pins", saved, "--json")[1])
    assert again["loads"] == [3, 0, 4] and "cost" not in again


def test_clashes_are_listed(command, registry):
    code, out, _ = command(main, registry, "-k", 2, "--fewest-clashes", "--pin", "Art=1", "--pin", "Law=1")
    assert code == 0 and "Clash: Art and Law, weight 1" in out and "but with 1 clash." in out


@pytest.mark.parametrize(
    ("flags", "reason"), [("-k 3 --capacity 2", "Law alone needs 3 seats"), ("-k 2 --capacity 3", "7 seats are needed")]
)
def test_too_few_seats_are_named_at_once(command, registry, flags, reason):
    for more in ([], ["--spread"], ["--fewest-clashes"]):
        code, out, _ = command(main, registry, *flags.split(), *more)
        assert code == 1 and reason in out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Art,1\nDance,2\n", ":2: the graph has no vertex 'Dance'"),
        ("vertex,color\nArt,4\n", ":2: '4' is no color"),
        ("Art,Mon\n", ":1: 'Mon'"),
        ("", "empty"),
    ],
)
def test_bad_pins_get_one_line_with_their_place(command, write, registry, text, message):
    code, out, err = command(main, registry, "-k", 3, "--pins", write(text))
    assert (code, out, len(err.splitlines())) == (2, "", 1) and message in err


def test_a_failed_run_leaves_the_file_of_its_pins_alone(command, write, registry):
    pins = write("vertex,color\nArt,1\nLaw,1\n", "pins.csv")
    assert command(main, registry, "-k", 3, "--pins", pins, "--output", pins)[0] == 1
    assert pins.read_text() == "vertex,color\nArt,1\nLaw,1\n"


def test_a_coloring_saved_in_version_1_opens_whole(write):
    names = ["=1+1", "'=1+1", "Li, 伟", 'say "hi"', "two\nlines", "#3", " padded", "vertex", "-5", "free", "＝A1"]
    saved = '\ufeffvertex,color\n\'=1+1,1\n\'=1+1,2\n"Li, 伟",3\n"say ""hi""",1\n"two\nlines",2\n#3,3\n padded,1\n'
    pins = read_pins(write(saved + "vertex,2\n'-5,3\nfree,\n＝A1,1\n"), Graph(vertices=names), 3).pins
    assert [pins.get(name) for name in names] == [[1], [2], [3], [1], [2], [3], [1], [2], [3], None, [1]]


def test_python_takes_the_files_and_the_names(write, slots):
    graph, pins = (
        Graph([("a", "b")]),
        write(workbook(Pins=[["Exam", "Slot"], ["a", "Tue 9:00"], ["b", "2"]]), "pins.xlsx"),
    )
    assert color(graph, slots=slots, pins=pins).colors == {"a": 3, "b": 2}
    assert color(graph, slots=["x", "y"], pins={"a": "y"}).loads == [1, 1]


def test_a_header_says_which_column_is_which(write):
    assert read_pins(write("size,color,vertex\n9,2,1\n9,3,2\n"), Graph(vertices="123"), 3).pins == {"1": [2], "2": [3]}
