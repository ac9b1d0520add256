"""Which of a result's tables and figures a report prints, and in what order."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from fiabstudio.analyses.system.drawing import SUB_DIAGRAM
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import Result
from fiabstudio.results.table import Place, Table

Exhibit: TypeAlias = Table | Figure

# What the reader of an analysis needs on paper, wherever the window puts it.
ESSENTIALS = {
    "alt": (
        "table:parameters",
        "table:summary",
        "figure:profile",
        "figure:paper",
        "figure:life_stress",
    ),
    "fit": ("table:parameters", "table:reliability"),
    "fleet": tuple(
        f"table:{name}"
        for name in ("change", "plan", "alerts", "spares", "items", "items_by_part", "preventive")
    ),
    "log": ("table:equipment", "figure:pareto_equipment"),
    "repairable": ("table:outlook", "table:comparison"),
    "system": (
        "table:blocks",
        "table:dependence",
        "table:reliability",
        "table:importance",
        "figure:overview",
    ),
    "tree": ("figure:tree", "table:gates", "table:events", "table:cut_sets", "table:importance"),
}

# The room for tables in a short report: about a page.
_MOST_TABLES = 5
_MOST_LINES = 56
_LINES_AROUND_TABLE = 4  # its caption, headings and footnote
_MOST_ROWS = 25


def exhibit_key(exhibit: Exhibit) -> str:
    """The name under which a project stores whether a table or figure is in its report."""
    kind = "table" if isinstance(exhibit, Table) else "figure"
    return f"{kind}:{exhibit.id}"


def main_figure(result: Result) -> Figure | None:
    """The figure that goes with the conclusions."""
    prominent = (Place.LEAD, Place.MAIN)
    return next((figure for figure in result.figures if figure.place in prominent), None)


def exhibits_of(result: Result) -> list[Exhibit]:
    """The tables and figures that a report may show, in reading order.

    That is: the main figure, the leading tables, the next table, the other figures, and the other
    tables.
    """
    main = main_figure(result)
    tables = [table for table in result.tables if len(table) and table.place is not Place.HIDDEN]
    lead = [table for table in tables if table.place is Place.LEAD]
    rest = [table for table in tables if table.place is not Place.LEAD]
    figures = [figure for figure in result.figures if figure is not main]
    return [*([main] if main else []), *lead, *rest[:1], *figures, *rest[1:]]


def printed_exhibits(result: Result, ticks: Mapping[str, bool], full: bool) -> tuple[Exhibit, ...]:
    """What is printed: all if `full`, or else the short choice; then the author's `ticks` apply.

    A long table is cut short unless it was asked for.
    """
    usual = _short_choice(result)
    printed: list[Exhibit] = []
    for exhibit in exhibits_of(result):
        key = exhibit_key(exhibit)
        if ticks.get(key, full):
            printed.append(exhibit)
        elif key in usual and key not in ticks:
            printed.append(_cut_short(exhibit))
    return tuple(printed)


def _short_choice(result: Result) -> set[str]:
    """The keys of the main figure, the leading tables and the essentials.

    Short main tables take the room that is left.
    """
    main, essentials = main_figure(result), _essentials(result)
    exhibits = [each for each in exhibits_of(result) if not _repeats_key_figures(each, result)]
    chosen = [
        each
        for each in exhibits
        if each is main or each.place is Place.LEAD or exhibit_key(each) in essentials
    ]

    tables = [each for each in chosen if isinstance(each, Table)]
    for each in exhibits:
        if isinstance(each, Table) and each.place is Place.MAIN and each not in tables:
            has_room = len(tables) < _MOST_TABLES and _lines([*tables, each]) <= _MOST_LINES
            if has_room and _row_count(each) <= _MOST_ROWS:
                tables.append(each)
    return {exhibit_key(each) for each in (*chosen, *tables)}


def _essentials(result: Result) -> tuple[str, ...]:
    """A repaired system is judged on its downtime, and not on what would happen without repair."""
    is_repaired = any(table.id == "downtime" and len(table) for table in result.tables)
    inner = (exhibit_key(each) for each in result.figures if each.id.startswith(SUB_DIAGRAM))
    if result.analysis == "system" and is_repaired:
        dependence = ("figure:pfd", "table:what_if", "table:dependence")
        return ("table:downtime", "figure:downtime", "table:blocks", *dependence, *inner)
    return (*ESSENTIALS.get(result.analysis, ()), *inner)


def _repeats_key_figures(exhibit: Exhibit, result: Result) -> bool:
    """Whether this is a summary of one row, for which the key figures stand."""
    if not isinstance(exhibit, Table) or not result.key_figures:
        return False
    is_summary = exhibit.id == "summary" and exhibit.place is Place.LEAD and len(exhibit) == 1
    return is_summary and not exhibit.footnote


def _row_count(table: Table) -> int:
    return min(len(table.matching(table.focus)), table.rows_printed)


def _lines(tables: list[Table]) -> int:
    return sum(min(_row_count(table), _MOST_ROWS) + _LINES_AROUND_TABLE for table in tables)


def _cut_short(exhibit: Exhibit) -> Exhibit:
    if not isinstance(exhibit, Table):
        return exhibit
    # A cut would leave out whole groups, and perhaps the worst.
    has_groups = any(field.id == "group" for field in exhibit.shown_fields)
    most = 3 * _MOST_ROWS if has_groups else _MOST_ROWS
    return replace(exhibit, rows_printed=most) if _row_count(exhibit) > most else exhibit
