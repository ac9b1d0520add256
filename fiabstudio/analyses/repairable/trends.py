"""The tests of trend and of a fleet's assumptions, in tables and in words."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from fiabstudio.analyses.inputs.sample import failure_count
from fiabstudio.analyses.presentation import fields
from fiabstudio.core.repairable.assumptions import common_rate, serial_correlation
from fiabstudio.core.repairable.process import Process
from fiabstudio.core.repairable.trend import trend_tests
from fiabstudio.core.significance import CHECK_RISK, RISK
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, Text, first_few, msg

_TEST_NAMES: dict[str, Text] = {
    "lewis_robinson": "Lewis-Robinson",
    "interval_order": msg("Order of the intervals"),
    "laplace": "Laplace",
    "mil_hdbk_189": "MIL-HDBK-189",
    "serial_correlation": msg("No correlation of successive intervals"),
    "common_rate": msg("One rate for all the equipment (χ²)"),
}
_VERDICTS = {
    "worsening": msg("Getting worse"),
    "improving": msg("Improving"),
    "none": msg("No trend shown"),
    "unconfirmed": msg("Not confirmed"),
    "too_few": msg("Cannot be judged"),
}
_TEST_FIELDS = (
    Field("test", msg("Test"), Style.TEXT, _TEST_NAMES),
    Field("statistic", msg("Statistic")),
    fields.P_VALUE,
)


class ProcessTests:
    """The tests on a failure process. `verdict` is that of Lewis-Robinson's on the whole fleet."""

    def __init__(self, process: Process) -> None:
        self._process = process
        self.trends = trend_tests(process)
        self._lewis_robinson = self.trends["lewis_robinson"]
        self._correlation = serial_correlation(process)
        self._common_rate = common_rate(process)
        self.verdict = str(self._lewis_robinson.verdicts()[0])

    def verdict_sentence(self) -> Message:
        p = float(self._lewis_robinson.p_value[0])
        match self.verdict:
            case "worsening":
                return msg("It is getting worse: failures come faster with age (p = {p:2}).", p=p)
            case "improving":
                return msg("It is improving: failures come more slowly with age (p = {p:2}).", p=p)
            case "none":
                count = failure_count(len(self._process.time))
                return msg("No trend shows in these {failures} (p = {p:2}).", failures=count, p=p)
            case "unconfirmed":
                return msg(
                    "No trend is established: the Lewis-Robinson test finds one (p = {p:2}), but "
                    "the successive intervals of each machine do not confirm it. Wear or early "
                    "failures between repairs can mimic a trend.",
                    p=p,
                )
        return msg("The intervals are too few, or too alike, for a trend to be judged.")

    def worsening_equipment_sentences(self) -> Iterator[Message]:
        tags = self._process.tags
        worsening = list(compress(tags, self._lewis_robinson.worsening_equipment()))
        if worsening and len(tags) > 1:
            yield msg("Taken alone, these are getting worse: {names}.", names=first_few(worsening))

    def common_rate_sentences(self) -> Iterator[Message]:
        """Why the machines are pooled, if the table shows a common rate rejected."""
        if self._common_rate.p_value < RISK:
            yield msg(
                "The machines do not share one constant rate (p = {p:2}), but their ages or runs "
                "of failures can explain that: they are forecast alike.",
                p=self._common_rate.p_value,
            )

    def correlation_sentences(self) -> Iterator[Message]:
        # A negative correlation makes those bounds too wide, which misleads no one.
        if self._correlation.p_value < CHECK_RISK and self._correlation.statistic > 0:
            yield msg(
                "Successive intervals are correlated (p = {p:2}), so bounds that assume "
                "independence are too narrow.",
                p=self._correlation.p_value,
            )

    def trend_table(self) -> Table:
        """A row per test for the fleet, then for each equipment."""
        tests = self.trends.values()
        tags = np.array([None, *self._process.tags], dtype=object)
        values = {
            "equipment": np.repeat(tags, len(tests)),
            "test": np.tile(list(self.trends), len(tags)),
            "verdict": _interleave([test.verdicts() for test in tests]),
            "statistic": _interleave([test.statistic for test in tests]),
            "p_value": _interleave([test.p_value for test in tests]),
            "failures": np.repeat(self._lewis_robinson.failures.astype(int), len(tests)),
        }
        if self._process.tags == ("",):  # one machine with no name: its rows repeat the fleet's
            values = {name: column[: len(tests)] for name, column in values.items()}

        columns = (
            fields.EQUIPMENT,
            *_TEST_FIELDS,
            fields.FAILURES,
            Field("verdict", msg("Verdict"), Style.TEXT, _VERDICTS),
        )
        footnote = msg(
            "A failure that opens or closes an equipment's observation is not counted. Laplace "
            "and MIL-HDBK-189 assume exponential intervals. Each verdict is taken at a risk of "
            "5 %, so tests can disagree near it: the conclusion follows Lewis-Robinson."
        )
        return Table("trend", msg("Trend tests"), fields=columns, columns=values, footnote=footnote)

    def assumption_table(self) -> Table:
        """A row for each test of an assumption that the data allow."""
        tests = {"serial_correlation": self._correlation, "common_rate": self._common_rate}
        rows = [
            {"test": name, **test._asdict(), "meaning": fields.rejection(test.p_value)}
            for name, test in tests.items()
            if test.is_available
        ]
        return fields.table_of("checks", msg("Other tests"), (*_TEST_FIELDS, fields.MEANING), rows)


def _interleave(arrays: list[Array]) -> Array:
    """The first value of each array, then the second of each, and so on."""
    return np.column_stack(arrays).ravel()
