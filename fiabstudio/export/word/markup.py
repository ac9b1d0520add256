"""The parts of Word's XML for which python-docx has no call: fields, bookmarks and borders."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shape import InlineShape
from docx.shared import Emu, Length
from docx.text.paragraph import Paragraph

_EMU_PER_PIXEL = 9525


def length(pixels: float) -> Length:
    """A length given in pixels at 96 per inch."""
    return Emu(round(pixels * _EMU_PER_PIXEL))


def element(tag: str, *children: Any, **attributes: object) -> Any:
    """An element in Word's own namespace."""
    made = OxmlElement(f"w:{tag}", {qn(f"w:{key}"): str(each) for key, each in attributes.items()})
    made.extend(children)
    return made


def border(side: str, colour: str, pixels: float, space: int = 0) -> Any:
    """One side of a border. `space` is its distance from the text, in points."""
    return element(side, val="single", sz=round(6 * pixels), space=space, color=colour.lstrip("#"))


def shading(colour: str) -> Any:
    return element("shd", val="clear", color="auto", fill=colour.lstrip("#"))


def begin_field(paragraph: Paragraph, instruction: str) -> None:
    """Open a field. What follows, up to `end_field`, is shown until Word updates it."""
    code = element("instrText")
    code.text = f" {instruction} "
    code.set(qn("xml:space"), "preserve")
    begin, separate = (element("fldChar", fldCharType=kind) for kind in ("begin", "separate"))
    paragraph._p.extend(element("r", part) for part in (begin, code, separate))


def end_field(paragraph: Paragraph) -> None:
    paragraph._p.append(element("r", element("fldChar", fldCharType="end")))


def add_field(paragraph: Paragraph, instruction: str, value: object) -> None:
    """Add a field, with the value that it has for now."""
    begin_field(paragraph, instruction)
    paragraph.add_run(str(value))
    end_field(paragraph)


def bookmark_name(number: int) -> str:
    return f"_Toc{number:09}"


def add_bookmark(paragraph: Paragraph, number: int) -> None:
    """Mark a whole paragraph as the target of a link."""
    start = element("bookmarkStart", id=number, name=bookmark_name(number))
    paragraph._p.get_or_add_pPr().addnext(start)
    paragraph._p.append(element("bookmarkEnd", id=number))


@contextmanager
def link_to(paragraph: Paragraph, number: int) -> Iterator[None]:
    """Make what is added meanwhile to the paragraph a link to a bookmark."""
    start = len(paragraph._p)
    yield
    paragraph._p.append(element("hyperlink", *paragraph._p[start:], anchor=bookmark_name(number)))


def float_right(picture: InlineShape) -> None:
    """Move a picture to the top right of the margins, with the text flowing on its left."""
    inline: Any = picture._inline
    anchor = parse_xml(
        f'<wp:anchor {nsdecls("wp")} distT="0" distB="0" distL="152400" distR="0" simplePos="0"'
        ' relativeHeight="1" behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1">'
        '<wp:simplePos x="0" y="0"/>'
        '<wp:positionH relativeFrom="margin"><wp:align>right</wp:align></wp:positionH>'
        '<wp:positionV relativeFrom="margin"><wp:align>top</wp:align></wp:positionV>'
        "</wp:anchor>"
    )
    extent, *others = inline
    anchor.extend([extent, OxmlElement("wp:wrapSquare", {"wrapText": "left"}), *others])
    inline.getparent().replace(inline, anchor)
