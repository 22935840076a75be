"""Valid files in forms that are easily refused or cut short."""

import io
import json
import zipfile

import pytest

from csp import InputError
from vc import read_graph
from vc.formats.pins import read_slots
from vc.formats.tables.number_formats import shown


def square(x):
    return {"type": "Polygon", "coordinates": [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]]}


FEATURES = [json.dumps({"type": "Feature", "properties": {}, "geometry": square(x)}) for x in range(3)]
ARCS = [square(x)["coordinates"][0] for x in range(3)]
#: Each is a path of three vertices.
PATHS = {
    "a.dot": "graph g // a draft\n{ a -- b -- c }",
    "a.gml": 'Title "t"\ngraph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] '
    "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
    "a.xml": '<!-- a <node> each --><graphml><graph><node id="a"/><node id="b"/><node id="c"/>'
    '<edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>',
    "a.geojsonl": "\n".join(FEATURES),
    "a.geojsons": "".join(f"\x1e{each}\n" for each in FEATURES),
    "a.js": f'// districts\nvar data = {{"type": "FeatureCollection", "features": [{", ".join(FEATURES)}]}};\n',
    "a.topojson": json.dumps(
        {"type": "Topology", "arcs": ARCS, "objects": {"abc"[i]: {"type": "Polygon", "arcs": [[i]]} for i in range(3)}}
    ),
    "a.json": json.dumps(
        {"nodes": [{"id": each} for each in "abc"], "links": [{"source": i, "target": i + 1} for i in range(2)]}
    ),
    "a.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.25D+01\n3 2 1d0\n",
    "a.gal": "3\n1 1\n2\n2 2\n1 3\n3 1\n2\n",
    "gal.txt": "0 3 towns ID\n1 1\n2\n2 2\n1 3\n3 1\n2\n",
}


@pytest.mark.parametrize("name", PATHS)
def test_it_is_read_whole(write, name):
    graph = read_graph(write(PATHS[name], name), warn=lambda _: None)
    assert (len(graph.names), len(graph.edges)) == (3, 2)


@pytest.mark.parametrize(
    "text, name", [(":Ea@_gM@R\n", "sparse6"), ('WKT,name\n"POLYGON ((0 1, 2 1, 2 2, 0 1))",a\n', "WKT")]
)
def test_it_is_refused_by_name(write, text, name):
    with pytest.raises(InputError, match=name):
        read_graph(write(text))


@pytest.mark.parametrize(
    "number, form, text",
    [
        (46174.0, "dd/mm/yyyy", "2026-06-01"),
        (46174.375, "[$-409]m/d/yy h:mm AM/PM;@", "2026-06-01 09:00"),
        (0.5833333333333334, "h:mm", "14:00"),
        (450.0, "0000", "0450"),
        (1234567.0, '"S"00\\-000', "S1234-567"),
        (2.5, '0.0 "days"', "2.5"),
    ],
)
def test_a_number_in_a_workbook_is_what_its_format_shows(number, form, text):
    assert shown(number, form, False) == text


def test_a_workbook_may_merge_cells_pad_codes_and_name_its_parts_freely(write):
    def link(kind, target):
        return f'<Relationship Id="{kind}" Type="http://x/{kind}" Target="{target}"/>'

    def row(line, student, exam):
        number = f'<c r="B{line}" s="1"><v>{exam}</v></c>' if exam else ""
        return f'<row r="{line}"><c r="A{line}" t="str"><v>{student}</v></c>{number}</row>'

    rows = row(1, "Ann", 450) + row(2, "Bo", 0) + row(3, "Ann", 7)
    parts = {
        "_rels/.rels": f"<a>{link('officeDocument', '/xl/book.xml')}</a>",
        "xl/book.xml": '<a xmlns:r="r"><sheet name="S" r:id="worksheet"/></a>',
        "xl/_rels/book.xml.rels": f"<a>{link('worksheet', 'one.xml')}{link('styles', 'looks.xml')}</a>",
        "xl/looks.xml": '<a><numFmt numFmtId="170" formatCode="0000"/><cellXfs><xf/><xf numFmtId="170"/></cellXfs></a>',
        "xl/one.xml": f'<a>{rows}<mergeCell ref="B1:B2"/></a>',
    }
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    graph = read_graph(write(data.getvalue(), "a.xlsx"), "enrollments", False)
    assert graph.names == ["0450", "0007"] and graph.sizes == {0: 2, 1: 1}


@pytest.mark.parametrize(
    "top, count",
    [("Date,Time\n", 3), ("Spring exams 2027\nSlot\n", 3), ("Datum\n", 3), ("", 3), ("2026-05-31 09:00\n", 4)],
)
def test_a_header_or_a_title_is_no_slot(write, top, count):
    assert (
        len(read_slots(write(top + "2026-06-01 09:00\n2026-06-01 14:00\n2026-06-02 09:00\n"), 99, lambda _: None))
        == count
    )
