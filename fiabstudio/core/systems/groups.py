"""What ties the blocks of a diagram together: common causes, shared loads and repair crews."""

from typing import NamedTuple, TypeVar


class CommonCause(NamedTuple):
    """A cause that takes the share `beta` of its blocks' failure rate, and fails them all."""

    blocks: tuple[str, ...]
    beta: float


class SharedLoad(NamedTuple):
    """Blocks whose survivors fail `factors[k]` times as fast while k of them are down.

    The last factor holds for any greater number.
    """

    blocks: tuple[str, ...]
    factors: tuple[float, ...]


class Team(NamedTuple):
    """The crews of a diagram, and the blocks that they repair. `prefix` names a sub-diagram."""

    blocks: tuple[str, ...]
    crews: int
    prefix: str = ""


class Duration(NamedTuple):
    """A length of time. With no `unit` it is in the diagram's, or else in that of the life law."""

    value: float
    unit: str = ""


GroupT = TypeVar("GroupT", CommonCause, SharedLoad)


def cause_label(index: int) -> str:
    """What the common cause of this rank is called, on the drawing and in the results."""
    return f"β{index + 1}"
