"""The notes on how a diagram and its laws were understood."""

from collections.abc import Callable, Iterator, Sequence

from fiabstudio.analyses.gate.ages import age_notes
from fiabstudio.analyses.system.dependence import dependence_notes
from fiabstudio.core.life.goodness.adequacy import NEGATIVE_SHARE
from fiabstudio.core.model import Link
from fiabstudio.core.systems.components import Component, Components
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.flattening import EXIT_SUFFIX
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import conversion, quantity, unit_name


def system_notes(
    flat_diagram: Diagram, blocks: Sequence[Block], components: Components
) -> list[Note]:
    return [
        *unconnected_notes(flat_diagram),
        *_unit_notes(components),
        *_repair_notes(components),
        *_law_notes(components),
        *dependence_notes(flat_diagram, blocks, components),
    ]


def unconnected_notes(flat: Diagram) -> Iterator[Note]:
    names = [name for name in flat.by_id if name not in flat.connected and EXIT_SUFFIX not in name]
    if names:
        message = msg(
            "Not on any path from Entry to Exit, and so left out: {names}.", names=first_few(names)
        )
        yield warning("unconnected_blocks", message)


def mission_notes(components: Components, asked: Sequence[float]) -> Iterator[Note]:
    """Warnings if the mission goes far past the ages behind a linked law of life."""
    if not asked:
        return
    for model in components.life_models:
        if model.observed:
            age = asked[0] * conversion(components.unit, model.unit)
            name = msg("the reliability at {time}", time=quantity(asked[0], components.unit))
            yield from age_notes(model.observed, {name: age}, model.unit)


def _unit_notes(components: Components) -> Iterator[Note]:
    units = [model.unit for model in components.models.values()]
    if any(units) and not all(units):
        message = msg(
            "Some laws state no unit. They were taken to be in {unit}.",
            unit=unit_name(components.unit),
        )
        yield warning("assumed_unit", message)


def _repair_notes(components: Components) -> Iterator[Note]:
    if not (components.any_repaired or components.any_tested):
        return

    if names := _names_where(components, lambda each: each.units and not each.units.is_restored):
        message = msg(
            "With no repair law, these blocks count as failed in the long run: {names}.",
            names=first_few(names),
        )
        yield warning("never_repaired", message)

    if names := _names_where(components, lambda each: each.fixed_unreliability):
        message = msg(
            "The fixed reliability of these blocks is also taken as their availability, and no "
            "mean up or down time can be given: {names}.",
            names=first_few(names),
        )
        yield info("fixed_availability", message)


def _law_notes(components: Components) -> Iterator[Note]:
    linked = [model for choice, model in components.models.items() if isinstance(choice, Link)]
    if any(model.covariance is None for model in linked):
        message = msg("Some linked laws come without their uncertainty, and count as certain.")
        yield info("no_bounds", message)

    if names := _names_where(components, _has_many_negative_lives):
        message = msg(
            "The laws of these blocks give many negative lives, taken as failures at "
            "time zero: {names}.",
            names=first_few(names),
        )
        yield warning("negative_lives", message)


def _has_many_negative_lives(component: Component) -> bool:
    life = component.life
    return bool(life and life.origin < 0 and life.unreliability(0) > NEGATIVE_SHARE)


def _names_where(components: Components, test: Callable[[Component], object]) -> list[str]:
    pairs = zip(components.names, components, strict=True)
    return [name for name, component in pairs if test(component)]
