"""The probabilities of a Markov chain, over time and in the long run.

Transients are by uniformisation (Jensen, 1953) and repeated squaring. Only positive terms are
added, so 10⁻²⁴ keeps its digits, which a general matrix exponential does not promise.
"""

from typing import Any

import numpy as np

from fiabstudio.support.arrays import Array, floats

_TERMS = 40
_MOST_STEPS = 2.0**62


class Transient:
    """The evolution of a chain, from the dense matrix of its rates between distinct states."""

    def __init__(self, rates: Array) -> None:
        leaving = rates.sum(axis=1)
        self._rate = 2 * float(leaving.max()) or 1.0
        self._jump = (rates + np.diag(self._rate - leaving)) / self._rate
        # The matrices for 1, 2, 4… steps. The tuple is replaced whole, since threads may share it.
        self._ladder = (self._within_step(np.eye(len(rates)), np.ones(len(rates))),)

    def _within_step(self, rows: Array, fractions: Array) -> Array:
        term, total = rows, rows.copy()
        for order in range(1, _TERMS):
            term = term @ self._jump * (fractions / order)[:, None]
            total += term
            if (term <= 1e-17 * total).all():
                break
        return floats(total * np.exp(-fractions)[:, None])

    def after(self, rows: Array, times: Array) -> Array:
        """Each row of probabilities, after its own time."""
        steps, fractions = np.divmod(np.clip(times * self._rate, 0, _MOST_STEPS), 1)
        rows, counts = self._within_step(rows, fractions), steps.astype(np.int64)

        ladder = self._ladder
        for bit in range(int(counts.max(initial=0)).bit_length()):
            if bit == len(ladder):
                square = ladder[-1] @ ladder[-1]
                square[square < 1e-150] = 0  # their products would be subnormal, and slow
                ladder += (square / square.sum(axis=1, keepdims=True),)
            chosen = (counts >> bit) & 1 == 1
            rows[chosen] = rows[chosen] @ ladder[bit]
        self._ladder = ladder
        return rows


def stationary(rates: Any) -> Array:
    """The long-run probabilities of a chain that has one closed class of states.

    `rates` is a matrix, dense or sparse, of rates or of probabilities. Its diagonal is ignored.
    """
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components
    from scipy.sparse.linalg import spsolve

    moves = sparse.csr_array(sparse.triu(rates, 1) + sparse.tril(rates, -1))
    moves.eliminate_zeros()
    _, classes = connected_components(moves, connection="strong")
    sources, targets = moves.nonzero()
    left = classes[sources][classes[sources] != classes[targets]]
    closed = np.flatnonzero(classes == classes[~np.isin(classes, left)][0])

    # The first state is given the weight 1, and the balance of the others is solved for.
    weights = np.ones(len(closed))
    if len(closed) > 1:
        moves = moves[closed][:, closed]
        balance = (sparse.diags_array(moves.sum(axis=1)) - moves).T.tocsc()
        weights[1:] = spsolve(balance[1:, 1:], moves[[0], 1:].toarray().ravel())
    probabilities = np.zeros(len(classes))
    probabilities[closed] = np.maximum(weights, 0) / weights.sum()
    return probabilities
