"""The functions of the public API. `fiabstudio` exports them.

Each imports what it needs when called, so that fitting a law does not load the file readers.
"""

from collections.abc import Collection, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiabstudio.analyses.declaration.option_kinds import Choice
from fiabstudio.core.laws import Law, law_family
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.estimate import Fit, FitSpecification
from fiabstudio.core.life.fitting import METHODS, fit_law
from fiabstudio.core.life.positions import POSITIONS, RANKS, Plotting
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LANGUAGES, msg
from fiabstudio.support.progress import Context

if TYPE_CHECKING:
    from fiabstudio.analyses.declaration.analysis import Analysis
    from fiabstudio.project.drawn.declaration import DrawnModel
    from fiabstudio.results.result import Result
    from fiabstudio.sheets.sheet import Sheet


def read_sheet(
    path: str | PathLike[str],
    *,
    worksheet: str = "",
    header_row: int | None = None,
    separator: str = "",
    encoding: str = "",
    decimal: str = "",
    date_order: str = "",
    language: str = "en",
) -> "Sheet":
    """Read a workbook or a text file. Whatever is not stated is worked out from the file.

    `language` settles only what the file leaves in doubt, such as 03/04/2021.
    """
    from fiabstudio.sheets.files.read import import_file
    from fiabstudio.sheets.sheet import ImportChoices

    choices = ImportChoices(worksheet, header_row, separator, encoding, decimal, date_order)
    return import_file(Path(path), choices, _language_or_english(language), Context()).sheet


def _language_or_english(language: str) -> str:
    """A file in a language that we do not have is read by English conventions."""
    return language if language in LANGUAGES else "en"


def make_sheet(columns: Any, name: str = "data", *, language: str = "en") -> "Sheet":
    """A sheet from a pandas data frame, or from a mapping of headings to columns."""
    from fiabstudio.sheets.cells import as_cell, cell_array
    from fiabstudio.sheets.files.read import sheet_of
    from fiabstudio.sheets.reading.guess import ReadingDefaults

    headings, cells = [], []
    for heading, values in columns.items():
        if hasattr(values, "notna"):  # pandas has several kinds of missing value
            values = values.astype(object).where(values.notna(), None)
        headings.append(str(heading))
        cells.append(cell_array(map(as_cell, values)))

    if len(set(map(len, cells))) > 1:
        raise InputError(msg("The columns must have the same length."))
    return sheet_of(
        name, headings, cells, ReadingDefaults(_language_or_english(language)), Context()
    )


def law(name: str, **parameters: float) -> Law:
    """A law from its id and its parameters: `law("weibull", shape=2, scale=1000)`."""
    return law_family(name, counts=True).checked(parameters)


def fit(
    data: LifeData,
    law: str,
    method: str = "mle",
    *,
    fixed: Mapping[str, float] | None = None,
    ranks: str = "johnson",
    positions: str = "benard",
) -> Fit:
    """Fit one law, holding the parameters in `fixed`. Check `.status`, or let `.law` raise."""
    if not isinstance(data, LifeData):
        raise InputError(msg("“fit” takes a LifeData. For a sheet or a file, use “analyse”."))
    _check_choice(method, METHODS)
    _check_choice(ranks, RANKS)
    _check_choice(positions, POSITIONS)

    specification = FitSpecification(
        law_family(law), method, Plotting(ranks, positions), dict(fixed or {})
    )
    return fit_law(data, specification)


def _check_choice(value: str, choices: Collection[str]) -> None:
    if value not in choices:
        Choice(dict.fromkeys(choices, "")).check(value)  # raises, listing the choices


def analyse(
    analysis: str,
    data: Any = None,
    *,
    columns: Mapping[str, str | Sequence[str] | None] | None = None,
    preset: str = "",
    table: str = "",
    meanings: Mapping[str, str] | None = None,
    conventions: Mapping[str, bool] | None = None,
    downtime_unit: str = "",
    skip_bad_rows: bool = False,
    **options: Any,
) -> "Result":
    """Run an analysis as the command does, on a sheet, a data frame, a diagram or a file.

    `columns` maps roles to headings, and `meanings` statuses or order types to what they mean.
    `conventions` answers yes or no, as in `{"runouts": True}`.
    """
    from fiabstudio.analyses import load_analysis
    from fiabstudio.analyses.declaration.analysis import Inputs
    from fiabstudio.analyses.declaration.ignored_flags import with_ignored_flags_note
    from fiabstudio.project.drawn import drawn_model
    from fiabstudio.sheets.answers import apply_statements

    declaration = load_analysis(analysis)
    drawn = drawn_model(analysis)
    data = _drawing(data, drawn) if drawn else _sheet(data)
    settings = _options_from_keywords(declaration, preset, options)
    if drawn:
        return declaration.run(Inputs(diagram=data), settings, Context())

    if data is not None:
        data = apply_statements(
            declaration.with_suitable_roles(data),
            table=table,
            columns=columns,
            meanings=meanings,
            conventions=conventions,
            downtime_unit=downtime_unit,
            skip_bad_rows=skip_bad_rows,
        )
    result = declaration.run(Inputs(data), settings, Context())
    return with_ignored_flags_note(result, declaration, settings, data)


def _drawing(data: Any, drawn: "DrawnModel[Any]") -> Any:
    if isinstance(data, str | PathLike):
        return drawn.read(Path(data))
    if isinstance(data, Mapping):
        return drawn.from_json(data, in_project=False)
    if data is None or isinstance(data, drawn.value_type()):
        return data
    raise InputError(msg("This analysis needs a diagram."))


def _sheet(data: Any) -> "Sheet | None":
    from fiabstudio.sheets.sheet import Sheet

    if isinstance(data, str | PathLike):
        return read_sheet(data)
    if hasattr(data, "items"):
        return make_sheet(data)
    if data is None or isinstance(data, Sheet):
        return data
    raise InputError(msg("The data must be a sheet, a data frame or a file."))


def _options_from_keywords(
    analysis: "Analysis[Any]", preset: str, keywords: Mapping[str, Any]
) -> Any:
    """An analysis's options. A keyword is the name of an option, or of its flag."""
    from fiabstudio.analyses.declaration.options import declared_options, with_values

    options = declared_options(analysis.options)
    name_of_flag = {option.flag.replace("-", "_"): name for name, option in options.items()}
    values = {name_of_flag.get(keyword, keyword): value for keyword, value in keywords.items()}
    return with_values(analysis.options(), analysis.infer(analysis.with_preset(preset, values)))


def to_dict(result: "Result", language: str = "en") -> dict[str, Any]:
    """What the command prints under `--json`."""
    from fiabstudio.export.json_text import result_as_dict

    return result_as_dict(result, Choice(LANGUAGES).check(language))


def to_text(result: "Result", language: str = "en") -> str:
    """What the command prints by default."""
    from fiabstudio.export.plain_text import result_as_text

    return result_as_text(result, Choice(LANGUAGES).check(language))


def save(
    result: "Result", path: str | PathLike[str], language: str = "en", *, full: bool = False
) -> None:
    """Write a result as .pdf, .docx, .xlsx or .csv, according to the name.

    A PDF or a Word file is short, unless `full` asks for every table and figure. The file that
    the data were read from is never replaced.
    """
    from fiabstudio.export.formats import save_result
    from fiabstudio.support.overwriting import check_outputs

    check_outputs([Path(path)], [Path(result.source_path)] if result.source_path else [])
    save_result(result, Path(path), Choice(LANGUAGES).check(language), full=full)
