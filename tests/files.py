"""Files as people save them, and as accidents leave them."""

from random import Random

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "stray spaces": lambda text: "  " + text.replace("\n", " \t\n  "),
    "tabs": lambda text: text.replace(" ", "\t"),
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "comments": lambda text: "# made by hand\n" + text.replace("\n", "\n# note\n"),
    "title": lambda text: "Quarterly planning overview\n\n" + text,
}

_SPLINTERS = [b"", b" ", b"\n", b",", b'"', b"-", b"0", b"9" * 12, b"9" * 5000, b"1e999", b"nan", b"\xff", b"\x00"]
_SPLINTERS += [b"(", b")", b"{", b"}", b"..", b"**", b"#", b":", b";", b"\t", b"\xc2\xb2", b"\xd9\xa3", b"\\", b"'"]


def mutations(text, count, seed=0):
    rng = Random(seed)
    for _ in range(count):
        data = text if isinstance(text, bytes) else text.encode()
        for _ in range(rng.randint(1, 3)):
            i, j = rng.randint(0, len(data)), rng.randint(0, len(data))
            data = rng.choice(
                [
                    data[:i] + rng.choice(_SPLINTERS) + data[i + rng.randint(0, 2) :],
                    data[:i] + rng.choice(_SPLINTERS) + data[i:],
                    data[:i] + data[j : j + 12] + data[i:],
                    data[:i] + data[i + 9 :],
                    data[: max(i, j)],
                ]
            )
        yield data
