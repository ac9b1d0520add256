"""The .fiab file: a zip of JSON, with nothing executable in it.

docs/file-format.md describes it.
"""

import json
import zlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.options import as_json, with_values
from fiabstudio.project import format_1
from fiabstudio.project.document import Project, Study, View
from fiabstudio.project.drawn import drawn_model
from fiabstudio.project.figure_json import edits_from_json, edits_to_json
from fiabstudio.project.outline import PAPERS, Outline
from fiabstudio.project.saved_lists import OversizedPart, read_list, write_list
from fiabstudio.project.sheet_json import (
    cell_to_json,
    roles_from_json,
    sheet_from_json,
    sheet_to_json,
)
from fiabstudio.sheets.files.access import open_to_read
from fiabstudio.sheets.files.decoding import decode
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.json_reading import load_json
from fiabstudio.support.language import LANGUAGES, msg
from fiabstudio.support.progress import Context
from fiabstudio.support.saving import replacing
from fiabstudio.version import __version__

FORMAT = 2
_INDEX = "project.json"
# The index is decoded whole. A large one is trusted only if it is not packed far more tightly
# than descriptions are, and we never write one that is.
_LARGE_INDEX, _TIGHTEST_PACKING = 8_000_000, 40
# What a damaged file may raise: from its zip, and from content of the wrong shape.
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_CONTENT_ERRORS = (AttributeError, LookupError, OverflowError, TypeError, ValueError)


