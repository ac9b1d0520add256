"""The options of the fit."""

from dataclasses import dataclass
from typing import Any

from fiabstudio.analyses.common import usual_options as usual
from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.option_kinds import Choice, Choices
from fiabstudio.analyses.options import OUTPUT, option
from fiabstudio.core.laws import LAWS, USUAL_LAWS
from fiabstudio.language import msg

LAW_TITLES = {law_id: law.title for law_id, law in LAWS.items()}
METHODS = {
    "mle": msg("Maximum likelihood"),
    "lsxy": msg("Regression, X on Y"),
    "lsyx": msg("Regression, Y on X"),
}
POSITIONS = {
    "benard": msg("Median (Benard)"),
    "mean": msg("Mean, i/(n + 1)"),
    "hazen": msg("Hazen, (i − 0.5)/n"),
    "raw": msg("Raw, i/n"),
    "exact-median": msg("Exact median"),
}
CRITERIA = {
    "aicc": msg("AICc"),
    "aic": msg("AIC"),
    "bic": msg("BIC"),
    "ad": msg("Anderson-Darling"),
    "correlation": msg("Correlation"),
}


def _simulates(options: "FitOptions", sheet: Any) -> bool:
    return options.method != "mle"


@dataclass(frozen=True, kw_only=True)
class FitOptions(DataOptions):
    laws: tuple[str, ...] = option(
        USUAL_LAWS,
        Choices(LAW_TITLES, usual=4),
        msg("Laws"),
        msg("The laws to fit and compare"),
        msg("Laws"),
        flag="law",
    )
    method: str = option(
        "mle",
        Choice(METHODS),
        msg("Estimation"),
        msg("Likelihood uses suspensions best; regression fits the points on the paper"),
    )
    rank_by: str = option(
        "",
        Choice({"": msg("Automatic"), **CRITERIA}),
        msg("Rank by"),
        msg("By default AICc under likelihood, and adjusted Anderson-Darling otherwise"),
    )
    confidence: float = usual.confidence_option()
    positions: str = option(
        "benard",
        Choice(POSITIONS),
        msg("Positions"),
        msg("How a failure's rank becomes its height on the paper"),
        advanced=True,
    )
    replicates: int = usual.replicates_option(when=_simulates)
    seed: int = usual.seed_option(when=_simulates)
    detail: str = option(
        "",
        Choice({"": msg("The best ranked"), **LAW_TITLES}),
        msg("Law detailed"),
        msg("The law whose paper, percentiles and reliability come first and are printed"),
        OUTPUT,
    )
    at: tuple[float, ...] = usual.times_option()
    percent: tuple[float, ...] = usual.percents_option()
