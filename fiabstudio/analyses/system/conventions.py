"""The conventions that weigh on a system's answer, each with the answer under the other reading."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.analyses.system.repairs import settings_of
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.dependence.long_run import LongRun
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import ALL_USED, EACH_UNIT
from fiabstudio.core.systems.downtime import HOURS_A_YEAR
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.results.result import Result
from fiabstudio.support import rounding
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.progress import Context
from fiabstudio.support.units import conversion, quantity

_LEAST_SHARE = 1 / 3  # of the downtime, for the repair policy of some blocks to be worth a sentence
_NOISIEST = 0.3  # as a share of a simulated figure, the widest margin with which it is given
_REPLICATES = 4000  # among all the changed blocks: a remark must not cost as much as the answer
_FEWEST_REPLICATES = 100


def with_conventions(
    result: Result,
    diagram: Diagram,
    linked: Mapping[Link, Model],
    options: SystemOptions,
    context: Context,
) -> Result:
    """The result, with those conventions stated right after its answer."""
    if not len(result.table("downtime")):
        return result
    stated = _Conventions(result, flatten(diagram), linked, options, context)
    first, *others = result.conclusions
    return replace(
        result,
        conclusions=(first, *stated.rare_demand_failures(), *stated.late_repairs(), *others),
        notes=(*stated.hidden_failures(), *result.notes),
    )


class _Conventions:
    def __init__(
        self,
        result: Result,
        flat: Diagram,
        linked: Mapping[Link, Model],
        options: SystemOptions,
        context: Context,
    ) -> None:
        self._result, self._flat, self._linked = result, flat, linked
        self._options, self._context = options, context
        table = result.table("downtime")
        self._shares = {
            table.value(row, "block"): table.value(row, "share") for row in range(len(table))
        }
        self._blocks = [block for block in flat.blocks if block.id in self._shares]

    def _solved_with(self, changed: Sequence[Block]) -> LongRun | None:
        """The long run with these blocks in place of their namesakes; None if it is not sure."""
        if self._options.simulate:  # the diagram may be too entangled
            return None
        by_id = {block.id: block for block in changed}
        flat = replace(self._flat, blocks=tuple(by_id.get(b.id, b) for b in self._flat.blocks))
        settings = replace(
            settings_of(self._linked, self._result.unit, self._options),
            replicates=max(_REPLICATES // len(changed), _FEWEST_REPLICATES),
        )
        try:
            solved = LongRun(flat, settings, self._context)
        except InputError:
            return None
        margin = solved.margins(Confidence(self._options.confidence))[0]
        is_sure = not solved.seldom_down and margin < _NOISIEST * solved.unavailability
        return solved if is_sure else None

    def hidden_failures(self) -> Iterator[Note]:
        """What a preventive replacement does not do for a block that is also tested."""
        early, late = [], []
        for block in self._blocks:
            if block.life and block.replace_every and block.proof_test:
                unit = block.life.resolve(self._linked).unit
                replacement, test = block.replace_every, block.proof_test
                scale = conversion(replacement.unit or unit, test.unit or unit)
                if replacement.value * scale < test.value * (1 - 1e-9):
                    early.append(replace(block, proof_test=replacement, replace_every=None))
                elif not block.repair:
                    late.append(block.id)

        if early:
            message = msg(
                "The replacement of {names} is counted only while the unit works: a hidden failure "
                "still waits for the next test. If the unit is replaced whatever its state, type "
                "the replacement interval as its proof test.",
                names=_names(early),
            )
            if solved := self._solved_with(early):
                figure = msg("PFDavg would then be {value:2}.", value=solved.unavailability)
                message = msg("{sentence} {next}", sentence=message, next=figure)
            yield warning("replacement_misses_hidden_failures", message)
        if late:
            message = msg(
                "Each test is taken to leave {names} as new, so the later replacement plays no "
                "part in PFDavg. If wear goes on from test to test, PFDavg is higher.",
                names=first_few(late),
            )
            yield warning("replacement_after_test", message)

    def rare_demand_failures(self) -> Iterator[Message]:
        """An exact PFDavg to go by, when only the wait for parts called for a simulation."""
        is_rough = any(note.code == "rare_stoppages" for note in self._result.notes)
        waiting = [block for block in self._blocks if block.repair and block.parts_delay]
        if not (is_rough and waiting and any(block.proof_test for block in self._blocks)):
            return
        solved = self._solved_with(_with(waiting, parts_delay=None))
        if solved and not solved.is_simulated:
            yield msg(
                "With no wait for parts, PFDavg is {value:2} by an exact solution. The wait adds "
                "to that.",
                value=solved.unavailability,
            )

    def late_repairs(self) -> Iterator[Message]:
        """Both answers, if it matters that a block is repaired only once its spares are used up."""
        late = [b for b in self._blocks if b.spares and b.repair and b.repair_policy == ALL_USED]
        if sum(self._shares[block.id] or 0 for block in late) < _LEAST_SHARE:
            return
        sentence = msg(
            "That takes {names} to be repaired only once every spare has failed.",
            names=_names(late),
        )
        if solved := self._solved_with(_with(late, repair_policy=EACH_UNIT)):
            hours = HOURS_A_YEAR * solved.unavailability
            figure = msg(
                "If a failed unit is repaired while its spare runs, the downtime is about {hours} "
                "a year.",
                hours=quantity(rounding.nearest(hours, 2 if solved.is_simulated else 3), "hours"),
            )
            sentence = msg("{sentence} {next}", sentence=sentence, next=figure)
        yield sentence


def _with(blocks: Sequence[Block], **values: Any) -> list[Block]:
    return [replace(block, **values) for block in blocks]


def _names(blocks: Sequence[Block]) -> tuple[str, ...]:
    return first_few([block.id for block in blocks])