def save_project(project: Project, path: Path, context: Context | None = None) -> None:
    """Write a project. If that fails or is cancelled, an earlier file is left whole."""
    context = context or Context()
    index = json.dumps(_index_of(project), indent=1, allow_nan=False, default=cell_to_json)
    lists = {}
    for sheet_id, sheet in project.sheets.items():
        lists[_member_name(sheet_id, "rows")] = sheet.row_ids
        lists |= {_member_name(sheet_id, column.id): column.cells for column in sheet.columns}

    with replacing(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        _write_index(archive, index.encode())
        for number, (name, blocks) in enumerate(lists.items()):
            write_list(archive, name, blocks.array(), context.part(number, len(lists)))


def _index_of(project: Project) -> dict[str, Any]:
    """Everything but the cells and the row ids of its sheets."""
    return {
        "format": FORMAT,
        "written_by": __version__,
        "next_id": project.next_id,
        "sheets": [{"id": key, **sheet_to_json(sheet)} for key, sheet in project.sheets.items()],
        "analyses": [
            {"id": key, **_study_to_json(study)} for key, study in project.studies.items()
        ],
        "report": project.report.to_json(),
        "view": {"tabs": project.view.tabs, "current": project.view.current},
    }


def _member_name(sheet_id: int, column: int | str) -> str:
    return f"sheets/{sheet_id}/{column}.json"


def _write_index(archive: ZipFile, index: bytes) -> None:
    # With a margin, since the archive's own packing differs by a few bytes.
    is_plain = len(index) <= _LARGE_INDEX or _is_plausible(
        2 * len(index), len(zlib.compress(index, 1))
    )
    archive.writestr(_INDEX, index, ZIP_DEFLATED if is_plain else ZIP_STORED)


def _is_plausible(size: int, packed_size: int) -> bool:
    return size <= max(_LARGE_INDEX, _TIGHTEST_PACKING * packed_size)


def _read_index(archive: ZipFile) -> Any:
    member = archive.getinfo(_INDEX)
    if not _is_plausible(member.file_size, member.compress_size):
        raise OversizedPart(_INDEX)
    with archive.open(member) as stream:
        return load_json(decode(stream.read(member.file_size))[0], parse_constant=_refuse)


def _refuse(constant: str) -> NoReturn:
    """NaN and Infinity are never written, and a project that held one could not be saved again."""
    raise ValueError(constant)


def open_project(path: Path, context: Context | None = None) -> Project:
    """Read a project of this format or an earlier one. Raises `InputError` on any other file."""
    context = context or Context()
    with open_to_read(path) as file:
        try:
            archive = ZipFile(file)
            index = _read_index(archive)
            _check_format(index, path)
            if index["format"] == 1:
                project = _read_project(archive, format_1.as_format_2(index), context)
                return format_1.with_implied_readings(project)
            return _read_project(archive, index, context)
        except InputError:
            raise
        except OversizedPart as error:
            raise InputError(
                msg(
                    "“{file}” is damaged: its part “{part}” unpacks to far more than a project "
                    "can hold.",
                    file=path.name,
                    part=str(error),
                )
            ) from error
        except _ZIP_ERRORS + _CONTENT_ERRORS as error:
            raise InputError(
                msg("“{file}” is damaged, or is not a Fiab Studio project.", file=path.name)
            ) from error


def _check_format(index: dict[str, Any], path: Path) -> None:
    if index["format"] > FORMAT:
        raise InputError(
            msg(
                "“{file}” was saved by a newer Fiab Studio ({version}, format {format:#}). "
                "Update the program to open it. The file has not been changed.",
                file=path.name,
                version=str(index.get("written_by", "?")),
                format=index["format"],
            )
        )


def _read_project(archive: ZipFile, index: dict[str, Any], context: Context) -> Project:
    if len({int(saved["id"]) for saved in index["sheets"]}) < len(index["sheets"]):
        raise ValueError("sheets")

    project = Project(next_id=int(index["next_id"]))
    for number, saved in enumerate(index["sheets"]):
        sheet = _read_sheet(archive, saved, context.part(number, len(index["sheets"])))
        project = project.with_sheet(int(saved["id"]), sheet)
    for saved in index["analyses"]:
        project = project.with_study(int(saved["id"]), _study_from_json(saved))

    report = Outline.from_json(index["report"])
    if (
        report.paper not in PAPERS
        or report.language not in ("", *LANGUAGES)
        or set(report.studies) - project.studies.keys()
    ):
        raise ValueError("report")
    return replace(project, report=report, view=_view_from_json(index.get("view")))


def _view_from_json(saved: Any) -> View:
    """The open tabs. A project is worth opening without them, so a damaged record is dropped."""
    try:
        current = saved["current"]
        return View(tuple(map(int, saved["tabs"])), None if current is None else int(current))
    except _CONTENT_ERRORS:
        return View()


def _read_sheet(archive: ZipFile, saved: dict[str, Any], context: Context) -> Sheet:
    def runs(column: int | str, most: int) -> Iterator[list[Any]]:
        return read_list(archive, _member_name(int(saved["id"]), column), most, context)

    return sheet_from_json(saved, runs, context)


def _study_to_json(study: Study) -> dict[str, Any]:
    drawings: dict[str, Any] = {"diagram": None}  # a key that every study has always had
    if study.diagram is not None and (drawn := drawn_model(study.analysis)):
        drawings[drawn.id] = drawn.to_json(study.diagram)
    return {
        "name": study.name,
        "has_own_name": study.has_own_name,
        "analysis": study.analysis,
        "sheet": study.sheet,
        "roles": dict(study.roles),
        "options": as_json(study.options),
        **drawings,
        "figures": {key: edits_to_json(edits) for key, edits in study.figures.items()},
    }


def _study_from_json(saved: dict[str, Any]) -> Study:
    analysis = load_analysis(saved["analysis"])
    drawn, drawing = drawn_model(analysis.id), None
    if drawn and saved[drawn.id] is not None:
        drawing = drawn.from_json(saved[drawn.id], in_project=True)
    return Study(
        name=str(saved["name"]),
        analysis=analysis.id,
        options=with_values(analysis.options(), saved["options"]),
        sheet=None if saved["sheet"] is None else int(saved["sheet"]),
        roles=roles_from_json(saved["roles"]),
        diagram=drawing,
        has_own_name=bool(saved.get("has_own_name", format_1.has_own_name(saved))),
        figures={key: edits_from_json(edits) for key, edits in saved.get("figures", {}).items()},
    )
