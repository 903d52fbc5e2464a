"""Timing, peak memory and the printing of targets, for every benchmark."""

import compileall
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

AUDIT = (sys.executable, "-m", "audit")

# A child's peak starts at its parent's size, so a small process stands between.
_WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of several runs."""
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best


@cache
def _compile() -> None:
    """As an installation does, so that no run is timed compiling the package."""
    compileall.compile_dir(Path(__file__).parent.parent / "audit", quiet=1)


def process(command: Sequence[object]) -> tuple[float, float]:
    """Seconds and peak megabytes of a command. Needs Linux or macOS."""
    _compile()
    watcher = [sys.executable, "-c", _WATCHER, *map(str, command)]
    taken, peak = subprocess.run(watcher, check=True, stdout=subprocess.PIPE).stdout.split()
    return float(taken), int(peak) / (2**20 if sys.platform == "darwin" else 2**10)


def target(
    name: str, figure: float, *, at_most: float | None = None, at_least: float | None = None
) -> bool:
    """Print a figure beside its target, and return whether it holds."""
    holds = (at_most is None or figure <= at_most) and (at_least is None or figure >= at_least)
    aim = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}"
    print(f"{name:<72} {figure:>9.3f}  {aim:<14} {'holds' if holds else 'FALLS SHORT'}", flush=True)
    return holds
