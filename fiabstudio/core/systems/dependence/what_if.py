"""What one more crew, one more spare, more tests or the end of a common cause would buy."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.systems.dependence.long_run import LongRun, Settings
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import EACH_UNIT
from fiabstudio.core.systems.groups import Team, cause_label
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg
from fiabstudio.support.progress import Context

MOST_BLOCKS_TRIED = 5


class Change(NamedTuple):
    """One change to a flat diagram. `subject` is a block, a cause, or "" for the whole."""

    kind: Literal["crew", "spare", "test", "cause"]
    subject: str
    diagram: Diagram


class Outcome(NamedTuple):
    """The long run after a change. `margin` is the noise on what it saves, if simulated.

    `unavailability` and `saved` are NaN if the simulation saw no stoppage after the change.
    """

    change: Change
    unavailability: float
    saved: float
    margin: float


def _tested_twice(block: Block) -> Block:
    test = block.proof_test
    return replace(block, proof_test=test._replace(value=test.value / 2)) if test else block


def _changes(flat: Diagram, ranked: Sequence[str]) -> Iterator[Change]:
    for team in flat.teams:
        teams = (t._replace(crews=t.crews + 1) if t is team else t for t in flat.teams)
        yield Change("crew", team.prefix.removesuffix("/"), replace(flat, teams=tuple(teams)))

    served = {name for team in flat.teams for name in team.blocks}
    blocks = [flat.by_id[name] for name in ranked if name in flat.by_id]
    for block in [b for b in blocks if b.repair and not b.proof_test][:MOST_BLOCKS_TRIED]:
        more = replace(block, spares=block.spares + 1)
        changed = tuple(more if each is block else each for each in flat.blocks)
        yield Change("spare", block.id, replace(flat, blocks=changed))
        has_queue = block.spares and block.repair_policy == EACH_UNIT
        if has_queue and block.id not in served:
            yield Change("crew", block.id, replace(flat, teams=(*flat.teams, Team((block.id,), 2))))

    if any(block.proof_test for block in flat.blocks):
        yield Change("test", "", replace(flat, blocks=tuple(map(_tested_twice, flat.blocks))))

    for index in range(len(flat.common_causes[:MOST_BLOCKS_TRIED])):
        yield without_cause(flat, index)


def without_cause(flat: Diagram, index: int) -> Change:
    """The end of one common cause: its blocks fail as often, but each by itself."""
    causes = list(flat.common_causes)
    causes[index] = causes[index]._replace(beta=0.0)
    return Change("cause", cause_label(index), replace(flat, common_causes=tuple(causes)))


def what_if(
    flat: Diagram,
    ranked: Sequence[str],
    settings: Settings,
    confidence: Confidence,
    context: Context,
) -> tuple[list[Outcome], list[tuple[Change, Message]]]:
    """The outcomes, best first, and the changes that could not be solved, each with its reason.

    Spares are tried on the first of the `ranked` blocks.
    """
    changes = list(_changes(flat, ranked))
    now = LongRun(flat, settings, context.part(0, len(changes) + 1))
    if now.is_unmeasured:
        raise InputError(msg("No change is compared: the simulation saw no stoppage to reduce."))
    outcomes, refused = [], []
    for index, change in enumerate(changes, 1):
        try:
            after = LongRun(change.diagram, settings, context.part(index, len(changes) + 1))
        except InputError as error:
            refused.append((change, error.message))
            continue
        margin = math.hypot(now.margins(confidence)[0], after.margins(confidence)[0])
        if after.is_unmeasured:
            outcomes.append(Outcome(change, math.nan, math.nan, margin))
            continue
        saved = now.unavailability - after.unavailability
        if abs(saved) < 1e-9 * now.unavailability:
            saved = 0.0
        outcomes.append(Outcome(change, after.unavailability, saved, margin))
    return sorted(outcomes, key=lambda o: -math.inf if math.isnan(o.saved) else -o.saved), refused
