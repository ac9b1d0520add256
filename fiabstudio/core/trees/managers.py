"""Working with the decision diagrams of OxiDD: bounded, cancellable, and leaving nothing behind.

An OxiDD manager lives as long as any of its functions, and holds up to hundreds of megabytes. So
each piece of work has its own, and only a `DecisionGraph` comes out: not even an exception does,
since its traceback would keep the functions alive.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from time import thread_time
from typing import Any

import numpy as np

from fiabstudio.core.trees.decision_graph import FALSE, TRUE, DecisionGraph
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context
from fiabstudio.support.saving import cause_of

_STACK_BYTES = 64 << 20  # OxiDD recurses once for each event
_TERMINALS = {b"F": FALSE, b"T": TRUE, b"E": FALSE, b"B": TRUE}


class Effort:
    """The limits of one piece of work, which it must `check` between two operations."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self.is_abandoned = False
        self.done = 0.0
        self._deadline: float | None = None

    def check(self, done: float) -> None:
        """Say what share is done. Raises `Cancelled` if it is abandoned, or has taken too long."""
        self.done = done
        self._deadline = self._deadline or thread_time() + self._seconds
        if self.is_abandoned or thread_time() > self._deadline:
            raise Cancelled


def attempt(
    work: Callable[[Effort], DecisionGraph], seconds: float, context: Context
) -> DecisionGraph | None:
    """The graph that `work` builds; None if it runs out of nodes, or of processor time.

    One operation can take seconds and cannot be interrupted. It runs on another thread, so that
    Cancel need not wait for its end.
    """
    effort = Effort(seconds)

    def guarded() -> DecisionGraph | None:
        try:
            effort.check(0)
            return work(effort)
        except (MemoryError, Cancelled):
            return None

    future = _worker().submit(guarded)
    try:
        while not wait([future], timeout=0.05).done:
            context.report(effort.done)
    finally:
        effort.is_abandoned = True
    context.check()

    try:
        return future.result()
    except OSError as error:
        cause = cause_of(error)
    raise InputError(msg("A temporary file could not be written: {cause}.", cause=cause))


@cache
def _worker() -> ThreadPoolExecutor:
    """A single thread, so that abandoned work has freed its memory before the next starts."""
    worker = ThreadPoolExecutor(1, "decision-diagrams")
    usual = threading.stack_size(_STACK_BYTES)
    try:
        worker.submit(int).result()  # starts the thread
    finally:
        threading.stack_size(usual)
    return worker


def new_manager(kind: Any, variables: int, most_nodes: int) -> Any:
    """A manager of this class, on one thread. Variable 0 is at the top."""
    manager = kind(most_nodes, min(most_nodes // 4, 1 << 21), 1)
    manager.add_vars(variables)
    return manager


def graph_of(function: Any, order: Sequence[int]) -> DecisionGraph:
    """The arrays of a function whose variable i is the event `order[i]`.

    They go through a DDDMP file, which is far quicker than visiting each node from Python.
    """
    with TemporaryDirectory(prefix="fiabstudio-") as folder:
        path = Path(folder, "graph.dddmp")
        function.manager.export_dddmp(path, [function], ascii=True)
        with path.open("rb") as file:
            header = {}
            while (words := file.readline().split())[0] != b".nodes":
                header[words[0]] = words[1:]
            count, (root,) = int(header[b".nnodes"][0]), header[b".rootids"]

            # The terminals come first. Each other line is: number, variable, high, low.
            terminals: list[int] = []
            while len(terminals) < count:
                position = file.tell()
                if (terminal := _TERMINALS.get(file.readline().split()[1])) is None:
                    file.seek(position)
                    break
                terminals.append(terminal)
            rows = np.empty((0, 4), np.int32)
            if inner := count - len(terminals):
                rows = np.loadtxt(file, np.int32, max_rows=inner, ndmin=2)

    # The file numbers only the variables that the function depends on.
    tested = np.array([order[int(variable)] for variable in header[b".ids"]], np.int32)
    rows = rows[np.argsort(-rows[:, 1], kind="stable")]
    renumbered = np.zeros(count + 1, np.int32)
    renumbered[1 : len(terminals) + 1] = terminals
    renumbered[rows[:, 0]] = np.arange(2, inner + 2)
    ends = np.array([FALSE, TRUE], np.int32)
    return DecisionGraph(
        events=np.concatenate([np.full(2, -1, np.int32), tested[rows[:, 1]]]),
        high=np.concatenate([ends, renumbered[rows[:, 2]]]),
        low=np.concatenate([ends, renumbered[rows[:, 3]]]),
        root=int(renumbered[int(root)]),
        order=tuple(order),
    )
