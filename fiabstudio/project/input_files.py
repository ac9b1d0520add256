"""The files that a project's data came from."""

import os
from pathlib import Path

from fiabstudio.project.document import Project
from fiabstudio.sheets.sheet import Source


def places_of(source: Source, project_file: Path | None) -> list[Path]:
    """Where a sheet's file was, then where it would be if it had moved with the project."""
    beside = [project_file.absolute().parent / source.name] if project_file else []
    return [Path(source.path), *beside]


def current_place(source: Source, project_file: Path | None) -> Path | None:
    """The first of `places_of` that holds a file."""
    return next(filter(os.path.isfile, places_of(source, project_file)), None)


def input_files(project: Project, project_file: Path | None) -> list[Path]:
    """The files that no output may replace, with those that are no longer where they were read."""
    files = []
    for sheet in project.sheets.values():
        if sheet.source:
            first, *others = places_of(sheet.source, project_file)
            files += [first, *filter(os.path.isfile, others)]
    return files
