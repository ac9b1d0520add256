"""Newton's method with step halving, on a batch of problems at once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fiabstudio.arrays import Array

# From points (members, k) and those members' indexes to values, gradients and Hessians.
Objective: TypeAlias = Callable[[Array, Array], tuple[Array, Array, Array]]
_SHORTEST_STEP = 2.0**-30


@dataclass(frozen=True, eq=False)
class Summit:
    """Where each climb ended. Only a `reached` one is a maximum."""

    point: Array
    value: Array
    hessian: Array
    reached: Array


def climb(
    objective: Objective,
    start: Array,
    *,
    tolerance: float = 1e-14,
    steps: int = 200,
    longest_step: float = np.inf,
) -> Summit:
    """Climb until the next step promises less than `tolerance` and the surface curves down."""
    point = start.copy()
    active = np.arange(len(point))
    value, gradient, hessian = objective(point, active)
    reached = np.zeros(len(point), dtype=bool)
    length = np.ones(len(point))
    active = active[_usable(value, hessian)]
    for _ in range(steps):
        if not active.size:
            break
        step, concave = _newton_step(gradient[active], hessian[active])
        done = (step * gradient[active]).sum(axis=1) < tolerance
        if done.any():
            arrived = done & concave
            reached[active[arrived]] = True
            point[active[arrived]] += step[arrived]
            active, step = active[~done], step[~done]
            if not active.size:
                break
        if longest_step < np.inf:
            step *= np.minimum(1, longest_step / np.abs(step).max(axis=1, keepdims=True))
        trial = point[active] + length[active, None] * step
        new_value, new_gradient, new_hessian = objective(trial, active)
        old_value = value[active]
        # Close to the top, rounding hides the gain.
        better = new_value >= old_value - 1e-12 * (1 + np.abs(old_value))
        better &= _usable(new_value, new_hessian)
        moved = active[better]
        point[moved], value[moved] = trial[better], new_value[better]
        gradient[moved], hessian[moved] = new_gradient[better], new_hessian[better]
        length[active] = np.where(better, 1.0, length[active] / 2)
        active = active[length[active] > _SHORTEST_STEP]
    return Summit(point, value, hessian, reached)


def _usable(value: Array, hessian: Array) -> Array:
    return np.asarray(np.isfinite(value + hessian.sum(axis=(1, 2))))


def _newton_step(gradient: Array, hessian: Array) -> tuple[Array, Array]:
    # Taking the curvatures' absolute values keeps the step uphill where the surface is not concave.
    curvature, axes = np.linalg.eigh(-hessian)
    size = np.abs(curvature)
    size = np.maximum(size, 1e-15 * size.max(axis=1, keepdims=True) + 1e-300)
    along = (gradient[:, None, :] @ axes)[:, 0] / size
    return (axes @ along[:, :, None])[:, :, 0], curvature[:, 0] > 0
