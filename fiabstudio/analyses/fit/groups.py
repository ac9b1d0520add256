"""The tests, figures and notes of a fit by group or by failure mode."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fiabstudio.analyses.fit.comparison import Candidate, Comparison
from fiabstudio.analyses.fit.notes import fit_notes
from fiabstudio.analyses.fit.options import FitOptions
from fiabstudio.analyses.inputs.sample import MOST_GROUPS_DRAWN
from fiabstudio.analyses.presentation import papers
from fiabstudio.analyses.presentation.curves import LawCurve, curve_figures, time_grid
from fiabstudio.analyses.presentation.group_tests import GroupTest
from fiabstudio.core.laws import Law
from fiabstudio.core.laws.location_scale import Weibull
from fiabstudio.core.life import groups
from fiabstudio.core.life.estimators.paper import paper_of
from fiabstudio.results.figure import Figure
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg, quoted
from fiabstudio.support.notes import Note, info

# With more groups than this, their bands would hide each other.
_MOST_BANDS = 3
# A law for all the groups must be ranked in groups that hold this share of the failures.
_MOST_FAILURES = 0.6


class GroupLaw(NamedTuple):
    """A group or failure mode, and the law that the figures show for it."""

    comparison: Comparison
    candidate: Candidate


def group_tests(pooled: Comparison, by_group: Sequence[Comparison]) -> list[GroupTest]:
    """The log-rank test, then the likelihood-ratio tests of each law that fits every group."""
    tests: list[GroupTest] = []
    if len(by_group) < 2:
        return tests
    if log_rank := groups.log_rank([group.data for group in by_group]):
        tests.append(GroupTest("log_rank", None, log_rank))

    for law in pooled.candidates:
        separate = [own.likelihood_fit for group in by_group if (own := group.candidate(law.id))]
        if len(separate) < len(by_group):
            continue
        if common_law := groups.common_law(separate, law.likelihood_fit):
            tests.append(GroupTest("common_law", law.id, common_law))
        if common_shape := groups.common_shape(separate):
            tests.append(GroupTest("common_shape", law.id, common_shape))
    return tests


def law_for_all_groups(by_group: Sequence[Comparison], requested_id: str) -> str:
    """The id of the law to draw for every group; "" if none was fitted.

    Failing the one requested, it is the best over the groups in which every law is ranked. A group
    too small for some law has no say, unless all are.
    """
    law_ids = dict.fromkeys(candidate.id for group in by_group for candidate in group.candidates)
    if requested_id in law_ids:
        return requested_id

    def failures_ranked(law_id: str) -> int:
        ranked = (g for g in by_group if (candidate := g.candidate(law_id)) and candidate.rank)
        return sum(group.data.failures for group in ranked)

    most = max(map(failures_ranked, law_ids), default=0)
    rivals = [law_id for law_id in law_ids if failures_ranked(law_id) >= _MOST_FAILURES * most]
    scores = [
        [law.score(group.criterion) if (law := group.candidate(id_)) else np.nan for id_ in rivals]
        for group in by_group
    ]
    return rivals[int(np.argmin(_totals(scores)))] if rivals else ""


def _totals(scores: list[list[float]]) -> Array:
    """The sum of each law's scores, over the groups that have a score for every law."""
    table = np.array(scores)
    return np.asarray(table[~np.isnan(table).any(axis=1)].sum(axis=0))


def group_figures(plotted: Sequence[GroupLaw], all_modes: Law | None = None) -> list[Figure]:
    """The groups on one paper, then their curves, with that of `all_modes` if there is one."""
    plotted = plotted[:MOST_GROUPS_DRAWN]
    if not plotted:
        return []
    unit = plotted[0].comparison.data.unit

    curves = [
        LawCurve(candidate.law, comparison.label, ink, thin=all_modes is not None)
        for ink, (comparison, candidate) in enumerate(plotted)
    ]
    if all_modes:
        curves.append(LawCurve(all_modes, all_modes.title, ""))
    last_seen = max(float(group.comparison.data.last_seen.max()) for group in plotted)
    times = time_grid([curve.law for curve in curves], last_seen)
    return [_common_paper(plotted, unit), *curve_figures(curves, times, unit)]


def _common_paper(plotted: Sequence[GroupLaw], unit: str) -> Figure:
    """All the groups on their laws' paper, or on Weibull's if they have none in common."""
    families = {paper_of(type(group.candidate.law)) for group in plotted}
    common_family = families.pop() if len(families) == 1 else None
    family = common_family or Weibull

    traces = [
        papers.Trace(
            law=candidate.law,
            points=candidate.points,
            data=comparison.data,
            bounds=candidate.bounds if len(plotted) <= _MOST_BANDS else None,
            label=comparison.label,
            ink=ink,
        )
        for ink, (comparison, candidate) in enumerate(plotted)
    ]
    plot = papers.paper(family, traces, unit)
    return Figure("paper-groups", papers.paper_name(family), tab=msg("Paper"), plots=(plot,))


def notes_by_group(by_group: Sequence[Comparison], heading: str, options: FitOptions) -> list[Note]:
    """One note per code: the first group's words, and the names of the others that raised it.

    `heading` is that of the column of groups or modes.
    """
    by_code: dict[str, list[tuple[Comparison, Note]]] = {}
    for group in by_group:
        for note in fit_notes(group, options):
            by_code.setdefault(note.code, []).append((group, note))

    notes = []
    for (first, note), *rest in by_code.values():
        message = msg(
            "{heading} “{name}” — {text}", heading=heading, name=first.label, text=note.message
        )
        others = list(dict.fromkeys(group.label for group, _ in rest if group is not first))
        if others:
            message = msg(
                "{text} A like remark holds for {names}.", text=message, names=quoted(others)
            )
        notes.append(replace(note, message=message))

    if len(by_group) > MOST_GROUPS_DRAWN:
        message = msg("The figures show the first {count} groups.", count=MOST_GROUPS_DRAWN)
        notes.append(info("groups_not_drawn", message))
    return notes
