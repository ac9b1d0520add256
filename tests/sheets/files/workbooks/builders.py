"""The smallest workbooks: xlsx by openpyxl, and xls, xlsb and ods from their specifications.

Each has one worksheet, of one column headed "TBF".
"""

import hashlib
import io
import struct
import zipfile

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

_FREE, _LAST = 0xFFFFFFFF, 0xFFFFFFFE
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def parts_of(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def compound_file(name, stream):
    stream = stream.ljust(4096, b"\0")
    count = len(stream) // 512

    def entry(title, kind, child, start, size):
        title = f"{title}\0".encode("utf-16-le")
        return struct.pack(
            "<64sHBB3I36xIQ", title, len(title), kind, 1, _FREE, _FREE, child, start, size
        )

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H6x10I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, _LAST, 0, _LAST, 0, 0
    )
    chain = struct.pack(f"<{count + 2}I", 0xFFFFFFFD, _LAST, *range(3, count + 2), _LAST)
    directory = entry("Root Entry", 5, 1, _LAST, 0) + entry(name, 2, _FREE, 2, len(stream))
    return header.ljust(512, b"\xff") + chain.ljust(512, b"\xff") + directory + bytes(256) + stream


def xls(serials, style="0.00", from_1904=False, settings=(), key=None, cipher="rc4"):
    """`settings` are further records, and `key` encrypts the workbook."""

    def start(kind):
        return 0x809, struct.pack("<4H2I", 0x600, kind, 0, 1997, 0, 6)

    def book(offset):
        return [
            start(5),
            *([(0x2F, _file_pass(key, cipher))] if key else []),
            (0x42, struct.pack("<H", 1200)),
            (0x22, struct.pack("<H", from_1904)),
            (0x41E, struct.pack("<HHB", 164, len(style), 0) + style.encode()),
            *((0xE0, struct.pack("<3H14x", 0, number, 0xFFF4)) for number in (0, 164)),
            (0x85, struct.pack("<I4B", offset, 0, 0, 1, 0) + b"S"),
            *settings,
            (0x0A, b""),
        ]

    records = [
        *book(sum(4 + len(data) for _, data in book(0))),
        start(0x10),
        (0x204, struct.pack("<4HB", 0, 0, 0, 3, 0) + b"TBF"),
        *((0x203, struct.pack("<3Hd", row, 0, 1, x)) for row, x in enumerate(serials, 1)),
        (0x0A, b""),
    ]
    pad = b"".join(_rc4(_block_key(key or "", cipher, block), 1024) for block in range(4))
    stream = b""
    for kind, data in records:
        stream += struct.pack("<HH", kind, len(data))
        clear = len(data) if not key or kind in (0x809, 0x2F) else 4 * (kind == 0x85)
        stream += data[:clear] + _xor(data[clear:], pad[len(stream) + clear :])
    return compound_file("Workbook", stream)


_SALT, _VERIFIER = bytes(range(16)), bytes(range(16, 32))


def _file_pass(key, cipher):
    if cipher == "xor":
        return struct.pack("<3H", 0, 0x1234, 0x5678)
    digest = hashlib.md5 if cipher == "rc4" else hashlib.sha1
    check = _xor(_VERIFIER + digest(_VERIFIER).digest(), _rc4(_block_key(key, cipher, 0), 36))
    if cipher == "rc4":
        return struct.pack("<3H", 1, 1, 1) + _SALT + check
    header = struct.pack("<8I", 4, 0, 0x6801, 0x8004, 128, 1, 0, 0) + b"\0\0"
    verifier = struct.pack("<I16s16sI20s", 16, _SALT, check[:16], 20, check[16:])
    return struct.pack("<3H2I", 1, 4, 2, 4, len(header)) + header + verifier


def _block_key(key, cipher, block):
    key, block = key.encode("utf-16-le"), struct.pack("<I", block)
    if cipher == "rc4":
        salted = hashlib.md5((hashlib.md5(key).digest()[:5] + _SALT) * 16).digest()
        return hashlib.md5(salted[:5] + block).digest()
    return hashlib.sha1(hashlib.sha1(_SALT + key).digest() + block).digest()[:16]


def _rc4(key, length):
    state, j, pad = list(range(256)), 0, []
    for i in range(256):
        j = (j + state[i] + key[i % len(key)]) % 256
        state[i], state[j] = state[j], state[i]
    i = j = 0
    for _ in range(length):
        i = (i + 1) % 256
        j = (j + state[i]) % 256
        state[i], state[j] = state[j], state[i]
        pad.append(state[(state[i] + state[j]) % 256])
    return bytes(pad)


def _xor(data, pad):
    return bytes(a ^ b for a, b in zip(data, pad, strict=False))


def xlsb(serials, style="0.00", from_1904=False):
    def record(kind, data=b""):
        head = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*head, len(data)]) + data

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    def row(number, cell):
        return record(0, struct.pack("<I13x", number)) + cell

    book = (
        record(0x83),
        record(0x99, struct.pack("<3I", from_1904, 0, 0)),
        record(0x9C, struct.pack("<2I", 0, 1) + text("rId1") + text("S")),
        record(0x90),
        record(0x84),
    )
    styles = (
        record(0x267, struct.pack("<I", 1)),
        record(0x2C, struct.pack("<H", 164) + text(style)),
        record(0x269, struct.pack("<I", 2)),
        *(record(0x2F, struct.pack("<2H12x", 0, number)) for number in (0, 164)),
    )
    sheet = (
        record(0x81),
        record(0x94, struct.pack("<4I", 0, len(serials), 0, 0)),
        record(0x91),
        row(0, record(6, bytes(8) + text("TBF"))),
        *(row(i, record(5, struct.pack("<2Id", 0, 1, x))) for i, x in enumerate(serials, 1)),
        record(0x92),
    )
    link = f'<Relationship Id="rId1" Type="{_LINKS}/worksheet" Target="worksheets/sheet1.bin"/>'
    return zipped(
        {
            "xl/workbook.bin": b"".join(book),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/styles.bin": b"".join(styles),
            "xl/worksheets/sheet1.bin": b"".join(sheet),
        }
    )


def ods(kind, values, settings="", table=""):
    attribute = "value" if kind == "float" else f"{kind}-value"
    cells = [
        'office:value-type="string" office:string-value="TBF"',
        *(f'office:value-type="{kind}" office:{attribute}="{value}"' for value in values),
    ]
    rows = "".join(f"<table:table-row><table:table-cell {c}/></table:table-row>" for c in cells)
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<office:spreadsheet>{settings}<table:table table:name="S" {table}>'
        f"{rows}</table:table></office:spreadsheet>",
    }


def xlsx(serials, style="0.00", from_1904=False, prepare=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    book.active.append(["TBF"])
    for row, serial in enumerate(serials, 2):
        book.active.cell(row, 1, serial).number_format = style
    if prepare:
        prepare(book)
    book.save(content)
    return content.getvalue()
