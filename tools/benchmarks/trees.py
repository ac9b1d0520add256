"""The top probability of every Open-PSA tree in a folder, against SCRAM. Linux only.

python -m tools.benchmarks.trees FOLDER [SECONDS]

Each is a whole process, stopped after SECONDS of processor time (120 by default). Times are those
of the processor, so that a busy machine matters little. It stops if two probabilities differ.
"""

import json
import math
import os
import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

from tools.benchmarks.timing import duration


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: int
    probability: float | None = None

    def cells(self):
        failure = "stopped" if self.status < 0 else "refused"
        answer = failure if self.probability is None else f"{self.probability:.6g}"
        return f"{answer} | {duration(self.seconds)} | {self.megabytes:.0f} MB"


def measured(command, output, seconds):
    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    with output.open("wb") as file:
        process = subprocess.Popen(
            command, stdout=file, stderr=subprocess.DEVNULL, preexec_fn=limit
        )
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, process.returncode)


def by_fiabstudio(tree, output, seconds):
    command = [sys.executable, "-m", "fiabstudio", "tree", tree, "--most-sets", "0", "--json"]
    if (run := measured(command, output, seconds)).status:
        return run
    (summary,) = json.loads(output.read_bytes())["tables"]["summary"]
    return run._replace(probability=summary["probability"])


def by_scram(tree, output, seconds):
    command = ["scram", "--bdd", "--probability", "true", "-l", "1", tree]
    if (run := measured(command, output, seconds)).status:
        return run
    found = ElementTree.parse(output).find(".//sum-of-products")
    return run._replace(probability=float(found.get("probability")))


def main(folder, seconds="120"):
    print("| Tree | Ours | Time | Memory | SCRAM | Time | Memory |\n|---|---|---|---|---|---|---|")
    pairs = []
    with TemporaryDirectory() as scratch:
        for tree in sorted(Path(folder).glob("*.xml")):
            output = Path(scratch, "output")
            ours, theirs = (by(tree, output, int(seconds)) for by in (by_fiabstudio, by_scram))
            print(f"| {tree.stem} | {ours.cells()} | {theirs.cells()} |", flush=True)
            pairs.append((ours, theirs))
            answers = (ours.probability, theirs.probability)
            if None not in answers and not math.isclose(
                *answers, rel_tol=1e-5
            ):  # it prints 6 digits
                sys.exit(f"{tree.stem}: the probabilities differ")

    cells = [
        f"{sum(run.probability is not None for run in runs)} solved | "
        f"{duration(sum(run.seconds for run in runs))} | "
        f"{max(run.megabytes for run in runs):.0f} MB"
        for runs in zip(*pairs, strict=True)
    ]
    print(f"| All {len(pairs)} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
