"""The XML of an Open-PSA file, read without ever expanding an entity or opening another file."""

from typing import Any, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

# The attributes in which we keep what the format has no place for. Other programs pass over them.
OWN_NAME, OWN_TOP, OWN_UNIT = "fiabstudio-name", "fiabstudio-top", "fiabstudio-unit"
NO_UNIT = "none"
_DEEPEST = 100


def unsupported(tag: str) -> InputError:
    return InputError(msg("The Open-PSA element “{tag}” is not supported.", tag=tag))


def parse_xml(content: bytes) -> Element:
    builder, parser, depth = TreeBuilder(), expat.ParserCreate(), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > _DEEPEST:
            raise InputError(msg("The XML is nested more than {count} deep.", count=_DEEPEST))
        builder.start(tag, attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag)

    def doctype(name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if system or public or has_subset:
            _refuse_entities()

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.StartDoctypeDeclHandler = doctype  # called before any declaration is read
    try:
        parser.Parse(content, True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, LookupError) as error:  # the last two: its encoding
        code: Any = getattr(error, "code", None)
        raise InputError(
            msg(
                "The file is not valid XML, at line {line:#}: {cause}.",
                line=parser.CurrentLineNumber,
                cause=expat.ErrorString(code) if code else str(error),
            )
        ) from error
    return builder.close()


def _refuse_entities() -> NoReturn:
    raise InputError(
        msg("The file’s DOCTYPE may declare XML entities, which are never expanded. Remove it.")
    )


def content_of(element: Element) -> list[Element]:
    """Its children, without those that only describe it."""
    return [child for child in element if child.tag not in ("label", "attributes")]


def label_of(element: Element) -> str:
    return " ".join((element.findtext("label") or "").split())


def attribute_of(element: Element, name: str) -> str:
    """The value of one of its Open-PSA attributes, or ""."""
    found = (each for each in element.iterfind("attributes/attribute") if each.get("name") == name)
    return next((each.get("value", "") for each in found), "")
