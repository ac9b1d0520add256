"""Timing, and the rows of the table."""

import subprocess
import sys
from statistics import median
from time import perf_counter

import numpy as np


def timed(work, budget=1.5):
    """The median time and the answer. The first call, which pays for imports, counts only alone."""
    times = []
    while sum(times[1:]) < budget and (len(times) < 2 or len(times) < 500) and sum(times[:1]) < 10:
        start = perf_counter()
        answer = work()
        times.append(perf_counter() - start)
    return median(times[1:] or times), answer


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def report(work, ours, peer="", theirs=None, goal=""):
    ratio = f"{duration(theirs)} | {theirs / ours:.3g}×" if theirs else " | "
    print(f"| {work} | {duration(ours)} | {peer} | {ratio} | {goal} |", flush=True)


def race(work, ours, peers, goal, **tolerance):
    """Against the fastest of `peers`. Each contestant returns numbers that must agree."""
    our_time, answer = timed(ours)
    times = {}
    for name, peer in peers.items():
        times[name], theirs = timed(peer)
        np.testing.assert_allclose(answer, theirs, err_msg=f"{work}: {name}", **tolerance)
    fastest = min(times, key=times.get)
    report(work, our_time, fastest, times[fastest], f"{goal}×")


def in_fresh_process(code):
    """The seconds that it takes, its peak memory in MB, and what it prints. Linux only."""
    peak = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0], flush=True)"
    start = perf_counter()
    script = f"{code}\n{peak}\nimport os; os._exit(0)"
    *printed, kilobytes = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    return perf_counter() - start, int(kilobytes) / 1024, printed
