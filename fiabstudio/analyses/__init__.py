"""The analyses. Each is a package that declares `ANALYSIS`, with an entry in `ANALYSIS_GROUPS`.

An analysis arranges what `core` computes into tables, figures and notes. The packages
`declaration`, `inputs` and `presentation` hold what the analyses share.
"""

from importlib import import_module
from typing import Any

from fiabstudio.analyses.declaration.analysis import Analysis
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg

ANALYSIS_GROUPS: dict[Message, tuple[str, ...]] = {
    msg("Life data"): ("fit", "gof", "nonparametric", "law"),
    msg("Intervention log"): ("fleet", "log", "repairable", "maintainability"),
    msg("Decisions"): ("replacement", "spares", "forecast", "inspection"),
    msg("Systems"): ("system", "tree"),
    msg("Reliability tests"): ("alt", "zero-failure", "demonstration", "simulate"),
}
ANALYSIS_IDS = tuple(name for names in ANALYSIS_GROUPS.values() for name in names)


def load_analysis(analysis_id: str) -> Analysis[Any]:
    """The analysis with this id, imported on demand so that a command loads only its own."""
    if analysis_id not in ANALYSIS_IDS:
        raise InputError(
            msg(
                "There is no analysis “{name}”. The analyses are: {names}.",
                name=analysis_id,
                names=ANALYSIS_IDS,
            )
        )
    analysis: Analysis[Any] = import_module(f"{__name__}.{analysis_id.replace('-', '_')}").ANALYSIS
    return analysis
