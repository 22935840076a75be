import pytest

from csp import InputError, count_solutions, read_model, solutions, solve
from csp.formats.sudoku import read_sudokus
from tests.files import SAVED_AS, mutations

READABLE = """\
X, Y in 0..5
A, B, C in {Mon, Tue, Mié}
X + 1 < 2*Y and not X in {2, 3}
A != Mon
alldifferent(A, B, C)
prefer 2: B != Mié or abs(X - Y) > 4
"""
COURSE = "A R G B\nB R G B\nÇ R G B\n0\nNotEqualConstraint A B\nNotEqualConstraint B Ç\n0\nBadValueConstraint A B\n"
SUDOKUS = "12" + "." * 79 + "\n" + "0" * 80 + "9\n"


def quiet(_):
    pass


def everything(path):
    return list(solutions(read_model(path, quiet)))


def test_the_readable_format_means_what_it_says(write):
    pairs = sum(x + 1 < 2 * y and x not in (2, 3) for x in range(6) for y in range(6))
    network = read_model(write(READABLE))
    assert count_solutions(network) == pairs * 4
    assert [each.penalty for each in network.preferences] == [2]


def test_in_a_course_model_a_value_may_be_spelled_like_a_variable(write):
    found = everything(write(COURSE))
    assert len(found) == 8
    assert {each["A"] for each in found} == {"R", "G"}


def test_the_course_models_have_their_published_counts(shared):
    listed = [line.split() for line in (shared / "csps" / "solutions.tsv").read_text().splitlines()[1:]]
    for file, count in listed:
        network = read_model(shared / "csps" / file)
        assert solve(network) if count == "many" else count_solutions(network) == int(count)


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize(
    "text, read", [(READABLE, everything), (COURSE, everything), (SUDOKUS, lambda path: read_sudokus(path, quiet))]
)
def test_a_file_reads_the_same_however_it_was_saved(write, way, text, read):
    assert read(write(SAVED_AS[way](text), "saved")) == read(write(text))


def test_keywords_may_be_in_either_case(write):
    shouted = READABLE
    for word in (" in ", " and ", "not ", " or ", "abs", "alldifferent", "prefer"):
        shouted = shouted.replace(word, word.upper())
    assert everything(write(shouted, "shouted")) == everything(write(READABLE))
    assert everything(write(COURSE.replace("Constraint", "CONSTRAINT"), "shouted")) == everything(write(COURSE))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("IN, OR in {1, 2}\nIN > OR", [{"IN": 2, "OR": 1}]),
        ("X > 1\nX in 0..2", [{"X": 2}]),
        ("X in 0..9\nX in {4, 40}", [{"X": 4}]),
        ("X in -3..3\nX not in -2..3", [{"X": -3}]),
        ("X in {1..2, 7, 0.5}\nX ≥ 3", [{"X": 7}]),
        ("X in {'a # b', \"c, d\"}  # two\nX != 'c, d'", [{"X": "a # b"}]),
        ("X in {True, False}\nnot X", [{"X": False}]),
        ("X in 0..1\n1 / X > 0", [{"X": 1}]),
    ],
)
def test_what_people_write_is_understood(write, text, expected):
    assert everything(write(text)) == expected


@pytest.mark.parametrize(
    "line, cause",
    [
        ("X.real > 0", "attribute access"),
        ("__import__('os')", "only abs, min and max"),
        ("X < Z", "'Z' is not a declared"),
        ("A == 1", "compares a word with a number"),
        ("X ** 9 ** 9 > 0", "limit"),
        ("A * 10**9 == A", "limit"),
        ("(" * 400 + "X" + ")" * 400, "nested"),
        ("Z in {0..99999999999}", "limit"),
        ("Z in 5..1", "empty"),
        ("Z in {}", "empty"),
        ("Z in {a, b", "a domain is"),
        ("Z in {a b}", "quotes"),
        ("X in 0..3", "declared twice"),
        ("class in 0..3", "reserved"),
        ("X = 1", "=="),
        ("alldifferent(X, X)", "twice"),
        ("prefer X > 1", "PENALTY"),
        ("prefer -1: X > 1", "from 0 up"),
    ],
)
def test_a_bad_statement_is_refused_with_its_line_and_cause(write, line, cause):
    with pytest.raises(InputError) as refusal:
        read_model(write(f"X in 0..5\nA in {{Mon}}\n{line}\n"))
    assert refusal.value.line == 3
    assert cause in refusal.value.cause


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("A 1 2\nB 1 2\n0\nNotEqualConstraint A B\n", 4, "cut short"),
        ("A 1 2\nB 1 2\n0\nNotEqualConstraint A C\n0\n", 4, "'C' is not a declared"),
        ("A 1 2\nB 1 2\n0\nLessConstraint A B\n0\n", 4, "is not one of"),
        ("A 1 2\nA 1 2\n0\n0\n", 2, "declared twice"),
        ("A 1 2\nB 1 2\n", 1, "no variable is declared"),
    ],
)
def test_a_bad_course_model_is_refused_with_its_line_and_cause(write, text, line, cause):
    with pytest.raises(InputError, match=f":{line}: .*{cause}"):
        read_model(write(text))


@pytest.mark.parametrize("bad, cause", [("1" * 80, "has 80"), ("x" + "1" * 80, "not 'x'")])
def test_a_bad_sudoku_is_refused_with_its_line_and_cause(write, bad, cause):
    with pytest.raises(InputError, match=f":1: .*{cause}"):
        read_sudokus(write(f"{bad}\n{SUDOKUS}"))


@pytest.mark.parametrize("text", [READABLE, COURSE, SUDOKUS])
def test_a_damaged_file_gives_a_model_or_our_own_error(write, text):
    outcomes = set()
    for data in mutations(text, 400):
        try:
            if text is SUDOKUS:
                assert all(len(puzzle) == 81 for puzzle in read_sudokus(write(data), quiet))
            else:
                solve(read_model(write(data), quiet), node_limit=50)
            outcomes.add("read")
        except InputError as error:
            assert "\n" not in str(error) and len(error.cause) < 300
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
