"""A registry's export is read rightly or asked about, and never misread."""

from itertools import combinations
from random import Random

import pytest

from csp import InputError
from vc import read_graph
from vc.__main__ import main

GIVEN = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu"]
FAMILY = ["Ash", "Birch", "Cedar", "Dale", "Elm", "Fir", "Gorse", "Holly", "Ivy", "Larch", "Maple", "Oak", "Pine"]


def export(rng):
    """The text, and the number of exams and of conflicts."""
    exams = rng.sample(
        [(subject, str(number)) for subject in ("ART", "LAW", "GEO", "BIO") for number in range(101, 107)], 12
    )
    students = range(rng.randint(40, 120))
    taken = {student: rng.sample(exams, rng.randint(1, 4)) for student in students}

    def of_student(choices):
        own = {student: choices() for student in students}
        return lambda student, exam: own[student]

    def of_exam(choices):
        own = {exam: choices() for exam in exams}
        return lambda student, exam: own[exam]

    columns = [
        rng.choice([lambda s, e: str(260_000 + 3 * s), lambda s, e: f"S{s:04}", lambda s, e: f"u{s}@example.org"])
    ]
    columns += rng.choice([[lambda s, e: "".join(e)]] * 2 + [[lambda s, e: e[0], lambda s, e: e[1]]])
    rows_so_far = iter(range(10**6))
    extras = [
        of_student(lambda: f"{rng.choice(GIVEN)} {rng.choice(FAMILY)}"),
        of_student(lambda: rng.choice(GIVEN)),
        of_student(lambda: rng.choice(FAMILY)),
        of_student(lambda: f"Year {rng.randint(1, 3)}"),
        of_student(lambda: f"200{rng.randint(0, 9)}-0{rng.randint(1, 9)}-1{rng.randint(0, 9)}"),
        of_exam(lambda: rng.choice(["5", "10", "15"])),
        of_exam(lambda: f"Dr {rng.choice(FAMILY)}"),
        of_exam(lambda: f"2026-09-0{rng.randint(1, 9)}"),
        lambda s, e: f"Topics in {e[0].title()} {e[1][-1]}",
        lambda s, e: "Autumn",
        lambda s, e: rng.choice("ABCDF"),
        lambda s, e: rng.choice(["enrolled", "enrolled", "resit"]),
        lambda s, e: f"{rng.uniform(30, 99):.1f}",
        lambda s, e: str(next(rows_so_far)),
    ]
    columns += rng.sample(extras, rng.randint(1, 6))
    rng.shuffle(columns)
    pairs = [(student, exam) for student in students for exam in taken[student]]
    pairs.sort(key=rng.choice([lambda pair: pair[0], lambda pair: pair[1], lambda pair: rng.random()]))
    header = ["".join(rng.choices("bdfgklmnprz", k=5)) for _ in columns]
    rows = [header, *([column(*pair) for column in columns] for pair in pairs)]
    conflicts = {frozenset(pair) for own in taken.values() for pair in combinations(own, 2)}
    return "\n".join(map(",".join, rows)), len({exam for _, exam in pairs}), len(conflicts), len(students)


def test_an_export_with_meaningless_headings_is_never_misread_and_seldom_asked_about(write):
    unasked = 0
    for seed in range(300):
        text, *wanted = export(Random(seed))
        said = []
        graph = read_graph(write(text), warn=said.append)
        if not any("--columns" in each or "--format" in each for each in said):
            assert [len(graph.names), len(graph.edges), graph.students] == wanted, seed
            unasked += 1
    assert unasked >= 225


SPLIT = "ID,Subject,Number,Term\n1,ART,101,A\n1,LAW,102,A\n2,LAW,101,A\n2,ART,101,A\n3,LAW,102,A\n3,LAW,101,A\n"


def test_an_exam_may_be_named_by_several_columns(write, command):
    assert read_graph(write(SPLIT), columns="ID,Subject+Number").names == ["ART 101", "LAW 102", "LAW 101"]
    _, _, said = command(main, write(SPLIT, "r.csv"), "-k", 3)
    assert said == "r.csv: 3 students in 3 exams, 3 conflicts, from the columns ID,Subject+Number\n"


def test_the_chooser_joins_columns_too(launch, write):
    user = launch(write(SPLIT.replace("Term", "Level"), "r.csv"))
    user.choose("File", "Read As…")
    for control, value in (("Columns", "1: ID"), ("and", "3: Number"), ("plus", "4: Level")):
        user.fill(control, value)
    user.chooser()
    user.button("Read As", "OK").invoke()
    user.settle()
    assert user.app.document.graph.names == ["101 A", "102 A"]


def test_a_heading_does_not_outweigh_the_data(write):
    rows = "".join(f"s{i},Year {i % 2},{exam}\n" for i in range(9) for exam in ("Art", "Law", "Geo")[i % 2 : i % 3 + 2])
    assert sorted(read_graph(write("Student,Class,Fach\n" + rows)).names) == ["Art", "Geo", "Law"]


def test_a_table_that_is_no_graph_is_refused_with_its_first_rows(write):
    rows = "".join(
        f"{given},{family} Road,Town {i},555-010{i}\n" for i, (given, family) in enumerate(zip(GIVEN[:9], FAMILY))
    )
    with pytest.raises(InputError, match=r"Ann, Ash Road.*--columns"):
        read_graph(write("wer,wo,ort,ruf\n" + rows))


@pytest.mark.parametrize("no, yes", [("0", "3"), ("no", "yes")])
def test_in_a_list_of_all_pairs_those_marked_no_are_no_edges(write, no, yes):
    rows = [f"{a},{b},{yes if a == 'p' else no}" for a, b in combinations("pqrs", 2)]
    graph = read_graph(write("\n".join(["source,target,shared", *rows])), warn=lambda _: None)
    assert (len(graph.names), len(graph.edges)) == (4, 3)
