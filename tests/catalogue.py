"""The messages in the source, and the French catalogue.

`python -m tests.catalogue` adds the new messages to the catalogue and drops those no longer used.
"""

from pathlib import Path

import polib
from babel.messages.extract import extract_from_file

import fiabstudio
from fiabstudio.resources import resource_path

PACKAGE = Path(fiabstudio.__file__).parent
FRENCH = resource_path("translations", "fr.po")
_KEYWORDS = {"msg": None, "tr": None, "plural": (1, 2)}


def source_messages():
    """Each message's text, with its plural or ""."""
    found = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        for _, text, *_ in extract_from_file("python", path, _KEYWORDS):
            one, many = (text, "") if isinstance(text, str) else text
            found[one] = many or found.get(one, "")
    return found


def update():
    known = {entry.msgid: entry for entry in polib.pofile(str(FRENCH))}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": "fr",
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=(n > 1);",
    }
    for one, many in sorted(source_messages().items()):
        blank = polib.POEntry(
            msgid=one, msgid_plural=many, msgstr_plural={0: "", 1: ""} if many else {}
        )
        catalogue.append(known[one] if one in known and known[one].msgid_plural == many else blank)
    catalogue.save(str(FRENCH))


if __name__ == "__main__":
    update()
