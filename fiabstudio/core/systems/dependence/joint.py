"""Evaluating a decision diagram when some of its components are not independent.

Going up the levels, the pattern of a cluster is held fixed from its first component to its last,
and only then averaged. Clusters that do not overlap in the order thus add their costs.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fiabstudio.core.systems.bdd import BinaryDecisionDiagram
from fiabstudio.core.systems.sweep import FAILED, WORKING
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context

_VALUES_AT_ONCE = 100_000
_MOST_VALUES = 5_000_000
_R, _Q, _DENSITY = 0, 1, 2


class Joint(NamedTuple):
    """The joint state of some `variables`. Each row of `patterns` says which of them are down.

    `probability` has a row for each pattern, and a column for each time or one for all. `flow` is
    likewise the rate at which failures lead into the pattern, less that at which they lead out.
    """

    variables: tuple[int, ...]
    patterns: Array
    probability: Array
    flow: Array


class JointStructure:
    """A decision diagram with clusters of dependent components.

    `work` counts the values computed for one column.
    """

    def __init__(self, bdd: BinaryDecisionDiagram, joints: Sequence[Joint]) -> None:
        self._bdd, self._joints = bdd, joints
        self._places = {
            variable: (index, rank)
            for index, joint in enumerate(joints)
            for rank, variable in enumerate(joint.variables)
        }
        self._last = {
            self._places[level.variable][0]: level.variable
            for level in bdd.levels
            if level.variable in self._places
        }

        self.work, self._widest, held, patterns = 0, 1, set(), 1
        for level in bdd.levels:
            index = self._places.get(level.variable, (None,))[0]
            if index is not None and index not in held:
                held.add(index)
                patterns *= len(joints[index].patterns)
            self._widest = max(self._widest, patterns * len(level.if_failed))
            self.work += patterns * len(level.if_failed)
            if index is not None and self._last[index] == level.variable:
                patterns //= len(joints[index].patterns)
        if self._widest > _MOST_VALUES:
            raise InputError(
                msg(
                    "Too many groups of dependent blocks are interleaved in this diagram to solve "
                    "it. Study its parts separately, or remove some groups."
                )
            )

    def evaluate(
        self, own: Sequence[Array], context: Context, restored: Array | None = None
    ) -> Array:
        """R, Q and the density or frequency of failure, of shape (3, cases, times).

        `own` holds those three for the independent components, each (components, times). Each
        column of `restored` is a case, and marks the components that count as working in it.
        """
        size, times = own[0].shape
        restored = np.zeros((size, 1), bool) if restored is None else restored
        count, step = restored.shape[1] * times, max(1, _VALUES_AT_ONCE // self._widest)
        parts = [np.empty((3, 0))]
        for start in range(0, count, step):
            context.report(start / count) if count > step else context.check()
            cases, columns = np.divmod(np.arange(start, min(start + step, count)), times)
            parts.append(self._evaluate(own, restored, cases, columns))
        return np.hstack(parts).reshape(3, restored.shape[1], times)

    @quiet
    def _evaluate(self, own: Sequence[Array], restored: Array, cases: Array, times: Array) -> Array:
        # The axes are the nodes, the measures, the patterns of each cluster held, and the columns.
        values = np.zeros((2, 3, len(times)))
        values[WORKING, _R] = values[FAILED, _Q] = 1
        held: list[int] = []

        for level in self._bdd.levels:
            variable = level.variable
            can_fail = ~restored[variable, cases]
            if variable not in self._places:
                low, high = values[level.if_failed], values[level.if_working]
                working, failed, density = (each[variable, times] for each in own)
                gain = np.where(
                    low[:, _Q] < 0.5, low[:, _Q] - high[:, _Q], high[:, _R] - low[:, _R]
                )
                values = low * (failed * can_fail) + high * np.where(can_fail, working, 1)
                values[:, _DENSITY] += np.where(can_fail & (gain > 0), gain * density, 0)
                continue

            index, rank = self._places[variable]
            joint = self._joints[index]
            if index not in held:
                held.append(index)
                values = values[..., None, :]
            shape = (-1, *[1] * (len(held) - 1 - held.index(index)), len(times))
            is_down = (joint.patterns[:, [rank]] & can_fail).reshape(shape)
            values = np.where(is_down, values[level.if_failed], values[level.if_working])
            if self._last[index] == variable:
                values = _averaged(values, joint, times, shape)
                held.remove(index)
        return floats(np.clip(values[self._bdd.root], 0, floats([1, 1, np.inf])[:, None]))


def _averaged(values: Array, joint: Joint, times: Array, shape: tuple[int, ...]) -> Array:
    """The values averaged over the patterns of one cluster, whose own failures join the density."""
    axis = -len(shape)
    columns = np.minimum(times, joint.probability.shape[1] - 1)
    probability, flow = (
        each[:, columns].reshape(shape) for each in (joint.probability, joint.flow)
    )
    mean = (values * probability).sum(axis=axis)
    # The flows add up to nothing, so R serves as well as Q. The smaller has the digits.
    by_q, by_r = ((values[:, measure] * flow).sum(axis=axis) for measure in (_Q, _R))
    mean[:, _DENSITY] += np.where(mean[:, _Q] < 0.5, by_q, -by_r)
    return floats(mean)
