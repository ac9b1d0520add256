"""The bundled examples, listed in resources/examples/examples.toml."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from fiabstudio.project.document import Project, Study
from fiabstudio.project.drawn import drawn_model
from fiabstudio.project.outline import Entry, Outline
from fiabstudio.support.language.catalogue import translate
from fiabstudio.support.progress import Context
from fiabstudio.support.resources import resource_path

if TYPE_CHECKING:
    from fiabstudio.sheets.sheet import Sheet


@dataclass(frozen=True)
class Example:
    """A project that comes with the program. Each of its `items` is a sheet or an analysis.

    It is `offered_by` these analyses while they have no data.
    """

    id: str
    title: str
    about: str
    items: list[dict[str, Any]]
    offered_by: Sequence[str] = ()

    @property
    def context(self) -> str:
        """The gettext context of its texts in the catalogues."""
        return f"example {self.id}"

    def texts(self) -> list[str]:
        """Every text of the example that is translated."""
        texts = [self.title, self.about]
        for item in self.items:
            texts.append(item.get("name", self.title))
            texts += item.get("headings", ())
            texts += item.get("names", ())
        return texts

    def translated(self, text: str, language: str) -> str:
        return translate(text, language, self.context)

    def project(self, language: str) -> Project:
        """The example as a project in this language.

        Items take the ids 1, 2, 3… by which analyses name their sheets and links.
        """
        project = Project()
        for item in self.items:
            if "file" in item:
                project = project.with_sheet(project.next_id, self._sheet(item, language))
            else:
                study = self._study(item, language)
                study = replace(study, name=project.free_name(study.name))
                project = project.with_study(project.next_id, study)

        entries = tuple(map(Entry, project.studies))
        return replace(
            project, report=Outline(entries, title=self.translated(self.title, language))
        )

    def _sheet(self, item: dict[str, Any], language: str) -> Sheet:
        from fiabstudio.sheets.files.read import import_file
        from fiabstudio.sheets.sheet import ImportChoices

        path = resource_path("examples", item.get("files", {}).get(language, item["file"]))
        sheet = import_file(path, ImportChoices(), language, Context()).sheet
        sheet = sheet.with_roles(item.get("roles", {}))

        for column, heading in zip(sheet.columns, item["headings"], strict=True):
            sheet = sheet.with_column(replace(column, name=self.translated(heading, language)))
        name = self.translated(item.get("name", self.title), language)
        return replace(sheet, name=name, source=None)

    def _study(self, item: dict[str, Any], language: str) -> Study:
        from fiabstudio.analyses import load_analysis
        from fiabstudio.analyses.declaration.options import with_values

        analysis = load_analysis(item["analysis"])
        own_name = self.translated(item.get("name", ""), language)
        return Study(
            name=own_name or analysis.title.render(language),
            analysis=analysis.id,
            options=with_values(analysis.options(), item.get("options", {})),
            sheet=item.get("sheet"),
            roles={role: (column,) for role, column in item.get("roles", {}).items()},
            diagram=self._drawing(item, language),
            has_own_name=bool(own_name),
        )

    def _drawing(self, item: dict[str, Any], language: str) -> Any:
        """The drawing of an item, from a file of the JSON that a project would hold."""
        drawn = drawn_model(item["analysis"])
        if drawn is None or drawn.id not in item:
            return None
        content = json.loads(resource_path("examples", item[drawn.id]).read_text("utf-8"))
        names = {name: self.translated(name, language) for name in item.get("names", ())}
        return drawn.from_json(_replace_names(content, names), in_project=True)


def _replace_names(content: Any, names: dict[str, str]) -> Any:
    """Decoded JSON with some of its strings replaced, at any depth."""
    if isinstance(content, dict):
        return {key: _replace_names(value, names) for key, value in content.items()}
    if isinstance(content, list):
        return [_replace_names(value, names) for value in content]
    return names.get(content, content)


@cache
def examples() -> dict[str, Example]:
    """Every example, by id."""
    listed = tomllib.loads(resource_path("examples", "examples.toml").read_text(encoding="utf-8"))
    return {name: Example(name, **entry) for name, entry in listed.items()}


def example_for(analysis_id: str) -> Example | None:
    """The example that an analysis offers while it has no data."""
    return next((each for each in examples().values() if analysis_id in each.offered_by), None)
