"""Saying so on each table and figure that ignores repair, in the result of a repaired system."""

from dataclasses import replace

from fiabstudio.results.figure import Figure
from fiabstudio.results.result import Result
from fiabstudio.results.table import Table
from fiabstudio.support.language import Message, Text, msg

# The tables that ignore repair throughout, and the columns that do so in the others.
_TABLES = ("importance", "factorisation", "formulas", "percentiles")
_COLUMNS = {
    "summary": ("reliability", "mttf", "b10"),
    "reliability": ("reliability", "unreliability", "hazard", "density"),
    "cut_sets": ("probability",),
    "path_sets": ("probability",),
}
_FIGURES_WITH_REPAIR = ("diagram", "tinted", "downtime", "availability", "pfd")


def no_repair(label: Text) -> Message:
    """The label of something that takes no block to be repaired."""
    return msg("{label}, no repair", label=label)


def with_repair_stated(result: Result) -> Result:
    """The result, relabelled if it is that of a system with repairs."""
    if not len(result.table("downtime")):
        return result
    return replace(
        result,
        tables=tuple(map(_table, result.tables)),
        figures=tuple(map(_figure, result.figures)),
    )


def _table(table: Table) -> Table:
    if table.id in _TABLES:
        return replace(table, title=no_repair(table.title))
    fields = tuple(
        replace(field, heading=no_repair(field.heading))
        if field.id in _COLUMNS.get(table.id, ())
        else field
        for field in table.fields
    )
    return replace(table, fields=fields)


def _figure(figure: Figure) -> Figure:
    if figure.id in _FIGURES_WITH_REPAIR:
        return figure
    if figure.id == "overview":  # its title is too long for the list in which it is chosen
        plots = tuple(replace(plot, title=no_repair(plot.title)) for plot in figure.plots)
        figure = replace(figure, plots=plots)
    return replace(figure, title=no_repair(figure.title))
