"""A graph in each format that we read. Each writer takes names and pairs of names."""

import io
import json
import zipfile
from html import escape


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def table(rows):
    return "".join(",".join(map(quoted, row)) + "\n" for row in rows)


def neighbors(names, edges):
    return {name: [b if a == name else a for a, b in edges if name in (a, b)] for name in names}


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(**sheets):
    def cells(row):
        return "".join(f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>' for cell in row)

    members = {
        f"xl/worksheets/{name}.xml": "<worksheet><sheetData>"
        + "".join(f"<row>{cells(row)}</row>" for row in rows)
        + "</sheetData></worksheet>"
        for name, rows in sheets.items()
    }
    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    links = "".join(f'<Relationship Id="{name}" Target="worksheets/{name}.xml"/>' for name in sheets)
    members["xl/workbook.xml"] = f'<workbook xmlns:r="r"><sheets>{listed}</sheets></workbook>'
    members["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    return zipped(members)


def edge_rows(names, edges):
    return [("source", "target"), *edges, *([name] for name in names)]


def matrix(names, edges):
    around = neighbors(names, edges)
    return table([["", *names], *([a, *(str(int(b in around[a])) for b in names)] for a in names)])


def enrollments(names, edges):
    groups = [*edges, *([name] for name in names)]
    return table([("student", "exam"), *((f"S{i}", exam) for i, group in enumerate(groups) for exam in group)])


def graphml(names, edges):
    nodes = "".join(f'<node id="{escape(name)}"/>' for name in names)
    links = "".join(f'<edge source="{escape(a)}" target="{escape(b)}"/>' for a, b in edges)
    return f"<graphml><graph>{nodes}{links}</graph></graphml>"


def gml(names, edges):
    nodes = "".join(f'node [ id {i} label "{escape(name)}" ]\n' for i, name in enumerate(names))
    links = "".join(f"edge [ source {names.index(a)} target {names.index(b)} ]\n" for a, b in edges)
    return f"graph [\n{nodes}{links}]\n"


def dot(names, edges):
    lines = [" -- ".join(json.dumps(name, ensure_ascii=False) for name in row) for row in [*zip(names), *edges]]
    return "graph G {\n" + ";\n".join(lines) + "\n}\n"


def node_link(names, edges):
    return json.dumps({"nodes": [{"id": n} for n in names], "links": [{"source": a, "target": b} for a, b in edges]})


def numbered(head, line, first):
    def write(names, edges):
        rows = [line.format(names.index(a) + first, names.index(b) + first) for a, b in edges]
        return "\n".join([head(len(names), len(edges)), *rows]) + "\n"

    return write


def graph6(names, edges):
    around = neighbors(names, edges)
    bits = "".join(str(int(a in around[b])) for j, b in enumerate(names) for a in names[:j])
    sixes = [int(bits[i : i + 6].ljust(6, "0"), 2) for i in range(0, len(bits), 6)]
    return ">>graph6<<" + "".join(chr(63 + each) for each in [len(names), *sixes]) + "\n"


#: The format, and a writer of it. These keep the names.
NAMED = [
    ("edges", lambda *graph: table(edge_rows(*graph))),
    ("edges", lambda *graph: workbook(Edges=edge_rows(*graph))),
    ("adjacency", lambda *graph: table([name, *others] for name, others in neighbors(*graph).items())),
    ("matrix", matrix),
    ("enrollments", enrollments),
    ("groups", lambda names, edges: table([*edges, *zip(names)])),
    ("graphml", graphml),
    ("gml", gml),
    ("dot", dot),
    ("json", node_link),
    ("json", lambda *graph: json.dumps(neighbors(*graph))),
    ("json", lambda *graph: repr(neighbors(*graph))),
]
#: These keep just the order of the vertices.
NUMBERED = [
    ("dimacs", numbered(lambda n, m: f"p edge {n} {m}", "e {} {}", 1)),
    ("course", numbered(lambda n, m: "\n".join([f"{n} {m}", *(f"{i} {i}.5 0" for i in range(n))]), "{} {}", 0)),
    ("mtx", numbered(lambda n, m: f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}", "{} {}", 1)),
    ("graph6", graph6),
]
