"""The notes on how a fault tree and its laws were understood."""

from collections.abc import Iterator, Sequence

from fiabstudio.analyses.gate.ages import age_notes
from fiabstudio.analyses.tree.probability import as_typed
from fiabstudio.core.life.goodness.adequacy import NEGATIVE_SHARE
from fiabstudio.core.model import Link
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.logic import Logic
from fiabstudio.core.trees.tree import FaultTree, Gate
from fiabstudio.support.language import first_few, msg, quoted
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import conversion, quantity, unit_name


def structure_notes(tree: FaultTree, logic: Logic) -> Iterator[Note]:
    # Each branch that is set aside is named by its head.
    used = {name for gate in tree.gates for name in gate.inputs} | {tree.top}
    if aside := [node.name for node in tree.nodes if node.name not in used]:
        message = msg("Not under the top event, and so left out: {names}.", names=first_few(aside))
        yield warning("unconnected_events", message)

    if logic.negating_gates:
        message = msg(
            "With NOT or XOR gates ({names}), the tree is not coherent: one more failure may undo "
            "the top event. Its probability is exact, and is that of holding at the time given. A "
            "cut set gives it when no other event has occurred, and an importance can be negative.",
            names=first_few(logic.negating_gates, 3),
        )
        yield info("not_coherent", message)

    if on := [name for name, occurs in logic.houses if occurs]:
        yield info("house_events", msg("House events set to true: {names}.", names=quoted(on)))
    if off := [name for name, occurs in logic.houses if not occurs]:
        yield info("house_events", msg("House events set to false: {names}.", names=quoted(off)))


def unfinished_notes(tree: FaultTree, logic: Logic) -> Iterator[Note]:
    if names := [name for name in logic.events if isinstance(tree.by_name[name], Gate)]:
        message = msg(
            "Until they are finished, these gates count as basic events: {names}.",
            names=quoted(names),
        )
        yield info("unfinished_gates", message)


def time_notes(events: Events, asked: Sequence[float], mission: float) -> Iterator[Note]:
    if not events.laws:
        if asked:
            yield info("no_time", msg("No event has a law, so the time makes no difference."))
        return

    time = quantity(*as_typed(mission, events.unit))
    if not asked:
        message = msg("No mission time was given, so {time} was taken.", time=time)
        yield info("default_mission", message.with_flags("--at"))
    for model in events.models.values():
        name = msg("the probability at {time}", time=time)
        age = mission * conversion(events.unit, model.unit)
        yield from age_notes(model.observed, {name: age}, model.unit)


def law_notes(events: Events) -> Iterator[Note]:
    units = [model.unit for model in events.models.values()]
    if events.unit and not all(units):
        message = msg(
            "Some laws state no unit. They were taken to be in {unit}.", unit=unit_name(events.unit)
        )
        yield warning("assumed_unit", message)

    linked = [model for choice, model in events.models.items() if isinstance(choice, Link)]
    if any(model.covariance is None for model in linked):
        message = msg("Some linked laws come without their uncertainty, and count as certain.")
        yield info("no_bounds", message)

    early = {
        choice
        for choice, law in events.laws.items()
        if law.origin < 0 and law.unreliability(0) > NEGATIVE_SHARE
    }
    if names := [event.name for event in events.all if event.life in early]:
        message = msg(
            "The laws of these events give many negative lives, taken as failures at time zero: "
            "{names}.",
            names=first_few(names),
        )
        yield warning("negative_lives", message)
